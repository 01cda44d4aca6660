format: 1
name: Dimming by current down to a fifth takes no lamp for lost
board: ucc3973-monitor
set: {controller.mode-capacitor: 1 uF, controller.dimming: analog}
duration: 500 ms
steps:
  - {at: 200 ms, ramp: {brightness: 20 %}, over: 70 ms}
  - {at: 400 ms, brightness: 100 %}
expect:
  - {event: fault, absent: true}
  - {signal: lamp.current, lamp: 1, from: 330 ms, to: 400 ms, min: 0.6 mA, max: 2.2 mA}
  - {signal: lamp.current, lamp: 2, from: 460 ms, min: 5.8 mA, max: 6.2 mA}
