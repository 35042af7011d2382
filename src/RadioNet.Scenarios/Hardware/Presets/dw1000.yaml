# Decawave's DW1000 on a plain crystal, with its antenna delay calibrated. To change it, copy this file, or start your own with
# `hardware: dw1000`. "Recalled" is from memory of its data sheet, and was not checked. The sensitivity follows uwb.data_rate.
phy: ieee802154-hrp
tx_power: -14.3dBm            # the limit of -41.3 dBm/MHz over 500 MHz
noise_figure: 6.4dB           # worked out: our error curve then loses 1% of 20-byte frames at -93 dBm and 6.81 Mb/s
clock:
  model: xo
  tolerance: 10ppm            # assumed
timer:                        # from Decawave's driver
  rate: 124.8MHz              # 512 ticks, on which frames start
  fast: 63897.6MHz            # a tick of 15.65 ps
  sends_on_ticks: true
  bits: 40
timestamp:
  arrival_jitter: 0.1ns       # fitted on the odd links of M. Kolakowski's flat, and rounded to one digit
  bias:                       # Decawave's APS011, by way of arduino-dw1000
    - prf: 16MHz
      from: -61dBm
      to: -95dBm
      errors: [-198mm, -187mm, -179mm, -163mm, -143mm, -127mm, -109mm, -84mm, -59mm, -31mm, 0mm, 36mm, 65mm, 84mm, 97mm, 106mm,
        110mm, 112mm]
    - prf: 64MHz
      from: -61dBm
      to: -95dBm
      errors: [-110mm, -105mm, -100mm, -93mm, -82mm, -69mm, -51mm, -27mm, 0mm, 21mm, 35mm, 42mm, 49mm, 62mm, 71mm, 76mm, 81mm,
        86mm]
voltage: 3.3V
consumption:                  # recalled, and rough: they vary with the channel and the rate
  transmit: 230mW
  receive: 390mW
  sleep: 3.3uW
