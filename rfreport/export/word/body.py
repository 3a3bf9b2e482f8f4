"""Walks the report's blocks and gives each its Word style."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import count, groupby, pairwise

from bs4 import BeautifulSoup, Tag
from bs4.element import PageElement
from docx.document import Document
from docx.shared import Pt, Twips

from rfreport.export.markup import children, has_class, part
from rfreport.export.trouble import Trouble
from rfreport.export.word.contents import contents_field
from rfreport.export.word.formulas import displayed, equation, is_equation
from rfreport.export.word.inline import Inline, Room, bookmark_name
from rfreport.export.word.lines import formula_lines
from rfreport.export.word.lists import new_list, set_list
from rfreport.export.word.ooxml import TWIPS_PER_PT, Element, element, is_table, keep_with_next
from rfreport.export.word.package import update_fields_on_opening
from rfreport.export.word.pictures import Pictures
from rfreport.export.word.roles import HEADINGS, is_block, keep_together, room_in
from rfreport.export.word.styles import Styles
from rfreport.export.word.tables import Table, cell_of, highlighted, row_of, table_of

_EQUATION_NUMBER_WIDTH = 1400
_LIBREOFFICE_PT = 11  # it sets every equation about as wide as text of this size
_AFTER_TABLE = Pt(9)
_TITLE_UNDER_DOUBTS = Pt(20)  # so that the cover stays one page


class Body:
    def __init__(
        self, document: Document, soup: BeautifulSoup, styles: Styles, trouble: Trouble
    ) -> None:
        self._document = document
        self._styles = styles
        self._inline = Inline(document, Pictures(document, trouble))
        self._bookmarks = count(1001)  # clear of those in a template's header
        # Where the only `h1` is the title on the cover, the chapters are the first level.
        titles = soup.find_all("h1")
        self._shift = int(bool(titles) and all(h1.find_parent(class_="cover") for h1 in titles))
        self._page_ends: list[Element] = []

    def whole(self, tag: Tag, width: int) -> list[Element]:
        blocks = self._inside(tag, Room(width))
        made = blocks[:1]
        for before, block in pairwise(blocks):
            new_page = any(before is end for end in self._page_ends)
            if is_table(block) and (new_page or is_table(before)):
                made.append(self._styles.paragraph("Table Gap"))  # or Word joins the two
            made.append(block)
            opening = made[-2] if is_table(block) else block
            if new_page:
                opening.get_or_add_pPr().pageBreakBefore_val = True
            elif is_table(before) and not is_table(block):
                self._make_room_above(block)
        ends_in_text = made and not is_table(made[-1])
        return made if ends_in_text else [*made, self._styles.paragraph("Table Gap")]

    def _make_room_above(self, paragraph: Element) -> None:
        gap = Twips(round(_AFTER_TABLE.twips * self._styles.spacing))
        if self._styles.space_before(paragraph.style) < gap.twips * 2 / 3:
            paragraph.get_or_add_pPr().spacing_before = gap

    def _inside(self, tag: Tag, room: Room) -> list[Element]:
        made: list[Element] = []
        for are_blocks, group in groupby(tag.children, is_block):
            if are_blocks:
                made += [
                    e for node in group if isinstance(node, Tag) for e in self._block(node, room)
                ]
            else:
                made += self._text(list(group), room)
        return made

    def _block(self, tag: Tag, room: Room) -> list[Element]:
        room = room_in(tag, room, self._shift)
        if tag.name == "table":
            made = self._table(tag, room)
        elif tag.name in ("ul", "ol"):
            made = self._list(tag, room)
        elif has_class(tag, "formula"):
            made = self._formula(tag, room)
        elif has_class(tag, "letterhead") and (logo := part(tag, "logo")):
            left = self._text([logo.extract()], replace(room, align="left"))
            right = self._inside(tag, room) or [self._paragraph([], room)]
            made = [self._side_by_side([room.width * 2 // 5, room.width * 3 // 5], left, right)]
        elif has_class(tag, "doubts"):
            inside = self._inside(tag, room)
            closing = [] if inside and not is_table(inside[-1]) else [self._paragraph([], room)]
            made = [highlighted(self._styles.id("Report Doubts"), room.width, inside + closing)]
        else:
            made = self._inside(tag, room)
        if not made:
            return made
        if (tag.name in HEADINGS or has_class(tag, "contents-title")) and not is_table(made[0]):
            self._heading(tag, made[0], room)
        keep_together(tag, made)
        if has_class(tag, "cover", "contents"):
            self._page_ends.append(made[-1])
        return made

    def _paragraph(self, content: Iterable[Element], room: Room) -> Element:
        paragraph = self._styles.paragraph(room.style, *content)
        if room.align:
            paragraph.pPr.append(element("w:jc", val=room.align))
        return paragraph

    def _text(self, nodes: list[PageElement], room: Room) -> list[Element]:
        seen = [node for node in nodes if isinstance(node, Tag) or str(node).strip()]
        if len(seen) == 1 and is_equation(seen[0]) and room.style == "Table Text":
            return self._equations(seen, room, room.align or "left")
        return [self._paragraph(self._inline.runs(nodes, room), room)] if seen else []

    def _equations(self, nodes: list[PageElement], room: Room, align: str) -> list[Element]:
        size_pt = room.size_pt or self._styles.size_pt(room.style)
        lines = formula_lines(nodes, room.width / TWIPS_PER_PT / max(size_pt, _LIBREOFFICE_PT))
        return [
            self._paragraph([displayed(equation(line, room.size_pt), align)], room)
            for line in lines
        ]

    def _formula(self, tag: Tag, room: Room) -> list[Element]:
        number = part(tag, "tag")
        if number is None:
            return self._equations(list(tag.children), room, "center")
        # Text in an equation's own paragraph would make Word shrink its fractions.
        side = _EQUATION_NUMBER_WIDTH
        widths = [side, room.width - 2 * side, side]
        formula = [node for node in tag.children if node is not number]
        return [
            self._side_by_side(
                widths,
                [self._paragraph([], room)],
                self._equations(formula, replace(room, width=widths[1]), "center"),
                self._text([number], replace(room, align="right")) or [self._paragraph([], room)],
            )
        ]

    def _side_by_side(self, widths: list[int], *contents: list[Element]) -> Element:
        cells = map(cell_of, widths, contents)
        return table_of(self._styles.id("Report Layout"), widths, row_of(*cells))

    def _heading(self, tag: Tag, paragraph: Element, room: Room) -> None:
        if room.style == "Title" and tag.find_previous(class_="doubts"):
            paragraph.get_or_add_pPr().spacing_before = _TITLE_UNDER_DOUBTS
        if self._styles.inherited(room.style, "w:pPr/w:numPr"):
            set_list(paragraph, 0)  # its number is in its text, and the report refers to that one
        keep_with_next(paragraph)  # which a template's style may not say
        if tag.get("id"):
            number, name = next(self._bookmarks), bookmark_name(str(tag["id"]))
            paragraph.insert(1, element("w:bookmarkStart", id=number, name=name))
            paragraph.append(element("w:bookmarkEnd", id=number))

    def _table(self, tag: Tag, room: Room) -> list[Element]:
        captions = [e for caption in children(tag, "caption") for e in self._block(caption, room)]
        return captions + Table(tag, self._styles, self._inside).build(room.width)

    def _list(self, tag: Tag, room: Room) -> list[Element]:
        if has_class(tag.parent, "contents") and (entries := tag.select('a[href^="#"]')):
            update_fields_on_opening(self._document)
            return contents_field(entries, self._styles, room.width, 2 - self._shift)
        start = str(tag.get("start", ""))
        number = new_list(
            self._document,
            numbered=tag.name == "ol",
            depth=len(tag.find_parents("li")),
            start=int(start) if start.isdecimal() else 1,
        )
        made: list[Element] = []
        for node in tag.children:
            item = self._block(node, room) if isinstance(node, Tag) else self._text([node], room)
            if item and not is_table(item[0]):
                set_list(item[0], number)
            made += item
        return made
