# Example: a counter-top terminal with four radios.
# Shows power density for co-located radios, in two groups.
layout: section-5
detail: brief
rules: [fcc-v06, ised-5]         # the older editions; a new filing usually takes [fcc, ised-6]

device:
  name: Cellular terminal
  model: EX-CT3
  manufacturer: Example Devices Ltd
  fcc_id: EXAMPLE-CT3
  ic: 00000-CT3
  description: A counter-top terminal that reads contactless cards.

report:
  number: EX-2026-003
  tested_by: Test engineer
  test_date: 2026-02-02 to 2026-02-06

separation: 20 cm

radios:
  - name: Wi-Fi
    frequency: 2437 MHz          # the channel with the highest power
    power: 18.10 dBm
    gain: 1.25 dBi
    antenna: Chip antenna, shared with BT

  - name: BT
    frequency: 2402 MHz
    power: 10.79 dBm
    gain: 1.25 dBi
    antenna: Chip antenna, shared with Wi-Fi

  - name: Cellular
    frequency: 824.2 MHz
    power: 25.81 dBm
    gain: 2.29 dBi
    antenna: Internal inverted-F
    module: {name: Example CM-1, fcc_id: EXAMPLE-CM1, ic: 00000-CM1}

  - name: RFID
    frequency: 13.56 MHz
    eirp: -21.65 dBm             # radiated: a loop has no meaningful gain
    antenna: Printed loop

simultaneous:                    # each line is a set of radios that can be on together
  - [BT, Cellular, RFID]
  - [Wi-Fi, Cellular, RFID]

notes:
  - Wi-Fi and BT take turns on one antenna, so they are never on together.
