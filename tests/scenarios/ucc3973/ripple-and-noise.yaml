format: 1
name: Ripple and noise on the supply and the dimming input neither flicker nor hide an open lamp
board: ucc3973
set: {controller.mode-capacitor: 1 uF, controller.dimming: analog}
duration: 520 ms
steps:
  - {at: 0 s, pin: {dim: 1.6 V}}
  - {at: 100 ms, ripple: {supply: 1.3 V, dim: 400 mV}, frequency: 199.3 Hz}
  - {at: 100 ms, noise: {supply: 60 mV, pin: {dim: 150 mV}}}
  - {at: 500 ms, fault: lamp-open}
expect:
  - {signal: supply.voltage, from: 150 ms, average: 0.1 ms, min: 11 V, max: 13 V}
  - {signal: lamp.light, from: 250 ms, to: 500 ms, average: 20.07 ms, min: 47.5 %, max: 52.5 %}
  - {event: fault, fault: open-lamp, from: 500 ms, to: 520 ms}
