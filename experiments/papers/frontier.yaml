name: frontier
title: Every broadcast algorithm against the proven optimum, up to 10,000 nodes in 2D and 200 in 3D
problem: iabs
seed: 1
instances: 10
algorithms: [exact, beam, ia-maa, ia-mam, ia-faa, ia-fam, if-ma, if-fa, iaebs, iabbs, cabs, bsa, blocks]
time_limit: 2m

parts:
  - name: 2d
    # The density of 1,000 nodes in a 14 × 14 square.
    generator: {kind: uniform, dimensions: 2, nodes: [100, 200, 400, 1000, 3000, 10000], degree: 16, alpha: 2, connect: largest}
  - name: 3d
    generator: {kind: uniform, dimensions: 3, nodes: [50, 100, 150, 200], degree: 13, alpha: 2}
    algorithms: [exact, beam, ia-maa, ia-mam, ia-faa, ia-fam, if-ma, if-fa, iaebs, iabbs, cabs, bsa] # blocks needs the plane

tables:
  - {name: gap-2d, part: 2d, caption: Percent above the optimum in 2D, metric: gap, intervals: false}
  - {name: summary-2d, part: 2d, kind: summary}
  - {name: bounds-2d, part: 2d, kind: bounds}
  - {name: gap-3d, part: 3d, caption: Percent above the optimum in 3D, metric: gap, intervals: false}
  - {name: summary-3d, part: 3d, kind: summary}
  - {name: bounds-3d, part: 3d, kind: bounds}

figures:
  - {name: ratio-2d, part: 2d, caption: Latency over the optimum in 2D, metric: ratio, over: optimum, log: both, size: double, series: [beam, ia-maa, ia-mam, ia-faa, ia-fam, if-ma, if-fa, iaebs, iabbs, cabs, bsa, blocks]}
  - {name: ratio-3d, part: 3d, caption: Latency over the optimum in 3D, metric: ratio, over: optimum, log: true, size: double, series: [beam, ia-maa, ia-mam, ia-faa, ia-fam, if-ma, if-fa, iaebs, iabbs, cabs, bsa]}
  - {name: tradeoff-2d, part: 2d, kind: tradeoff, caption: Quality against time in 2D, metric: ratio, over: optimum, log: true}
  - {name: tradeoff-3d, part: 3d, kind: tradeoff, caption: Quality against time in 3D, metric: ratio, over: optimum, log: true}
