# Osipova (2009), Tables 6.2 to 6.5: MarkMax against DropTail, by the ratio of two round trips.
# RED with ECN is added here, with thresholds of our choice. At ratios from 20 the slow flow needs
# far longer than these 80 s to reach its share; osipova-tables-6.2-6.5.yaml gives it that time.
name: markmax_fairness
model: tcp-link
params:
  capacity: 70Mbps
  access_capacity: 300Mbps
  packet_size: 540
  reverse_buffer: 239
  mark_threshold: 240
  mark_low: 200
  mark_high: 280
  red_min: 80
  red_max: 240
  ecn: true
  duration: 80s
  warmup: 40s
sweep:
  queue: [droptail, red, markmax-b, markmax-t]
derive:
  # MarkMax never drops, and only a queue that drops needs jitter to break phase effects.
  buffer: if(queue LIKE 'markmax%', 100000, 239)
  jitter: if(queue LIKE 'markmax%', 0, 0.0005)
scenarios:
  two_flows:
    sweep: {rtt_ratio: [3, 7, 10, 20]}
    derive: {rtts: "array(0.012, 0.012 * rtt_ratio)"}
  reverse_traffic:
    sweep: {rtt_ratio: [7, 10, 20, 50], queue: [droptail, red, markmax-b]}
    derive:
      rtts: array(0.012, 0.012 * rtt_ratio)
      reverse_rtts: array(0.012 * rtt_ratio)
  ten_flows:
    # Each round trip is √2 times the one before.
    sweep: {rtt_ratio: [22.627417]}
    derive: {rtts: "transform(sequence(0, 9), i -> 0.012 * pow(rtt_ratio, i / 9))"}
charts:
  - {x: rtt_ratio, y: jain, color: queue, facet: scenario}
  - {x: rtt_ratio, y: utilization, color: queue, facet: scenario}
  - {x: rtt_ratio, y: queue_delay, color: queue, facet: scenario}
