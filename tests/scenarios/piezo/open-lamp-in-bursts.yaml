format: 1
name: Bursts on OPEN/SD do not clear an open-lamp fault, and a longer shutdown does
board: ucc3976
duration: 1.2 s
steps:
  - {at: 0 s, pin: {open-sd: {frequency: 124.7 Hz, duty: 70 %}}}
  - {at: 300 ms, fault: lamp-open, for: 600 ms}
  - {at: 950 ms, pin: {open-sd: high}}
  - {at: 1 s, pin: {open-sd: low}}
expect:
  - {event: retry, count: 7}
  - {state: fault, fault: open-lamp, from: 850 ms, to: 950 ms}
  - {signal: lamp.current, from: 1.17 s, min: 4.9 mA, max: 5.1 mA}
