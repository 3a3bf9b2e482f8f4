"""Each error has its file, line, key and remedy, and all come in one pass."""

import pytest

from rfreport import SpecError

WIFI = {"name": "Wi-Fi", "frequency": "2450 MHz", "power": "20 dBm"}
TWO = [WIFI, WIFI | {"name": "BLE"}]
HEAD = "device: {name: X}\nseparation: 20 cm\n"


def test_all_errors_come_in_one_pass_in_the_order_of_the_file(write_spec, errors_of):
    path = write_spec(
        """\
        device: {name: X, modle: Y}
        separation: 20
        method: sar-basd
        radios:
          - name: Wi-Fi
            frequncy: 2450 MHz
            power: 17 dBm
            Power: 18 dBm
          - {name: BLE, frequency: 2450 MHz}
        simultaneous:
          - [WiFi, BLE]
        """
    )
    assert errors_of(path) == [
        "device.yaml:1: device.modle: is not a key of the device; did you mean 'model'?",
        "device.yaml:2: separation: '20' has no unit; write '20 cm' or '20 mm'",
        "device.yaml:3: method: 'sar-basd' is not a method; did you mean 'sar-based'?",
        "device.yaml:6: frequncy: is not a key of a radio; did you mean 'frequency'?",
        "device.yaml:8: Power: given twice, on lines 7 and 8; "
        "begin another radio or mode with '- ', or else keep the one of higher exposure",
        "device.yaml:9: power: is missing for 'BLE'; "
        "give 'power', 'eirp', 'erp', 'field_strength', 'fields' or 'evaluated'",
        "device.yaml:11: simultaneous: 'WiFi' is not the name of a radio; did you mean 'Wi-Fi'?",
    ]


@pytest.mark.parametrize(
    ("keys", "error"),
    [
        ({"format": 2, "hologram": "yes"}, "upgrade rfreport"),
        ({"format": "one"}, "write 'format: 1'"),
        ({"rules": "ised-7"}, "is not a rule set"),
        ({"rules": ["fcc", "fcc-v06"]}, "may not mix 'fcc' and 'fcc-v06'"),
        ({"layout": "exibit"}, "is not a layout"),
        ({"device": {"fcc_id": "Y"}}, "device.name: is missing"),
        ({"separation": None}, "separation: is missing"),
        ({"separation": ["20 cm"]}, "takes one value, not a list"),
        ({"distance": "5 cm"}, "gives 'separation', as does 'separation' on line 3"),
        ({"population": "children"}, "use general"),
        ({"method": "low-power"}, "'low-power' is not a method of fcc"),
        ({"lab": "lab.txt"}, "is not the path of a .yaml file"),
        ({"lab": "_lab.yaml"}, "there is no file '_lab.yaml'"),
        ({"radios": []}, "add at least one radio"),
        ({"radios": [WIFI, dict(WIFI)]}, "is also the name of the radio on line 5"),
        ({"radios": TWO, "simultaneous": "some"}, "takes a list of groups, or 'none'"),
        ({"radios": TWO, "simultaneous": ["Wi-Fi"]}, "a list of groups, not of names"),
        ({"radios": TWO, "simultaneous": [["Wi-Fi"]]}, "needs two or more members"),
        ({"radios": TWO, "simultaneous": [[["Wi-Fi", "BLE"]]]}, "needs two or more members"),
        ({"radios": TWO, "simultaneous": [["BLE", [["Wi-Fi"]]]]}, "a member is a radio's name"),
        ({"radios": TWO, "simultaneous": [["BLE", "ble"]]}, "is in this group twice"),
        (
            {"rules": ["fcc", "eu"], "radios": [WIFI | {"evaluated": "1 W/kg"}]},
            "one SAR cannot serve fcc (1 g) and eu (10 g)",
        ),
    ],
)
def test_the_top_level(write_spec, errors_of, keys, error):
    [only] = errors_of(write_spec(**keys))
    assert error in only


