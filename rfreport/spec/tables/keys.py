"""`modes: {file, sheet, columns, ignore_rows}`, as written."""

from rfreport.spec import limits
from rfreport.spec.device import Places
from rfreport.spec.keys.forms import SCALAR, Form, Schema, each, either, scalar
from rfreport.spec.keys.written import Key, Written
from rfreport.spec.nodes import Block, Invalid, Node, Text
from rfreport.spec.reading import Reading

_TEXT = Form(lambda node, _: scalar(node), lambda: SCALAR)
NOT_IN_A_CELL = ("module", "fields", "charger", "coil", "dish")


def _columns(node: Node, _: Reading) -> tuple[tuple[Text, Text], ...]:
    if not isinstance(node, Block):
        raise Invalid("maps a heading or a letter to a key, as in {Pout: power, F: ignore}")
    return tuple((Text(e.at, e.key), scalar(e.value)) for e in node.entries.values())


def column_meanings() -> list[str]:
    from rfreport.spec.keys.radio import ModeKeys  # It has a table among its own keys.

    keys = [key for key in ModeKeys.keys if key not in NOT_IN_A_CELL]
    return [*keys, "mode", "channel", "label", "ignore"]


def _describe_columns() -> Schema:
    return {
        "type": ["object", "null"],
        "additionalProperties": either({"enum": column_meanings()}, SCALAR),
    }


class TableKeys(Written):
    noun = "a table"
    required = ("file",)
    file = Key(_TEXT, "A workbook, a text table or a Word file.", "powers.xlsx")
    sheet = Key(
        each(_TEXT, limits.LIST_ITEMS),
        "The sheets to read. Default: all that hold a power table.",
        "WLAN",
        ["2.4G", "5G"],
    )
    columns = Key(
        Form(_columns, _describe_columns),
        "What a column holds, by its heading or letter: a key of a mode, 'label', 'ignore', or a "
        "heading to read in place of the file's.",
        {"Pout": "power (dBm)", "F": "ignore"},
    )
    ignore_rows = Key(
        each(_TEXT, limits.TABLE_ROWS),
        "Rows to leave out: a number, a range, or the text of one of the row's cells.",
        [7, "12-15", "Bluetooth"],
    )


def is_table(node: Node) -> bool:
    """A path, or a block that names one. Any other block under `modes` holds modes."""
    if isinstance(node, Block):
        named = (node.entries.get(key) for key in ("file", "sheet"))
        return any(entry and not isinstance(entry.value, Block) for entry in named)
    return isinstance(node, Text)


def _table(node: Node, reading: Reading) -> TableKeys:
    if isinstance(node, Text):
        return TableKeys({"file": node}, Places(node.at))
    return TableKeys.read(node, reading)


TABLE = Form(_table, lambda: either(TableKeys.describe(), SCALAR))
