# Who gains and who pays under a threshold, on a list of flows: at its own load of 0.6, and after growth.
# The list is made up. Point `file` at your own flow table.
name: replayed_flows
model: tlps
params:
  flows: {file: data/example-flows.csv}
  capacity: 50Mbps
  method: simulate
  size_ranges: [100kB, 3MB]
sweep:
  threshold: [0, 30kB, 100kB, 300kB, 1MB, 3MB, 10MB]
  load: [0.6, 0.75, 0.9]
