"""What the charts share: their width, their template, and fitting text without a font at hand."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from markupsafe import Markup

from rfreport.render.environment import environment
from rfreport.render.isolation import is_right_to_left, without_controls

WIDTH = 640
FONT_SIZE = 11

# Widths in Arial, in ems, rounded up. Any other letter is taken to be as wide as a capital.
_EMS = {
    letter: ems
    for letters, ems in (
        ("ijl'|", 0.23),
        (" ftI.,:;!/\\[]", 0.28),
        ('r-()"*{}²', 0.35),
        ("cksvxyzJ", 0.5),
        ("abdeghnopquL0123456789#$?_–", 0.56),
        ("FTZ+<=>~", 0.61),
        ("ABEKPSVXY&", 0.67),
        ("mM%", 0.89),
        ("W@…—ЖШЩЮМФЫжшщюфÆŒæœ", 1.02),
    )
    for letter in letters
}
_BOLD = 1.1


@dataclass(frozen=True)
class Chart:
    svg: Markup
    caption: str


def draw(template: str, caption: Sequence[str], **context: object) -> Chart:
    page = environment().get_template(f"charts/{template}.svg")
    svg = page.render(width=WIDTH, font_size=FONT_SIZE, **context)
    return Chart(Markup(svg.strip()), " ".join(caption))


class Names:
    """WeasyPrint draws a chart's letters from left to right, so a Hebrew or Arabic name gets a
    stand-in, which the caption explains."""

    def __init__(self) -> None:
        self._stand_ins: dict[str, str] = {}

    def drawn(self, name: str) -> str:
        if not is_right_to_left(name):
            return without_controls(name)
        return self._stand_ins.setdefault(name, f"Source {len(self._stand_ins) + 1}")

    @property
    def key(self) -> list[str]:
        return [f"{stand_in} is {name}." for name, stand_in in self._stand_ins.items()]


def text_width(text: str, *, bold: bool = False) -> float:
    ems = sum(
        1 if unicodedata.east_asian_width(letter) in "WF" else _EMS.get(letter, 0.78)
        for letter in text
    )
    return ems * FONT_SIZE * (_BOLD if bold else 1)


def fitted(name: str, room: float, *, bold: bool = False) -> str:
    """On one line, and cut in the middle: names that are alike mostly differ at the end."""
    name = short = " ".join(name.split())
    keep = min(len(name), int(room))
    while keep > 0 and text_width(short, bold=bold) > room:
        keep -= 1
        tail = keep // 3
        short = f"{name[: keep - tail].rstrip()}…{name[len(name) - tail :].lstrip()}"
    return short
