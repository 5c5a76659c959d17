# Tail drop loses more of a bursty class (In) than of a smooth one (Out). RED evens the two out,
# mostly by losing more of the smooth one, and shortens the queue.
name: red_against_tail_drop
model: rio
params:
  buffer: 40
  in_fraction: 0.5
sweep:
  load: {from: 0.6, to: 2, step: 0.05}
  in_batch: [3, 10]
scenarios:
  tail_drop: {}
  red:
    params:
      in_drop: {min: 20, max: 40, max_probability: 1}
      out_drop: {min: 20, max: 40, max_probability: 1}
charts:
  - {x: load, y: [in_loss, out_loss], color: scenario, facet: in_batch}
  - {x: load, y: mean_sojourn, color: scenario, facet: in_batch}
