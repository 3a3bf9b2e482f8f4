"""The table of contents, as a field that Word keeps up to date."""

from bs4 import Tag
from docx.oxml import parse_xml

from rfreport.export.markup import has_class, words
from rfreport.export.word.inline import bookmark_name, link
from rfreport.export.word.ooxml import (
    Element,
    element,
    field,
    field_mark,
    field_start,
    right_tab,
    runs,
    tab,
)
from rfreport.export.word.styles import Styles

_CHOICES = (
    '<mc:AlternateContent xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"'
    ' xmlns:w15="http://schemas.microsoft.com/office/word/2012/wordml">'
    '<mc:Choice Requires="w15"/><mc:Fallback/></mc:AlternateContent>'
)


def contents_field(entries: list[Tag], styles: Styles, width: int, top_level: int) -> list[Element]:
    """`entries` are the links to headings; `top_level` is that of an `h2` in Word."""
    lines = []
    for entry in entries:
        target = str(entry["href"])[1:]
        page = field(rf"PAGEREF {bookmark_name(target)} \h", "")
        level = top_level + has_class(entry.parent, "level-3")
        line = styles.paragraph(f"TOC {level}", link(target, *runs(words(entry)), tab(), *page))
        right_tab(line, width, leader="dot")
        lines.append(line)
    start = field_start(rf'TOC \o "{top_level}-{top_level + 1}" \h \z')
    lines[0][1:1] = map(_for_word_alone, start)
    lines[-1].append(_for_word_alone(field_mark("end")))
    return lines


def _for_word_alone(mark: Element) -> Element:
    """LibreOffice fills in page numbers only where it does not see a TOC field around them."""
    choices = parse_xml(_CHOICES)
    choices[0].extend(mark)
    return element("w:r", choices)
