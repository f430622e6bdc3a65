name: greedy
title: 'Calinescu and Tongngam, "Interference-Aware Broadcast Scheduling in Wireless Networks": Tables 1 to 5'
problem: iabs
seed: 1
instances: 20
generator: {kind: uniform, dimensions: 2, side: 4, nodes: [21, 41, 61, 81], range: 1, alpha: 2}
algorithms:
  - {name: highs, optional: true}
  - {name: highs, problem: ifbs, optional: true}
  - sat
  - {name: sat, problem: ifbs}
  - ia-fam
  - ia-mam
  - ia-faa
  - ia-maa
  - {name: if-fa, problem: ifbs}
  - {name: if-ma, problem: ifbs}
  # Not in the paper: what the scan order does to a first-available greedy.
  - {name: ia-fam, order: oldest, label: oldest first}
  - {name: ia-fam, order: newest, label: newest first}
  - {name: ia-fam, order: most-receivers, label: most receivers}
time_limit: 5m

parts:
  - name: tables
  - name: programs # the two programs as printed, on the instances of 21 nodes
    generator: {kind: uniform, dimensions: 2, side: 4, nodes: 21, range: 1, alpha: 2}
    algorithms:
      - sat
      - {name: sat, problem: ifbs}
      - {name: highs-paper, optional: true}
      - {name: highs-paper, problem: ifbs, optional: true}
  - name: relaxation # Section 3.3
    algorithms: [sat, {name: highs-relaxed, tightened: [false, true], optional: true}]

labels:
  depth: BFS
  optimum:iabs: Intf-aware IP
  optimum:ifbs: Intf-free IP
  ia-fam: IA-FAM
  ia-mam: IA-MAM
  ia-faa: IA-FAA
  ia-maa: IA-MAA
  if-fa: IF-FA
  if-ma: IF-MA
  lp_horizon:highs-relaxed: LP
  lp_horizon:highs-relaxed-tightened: tightened LP

notes:
  - >-
    The first-available columns (IA-FAM, IA-FAA, IF-FA) are expected to differ from 41 nodes up.
    The paper leaves open the order in which they scan the informed nodes, and that order decides their latency.
    castbench scans by node index; the scan-order table shows three other orders.
  - >-
    The paper does not say how it got connected networks. castbench redraws the whole layout until it is connected.
    At 81 nodes the paper's networks were deeper than those, which may be why its optima there are higher than ours.

tables:
  - {name: table1, caption: "Mean BFS depth and optima (the paper's Table 1)", series: [depth, optimum:iabs, optimum:ifbs], intervals: false}
  - {name: table2, caption: "The interference-aware optimum and heuristics (the paper's Table 2)", series: [optimum:iabs, ia-fam, ia-mam, ia-faa, ia-maa], intervals: false}
  - {name: table3, caption: "The interference-free optimum and heuristics (the paper's Table 3)", series: [optimum:ifbs, if-fa, if-ma], intervals: false}
  - {name: table4, caption: "Percent above the optimum, interference-aware (the paper's Table 4)", metric: gap, series: [ia-fam, ia-mam, ia-faa, ia-maa], intervals: false}
  - {name: table5, caption: "Percent above the optimum, interference-free (the paper's Table 5)", metric: gap, series: [if-fa, if-ma], intervals: false}
  - {name: scan-order, caption: "IA-FAM by index, and in other scan orders", series: [ia-fam, ia-fam-oldest, ia-fam-newest, ia-fam-most-receivers], intervals: false}
  - {name: programs, part: programs, kind: summary, caption: "The programs as printed, on 21 nodes", columns: [ok, latency, seconds], intervals: false}
  - name: relaxation
    part: relaxation
    caption: The least horizon of the linear relaxation, beside the optimum (Section 3.3)
    series: [depth, "lp_horizon:highs-relaxed", "lp_horizon:highs-relaxed-tightened", optimum]
    intervals: false

figures:
  - {name: latency, caption: Interference-aware latency, series: [depth, optimum:iabs, ia-fam, ia-mam, ia-faa, ia-maa]}
  - {name: gap, caption: Interference-aware gap to the optimum, metric: gap, series: [ia-fam, ia-mam, ia-faa, ia-maa]}
  - {name: latency-ifbs, caption: Interference-free latency, series: [depth, optimum:ifbs, if-fa, if-ma]}
  - {name: gap-ifbs, caption: Interference-free gap to the optimum, metric: gap, series: [if-fa, if-ma]}

claims:
  - {says: The best greedies are 13 to 20% above the optimum, source: Abstract, metric: gap, series: [ia-maa, if-ma], within: [13, 20]}
  - {says: The same holds at each size, source: Section 5, metric: gap, series: [ia-maa, if-ma], within: [13, 20], by: nodes}
  - {says: IA-MAM beats IA-FAM, source: Section 5, order: [ia-mam, ia-fam]}
  - {says: IA-MAA beats IA-FAA, source: Section 5, order: [ia-maa, ia-faa]}
  - {says: IF-MA beats IF-FA, source: Section 5, order: [if-ma, if-fa]}
  - {says: IA-MAA beats IA-MAM, source: Section 5, order: [ia-maa, ia-mam]}
  - {says: Depth < IABS optimum < IFBS optimum, source: Section 5, order: [depth, "optimum:iabs", "optimum:ifbs"]}

published:
  - source: Tables 1-3
    by: nodes
    instances: 20
    rounding: 0.1
    means:
      depth: {21: 5.7, 41: 6.3, 61: 5.9, 81: 5.7}
      optimum:iabs: {21: 7.1, 41: 7.4, 61: 7.4, 81: 7.5}
      optimum:ifbs: {21: 7.1, 41: 7.4, 61: 7.6, 81: 7.7}
      ia-fam: {21: 8.6, 41: 8.8, 61: 9.5, 81: 9.7}
      ia-mam: {21: 8.5, 41: 8.5, 61: 8.9, 81: 8.7}
      ia-faa: {21: 8.2, 41: 8.9, 61: 9.4, 81: 9.7}
      ia-maa: {21: 8.1, 41: 8.6, 61: 9.0, 81: 8.5}
      if-fa: {21: 8.5, 41: 8.9, 61: 9.5, 81: 10.0}
      if-ma: {21: 8.4, 41: 8.6, 61: 9.1, 81: 8.7}
  - source: Tables 4-5
    metric: gap
    by: nodes
    instances: 20
    # These are ratios of the rounded means above, which moves them by up to 2 points either way.
    rounding: 4
    means:
      ia-fam: {21: 21, 41: 19, 61: 28, 81: 29}
      ia-mam: {21: 20, 41: 15, 61: 20, 81: 16}
      ia-faa: {21: 15, 41: 20, 61: 26, 81: 29}
      ia-maa: {21: 14, 41: 16, 61: 21, 81: 13}
      if-fa: {21: 20, 41: 20, 61: 25, 81: 30}
      if-ma: {21: 18, 41: 16, 61: 20, 81: 13}
