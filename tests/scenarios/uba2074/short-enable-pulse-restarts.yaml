format: 1
name: A low on EN between two ticks starts the sweep again (UBA2074, 7.4)
board: uba2074
duration: 550 ms
steps:
  - {at: 300.62 ms, pin: {en: low}}
  - {at: 300.64 ms, pin: {en: high}}
expect:
  - {signal: frequency, from: 305 ms, to: 306 ms, min: 100 kHz}
  - {signal: lamp.current, from: 500 ms, min: 5.88 mA, max: 6.12 mA}
