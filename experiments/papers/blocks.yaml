name: blocks
title: 'Calinescu and Tongngam, "Interference-Aware Broadcast Scheduling in Wireless Networks": the O(α) approximation'
problem: ifbs
seed: 1
time_limit: 5m

# Section 6 has no experiments. These settings are ours.
parts:
  - name: random
    instances: 20
    layouts: shared
    # Deep enough that Theorem 15 takes the phases at small α, and the cells at large α.
    generator: {kind: uniform, nodes: 3000, degree: 12, connect: largest, alpha: [1, 2, 3, 4, 6, 8]}
    algorithms: [blocks, {name: blocks, variant: phases}, {name: blocks, variant: cells}, if-ma]
  - name: family
    instances: 1 # Lemma 10's grid in a disk is not random
    layouts: separate # α decides its nodes
    generator: {kind: disk-grid, alpha: [2, 3, 4, 6, 8, 12, 16, 24]}
    algorithms: [blocks, {name: blocks, variant: phases}, if-ma, {name: exact, max_nodes: 30}]

labels: {blocks-phases: Theorem 11, blocks-cells: cell by cell, if-ma: IF-MA}

notes:
  - >-
    blocks is Theorem 15: cell by cell if the depth is below 10α, and Theorem 11's two phases otherwise.
  - >-
    In Lemma 10's family every node jams every other, so one sends at a time and latency over depth must grow with α.
    The lower bound counts how many nodes a slot can inform.

tables:
  - {name: random, part: random, caption: Latency over depth on random networks, metric: ratio, series: &random [bound, if-ma, blocks, blocks-phases, blocks-cells, guarantee:blocks]}
  - {name: family, part: family, caption: "Latency over depth on Lemma 10's family", metric: ratio, intervals: false, series: [bound, optimum, if-ma, blocks, blocks-phases, guarantee:blocks]}

figures:
  - {name: random, part: random, caption: Latency over depth on random networks, metric: ratio, log: true, series: *random}
  - name: family
    part: family
    caption: "Latency over depth on Lemma 10's family"
    metric: ratio
    log: true
    intervals: false
    series: [bound, optimum, if-ma, blocks, blocks-phases, guarantee:blocks]
    curves:
      'Lemma 10: $(\pi/6)(\alpha - 2)$': {formula: (pi/6) * (alpha - 2), from: 3}

claims:
  - {says: No run exceeds its guarantee, source: Theorems 11 and 15, guarantee: [blocks, blocks-phases, blocks-cells]}
