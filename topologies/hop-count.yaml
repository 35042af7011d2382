# Which protocol holds up as the network gets deeper?
#
#   radionet sweep topologies/hop-count.yaml --vary sync.protocol=tr-ts,tr-ts-mesh,tpsn,rbs,ftsp,pulsesync --vary layout.grid.columns=3,7,13 --seeds 3
#
# Read sync.rms_ns against sync.max_hops in sweep.csv, and cost.* beside them. Add --set radio.timestamp.resolution=1us
# for the stamps of a mote or of Wi-Fi's TSF counter. See docs/protocols.md.
# ftsp and pulsesync assume sync.link_delay on every link; what that misses is in sync.bias_ns. See docs/flooding.md.
version: 1
seed: 1
duration: 160s
warmup: 100s                    # ftsp needs several intervals for each hop

# A corridor two radios wide. Each radio hears its own column and the next on either side, so a column is a hop.
# A single file would do for all but rbs, which needs a third radio that two others both hear.
layout:
  grid: {rows: 2, columns: 13, spacing: 15m}

radio:
  tx_power: 0dBm
  sensitivity: -82dBm           # a diagonal neighbour arrives at -80 dBm, the next column but one at -84.5 dBm
  clock: {model: tcxo, tolerance: 20ppm}

channel:
  path_loss: {exponent: 3, reference: 40.2dB}
  multipath:                    # given paths do not fade, so every seed has the same links
    paths:
      - {delay: 0ns, power: 0dB}
      - {delay: 60ns, power: -6dB}

sync: {protocol: tr-ts, root: 1, interval: 1s}
