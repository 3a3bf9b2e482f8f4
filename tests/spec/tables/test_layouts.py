"""Tables as labs and makers lay them out, each as a workbook and as that saved to CSV."""

import json
import random
from pathlib import Path

import pytest
import yaml

import rfreport


def _layouts():
    for block in (Path(__file__).parent / "layouts.txt").read_text("utf-8").split("\n== ")[1:]:
        head, drawn = block.split("\n", 1)
        name, count, eirp, span, keys = head.split("; ")
        radio = {k: v for k, v in ({"gain": "0 dBi"} | yaml.safe_load(keys)).items() if v}
        expected = int(count), float(eirp), tuple(map(float, span.split("-")))
        yield pytest.param(drawn, radio | {"name": "Radio"}, expected, id=name)


LAYOUTS = list(_layouts())


@pytest.mark.parametrize("kind", ["xlsx", "csv"])
@pytest.mark.parametrize(("drawn", "radio", "expected"), LAYOUTS)
def test_a_layout(modes_of, saved, kind, drawn, radio, expected):
    modes = modes_of(saved(drawn, kind), **radio)
    count, eirp, span = expected
    assert (len(modes.names), modes.eirp, modes.span) == (
        count,
        pytest.approx(eirp, abs=0.011),
        span,
    )
    assert modes.warnings == []
    assert not [name for name in modes.names if name.endswith("(2)")]
    fates = {entry.fate for ledger in modes.device.ledgers for entry in ledger.entries}
    assert "unexplained" not in fates


TITLES = (
    *("Test results", "Appendix B", "RF output power", "Page 3 of 9", "Project: | Gateway"),
    *("EIRP", "ERP", "Conducted power (dBm)", "All powers in mW", "Frame-averaged power"),
    *("Burst power", "2x2 MIMO", "Antenna 1", "802.11b", "LTE Band 13", "5 GHz"),
    *("Antenna gain: -3 dBi", "Tolerance: ±0.1 dB", "Limit: 30 dBm", "Duty cycle: 10 %"),
    *("1 Tx slot", "Max tune-up power", "Receiver sensitivity", "Channel | 1 | 6 | 11"),
)


def _cells(drawn):
    rows = [[cell.strip() for cell in line.split("|")] for line in drawn.strip("\n").split("\n")]
    return [row + [""] * (max(map(len, rows)) - len(row)) for row in rows]


def _drawn(rows):
    return "\n".join("|".join(row) for row in rows)


def moved(drawn, chance):
    margin = [""] * chance.randint(1, 3)
    return _drawn([["", ""]] * chance.randint(1, 4) + [margin + row for row in _cells(drawn)])


def transposed(drawn, _):
    turned = {"<": "^", "^": "<"}
    return _drawn([turned.get(c, c) for c in row] for row in zip(*_cells(drawn), strict=True))


def retitled(drawn, chance):
    return f"{chance.choice(TITLES)}\n{drawn}"


def worst_ratio(modes):
    results = json.loads(rfreport.render(rfreport.evaluate(modes.device), "json"))
    return max(source["ratio"] for source in results["assessments"][0]["sources"])


@pytest.mark.parametrize(("drawn", "radio", "expected"), LAYOUTS)
def test_no_change_of_layout_lowers_the_ratio_in_silence(modes_of, saved, drawn, radio, expected):
    chance = random.Random(drawn)
    kind = chance.choice(["xlsx", "csv"])
    before = worst_ratio(modes_of(saved(drawn, kind), **radio))
    assert worst_ratio(modes_of(saved(moved(drawn, chance), kind), **radio)) == before
    for change in (transposed, retitled, retitled):
        changed = change(drawn, chance)
        try:
            modes = modes_of(saved(changed, kind), **radio)
        except rfreport.SpecError:
            continue
        assert modes.doubts or worst_ratio(modes) >= before * 0.999, changed
