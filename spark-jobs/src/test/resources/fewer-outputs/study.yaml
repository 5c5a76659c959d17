# The folder `stored` was written before these models had outputs by range and by class.
name: stored
params:
  classes:
    - {name: mice, size: {type: exponential, mean: 1}, load: 1}
    - {name: elephants, size: {type: exponential, mean: 10}, load: 1}
sweep: {load: [0.5, 0.8]}
scenarios:
  levels:
    model: tlps
    params: {threshold: 3, jobs: 20000, size_ranges: [2]}
    sweep: {method: [solve, simulate]}
  best: {model: tlps-optimal}
  limited: {model: admission, params: {limit: 5}}
