"""A radio or mode is known by its inputs when its name changes."""

from random import Random

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from tests.diff.devices import ble, lora, modes, radios, wifi

QUIET = "Verdict unchanged: pass; no figure moved"


def numbered(*powers):
    """As a table names rows that nothing else tells apart."""
    names = ["QPSK", *(f"QPSK ({n + 2})" for n in range(len(powers)))]
    return [{"name": name, "power": f"{dbm} dBm"} for name, dbm in zip(names, powers, strict=False)]


def named(**powers):
    return [{"name": name, "power": f"{dbm} dBm"} for name, dbm in powers.items()]


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        (radios(wifi(), ble()), radios(ble(), wifi(name="WLAN")), ["radio renamed: Wi-Fi -> WLAN"]),
        (
            radios(wifi(modes=named(b=17, g=15))),
            radios(wifi(name="WLAN", modes=named(DSSS=17, g=15))),
            ["radio renamed: Wi-Fi -> WLAN", "WLAN, mode renamed: b -> DSSS"],
        ),
        (
            radios(wifi(), ble(), lora(), simultaneous=[["Wi-Fi", "LoRa"]]),
            radios(wifi(name="BLE"), ble(name="Wi-Fi"), lora(), simultaneous=[["BLE", "LoRa"]]),
            ["radio renamed: Wi-Fi -> BLE", "radio renamed: BLE -> Wi-Fi"],
        ),
        (
            radios(wifi(modes=named(b=17, g=15))),
            radios(wifi(modes=named(g=17, b=15))),
            ["Wi-Fi, mode renamed: b -> g", "Wi-Fi, mode renamed: g -> b"],
        ),
        (
            radios(ble(name="A"), ble(name="B")),
            radios(ble(name="C"), ble(name="A")),
            ["radio renamed: B -> C"],
        ),
        (
            radios(ble(name="A"), ble(name="B"), lora(), simultaneous=[["A", "LoRa"]]),
            radios(ble(name="X"), ble(name="Y"), lora(), simultaneous=[["Y", "LoRa"]]),
            ["radio renamed: A -> Y", "radio renamed: B -> X"],
        ),
        (
            radios(ble(name="Left"), ble(name="Right")),
            radios(ble(name="Right bud"), ble(name="Left bud")),
            ["radio renamed: Left -> Left bud", "radio renamed: Right -> Right bud"],
        ),
        (
            {},
            radios(wifi(name="WLAN", note="New")),
            ["radio renamed: Wi-Fi -> WLAN", "WLAN, note added: New"],
        ),
    ],
)
def test_a_rename_moves_no_figure(diff_specs, old, new, said):
    found = diff_specs(old, new)
    assert (found.code, found.out.splitlines()[0]) == (1, QUIET)
    assert found.section("Inputs changed") == said


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        (
            numbered(10, 11, 12),
            numbered(10, 9, 11, 12),
            [
                "mode added: QPSK (2)",
                "mode renamed: QPSK (2) -> QPSK (3)",
                "mode renamed: QPSK (3) -> QPSK (4)",
            ],
        ),
        (
            numbered(10, 11, 12),
            numbered(10, 12),
            ["mode removed: QPSK (2)", "mode renamed: QPSK (3) -> QPSK (2)"],
        ),
        (
            numbered(10, 11, 12),
            numbered(11, 12, 13),
            [
                "QPSK, power: 10 -> 11 dBm",
                "QPSK (2), power: 11 -> 12 dBm",
                "QPSK (3), power: 12 -> 13 dBm",
            ],
        ),
        (named(b=17), named(g=15), ["mode added: g", "mode removed: b"]),
        (
            named(a=10, b=11, c=10, d=11, e=5),
            named(a=11, b=10, c=10, d=11, e=6),
            ["a, power: 10 -> 11 dBm", "b, power: 11 -> 10 dBm", "e, power: 5 -> 6 dBm"],
        ),
    ],
)
def test_rows_of_a_table(diff_specs, old, new, said):
    found = diff_specs(radios(wifi(modes=old)), radios(wifi(modes=new)))
    assert found.section("Inputs changed") == [f"Wi-Fi, {line}" for line in said]
    assert "tool" not in found.out


