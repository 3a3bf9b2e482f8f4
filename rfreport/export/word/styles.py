"""Styles by name: the template's where it has them, else ours from styles.xml."""

from importlib.resources import files

from docx.document import Document
from docx.oxml import parse_xml
from docx.oxml.ns import qn

from rfreport.export.word.ooxml import Element, element

_VALUE, _ID = qn("w:val"), qn("w:styleId")
_BRIEF_SPACING = 0.65


def own_styles() -> Element:
    return parse_xml(files("rfreport.export.word").joinpath("styles.xml").read_bytes())


class Styles:
    """Word translates a style's id (`berschrift1`), but never its name (`heading 1`)."""

    def __init__(self, document: Document, *, brief: bool) -> None:
        self.spacing = _BRIEF_SPACING if brief else 1
        """On the space around our own styles. The template's are as the lab set them."""
        self._root: Element = document.styles.element
        self._present = _by_name(self._root)
        self._own = _by_name(own_styles())
        self._own_names = {style.get(_ID): name for name, style in self._own.items()}
        self.id("Normal")

    def id(self, name: str) -> str:
        name = name.lower()
        if name not in self._present:
            self._add(name)
        return str(self._present[name].get(_ID))

    def paragraph(self, name: str, *content: Element) -> Element:
        style = element("w:pStyle", val=self.id(name))
        return element("w:p", element("w:pPr", style), *content)

    def inherited(self, name: str, path: str) -> list[Element]:
        """What this XPath finds in the style, and then in those that it is based on."""
        return self._inherited(self.id(name), path)

    def size_pt(self, name: str) -> float:
        sizes = self.inherited(name, "w:rPr/w:sz") + self._root.xpath("w:docDefaults//w:sz")
        return float(sizes[0].val.pt) if sizes else 10.0

    def space_before(self, style_id: str) -> int:
        spacings = self._inherited(style_id, "w:pPr/w:spacing[@w:before]")
        return int(spacings[0].before.twips) if spacings else 0

    def _inherited(self, style_id: str | None, path: str) -> list[Element]:
        unseen = {style.get(_ID): style for style in self._present.values()}
        found: list[Element] = []
        while (style := unseen.pop(style_id, None)) is not None:
            found += style.xpath(path)
            style_id = style.basedOn_val
        return found

    def _add(self, name: str) -> None:
        style = self._present[name] = self._own[name]
        while self._root.get_by_id(style.get(_ID)) is not None:
            style.set(_ID, style.get(_ID) + "0")
        if style.default and self._root.default_for(style.type) is not None:
            style.default = False
        for spacing in style.xpath("w:pPr/w:spacing"):
            for side in {qn("w:before"), qn("w:after")} & set(spacing.attrib):
                spacing.set(side, str(round(int(spacing.get(side)) * self.spacing)))
        self._root.append(style)
        for link in style.xpath("w:basedOn | w:next"):
            link.set(_VALUE, self.id(self._own_names[link.get(_VALUE)]))


def _by_name(root: Element) -> dict[str, Element]:
    styles = root.findall(qn("w:style"))
    return {style.name_val.lower(): style for style in styles if style.name_val and style.get(_ID)}
