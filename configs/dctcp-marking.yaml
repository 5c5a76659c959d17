# The least marking threshold at which two long flows fill a link, and the delay that a higher one
# costs. The path holds 83 packets. A Linux host sends up to 43 in one burst, and needs a higher one.
name: dctcp_marking
model: tcp-link
params:
  capacity: 1Gbps
  rtts: [1ms, 1ms]
  buffer: 400
  queue: ecn-step
  tcp: dctcp
  jitter: 20us
  duration: 3s
  warmup: 1s
  runs: 4
sweep:
  bursts: [false, true]
  mark_threshold: [5, 10, 20, 30, 45, 65, 100]
choose: {among: [mark_threshold], minimize: queue_delay, subject_to: ["utilization >= 98%"]}
charts:
  - {x: mark_threshold, y: utilization, color: bursts}
  - {x: mark_threshold, y: queue_delay, color: bursts}
