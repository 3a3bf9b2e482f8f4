"""What `rfreport diff` says about two specs."""

import pytest
from PIL import Image

from tests.diff.devices import ble, lora, modes, radios, wifi


def test_a_gain_moves_figures_but_no_verdict(diff_specs):
    found = diff_specs({}, radios(wifi(gain="3 dBi")))
    assert found.code == 1
    assert found.out.splitlines()[:2] == [
        "Verdict unchanged: pass",
        "Smallest margin: fcc 18.01 -> 17.01 dB",
    ]
    assert found.section("Inputs changed") == ["Wi-Fi, gain: 2 -> 3 dBi"]
    # 100 mW over 5026.55 cm² is 0.01989 mW/cm².
    assert found.section("Figures moved")[1] == (
        "Wi-Fi 0.01580 -> 0.01989 mW/cm² 1 mW/cm² 0.01580 -> 0.01989 18.01 -> 17.01 dB"
    )
    assert "EIRP 79.43 -> 100 mW" in found.out
    assert "tool" not in found.out


def test_verdicts_come_first_then_inputs_then_figures(diff_specs):
    # 40 dBm EIRP is 1.989 mW/cm², 2.99 dB over.
    found = diff_specs(radios(wifi(), ble()), radios(wifi(power="38 dBm"), ble()))
    assert found.out.splitlines()[:4] == [
        "Verdict changed: pass -> exceeds-limit",
        "  fcc: pass -> exceeds-limit",
        "  Wi-Fi (fcc): pass -> exceeds-limit",
        "  BLE + Wi-Fi (fcc): pass -> exceeds-limit",
    ]
    assert found.out.index("Inputs changed") < found.out.index("Figures moved")
    assert "18.01 -> -2.99 dB" in found.out
    assert not any(line.startswith("BLE 0") for line in found.section("Figures moved"))


def test_a_verdict_that_changes_under_a_failing_device_is_still_first(diff_specs):
    old = radios(wifi(power="38 dBm"), ble(), simultaneous="none")
    new = radios(wifi(power="38 dBm"), ble(power="40 dBm"), simultaneous="none")
    assert diff_specs(old, new).out.splitlines()[:2] == [
        "Verdicts changed within the device, which is still exceeds-limit",
        "  BLE (fcc): pass -> exceeds-limit",
    ]


def test_reordering_is_no_change(diff_specs):
    twin = ble(name="Zigbee")  # ties with BLE as the worst alternative
    old = radios(
        *(wifi(modes=modes(3)), ble(), twin, lora()),
        rules=["fcc", "ised-6"],
        simultaneous=[[["BLE", "Zigbee"], "Wi-Fi"], ["LoRa", "Wi-Fi"]],
    )
    new = radios(
        *(lora(), twin, ble(), wifi(modes=modes(3)[::-1])),
        rules=["ised-6", "fcc"],
        simultaneous=[["Wi-Fi", "LoRa"], ["Wi-Fi", ["Zigbee", "BLE"]]],
    )
    found = diff_specs(old, new)
    assert (found.code, found.out) == (0, "No difference: still pass\n")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ({"separation": "20 cm"}, {"separation": "200 mm"}),
        (radios(wifi(power="20 dBm")), radios(wifi(power="0.1 W"))),
        (radios(wifi(power="17 dBm")), radios(wifi(power="50.1187 mW"))),
        (radios(wifi(power="16 dBm ± 1 dB")), radios(wifi(power="16 dBm", tune_up="1 dB"))),
        ({}, {"rules": "fcc", "population": "general", "simultaneous": "none", "format": 1}),
        ({"rules": "ised-6"}, {"rules": "ised-6", "options": {"ised_distance": "lower"}}),
        ({"method": "mpe"}, radios(wifi(method={"fcc": "mpe"}))),
        (
            radios(wifi(modes=modes(2))),
            radios(wifi(gain=None, modes=[mode | {"gain": "2 dBi"} for mode in modes(2)])),
        ),
    ],
)
def test_respelling_is_no_change(diff_specs, old, new):
    assert diff_specs(old, new).code == 0


