name: duty-cycles
title: Broadcast among sleeping nodes, against the proven optimum
problem: iabs
seed: 1
instances: 10
algorithms: [exact, beam, ia-maa, ia-mam, ia-faa, ia-fam, if-ma, if-fa]
time_limit: 30s

# These settings are ours, and follow no paper. Each node is awake in one slot of a period, chosen at random.
parts:
  - name: period # A period moves no node, so every period has the same layouts.
    generator: {kind: uniform, nodes: 120, side: 6, alpha: 2, period: [1, 2, 5, 10, 20, 50]}
  - name: nodes
    generator: {kind: uniform, nodes: [50, 100, 150, 200], side: 5, alpha: 2, period: 10}

labels: {ia-fam: IA-FAM, ia-mam: IA-MAM, ia-faa: IA-FAA, ia-maa: IA-MAA, if-fa: IF-FA, if-ma: IF-MA}

notes:
  - The settings of this experiment are castbench's own. It reproduces no paper.
  - >-
    The greedies are Calinescu and Tongngam's, which were designed for nodes that never sleep.
    castbench extends them by counting only the receivers that are awake in a slot.
  - The earliest arrival is the slot in which the last node would receive if nothing interfered.

tables:
  - {name: period, part: period, caption: Latency against the period, intervals: false, series: &all [arrival, optimum, beam, ia-maa, ia-mam, ia-faa, ia-fam, if-ma, if-fa]}
  - {name: nodes, part: nodes, caption: Latency against the number of nodes, intervals: false, series: *all}
  - {name: gap-period, part: period, caption: Percent above the optimum against the period, metric: gap, series: &heuristics [beam, ia-maa, ia-fam]}
  - {name: gap-nodes, part: nodes, caption: Percent above the optimum against the number of nodes, metric: gap, series: *heuristics}

figures:
  - {name: period, part: period, caption: Latency against the period, log: both, intervals: false, series: &some [arrival, optimum, beam, ia-maa, ia-fam]}
  - {name: nodes, part: nodes, caption: Latency against the number of nodes, series: *some}
  - {name: ratio-period, part: period, caption: Latency over the earliest arrival against the period, metric: ratio, log: x, series: [optimum, beam, ia-maa, ia-fam]}
