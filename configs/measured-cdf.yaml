# The best threshold for a table of flow sizes. Point `file` at your own measurement.
name: measured_cdf
model: tlps-optimal
params:
  capacity: 1Gbps
  size: {type: empirical, file: data/example-cdf.csv, unit: 1B}
sweep:
  size.interpolation: [smooth, linear]
  load: {from: 0.5, to: 0.9, step: 0.1}
