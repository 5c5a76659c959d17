# Written by `flowsweep advise`. It is an ordinary study: copy it to change it, and give the copy to `flowsweep run`.
name: advice
model: tcp-link
time_limit: 24h
params:
  capacity: ${capacity}
  rtt: ${rtt}
  tcp: ${tcp}
  buffer: ${buffer}
  # Linux shapes whole Ethernet frames.
  packet_size: 1514
  header_size: 66
  # Each seed shifts the packets a little, as no two runs on a real link are alike.
  jitter: ${jitter}
  size_ranges: ${size_ranges}
${traffic_params}sweep:
${traffic_axis}
  seed: {from: 1, to: ${seeds}, step: 1}
scenarios:
  fifo:
    params: {queue: droptail}
  fq_codel:
    # The limit that Linux gives it.
    params: {queue: fq-codel, buffer: 10240}
  priority:
    params: {queue: priority}
    sweep:
      thresholds: ${thresholds}
baseline: {scenario: fifo}
choose:
  among: [thresholds]
  minimize: mean_sojourn