def test_renames_beside_other_edits(diff_specs):
    old = radios(wifi(modes=named(b=17, g=15)), ble(), lora(modes=modes(4)))
    new = radios(
        *(wifi(gain="3 dBi", modes=named(DSSS=17, g=15)), ble(name="BT")),
        lora(name="ISM", modes=modes(5)),
        separation="30 cm",
    )
    assert diff_specs(old, new).section("Inputs changed") == [
        "radio renamed: BLE -> BT",
        "radio renamed: LoRa -> ISM",
        "Wi-Fi, mode renamed: b -> DSSS",
        "ISM, mode added: Mode 4",
        "separation: 200 -> 300 mm",
        "Wi-Fi, gain: 2 -> 3 dBi",
    ]


def test_a_table_measured_again_has_no_renames(diff_specs):
    random = Random(1)
    powers = [random.randint(10, 16) for _ in range(60)]
    again = [power + random.choice((-1, 0, 1)) for power in powers]
    found = diff_specs(*(radios(wifi(modes=numbered(*each))) for each in (powers, again)))
    assert found.section("Inputs changed")[0].startswith("Wi-Fi, power: changed by -1 to +1 dB")
    assert "renamed" not in found.out


def test_a_radio_is_known_by_its_modes_though_its_gain_changed(diff_specs):
    new = wifi(name="WLAN", gain="3 dBi", modes=modes(3))
    assert diff_specs(radios(wifi(modes=modes(3))), radios(new)).section("Inputs changed") == [
        "radio renamed: Wi-Fi -> WLAN",
        "WLAN, gain: 2 -> 3 dBi",
    ]


def test_warnings_follow_the_name(diff_specs):
    def lte(name, *listed):  # capped at 30 dBm EIRP
        return radios({"name": name, "band": "LTE 4", "gain": "7 dBi", "modes": numbered(*listed)})

    assert diff_specs(lte("LTE", 24, 20), lte("Cell", 20, 24)).section("Warnings") == []
    [added] = diff_specs(lte("LTE", 24, 20), lte("Cell", 25, 24, 20)).section("Warnings")
    assert "2.00 dB over the cap" in added


def test_exchanged_values_hide_no_verdict(diff_specs):
    found = diff_specs(*(radios(wifi(modes=m)) for m in (named(b=40, g=15), named(b=15, g=40))))
    assert "  what is now named Wi-Fi, g (fcc): pass -> exceeds-limit" in found.out


def test_a_failing_row_that_is_only_renumbered_changes_no_verdict(diff_specs):
    found = diff_specs(*(radios(wifi(modes=m)) for m in (numbered(9, 40), numbered(8, 9, 40))))
    assert found.out.startswith("Verdict unchanged: exceeds-limit\n")


def test_the_redline_marks_only_the_name(diff_specs, tmp_path):
    page = tmp_path / "redline.html"
    diff_specs(radios(ble(), lora()), radios(lora(name="ISM"), ble()), "--html", page)
    marked = {each.partition("</del>")[0] for each in page.read_text("utf-8").split("<del>")[1:]}
    assert marked == {"LoRa"}


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.randoms(use_true_random=True))
def test_a_new_row_anywhere_is_the_only_figure(diff_specs, random):
    powers = [random.randint(10, 14) for _ in range(random.randint(2, 12))]
    more = list(powers)
    more.insert(random.randint(0, len(powers)), random.randint(9, 14))
    found = diff_specs(radios(wifi(modes=numbered(*powers))), radios(wifi(modes=numbered(*more))))
    _, row = found.section("Figures moved")
    assert "(added)" in row
