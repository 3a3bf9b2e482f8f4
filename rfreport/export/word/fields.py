"""Clears what a template's header shows of the document that it came from."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from docx.oxml.ns import qn

from rfreport.export.word.ooxml import Element, element, remove, writable

_KEPT = """PAGE NUMPAGES SECTION SECTIONPAGES DATE TIME HYPERLINK SYMBOL EQ ADVANCE IF = SHAPE
    INCLUDEPICTURE"""
_FILLED_IN_BY_WORD = ("STYLEREF", "FILENAME")


@dataclass
class _Field:
    code: str = ""
    parts: list[Element] = field(default_factory=list)
    """Its marks, its code and its result, with those of any field inside it."""
    holds_unsafe: bool = False


def clear_fields(story: Element, title: str, author: str) -> Iterator[str]:
    """Gives each text that is left out."""
    fresh = {"TITLE": title, "AUTHOR": author} | dict.fromkeys(_FILLED_IN_BY_WORD, "")
    for each in _fields(story):
        name = _name(each.code)
        shown = [text for part in each.parts for text in part.iter(qn("w:t"))]
        if name in fresh and not each.holds_unsafe:
            for i, text in enumerate(shown):
                text.text = "" if i else writable(fresh[name])
        elif name == "EMBED":  # its result is a picture
            remove(p for p in each.parts if p.tag in (qn("w:fldChar"), qn("w:instrText")))
        elif not _is_safe(each):
            yield "".join(text.text or "" for text in shown).strip()
            remove(each.parts)
    for control in story.xpath(".//w:sdt[w:sdtPr/*[local-name() = 'dataBinding']]"):
        shown = list(control.iter(qn("w:t")))
        if control.find(f"{qn('w:sdtPr')}/{qn('w:showingPlcHdr')}") is None:
            yield "".join(text.text or "" for text in shown).strip()
        remove(shown)
        for content in control.findall(f"{qn('w:sdtContent')}/*"):
            control.addprevious(content)
        remove([control])
    if not len(story):
        story.append(element("w:p"))


def _name(code: str) -> str:
    words = code.upper().replace("=", "= ").replace("\\", " ").replace('"', " ").split()
    if words[:1] == ["DOCPROPERTY"] and words[1:2] in (["TITLE"], ["AUTHOR"]):
        return words[1]
    return words[0] if words else ""


def _is_safe(each: _Field) -> bool:
    return _name(each.code) in _KEPT.split() and not each.holds_unsafe


def _fields(story: Element) -> list[_Field]:
    """The innermost first."""
    found: list[_Field] = []
    begun: list[_Field] = []
    for node in story.xpath(".//w:r/*[not(self::w:rPr)] | .//w:fldSimple"):
        mark = node.get(qn("w:fldCharType"))
        if mark == "begin":
            begun.append(_Field())
        for each in begun:
            each.parts.append(node)
        if node.tag == qn("w:instrText") and begun:
            begun[-1].code += node.text or ""
        elif node.tag == qn("w:fldSimple"):
            found.append(_Field(node.get(qn("w:instr"), ""), [node]))
        elif mark == "end" and begun:
            found.append(begun.pop())
        if found and node is found[-1].parts[-1] and not _is_safe(found[-1]):
            for each in begun:
                each.holds_unsafe = True
    return found + begun
