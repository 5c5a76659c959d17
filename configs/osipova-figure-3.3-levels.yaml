# Osipova (2009), Figure 3.3 at her full size and threshold, on a router that drops: one buffer for
# both levels (tlps) or one for each (priority). Rows with one seed see the same flows.
name: osipova_figure_3_3_levels
model: tcp-link
params:
  capacity: 100Mbps
  classes:
    - {name: short, size: {type: exponential, mean: 624780B}, arrival_rate: 5}
    - {name: long, size: {type: exponential, mean: 6249960B}, arrival_rate: 1.22}
  threshold: 4124520B
  packet_size: 540
  header_size: 0       # her sizes and load count the headers
  rtt: 12ms
  buffer: 300
  jitter: 0.1ms
  duration: 220s
  warmup: 20s
sweep:
  tcp: [newreno, cubic]
  queue: [droptail, tlps, priority]
  seed: [1, 2, 3, 4, 5]
