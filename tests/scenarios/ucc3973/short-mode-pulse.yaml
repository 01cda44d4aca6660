format: 1
name: A low on MODE between two ticks discharges it
board: ucc3973
set: {controller.mode-capacitor: 1 uF}
duration: 320 ms
steps:
  - {at: 200.62 ms, pin: {mode: low}}
  - {at: 200.65 ms, pin: {mode: high}}
expect:
  - {signal: lamp.current, from: 204 ms, to: 249 ms, max: 10 uA}
  - {event: output-enabled, from: 250 ms, to: 254 ms, count: 1}
  - {state: running}
