"""Two readings that matter: the higher is taken, and each remedy in the message settles it."""

import re

import pytest
import yaml
from openpyxl.styles import Font

HEAD = "Mode,Frequency (MHz),"
PLAIN = HEAD + "Power (dBm)\nb,2412,17\n"

# The table, the radio's keys over a gain of 0 dBi, the EIRP taken, and that after each remedy.
DOUBTS = {
    "peak beside average": (HEAD + "Peak (dBm),Average (dBm)\nb,2412,20,17", {}, 20, [20, 17]),
    "one heading twice": (HEAD + "Power (dBm),Power (dBm)\nb,2412,17,19", {}, 19, [19, 17]),
    "unknown words": (HEAD + "Power (dBm),Booster power (dBm)\nb,2412,17,30", {}, 30, [30, 17]),
    "two units that differ": (HEAD + "Power (dBm),Power (mW)\nb,2412,17,100", {}, 20, [20, 17]),
    "measured above tune-up": (
        HEAD + "Measured (dBm),Tune-up (dBm)\nb,2412,19,18",
        {},
        19,
        [19, 18],
    ),
    "a wrong total": (
        HEAD + "Ant 1 (dBm),Ant 2 (dBm),Total (dBm)\nn,2412,17,17,21",
        {"mimo": "uncorrelated"},
        21,
        [21, 20.01],
    ),
    "tune-up and the spec's": (
        HEAD + "Tune-up (dBm)\nb,2412,18",
        {"tune_up": "1 dB"},
        19,
        [18, 19],
    ),
    "tune-up and a column": (HEAD + "Tune-up (dBm),Tolerance (dB)\nb,2412,18,1", {}, 19, [18, 19]),
    "two tolerances": (HEAD + "Power (dBm)\nb,2412,17±1", {"tune_up": "2 dB"}, 19, [18]),
    "a tolerance in dBm": (HEAD + "Tune-up (dBm)\nb,2412,1", {"power": "17 dBm"}, 18, [18, 1]),
    "a tolerance in a note": (PLAIN + "Note: tolerance ±2 dB", {"tune_up": "1 dB"}, 19, [18]),
    "a gain in a title": ("Antenna gain: 8 dBi\n" + PLAIN, {}, 25, [17]),
    "a gain in a remark": (HEAD + "Power (dBm),Remark\nb,2412,17,with 5 dBi whip", {}, 22, [17]),
    "several gains": (PLAIN + "Gain: 2 dBi or 4 dBi", {"gain": None}, 21, []),
    "two gains": (
        HEAD + "Power (dBm),Gain (dBi),Gain (numeric)\nb,2412,17,2,4",
        {},
        23.02,
        [23.02, 19],
    ),
    "a blank gain": (HEAD + "Power (dBm),Gain (dBi)\nb,2412,10,8\ng,2412,17,", {}, 25, [18]),
    **{
        title: (HEAD + f"Measured (dBm),{title} (dBm)\nb,2412,17,20", {}, 20, [20, 17])
        for title in (
            "Max. power for MPE",
            "Max power for SAR exclusion",
            "Tune-up power with MPR",
            "Tune-up limit for SAR",
            "Tune-up power incl. uncertainty",
            "Max power setting",
        )
    },
    **{
        title: (HEAD + f"{title} (dBm),Cable loss (dB)\nb,2412,17,3", {}, 20, [20, 17, 14])
        for title in ("Meas. Level", "Measured power")
    },
    "decibels in a remark": (HEAD + "Power (dBm),Remark\nb,2412,17,+10 dB with PA", {}, 17, [17]),
    "decibels in a note": (PLAIN + "Note: an external PA adds 10 dB.", {}, 17, [17]),
    "one chain of MIMO": ("802.11n MIMO, Chain 0\n" + PLAIN, {}, 23.02, [23.02, 17]),
    "an amplifier's gain": (HEAD + "Power (dBm),PA gain (dB)\nb,2412,17,10", {}, 27, [27, 17]),
    "a limit just above": (
        HEAD + "Measured (dBm),Max. limit (dBm)\nb,2412,17,19",
        {},
        19,
        [19, 17],
    ),
    "a scaling factor": (HEAD + "Power (dBm),Scaling factor\nb,2412,17,1.585", {}, 17, [17]),
    "a worked gain": (PLAIN + "Note: Directional gain = 2 + 3 = 5", {}, 22, [17]),
    "a numeric gain": (PLAIN + "Note: antenna gain is 10 (numeric)", {}, 27, [17]),
    **{
        note: (f"{PLAIN}Note: {note}", {}, 17, [17])
        for note in (
            "the maximum output power is 100 mW",
            "Max EIRP = 25 dBm",
            "10 dB attenuator not compensated",
        )
    },
    "a duty factor": (HEAD + "Power (dBm),Duty factor (dB)\nb,2412,17,3", {}, 20, [20, 17]),
    "an offset": (HEAD + "Power (dBm),Offset (dB)\nb,2412,7,10", {}, 17, [17, 7]),
    "averaged twice": ("Frame-averaged power\n" + PLAIN, {"duty_cycle": "10 %"}, 17, [17, 7]),
    "slots": (HEAD + "Power (dBm)\nGPRS 4 slots,836.6,30", {}, 30, [26.99, 30]),
    "an average too high": (
        HEAD + "Burst power (dBm),Frame average (dBm)\nGPRS,836.6,30,27",
        {"duty_cycle": "1/8"},
        26.99,
        [26.99, 20.97],
    ),
    "radiated": (HEAD + "Radiated power (dBm)\nb,2412,17", {}, 19.15, [19.15, 17]),
    "EIRP in a title": ("EIRP\n" + PLAIN, {"gain": "5 dBi"}, 22, [17, 22]),
    "watts in a note": (PLAIN + "Note: all powers are in watts", {}, 42.3, [17, 42.3]),
    "MIMO with one power": (HEAD + "Power (dBm)\n11n MIMO,2412,17", {}, 23.02, [23.02, 17]),
    "MIMO in a heading": (
        "Power (dBm)\nFrequency (MHz),802.11b,802.11n MIMO\n2412,15,17",
        {},
        23.02,
        [23.02, 17],
    ),
    "per chain": (PLAIN + "Note: power per chain", {}, 23.02, [23.02, 17]),
    "antennas in rows": (
        "Mode,Antenna,Frequency (MHz),Power (dBm)\nHT20,1,2412,17\nHT20,2,2412,17",
        {"gain": ["0 dBi", "0 dBi"]},
        23.02,
        [23.02, 17],
    ),
    "two values in a cell": (HEAD + "Power (dBm)\nn,2412,17/17", {}, 23.02, [23.02, 17]),
    "another band": ("Mode,Power (dBm)\n802.11a,17", {"frequency": "2412-2462 MHz"}, 17, [17]),
    "a band in a title": (
        "5.8 GHz WLAN\nMode,Power (dBm)\nHT20,17",
        {"frequency": "2412 MHz"},
        17,
        [17],
    ),
    "GHz under MHz": (HEAD + "Power (dBm)\n11b,2.412,17", {}, 17, [17, 17]),
    "channels under MHz": (HEAD + "Power (dBm)\n11b,6,17", {}, 17, [17, 17]),
    "two radios": ("Radio,Frequency (MHz),Power (dBm)\nWi-Fi,2412,17\nLTE,1880,23", {}, 23, [23]),
    "unknown decibels": (HEAD + "Power (dBm),Boost (dB)\nb,2412,17,3", {}, 17, [17]),
    "an unreadable maximum": (HEAD + "Power (dBm),Max\nb,2412,17,TBD\ng,2412,15,16", {}, 17, [17]),
    "decibels to add": (PLAIN + "Note: add 3 dB for the second chain", {}, 17, [17]),
    "a higher power in a note": (PLAIN + "Note: the rated power is 23 dBm", {}, 17, [17]),
    "a maximum above every mode": (PLAIN + "Maximum,,20", {}, 17, [17]),
}


