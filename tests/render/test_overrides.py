import pytest

import rfreport
from rfreport.render.overrides import idle_overrides


def test_one_block_is_replaced(assess, lab_folder):
    text = '{% extends "layouts/section-5.html" %}{% block margins %}<p>Ours</p>{% endblock %}'
    html = rfreport.render(assess(), templates=lab_folder("layouts/section-5.html", text))
    assert "<p>Ours</p>" in html
    assert "Margins" not in html
    assert "5.5 Result<" in html


def test_a_partial_is_replaced_and_an_edit_shows(assess, lab_folder):
    for word in ("First", "Second"):
        folder = lab_folder(
            "partials/letterhead.html", f"\ufeff<p>{word} {{{{ device.name }}}}</p>"
        )
        assert f"<p>{word} Example</p>" in rfreport.render(assess(), templates=folder)


def test_a_labs_macros_for_thresholds_may_be_few_and_take_one_argument(assess, lab_folder, detail):
    text = "{% macro table(use) %}OUR TABLE{% endmacro %}{% macro term(each) %}OURS{% endmacro %}"
    folder = lab_folder("methods/threshold.html", text)
    radio = {"frequency": "2450 MHz", "power": "10 mW", "gain": "0 dBi"}
    radios = [radio | {"name": name} for name in "AB"]
    html = rfreport.render(assess(radios=radios, detail=detail), templates=folder)
    assert "OURS" in html
    # A power density is no threshold, and keeps its table: 10 mW over 4π × (20 cm)².
    assert "OUR TABLE" not in html
    assert "<td>0.001989</td>" in html


def test_the_stylesheet_is_extended(assess, lab_folder):
    folder = lab_folder("report.css", '{% include "report.css" %}\nh1 { color: teal }')
    html = rfreport.render(assess(), templates=folder)
    assert html.index(".verdict.pass") < html.index("h1 { color: teal }")


def test_a_layout_is_added(write_spec, lab_folder):
    text = '{% extends "base.html" %}{% block content %}{% include "partials/summary.html" %}'
    folder = lab_folder("layouts/brief.html", text + "{% endblock %}")
    device = rfreport.load(write_spec(layout="brief"), templates=folder)
    html = rfreport.render(rfreport.evaluate(device), templates=folder)
    assert "1.580 %" in html  # 19 dBm over 4π × (20 cm)²
    assert "Procedure" not in html


@pytest.mark.parametrize(
    ("fault", "said"),
    [
        ("{{ device.colour }}", "colour"),
        ("{% if %}", "expression"),
        ("{{ 1 | nonesuch }}", "nonesuch"),
        ('{% include "gone.html" %}', "there is no template 'gone.html'"),
        ("<eq>frac[1]</eq>", "square brackets"),
        ("{{ device.name | dbm }}", "m_as"),
        ("\udc81\udc8d", "UTF-8"),
    ],
)
def test_a_template_error_names_the_template_and_line(assess, lab_folder, fault, said):
    folder = lab_folder("partials/summary.html", "")
    path = folder / "partials/summary.html"
    path.write_bytes(f"<p>Fine</p>\n\n{fault}\n".encode(errors="surrogateescape"))
    with pytest.raises(rfreport.ReportError) as raised:
        rfreport.render(assess(), templates=folder)
    assert str(raised.value).startswith(f"{path}:3: template: ")
    assert said in str(raised.value)


def test_an_override_with_no_effect_is_pointed_out(lab_folder):
    lab_folder("partials/sumary.html", "")
    lab_folder("stamp.html", "")
    text = '{% extends "layouts/exhibit.html" %}\n{% block signature %}{% block own %}'
    folder = lab_folder("layouts/exhibit.html", text + '{% include "stamp.html" %}')
    block, file = idle_overrides(folder)
    assert (block.location.line, block.message.endswith("did you mean 'signatures'?")) == (2, True)
    assert file.message.endswith("did you mean 'partials/summary.html'?")


def test_a_labs_partial_may_print_a_methods_table_itself(assess, lab_folder):
    text = """{% for use in methods_used(assessment) %}
        {{ method_macro(assessment.rule_set, use.method, "table")(use) }}{% endfor %}"""
    html = rfreport.render(assess(), templates=lab_folder("partials/results.html", text))
    assert "<td>0.01580</td>" in html
