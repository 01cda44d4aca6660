format: 1
name: MODE held between 1 and 3 V disables the open-lamp trip, until it is let go
board: ucc3973
set: {controller.mode-capacitor: 1 uF}
duration: 450 ms
steps:
  - {at: 200 ms, pin: {mode: 2.7 V}}
  - {at: 220 ms, fault: lamp-open}
  - {at: 300 ms, pin: {mode: 1.2 V}}
  - {at: 400.3 ms, pin: {mode: high}}
expect:
  - {signal: lamp.current, from: 150 ms, to: 220 ms, min: 4.9 mA, max: 5.1 mA}
  - {signal: tank.voltage-peak, from: 225 ms, to: 400 ms, min: 11.5 V, max: 15.5 V}
  - {event: fault, fault: open-lamp, from: 400 ms, to: 404 ms, count: 1}
  - {event: output-disabled, to: 400 ms, absent: true}
