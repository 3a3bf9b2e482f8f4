# gateway.json is what release 1.0.0 wrote for this spec. Never write it again.
device: {name: Example gateway, model: GW-1, fcc_id: EXAMPLE-GW1}
report: {number: R-1, revision: A}
rules: [fcc, ised-6]
separation: 25 cm
notes: [An example.]
radios:
  - name: Wi-Fi
    gain: [2 dBi, 3 dBi]
    tune_up: 1 dB
    module: {fcc_id: EXAMPLE-M1}
    modes:
      - {name: 2.4 GHz, frequency: 2412-2462 MHz, power: [17 dBm, 17 dBm]}
      - {name: 5 GHz, frequency: 5180-5240 MHz, power: [15 dBm, 14 dBm], mimo: uncorrelated}
  - {name: LTE, band: LTE 13, power: 23 dBm, gain: 1 dBi, duty_cycle: 1 s / 10 s}
  - {name: Remote, frequency: 433.92 MHz, field_strength: 80 dBuV/m, measured_at: 3 m}
simultaneous: [[Wi-Fi, [LTE, Remote]]]
