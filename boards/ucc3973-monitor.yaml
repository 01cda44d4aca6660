format: 1
description: Monitor backlight with two unequal lamps on one transformer
replaces: UCC3973
mcu: stm32f767
supply: 12 V
lowest-supply: 10.8 V
highest-supply: 13.2 V
lowest-temperature: 0 °C
stage:
  type: buck-royer
  lamps: 2
  primary-inductance: 26 uH
  turns-ratio: 1:80
  leakage-inductance: 12 mH
  resonant-capacitor: 150 nF
  ballast-capacitor: 18 pF
  stray-capacitance: 2 pF
  buck-inductor: 68 uH
  primary-resistance: 0.08 ohm
  transformer-rating: 4500 V
lamp:
  voltage: 600 Vrms       # at rated current
  current: 6 mArms        # the controller regulates the lamps' sum
  strike-voltage: 1150 Vrms
  strike-temperature: 0 °C
lamp-2:
  voltage: 630 Vrms
controller:
  mode-capacitor: 2.2 uF
  r10: 2 kohm             # with r11: open lamp at 12.3 V, clamp at 15.8 V
  r11: 1.5 kohm
