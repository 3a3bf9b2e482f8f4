import re

import pytest

import rfreport

LAYOUTS = ("section-5", "test-13", "exhibit")
BLE = {"name": "BLE", "frequency": "2402-2480 MHz", "power": "4 dBm", "gain": "2 dBi"}
VHF = {"name": "VHF", "frequency": "150-174 MHz", "power": "50 W", "gain": "0 dBi"}
LTE = {"name": "LTE", "band": "LTE 13", "power": "24 dBm", "gain": "2 dBi"}


def test_section_5_has_numbered_headings(page):
    report = page(rules=["fcc", "ised-6"], radios=[BLE, LTE], report={"section": "7"})
    assert [heading.text for heading in report("h2")] == [
        "7.1 Applicable standards",
        "7.2 Procedure",
        "7.3 Results",
        "7.4 Co-location, FCC",
        "7.5 ISED (Issue 6) results",
        "7.6 Margins",
        "7.7 Assumptions and notes",
        "7.8 Result",
    ]


def test_test_13_derives_its_two_equations(page):
    report = page(layout="test-13")
    assert report.h1.text == "Test No.13"
    assert [tag.text for tag in report.select(".tag")] == ["Equation (1)", "Equation (2)"]


def test_the_exhibit_lists_every_heading_and_marks_its_end(page):
    report = page(layout="exhibit")
    listed = [(link["href"], link.text) for link in report.select("nav.contents a")]
    assert listed == [(f"#{each['id']}", each.text) for each in report(["h2", "h3"])]
    assert report.main.find_all(recursive=False)[-1].text == "End of report"


@pytest.mark.parametrize("layout", LAYOUTS)
def test_only_the_rules_in_use_are_printed(words, layout):
    mobile = words(layout=layout, radios=[BLE])
    portable = words(layout=layout, radios=[BLE], separation="10 mm")
    assert "1.1310(e)(1)" in mobile
    assert "SAR-based" not in mobile
    assert "SAR-based" in portable
    assert "1.1310(e)(1)" not in portable
    assert "RSS-102" not in mobile + portable


def test_the_applicable_rows_and_cells_are_emphasised(page):
    rows = page(radios=[LTE]).select("tr.applies th")
    assert [row.text for row in rows] == ["300–1500"]
    # 2480 MHz lies between the 2450 and 3500 MHz rows, and 12 mm takes the 10 mm column.
    cells = page(rules="ised-5", radios=[BLE], separation="12 mm").select("td.applies")
    assert [cell.text for cell in cells] == ["7", "6"]


def test_both_numeric_thresholds_of_v06_are_stated(words):
    text = words(rules="fcc-v06", radios=[BLE], separation="5 mm")
    assert "3.0 for 1 g SAR and 7.5 for 10 g" in text


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_device_over_the_limit_is_told_what_it_needs(words, layout):
    text = words(layout=layout, radios=[VHF])
    assert "does not pass at a separation of 20 cm; it exceeds the exposure limit" in text
    assert "Increase the separation to 142 cm" in text  # √(50 W / (4π × 0.2 mW/cm²)) = 141.05 cm
    assert "Example passes" not in text
    assert "user manual" not in text


def test_not_exempt_is_not_called_over_the_limit(page):
    report = page(radios=[BLE | {"power": "20 dBm"}], separation="5 mm")
    assert "further evaluation is required" in report.select_one(".conclusion.fail strong").text
    assert "a SAR evaluation" in report.text


def test_the_manual_statement_gives_the_largest_distance(page):
    radios = [BLE, LTE | {"separation": "32.5 cm"}]
    english, french = page(layout="exhibit", rules=["fcc", "ised-6"], radios=radios)("blockquote")
    assert "at least 32.5 cm" in english.text
    assert "au moins 32,5 cm" in french.text
    assert len(page(layout="exhibit", radios=radios)("blockquote")) == 1


@pytest.mark.parametrize(
    ("layout", "keys", "shown"),
    [
        ("exhibit", {}, True),
        ("exhibit", {"charts": "no"}, False),
        ("section-5", {}, False),
        ("section-5", {"charts": "yes"}, True),
        ("test-13", {"charts": "yes"}, True),
    ],
)
def test_charts_are_on_by_default_only_in_the_exhibit(page, layout, keys, shown):
    assert bool(page(layout=layout, **keys).select("figure.chart svg")) is shown


@pytest.mark.parametrize(
    ("keys", "stated"),
    [
        ({}, "All radios are taken to transmit at the same time."),
        ({"simultaneous": "none"}, "The radios never transmit at the same time."),
        ({"simultaneous": [["BLE", "LTE"]]}, "Tag transmits alone."),
        ({}, "With no antenna gain declared for Tag, conducted power is taken as equal to EIRP."),
        ({"separation": "auto"}, "The separation of 20 cm was calculated"),
    ],
)
def test_assumptions_are_stated(words, keys, stated):
    tag = {"name": "Tag", "frequency": "915 MHz", "eirp": "1 mW"}
    assert stated in words(radios=[BLE, LTE, tag], **keys)


def test_a_cellular_radio_gets_its_highest_gain_by_band(page):
    beacon = {"name": "Link", "frequency": "2450 MHz", "eirp": "2513.274 mW"}  # half the limit
    report = page(radios=[LTE, beacon])
    table = report.find("caption", string=re.compile("highest antenna gain")).parent
    # 3 W ERP is 36.92 dBm EIRP; 0.518 mW/cm² at 20 cm is 34.156 dBm, and half of it 31.146 dBm.
    assert [cell.text for cell in table("td")][-4:] == ["12.92", "10.15", "10.15", "7.14"]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_users_text_stays_text(page, layout):
    name = """<script>x</script> {{ 1+1 }} "a" 'b' | * </style> frac[1][2] $x \\"""
    report = page(
        layout=layout,
        charts="yes",
        device={"name": name, "description": name},
        report={"number": name, "title": name, "standards": name},
        lab={"name": name, "address": name},
        radios=[BLE | {"name": name, "antenna": name, "note": name}, VHF],
        notes=[name],
    )
    assert not report("script")
    assert len(report("style")) == 1
    assert "<" not in report.style.string
    assert report.title.text == f"{name}: {name}"
    assert report.select_one("table.working caption").text == name


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_html_refers_to_nothing_outside_itself(page, tmp_path, layout):
    (tmp_path / "a.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"/>')
    report = page(
        layout=layout, lab={"logo": "a.svg"}, figures=[{"file": "a.svg", "caption": "Top"}]
    )
    assert [image["src"][:19] for image in report.select("[src]")] == ["data:image/svg+xml;"] * 2
    assert all(link["href"].startswith("#") for link in report.select("[href]"))
    assert report.figcaption.text == "Figure 1. Top"


@pytest.mark.parametrize("format", ["html", "md"])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_new_gain_changes_only_lines_whose_figures_changed(assess, layout, format):
    old, new = (
        rfreport.render(
            assess(radios=[BLE, LTE | {"gain": gain}], charts="no"), format, layout=layout
        )
        for gain in ("2 dBi", "3 dBi")
    )
    old, new = old.splitlines(), new.splitlines()
    changed = [(a, b) for a, b in zip(old, new, strict=True) if a != b and "checksum" not in a]
    assert 0 < len(changed) < 25
    assert all(re.sub(r"[\d.]+", "#", a) == re.sub(r"[\d.]+", "#", b) for a, b in changed)