def remedies(message):
    """Each value of `modes` that the message offers."""
    for match in re.finditer(r"write modes: (\{.*?[\]}]\})(.*?)(?=write modes|$)", message):
        modes = yaml.safe_load(match[1])
        yield modes
        for other in re.findall(r"'([^']+)' there", match[2]):
            yield modes | {"columns": dict.fromkeys(modes["columns"], other)}


@pytest.mark.parametrize(("table", "keys", "taken", "settled"), DOUBTS.values(), ids=DOUBTS)
def test_a_doubt_and_its_remedies(modes_of, table, keys, taken, settled):
    radio = {key: value for key, value in ({"gain": "0 dBi"} | keys).items() if value}
    modes = modes_of(table, **radio)
    [doubt] = modes.doubts
    assert doubt.startswith("powers.csv, ")
    assert modes.eirp == pytest.approx(taken, abs=0.011)
    after = [modes_of(table, modes=each, **radio) for each in remedies(doubt)]
    assert [each.warnings for each in after] == [[]] * len(after)
    if "gain" in radio:
        assert [each.eirp for each in after] == pytest.approx(settled, abs=0.011)


@pytest.mark.parametrize(
    ("name", "keys"),
    [
        ("a tolerance in a note", {"tune_up": "2 dB"}),
        ("a gain in a title", {"gain": "8 dBi"}),
        ("several gains", {"gain": "4 dBi"}),
        ("a blank gain", {"gain": "8 dBi"}),
        ("MIMO with one power", {"gain": ["0 dBi", "0 dBi"]}),
        ("another band", {"frequency": ["2412-2462 MHz", "5180-5825 MHz"]}),
    ],
)
def test_a_key_that_agrees_with_the_table_settles_it(modes_of, name, keys):
    assert modes_of(DOUBTS[name][0], **keys).warnings == []


