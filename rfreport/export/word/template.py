"""The lab's template, cut down to its letterhead.

It is often an old report, and holds another client's particulars in many places. So what is kept
is listed, and all else goes.
"""

from docx.document import Document
from docx.opc.part import XmlPart
from docx.oxml.ns import qn

from rfreport.export.trouble import Trouble, shortened
from rfreport.export.word import package
from rfreport.export.word.fields import clear_fields
from rfreport.export.word.ooxml import Element, remove

# Kinds of part: those that a document has without naming them, and those kept only where named.
_ALWAYS = {"officeDocument", "styles", "numbering", "settings", "theme", "fontTable"}
_IF_SHOWN = {"header", "footer", "image", "hdphoto", "hyperlink"}
_SETTINGS = """embedTrueTypeFonts saveSubsetFonts displayBackgroundShape mirrorMargins
    alignBordersAndEdges bordersDoNotSurroundHeader bordersDoNotSurroundFooter gutterAtTop
    defaultTabStop autoHyphenation consecutiveHyphenLimit hyphenationZone doNotHyphenateCaps
    evenAndOddHeaders drawingGridHorizontalSpacing drawingGridVerticalSpacing noPunctuationKerning
    characterSpacingControl noLineBreaksAfter noLineBreaksBefore hdrShapeDefaults compat mathPr
    themeFontLang clrSchemeMapping shapeDefaults decimalSymbol listSeparator"""
_UNSEEN = """.//w:del[not(parent::w:trPr)] | .//w:tr[w:trPr/w:del] | .//w:moveFrom
    | .//w:r[w:rPr/w:vanish[not(@w:val = '0' or @w:val = 'false')]][not(w:fldChar | w:instrText)]
    | .//w:commentRangeStart | .//w:commentRangeEnd | .//w:commentReference
    | .//w:footnoteReference | .//w:endnoteReference | .//w:bookmarkStart | .//w:bookmarkEnd
    | .//w:permStart | .//w:permEnd | .//w:moveFromRangeEnd | .//w:moveToRangeEnd
    | .//w:sdtPr/w:placeholder | .//w:listItem | .//w:printerSettings | .//w:control
    | .//*[local-name() = 'OLEObject' or local-name() = 'objectEmbed']"""


def letterhead(template: bytes, title: str, author: str, trouble: Trouble) -> Document:
    """Its styles, with the page set-up, headers and footers of its last section."""
    document = package.opened(template)
    main: Element = document.part
    _empty_body(document)
    settings = document.settings.element
    settings[:] = [e for e in settings if str(e.tag).rpartition("}")[2] in _SETTINGS.split()]
    keys = main.element.xpath("//w:headerReference/@r:id | //w:footerReference/@r:id")
    stories = [main.related_parts[key].element for key in keys]
    _remove_running_texts(document, stories)
    for root in (main.element, main.styles.element, *stories):
        _accept_changes(root)
    left_out = [text for story in stories for text in clear_fields(story, title, author)]
    if left_out := [repr(shortened(text)) for text in dict.fromkeys(left_out) if text]:
        trouble.warn(
            "template-field",
            f"{', '.join(left_out)} in the header or footer of lab.word_template is left out, "
            "because a field fills it in from the document that the template was made from; "
            "if it belongs on every report, type it there as plain text",
        )
    _keep_listed_parts(main.package, trouble)
    return document


def _empty_body(document: Document) -> None:
    body = document.element.body
    section = body.get_or_add_sectPr()
    for earlier in reversed(body.xpath(".//w:pPr/w:sectPr")):
        for reference in earlier.xpath("w:headerReference | w:footerReference"):
            kinds = {own.get(qn("w:type")) for own in section.findall(reference.tag)}
            if reference.get(qn("w:type")) not in kinds:
                section.insert(0, reference)
    body[:] = [section]
    if not section.titlePg_val:
        remove(section.xpath("*[@r:id][@w:type = 'first']"))
    if not document.settings.odd_and_even_pages_header_footer:
        remove(section.xpath("*[@r:id][@w:type = 'even']"))


def _remove_running_texts(document: Document, stories: list[Element]) -> None:
    """Where the old report is one of ours, the lines that name its device and number."""
    lines = [line for story in stories for line in story.xpath("w:p[last()][count(w:r/w:tab) = 1]")]
    device = (document.core_properties.title or "").partition(": ")[2][:40]
    named = bool(device) and any(line.text.startswith(device) for line in lines)
    styles = {style.style_id: (style.name or "").lower() for style in document.styles}
    for line in lines:
        style = styles.get(line.style)
        alone = len(line.getparent()) == 1 and not line.xpath(".//w:drawing | .//w:pict")
        ours = named and alone and "table text" in styles.values()
        if ours or style in ("report header", "report footer"):
            line[:] = []
            if not alone:
                remove([line])


def _accept_changes(root: Element) -> None:
    """Leaves what a reader sees. Of an embedded file, that is its picture."""
    remove(root.xpath(_UNSEEN))
    for embedded in root.xpath(".//w:object"):
        embedded.tag = qn("w:pict")
        embedded.attrib.clear()
    for insertion in root.xpath(".//w:ins | .//w:moveTo"):
        for child in list(insertion):
            insertion.addprevious(child)
    remove(root.xpath(".//*[@w:author]"))


def _keep_listed_parts(holder: Element, trouble: Trouble) -> None:
    """A package or a part, and all that it leads to."""
    for key, relationship in list(holder.rels.items()):
        kind = relationship.reltype.rpartition("/")[2]
        users = (
            holder.element.xpath(f"//*[@*[. = '{key}'][contains(name(), ':')]]")
            if isinstance(holder, XmlPart)
            else []
        )
        if kind in _ALWAYS or (users and kind in _IF_SHOWN):
            if not relationship.is_external and isinstance(relationship.target_part, XmlPart):
                _keep_listed_parts(relationship.target_part, trouble)
            continue
        del holder.rels[key]
        if users:
            remove(next(user.iterancestors(qn("w:r")), user) for user in users)
            trouble.warn(
                "lost-content",
                "a chart, diagram or inserted file in the header or footer of lab.word_template "
                "is left out; paste it there as a picture",
            )
