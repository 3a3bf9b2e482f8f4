# Example: one asset tracker for six markets, built around a module that has its own file.
# `--rules jp` gives one regulator's report from it, and `--per-rules` one for each.
layout: exhibit
detail: brief
rules: [fcc, ised-6, eu, uk, au, jp]
lab: _lab.yaml

device:
  name: Worldwide asset tracker
  model: EX-WT6
  manufacturer: Example Devices Ltd
  fcc_id: EXAMPLE-WT6
  ic: 00000-WT6
  description: A tracker that is bolted to a shipping container.

report:
  number: EX-2026-009
  tested_by: Test engineer
  test_date: 2026-04-13 to 2026-04-17

separation: 25 cm

radios:
  - from: _tracker-modem.yaml    # its powers, bands and identifiers
    gain: 2 dBi
    antenna: Internal wideband monopole

  - name: LoRa
    tune_up: 1 dB
    gain: 1 dBi
    antenna: Ceramic chip
    modes:                       # each market has its own band and power
      - {name: US915, technology: LoRa US915, power: 21 dBm, rules: [fcc, ised-6]}
      - {name: EU868, technology: LoRa EU868, power: 13 dBm, rules: [eu, uk]}
      - {name: AU915, technology: LoRa AU915, power: 21 dBm, rules: au}
      - {name: AS923, frequency: 920.6-928 MHz, power: 12 dBm, rules: jp}

  - name: BLE                    # without `rules`, it is on in every market
    technology: BLE
    power: 4 dBm
    tune_up: 1 dB
    gain: 2 dBi
    antenna: PCB trace

simultaneous:
  - [Cellular, LoRa, BLE]
