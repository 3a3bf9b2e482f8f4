"""The `inputs` of a results file."""

import hashlib
import json
from dataclasses import fields
from difflib import ndiff

import pytest
from PIL import Image

from rfreport.spec.device import Device, Source
from rfreport.spec.particulars import Lab
from tests.diff.devices import ble, modes, radios, wifi


def test_shape(results_of):
    cellular = {
        "name": "Cellular",
        "gain": "0 dBd",
        "module": {"fcc_id": "EXAMPLE-M1"},
        "modes": [
            {"name": "GPRS", "frequency": "824-849 MHz", "power": "1 W", "duty_cycle": "2/8"},
            {"name": "LTE", "band": "LTE 13", "power": "24 dBm", "separation": "0.3 m"},
        ],
    }
    inputs = results_of(radios=[cellular, ble()], simultaneous=[["Cellular", "BLE"]])["inputs"]
    assert inputs == {
        "device": {"name": "Example"},
        "lab": {"paper": "letter"},
        "layout": "section-5",
        "rules": ["fcc"],
        "population": "general",
        "separation_mm": 200,
        "body": "head-body",
        "radios": {
            "Cellular": {
                **{"tune_up_db": 0, "gain_dbi": 2.15, "cable_loss_db": 0},
                "module": {"fcc_id": "EXAMPLE-M1"},
                "modes": {
                    "GPRS": {
                        **{"frequency_mhz": [[824, 849]], "power_dbm": 30},
                        "duty_cycle_percent": 25,
                    },
                    "LTE": {
                        **{"band": 13, "frequency_mhz": [[777, 787]], "power_dbm": 24},
                        **{"duty_cycle_percent": 100, "separation_mm": 300},
                    },
                },
            },
            "BLE": {
                **{"frequency_mhz": [[2402, 2480]], "power_dbm": 10, "tune_up_db": 0},
                **{"gain_dbi": 0, "cable_loss_db": 0, "duty_cycle_percent": 100},
            },
        },
        "simultaneous": [[["BLE"], ["Cellular"]]],
    }


@pytest.mark.parametrize(
    ("key", "one", "other"),
    [
        ("power", "100 mW", "20 dBm"),
        ("power", "0.001 W", "0 dBm"),
        ("separation", "20 cm", "200 mm"),
        ("separation", "0.29 m", "29 cm"),
        ("frequency", "2.412-2.462 GHz", "2412-2462 MHz"),
        ("frequency", ["5180 MHz", "2412 MHz"], ["2412 MHz", "5180 MHz"]),
        ("gain", "0 dBd", "2.15 dBi"),
        ("gain", "10 numeric", "10 dBi"),
        ("duty_cycle", "2.5 ms / 10 ms", "25 %"),
        ("duty_cycle", "100 %", None),
        ("tune_up", "0 dB", None),
    ],
)
def test_a_value_has_one_spelling(results_of, key, one, other):
    first, second = (results_of(radios=[wifi(**{key: each})])["inputs"] for each in (one, other))
    assert json.dumps(first) == json.dumps(second)


def test_radiated_and_evaluated_values(results_of):
    field = {"field_strength": "1 mV/m", "measured_at": "3 m", "power": None}
    known = {"evaluated": ["0.4 mW/g", "0.2 mW/cm2"], "duty_cycle": "20 s / 2000 s"}
    stored = results_of(radios=[wifi(**field), ble(**known)])["inputs"]["radios"]
    assert stored["Wi-Fi"]["field_strength_dbuv_m"] == 60
    assert stored["Wi-Fi"]["measured_at_mm"] == 3000
    assert stored["BLE"]["evaluated"] == {"fcc": {"sar_w_kg": 0.4, "density_w_m2": 2}}
    assert (stored["BLE"]["duty_cycle_percent"], stored["BLE"]["period_s"]) == (1, 2000)


def test_a_hair_under_an_edge_is_kept(results_of):
    assert results_of(separation="199.9999 mm")["inputs"]["separation_mm"] == 199.9999


def test_pictures_are_digests_and_no_path_is_kept(results_of, tmp_path):
    Image.new("RGB", (4, 4)).save(tmp_path / "top.png")
    digest = hashlib.sha256((tmp_path / "top.png").read_bytes()).hexdigest()
    figures = [{"file": "top.png", "caption": "Top"}]
    inputs = results_of(figures=figures, lab={"logo": "top.png"})["inputs"]
    assert inputs["figures"] == [{"sha256": digest, "caption": "Top"}]
    assert inputs["lab"]["logo_sha256"] == digest
    assert "top.png" not in json.dumps(inputs)


def test_one_gain_is_one_line_however_many_modes(results_of):
    many = [*modes(20), {"name": "Own antenna", "gain": "5 dBi"}]
    old, new = (
        json.dumps(results_of(**radios(wifi(gain=gain, modes=many)))["inputs"], indent=0)
        for gain in ("2 dBi", "3 dBi")
    )
    changed = [line for line in ndiff(old.split("\n"), new.split("\n")) if line[0] in "+-"]
    assert changed == ['- "gain_dbi": 2.0,', '+ "gain_dbi": 3.0,']


def test_no_field_of_a_device_is_forgotten():
    """A field that is added to the device must be added to export/inputs.py, and then here."""
    stored = {
        Device: "name model manufacturer fcc_id ic description layout charts rules report lab "
        "separation population body radios simultaneous antenna_spacing options figures notes "
        "applicant applicant_address manufacturer_address brand variants variant_differences "
        "hardware_version software_version pmn hvin fvin hmn detail separation_given reflection",
        Source: "radio mode bands cellular power radiated tune_up gain mimo cable_loss duty_cycle "
        "evaluated separation body methods module antenna note technology measured_power "
        "power_source gain_source duty_basis scaling hand_held position sar_peak fields charger "
        "coil dish reflection rules population separation_given",
        Lab: "name address logo paper word_template accreditations notices",
    }
    for kind, names in stored.items():
        assert {field.name for field in fields(kind) if field.compare} == set(names.split())
