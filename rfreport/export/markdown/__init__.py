"""Markdown that reads well both on GitHub and as plain text in a diff."""

import re

from bs4 import Tag
from bs4.element import NavigableString
from markdownify import ATX, MarkdownConverter

from rfreport.export.direction import isolate
from rfreport.export.markdown import tables
from rfreport.export.markdown.escaping import escape, escape_line_starts
from rfreport.export.markdown.simplify import simplify
from rfreport.export.markup import children, only_text, parse

_PLAIN = re.compile(r"-?[0-9]+(\.[0-9]+)?|[A-Za-z0-9]+")


def to_markdown(html: str) -> str:
    soup = parse(html)
    isolate(soup)
    simplify(soup)
    text: str = _Converter().convert_soup(soup.body or soup)
    return text.strip() + "\n"


class _Converter(MarkdownConverter):
    def __init__(self) -> None:
        super().__init__(heading_style=ATX, bullets="-", autolinks=False)
        self.cells: dict[int, str] = {}

    def escape(self, text: str, parent_tags: set[str]) -> str:
        text = escape(text)
        return re.sub(r"[\[\]]", r"\\\g<0>", text) if "a" in parent_tags else text

    def process_tag(self, node: Tag, parent_tags: set[str] | None = None) -> str:
        """A short cut for the cell of one plain word or figure, of which a table has thousands."""
        if node.name in ("td", "th") and _PLAIN.fullmatch(text := only_text(node)):
            self.cells[id(node)] = text
            return ""
        return str(super().process_tag(node, parent_tags))  # type: ignore[misc]

    def process_text(self, el: NavigableString, parent_tags: set[str]) -> str:
        text: str = super().process_text(el, parent_tags)  # type: ignore[misc]
        if "_noformat" in parent_tags:
            return text
        if "_inline" in parent_tags:
            return text.replace("\n", " ")
        before = el.previous_sibling
        if isinstance(before, Tag) and before.name == "br":
            text = text.lstrip()
        return escape_line_starts(text, first_too="a" not in parent_tags)

    def convert_br(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        if parent_tags & {"td", "th"} and "thead" not in parent_tags:
            return "; "
        return " " if "_inline" in parent_tags else "  \n"

    def convert_hN(self, n: int, el: Tag, text: str, parent_tags: set[str]) -> str:
        text = re.sub(
            r"(?<![^ ])#+$", r"\\\g<0>", text.strip()
        )  # would be dropped as a closing mark
        return text if "_inline" in parent_tags else f"\n\n{'#' * min(n, 6)} {text}\n\n"

    def convert_strong(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        return text if parent_tags & {"strong", "b"} else _emphasised(el, text, "**")

    def convert_em(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        return text if parent_tags & {"em", "i"} else _emphasised(el, text, "*")

    convert_b = convert_strong
    convert_i = convert_em

    def convert_td(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        """Kept for `convert_table`, which needs to know where each cell stands."""
        self.cells[id(el)] = re.sub(r" *\n\s*", " ", text.strip())
        return ""

    convert_th = convert_caption = convert_td

    def convert_tr(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        return ""

    def convert_table(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        captions = [self.cells[id(caption)] for caption in children(el, "caption")]
        table = tables.table(el, lambda cell: self.cells[id(cell)])
        return "\n\n" + "\n\n".join([*captions, table]) + "\n\n"


def _emphasised(el: Tag, text: str, mark: str) -> str:
    """Asterisks do not work between punctuation and a letter: there it takes an HTML tag."""
    core = text.strip()
    if not core:
        return text
    before = el.previous_sibling.get_text()[-1:] if el.previous_sibling else ""
    after = el.next_sibling.get_text()[:1] if el.next_sibling else ""
    stuck = (before.isalnum() and not text[0].isalnum() and text[0] == core[0]) or (
        after.isalnum() and not text[-1].isalnum() and text[-1] == core[-1]
    )
    marked = f"<{el.name}>{core}</{el.name}>" if stuck else f"{mark}{core}{mark}"
    return text.replace(core, marked, 1)
