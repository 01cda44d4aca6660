format: 1
name: Late firmware is reported, and still regulates
interpreter-only: Its delay is a slow interpreter's. At the native tick, that long a gap is a stall.
board: ucc3973
set: {controller.mode-capacitor: 1 uF}
duration: 300 ms
steps:
  - {at: 200 ms, fault: firmware-late, by: 1.2 ms}
expect:
  - {violation: missed-tick, from: 200 ms}
  - {signal: lamp.current, from: 150 ms, to: 300 ms, min: 4.9 mA, max: 5.1 mA}
  - {state: running}
