# Osipova (2009), Tables 6.2 to 6.5: markmax-fairness.yaml without RED, in runs that are long enough
# for a slow flow to near its share. She gives no duration. The second half of a run is measured.
name: osipova_tables_6_2_6_5
model: tcp-link
params:
  capacity: 70Mbps
  access_capacity: 300Mbps
  packet_size: 540
  reverse_buffer: 239
  mark_threshold: 240
  mark_low: 200
  mark_high: 280
sweep:
  queue: [droptail, markmax-b]
derive:
  # MarkMax never drops, so it needs no jitter, and without jitter all its runs are the same.
  buffer: if(queue = 'droptail', 239, 100000)
  jitter: if(queue = 'droptail', 0.0005, 0)
  runs: if(queue = 'droptail', 4, 1)
  duration: CASE WHEN queue = 'droptail' THEN 200 WHEN rtt_ratio < 20 THEN 400 ELSE 2000 END
  warmup: duration / 2
scenarios:
  two_flows:
    sweep: {rtt_ratio: [3, 7, 10, 20], queue: [droptail, markmax-b, markmax-t]}
    derive: {rtts: "array(0.012, 0.012 * rtt_ratio)"}
  reverse_traffic:
    sweep: {rtt_ratio: [7, 10, 20, 50]}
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
  - {x: rtt_ratio, y: mean_queue, color: queue, facet: scenario}
