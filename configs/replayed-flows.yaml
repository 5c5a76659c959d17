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
baseline: {threshold: 0}
choose:
  among: [threshold]
  minimize: mean_sojourn
  subject_to: ["range_sojourn[2] <= 1.1 * baseline"]   # flows over 3 MB may take a tenth longer
