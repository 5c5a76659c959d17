# Forty seconds of points for each of 250 task slots, for `benchmarks/run driver`.
name: naps
model: nap
params: {millis: 500}
sweep:
  point: {from: 1, to: 20000, step: 1}
