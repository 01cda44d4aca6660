# Equations 9 and 10 give 81.9 kHz down to 67.7 kHz, and the sweep takes 0.14 kHz a millisecond from about 4 ms on.
format: 1
name: ROSC, COSC and RANGE give the range
board: ucc3976
set: {controller.rosc: 17.4 kohm, controller.cosc: 820 pF, controller.range: 215 kohm}
duration: 400 ms
expect:
  - {signal: frequency, from: 8 ms, to: 9 ms, min: 80.5 kHz, max: 81.9 kHz}
  - {signal: lamp.current, from: 300 ms, min: 4.9 mA, max: 5.1 mA}
