# Example: a phone whose SAR has been measured.
# Shows scaling to the rated power, a sum for each test position, and SPLSR where a sum is over 1.
layout: section-5
rules: fcc-v06
lab: _lab.yaml

device:
  name: Mobile phone
  model: EX-PH4
  manufacturer: Example Devices Ltd
  fcc_id: EXAMPLE-PH4
  description: A phone with its cellular antenna at the bottom and its Wi-Fi antenna at the top.

report:
  number: EX-2026-014
  revision: A
  tested_by: Test engineer
  reviewed_by: Lab manager
  test_date: 2026-04-27 to 2026-04-30

radios:
  - name: LTE
    band: LTE 2
    tested_power: 23.4 dBm
    rated_power: 24 dBm            # the top of the tune-up range
    modes:
      - {name: Head, position: Head, separation: 0 mm, evaluated: 0.52 W/kg, drift: -0.05 dB}
      - name: Body
        position: Body
        separation: 10 mm
        evaluated: 0.98 W/kg
        drift: 0.08 dB
        sar_peak: [-12 mm, -62 mm, -2 mm]

  - name: Wi-Fi
    frequency: 2412-2462 MHz
    tested_power: 17.6 dBm
    rated_power: 18 dBm
    tested_duty: 97.5 %            # scaled to 100 %
    modes:
      - {name: Head, position: Head, separation: 0 mm, evaluated: 0.61 W/kg}
      - name: Body
        position: Body
        separation: 10 mm
        evaluated: 0.55 W/kg
        sar_peak: [21 mm, 54 mm, -1 mm]
