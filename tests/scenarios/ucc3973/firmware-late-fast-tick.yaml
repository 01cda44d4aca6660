format: 1
name: Late firmware is reported at a fast tick too, and still regulates
board: ucc3973
set: {controller.mode-capacitor: 1 uF, controller.tick: 250 us, controller.interpreter-unit: 5 ns}
duration: 300 ms
steps:
  - {at: 200 ms, fault: firmware-late, by: 300 us}
expect:
  - {violation: missed-tick, from: 200 ms}
  - {signal: lamp.current, from: 150 ms, to: 300 ms, min: 4.9 mA, max: 5.1 mA}
  - {state: running}
