# Example module file: one radio's keys, which a host takes with `from` and gives an antenna.
name: Cellular
module: {name: Example WM-2, fcc_id: EXAMPLE-WM2, ic: 00000-WM2}
power: 23 dBm
tune_up: 1 dB
modes:                           # each band is on only in the markets that it names
  - {band: LTE 1, rules: [eu, uk, au, jp]}
  - {band: LTE 2, rules: [fcc, ised-6]}
  - {band: LTE 3, rules: [eu, uk, au, jp]}
  - {band: LTE 4, rules: [fcc, ised-6]}
  - {band: LTE 8, rules: [eu, uk, au, jp]}
  - {band: LTE 12, rules: [fcc, ised-6]}
  - {band: LTE 13, rules: [fcc, ised-6]}
  - {band: LTE 19, rules: jp}
  - {band: LTE 20, rules: [eu, uk]}
  - {band: LTE 28, rules: [eu, uk, au, jp]}
