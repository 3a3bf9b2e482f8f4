"""Whether a file is one that rfreport wrote and nobody has changed, so that it may be replaced."""

import json
import re
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from rfreport.batch import checksums
from rfreport.batch.cache import LARGEST_BYTES, digest, record_file
from rfreport.batch.checksums import with_plain_line_ends
from rfreport.batch.options import INDEX_PAGE, SUMMARY_TABLE

_TABLE_CHECKSUM = re.compile(rb'<meta name="summary-checksum" content="(\w+)">')


def untouched_report(
    output: Path, name: str, files: Mapping[str, Path], recorded: Mapping[str, str]
) -> dict[str, str]:
    """The digest of each format that is untouched. Ask before any is replaced: in 1.0.0's
    outputs, one format vouches for another."""
    found = {format: data for format, path in files.items() if (data := read(path)) is not None}
    if not found:
        return {}
    recorded = {**_record_of_first_release(output, name).get("outputs", {}), **recorded}
    sure = {
        format
        for format, data in found.items()
        if recorded.get(format) in _digests(data, format) or checksums.is_untouched(data, format)
    }
    bare = {f: data for f, data in found.items() if not checksums.has_mark(data, f)}
    if unsure := set(bare) - sure:
        from rfreport.batch import unmarked

        sure |= unmarked.untouched_formats(unsure, bare, files, changed=set(recorded))
    return {format: digest(found[format]) for format in sure}


def untouched_index(output: Path) -> dict[str, str]:
    """The same, by name. A CSV file has no place for a checksum, so the page holds it."""
    page, table = read(output / INDEX_PAGE) or b"", read(output / SUMMARY_TABLE) or b""
    found, sure = {INDEX_PAGE: page, SUMMARY_TABLE: table}, set()
    recorded = {**_record_of_first_release(output, ""), **_body(record_file(output, "", ".built"))}
    sure |= {name for name, data in found.items() if recorded.get(name) in _digests(data, "csv")}
    if of_table := _TABLE_CHECKSUM.search(page):
        if checksums.is_untouched(page, "html"):
            sure.add(INDEX_PAGE)
        if of_table[1] == table_checksum(table):
            sure.add(SUMMARY_TABLE)
    elif len(sure) < len(found) and (page or table):
        from rfreport.batch import unmarked

        sure |= unmarked.untouched_index(output, page, table, changed=set(recorded))
    return {name: digest(found[name]) for name in sure}


def table_checksum(table: bytes) -> bytes:
    return checksums.checksum(with_plain_line_ends(table, "csv"))


def adds_nothing(path: Path, content: bytes) -> bool:
    """Whether `content` holds all that the file does, so that nothing is lost by replacing it."""
    format = path.suffix[1:]
    plain = with_plain_line_ends if format == "csv" else checksums.without_mark
    old, new = plain(read(path) or b"", format), plain(content, format)
    if format == "json" and old != new:  # A later release adds keys to a results file.
        with suppress(ValueError, RecursionError):
            results = json.loads(old)
            is_as_written = json.dumps(results, indent=2, ensure_ascii=False) + "\n" == old.decode()
            return (
                is_as_written and b'"assessments"' in old and _is_within(results, json.loads(new))
            )
    return old == new


def _is_within(old: Any, new: Any) -> bool:
    if isinstance(old, dict) and isinstance(new, dict):
        return all(key in new and _is_within(value, new[key]) for key, value in old.items())
    if isinstance(old, list) and isinstance(new, list):
        return all(any(_is_within(each, other) for other in new[i:]) for i, each in enumerate(old))
    return bool(old == new)


def is_report(path: Path) -> bool:
    """Whether it began as one of rfreport's, changed since or not."""
    from rfreport.batch import unmarked

    format, data = path.suffix[1:], read(path) or b""
    return checksums.has_mark(data, format) or unmarked.has_the_form(data, format)


def read(path: Path) -> bytes | None:
    with suppress(OSError, ValueError):
        if path.is_file() and path.stat().st_size <= LARGEST_BYTES:
            return path.read_bytes()
    return None


def _digests(data: bytes, format: str) -> set[str]:
    """With either kind of line end."""
    plain = with_plain_line_ends(data, format)
    others = () if format in ("pdf", "docx") else (plain, plain.replace(b"\n", b"\r\n"))
    return set(map(digest, (data, *others)))


def _record_of_first_release(output: Path, name: str) -> dict[str, Any]:
    return _body(record_file(output, name, ""))


def _body(record: Path) -> dict[str, Any]:
    """Its seal is not needed: a damaged digest matches no file."""
    with suppress(ValueError, RecursionError):
        body = json.loads((read(record) or b"").partition(b"\n")[2])
        if isinstance(body, dict) and isinstance(body.get("outputs", {}), dict):
            return body
    return {}
