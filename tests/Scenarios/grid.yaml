# The speed benchmark: the layout, link budget and exchange rate of the ns-3 baseline.
# Scale it with --set layout.grid.rows=100 --set layout.grid.columns=100.
version: 1
seed: 1
duration: 60s
warmup: 15s
layout:
  grid: {rows: 32, columns: 32, spacing: 30m}
radio:
  carrier: 5.15GHz
  tx_power: 16dBm
  noise_figure: 7dB
  sensitivity: -82dBm
  clock: {model: tcxo, tolerance: 20ppm}
channel:
  path_loss: {exponent: 3, reference: 46.68dB}
  multipath: office
  interference_floor: -101dBm
sync: {protocol: tr-ts, interval: 1s, symbols: 4}
output: {tables: false}
