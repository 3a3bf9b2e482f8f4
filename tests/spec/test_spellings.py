"""A spec as first typed means the same as the manual's form of it."""

from dataclasses import replace

import pytest

import rfreport

HEAD = "device: {name: X}\nseparation: 20 cm\n"
RADIO = "name: A, frequency: 902-928 MHz, power: 17 dBm"
SPEC = f"{HEAD}radios: [{{{RADIO}}}]"
TWO = f"{HEAD}radios: [{{{RADIO}}}, {{name: B, frequency: 1 GHz, power: 1 W}}]\n"


def radio(keys):
    return f"{HEAD}radios: [{{name: A, {keys}}}]"


@pytest.fixture
def read(write_spec):
    return lambda text: rfreport.load(write_spec(text))


@pytest.mark.parametrize(
    ("typed", "clean"),
    [
        ("tx_power: 17 dBm", "power: 17 dBm"),
        ("power_dbm: 17±1", "power: 17 dBm, tune_up: 1 dB"),
        ("Max Output Power (mW): 50", "power: 50 mW"),
        ("power_dbm: [17, 18], gain_dbi: [2, 3]", "power: [17 dBm, 18 dBm], gain: [2 dBi, 3 dBi]"),
        ("power: 2, power_unit: W", "power: 2 W"),
        ("power: {value: 17, unit: dBm, tolerance: 1 dB}", "power: 17 dBm, tune_up: 1 dB"),
        ("power: {min: 14 dBm, typ: 16 dBm, max: 17 dBm}", "power: 17 dBm"),
        ("rated_power: 17 dBm", "power: 17 dBm"),
        ("power: 15~17 dBm", "power: 17 dBm"),
        ("power: 100 W PEP, loss: -0.3 dB", "power: 100 W, cable_loss: 0.3 dB"),
        ("conducted_power: 1 W, tune_up_power: 2 W", "power: 2 W, measured_power: 1 W"),
        ("eirp: 1 W, antenna: {type: PCB, gain: 3 dBi}", "eirp: 1 W, antenna: PCB, gain: 3 dBi"),
        ("power: 1 W, antenna: PCB 3 dBi", "power: 1 W, antenna: PCB 3 dBi, gain: 3 dBi"),
        ("power: 1 W, antenna_gain: 2.350 (3.71dBi)", "power: 1 W, gain: 2.35 numeric"),
        ("power: 1 W, gain: 3.71 dBi (2.350)", "power: 1 W, gain: 3.71 dBi"),
        ("field_strength: 86.9 dBµV/m @3m", "field_strength: 86.9 dBuV/m, measured_at: 3 m"),
        ("e.i.r.p.: 1 W, duty_percent: 0.5", "eirp: 1 W, duty_cycle: 0.5 %"),
        ("eirp: 1 W, fcc_id: Z", "eirp: 1 W, module: {fcc_id: Z}"),
        ("eirp: 1 W, modulation: FSK", "eirp: 1 W, note: 'Modulation: FSK.'"),
        ("modes: {b: {power: 1 W}}", "modes: [{name: b, power: 1 W}]"),
    ],
)
def test_a_radios_keys(read, typed, clean):
    found = read(radio(f"frequency: 915 MHz, {typed}"))
    assert found == read(radio(f"frequency: 915 MHz, {clean}"))
    assert not found.warnings


@pytest.mark.parametrize(
    ("typed", "clean"),
    [
        (f"product: X\ndistance_cm: 20\nradio: {{{RADIO}}}", SPEC),
        (f"device: {{name: X, min_distance_cm: 20, radios: [{{{RADIO}}}]}}", SPEC),
        (f"{HEAD}radios: {{A: {{freq_mhz: 902-928, power: 17 dBm}}}}", SPEC),
        (f"{HEAD}A: {{frequency: {{low: 902, high: 928, unit: MHz}}, power: 17 dBm}}", SPEC),
        (radio("freq_min_mhz: 902, freq_max_mhz: 928, power: 17 dBm"), SPEC),
        (f"{HEAD}technology: BLE\neirp: 1 mW", f"{HEAD}radios: [{{name: BLE, eirp: 1 mW}}]"),
        (radio("bands: {B2: {eirp: 1 W}}"), radio("modes: [{name: B2, band: 2, eirp: 1 W}]")),
        (f"{SPEC}\nmodel: M", SPEC.replace("name: X", "name: X, model: M")),
        (f"{SPEC}\nrevision: B", f"{SPEC}\nreport: {{revision: B}}"),
        (f"{SPEC}\nlab: Example Lab", f"{SPEC}\nlab: {{name: Example Lab}}"),
        (f"{SPEC}\nexposure: General Population / Uncontrolled", SPEC),
        (f"{SPEC}\npopulation: controlled", f"{SPEC}\npopulation: occupational"),
        (f"{SPEC}\nrules: FCC + ISED + CE", f"{SPEC}\nrules: [fcc, ised-6, eu]"),
        (f"{SPEC}\nstandard: RSS-102 Issue 5", f"{SPEC}\nrules: ised-5"),
        *(
            (f"{TWO}simultaneous: {group}", f"{TWO}simultaneous: [[A, B]]")
            for group in ("yes", "[A, B]", "[A + B]")
        ),
    ],
)
def test_a_specs_shapes(read, typed, clean):
    assert read(typed) == read(clean)


