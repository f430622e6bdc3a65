# Uses each option, an outside command, drawn networks and a file.
name: options
instances: 3
time_limit: 20s
algorithms:
  - sat
  - {name: sat, solver: cadical}
  - {name: beam, effort: 2}
  - {name: beam, effort: 1, problem: ifbs}
  - {name: ia-fam, order: newest}
  - {name: ia-faa, order: index}
  - {name: blocks, variant: cells}
  - {name: mine, command: [sh, mine.sh, "{seed}"]}
parts:
  - {name: drawn, generator: {nodes: [12, 20], side: 2.5}}
  - {name: read, sources: 2, memory_limit: 1GB, generator: {files: floor.csv, range: [1.2, 1.5]}}
