# How two long flows share a link when one is farther away. A deep FIFO hides the difference
# from CUBIC, but BBR gives most to the far flow. FQ-CoDel evens both out.
name: rtt_bias_today
model: tcp-link
params:
  capacity: 50Mbps
  buffer: 500
  jitter: 0.5ms
  duration: 100s
  warmup: 40s
  runs: 4
sweep:
  tcp: [cubic, bbr]
  queue: [droptail, fq-codel]
  rtt_ratio: [1, 2, 4, 8]
derive:
  rtts: array(0.01, 0.01 * rtt_ratio)
charts:
  - {x: rtt_ratio, y: jain, color: tcp, facet: queue}