@pytest.mark.parametrize(
    ("keys", "error"),
    [
        ({"frequency": None}, "frequency: is missing for 'Wi-Fi'"),
        ({"frequency": None, "band": "LTE 199"}, "is not a known cellular band"),
        ({"eirp": "1 W", "erp": "1 W"}, "erp: is given beside 'eirp'"),
        ({"field_strength": "94 dBuV/m"}, "add it as 'measured_at'"),
        ({"power": ["1 W"] * 3, "gain": ["1 dBi"] * 2}, "lists 2 antennas, but 'Wi-Fi' has 3"),
        ({"gain": ["1 dBi"] * 2, "mimo": "directional"}, "needs a single gain"),
        ({"evaluated": ["1 W/kg", "1.1 W/kg"]}, "one SAR and one power density at most"),
        ({"modes": [{"name": "a"}, {"name": "a"}]}, "is also the name of the mode"),
        ({"modes": [{"power": "1 W"}]}, "a mode needs it"),
    ],
)
def test_a_radio(write_spec, errors_of, keys, error):
    [only] = errors_of(write_spec(radios=[WIFI | keys]))
    assert error in only


@pytest.mark.parametrize(
    ("text", "line", "error"),
    [
        ("radios:\n\t- name: A", 4, "indented with a tab"),
        ("radios:\n  - name: A\n   power: 1 W", 5, "line it up"),
        ("notes: 'open\nradios: []", 3, "a quotation mark is never closed"),
        ("rules: [fcc\nradios: []", 3, "a [ list ] is not closed"),
        ("report: {title: A\nradios: []", 3, "a { block } is not closed"),
        ("notes: See: the manual", 3, "one colon too many"),
        ("notes: 'A' and B", 3, "text follows a closing quotation mark"),
        ("notes: @home", 3, "a value cannot begin with"),
        ("notes: *star", 3, "refers to no finished '&star'"),
        ("notes: &loop [*loop]", 3, "refers to no finished '&loop'"),
        ("notes: !python/object x", 3, "cannot begin with '!'"),
        ("radios:A\nnotes: B", 3, "add the colon, and a space after it"),
        ("```", 3, "a Markdown fence"),
        ("<<<<<<< HEAD\nnotes: B", 3, "merge conflict"),
        ("notes: A\x07", 3, "control character (U+0007)"),
        ("---\n" + HEAD, 3, "keep one device to a file"),
    ],
)
def test_yaml_syntax_in_plain_words(write_spec, errors_of, text, line, error):
    [only] = errors_of(write_spec(HEAD + text))
    assert only.startswith(f"device.yaml:{line}: ")
    assert error in only


@pytest.mark.parametrize("text", ["", "# nothing yet", "- a list", "plain words"])
def test_a_file_that_is_no_spec(write_spec, errors_of, text):
    assert "'rfreport new' writes one" in errors_of(write_spec(text))[0]


def test_an_error_in_the_lab_file_names_that_file(write_spec, errors_of):
    write_spec("name: Example Lab\npaper: a5", file="_lab.yaml")
    assert errors_of(write_spec(lab="_lab.yaml"))[0].startswith("_lab.yaml:2: paper: 'a5' is not")


def test_a_large_bare_tune_up_may_be_the_power(assess):
    radio = {"name": "A", "frequency": "2450 MHz", "eirp": "15 dBm", "tune_up": "18"}
    with pytest.raises(SpecError, match="if it is the tune-up power in dBm"):
        assess(radios=[radio])


def test_a_field_without_its_distance_is_an_error_beside_a_measured_power(write_spec, errors_of):
    radio = {"name": "A", "frequency": "433 MHz", "field_strength": "90 dBuV/m"}
    (error,) = errors_of(write_spec(radios=[radio | {"measured_power": "0 dBm"}]))
    assert "measured_at" in error