def test_figures_get_the_digits_that_tell_them_apart(diff_specs):
    # 0.0003 dB more than 100 mW is 100.007 mW.
    found = diff_specs(radios(wifi(power="18 dBm")), radios(wifi(power="18.0003 dBm")))
    assert "EIRP 100 -> 100.01 mW" in found.out


def test_a_ratio_that_fails_never_reads_1(diff_specs):
    # The limit is reached at 5026.548 mW.
    over = {"name": "Wi-Fi", "frequency": "2412 MHz", "eirp": "5026.7 mW"}
    found = diff_specs({}, radios(over))
    assert "0.01580 -> 1.00003 18.01 -> -0.0001 dB" in found.section("Figures moved")[1]


def test_a_tiny_change_that_crosses_an_edge_is_shown(diff_specs):
    found = diff_specs({}, {"separation": "199.9999 mm"})
    assert found.section("Inputs changed") == ["separation: 200 -> 199.9999 mm"]
    assert "tool" not in found.out


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ({}, {"device": {"name": "Other"}}, ["device name: Example -> Other"]),
        ({}, {"device": {"name": "Example", "fcc_id": "EX-1"}}, ["FCC ID added: EX-1"]),
        (
            {"report": {"number": "1.10"}},
            {"report": {"number": "1.1"}},
            ["report number: 1.10 -> 1.1"],
        ),
        ({"lab": {"name": "A"}}, {}, ["lab name removed: A"]),
        ({}, {"layout": "exhibit"}, ["layout: section-5 -> exhibit"]),
        ({"notes": ["B"]}, {"notes": ["A", "B"]}, ["note added: A"]),
        ({}, {"population": "occupational"}, ["population: general -> occupational"]),
        ({}, {"separation": "auto"}, ["separation: 200 mm -> auto"]),
        ({}, {"rules": ["fcc", "ised-6"]}, ["rule set added: ised-6"]),
        (
            {"rules": ["fcc", "eu"], "method": "mpe"},
            {"method": "mpe"},
            ["rule set removed: eu"],
        ),
        ({}, {"method": "mpe-based"}, ["Wi-Fi, method under fcc added: mpe-based"]),
        ({}, radios(wifi(), ble()), ["radio added: BLE", "group added: BLE + Wi-Fi"]),
        (radios(wifi(), ble(), simultaneous="none"), {}, ["radio removed: BLE"]),
        (radios(wifi(modes=modes(2))), radios(wifi(modes=modes(3))), ["Wi-Fi, mode added: Mode 2"]),
        (
            radios(wifi(), ble(), lora(), simultaneous=[[["Wi-Fi", "BLE"], "LoRa"]]),
            radios(wifi(), ble(), lora(), simultaneous="none"),
            ["group removed: (BLE or Wi-Fi) + LoRa"],
        ),
        (
            radios(wifi(), ble()),
            radios(wifi(), ble(), simultaneous=[["Wi-Fi", "BLE"]]),
            ["all radios assumed to transmit together: yes -> no"],
        ),
        (
            radios(wifi(), ble(separation="25 cm"), lora()),
            radios(wifi(), ble(separation="25 cm"), lora(), separation="30 cm"),
            ["separation: 200 -> 300 mm"],
        ),
        ({}, radios(wifi(tune_up="1 dB")), ["Wi-Fi, tune-up: 0 -> 1 dB"]),
        (
            {},
            radios(wifi(frequency="2412-2472 MHz")),
            ["Wi-Fi, frequency: 2412-2462 -> 2412-2472 MHz"],
        ),
        (
            radios(wifi(power="50 mW")),
            radios(wifi(power="100 mW")),
            ["Wi-Fi, power: 16.990 dBm (50 mW) -> 20 dBm (100 mW)"],
        ),
        (
            radios(wifi(module={"ic": "1-A"}, modes=modes(2))),
            radios(wifi(module={"ic": "1-B"}, modes=modes(2))),
            ["Wi-Fi, module IC: 1-A -> 1-B"],
        ),
        (
            radios(wifi(note="A", modes=[{"name": "b", "note": "Own"}])),
            radios(wifi(modes=[{"name": "b", "note": "Own"}])),
            ["Wi-Fi, note removed: A"],
        ),
        (
            radios(wifi(evaluated="0.1 mW/cm2")),
            radios(wifi(evaluated="0.2 mW/cm2")),
            ["Wi-Fi, evaluated power density under fcc: 1 -> 2 W/m²"],
        ),
    ],
)
def test_each_changed_input_is_said_once(diff_specs, old, new, said):
    found = diff_specs(old, new)
    assert (found.code, found.section("Inputs changed")) == (1, said)
    assert "tool" not in found.out


