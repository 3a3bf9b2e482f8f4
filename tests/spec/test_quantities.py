"""Values as engineers type them. Each expected figure is worked by hand."""

import math

import pytest


def db(decibels):
    return 10 ** (decibels / 10)


@pytest.mark.parametrize(
    ("typed", "mhz"),
    [
        ("2412~2462MHz", [(2412, 2462)]),
        ("2412 – 2462 MHz", [(2412, 2462)]),
        ("2402 to 2480 MHz", [(2402, 2480)]),
        ("2.412GHz ~ 2.462GHz", [(2412, 2462)]),
        ("902 MHz - 0.928 GHz", [(902, 928)]),
        ("902,30 MHz", [(902.3, 902.3)]),
        ("2 480 ㎒", [(2480, 2480)]),
        ("2.4 Ghz", [(2400, 2400)]),
        ("915 mhz", [(915, 915)]),
        ("902.75MHz and 927.25MHz", [(902.75, 902.75), (927.25, 927.25)]),
        ("2412—2462 MHZ", [(2412, 2462)]),
        ("2412～2462 ＭＨｚ", [(2412, 2462)]),
        ("2412MHz TO 2462MHz", [(2412, 2462)]),
        ("2412−2462 (MHz)", [(2412, 2462)]),
        ("2412 ... 2462 MHz", [(2412, 2462)]),
        ("2,4-2,4835 GHz", [(2400, 2483.5)]),
        ("2,450 GHz", [(2450, 2450)]),
        ("2,402.5 MHz", [(2402.5, 2402.5)]),
        ("2\u202f480\u00a0MHz", [(2480, 2480)]),
        ("60 ㎓", [(60_000, 60_000)]),
        ("125 KHz", [(0.125, 0.125)]),
        ("915 megahertz", [(915, 915)]),
        ("between 2402 and 2480 MHz", [(2402, 2480)]),
        ("(2402 ~ 2480)MHz", [(2402, 2480)]),
        ("2402÷2480 MHz;", [(2402, 2480)]),
        ("2402─2480 MHz*", [(2402, 2480)]),
        ("2400-2483.5 MHz (2.4-2.4835 GHz)", [(2400, 2483.5)]),
        ("5180-5240MHz 5745-5825MHz", [(5180, 5240), (5745, 5825)]),
        ("915 ± 13 MHz", [(902, 928)]),
        ("2402/2440/2480 MHz", [(2402, 2402), (2440, 2440), (2480, 2480)]),
        ("5150-5250, 5725-5850 MHz", [(5150, 5250), (5725, 5850)]),
        ("[902,3 MHz, 2.4-2.5 GHz]", [(902.3, 902.3), (2400, 2500)]),
    ],
)
def test_frequency(source_of, typed, mhz):
    assert [band.mhz for band in source_of(frequency=typed).bands] == mhz


@pytest.mark.parametrize(
    ("typed", "milliwatts"),
    [
        ("17dBm", db(17)),
        ("+3.8 dBM", db(3.8)),
        ("−3.04 dBm", db(-3.04)),
        ("20,37 dBm", db(20.37)),
        ("16.00 (dBm)", db(16)),
        ("4.5 ㏈m", db(4.5)),
        ("12.0±1 dBm", db(13)),
        ("-17.0dBm +/- 3dB", db(-14)),
        ("50 mw", 50),
        (".02 W", 20),
        ("1.633 Watts", 1633),
        ("500 uW", 0.5),
        ("7.82 x 10-7 W", 0.000782),
        ("-10 dBW", 100),
        ("1 000 mW", 1000),
        ("29dBm (794.33mW)", db(29)),
        ("–3 DBM", db(-3)),
        ("500 µW", 0.5),
        ("500 ㎼", 0.5),
        ("50 ㎽", 50),
        ("50 milliwatts", 50),
        ("0,125 W", 125),
        ("1,250.5 mW", 1250.5),
        ("7.82E-07 W", 0.000782),
        ("7.82 × 10⁻⁷ W", 0.000782),
        ("100 mW = 20 dBm", 100),
        ("20 dBm / 0.1 W", 100),
        ("12 dBm ± 1 dBm", db(13)),
        ("12 dBm (±1 dB)", db(13)),
        ("12 dBm +1/-2 dB", db(13)),
        ("12 dBm +1 dB", db(13)),
        ("(12±1) dBm", db(13)),
        ("23 dBm (+1 dB/-3 dB)", db(24)),
        ("23 (+1/-3) dBm", db(24)),
        ("23 dBm -3/+1 dB", db(24)),
        ("17dBm(PK),", db(17)),
        ("12+-1 dBm", db(13)),
        ("50 mW ± 10 %", 55),
        ("50 ± 5 mW", 55),
        ("17 dBm max", db(17)),
        ("≤ 17 dBm", db(17)),
        ("17 dBm (conducted)", db(17)),
        ("[20 dBm, 100 mW]", 200),
        ("[20,37 dBm, 100 mW]", db(20.37) + 100),
    ],
)
def test_power_with_its_tolerance(source_of, typed, milliwatts):
    source = source_of(power=typed)
    total = sum(chain.m_as("mW") for chain in source.power)
    assert total * source.tune_up == pytest.approx(milliwatts, rel=1e-9)


