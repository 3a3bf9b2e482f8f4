"""Paper, margins, and the running header and footer."""

from bs4 import BeautifulSoup
from docx.document import Document
from docx.shared import Inches, Mm

from rfreport.export.markup import RUNNING_TEXTS, meta, words
from rfreport.export.word.ooxml import Element, element, field, right_tab, run, runs, tab
from rfreport.export.word.styles import Styles

_PAPERS = {"letter": (Inches(8.5), Inches(11)), "a4": (Mm(210), Mm(297))}
_MARGINS = {
    "left_margin": Mm(20),
    "right_margin": Mm(20),
    "top_margin": Mm(24),
    "bottom_margin": Mm(22),
    "header_distance": Mm(12),
    "footer_distance": Mm(11),
    "gutter": Mm(0),
}
_PAGE_FIELD = (
    ".//w:instrText[contains(., 'PAGE') and not(contains(., 'PAGES'))]"
    " | .//w:fldSimple[contains(@w:instr, 'PAGE') and not(contains(@w:instr, 'PAGES'))]"
)
_PICTURES = ".//w:drawing | .//w:pict"


def set_up(document: Document, soup: BeautifulSoup, styles: Styles) -> int:
    """Fills in whatever the template leaves unsaid, and gives the width of the text in twips."""
    section: Element = document.sections[0]
    if section.page_width is None or section.page_height is None:
        paper = _PAPERS.get(meta(soup, "paper"), _PAPERS["letter"])
        section.page_width, section.page_height = paper
    for name, length in _MARGINS.items():
        if getattr(section, name) is None:
            setattr(section, name, length)
    unused = (section.left_margin, section.right_margin, section.gutter)
    width: int = section.page_width.twips - sum(length.twips for length in unused)

    kinds = ["", "even_page_"] if document.settings.odd_and_even_pages_header_footer else [""]
    first = "first_page_" if section.different_first_page_header_footer else ""
    lab_s_own = _stories(section, first)
    _leave_out_letterhead(soup, lab_s_own)
    if not soup.select_one("section.cover"):
        kinds += [first] if first else []
    elif not any(map(_has_content, lab_s_own)):
        section.different_first_page_header_footer = True
    for kind in kinds:
        _add_running_texts(_stories(section, kind), soup, styles, width)
    return width


def _stories(section: Element, kind: str) -> list[Element]:
    return [getattr(section, kind + name)._element for name in ("header", "footer")]


def _has_content(story: Element) -> bool:
    return bool(story.xpath(f".//w:t[normalize-space()] | .//w:tbl | {_PICTURES} | {_PAGE_FIELD}"))


def _leave_out_letterhead(soup: BeautifulSoup, stories: list[Element]) -> None:
    """Only those parts of it that the template already prints."""
    printed = _letters("".join(text for story in stories for text in story.xpath(".//w:t/text()")))
    for line in soup.select(".letterhead .lab-name, .letterhead .lab-address"):
        if _letters(words(line)) in printed:
            line.decompose()
    if stories[0].xpath(_PICTURES):
        for logo in soup.select(".letterhead .logo"):
            logo.decompose()


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, text.casefold()))


def _add_running_texts(
    stories: list[Element], soup: BeautifulSoup, styles: Styles, width: int
) -> None:
    header, footer = stories
    top_left, top_right, bottom_left = (meta(soup, name) for name in RUNNING_TEXTS)
    numbered = header.xpath(_PAGE_FIELD) or footer.xpath(_PAGE_FIELD)
    page = (
        []
        if numbered
        else [run("Page "), *field("PAGE", "1"), run(" of "), *field("NUMPAGES", "1")]
    )
    for story, style, left, right in (
        (header, "Header", top_left, runs(top_right)),
        (footer, "Footer", bottom_left, page),
    ):
        if _has_content(story):
            style = f"Report {style}"  # a small line under the lab's own
        else:
            story[:] = []
        line = styles.paragraph(style, *runs(left), tab(), *right)
        # A template's style has tab stops of its own, usually one in the centre.
        for position in styles.inherited(style, "w:pPr/w:tabs/w:tab/@w:pos"):
            if position != str(width):
                line.pPr.get_or_add_tabs().append(element("w:tab", val="clear", pos=position))
        right_tab(line, width)
        story.append(line)
