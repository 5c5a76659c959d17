# Altman, Jiménez and Kofman, section VI: TCP at load 4/3 beside the DPS formula for overload.
# The formula's round trips include 50 ms of queueing. The window of 20 is ns-2's default.
# The formula fills `throughput` and TCP `class_throughput`; in SQL, coalesce them.
name: tcp_overload
params:
  capacity: 2Mbps
  classes:
    - {name: near, size: {type: exponential, mean: 40kB}, arrival_rate: 4.167}
    - {name: far, size: {type: exponential, mean: 40kB}, arrival_rate: 4.167}
sweep:
  far_rtt: {from: 0.2, to: 1.1, step: 0.1}
scenarios:
  formula:
    model: dps-overload
    derive: {rtts: "array(0.25, far_rtt + 0.05)"}
  packets:
    model: tcp-link
    params:
      access_capacity: 100Mbps
      packet_size: 500
      buffer: 29
      max_window: 20
      rtt: 200ms
      jitter: 2ms
      duration: 50s
      runs: 20
    derive: {classes.far.rtt: far_rtt}
charts:
  - {x: far_rtt, y: [class_throughput, throughput]}
