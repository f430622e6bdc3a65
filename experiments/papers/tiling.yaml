name: tiling
title: 'Tiwari, Dinh and Thai, "On approximation algorithms for Interference-Aware Broadcast Scheduling in 2D and 3D Wireless Sensor Networks"'
problem: iabs
seed: 1
instances: 20
algorithms: [exact, bsa, ia-fam, ia-mam, ia-faa, ia-maa, if-fa, if-ma]
time_limit: 60s

# The paper has no experiments. These settings are ours.
layouts: shared
parts:
  - name: alpha-2d
    generator: {kind: uniform, dimensions: 2, nodes: 80, side: 5, alpha: [1, 1.5, 2, 2.5, 3, 4, 6, 8]}
  - name: ratio-2d
    generator: {kind: uniform, dimensions: 2, nodes: 80, side: 5, alpha: 2, range_ratio: [1, 1.25, 1.5, 2, 3]}
  - name: alpha-3d
    generator: {kind: uniform, dimensions: 3, nodes: 60, side: 3, alpha: [1, 1.25, 1.5, 2, 2.25, 3, 4]}
  - name: ratio-3d
    generator: {kind: uniform, dimensions: 3, nodes: 60, side: 3, alpha: 2, range_ratio: [1, 1.25, 1.5, 2, 3]}
  - name: wide-2d
    generator: {kind: uniform, dimensions: 2, nodes: 2000, side: 20, alpha: [1, 2, 3, 4, 6, 8]}
    algorithms: &heuristics [bsa, ia-fam, ia-maa]
  - name: wide-3d
    generator: {kind: uniform, dimensions: 3, nodes: 2000, side: 8, alpha: [1, 2, 3, 4, 6]}
    algorithms: *heuristics

analyses: [hexagons, octahedra]
labels: {bsa: BSA, ia-fam: IA-FAM, ia-mam: IA-MAM, ia-faa: IA-FAA, ia-maa: IA-MAA, if-fa: IF-FA, if-ma: IF-MA}

notes:
  - >-
    Theorem 2's bound on the hexagon colours holds for the gap that a colouring achieves, but fails for some distances asked for.
    BSA's guarantee here uses the true number of colours.
  - Theorem 3's ratio for the octahedra fails at some small distances, since its proof drops the ceilings in m and n.

tables:
  - {name: alpha-2d, part: alpha-2d, caption: Latency against α in 2D, intervals: false, series: &all [depth, optimum, ia-fam, ia-mam, ia-faa, ia-maa, if-fa, if-ma, bsa, guarantee:bsa]}
  - {name: ratio-2d, part: ratio-2d, caption: Latency against the range ratio in 2D, intervals: false, series: *all}
  - {name: alpha-3d, part: alpha-3d, caption: Latency against α in 3D, intervals: false, series: *all}
  - {name: ratio-3d, part: ratio-3d, caption: Latency against the range ratio in 3D, intervals: false, series: *all}
  - {name: wide-2d, part: wide-2d, caption: "Latency against α on 2,000 nodes in 2D", series: &wide [depth, ia-maa, ia-fam, bsa, guarantee:bsa]}
  - {name: wide-3d, part: wide-3d, caption: "Latency against α on 2,000 nodes in 3D", series: *wide}

figures:
  - {name: alpha-2d, part: alpha-2d, caption: Latency against α in 2D, log: true, series: &some [optimum, ia-maa, ia-fam, bsa, guarantee:bsa]}
  - {name: ratio-2d, part: ratio-2d, caption: Latency against the range ratio in 2D, log: true, series: *some}
  - {name: alpha-3d, part: alpha-3d, caption: Latency against α in 3D, log: true, series: *some}
  - {name: ratio-3d, part: ratio-3d, caption: Latency against the range ratio in 3D, log: true, series: *some}
  - {name: wide-2d, part: wide-2d, caption: "Latency against α on 2,000 nodes in 2D", log: true, series: *wide}
  - {name: wide-3d, part: wide-3d, caption: "Latency against α on 2,000 nodes in 3D", log: true, series: *wide}

claims:
  - {says: No run of BSA exceeds its guarantee, source: Theorems 4 and 5, guarantee: [bsa]}

published:
  - {source: Figure 3, constants: {hexagon colours at d = √31/2: 19}}
  - {source: Figure 7, constants: {octahedron colours at d = 1: 27}}
  - {source: Section IV, constants: {octahedron colours at d = 2: 100}}
