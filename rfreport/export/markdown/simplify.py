"""Rewrites what Markdown cannot show (formulas, pictures, classes) as plain HTML that it can."""

import hashlib
import re
from collections import Counter

from bs4 import BeautifulSoup, Tag

from rfreport.export.linear import case, linear
from rfreport.export.markup import (
    SIDE_BY_SIDE,
    children,
    embedded,
    has_class,
    is_construct,
    is_emphasised,
    part,
    words,
)

_HEADING = re.compile("^h[1-6]$")
_BLOCKS = {"address", "aside", "details", "fieldset", "figure", "footer", "header", "main", "nav"}


def simplify(soup: BeautifulSoup) -> None:
    for picture in soup.find_all(["img", "svg"]):
        picture.replace_with(_picture(picture))
    for tag in soup.find_all(True):
        if tag.parent is not None:
            _rewrite(tag, soup)
    _link_to_headings(soup)
    soup.smooth()  # escaping looks at a character's neighbours


def _rewrite(tag: Tag, soup: BeautifulSoup) -> None:
    if has_class(tag, "formula"):
        _display(tag, soup)
    elif has_class(tag, "math") or is_construct(tag) or tag.name in ("sub", "sup"):
        tag.replace_with(linear(tag))
    elif has_class(tag, "verdict") and tag.name == "span":
        tag.name = "strong"
    elif _is_bold(tag):
        _wrap_content(tag, soup.new_tag("strong"))
    elif has_class(tag, "conclusion", "doubts") and tag.name == "div":
        tag.name = "blockquote"
    elif has_class(tag, "level-3") and (above := tag.find_previous_sibling("li")):
        nested = above.ul or soup.new_tag("ul")
        nested.append(tag)
        above.append(nested)
    elif tag.name in _BLOCKS | {"summary", "legend", "center"}:
        tag.name = "div"
    elif tag.name in ("span", "var", "small", "u", "abbr", "cite", "mark", "ins", "font", "time"):
        tag.unwrap()


def _is_bold(tag: Tag) -> bool:
    if tag.name in ("th", "td"):
        return is_emphasised(tag)
    return tag.name == "caption" or has_class(tag, "lab-name", "contents-title")


def _wrap_content(tag: Tag, wrapper: Tag) -> None:
    wrapper.extend(list(tag.contents))
    tag.append(wrapper)


def _display(formula: Tag, soup: BeautifulSoup) -> None:
    """Formulas that stand side by side, and the cases of a definition, each get a line."""
    number = part(formula, "tag")
    label = f" [{words(number.extract())}]" if number else ""
    content = [node for node in formula.children if str(node).strip()]
    after_equals = len(content) > 1 and content[-2].get_text().rstrip().endswith("=")
    last = content[-1] if after_equals else None
    if isinstance(last, Tag) and has_class(last, "cases") and (cases := part(last, "rows")):
        last.extract()
        listed = soup.new_tag("ul")
        listed.extend([soup.new_tag("li", string=case(row)) for row in children(cases)])
        formula.insert_after(listed)
    *others, formula.string = re.split(SIDE_BY_SIDE, linear(formula).strip() + label)
    for other in others:
        formula.insert_before(soup.new_tag("p", string=other))


def _picture(picture: Tag) -> str:
    """The digest changes when the picture does, so that a diff shows it."""
    if picture.name == "svg":
        return f"[Chart: {words(picture.find('desc')) or ' '.join(picture.stripped_strings)}]"
    data = embedded(picture)
    source = (
        picture.get("src") if data is None else f"SHA-256 {hashlib.sha256(data).hexdigest()[:12]}"
    )
    name = str(picture.get("alt", ""))
    caption = picture.find_next_sibling("figcaption")
    named = f": {name}" if name not in words(caption) else ""
    return f"[Picture{named}, {source}]"


def _link_to_headings(soup: BeautifulSoup) -> None:
    """A heading has no id in Markdown: viewers make one from its words, as GitHub does."""
    seen: Counter[str] = Counter()
    anchors = {}
    for heading in soup.find_all(_HEADING):
        slug = re.sub(r"[^\w\- ]", "", heading.get_text().strip().lower()).replace(" ", "-")
        anchors[f"#{heading.get('id')}"] = f"#{slug}-{seen[slug]}" if seen[slug] else f"#{slug}"
        seen[slug] += 1
    for link in soup.find_all("a"):
        target = str(link.get("href", ""))
        if target in anchors:
            link["href"] = anchors[target]
        elif target.startswith(("#", "data:")):
            link.unwrap()
