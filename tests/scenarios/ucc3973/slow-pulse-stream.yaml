# The mean is 1.65 V, which asks for 48.2 %.
format: 1
name: A pulse stream at a divisor of the tick rate is averaged too
board: ucc3973
set: {controller.mode-capacitor: 1 uF, controller.dimming: analog}
duration: 700 ms
steps:
  - {at: 100 ms, pin: {dim: {frequency: 200.4 Hz, duty: 50 %}}}
expect:
  - {signal: lamp.current, from: 400 ms, min: 2.31 mA, max: 2.51 mA}
