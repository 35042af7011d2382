# About 100 hops with good clocks, where a mesh must do as well as a tree.
version: 1
duration: 60s
warmup: 15s
layout: {grid: {rows: 8, columns: 120, spacing: 30m}}
radio: {carrier: 5.15GHz, tx_power: 16dBm, clock: {model: ocxo}}
channel: {path_loss: {exponent: 3, reference: 46.68dB}, multipath: office}
sync: {protocol: tr-ts-mesh, root: 481}
