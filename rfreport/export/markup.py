"""Reading the report's HTML, for the converters."""

import base64
import binascii
import re
from urllib.parse import unquote_to_bytes

from bs4 import BeautifulSoup, Tag
from bs4.element import PageElement, PreformattedString

RUNNING_TEXTS = ("header-left", "header-right", "footer-left")
"""The `meta` elements that hold what is printed on every page."""
SIDE_BY_SIDE = r" *\u2003+ *"
"""The pattern of the gap between two formulas on one line."""


def parse(html: str) -> BeautifulSoup:
    """The document, less what no reader sees. A drawing keeps its own style sheet."""
    # Builds of lxml differ on whether they keep a control character.
    html = re.sub("[\x01-\x08\x0b\x0e-\x1f]", "\ufffd", html)
    # A browser shows what follows the closing tags, and lxml would not.
    soup = BeautifulSoup(re.sub(r"(?i)</(body|html)\s*>", "", html), "lxml")
    for node in list(soup.descendants):
        unseen = isinstance(node, Tag) and node.name in ("script", "style", "template")
        if isinstance(node, PreformattedString) or (unseen and not node.find_parent("svg")):
            node.extract()
    for table in soup.find_all("table"):
        _lift_strays(table, table)
    return soup


def _lift_strays(parent: Tag, table: Tag) -> None:
    """What stands in a table but in no cell goes above it, as in a browser."""
    for node in list(parent.children):
        name = node.name if isinstance(node, Tag) else None
        if isinstance(node, Tag) and name in ("thead", "tbody", "tfoot", "tr"):
            _lift_strays(node, table)
        elif name not in ("th", "td", "caption", "colgroup", "col") and (name or str(node).strip()):
            table.insert_before(node)


def has_class(node: PageElement | None, *names: str) -> bool:
    if not isinstance(node, Tag) or "class" not in node.attrs:
        return False
    return any(name in names for name in node.get_attribute_list("class"))


def part(parent: Tag, name: str) -> Tag | None:
    """The child of this class."""
    return next((tag for tag in children(parent) if has_class(tag, name)), None)


def is_construct(node: PageElement) -> bool:
    """A fraction, root, sum or set of cases. A lab's template may use the same class names."""
    needs = {"frac": "num", "root": "radicand", "sum": "term", "cases": "rows"}
    return (
        isinstance(node, Tag)
        and has_class(node, *needs)
        and any(has_class(node, k) and part(node, v) for k, v in needs.items())
    )


def children(parent: Tag, *names: str) -> list[Tag]:
    tags = (node for node in parent.children if isinstance(node, Tag))
    return [tag for tag in tags if not names or tag.name in names]


def meta(soup: BeautifulSoup, name: str) -> str:
    tag = (soup.head or soup).find("meta", attrs={"name": name})
    return str(tag.get("content", "")) if tag else ""


def words(tag: Tag | None) -> str:
    return " ".join(tag.get_text().split()) if tag else ""


def only_text(tag: Tag) -> str:
    """Its text, if it holds that and no element."""
    alone = len(tag.contents) == 1 and not isinstance(tag.contents[0], Tag)
    return str(tag.contents[0]) if alone else ""


def rows(table: Tag) -> list[Tag]:
    """Its own rows, not those of a table inside it."""
    parts = children(table, "tr", "thead", "tbody", "tfoot")
    return [row for each in parts for row in ([each] if each.name == "tr" else rows(each))]


def span(cell: Tag, direction: str = "colspan") -> int:
    typed = str(cell.get(direction, "")).strip()
    return max(1, min(int(typed), 1000)) if typed.isdecimal() else 1


def grid(table: Tag) -> list[list[Tag | None]]:
    """The cell that covers each place, row by row; None where a row is short."""
    lines = rows(table)
    places: dict[tuple[int, int], Tag] = {}
    for y, row in enumerate(lines):
        x = 0
        for cell in children(row, "th", "td"):
            while (y, x) in places:
                x += 1
            if not cell.attrs:
                places[y, x] = cell
                continue
            for down in range(span(cell, "rowspan")):
                places |= {(y + down, x + across): cell for across in range(span(cell))}
    width = max((x + 1 for _, x in places), default=0)
    return [[places.get((y, x)) for x in range(width)] for y in range(len(lines))]


def is_head(row: Tag) -> bool:
    """A table without `thead` may still begin with a row of headings."""
    if row.parent and row.parent.name == "thead":
        return True
    earlier = (node.name for node in row.previous_siblings if isinstance(node, Tag))
    return not any(name in ("tr", "thead") for name in earlier) and not row.find("td")


def is_emphasised(cell: Tag) -> bool:
    return any(has_class(tag, "applies", "total") for tag in (cell, cell.parent))


def embedded(image: Tag) -> bytes | None:
    """The picture's bytes, if the report itself holds them."""
    kind, _, content = str(image.get("src", "")).strip().partition(",")
    if not kind.lower().startswith("data:"):
        return None
    data = unquote_to_bytes(content)
    try:
        return base64.b64decode(data) if kind.endswith(";base64") else data
    except binascii.Error:
        return None
