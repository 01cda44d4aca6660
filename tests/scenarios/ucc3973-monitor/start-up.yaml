format: 1
name: Two unequal lamps both light at 0 °C, with a waveform that a panel allows
board: ucc3973-monitor
set: {temperature: 0 °C, supply: 11.3 V}
duration: 450 ms
expect:
  - {event: lamp-struck, count: 2}
  - {signal: lamp.current, lamp: 1, max: 7.5 mA}
  - {signal: lamp.current, lamp: 1, from: 350 ms, min: 5.8 mArms, max: 6.2 mArms}
  - {signal: lamp.current, lamp: 2, from: 350 ms, min: 5.8 mArms, max: 6.2 mArms}
  - {signal: lamp.crest-factor, lamp: 2, from: 350 ms, min: 1.2, max: 1.7}
  - {signal: lamp.unbalance, from: 350 ms, max: 10 %}
  - {signal: efficiency, from: 350 ms, min: 75 %, max: 90 %}
  - {state: running}
