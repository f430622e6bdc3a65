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
  # period: 10        # nodes sleep, and wake for one slot in ten
  # sinr_exponent: 3  # interference is summed, in place of alpha

# Or your own networks, with paths from this file:
# generator: {kind: files, files: [motes.csv], range: [10, 12]}
# sources: 10     # of each network
# Or your own generator, which prints a network:
# generator: {kind: command, command: [python3, draw.py, "{size}", "{seed}"], params: {size: [50, 100]}}
# Or the benchmark library, whose optima are known, so that no solver need run:
# generator: {kind: library, max_nodes: 1000}

algorithms:       # castbench list shows them all
  - exact         # proves the optimum
  - beam          # options are swept too: {name: beam, effort: [1, 4]}
  - ia-maa
  - ia-fam
  # Your own algorithm is a worker. "castbench init --worker python" (or matlab) writes one.
  # - name: mine
  #   worker: [python3, mine.py]
  #   params: {noise: [0, 2]}
  #   repetitions: 3

time_limit: 60s   # for each run
# memory_limit: 4GB
# certify: true   # a proof of each optimum that others can check

# A score judges every algorithm's schedule, and becomes a metric:
# scores:
#   - {name: lossy, loss: 0.05}
#   - {name: energy, command: [python3, energy.py]}

# Without these you get the usual tables and figures.
# tables:
#   - {name: gap, metric: gap, series: [beam, ia-maa]}
#   - {name: tests, kind: pairs}
# figures:
#   - {name: latency, x: nodes, series: [optimum, beam, ia-maa], size: double}
#   - {name: spread, kind: box, metric: gap}
