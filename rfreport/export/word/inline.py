"""The content of one paragraph: text, emphasis, links, formulas and pictures."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from hashlib import sha256

from bs4 import Tag
from bs4.element import PageElement
from docx.document import Document
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml.ns import qn

from rfreport.export.direction import stretches
from rfreport.export.markup import has_class
from rfreport.export.word.formulas import equation, is_equation
from rfreport.export.word.ooxml import Element, element, text_element
from rfreport.export.word.pictures import Pictures

_MARKS = {  # in the order that Word requires
    "bold": ("w:b", "1"),
    "italic": ("w:i", "1"),
    "struck": ("w:strike", "1"),
    "pass": ("w:color", "17632F"),
    "fail": ("w:color", "A51D1D"),
    "underlined": ("w:u", "single"),
    "lowered": ("w:vertAlign", "subscript"),
    "raised": ("w:vertAlign", "superscript"),
}
_MARK_OF = {
    **dict.fromkeys(("strong", "b"), "bold"),
    **dict.fromkeys(("em", "i", "var", "cite"), "italic"),
    **dict.fromkeys(("del", "s"), "struck"),
    **dict.fromkeys(("ins", "u"), "underlined"),
    "sub": "lowered",
    "sup": "raised",
}


@dataclass(frozen=True)
class Room:
    """Where a paragraph stands."""

    width: int
    style: str = "Body Text"
    align: str | None = None
    bold: bool = False
    size_pt: float | None = None
    """Set only where it differs from the style's."""
    language: str | None = None


def bookmark_name(html_id: str) -> str:
    """Word takes 40 letters and digits, and hides a name that starts with `_Toc`."""
    return f"_Toc{int(sha256(html_id.encode()).hexdigest(), 16) % 10**12}"


def link(html_id: str, *runs: Element) -> Element:
    return element("w:hyperlink", *runs, anchor=bookmark_name(html_id))


class Inline:
    def __init__(self, document: Document, pictures: Pictures) -> None:
        self._part = document.part
        self._pictures = pictures
        self._after_space = True

    def runs(self, nodes: Iterable[PageElement], room: Room) -> list[Element]:
        self._after_space = True
        marks = frozenset(["bold"] if room.bold else [])
        made = [item for node in nodes for item in self._convert(node, marks, room)]
        if made and (last := made[-1].find(qn("w:t"))) is not None:
            last.text = last.text.rstrip(" ")
        return made

    def _convert(self, node: PageElement, marks: frozenset[str], room: Room) -> Iterator[Element]:
        if not isinstance(node, Tag):
            yield from self._text(node, marks, room)
        elif node.name == "br":
            self._after_space = True
            yield element("w:r", element("w:br"))
        elif node.name in ("img", "svg"):
            self._after_space = False
            yield self._pictures.run(node, room.width)
        elif is_equation(node):
            self._after_space = False
            yield equation([node], room.size_pt)
        else:
            if has_class(node, "verdict"):
                marks |= {"bold", "pass" if has_class(node, "pass") else "fail"}
            elif node.name in _MARK_OF:
                marks |= {_MARK_OF[node.name]}
            runs = [item for child in node.children for item in self._convert(child, marks, room)]
            yield from self._linked(str(node.get("href", "")) if node.name == "a" else "", runs)

    def _text(self, node: PageElement, marks: frozenset[str], room: Room) -> Iterator[Element]:
        if room.style == "HTML Preformatted":
            first, *others = str(node).split("\n")
        else:
            first, others = re.sub(r"[ \t\r\n]+", " ", str(node)), []
            first = first.lstrip(" ") if self._after_space else first
        if first or others:
            self._after_space = first.endswith(" ")
            for piece, leftward in stretches(first):
                yield element("w:r", _properties(marks, room, leftward), text_element("w:t", piece))
            for text in others:
                yield element(
                    "w:r", _properties(marks, room), element("w:br"), text_element("w:t", text)
                )

    def _linked(self, target: str, runs: list[Element]) -> list[Element]:
        if target.startswith("#"):
            return [link(target[1:], *runs)]
        if not re.fullmatch(r"(https?://|mailto:)[!-~]+", target):
            return runs
        outward = element("w:hyperlink", *runs)
        outward.set(qn("r:id"), self._part.relate_to(target, RELATIONSHIP_TYPE.HYPERLINK, True))
        return [outward]


def _properties(marks: frozenset[str], room: Room, leftward: bool = False) -> Element | None:
    if not (marks or leftward or room.size_pt or room.language):
        return None
    chosen = dict(setting for mark, setting in _MARKS.items() if mark in marks)
    properties = element("w:rPr", *(element(tag, val=value) for tag, value in chosen.items()))
    if room.size_pt is not None:
        properties.get_or_add_sz().set(qn("w:val"), str(round(room.size_pt * 2)))
    if leftward:  # such letters take their weight, slant and size from twins of those settings
        for setting in properties.xpath("w:b | w:i | w:sz"):
            twin = element(f"w:{setting.tag.rpartition('}')[2]}Cs", val=setting.get(qn("w:val")))
            setting.addnext(twin)
        properties.append(element("w:rtl"))
    if room.language:
        properties.append(element("w:lang", val=room.language))
    return properties
