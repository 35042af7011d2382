# How often must motes synchronize through a day of changing temperature?
#
#   radionet sweep topologies/temperature-day.yaml --vary sync.interval=30s,120s,480s --vary sync.servo=kalman,regression --seeds 2
#
# Read sync.rms_ns in sweep.csv. For the course of the day, run it alone and look at sync.csv: the error is largest where
# the temperature changes fast while it is far from the crystals' turning point of 25 °C. See docs/protocols.md.
version: 1
seed: 1
duration: 1d
warmup: 1h

layout:
  line: {count: 5, spacing: 12m}

radio:
  clock: {model: tuning-fork}   # a watch crystal: -0.034 ppm × (T - 25 °C)²

# The gateway has a better crystal, so the motes' whole drift shows, not only the differences between their curves.
radios:
  "1": {clock: {model: tcxo}}

channel:
  multipath: office

environment:
  temperature: {mean: 15C, swing: 20K, period: 1d}      # or {file: your.csv}, with a column for each radio

sync: {protocol: tr-ts, root: 1, interval: 30s}
