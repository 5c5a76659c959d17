# Which weights give the least mean delay while every class keeps its own limit?
# `grid` tries each vector of a simplex and `search` finds the exact optimum under the limits.
name: weight_simplex
params:
  capacity: 100Mbps
  classes:
    - {name: interactive, size: {type: exponential, mean: 20kB}, load: 0.1}
    - {name: web, size: {type: hyperexp2, mean: 500kB, scv: 6}, load: 0.3}
    - {name: bulk, size: {type: hyperexp2, mean: 10MB, scv: 3}, load: 0.4}
scenarios:
  grid:
    model: dps
    sweep:
      weights: {simplex: 3, steps: 50}
  search:
    model: dps-optimal
    params:
      max_class_sojourn: [5ms, 150ms, 4.3s]
choose:
  among: [weights]
  minimize: mean_sojourn
  subject_to: ["class_sojourn[0] <= 5ms", "class_sojourn[1] <= 150ms", "class_sojourn[2] <= 4.3s"]
