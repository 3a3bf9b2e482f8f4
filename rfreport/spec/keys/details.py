"""The blocks that describe the device, the report and the lab, as written."""

from rfreport.spec import limits
from rfreport.spec.attachments.pictures import PICTURE
from rfreport.spec.attachments.word_template import WORD_TEMPLATE
from rfreport.spec.keys.forms import (
    LINE,
    PARAGRAPHS,
    PROSE,
    SCALAR,
    SWITCH,
    Form,
    each,
    either,
    keyword,
    lines,
)
from rfreport.spec.keys.written import Key, Written
from rfreport.spec.nodes import Block, Node
from rfreport.spec.particulars import Revision, Variant
from rfreport.spec.reading import Reading


class VariantKeys(Written):
    noun = "a variant"
    required = ("model",)
    model = Key(LINE, "Its model number.", "GW-2E")
    difference = Key(PROSE, "How it differs from the model that was assessed.", "No display")


def _variant(node: Node, reading: Reading) -> Variant | None:
    if not isinstance(node, Block):
        return Variant(model) if (model := LINE.read(node, reading)) else None
    keys = VariantKeys.read(node, reading)
    return Variant(**keys.values) if keys.model else None


class RevisionKeys(Written):
    noun = "a revision"
    required = ("revision",)
    revision = Key(LINE, "Its letter or number.", "A")
    date = Key(LINE, "Printed as typed.", "2026-03-09")
    description = Key(PROSE, "What changed.", "First issue")
    by = Key(LINE, "Who changed it.", "Test engineer")


def _revision(node: Node, reading: Reading) -> Revision | None:
    keys = RevisionKeys.read(node, reading)
    return Revision(**keys.values) if keys.revision else None


class DeviceKeys(Written):
    noun = "the device"
    required = ("name",)
    name = Key(LINE, "The product's name.", "Field gateway")
    model = Key(LINE, "The model number.", "GW-2")
    manufacturer = Key(LINE, "Who makes it.", "Example Ltd")
    fcc_id = Key(LINE, "The FCC ID.", "2AXYZ-GW2")
    ic = Key(LINE, "The IC number.", "12345-GW2")
    description = Key(PROSE, "What it is and how it is used.", "A wall-mounted gateway.")
    applicant = Key(LINE, "Who applies for the approval.", "Example Ltd")
    applicant_address = Key(lines("\n"), "The applicant's address.", "2 Example Street")
    manufacturer_address = Key(lines("\n"), "The manufacturer's address.", "3 Example Park")
    brand = Key(LINE, "The brand or trade name.", "Example")
    variants = Key(
        each(Form(_variant, lambda: either(VariantKeys.describe(), SCALAR)), limits.VALUES),
        "Further models that the report covers.",
        ["GW-2A", "GW-2B"],
        [{"model": "GW-2E", "difference": "No display"}],
    )
    variant_differences = Key(PROSE, "How the variants differ, said once.", "Only in colour.")
    hardware_version = Key(LINE, "The hardware's version.", "Rev C")
    software_version = Key(LINE, "The software's or firmware's version.", "1.4.2")
    pmn = Key(LINE, "ISED's product marketing name.", "Field gateway")
    hvin = Key(LINE, "ISED's hardware version identification number.", "GW-2")
    fvin = Key(LINE, "ISED's firmware version identification number.", "1.4.2")
    hmn = Key(LINE, "ISED's host marketing name, for a module in a host.", "Field cabinet")


class ReportKeys(Written):
    noun = "the report"
    number = Key(LINE, "The report number.", "R-2026-017")
    revision = Key(LINE, "The report's revision.", "A")
    title = Key(LINE, "Replaces the layout's title.", "RF exposure")
    section = Key(LINE, "The number in the headings.", "5")
    standards = Key(lines("; "), "The standards that the report names.", "47 CFR 2.1091")
    tested_by = Key(LINE, "Who tested.", "Test engineer")
    reviewed_by = Key(LINE, "Who reviewed.", "Lab manager")
    test_date = Key(LINE, "Printed as typed.", "2026-03-02 to 2026-03-06")
    issue_date = Key(LINE, "When the report was issued; printed as typed.", "2026-03-09")
    approved_by = Key(LINE, "Who approved the report.", "Technical director")
    tested_by_title = Key(LINE, "The job title of who tested.", "Test engineer")
    reviewed_by_title = Key(LINE, "The job title of who reviewed.", "Lab manager")
    approved_by_title = Key(LINE, "The job title of who approved.", "Technical director")
    revisions = Key(
        each(Form(_revision, RevisionKeys.describe), limits.VALUES),
        "The report's revision history.",
        [{"revision": "A", "date": "2026-03-09", "description": "First issue"}],
    )
    all_modes = Key(SWITCH, "Whether an annex lists every mode of a large power table.", "yes")


class LabKeys(Written):
    noun = "the lab"
    name = Key(LINE, "The lab's name.", "Example Test Lab")
    address = Key(lines("\n"), "The lab's address.", "1 Example Road")
    logo = Key(PICTURE, "A PNG, JPEG or SVG file.", "logo.png")
    paper = Key(keyword(["letter", "a4"]), "The paper size. Default: letter.", "a4")
    word_template = Key(
        WORD_TEMPLATE, "A .docx or .dotx whose styles the Word report takes.", "lab.dotx"
    )
    accreditations = Key(
        PARAGRAPHS, "Accreditations and registrations, one to an item.", ["ISO/IEC 17025 no. 0000"]
    )
    notices = Key(
        PARAGRAPHS, "Paragraphs that close every report.", ["Results apply to the sample only."]
    )


class FigureKeys(Written):
    noun = "a figure"
    required = ("file",)
    file = Key(PICTURE, "A PNG, JPEG or SVG file.", "top.png")
    caption = Key(LINE, "Printed below it.", "Antenna positions")
