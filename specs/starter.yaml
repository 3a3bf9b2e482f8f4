# A device spec for rfreport. Replace the example values, then run:
#   rfreport edit THIS-FILE      to fill it in in a browser
#   rfreport check THIS-FILE     to see the verdict
#   rfreport build THIS-FILE     to write the report
# Only device.name, separation and radios are required. Give every value its unit.
# A line that starts with # is ignored: remove the # to use it.

layout: section-5                # section-5, test-13 or exhibit
detail: brief                    # or full, with all the working and the margins
rules: [fcc]                     # any of: fcc (or fcc-v06), ised-6 (or ised-5), eu, uk, au, jp

device:
  name: Example device
  model: EX-1
  # manufacturer: Example Devices Ltd
  # fcc_id: EXAMPLE-EX1
  # ic: 00000-EX1
  # description: What it is, and how it is used.

# report:                        # all printed as typed
#   number: EX-2026-000
#   tested_by: Test engineer
#   test_date: 2026-03-02 to 2026-03-06

# lab: {name: Example Test Lab, address: 1 Example Road, paper: letter}

# The smallest distance from an antenna to a person. Under 20 cm the device is portable.
# "auto" steps outward from 20 cm, 1 cm at a time, until the device passes.
separation: 20 cm
# body: limb                     # head-body (default), limb or implant
# population: occupational       # general (default) or occupational

radios:
  - name: Wi-Fi
    frequency: 2412-2462 MHz     # one value, a range, or a list; the worst frequency is found
    power: 16 dBm                # conducted, during a burst; or give eirp or erp instead
    tune_up: 1 dB                # the upper tolerance, added to the power
    gain: 2 dBi
    # cable_loss: 0.5 dB
    # duty_cycle: 50 %           # the highest that the radio itself allows; default 100 %
    # antenna: PCB trace
    # module: {name: Example WB-2, fcc_id: EXAMPLE-WB2}

  - name: BLE
    frequency: 2402-2480 MHz
    power: 4 dBm
    gain: 2 dBi

  # - name: Cellular
  #   gain: 1.5 dBi
  #   modes:                     # never on together; each takes the radio's other keys
  #     - {name: LTE 2, band: LTE 2, power: 23 dBm}
  #     - {name: LTE 13, band: LTE 13, power: 23 dBm}

# Which radios can be on together. Left out, all of them are taken to be.
# simultaneous: none             # they never are; or list the groups:
# simultaneous:
#   - [[Wi-Fi, BLE], Cellular]   # Wi-Fi or BLE, together with Cellular

# notes:
#   - A paragraph to print in the report.
