import re

import pytest

import rfreport
from rfreport.render.isolation import isolate_plain

HEBREW, ARABIC = "שער ראשי 5", "جهاز الراديو"
# Near enough for a caution, whose message holds the name.
HF = {"frequency": "13.56 MHz", "power": "1 mW", "gain": "0 dBi"}


def named(name):
    return {
        "device": {"name": name, "description": f"{name}.\n\nMore."},
        "report": {"number": name},
        "radios": [HF | {"name": name}, HF | {"name": "B"}],
        "charts": "yes",
    }


@pytest.mark.parametrize("control", "\u202e\u202d\u202b\u2067\u2069\u200f")
def test_a_name_with_a_direction_control_prints_as_if_without(assess, control):
    assert rfreport.render(assess(**named(f"A{control}Z"))) == rfreport.render(
        assess(**named("AZ"))
    )


@pytest.mark.parametrize("name", [HEBREW, ARABIC, f"{HEBREW} <A&B>"])
def test_a_right_to_left_name_is_isolated_wherever_it_stands(page, layout, detail, name):
    report = page(layout=layout, detail=detail, **named(name))
    pieces = report.main.find_all(string=re.compile(name[:3]))
    seen = [each for each in pieces if each.parent.name != "desc"]
    assert {(each.parent.name, each.rstrip(".")) for each in seen} == {("bdi", name)}
    assert any("closer than λ/2π" in each.parent.parent.text for each in seen)
    assert f"Source 1 is {name}." in report.figcaption.text
    assert f"\u200e{name}\u200e" in report.title.text
    assert re.search(r"Report No\. \u200e.+\u200e", report.style.string)


def test_two_such_names_keep_their_order(page):
    report = page(detail="brief", radios=[HF | {"name": HEBREW}, HF | {"name": ARABIC}])
    assert f"<bdi>{HEBREW}</bdi> + <bdi>{ARABIC}</bdi>" in str(report)


def test_ordinary_text_gains_no_markup(assess, layout, detail):
    name = "Gerät 无线网关" * 2 + "无线网关" * 10
    html = rfreport.render(assess(layout=layout, detail=detail, **named(name)))
    assert not re.search("<bdi|\u200e|<span style", html)


def test_plain_text_is_fenced_with_marks():
    assert isolate_plain(f"A\u202eZ {ARABIC}: 47") == f"AZ \u200e{ARABIC}\u200e: 47"


@pytest.mark.usefixtures("pango")
def test_a_very_long_word_stays_on_the_page(assess, layout, detail):
    from weasyprint import HTML

    word = "w" * 400
    keys = named(word) | {"lab": {"name": word}, "charts": "no", "notes": [word]}
    keys["radios"][0] |= {"antenna": word}
    document = HTML(string=rfreport.render(assess(layout=layout, detail=detail, **keys))).render()
    for sheet in document.pages:
        texts = (box for box in sheet._page_box.descendants() if getattr(box, "text", ""))
        assert max(box.position_x + box.width for box in texts) < sheet.width - 60


def test_a_running_head_keeps_the_start_of_a_long_number(page):
    head = page(report={"number": "R" * 200}).find("meta", attrs={"name": "header-right"})
    assert head["content"].startswith("Report No. RRRR")
