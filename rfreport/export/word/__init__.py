"""Word, converted from the report's HTML."""

from collections.abc import Callable

from docx.document import Document

from rfreport.export.direction import MARK, isolate
from rfreport.export.markup import has_class, meta, parse, words
from rfreport.export.trouble import Trouble
from rfreport.export.word import package, pages
from rfreport.export.word.body import Body
from rfreport.export.word.styles import Styles
from rfreport.export.word.template import letterhead
from rfreport.problems import Location, Problem


def to_docx(
    html: str, template: bytes | None, spec: Location, warn: Callable[[Problem], None]
) -> bytes:
    trouble = Trouble(spec, warn)
    soup = parse(html)
    isolate(soup)
    title, author = (text.replace(MARK, "") for text in (words(soup.title), meta(soup, "author")))

    def with_pages(document: Document) -> tuple[Document, Styles, int]:
        styles = Styles(document, brief=has_class(soup.body, "detail-brief"))
        return document, styles, pages.set_up(document, soup, styles)

    if template is None:
        document, styles, width = with_pages(package.empty_document())
    else:
        try:
            document, styles, width = with_pages(letterhead(template, title, author, trouble))
        except Exception as error:  # python-docx has many ways to say that a file is damaged
            raise trouble.error(
                "lab.word_template cannot be read; open it in Word and save it again "
                "as a Word Document (.docx) or Word Template (.dotx)"
            ) from error
    blocks = Body(document, soup, styles, trouble).whole(soup.body or soup, width)
    document.element.body[:0] = blocks
    return package.saved(document, title, author)
