# What expedited forwarding gives its class, and what it costs the others.
name: expedited_delay
model: expedited
params:
  service_rate: 1000/s
  buffer: 10
sweep:
  load: {from: 0.1, to: 0.98, step: 0.02}
  in_fraction: [0.1, 0.5, 0.9]
charts:
  - {x: load, y: [in_sojourn, out_sojourn], color: in_fraction}
  - {x: load, y: in_loss, color: in_fraction}
