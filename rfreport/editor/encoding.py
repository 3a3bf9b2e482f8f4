"""Edited text back to bytes, in the encoding and with the line ends that its file had."""

import codecs
import re
from collections import Counter
from contextlib import suppress
from difflib import SequenceMatcher

from rfreport.spec.files import decode
from rfreport.spec.nodes import Invalid

_LINE = re.compile(r"[^\r\n]*(?:\r\r\n|\r\n?|\n)|[^\r\n]+")
# Each keeps a byte-order mark as a character, and so writes it back.
_ENCODINGS = ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be", "cp1252")


def encoded(text: str, original: bytes) -> bytes:
    """Unchanged lines keep their bytes, unless the text needs UTF-8 and the file was not."""
    old, text = _text_of(original), text.replace("\ufeff", "")
    if text == old:
        return original
    for encoding in _ENCODINGS:
        with suppress(UnicodeError):
            if _text_of((raw := original.decode(encoding)).encode("utf-8")) == old:
                whole = _with_old_lines(text, raw)
                # With the mark, Notepad does not take the file for Windows-1252 again.
                for data in (whole.encode(encoding, "replace"), codecs.BOM_UTF8 + whole.encode()):
                    if _text_of(data) == text:
                        return data
    return text.encode(errors="replace")


def _text_of(data: bytes) -> str | None:
    try:
        return decode(data, "")
    except Invalid:
        return None


def _with_old_lines(text: str, raw: str) -> str:
    mark = "\ufeff" if raw.startswith("\ufeff") else ""
    body = raw.removeprefix(mark).rstrip("\x1a\x00")
    typed: list[str] = _LINE.findall(body)
    ends = [line[len(line.rstrip("\r\n")) :] for line in typed]
    usual = next((end for end, _ in Counter(ends).most_common() if end), "\n")
    old = [re.sub("[\r\n]+", "\n", line.replace("\ufeff", "")) for line in typed]
    new = _LINE.findall(text)
    # Matching is slow on a long file, so it starts at the first line that differs.
    same = next((n for n, pair in enumerate(zip(old, new, strict=False)) if len({*pair}) > 1), 0)
    lines = typed[:same]
    matcher = SequenceMatcher(None, old[same:], new[same:])
    for kind, old_start, old_end, start, end in matcher.get_opcodes():
        if kind == "equal":
            lines += typed[same + old_start : same + old_end]
            continue
        own = ends[same + old_start : same + old_end]
        for index, line in enumerate(new[same + start : same + end]):
            lines.append(line.replace("\n", "".join(own[index : index + 1]) or usual))
    return mark + "".join(lines) + raw[len(mark + body) :]
