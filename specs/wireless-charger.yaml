# Example: a 15 W charging pad with a Bluetooth radio.
# Shows measured E and H fields from a table, the FCC's conditions for chargers, and sums of both.
layout: exhibit
rules: [fcc, ised-6, eu]
lab: _lab.yaml

device:
  name: Wireless charging pad
  model: EX-QI15
  manufacturer: Example Devices Ltd
  fcc_id: EXAMPLE-QI15
  ic: 00000-QI15
  description: A desk-top pad with one coil, and Bluetooth for its settings.

report:
  number: EX-2026-012
  revision: A
  tested_by: Test engineer
  reviewed_by: Lab manager
  test_date: 2026-04-13 to 2026-04-14

separation: 20 cm

radios:
  - name: Charger
    frequency: 110-205 kHz
    charger: {power: 15 W, contact: yes}
    fields: wireless-charger-fields.csv     # as the lab laid it out; a list would do too

  - name: BLE
    frequency: 2402-2480 MHz
    power: 4 dBm
    tune_up: 1 dB
    gain: 1.5 dBi
    antenna: PCB trace
