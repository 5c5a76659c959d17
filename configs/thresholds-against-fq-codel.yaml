# What a threshold gains over one FIFO under CUBIC, beside what FQ-CoDel gains with nothing to tune.
# The list of flows is made up. Point `file` at your own flow table.
name: thresholds_against_fq_codel
model: tcp-link
params:
  flows: {file: data/example-flows.csv}
  capacity: 50Mbps
  tcp: cubic
  buffer: 250
  jitter: 0.2ms
  runs: 4
  size_ranges: [10kB, 100kB, 1MB]
sweep:
  rtt: [2ms, 20ms, 100ms]
scenarios:
  fifo: {params: {queue: droptail}}
  two_levels:
    params: {queue: priority}
    sweep: {threshold: [30kB, 100kB, 300kB, 1MB, 3MB]}
  fq_codel: {params: {queue: fq-codel}}
baseline: {scenario: fifo}
choose: {among: [threshold], minimize: mean_sojourn}
charts:
  - {x: threshold, y: mean_sojourn, color: scenario, facet: rtt}
