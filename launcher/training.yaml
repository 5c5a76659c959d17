# The launcher runs this once, to learn which classes a run loads.
name: training
params:
  size: {type: hyperexp2, mean: 100kB, scv: 10}
  capacity: 100Mbps
sweep:
  load: {from: 0.5, to: 0.9, step: 0.1}
scenarios:
  plain:
    model: tlps
    sweep:
      threshold: {from: 10kB, to: 1MB, count: 20, scale: log}
  derived:
    model: tlps
    sweep:
      factor: [1, 2, 4]
    derive:
      threshold: factor * 100kB
    where: factor * load < 3
