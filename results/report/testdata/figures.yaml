name: figures
instances: 6
seed: 3
parts:
  - name: plane
    generator: {kind: uniform, nodes: [20, 40, 60], degree: 9, alpha: [1.5, 2]}
    algorithms: [dp, ia-maa, ia-mam, ia-faa, ia-fam, if-ma, if-fa, iaebs, iabbs, cabs]
  - name: space
    generator: {kind: uniform, dimensions: 3, nodes: [20, 30], degree: 9, range_ratio: 1.5}
    algorithms: [dp, ia-maa, {name: first-fit, problem: mlbs}]
labels: {nodes: 'nodes $n$'}
styles:
  cabs: {colour: teal, marker: star}
published:
  - {source: A paper, part: plane, fitted: true, means: {cabs: 12}}
figures:
  - {name: nine, part: plane}
  - name: styled
    part: space
    series: [optimum, ia-maa]
    x_label: '$n^2$ at $\alpha = 2$'
    y_limits: [0, 10]
    y_ticks: {0: none, 5: some, 10: '$x_1$'}
    size: [8cm, 5cm]
    legend: bottom-right
    styles:
      ia-maa: {colour: "#123456", marker: cross, dash: none}
    curves:
      a quarter: nodes / 4
  - {name: times, part: plane, metric: seconds, series: [ia-maa, iaebs], log: y, y_limits: [0.00001, 10], panels: true, legend: right}
  - name: mixed
    legend: bottom
    panels:
      - {part: space, kind: box, series: [ia-maa], title: Spread}
      - {part: space, kind: bars, series: [depth, optimum, ia-maa], log: y}
      - {part: plane, kind: tradeoff, series: [ia-maa, iaebs, cabs]}
      - {part: plane, kind: profile, series: [ia-maa, iaebs, cabs]}
