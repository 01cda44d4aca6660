format: 1
name: One of two lamps breaks while dimmed, and the other is not left to carry its share
board: ucc3973-monitor
set: {controller.mode-capacitor: 1 uF, brightness: 23 %}
duration: 350 ms
steps:
  - {at: 251.3 ms, fault: lamp-open, lamp: 1}
expect:
  - {signal: lamp.light, lamp: 2, from: 180 ms, to: 250 ms, min: 20.7 %, max: 25.3 %}
  - {event: fault, fault: open-lamp, from: 251 ms, to: 290 ms}
  - {signal: lamp.current, lamp: 2, from: 300 ms, max: 10 uA}
