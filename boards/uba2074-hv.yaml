format: 1
description: Two lamps at 400 V, switching softly while dimmed
replaces: UBA2074
mcu: stm32f767
supply: 400 V
stage:
  type: full-bridge
  lamps: 2
  blocking-capacitor: 100 nF
  primary-inductance: 100 mH
  turns-ratio: 2.6
  # The tank resonates below the running frequency, so that the least phase lets the lamps go out.
  leakage-inductance: 0.3 H
  parallel-capacitor: 68 pF
  commutation-inductor: 3.9 mH
lamp:
  voltage: 700 V          # rms, at rated current
  current: 6 mA           # rms; the controller regulates to this
  strike-voltage: 1500 V  # peak
controller:
  supply-configuration: high-voltage
  frequency: 44.8 kHz
  fault-capacitor: 100 nF
  over-voltage: 1930 V    # peak, where the divider gives VFB 2.52 V
