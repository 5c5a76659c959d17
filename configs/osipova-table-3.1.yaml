# Osipova (2009), Table 3.1 and the gains of Figure 3.3, at her full size. A segment is 540 B.
# She gives no window or buffer. Nothing is dropped here, and the gain over DropTail grows with the
# window. Rows with one seed see the same flows, so take gains seed by seed.
name: osipova_table_3_1
params:
  capacity: 100Mbps
  classes:
    - {name: short, size: {type: exponential, mean: 624780B}, arrival_rate: 5}      # 1157 segments
    - {name: long, size: {type: exponential, mean: 6249960B}, arrival_rate: 1.22}   # 11574
scenarios:
  optimum: {model: tlps-optimal}
  printed_threshold: {model: tlps, params: {threshold: 4124520B}}                   # 7638
  policies: {model: mg1, sweep: {policy: [las, srpt]}}
  packets:
    model: tcp-link
    params: {threshold: 4124520B, packet_size: 540, rtt: 12ms, buffer: 1000000, duration: 420s, warmup: 20s}
    sweep:
      max_window: [64, 2000]
      queue: [droptail, tlps, las]
      seed: [1, 2, 3, 4, 5]
charts:
  - {x: queue, y: mean_sojourn, color: max_window}