@pytest.mark.parametrize(
    ("table", "keys", "eirp"),
    [
        (PLAIN + "Note: tolerance is +2/-2", {}, 19),
        (PLAIN + "All values +/-2 dB", {}, 19),
        (PLAIN + "Tolerance,,2", {}, 19),
        (PLAIN + "Tune-up power,,19", {}, 19),
        (PLAIN + "Note: the tune-up power is 19 dBm", {}, 19),
        ("Tune-up: 18±1 dBm\n" + PLAIN, {}, 19),
        (HEAD + "Power (dBm),,Tolerance: ±2 dB\nb,2412,17", {}, 19),
        ("Frequency (MHz),2412,2437\nTarget (dBm),16,17\nTolerance (dB),2,", {}, 19),
        (HEAD + "ERP/EIRP (dBm)\nLTE,782,16.85\nLTE,1880,18", {}, 19),
        (HEAD + "Power (dBm),Gain (dBi)\nb,2412,14,2/5", {}, 19),
        (HEAD + "Tx chains,Power per chain (dBm)\nn,2412,4,6.96", {}, 19),
        ("Mode,Frequency,,Power,\nb,2412,MHz,79.43,mW", {}, 19),
        (HEAD + "Power (dBm),Duty cycle\nGSM,836.6,28.03,1:8", {}, 19),
        (PLAIN + "\nAntenna,Type,Gain (dBi)\n1,PIFA,2", {"gain": "2 dBi"}, 19),
        (PLAIN + "注：容差 ±2 dB", {}, 19),
        (HEAD + "Power (dBm) ±2 dB\nb,2412,17", {}, 19),
        (HEAD + "Power (dBm),,\nb,2412,17,±,2", {}, 19),
        (HEAD + "Power (dBm),\nb,2412,17,±2", {}, 19),
        (HEAD + "Power (dBm),Remark\nb,2412,17,±2 dB", {}, 19),
        (HEAD + "Power (dBm)\nb,2412,17", {"power": "10±2 dBm"}, 19),
        (HEAD + "Target (dBm),Lower limit (dBm),Upper limit (dBm)\nb,2412,17,15,19", {}, 19),
        (HEAD + "Power (dBm),Max\nb,2412,17,19", {}, 19),
        (HEAD + "Power (dBm),Max\nb,2412,17,17", {"tune_up": "2 dB"}, 19),
        (HEAD + "Measured (dBm),Tolerance (dB),Max tune-up (dBm)\nb,2412,18.5,1,19", {}, 19),
        (HEAD + "Average power (dBm),Duty factor (dB)\nb,2412,16,3", {}, 19),
        (HEAD + "Reading (dBm),Cable loss (dB)\nb,2412,9,10", {}, 19),
        (HEAD + "Power (dBm),Gain (dBi),Beamforming gain (dB)\nb,2412,14,2,3", {}, 19),
        (HEAD + "Power\nb,2412,16.85 dBm ERP", {}, 19),
        (HEAD + "Type,Power (dBm)\nb,2412,ERP,16.85", {}, 19),
        (HEAD + "Power (dBm)\nERP\nb,2412,16.85", {}, 19),
        ("Powers in mW\n" + HEAD + "Power\nb,2412,79.43", {}, 19),
        (HEAD + "Power (dBm)\nMIMO Ant 1,2412,12.98\nMIMO Ant 2,2412,12.98", {}, 19),
        (HEAD + "Power (dBm)\nn,2412,12.98\nNote: 2x2 MIMO; power is per chain", {}, 19),
        (HEAD + "Ant 1 (dBm),Ant 2 (dBm),Tune-up (dBm)\nn,2412,12,12,12.98", {}, 19),
        (HEAD + "Ant 1 (dBm),Ant 2 (dBm),Total (dBm)\nb,2412,19,18,/\nn,2412,9,9,12", {}, 19),
        (HEAD + "Ant 2 (dBm),Ant 1 (dBm)\nb,2412,11,", {"gain": ["1 dBi", "8 dBi"]}, 19),
        (HEAD + "Burst power (dBm)\nGPRS 2 Tx slots,836.6,25.02", {}, 19),
        (HEAD + "Burst power (dBm)\nDMR 1 slot,450,19", {}, 19),
        (PLAIN + "Powered by: PoE,2437,19", {}, 19),
        (PLAIN + "Channel,2437,19", {}, 19),
        (HEAD + "Power (dBm)\nb,2412,17*\ng,2437,19 (1)\nn,2437,18.5²", {}, 19),
    ],
    ids=lambda _: "",
)
def test_what_has_one_reading_is_used_without_a_word(modes_of, table, keys, eirp):
    modes = modes_of(table, **{"gain": "0 dBi"} | keys)
    assert (modes.eirp, modes.warnings) == (pytest.approx(eirp, abs=0.011), [])


def test_a_struck_out_row_is_assessed_until_the_spec_leaves_it_out(workbook, modes_of):
    book = workbook(["Mode", "Frequency (MHz)", "Power (dBm)"], ["b", 2412, 17], ["g", 2412, 30])
    book.active["C3"].font = Font(strike=True)
    modes = modes_of(book)
    after = [modes_of(book, modes=each) for each in remedies(modes.doubts[0])]
    assert [each.dbm for each in (modes, *after)] == [[[17], [30]], [[17], [30]], [[17]]]
    assert [each.warnings for each in after] == [[], []]
