# Eight anchors whose transmit delays are not calibrated, and 30 tags in clear sight.
duration: 4s
warmup: 2s
radio: {carrier: 6.5GHz, sample_rate: 499.2MHz, tx_power: 20dBm, sensitivity: -75dBm}
channel: {multipath: none, path_loss: {exponent: 2}}
sync: {protocol: none}
localization: {method: multilateration, anchors: [a1, a2, a3, a4, a5, a6, a7, a8], height: 1m}
radios:
  a1: {position: [0, 0, 4], front_end: {tx_delay: 2.7ns}}
  a2: {position: [20, 0, 4], front_end: {tx_delay: 2.9ns}}
  a3: {position: [40, 0, 4], front_end: {tx_delay: 1.5ns}}
  a4: {position: [40, 15, 4], front_end: {tx_delay: 0.7ns}}
  a5: {position: [40, 30, 4], front_end: {tx_delay: 0.3ns}}
  a6: {position: [20, 30, 4], front_end: {tx_delay: 1.5ns}}
  a7: {position: [0, 30, 4], front_end: {tx_delay: 0.4ns}}
  a8: {position: [0, 15, 4], front_end: {tx_delay: 0ns}}
  t1: {position: [24.4, 21.3, 1]}
  t2: {position: [30.6, 26.5, 1]}
  t3: {position: [28.6, 26.0, 1]}
  t4: {position: [3.0, 14.1, 1]}
  t5: {position: [36.0, 18.9, 1]}
  t6: {position: [34.4, 4.9, 1]}
  t7: {position: [18.9, 8.4, 1]}
  t8: {position: [21.6, 16.9, 1]}
  t9: {position: [2.5, 7.6, 1]}
  t10: {position: [12.1, 25.8, 1]}
  t11: {position: [29.6, 6.1, 1]}
  t12: {position: [30.7, 5.6, 1]}
  t13: {position: [24.2, 5.3, 1]}
  t14: {position: [2.1, 24.7, 1]}
  t15: {position: [9.5, 7.6, 1]}
  t16: {position: [37.4, 24.7, 1]}
  t17: {position: [12.4, 27.0, 1]}
  t18: {position: [21.4, 19.6, 1]}
  t19: {position: [9.4, 26.5, 1]}
  t20: {position: [26.9, 27.1, 1]}
  t21: {position: [34.2, 9.8, 1]}
  t22: {position: [15.0, 6.3, 1]}
  t23: {position: [7.2, 3.7, 1]}
  t24: {position: [12.8, 17.7, 1]}
  t25: {position: [2.1, 19.6, 1]}
  t26: {position: [14.2, 10.1, 1]}
  t27: {position: [31.5, 14.5, 1]}
  t28: {position: [13.4, 14.5, 1]}
  t29: {position: [27.4, 3.5, 1]}
  t30: {position: [37.1, 2.6, 1]}
