# Example: a gateway with a 900 MHz radio beside Wi-Fi and Bluetooth.
# Shows a method named in the spec, and "one of these" inside a group.
layout: section-5
detail: brief
rules: fcc

device:
  name: Sub-GHz gateway
  model: EX-GW4
  manufacturer: Example Devices Ltd
  fcc_id: EXAMPLE-GW4
  description: A wall-mounted gateway that collects readings from wireless sensors.

report:
  number: EX-2026-004
  tested_by: Test engineer
  test_date: 2026-02-09 to 2026-02-11

separation: 200 mm
method: sar-based                # without this line, a mobile device is assessed by power density

radios:
  - name: Wi-Fi
    frequency: 2412-2462 MHz
    power: 17 dBm
    gain: 2 dBi
    antenna: PCB trace
    module: &combo {name: Example WB-2, fcc_id: EXAMPLE-WB2}

  - name: BLE
    frequency: 2402-2480 MHz
    power: 4 dBm
    gain: 2 dBi
    antenna: PCB trace
    module: *combo               # the same module as above

  - name: SRD
    frequency: 902.6-927.8 MHz
    power: 29 dBm
    gain: 2.98 dBi
    antenna: External whip

simultaneous:
  - [[Wi-Fi, BLE], SRD]          # Wi-Fi or BLE, together with SRD

notes:
  - Each power is the highest that the manufacturer declares, with its tolerance included.
