"""`from:` takes a radio from a shared file."""

import pytest

import rfreport
from rfreport.spec.references import named_files

MODEM = """\
name: Modem
module: {name: M-1, fcc_id: 2AXYZ-M1}
gain: 0 dBi
tolerance: 1 dB
modes:
  - {band: LTE 2, power: 100 mW, gain: -3 dBi}
  - {band: LTE 13, power: 200 mW}
"""


@pytest.fixture
def host(write_spec):
    def write(text=MODEM, **own):
        write_spec(text, file="parts/modem.yaml")
        return write_spec(radios=[{"from": "parts/modem.yaml"} | own])

    return write


def test_the_radio_has_the_files_keys(host):
    [radio] = rfreport.load(host()).radios
    assert (radio.name, radio.module.fcc_id) == ("Modem", "2AXYZ-M1")
    assert [source.mode for source in radio.sources] == ["LTE 2", "LTE 13"]
    assert [source.gain[0] for source in radio.sources] == pytest.approx([10**-0.3, 1])


def test_the_hosts_keys_win_over_the_files_and_its_modes(host):
    [radio] = rfreport.load(host(name="WWAN", gain="10 dBi", module={"ic": "1-M1"})).radios
    assert (radio.name, radio.module.fcc_id, radio.module.ic) == ("WWAN", "2AXYZ-M1", "1-M1")
    assert [(s.mode, s.power[0].magnitude, s.gain) for s in radio.sources] == [
        ("LTE 2", 100, (10,)),
        ("LTE 13", 200, (10,)),
    ]
    assert [source.tune_up for source in radio.sources] == pytest.approx([10**0.1] * 2)


def test_the_hosts_own_modes_keep_their_keys(host):
    modes = [{"band": "LTE 5", "power": "1 W", "gain": "10 dBi"}]
    [source] = rfreport.load(host(gain="1 dBi", modes=modes)).sources
    assert (source.mode, source.gain) == ("LTE 5", (10,))


@pytest.mark.parametrize(
    "array",
    ["power: 2 W\ngain: [1 dBi, 1 dBi]", "power: [1 W, 1 W]\ngain: 4 dBi\nmimo: directional"],
)
def test_the_hosts_gain_is_that_of_each_antenna_of_the_modules_array(host, array):
    result = rfreport.evaluate(rfreport.load(host(f"technology: BLE\n{array}", gain="10 dBi")))
    assert result.assessments[0].sources[0].chain.gain == pytest.approx(20)


def test_the_hosts_eirp_leaves_the_modules_conducted_power(host):
    [source] = rfreport.load(host("technology: BLE\npower: 30±1 dBm", eirp="1 mW")).sources
    assert (source.power[0].magnitude, source.radiated.value.magnitude) == (1000, 1)
    assert source.tune_up == pytest.approx(10**0.1)


@pytest.mark.parametrize("level", ["eirp: 1 W", "modes: [{name: a, eirp: 1 W}]"])
def test_a_radiated_figure_cannot_take_another_antenna(host, errors_of, level):
    [only] = errors_of(host(f"technology: BLE\n{level}\ngain: 0 dBi", gain="10 dBi"))
    assert "already holds its own antenna" in only


def test_paths_start_at_the_file_that_holds_them_and_all_are_followed(host, write_spec):
    table = write_spec("Mode,Frequency (MHz),Power (mW)\nA,915,50\n", file="parts/base/a.csv")
    base = write_spec("power_table: a.csv", file="parts/base/base.yaml")
    spec = host("from: base/base.yaml\nname: LoRa", gain="10 dBi")
    device = rfreport.load(spec)
    files = (spec.parent / "parts/modem.yaml", base, table)
    assert (device.sources[0].power[0].magnitude, device.sources[0].gain) == (50, (10,))
    assert device.files == (spec, *files)
    assert (named_files(spec).all, named_files(spec).included) == (files, files[:2])


@pytest.mark.parametrize(
    ("module", "error"),
    [
        ("technology: BLE\npower: 17", "modem.yaml:2: power: '17' has no unit"),
        ("power: [", "modem.yaml:"),
        ("", "is not one radio's keys"),
        ("from: other.yaml", "modem.yaml:1: from: there is no file 'other.yaml'"),
        ("from: ../parts/modem.yaml", "device.yaml -> modem.yaml -> modem.yaml"),
        ("from: ../device.yaml", "device.yaml -> modem.yaml -> device.yaml"),
    ],
)
def test_an_error_names_the_file_that_holds_the_fault(host, errors_of, module, error):
    spec = host(module)
    [only] = errors_of(spec)
    assert error in only
    assert spec.parent / "parts/modem.yaml" in named_files(spec).all


def test_a_known_exposure_does_not_follow_the_module_to_another_antenna(host, errors_of):
    module = "technology: BLE\npower: 1 W\ngain: 0 dBi\nevaluated: 0.2 mW/cm2"
    [error] = errors_of(host(module, gain="12 dBi"))
    assert "found with its own antenna" in error
    assert rfreport.load(host(module, gain="0 dBi")).sources[0].evaluated


@pytest.mark.parametrize(
    ("key", "value", "taken"),
    [
        ("separation", "50 cm", "200"),
        ("population", "occupational", "None"),
        ("body", "limb", "head-body"),
    ],
)
@pytest.mark.parametrize("place", ["{}", "modes: [{{name: a, {}}}]"])
def test_the_file_cannot_say_that_the_host_is_used_more_mildly(host, key, value, taken, place):
    module = "technology: BLE\npower: 1 W\ngain: 0 dBi\n" + place.format(f"{key}: {value}")
    device = rfreport.load(host(module))
    assert str(getattr(device.sources[0], key)).startswith(taken)
    assert [each.code for each in device.warnings] == ["doubtful-input"]
    assert not rfreport.load(host(module, **{key: value})).warnings


def test_the_file_may_say_that_it_is_nearer(host):
    device = rfreport.load(host("technology: BLE\neirp: 1 mW\nseparation: 5 mm"))
    assert (device.sources[0].separation.m_as("mm"), device.warnings) == (5, ())
