"""The text of Word's paragraphs, as it stands once tracked changes are accepted."""

import re
from collections.abc import Iterator
from functools import cached_property
from xml.etree.ElementTree import Element

from rfreport.spec.archives import Archive, attribute, local
from rfreport.spec.grids.captions import Paragraph
from rfreport.spec.grids.filling import PLAIN, Look, Run, text_cell

GONE = ("del", "moveFrom", "Fallback")
"""Deleted, or a second copy for older programs."""
_WRAPPERS = ("sdt", "sdtContent", "customXml", "ins", "moveTo")
_CHARACTERS = {"tab": " ", "ptab": " ", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_NOTES = {"footnoteReference": "footnotes", "endnoteReference": "endnotes"}
# Word keeps what Insert Symbol takes from the Symbol font at U+F000 and up.
_SYMBOLS = {0xF000 + code: chr(code) for code in b" %()*+,-./0123456789:;<=>~"} | {
    0xF000 + code: sign for code, sign in zip(b"\xb1\x6d\xb0\xb4\xa3\xb3", "±µ°×≤≥", strict=True)
}
_OFF = ("0", "false", "off")


def children(parent: Element, *tags: str) -> Iterator[Element]:
    """Looking through content controls and tracked insertions."""
    for child in parent:
        if (tag := local(child.tag)) in tags:
            yield child
        elif tag in _WRAPPERS:
            yield from children(child, *tags)


def setting(element: Element, group: str, name: str) -> str | None:
    """Empty if it is there without a value."""
    return _settings(element, group).get(name)


def _settings(element: Element, group: str) -> dict[str, str]:
    found = next((child for child in element if local(child.tag) == group), ())
    return {local(item.tag): attribute(item, "val") for item in found}


class WordText:
    def __init__(self, archive: Archive, part: str) -> None:
        self._archive = archive
        self._parts = {
            kind: name for kind, name in archive.related(part).values() if name in archive
        }
        self._notes: dict[str, dict[str, Element]] = {}

    @cached_property
    def _styles(self) -> dict[str, Element]:
        return self._listed("styles", "styleId")

    def _listed(self, kind: str, key: str) -> dict[str, Element]:
        root = self._archive.tree(self._parts[kind]) if kind in self._parts else ()
        return {attribute(item, key): item for item in root if attribute(item, key)}

    def _with_style(self, element: Element, group: str, style_key: str) -> dict[str, str]:
        own = _settings(element, group)
        style = self._styles.get(own[style_key]) if style_key in own else None
        if style is None:
            return own
        name = "".join(attribute(name, "val") for name in children(style, "name"))
        return {"name": name} | _settings(style, group) | own

    def paragraph(self, element: Element) -> Paragraph:
        runs, settings = self.runs(element), self._with_style(element, "pPr", "pStyle")
        style = settings.get("name", "").lower()
        is_heading = (
            bool(re.match("heading|title", style)) or settings.get("outlineLvl", "9") != "9"
        )
        text = text_cell(0, 0, runs).text
        return Paragraph(element, runs, text, is_heading, style == "caption", "numPr" in settings)

    def runs(self, parent: Element, with_hidden: bool = False) -> list[Run]:
        runs: list[Run] = []
        for child in parent:
            if (tag := local(child.tag)) == "r":
                font = self._with_style(child, "rPr", "rStyle")
                if with_hidden or font.get("vanish", "0") in _OFF:
                    runs += _pieces(child, font)
            elif tag not in GONE and tag != "pPr":
                runs += self.runs(child, with_hidden)
        return runs

    def footnotes(self, element: Element) -> Iterator[list[Run]]:
        """Those that it refers to, wherever Word prints them."""
        for child in element:
            if kind := _NOTES.get(tag := local(child.tag)):
                if kind not in self._notes:
                    self._notes[kind] = self._listed(kind, "id")
                if (note := self._notes[kind].get(attribute(child, "id"))) is not None:
                    paragraphs = ([(" ", PLAIN), *self.runs(p)] for p in children(note, "p"))
                    yield [("*", PLAIN), *(run for runs in paragraphs for run in runs)]
            elif tag not in GONE and len(child):
                yield from self.footnotes(child)


def _pieces(run: Element, font: dict[str, str]) -> Iterator[Run]:
    is_struck = any(font.get(line, "0") not in _OFF for line in ("strike", "dstrike"))
    look = Look("", is_struck, font.get("vertAlign") == "superscript")
    for piece in run:
        tag = local(piece.tag)
        if tag == "t":
            yield (piece.text or "").translate(_SYMBOLS), look
        elif tag == "sym":
            is_known = attribute(piece, "font") == "Symbol"
            code = int(attribute(piece, "char"), 16) | 0xF000
            yield _SYMBOLS.get(code, "\ufffd") if is_known else "\ufffd", look
        elif tag in _NOTES:
            yield "*", look
        elif tag in _CHARACTERS:
            yield _CHARACTERS[tag], look
