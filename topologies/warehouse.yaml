# A hall of 40 by 24 m with eight DW1000 anchors under its roof. They locate 48 pallets and two forklifts, all in clear sight.
# For TDOA add `--set localization.method=tdoa`. See docs/uwb-ranging.md.
version: 1
seed: 1
duration: 15s
warmup: 6s                      # time to calibrate, and for the tags to find free places in the interval

layout: {file: warehouse.csv}   # anchors 6 m high, at the corners and the middle of each wall; tags 1 m high, placed at random

radio:
  hardware: dw1000
  uwb: {channel: 2}             # reaches 50 m; channel 5 would reach 30

radios:
  forklift-1: {waypoints: [{at: 10s, position: [18, 6, 1]}, {at: 15s, position: [22, 11, 1]}]}
  forklift-2: {waypoints: [{at: 15s, position: [14, 18, 1]}]}

channel:
  path_loss: {exponent: 2, shadowing: 2dB}
  multipath: uwb-cm1            # 802.15.4a, in line of sight

ranging: {interval: 1s}

localization:
  method: multilateration
  anchors: [a1, a2, a3, a4, a5, a6, a7, a8]
  height: 1m                    # level anchors cannot tell height, so the tags' is given
