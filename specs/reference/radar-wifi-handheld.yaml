# Example: a hand-held ground-penetrating radar with a Wi-Fi module.
# Shows the limb factor, the SAR exemptions of the FCC and ISED, and a figure.
layout: test-13
detail: brief
rules: [fcc, ised-5]             # Issue 5 regenerates an older report; a new filing takes ised-6

device:
  name: Hand-held radar
  model: EX-GPR1
  manufacturer: Example Devices Ltd
  fcc_id: EXAMPLE-GPR1
  ic: 00000-GPR1
  description: A scanner that is rolled over concrete by hand, and streams its image over Wi-Fi.

report:
  number: EX-2026-001
  tested_by: Test engineer
  test_date: 2026-01-12 to 2026-01-16

separation: 29 mm                # from the nearest antenna to the hand
body: limb                       # only the hand and wrist come this close

radios:
  - name: GPR
    frequency: 320-3500 MHz
    eirp: -2.2 dBm               # measured radiated: the antenna has no port
    antenna: Integral, facing the ground

  - name: Wi-Fi 5 GHz
    frequency: 5180-5825 MHz
    power: 15 dBm                # the highest that the firmware sets
    gain: 2.8 dBi
    antenna: Flexible dipole, inside the housing
    module: {name: Example WM-5, fcc_id: EXAMPLE-WM5, ic: 00000-WM5}

simultaneous:
  - [GPR, Wi-Fi 5 GHz]

figures:
  - file: radar-wifi-handheld.svg
    caption: Side view, with the distance from the Wi-Fi antenna to the hand grip

notes:
  - The module's 2.4 GHz band is switched off in firmware.
