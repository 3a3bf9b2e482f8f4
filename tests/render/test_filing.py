import pytest

import rfreport
from tests.render.reading import rows_of

DEVICE_KEYS = """applicant applicant_address manufacturer_address brand variant_differences
    hardware_version software_version pmn hvin fvin hmn"""
REPORT_KEYS = "issue_date approved_by tested_by_title reviewed_by_title approved_by_title"
BLE = {"name": "BLE", "frequency": "2402-2480 MHz", "power": "4 dBm", "gain": "2 dBi"}


def own(keys):
    return {key: f"[our {key}]" for key in keys.split()}


def test_all_that_is_given_is_printed(words, layout, detail):
    device, report = own(DEVICE_KEYS), own(REPORT_KEYS)
    variant, revision = own("model difference"), own("revision date description by")
    lab, radio = own("accreditations notices"), own("power_source gain_source duty_basis")
    text = words(
        layout=layout,
        detail=detail,
        device=device | {"name": "Example", "variants": ["EX-2", variant]},
        report=report | {"revisions": [revision]},
        lab=lab,
        radios=[BLE | radio | {"measured_power": "3.71 dBm", "duty_cycle": "50 %"}],
    )
    given = (device | report | variant | revision | lab | radio).values()
    assert [each for each in (*given, "EX-2", "3.71") if each not in text] == []


def test_what_is_not_given_is_not(words, layout, detail):
    text = words(layout=layout, detail=detail, rules=["fcc", "ised-6"])
    labels = "Applicant Brand Variants Hardware PMN HVIN Approved Revision Measured Company None"
    assert [label for label in (*labels.split(), "Issue date") if label in text] == []


def test_a_technology_is_printed_with_the_range_that_was_taken(words, layout, detail):
    radio = {"name": "A", "technology": "BLE", "power": "4 dBm", "gain": "2 dBi"}
    assert "Bluetooth LE, 2402–2480 MHz" in words(layout=layout, detail=detail, radios=[radio])


def test_a_revision_needs_its_letter(write_spec):
    with pytest.raises(rfreport.SpecError, match="revision: A"):
        rfreport.load(write_spec(report={"revisions": [{"date": "2026-03-09"}]}))


def test_an_exhibit_under_ised_ends_with_the_cover_sheet(page, detail):
    report = page(
        layout="exhibit",
        detail=detail,
        rules=["ised-6", "fcc"],
        device={"name": "Example", "ic": "12345A-EX1", "hvin": "EX-1"},
        radios=[BLE | {"duty_cycle": "50 %"}, BLE | {"name": "Tag", "separation": "50 mm"}],
    )
    heading = report("h2")[-1]
    assert heading.text.endswith("Data for the RSS-102 cover sheet")
    facts, table = heading.find_all_next("table")
    assert facts.find("th", string="Company No.").find_next("td").text == "12345A"
    mobile, portable = rows_of(table)
    assert (mobile["Use"], mobile["Duty (%)"], mobile["Value (mW)"]) == (
        "Mobile or fixed",
        "50",
        "1.991",  # half of 6 dBm
    )
    assert (portable["Use"], portable["Distance"]) == ("Head or body", "50 mm")


def test_no_other_report_has_one(words):
    assert "cover sheet" not in words(layout="exhibit") + words(rules="ised-6")
