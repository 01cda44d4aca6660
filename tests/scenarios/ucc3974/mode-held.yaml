format: 1
name: MODE held between 1 and 3 V from power-up ignores an open lamp, and DIM too
board: ucc3974
set: {controller.mode-capacitor: 220 nF}
duration: 400 ms
steps:
  - {at: 0 s, pin: {mode: 1.9 V, dim: 0 V}}
  - {at: 250 ms, fault: lamp-open, lamp: 2}
expect:
  - {signal: lamp.light, lamp: 1, from: 200 ms, min: 97 %}
  - {event: blanking-ended, absent: true}
  - {state: running}
