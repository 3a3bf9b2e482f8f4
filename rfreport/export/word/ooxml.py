"""Small tools for writing Word's XML."""

import re
from collections.abc import Iterable
from copy import copy
from functools import cache
from typing import Any

from docx.oxml import OxmlElement
from docx.oxml.ns import nsmap, qn
from lxml import etree

from rfreport.export.direction import stretches

Element = Any
"""An lxml element, with the methods that python-docx adds to keep its children in order."""

TWIPS_PER_PT = 20
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")

# lxml keeps prefixes for the whole process, and reading a workbook registers this one. Without
# it, the bytes would depend on what was built before.
etree.register_namespace("r", nsmap["r"])


def element(tag: str, *children: Element | None, **attributes: object) -> Element:
    """`element("w:jc", val="left")`. Attributes take the namespace of the tag."""
    made = copy(_blank(tag))
    for name, value in attributes.items():
        made.set(qn(f"{tag.partition(':')[0]}:{name}"), str(value))
    made.extend(child for child in children if child is not None)
    return made


@cache
def _blank(tag: str) -> Element:
    return OxmlElement(tag)


def writable(text: str) -> str:
    return _NOT_IN_XML.sub("\ufffd", text)


def text_element(tag: str, text: str) -> Element:
    made = element(tag)
    made.text = writable(text)
    made.set(qn("xml:space"), "preserve")
    return made


def run(text: str) -> Element:
    return element("w:r", text_element("w:t", text))


def runs(text: str) -> list[Element]:
    """For text that may be a user's: Word must be told which of it runs right to left."""
    return [
        element("w:r", element("w:rPr", element("w:rtl")), text_element("w:t", piece))
        if leftward
        else run(piece)
        for piece, leftward in stretches(text)
    ]


def tab() -> Element:
    return element("w:r", element("w:tab"))


def field_mark(kind: str) -> Element:
    return element("w:r", element("w:fldChar", fldCharType=kind))


def field_start(code: str) -> list[Element]:
    instruction = element("w:r", text_element("w:instrText", f" {code} "))
    return [field_mark("begin"), instruction, field_mark("separate")]


def field(code: str, shown: str) -> list[Element]:
    """`shown` stands until Word works the field out."""
    return [*field_start(code), run(shown), field_mark("end")]


def right_tab(paragraph: Element, position: int, leader: str = "none") -> None:
    stop = element("w:tab", val="right", leader=leader, pos=position)
    paragraph.get_or_add_pPr().get_or_add_tabs().append(stop)


def keep_with_next(block: Element) -> None:
    for paragraph in block.iter(qn("w:p")):
        paragraph.get_or_add_pPr().keepNext_val = True


def is_table(block: Element) -> bool:
    return bool(block.tag == qn("w:tbl"))


def remove(nodes: Iterable[Element]) -> None:
    for node in list(nodes):
        if (parent := node.getparent()) is not None:
            parent.remove(node)
