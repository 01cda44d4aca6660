format: 1
name: Shorted turns in the secondary stop the inverter
board: ucc3973-monitor
set: {controller.mode-capacitor: 1 uF}
duration: 300 ms
steps:
  - {at: 200 ms, fault: shorted-turns, share: 3 %}
expect:
  - {event: fault, from: 200 ms, to: 280 ms}
  - {signal: input.current, from: 285 ms, max: 1 mA}
