"""What holds for every chart, whatever the device."""

import io
import logging
import re
from itertools import pairwise

import pytest
import resvg_py
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from PIL import Image

from rfreport.rules.registry import RULE_SETS

HOSTILE = "<script>{{ 1+1 }}&\"'|*"
LONG = "Tri-band access point radio with a very long descriptive name, chain "
NAMES = [HOSTILE, LONG + "A", LONG + "B", "蓝牙低功耗无线电模块" * 8, "W" * 90]


@pytest.fixture
def crowded(drawings):
    return drawings(*((name, "2450 MHz", "900 mW") for name in NAMES))


def test_names_stay_text(crowded):
    for chart in crowded:
        assert not chart.all("script")
        assert any(text.startswith(HOSTILE) for text in chart.texts)
        assert all(name in chart.description for name in NAMES)


def test_long_names_that_differ_at_the_end_stay_distinct(crowded):
    for chart in crowded:
        assert [found[1] for text in chart.texts if (found := re.search("….*n (.)", text))] == [
            "A",
            "B",
        ]


def test_nothing_is_drawn_outside_the_frame(crowded):
    for chart in crowded:
        width, height = int(chart.root.get("width")), int(chart.root.get("height"))
        wider = chart.svg.replace(
            f'viewBox="0 0 {width} {height}" width="{width}" height="{height}"',
            f'viewBox="-50 -50 {width + 100} {height + 100}"',
        )
        picture = Image.open(io.BytesIO(bytes(resvg_py.svg_to_bytes(svg_string=wider))))
        assert picture.size == (width + 100, height + 100)
        left, top, right, bottom = picture.getbbox()
        assert min(left, top) >= 49
        assert right <= width + 51
        assert bottom <= height + 51


@pytest.mark.usefixtures("pango")
def test_weasyprint_draws_the_figures_as_text_without_complaint(drawings, caplog):
    from pypdf import PdfReader
    from weasyprint import HTML

    html = "".join(chart.svg for chart in drawings(("BLE", "2450 MHz", "100 mW")))
    with caplog.at_level(logging.WARNING, "weasyprint"):
        pdf = HTML(string=html).write_pdf()
    text = "".join(PdfReader(io.BytesIO(pdf)).pages[0].extract_text().split())
    assert "1.989%" in text
    assert "0.01989≤1mW/cm²at20cm" in text
    assert not caplog.records


def test_fills_differ_in_grey(drawings):
    chart = drawings(*((f"R{n}", "2450 MHz", "500 mW") for n in range(6)))[0]
    fills = [swatch.get("fill") for swatch in chart.all("rect", height="9")]
    greys = sorted(Image.new("RGB", (1, 1), fill).convert("L").getpixel((0, 0)) for fill in fills)
    assert len(greys) == 6
    assert min(b - a for a, b in pairwise(greys)) >= 30


def test_the_same_device_in_other_units_gives_the_same_charts(drawings):
    first = drawings(("A", "2450 MHz", "20 dBm"), separation="30 mm")
    second = drawings(("A", "2.45 GHz", "0.1 W"), separation="0.03 m")
    assert [chart.svg for chart in first] == [chart.svg for chart in second] != []


@settings(max_examples=40, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    rules=st.sampled_from(sorted(RULE_SETS)),
    mm=st.sampled_from([0, 3, 12.5, 50, 51, 199, 200, 400, 5000]),
    body=st.sampled_from(["head-body", "limb", "implant"]),
    radios=st.lists(
        st.tuples(
            st.sampled_from(["13.56", "88-108", "433", "1400-1600", "5925-7125", "60000"]),
            st.integers(-40, 60),
        ),
        min_size=1,
        max_size=3,
    ),
)
def test_any_device_gives_plain_tidy_svg(drawings, rules, mm, body, radios):
    listed = [(f"R{n}", f"{mhz} MHz", f"{dbm} dBm") for n, (mhz, dbm) in enumerate(radios)]
    for chart in drawings(*listed, rules=[rules], separation=f"{mm} mm", body=body):
        assert all(len(re.findall("<[a-z]", line)) <= 1 for line in chart.svg.splitlines())
        for element in chart.root.iter():
            assert not {"style", "class", "id"} & set(element.attrib)
            assert not re.search(r"\.\d{3}|nan|inf", " ".join(element.attrib.values()))
        for dot in chart.all("circle", stroke="#ffffff"):
            assert 0 < float(dot.get("cx")) < float(chart.root.get("width"))
            assert 0 < float(dot.get("cy")) < float(chart.root.get("height"))
