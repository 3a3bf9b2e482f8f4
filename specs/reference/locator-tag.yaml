# Example: a tag worn on the body, with Bluetooth and ultra-wideband.
# Shows the SAR test exclusion of KDB 447498 v06, added to a power density above 6 GHz.
layout: section-5
detail: brief
rules: fcc-v06

device:
  name: Locator tag
  model: EX-TAG5
  manufacturer: Example Devices Ltd
  fcc_id: EXAMPLE-TAG5
  description: A coin-cell tag that is carried in a pocket or on a lanyard.

report:
  number: EX-2026-005
  tested_by: Test engineer
  test_date: 2026-02-16

separation: 5 mm

radios:
  - name: BLE
    frequency: 2402-2480 MHz
    power: 2.6 dBm               # the exclusion uses conducted power, so no gain is needed
    antenna: PCB trace

  - name: UWB
    frequency: 7987.2 MHz        # channel 9
    power: -6.5 dBm
    gain: 2.08 dBi
    antenna: Chip antenna

simultaneous:
  - [BLE, UWB]

notes:
  - Each power is the highest that the manufacturer declares, with its tolerance included.
