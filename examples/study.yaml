name: study
title: How much noise does furthest first need?
instances: 8
generator: {kind: uniform, side: 4, nodes: [30, 60], alpha: [2, 3]}
layouts: shared
algorithms:
  - exact
  - ia-maa
  - name: mine
    worker: [python3, mine.py]
    params: {noise: [0.1, 1, 10]}
    repetitions: 3
labels: {ia-maa: IA-MAA, mine: Ours, noise: '$\sigma$', "best:mine": 'Ours, best of 3'}
claims:
  - {says: Ours beats IA-MAA, order: [mine, ia-maa], at: {noise: 10}}
tables:
  - {name: gap, metric: gap, series: [ia-maa, mine], at: {alpha: 2}, digits: 1, bold: true, transpose: true}
  - {name: tests, kind: pairs, series: [ia-maa, mine], against: ia-maa, by: [], columns: [difference, holm]}
figures:
  - name: noise
    x: noise
    series: [optimum, ia-maa, mine, "best:mine"]
    at: {alpha: 2}
    panels: true
    columns: 1
    height: 9cm
  - {name: restarts, kind: bars, metric: restarts, series: [mine], x: alpha, at: {nodes: 60}, height: 4cm}
