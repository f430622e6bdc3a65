# Uses parameters, repetitions, own metrics, swept options, links, beacons and certificates.
name: study
seed: 5
instances: 2
time_limit: 20s
algorithms:
  - exact
  - sat
  - {name: beam, effort: [1, 2]}
  - {name: if-ma, problem: ifbs}
  - {name: first-fit, problem: mlbs}
  - {name: mine, command: [sh, mine.sh, "{tries}", "{seed}"], params: {tries: [1, 3]}, repetitions: 2}
parts:
  - {name: drawn, generator: {nodes: 12, side: 2.5, alpha: [1, 2]}}
  - {name: linked, sources: 2, certify: true, generator: {files: links.csv, reach_threshold: 0.7}}