@pytest.mark.parametrize(
    "holder",
    ["exposure", "product", "gain", "model", "brand", "details", "_detail", "hand_held", "wifi"],
)
def test_a_holder_of_anchors_stays_one_whatever_its_name(read, holder):
    lent = f"{holder}: &lent {{power: 17 dBm, frequency: 902-928 MHz}}\n"
    assert read(lent + radio("<<: *lent")) == read(SPEC)


@pytest.mark.parametrize(
    ("keys", "error"),
    [
        ({"gain": "2.55"}, "gain: '2.55' has no unit; write '2.55 dBi', '2.55 dBd' or '2.55 num"),
        ({"power": "2"}, "power: '2' has no unit; write '2 dBm', '2 mW' or '2 W'"),
        ({"duty_cycle": "0"}, "'0' is not a plausible duty cycle"),
        ({"power": None, "tx_power": "17"}, ":7: tx_power: '17' has no unit"),
        ({"power": None, "power_dbm": "2 W"}, "power_dbm: '2 W' is not in dBm"),
        ({"gain": None, "antenna": "{gain: 2}"}, "antenna.gain: '2' has no unit"),
        ({"max_power": "20 dBm"}, "keep the one that gives the higher exposure"),
        ({"power": "{b: 1 W, g: 2 W}"}, "list 'modes', each with its own 'power'"),
        ({"average_power": "1 W"}, "over the burst or over time"),
        ({"mimo": "2x2"}, "list each chain's power"),
        ({"modes": "[a.csv]"}, "a mode is written as 'key: value' lines"),
        ({"layout": "exhibit"}, "is a key of a spec; check its indentation"),
    ],
)
def test_a_refusal_is_at_the_typed_key_with_its_remedy(radio_spec, errors_of, keys, error):
    [only] = errors_of(radio_spec(**keys))
    assert error in only


def test_indentation_is_not_blamed_for_an_unknown_key(radio_spec, errors_of):
    [only] = errors_of(radio_spec(colour="red"))
    assert "put it in 'note'" in only
    assert "indentation" not in only


@pytest.mark.parametrize(
    ("keys", "field", "taken"),
    [
        ({"gain": "4 (3 dBi)"}, "gain", (4,)),
        ({"gain": "10 dBi (2)"}, "gain", (10,)),
        ({"measured_power": "20 dBm", "tune_up": "1 dB"}, "tune_up", 10**0.3),
        ({"power": "[1 W, 1 W]", "measured_power": "[0.5 W, 1.2 W]"}, "tune_up", 1.2),
        ({"power": None, "gain": None, "eirp": "1 W", "measured_power": "2 W"}, "tune_up", 2),
        ({"note": "|\n      From the data sheet\n      tune_up: 2 dB"}, "tune_up", 10**0.2),
        ({"note": ">\n      From the data sheet\n      tune_up: 2 dB"}, "tune_up", 10**0.2),
        ({"power": None, "tune_up_power": "1 W", "tolerance": "1 dB"}, "tune_up", 10**0.1),
        ({"mimo": "correlated"}, "mimo", "correlated"),
    ],
)
def test_a_doubt_takes_the_higher_exposure(radio_spec, keys, field, taken):
    device = rfreport.load(radio_spec(**keys))
    assert [each.code for each in device.warnings] == ["doubtful-input"]
    assert getattr(device.sources[0], field) == pytest.approx(taken)


def test_a_measured_power_within_tune_up_changes_nothing(radio_spec, source_of):
    device = rfreport.load(radio_spec(tune_up="1 dB", measured_power="18 dBm"))
    assert not device.warnings
    assert replace(device.sources[0], measured_power=()) == source_of(tune_up="1 dB")


def test_a_radios_inline_tolerance_holds_unless_a_mode_has_its_own(read):
    modes = (
        "[{name: a, power: 1 W}, {name: b, power: 30±1 dBm}, {name: c, eirp: 1 W, tune_up: 0 dB}]"
    )
    device = read(radio(f"frequency: 1 GHz, power: 34±2 dBm, modes: {modes}"))
    assert [each.tune_up for each in device.sources] == pytest.approx([10**0.2, 10**0.1, 1])
