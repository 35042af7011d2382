# About 170 hops, with the root in the middle of a short side. The far end joins late, and must settle at once.
duration: 18s
warmup: 10s
layout: {grid: {rows: 30, columns: 200, spacing: 30m}}
radio: {carrier: 5.15GHz, tx_power: 16dBm}
channel: {path_loss: {exponent: 3, reference: 46.68dB}, multipath: office}
sync: {protocol: tr-ts, root: 3001}
