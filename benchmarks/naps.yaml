# Half a minute of points for each of 50 task slots, for `benchmarks/run driver`.
name: naps
model: nap
params: {millis: 50}
sweep:
  point: {from: 1, to: 30000, step: 1}
