# Example: a Ku-band earth station.
# Shows a dish's regions on and off its axis, and the safe distance for the public and for workers.
layout: exhibit
rules: fcc
lab: _lab.yaml

device:
  name: Ku-band earth station
  model: EX-KU12
  manufacturer: Example Devices Ltd
  description: A 1.2 m offset dish on a roof that only trained staff can reach.

report:
  number: EX-2026-013
  revision: A
  tested_by: Test engineer
  reviewed_by: Lab manager
  test_date: 2026-04-20

population: both
separation: 30 m                 # the nearest that anyone can come to the dish, in its beam

radios:
  - name: Uplink
    frequency: 14.0-14.5 GHz
    power: 8 W
    cable_loss: 0.5 dB
    gain: 43.2 dBi
    dish: {diameter: 1.2 m, feed_diameter: 12 cm}

notes:
  - The transmitter is switched off before anyone works on the feed or the reflector.
