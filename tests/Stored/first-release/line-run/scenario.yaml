# The scenario as it ran, with every default filled in. Running this file repeats the run.
version: 1
seed: 1
duration: 5s
warmup: 3s
layout:
  line:
    count: 3
    spacing: 10m
radio:
  phy: ieee80211a
  carrier: 2.45GHz
  sample_rate: 20MHz
  antennas: 1
  tx_power: 0dBm
  noise_figure: 7dB
  sensitivity: -82dBm
  clock:
    model: tcxo
    tolerance: 20ppm
    initial_offset: 1s
    noise: {}
    ageing: 0ppm
    cut_error: 0.05
  front_end:
    tx_delay: 0s
    rx_delay: 0s
  mac:
    access: csma
    queue: 64
    retries: 7
    priority: false
    slot: 2.5ms
    guard: 10us
  timestamp:
    layer: mac
    resolution: 0s
    jitter: 0s
  delays:
    send:
      min: 300us
      tail: 50us
      spread: 0.8
    reception:
      min: 20us
      tail: 2us
      spread: 0.8
    receive:
      min: 200us
      tail: 50us
      spread: 0.8
  consumption:
    transmit: 27.781512503836435dBm
    receive: 23.010299956639813dBm
radios: {}
channel:
  path_loss:
    exponent: 3
    shadowing: 0dB
  multipath: office
  interference_floor: -101dBm
  walls: []
  obstruction:
    share: 0
    loss: 5dB
    detour: 3m
sync:
  root: 2
  interval: 1s
  protocol: tr-ts
  symbols: 4
  servo: kalman
  estimator: improved
events: []
output:
  tables: true
  pcap: false
  iq: []
