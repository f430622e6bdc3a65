# A castbench experiment. Running it again makes only the runs that are new.

# name: density   # of its folder in out/; by default this file's name
problem: iabs     # iabs or ifbs (broadcast), or mlbs (beaconing)
seed: 1
instances: 10     # networks for each setting
layouts: shared   # a sweep of alpha or range keeps the same positions

# A setting given as a list is swept. Several lists make a grid.
generator:
  kind: uniform   # or grid, clustered, corridor
  dimensions: 2
  side: 4
  nodes: [21, 41, 61]
  range: 1
  range_ratio: 1  # the longest range over the shortest
  alpha: 2        # interference range over range

# Or your own networks, with paths from this file:
# generator: {kind: files, files: [motes.csv], range: [10, 12]}
# sources: 10     # of each network
# Or the benchmark library, whose optima are known, so that no solver need run:
# generator: {kind: library, max_nodes: 1000}

algorithms:       # castbench list shows them all
  - exact         # proves the optimum
  - beam          # options are swept too: {name: beam, effort: [1, 4]}
  - ia-maa
  - ia-fam
  # Your own reads network JSON on stdin, and prints {"slots": [["0"], ["4", "9"]]}:
  # - {name: mine, command: [python3, mine.py]}
  # With parameters to sweep, and three seeds on each network:
  # - name: tuned
  #   command: [python3, mine.py, "{heat}", "{seed}"]
  #   params: {heat: [0.5, 4]}
  #   repetitions: 3

time_limit: 60s   # for each run
# memory_limit: 4GB
# certify: true   # a proof of each optimum that others can check

# Without these you get the usual tables and figures.
# tables:
#   - {name: gap, metric: gap, series: [beam, ia-maa]}
#   - {name: tests, kind: pairs}
# figures:
#   - {name: latency, x: nodes, series: [optimum, beam, ia-maa], size: double}
#   - {name: spread, kind: box, metric: gap}
