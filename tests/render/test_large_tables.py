import pytest
from bs4 import BeautifulSoup

import rfreport
from tests.render.reading import results_in

BLE = {"name": "BLE", "frequency": "2402-2480 MHz", "power": "4 dBm", "gain": "2 dBi"}


def module(modes, **keys):
    return {"name": "Cell", "gain": "0 dBi", "modes": modes, **keys}


def in_bands(*bands, each=30):
    """The last mode of each band is its strongest."""
    return [
        {"name": f"{band} #{n}", "band": band, "power": f"{20 + n / 10} dBm"}
        for band in bands
        for n in range(each)
    ]


def names(page):
    return [row["Source"].removeprefix("Cell, ") for row in results_in(page)]


def test_up_to_50_modes_are_all_printed(page):
    assert len(names(page(radios=[module(in_bands("LTE 2", "LTE 5", each=25))]))) == 50


def test_past_that_the_worst_of_each_band_and_technology_is(page, layout, detail):
    radios = [module(in_bands("LTE 5", "GSM 850", "LTE 13")), BLE]
    report = page(layout=layout, detail=detail, radios=radios)
    assert names(report) == ["LTE 5 #29", "GSM 850 #29", "LTE 13 #29", "BLE"]
    assert "Cell: 3 of 90 modes are printed" in report.text
    assert "#28" not in report.text


def test_channels_near_each_other_are_one_band(page):
    modes = [
        {"name": f"{kind} at {mhz}", "frequency": f"{mhz} MHz", "power": f"{mhz} mW"}
        for kind in ("802.11n", "802.11ax")
        for mhz in (*range(2412, 2463, 5), *range(5180, 5321, 10), 5745, 5785, 5825)
    ]
    printed = [f"{k} at {mhz}" for k in ("802.11n", "802.11ax") for mhz in (2462, 5320, 5825)]
    assert names(page(radios=[module(modes)], separation="1 m")) == printed


def test_it_is_bounded_when_every_row_is_a_band_of_its_own(page):
    modes = [{"name": f"M{n}", "frequency": f"{30 * 1.04**n:.1f} MHz"} for n in range(150)]
    report = page(detail="brief", radios=[module(modes, power="1 W")], separation="2 m")
    assert len(names(report)) == 60
    assert "M0" in names(report)  # the limit is lowest up to 300 MHz
    assert "60 worst" in report.text


def test_failing_rows_are_counted_and_their_cautions_condensed(page, detail):
    # 0.518 mW/cm² at 20 cm is 34.156 dBm, so 13 dBi fails from 21.2 dBm: 18 of the 30.
    radios = [module(in_bands("LTE 13", "LTE 4"), gain="13 dBi")]
    report = page(detail=detail, radios=radios)
    assert "18 of the 60 do not pass, of which 1 is printed" in report.text
    assert report.text.count("It is the worst of 18 modes that do not pass") == 1
    assert 1 <= report.text.count("over the cap") <= 3  # all 30 of band 4 are


def test_the_row_that_enters_a_sum_is_printed(page):
    # M7 is at 0.75 of the SAR limit; the others count a quarter of 2.5 mW over 4 mW.
    modes = [{"name": f"M{n}", "frequency": "2450 MHz", "power": "2.5 mW"} for n in range(60)]
    modes[7] |= {"power": "1.6 mW", "frequency": "2451 MHz", "evaluated": "1.2 W/kg"}
    report = page(
        detail="brief",
        rules="ised-5",
        options={"sar_sum": "estimated"},
        radios=[module(modes), BLE | {"power": "-10 dBm"}],
        separation="5 mm",
    )
    assert "Cell, M7 + BLE" in report.text
    assert {"M0", "M7"} <= set(names(report))


def test_an_annex_lists_them_all(page, layout, detail):
    radios = [module(in_bands("LTE 2", "LTE 5"))]
    report = page(layout=layout, detail=detail, radios=radios, report={"all_modes": "yes"})
    assert len(names(report)) == 2 + 60
    assert results_in(report)[2]["Power (dBm)"] == "20.00"
    assert "Annex" not in page(report={"all_modes": "yes"}).text


@pytest.mark.parametrize("own", ["layouts/section-5.html", "partials/results.html"])
def test_a_labs_own_template_still_gets_every_mode(assess, lab_folder, own):
    first = "{% set assessment = result.assessments[0] %}" * own.startswith("layouts")
    folder = lab_folder(own, first + "<p id=count>{{ assessment.sources | length }}</p>")
    html = rfreport.render(assess(radios=[module(in_bands("LTE 2", "LTE 5"))]), templates=folder)
    assert BeautifulSoup(html, "lxml").find(id="count").text == "60"
