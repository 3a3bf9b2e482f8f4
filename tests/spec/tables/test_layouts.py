"""Tables as labs and makers lay them out, each as a workbook and as that saved to CSV."""

from pathlib import Path

import pytest
import yaml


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
