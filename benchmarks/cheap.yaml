# Twenty million points that cost less to solve than to write, for `benchmarks/run sweep`.
name: cheap
model: dps
params:
  classes:
    - {size: {type: exponential, mean: 1}, load: 1}
    - {size: {type: exponential, mean: 9}, load: 1}
sweep:
  load: {from: 0.1, to: 0.9, count: 5000}
  weights: {geometric: 2, ratio: {from: 1, to: 100, count: 4000}}
