format: 1
name: Ignition sweeps down from 2.4 times the frequency and hands over to the phase
board: uba2074
duration: 400 ms
expect:
  - {signal: frequency, from: 7 ms, to: 8 ms, min: 104 kHz, max: 108 kHz}
  - {signal: phase, from: 15 ms, to: 40 ms, min: 179 °}
  - {signal: lamp.current, max: 6.6 mA}
  - {signal: lamp.current, from: 300 ms, min: 5.88 mA, max: 6.12 mA}
  - {signal: frequency, from: 300 ms, min: 44.7 kHz, max: 44.9 kHz}
  - {event: warning, absent: true}
