name: testbed
title: Furthest first, on an office floor
generator: {kind: files, files: [testbed.csv], range: [9, 11, 13, 15]}
sources: 10
algorithms:
  - exact
  - ia-maa
  - beam
  - {name: mine, worker: [python3, mine.py]}
labels: {range: range (m)}
