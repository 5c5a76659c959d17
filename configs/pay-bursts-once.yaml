# A burst is paid for once along a path. Adding up the nodes' own bounds (delay_sum) pays for it at
# every hop, and for its growth too; delay_bound takes the path as one server.
name: pay_bursts_once
model: network-calculus
params:
  flows: [{burst: 60kB, rate: 2Mbps}]
sweep:
  flows.0.count: {from: 1, to: 10, step: 1}
  nodes:
    named:
      1 hop: [&hop {rate: 25Mbps, latency: 4ms}]
      2 hops: [*hop, *hop]
      4 hops: [*hop, *hop, *hop, *hop]
      8 hops: [*hop, *hop, *hop, *hop, *hop, *hop, *hop, *hop]
charts:
  - {x: flows.0.count, y: [delay_bound, delay_sum], color: nodes}
