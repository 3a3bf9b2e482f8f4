"""Opens a template or an empty document, and saves it with no trace of the clock."""

import io
import zipfile

from docx.document import Document
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.oxml.ns import qn
from docx.package import Package
from docx.parts.document import DocumentPart
from docx.parts.settings import SettingsPart
from docx.parts.styles import StylesPart

from rfreport.export.word.ooxml import Element, element, writable
from rfreport.export.word.styles import own_styles

_TEMPLATE_TYPE = b"wordprocessingml.template.main+xml"
_DOCUMENT_TYPE = b"wordprocessingml.document.main+xml"
_WORD_2013 = {"name": "compatibilityMode", "uri": "http://schemas.microsoft.com/office/word"}
_AFTER_UPDATE_FIELDS = """hdrShapeDefaults footnotePr endnotePr compat docVars rsids mathPr
    attachedSchema themeFontLang clrSchemeMapping doNotIncludeSubdocsInStats
    doNotAutoCompressPictures forceUpgrade captions readModeInkLockDown smartTagType schemaLibrary
    shapeDefaults doNotEmbedSmartTags decimalSymbol listSeparator docId defaultImageDpi
    discardImageEditingData conflictMode chartTrackingRefBased"""


def empty_document() -> Document:
    package = Package()
    body = element("w:document", element("w:body", element("w:sectPr")))
    main = DocumentPart(
        PackURI("/word/document.xml"), CONTENT_TYPE.WML_DOCUMENT_MAIN, body, package
    )
    package.relate_to(main, RELATIONSHIP_TYPE.OFFICE_DOCUMENT)
    styles = element("w:styles", own_styles().find(qn("w:docDefaults")))
    main.relate_to(
        StylesPart(PackURI("/word/styles.xml"), CONTENT_TYPE.WML_STYLES, styles, package),
        RELATIONSHIP_TYPE.STYLES,
    )
    # Without this, Word opens the file in Compatibility Mode.
    settings = element(
        "w:settings", element("w:compat", element("w:compatSetting", val=15, **_WORD_2013))
    )
    main.relate_to(
        SettingsPart(PackURI("/word/settings.xml"), CONTENT_TYPE.WML_SETTINGS, settings, package),
        RELATIONSHIP_TYPE.SETTINGS,
    )
    return Document(body, main)


def opened(template: bytes) -> Document:
    """A .docx or a .dotx, as a document."""
    parts = _unzipped(template)
    types = parts["[Content_Types].xml"]
    parts["[Content_Types].xml"] = types.replace(_TEMPLATE_TYPE, _DOCUMENT_TYPE)
    main: Element = Package.open(io.BytesIO(_zipped(parts))).main_document_part
    return Document(main.element, main)


def update_fields_on_opening(document: Document) -> None:
    """Only Word knows on which page a heading falls."""
    settings: Element = document.settings.element
    settings.remove_all("w:updateFields")
    later = _AFTER_UPDATE_FIELDS.split()
    place = next(
        (i for i, child in enumerate(settings) if str(child.tag).rpartition("}")[2] in later),
        len(settings),
    )
    settings.insert(place, element("w:updateFields", val="true"))


def saved(document: Document, title: str, author: str) -> bytes:
    details = document.core_properties
    details._element.clear()
    details.title, details.author = writable(title[:255]), writable(author[:255])
    output = io.BytesIO()
    document.save(output)
    return _zipped(_unzipped(output.getvalue()))


def _unzipped(data: bytes) -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def _zipped(parts: dict[str, bytes]) -> bytes:
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        for name, content in parts.items():
            entry = zipfile.ZipInfo(name)  # dated 1980
            entry.create_system = 0
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return output.getvalue()
