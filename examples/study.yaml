name: study
title: How much noise does furthest first need?
instances: 8
generator: {kind: uniform, side: 4, nodes: [30, 60]}
algorithms:
  - exact
  - ia-maa
  - name: mine
    command: [python3, mine.py, "{noise}", "{seed}"]
    params: {noise: [0.1, 1, 10]}
    repetitions: 3
labels: {ia-maa: IA-MAA, mine: Ours, noise: '$\sigma$'}
claims:
  - {says: Ours beats IA-MAA, order: [mine, ia-maa], at: {noise: 10}}
tables:
  - {name: gap, metric: gap, series: [ia-maa, mine], digits: 1, bold: true, transpose: true}
  - {name: tests, kind: pairs, series: [ia-maa, mine], against: ia-maa, by: [], columns: [difference, holm]}
figures:
  - name: noise
    x: noise
    series: [optimum, ia-maa, mine, "best:mine"]
    log: x
    panels: true
  - {name: restarts, kind: bars, metric: restarts, series: [mine]}
