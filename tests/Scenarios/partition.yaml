# A line is cut in two and healed.
duration: 100s
warmup: 10s
layout: {line: {count: 9, spacing: 20m}}
radio: {sensitivity: -84dBm, clock: {model: tcxo}}
channel: {multipath: none}
sync: {protocol: tr-ts, root: 1}
events:
  - {at: 20s, cut: [4, 5]}
  - {at: 60s, restore: [4, 5]}