def test_an_identifier_moves_no_figure(diff_specs):
    found = diff_specs({}, {"device": {"name": "Example", "model": "X"}})
    assert found.out.startswith("Verdict unchanged: pass; no figure moved\n")


def test_a_picture_is_compared_by_content(diff_specs, tmp_path):
    for name, colour in (("a", "red"), ("copy", "red"), ("b", "blue")):
        Image.new("RGB", (4, 4), colour).save(tmp_path / f"{name}.png")
    a, copy, b = ({"figures": [{"file": f"{n}.png", "caption": "Top"}]} for n in ("a", "copy", "b"))
    assert diff_specs(a, copy).code == 0
    assert diff_specs(a, b).section("Inputs changed")[0].startswith("figure (Top), file: ")


def test_an_added_radio_that_fails_is_among_the_verdicts(diff_specs):
    found = diff_specs({}, radios(wifi(), ble(power="40 dBm"), simultaneous="none"))
    assert "  BLE (fcc), added: exceeds-limit" in found.out.split("\n\n")[0].splitlines()


def test_sixty_modes_stay_short_and_the_worst_is_shown(diff_specs):
    found = diff_specs(radios(wifi(modes=modes(60))), radios(wifi(modes=modes(60), gain="32 dBi")))
    assert found.section("Inputs changed") == ["Wi-Fi, gain: 2 -> 32 dBi"]
    assert "  Wi-Fi, 60 modes (fcc): pass -> exceeds-limit" in found.out
    assert found.section("Figures moved")[1].startswith("Wi-Fi, Mode 59 ")
    assert "Wi-Fi: 57 more modes, none with a higher ratio" in found.out
    assert len(found.out.splitlines()) < 25


def test_a_long_name_is_whole_and_widens_no_other_row(diff_specs):
    name = "A radio with a very long name " * 5 + "indeed"
    old = radios(wifi(name=name), ble(), simultaneous="none")
    table = diff_specs(old, old | {"separation": "30 cm"}).out.partition("Figures moved")[2]
    assert [line.strip() for line in table.splitlines() if len(line) > 140] == [name]


def test_a_source_with_no_figure_leaves_no_margin(diff_specs):
    near = {"separation": "2 mm", "simultaneous": "none"}
    radar = wifi(name="Radar", frequency="100 MHz")  # too low and too near for any threshold
    found = diff_specs(
        radios(ble(power="0.5 mW"), **near), radios(ble(power="0.5 mW"), radar, **near)
    )
    assert "Verdict changed: pass -> evaluation-required" in found.out
    assert "Smallest margin: fcc 3.01 dB -> none" in found.out


def test_a_new_caution_is_listed(diff_specs):
    lte = {"name": "LTE", "band": "LTE 4", "power": "24 dBm"}  # capped at 30 dBm EIRP
    found = diff_specs(radios(lte | {"gain": "5 dBi"}), radios(lte | {"gain": "7 dBi"}))
    [warning] = found.section("Warnings")
    assert warning.startswith("warning added: ")
    assert "1.00 dB over the cap" in warning
