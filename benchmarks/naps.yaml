# Two minutes of points for each of a thousand task slots, for `benchmarks/run driver`.
name: naps
model: nap
params: {millis: 250}
sweep:
  point: {from: 1, to: 480000, step: 1}
