"""The checksum that an output carries of itself, by which an untouched one is known anywhere.

It depends on the content alone, so it changes only in a file that changes anyway.
"""

import hashlib
import re
from typing import TypeVar, cast

_Content = TypeVar("_Content", bound=str | bytes)
TEXT_FORMATS = ("html", "md", "json")
# No vowel or digit: a search of the report for a word or a figure never ends here.
_LETTERS = bytes.maketrans(b"0123456789abcdef", b"bcdfghjkmpqrstvw")
_LENGTH = 20
_WORDS = b"rfreport checksum %s"
_MARKS = {
    # By format: the mark, and what it goes before the last of. None goes where a reader sees it.
    "html": (b"<!-- " + _WORDS + b" -->\n", b"</body>"),
    "md": (b"\n[//]: # (" + _WORDS + b")\n", b""),
    "json": (b',\n  "checksum": "%s"', b"\n}"),
    "pdf": (b"%% " + _WORDS + b"\n", b"startxref"),  # after every object, so that none moves
}
_ZIP_COMMENT = _WORDS
_SUM = b"[bcdfghjkmpqrstvw]{%d}" % _LENGTH


def checksum(content: bytes) -> bytes:
    return hashlib.sha256(content).hexdigest()[:_LENGTH].encode().translate(_LETTERS)


def marked(content: _Content, format: str) -> _Content:
    if isinstance(content, str):
        return cast(_Content, _marked(content.encode(), format).decode())
    return cast(_Content, _marked(content, format))


def _marked(content: bytes, format: str) -> bytes:
    """Content that has no place for a mark, such as a fragment of HTML, stays as it is."""
    if format == "docx":
        comment = _ZIP_COMMENT % checksum(content)
        is_plain_zip = content[-22:-18] == b"PK\5\6"
        return content[:-2] + bytes([len(comment), 0]) + comment if is_plain_zip else content
    mark, before = _MARKS[format]
    place = content.rfind(before)
    if place < 0:
        return content
    return (
        content[:place] + mark % checksum(with_plain_line_ends(content, format)) + content[place:]
    )


def without_mark(content: bytes, format: str) -> bytes:
    """With the line ends that rfreport writes."""
    content = with_plain_line_ends(content, format)
    if format == "docx":
        return re.sub(rb"(?s)..%s\Z" % (_ZIP_COMMENT % _SUM), b"\0\0", content)
    return re.sub(re.escape(_MARKS[format][0] % b"@").replace(b"@", _SUM), b"", content)


def has_mark(content: bytes, format: str) -> bool:
    return without_mark(content, format) != with_plain_line_ends(content, format)


def is_untouched(content: bytes, format: str) -> bool:
    whole, bare = with_plain_line_ends(content, format), without_mark(content, format)
    return bare != whole and marked(bare, format) == whole


def with_plain_line_ends(content: bytes, format: str) -> bytes:
    """Git may have changed them, which is no edit."""
    return content if format in ("pdf", "docx") else content.replace(b"\r\n", b"\n")
