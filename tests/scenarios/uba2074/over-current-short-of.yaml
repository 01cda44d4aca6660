# With a tenth of its leakage, the tank resonates at the third harmonic. The supply limit is out of the way.
format: 1
name: Just short of over-current, the bridge runs on
board: uba2074
set: {controller.fault-capacitor: 20 nF, controller.current-limit: 50 A}
duration: 550 ms
steps:
  - {at: 300 ms, fault: part-drifted, part: leakage-inductance, by: -87 %}
expect:
  - {event: fault, absent: true}
  - {state: running, warning: none}
