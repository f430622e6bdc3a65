name: physical
title: How large must α be for a schedule to survive summed interference, and what does that cost?
problem: iabs
seed: 1
instances: 20
time_limit: 30s

# These settings are ours, and follow no paper. All three parts have the same layouts.
layouts: shared
parts:
  - name: protocol
    generator: {kind: uniform, nodes: 80, side: 5, alpha: [1, 1.5, 2, 2.5, 3, 4]}
    algorithms: [exact, beam, ia-maa, iaebs]
  - name: wide
    generator: {kind: uniform, nodes: 80, side: 5, sinr_exponent: 3, sinr_threshold: 2, sinr_margin: 2}
    algorithms: &summed [exact, beam, ia-maa]
  - name: narrow
    generator: {kind: uniform, nodes: 80, side: 5, sinr_exponent: 3, sinr_threshold: 2, sinr_margin: 1.1}
    algorithms: *summed

scores:
  - {name: wide_coverage, sinr: {exponent: 3, threshold: 2, margin: 2}}
  - {name: narrow_coverage, sinr: {exponent: 3, threshold: 2, margin: 1.1}}

labels:
  ia-maa: IA-MAA
  iaebs: IAEBS
  optimum@wide: SINR optimum at margin 2
  optimum@narrow: SINR optimum at margin 1.1
  metric:wide_coverage: nodes informed (%)
  metric:narrow_coverage: nodes informed (%)

notes:
  - The settings of this experiment are castbench's own. It reproduces no paper.
  - >-
    Coverage is the percentage of nodes that end up informed when a schedule for the protocol model is replayed under SINR.
    The path-loss exponent is 3 and the threshold is 2. The margin says how many times stronger than it needs to be a link of full length is.
  - A network has many shortest schedules. The coverage of exact is that of the one it returns, which was not chosen for its coverage.

tables:
  - {name: latency, part: protocol, caption: "Latency under the protocol model, beside the optimum under SINR", intervals: false, series: [optimum@wide, optimum@narrow, optimum, beam, ia-maa, iaebs]}
  - {name: coverage-wide, part: protocol, caption: Coverage under SINR at a margin of 2, metric: wide_coverage, digits: 1, intervals: false, series: &planned [exact, beam, ia-maa, iaebs]}
  - {name: coverage-narrow, part: protocol, caption: Coverage under SINR at a margin of 1.1, metric: narrow_coverage, digits: 1, intervals: false, series: *planned}
  - {name: cost-wide, part: protocol, caption: Latency over the SINR optimum at a margin of 2, metric: ratio, over: optimum@wide, series: &costs [optimum, ia-maa, iaebs]}
  - {name: cost-narrow, part: protocol, caption: Latency over the SINR optimum at a margin of 1.1, metric: ratio, over: optimum@narrow, series: *costs}
  - {name: wide, part: wide, caption: Latency of schedules made for SINR at a margin of 2, series: &made [depth, optimum, beam, ia-maa]}
  - {name: narrow, part: narrow, caption: Latency of schedules made for SINR at a margin of 1.1, series: *made}

figures:
  - {name: latency, part: protocol, caption: "Latency under the protocol model, beside the optimum under SINR", intervals: false, series: [optimum@wide, optimum@narrow, optimum, ia-maa, iaebs]}
  - {name: coverage-wide, part: protocol, caption: Coverage under SINR at a margin of 2, metric: wide_coverage, series: &drawn [exact, ia-maa, iaebs]}
  - {name: coverage-narrow, part: protocol, caption: Coverage under SINR at a margin of 1.1, metric: narrow_coverage, series: *drawn}
