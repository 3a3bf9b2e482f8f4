device: {name: Example tag}
separation: 20 cm
radios:
  - {name: BLE, frequency: 2440 MHz, power: 0 dBm, gain: 0 dBi}
