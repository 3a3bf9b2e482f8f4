"""Finding, reading and decoding the user's files."""

import codecs
import os
import re
import stat
from contextlib import suppress
from pathlib import Path

from rfreport.problems import Location
from rfreport.spec import limits
from rfreport.spec.nodes import Invalid
from rfreport.spec.words import CONTROL, nearest, quoted

_URL = re.compile(r"[a-z][a-z0-9+.-]+://|data:|file:", re.IGNORECASE)
_SHEET = re.compile(r"(.*\.(?:xls[xm]?|ods|doc[xm]))#(.+)", re.IGNORECASE)
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# Asian and Cyrillic code pages give long runs of high bytes; the rest is UTF-8 pasted in.
_NOT_WESTERN = re.compile(rb"[\x80-\x9f\xa1-\xff]{4}|[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\x89]")
_SAVE_AS_UTF8 = "is not text in UTF-8, UTF-16 or Windows-1252; save the file as UTF-8"


def beside(holder: Path, typed: str) -> Path:
    """The file that `typed` names, relative to the file that holds it."""
    if _URL.match(typed):
        raise Invalid(
            f"{quoted(typed)} is a URL, and nothing is fetched; "
            "save the file beside the spec and give its name"
        )
    if CONTROL.search(typed):
        raise Invalid(f"{quoted(typed)} is not a file name; type it with / between folders")
    return holder.parent / typed.replace("\\", "/")


def split_sheet(typed: str) -> tuple[str, str | None]:
    """`powers.xlsx#Wi-Fi` names a workbook and one of its sheets."""
    match = _SHEET.fullmatch(typed)
    return (match[1], match[2].strip()) if match else (typed, None)


def read_bytes(path: Path, limit: int) -> bytes:
    name = quoted(path.name or str(path))
    try:
        mode = path.stat().st_mode
        if not stat.S_ISREG(mode):
            kind = "a folder" if stat.S_ISDIR(mode) else "a device or pipe"
            raise Invalid(f"{name} is {kind}; name an ordinary file")
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except (FileNotFoundError, NotADirectoryError, ValueError):
        raise Invalid(f"there is no file {name} in {_folder_and_hint(path)}") from None
    except OSError as error:
        raise Invalid(
            f"{name} cannot be read ({error.strerror}); "
            "check its permissions, and close it in other programs"
        ) from None
    if len(data) > limit:
        raise Invalid(f"{name} is over the limit of {limits.megabytes(limit)}; make it smaller")
    return data


def _folder_and_hint(path: Path) -> str:
    guess = None
    with suppress(OSError, ValueError):
        guess = nearest(path.name, sorted(os.listdir(path.parent)))  # noqa: PTH208
    folder = "this folder" if path.parent == Path() else f"the folder {path.parent}"
    return f"{folder}; " + (f"did you mean '{guess}'?" if guess else "check its name and place")


def decode(data: bytes, file: str) -> str:
    """The text of a spec or CSV file, with every line ending in a line feed."""
    marked = _marked_encoding(data)
    try:
        text = data.decode(marked or "utf-8")
    except UnicodeDecodeError as error:
        if marked:
            raise _undecodable(data, error.start, file) from None
        text = _windows_1252(data, file)
    # DOS ends a file with Ctrl-Z, and joined files carry byte-order marks inside.
    return re.sub("\r\r\n|\r\n?", "\n", text.replace("\ufeff", "").rstrip("\x1a\x00"))


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:400:2].count(0), data[1:400:2].count(0)
    if abs(even - odd) > len(data[:400]) / 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _windows_1252(data: bytes, file: str) -> str:
    if foreign := _NOT_WESTERN.search(data):
        raise _undecodable(data, foreign.start(), file)
    try:
        return data.decode("cp1252")
    except UnicodeDecodeError as error:
        raise _undecodable(data, error.start, file) from None


def _undecodable(data: bytes, offset: int, file: str) -> Invalid:
    return Invalid(f"this line {_SAVE_AS_UTF8}", Location(file, data.count(b"\n", 0, offset) + 1))
