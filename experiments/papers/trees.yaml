name: trees
title: 'Zhao and Chin, "Approximation Algorithms for Interference Aware Broadcast in Wireless Networks": Figures 5 and 6'
problem: iabs
seed: 1
instances: 20
sources: 10
time_limit: 5m

# Inferred, since the paper does not state them: α = 2, 100 m in the node sweep, and 300 nodes in the range sweep.
parts:
  - name: nodes
    generator: {kind: uniform, side: 700, nodes: [100, 150, 200, 250, 300], range: 100, alpha: 2}
    algorithms: [cabs, iabbs, iaebs, {name: exact, sources: 1}]
  - name: range
    generator: {kind: uniform, side: 700, nodes: 300, range: [70, 80, 90, 100, 110, 120, 130, 140, 150, 160], alpha: 2}
    algorithms: [cabs, iabbs, iaebs]
  - name: fewest # Theorem 7, on those topologies of the node sweep whose fewest transmissions are quickly proven
    sources: 1
    generator: {kind: uniform, side: 700, nodes: [100, 150, 200], range: 100, alpha: 2}
    algorithms: [cabs, iabbs, iaebs, {name: exact, objective: transmissions}]
  - name: tradeoff # Not in the paper: what waiting longer saves, on the first of those topologies
    instances: 10
    sources: 1
    generator: {kind: uniform, side: 700, nodes: 100, range: 100, alpha: 2}
    algorithms: [cabs, iabbs, iaebs, cds, ia-maa, beam, {name: exact, objective: transmissions, slack: [0, 2, 4]}]

labels:
  depth: BFS
  cabs: CABS
  iabbs: IABBS
  iaebs: IAEBS
  ia-maa: IA-MAA
  range: range (m)
  exact-transmissions: fewest
  exact-transmissions-slack0: fewest at slack 0
  exact-transmissions-slack2: fewest at slack 2
  exact-transmissions-slack4: fewest at slack 4

notes:
  - >-
    The paper states neither α nor the values that each sweep holds fixed.
    α = 2, a range of 100 m and 300 nodes are inferred: the first two were fitted to its three round latencies.
  - IABBS and IAEBS have the same guarantees, of latency and of transmissions.
  - CABS is from another paper, and is rebuilt from this one's description of it.
  - The paper has no optima. Ours are for the first source of each topology in the node sweep.

tables:
  - {name: nodes, part: nodes, caption: "Latency against the number of nodes (the paper's Figure 5)", series: [depth, cabs, iabbs, iaebs, guarantee:iabbs]}
  - {name: range, part: range, caption: "Latency against the range (the paper's Figure 6)", series: [depth, cabs, iabbs, iaebs, guarantee:iabbs]}
  - {name: transmissions, part: nodes, caption: "Transmissions against the number of nodes, and Theorem 7's bound", metric: transmissions, series: [cabs, iabbs, iaebs, guarantee:iabbs]}
  - {name: transmissions-range, part: range, caption: "Transmissions against the range, and Theorem 7's bound", metric: transmissions, series: [cabs, iabbs, iaebs, guarantee:iabbs]}
  - {name: optimum, part: nodes, caption: "Latency beside the optimum, on one source a topology", series: [depth, optimum, cabs, iabbs, iaebs]}
  - {name: over-cabs, part: nodes, caption: "Latency over that of CABS, which the abstract puts at 5/8 for IAEBS", metric: ratio, over: cabs, series: [iabbs, iaebs]}
  - {name: gap, part: nodes, caption: "Percent above the optimum, on one source a topology", metric: gap, series: [cabs, iabbs, iaebs]}
  - {name: fewest, part: fewest, caption: Transmissions beside the fewest possible, metric: transmissions, series: [optimum, cabs, iabbs, iaebs]}
  - {name: over-fewest, part: fewest, caption: "Transmissions over the fewest possible, where Theorem 7 proves a factor of 8", metric: ratio, of: transmissions, series: [cabs, iabbs, iaebs]}
  - {name: tradeoff, part: tradeoff, kind: summary, caption: Latency and transmissions on 100 nodes, columns: [latency, transmissions]}

figures:
  - {name: figure5, part: nodes, caption: "Latency against the number of nodes (the paper's Figure 5)", series: [depth, cabs, iabbs, iaebs]}
  - {name: figure6, part: range, caption: "Latency against the range (the paper's Figure 6)", series: [depth, cabs, iabbs, iaebs]}
  - {name: transmissions, part: nodes, metric: transmissions, series: [cabs, iabbs, iaebs, guarantee:iabbs]}
  - {name: optimum, part: nodes, caption: Latency beside the optimum, series: [depth, optimum, cabs, iabbs, iaebs]}
  - {name: tradeoff, part: tradeoff, kind: tradeoff, caption: "Latency against transmissions on 100 nodes, with the fewest transmissions at a slack of 0, 2 and 4 slots", metric: latency, x: transmissions, along: slack, intervals: false, series: [exact-transmissions, beam, ia-maa, cds, cabs, iabbs, iaebs]}

claims:
  - {says: IAEBS < IABBS < CABS at each number of nodes, source: Figure 5, part: nodes, order: [iaebs, iabbs, cabs], by: nodes}
  - {says: IAEBS < IABBS < CABS at each range, source: Figure 6, part: range, order: [iaebs, iabbs, cabs], by: range}
  - {says: Latency falls with the range, source: Figure 6, part: range, series: [cabs, iabbs, iaebs], trend: falls, along: range}
  - {says: The depth falls with the range, source: Figure 6, part: range, series: [depth], trend: falls, along: range}
  # The paper does not say how little is "hardly". We take it as no two means over 10% apart.
  - {says: Latency hardly depends on the number of nodes, source: Figure 5, part: nodes, series: [cabs, iabbs, iaebs], trend: flat, along: nodes, tolerance: 0.1}
  - {says: The depth hardly depends on the number of nodes, source: Figure 5, part: nodes, series: [depth], trend: flat, along: nodes, tolerance: 0.1}
  - {says: No latency exceeds its guarantee, source: Theorems 5 and 6, guarantee: [iabbs, iaebs]}
  - {says: "No run has over 2|U| − 1 transmissions", source: Theorem 7, guarantee: [iabbs, iaebs], metric: transmissions}
  - {says: No run has over 8·opt + 1 transmissions, source: Theorem 7, part: fewest, guarantee: [iabbs, iaebs], metric: transmissions, bound: 8 * optimum + 1}

published:
  # Three round numbers for the whole sweep. α and the range were chosen to meet them, so they test nothing.
  - {source: Section V, part: nodes, fitted: true, tolerance: 0.1, means: {cabs: 40, iabbs: 30, iaebs: 25}}
