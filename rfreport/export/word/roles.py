"""Which HTML is a block, which Word style it takes, and what stays on one page."""

import re
from dataclasses import replace

from bs4 import Tag
from bs4.element import PageElement

from rfreport.export.markup import has_class
from rfreport.export.word.inline import Room
from rfreport.export.word.ooxml import Element, keep_with_next

HEADINGS = ("h1", "h2", "h3", "h4", "h5", "h6")
_STYLE_OF_TAG = {
    "blockquote": "Quote",
    "caption": "Caption",
    "figcaption": "Caption",
    "figure": "Figure",
    "ol": "List Number",
    "pre": "HTML Preformatted",
    "ul": "List Bullet",
}
_STYLE_OF_CLASS = {
    "contents-title": "TOC Heading",
    "end": "End Mark",
    "formula": "Equation",
    "lab-address": "Lab Address",
    "lab-name": "Lab Name",
    "letterhead": "Lab Address",
    "note": "Report Note",
    "subtitle": "Subtitle",
}
_OTHER_BLOCKS = """address article aside center dd details div dl dt fieldset footer form header hr
    legend li main nav p section summary table"""
_BLOCKS = [*HEADINGS, *_STYLE_OF_TAG, *_OTHER_BLOCKS.split()]


def is_block(node: PageElement) -> bool:
    """An unknown element is one if it holds one."""
    if not isinstance(node, Tag) or node.name == "svg":
        return False
    return node.name in _BLOCKS or any(map(is_block, node.children))


def room_in(tag: Tag, room: Room, heading_shift: int) -> Room:
    if tag.name == "figcaption":
        room = replace(room, align="center")
    if re.fullmatch(r"[a-z]{2,3}(-\w{2,8})*", language := str(tag.get("lang", ""))):
        room = replace(room, language=language)  # or Word marks it all as misspelt
    if tag.name == "dt":
        room = replace(room, bold=True)
    return replace(room, style=_style(tag, heading_shift) or room.style)


def keep_together(tag: Tag, blocks: list[Element]) -> None:
    if tag.name == "figure" or has_class(tag, "keep", "conclusion"):
        for block in blocks[:-1]:
            keep_with_next(block)
    introduces = tag.name == "p" and tag.get_text().rstrip().endswith(":")
    if introduces or tag.name == "caption" or _leads_on(tag):
        keep_with_next(blocks[-1])


def _leads_on(tag: Tag) -> bool:
    """One conclusion to the next, or a paragraph from a heading to its table."""
    before, after = (
        next((node for node in side if isinstance(node, Tag)), None)
        for side in (tag.previous_siblings, tag.next_siblings)
    )
    if has_class(tag, "conclusion"):
        return has_class(after, "conclusion", "note")
    if tag.name != "p" or before is None or after is None:
        return False
    return before.name in HEADINGS and (after.name == "table" or has_class(after, "keep"))


def _style(tag: Tag, heading_shift: int) -> str | None:
    if tag.name == "h1" and tag.find_parent(class_="cover"):
        return "Title"
    if tag.name in HEADINGS:
        return f"Heading {int(tag.name[1]) - heading_shift}"
    if tag.find_parent(class_="conclusion"):  # one box needs one style
        return None
    if has_class(tag, "conclusion"):
        return "Conclusion Not Passed" if has_class(tag, "fail") else "Conclusion"
    named = (style for name, style in _STYLE_OF_CLASS.items() if has_class(tag, name))
    return next(named, _STYLE_OF_TAG.get(tag.name))
