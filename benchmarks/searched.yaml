# One simulated search, for `benchmarks/run search`.
name: searched
model: tlps
params:
  size: {type: power_hyperexp, mean: 1.818, phases: 10}
  load: 0.8
  method: simulate
  jobs: 400000
optimize:
  minimize: mean_sojourn
  over:
    threshold: {from: 1, to: 100, scale: log}
