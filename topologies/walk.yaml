# A visitor walks round the end of a wall and tracks itself from six anchors on the ceiling.
# Links through the wall are weaker and read too long, so the run warns of errors beyond the stated ones.
# See docs/localization.md.
version: 1
seed: 1
duration: 20s
warmup: 2s

radio: {tx_power: 10dBm}

radios:
  a1: {position: [0, 0, 3]}
  a2: {position: [12, 0, 3]}
  a3: {position: [24, 0, 3]}
  a4: {position: [0, 14, 3]}
  a5: {position: [12, 14, 3]}
  a6: {position: [24, 14, 3]}
  visitor:
    position: [4, 3, 1.2]
    waypoints:                  # or give `mobility` a random walk or an ns-2 trace
      - {at: 7s, position: [9, 11, 1.2]}
      - {at: 13s, position: [17, 11, 1.2]}
      - {at: 20s, position: [21, 3, 1.2]}

channel:
  multipath: office             # the echoes turn as the visitor moves
  walls:
    - {from: [14, -1], to: [14, 8], loss: 8dB}
  obstruction: {detour: 4m}     # the mean extra length of a link through a wall

sync: {protocol: none}

ranging: {interval: 250ms}

localization:
  method: multilateration
  anchors: [a1, a2, a3, a4, a5, a6]
  height: 1.2m
  speed: 1.4m/s                 # what the tracker expects
