name: beaconing
title: 'Wan, Xu, Wang, Jia and Park, "Minimum-Latency Beaconing Schedule in Multihop Wireless Networks"'
problem: mlbs
seed: 1
instances: 20
algorithms: [{name: highs, optional: true}, exact, strip, first-fit]
time_limit: 5s

# The paper has no experiments. These settings are ours. Its ρ is alpha.
layouts: shared
parts:
  - name: rho
    generator: {kind: uniform, nodes: 50, side: 5, alpha: [1, 1.5, 2, 2.5, 3, 4.5]}
  - name: density
    generator: {kind: uniform, nodes: [30, 45, 60, 75, 90], side: 4, alpha: 2}
  - name: tall # 40 ranges high: 9 times k(ρ) + 1 strips at ρ = 2, so that colours are reused
    instances: 5
    generator: {kind: corridor, nodes: 600, side: 4, width: 40, alpha: [1, 2, 3, 4.5]}
    algorithms: [exact, strip, first-fit]
  - name: corridor # thin enough for Section IV at ρ = 2, where its height is 0.968
    generator: {kind: corridor, nodes: 60, side: 12, width: [0.25, 0.5, 0.75, 0.95], alpha: 2}
    algorithms: [exact, thin-strip, strip, first-fit]

analyses: [strips]
labels: {alpha: ρ}

notes:
  - h(ρ) is the paper's trigonometric form. Its closed form for 1.817 ≤ ρ ≤ 2 has a term under the wrong root.

tables:
  - {name: rho, part: rho, caption: Beaconing latency against ρ, series: &all [optimum, first-fit, strip, guarantee:strip]}
  - {name: density, part: density, caption: Beaconing latency against the nodes in a 4 × 4 square, series: *all}
  - {name: tall, part: tall, caption: Beaconing latency in a field 40 ranges high, series: *all}
  - {name: corridor, part: corridor, caption: Beaconing latency in a thin corridor, series: &thin [optimum, thin-strip, first-fit, strip]}
  - {name: ratio-rho, part: rho, caption: Latency over the optimum against ρ, metric: ratio, over: optimum, series: [strip, first-fit]}
  - {name: ratio-density, part: density, caption: Latency over the optimum against density, metric: ratio, over: optimum, series: [strip, first-fit]}
  - {name: ratio-tall, part: tall, caption: Latency over the optimum in the tall field, metric: ratio, over: optimum, series: [strip, first-fit, guarantee:strip]}

figures:
  - {name: rho, part: rho, caption: Beaconing latency against ρ}
  - {name: density, part: density, caption: Beaconing latency against the nodes in a 4 × 4 square}
  - {name: ratio-rho, part: rho, caption: Latency over the optimum against ρ, metric: ratio, over: optimum, series: [strip, first-fit]}
  - {name: ratio-density, part: density, caption: Latency over the optimum against density, metric: ratio, over: optimum, series: [strip, first-fit]}
  - {name: tall, part: tall, caption: Beaconing latency in a field 40 ranges high, series: *all}
  - {name: corridor, part: corridor, caption: Beaconing latency in a thin corridor, series: *thin}

claims:
  - {says: No run of strip colouring exceeds its guarantee, source: Theorem 7, guarantee: [strip]}
  - {says: A thin strip is coloured optimally in over 90% of networks, source: Section IV, part: corridor, metric: optimal, series: [thin-strip], at_least: 90}

published:
  - {source: Section II, rounding: 0.0001, constants: {ρ1: 2.0632, ρ2: 2.5689, ρ3: 4.2462}}
  - source: Theorem 7
    # At each end of each interval, one last digit inside the published thresholds.
    constants:
      ratio at ρ = 1: 5
      ratio at ρ = 1.0001: 6
      ratio at ρ = 2.0631: 6
      ratio at ρ = 2.0633: 5
      ratio at ρ = 2.5688: 5
      ratio at ρ = 2.569: 4
      ratio at ρ = 4.2461: 4
      ratio at ρ = 4.2463: 3
