"""The top level of a spec, as written."""

from rfreport.resources import layout_names
from rfreport.rules.exposure import Population
from rfreport.rules.registry import OPTIONS
from rfreport.spec import limits
from rfreport.spec.keys.details import DeviceKeys, FigureKeys, LabKeys, ReportKeys
from rfreport.spec.keys.forms import (
    PARAGRAPHS,
    SCALAR,
    SWITCH,
    Form,
    each,
    either,
    keyword,
    scalar,
    typed,
)
from rfreport.spec.keys.groups import GROUPS
from rfreport.spec.keys.radio import RadioKeys, UseKeys
from rfreport.spec.keys.rule_sets import RULES
from rfreport.spec.keys.written import Key, Written
from rfreport.spec.nodes import Invalid, Node, Text
from rfreport.spec.quantities.kinds import parse_spacing
from rfreport.spec.reading import Reading, named_path
from rfreport.spec.references import lab_block
from rfreport.spec.words import quoted, squash, suggestion

FORMAT = 1


class OptionKeys(Written):
    noun = "the options"


OptionKeys.keys = {
    name: Key(keyword(option.choices), option.description, *option.choices)
    for name, option in OPTIONS.items()
}


def _format(text: str) -> int:
    if text not in (f"{FORMAT}", f"{FORMAT}.0"):
        raise Invalid(f"{quoted(text)} is not a spec format; write 'format: {FORMAT}'")
    return FORMAT


def _layout(node: Node, reading: Reading) -> str:
    text = scalar(node).text
    for layout in sorted(reading.layouts, key=lambda name: name != text):
        if squash(layout) == squash(text):
            return layout
    raise Invalid(
        f"{quoted(text)} is not a layout (one of your own needs --templates); "
        f"{suggestion(text, reading.layouts)}"
    )


def _lab(node: Node, reading: Reading) -> LabKeys | None:
    if not isinstance(node, Text):
        return LabKeys.read(node, reading)
    if not node.text.lower().endswith((".yaml", ".yml")):
        raise Invalid(
            f"{quoted(node.text)} is not the path of a .yaml file; "
            "give one, or the lab's keys, as in 'lab: {name: Example Test Lab}'"
        )
    document = reading.read_yaml(named_path(node))
    return LabKeys.form().read(lab_block(document.root), reading)


class SpecKeys(UseKeys):
    noun = "a spec"
    required = ("device", "radios")
    format = Key(typed(_format), "The spec format.", FORMAT)
    layout = Key(
        Form(_layout, lambda: either({"enum": layout_names() or [None]}, SCALAR)),
        "The report's layout. Default: section-5.",
        "exhibit",
    )
    detail = Key(
        keyword(["full", "brief"]),
        "How much the report prints: 'brief' leaves out the margins and repeats. Default: full.",
        "brief",
    )
    charts = Key(
        SWITCH,
        "Whether the report has charts. Default: as the layout prefers.",
        "yes",
    )
    rules = Key(RULES, "The rule sets to assess under. Default: fcc.", ["fcc", "ised-6"])
    device = Key(DeviceKeys.form(), "What is assessed.", {"name": "Field gateway"})
    report = Key(ReportKeys.form(), "The report's details, printed as typed.", {"number": "R-17"})
    lab = Key(
        Form(_lab, lambda: either(LabKeys.describe(), {"type": "string"})),
        "The letterhead, or the path of a YAML file that holds it.",
        "_lab.yaml",
        {"name": "Example Test Lab", "paper": "a4"},
    )
    population = Key(
        keyword([*Population, "both"]),
        "Who is exposed; 'both' assesses the public, then workers. Default: general.",
        "occupational",
        "both",
    )
    radios = Key(
        each(RadioKeys.form(), limits.RADIOS),
        "The transmitters.",
        [{"name": "BLE", "frequency": "2402-2480 MHz", "power": "4 dBm", "gain": "2 dBi"}],
    )
    simultaneous = Key(
        GROUPS,
        "Groups of radios that transmit together; a list inside a group means one of these. "
        "Default: all transmit together. 'none': they never do.",
        [["Wi-Fi", "Cellular"]],
        [[["Wi-Fi", "BLE"], "Cellular"]],
        "none",
    )
    antenna_spacing = Key(
        typed(parse_spacing), "The smallest distance between two antennas.", "2 cm"
    )
    options = Key(
        OptionKeys.form(),
        "Choices where a rule has more than one reading.",
        {name: option.choices[0] for name, option in OPTIONS.items()},
    )
    figures = Key(
        each(FigureKeys.form(), limits.FIGURES),
        "Pictures to print.",
        [{"file": "top.png", "caption": "Antenna positions"}],
    )
    notes = Key(PARAGRAPHS, "Paragraphs to print.", ["Powers are from the module."])
