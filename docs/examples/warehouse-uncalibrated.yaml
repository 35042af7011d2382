# The warehouse with modules as they come: every radio's transmit and receive delays are off by about a nanosecond each.
# The radios work those out for themselves. `--set ranging.calibrate=false` shows what that is worth. See docs/uwb-ranging.md.
version: 1
include: [../../topologies/warehouse.yaml]

radio:
  front_end:
    tx_delay: {normal: [0ns, 1ns]}
    rx_delay: {normal: [0ns, 1ns]}

ranging:
  calibrate: true
  front_end_tolerance: 1.4ns    # the rms of the two delays' sum, which the firmware allows for until it knows better
