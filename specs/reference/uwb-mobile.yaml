# Example: an ultra-wideband radar used 20 cm or more from people.
# Shows a band that spans several rows of a limit table: the strictest row is found for you.
layout: test-13
detail: brief
rules: [fcc, ised-5]             # Issue 5 regenerates an older report; a new filing takes ised-6

device:
  name: UWB radar
  model: EX-UWB2
  manufacturer: Example Devices Ltd
  fcc_id: EXAMPLE-UWB2
  ic: 00000-UWB2
  description: A cart-mounted radar that locates buried pipes and cables.

report:
  number: EX-2026-002
  tested_by: Test engineer
  test_date: 2026-01-19 to 2026-01-21

separation: 20 cm                # from 20 cm up, a device is mobile

radios:
  - name: UWB
    frequency: 40-3440 MHz
    eirp: 0 dBm
    antenna: Integral shielded bow-tie

notes:
  - The EIRP is an upper bound for the device, not a measured value.
