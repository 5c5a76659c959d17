# Osipova (2009), Figure 3.1: the mean sojourn against the threshold, for two phases.
# Threshold 0 is processor sharing. The scenario `optimum` adds the best threshold and, as
# approx_threshold and approx_sojourn, the approximation (3.14).
name: osipova_figure_3_1
params:
  size: {type: hyperexp, probs: [0.9090909090909091, 0.09090909090909091], rates: [1, 0.1]}
  arrival_rate: 0.5
scenarios:
  curve:
    model: tlps
    sweep:
      threshold: {from: 0, to: 60, step: 0.25}
  optimum:
    model: tlps-optimal
  near_saturation:   # load 0.9999, for the limit of the gain in Figure 3.2
    model: tlps-optimal
    params: {arrival_rate: 0.549945}
