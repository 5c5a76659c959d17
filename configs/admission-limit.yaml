# How many flows should a link admit, if users give up when a transfer is `patience` times too slow?
name: admission_limit
model: admission-optimal
sweep:
  load: {from: 0.6, to: 1.6, step: 0.1}
  patience: [3, 10, 30]
charts:
  - {x: load, y: [best_loss, unlimited_loss], color: patience}
  - {x: load, y: fair_limit, color: patience}
