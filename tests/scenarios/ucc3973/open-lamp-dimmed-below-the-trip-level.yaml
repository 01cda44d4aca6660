format: 1
name: An open lamp is found in the shortest bursts, though the tank cannot reach the trip level
board: boards/five-volt-royer.yml
set: {brightness: 1 %}
duration: 1.5 s
steps:
  - {at: 400 ms, fault: lamp-open}
expect:
  - {state: running, from: 200 ms, to: 400 ms}
  - {state: fault, fault: open-lamp}