@pytest.mark.parametrize(
    ("typed", "dbi"),
    [
        ("2dbi", 2),
        ("0 dBd", 2.15),
        ("2 dB", 2),
        ("10 numeric", 10),
        ("−0,5 DBI", -0.5),
        ("3 dBic", 3),
        ("2 dBi (1.58)", 2),
        ("2.15 dBi (0 dBd)", 2.15),
        ("100 (linear)", 20),
        ("2 dBi (numeric 1.58)", 2),
        ("Peak 2 dBi", 2),
        ("2 dBi peak", 2),
    ],
)
def test_gain(source_of, typed, dbi):
    assert source_of(gain=typed).gain == pytest.approx([db(dbi)])


@pytest.mark.parametrize(
    ("typed", "mm"),
    [
        ("200mm", 200),
        ("0.2 m", 200),
        ("20 centimetres", 200),
        ("10in", 254),
        ("< 5 mm", 5),
        ("≥20 cm", 200),
        ("> 20 cm", 200),
        (">=20CM", 200),
        ("at least 20 cm", 200),
        ("20 ㎝", 200),
        ("0,5 cm", 5),
        ("0 mm", 0),
        ("8”", 203.2),
        ("20-cm", 200),
        ("no less than 20 cms", 200),
        ("2 ft", 609.6),
        ("20 cm (7.9 in)", 200),
        ("20 cm (8 inches)", 200),
    ],
)
def test_separation(source_of, typed, mm):
    assert source_of(separation=typed).separation.m_as("mm") == mm


@pytest.mark.parametrize(
    "typed",
    [
        *("25%", "0.25", "1/4", "2.5 ms / 10 ms"),
        *("250 ms/s", "15 s/min", "15 min per hour", "1 of 4"),
        *("25,0 ％", "0,25", "¼", "25 percent", "250 µs/1 ms", "15 s per 1 min", "25 % (2/8)"),
    ],
)
def test_a_duty_cycle_of_a_quarter(source_of, typed):
    assert source_of(duty_cycle=typed).duty_cycle.fraction == 0.25


@pytest.mark.parametrize(
    ("typed", "ratio"),
    [
        ("±1 dB", db(1)),
        ("+/- 3dB", db(3)),
        ("+1,5 dB", db(1.5)),
        ("+1/-2 dB", db(1)),
        ("-2/+1 dB", db(1)),
        ("±1 dBm", db(1)),
        ("(-/+1 dB)", db(1)),
        ("0 dB", 1),
        ("±20%", 1.2),
    ],
)
def test_tune_up(source_of, typed, ratio):
    assert source_of(tune_up=typed).tune_up == pytest.approx(ratio)


@pytest.mark.parametrize("typed", ["94 dBµV/m", "94 dB(uV/m)", "50119 uV/m", "50.119 mV/m"])
def test_field_strength(source_of, typed):
    field = source_of(power=None, field_strength=typed, measured_at="3 m").radiated.value
    assert field.m_as("V/m") == pytest.approx(math.pow(10, 94 / 20) / 1e6, rel=1e-4)


def test_evaluated(source_of):
    known = source_of(evaluated="[1,2 mW/g, 0.5 mW/cm²]").evaluated["fcc"]
    assert (known.sar.m_as("W/kg"), known.density.m_as("W/m**2")) == (1.2, 5)


@pytest.mark.parametrize(
    ("typed", "number"),
    [("LTE 13", 13), ("lte b13", 13), ("NR n71", 71), ("WCDMA Band V", 5), ("GSM1900", 2)],
)
def test_cellular_band(source_of, typed, number):
    assert source_of(frequency=None, band=typed).cellular.number == number


