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

labels: {ia-maa: IA-MAA, iaebs: IAEBS}

tables:
  - {name: latency, part: protocol, caption: Latency under the protocol model against α, series: [depth, optimum, beam, ia-maa, iaebs]}
  - {name: wide, part: wide, series: [depth, optimum, beam, ia-maa]}
  - {name: narrow, part: narrow, series: [depth, optimum, beam, ia-maa]}
  - {name: coverage-wide, part: protocol, metric: wide_coverage, series: &planned [exact, beam, ia-maa, iaebs]}
  - {name: coverage-narrow, part: protocol, metric: narrow_coverage, series: *planned}