@pytest.mark.parametrize(
    ("key", "typed", "cause"),
    [
        ("frequency", "2,450 MHz", "write 2.450 for a decimal, or 2450 for thousands"),
        ("frequency", "2450", "has no unit; write '2450 MHz'"),
        ("frequency", "2480-2402 MHz", "runs downward"),
        ("frequency", "2450 GHz", "not a plausible frequency"),
        ("frequency", "2402-2480", "write '2402-2480 MHz'"),
        ("frequency", "2.4", "'2.4 GHz'"),
        ("frequency", "2.4-2480 MHz", "far apart"),
        ("frequency", "902, 30 MHz", "one number or a list"),
        ("frequency", "2412,2437 MHz", "more than one way"),
        ("power", "50 MW", "megawatts"),
        ("power", "29 dBm (500 mW)", "do not agree"),
        ("power", "1,250 mW", "more than one way"),
        ("power", "17", "has no unit; write '17 dBm'"),
        ("power", "17 dB", "not in a unit of power"),
        ("power", "-5 mW", "not a plausible power"),
        ("power", "nan mW", "cannot be read as a power"),
        ("power", "2**9 mW", "cannot be read as a power"),
        ("power", "0 mW", "not a plausible power"),
        ("power", "170 dBm", "not a plausible power"),
        ("power", "1e999 mW", "not a plausible power"),
        ("power", "10² mW", "cannot be read as a power"),
        ("power", "17-15 dBm", "cannot be read as a power"),
        ("power", "17 dBm EIRP", "give it as 'eirp'"),
        ("power", "17 dBm / 17 dBm", "is two values"),
        ("power", "1 dBm + 1 dBm", "is two values"),
        ("power", "12±1±1 dBm", "given twice"),
        ("power", "[20,37 dBm]", "could be a decimal comma or a list"),
        ("power", "[]", "the list has a gap or is empty"),
        ("power", "(3) dBm", "cannot be read as a power"),
        ("power", "1/2 W", "cannot be read as a power"),
        ("power", "17 dBm (typ.)", "may not be the highest"),
        ("power", "17 dBm (avg)", "over the burst or over time"),
        ("frequency", "2400-2480 MHz (2.4-2.5 GHz)", "do not agree"),
        ("frequency", "30 MHz 1000 MHz", "cannot be read as a frequency"),
        ("duty_cycle", ">98%", "does not say how high"),
        ("gain", "2", "has no unit; write '2 dBi'"),
        ("gain", "2 dBm", "not in a unit of gain"),
        ("gain", "2±1 dBi", "give the highest gain"),
        ("separation", "<20 cm", "does not say how near"),
        ("separation", "20", "has no unit; write '20 cm'"),
        ("separation", "-5 mm", "not a plausible distance"),
        ("duty_cycle", "-20 dB", "both 10 log and 20 log"),
        ("duty_cycle", "25", "write '25 %'"),
        ("duty_cycle", "120 %", "not a plausible duty cycle"),
        ("duty_cycle", "0 %", "not a plausible duty cycle"),
        ("duty_cycle", "10 ms / 2 ms", "give the on-time first"),
        ("duty_cycle", "1:8", "for the second write '1/8'"),
        ("duty_cycle", "1/0", "not a plausible duty cycle"),
        ("duty_cycle", "2.5 / 10 ms", "has no unit"),
        ("duty_cycle", "25 % (1/8)", "do not agree"),
        ("tune_up", "-1 dB", "not a plausible upper tolerance"),
        ("tune_up", "18 dBm", "is a power"),
        ("cable_loss", "-10 dB", "could be an amplifier"),
        ("evaluated", "1.2", "neither a SAR nor a power density"),
    ],
)
def test_a_refusal_names_the_line_the_key_and_the_cause(radio_spec, errors_of, key, typed, cause):
    path = radio_spec(**{key: typed})
    line = path.read_text("utf-8").splitlines().index(f"    {key}: {typed}") + 1
    [error] = errors_of(path)
    assert error.startswith(f"device.yaml:{line}: {key}: ")
    assert cause in error


def test_a_tolerance_in_the_power_and_in_tune_up(radio_spec, errors_of):
    assert errors_of(radio_spec(power="12±1 dBm", tune_up="1 dB")) == [
        "device.yaml:6: power: the tolerance is given twice, here and as 'tune_up' on line 8; "
        "keep the larger"
    ]


@pytest.mark.parametrize("typed", ["LTE 1 3", "B7-1", "LTE 2-5"])
def test_two_bands_are_not_run_into_one(radio_spec, errors_of, typed):
    [error] = errors_of(radio_spec(frequency=None, band=typed))
    assert "is not a known cellular band" in error
