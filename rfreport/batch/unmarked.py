"""Tells untouched outputs of release 1.0.0, which carry no checksum, when its cache is gone.

A file must have the form that 1.0.0 gave it, and a witness that it was not changed: Git holds the
same, or a second file of the same build agrees with it. Where there is none it is not vouched for.
"""

import csv
import html
import io
import json
import math
import re
import shutil
import subprocess
import zipfile
import zlib
from collections.abc import Callable, Mapping, Set
from contextlib import suppress
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from rfreport.batch.cache import digest
from rfreport.batch.checksums import with_plain_line_ends
from rfreport.batch.options import INDEX_PAGE, SUMMARY_TABLE
from rfreport.rules.verdict import Verdict, worst

_FORMS = {
    "html": rb'<!DOCTYPE html>\n.*?\n<meta name="header-left" .*</main>\n</body>\n</html>\n\Z',
    "md": rb".*?\nThe rules applied are ",
    "json": rb'\{\n  "format": 1,\n  "verdict": "[a-z-]+",\n  "warnings": \[',
    "pdf": rb"%PDF-1\.7\n%\xf0\x9f\x96\xa4\n.*\n%%EOF\n\Z",
    "docx": rb"PK\x03\x04.{6}\0\0\x21\0",  # dated 1980
}
_REPORT_FRAME = re.compile(
    r'<!DOCTYPE html>\n<html lang="en">\n<head>\n(?:<meta [^<>]*>\n|<title>[^<>]*</title>\n)+'
    r"<style>\n@page \{\n(?:[^\n]*\n){4}\}\n(.*?)</style>\n</head>\n<body [^<>]*>\n<main>\n",
    re.DOTALL,
)
_INDEX_FRAME = re.compile(r"(.*?)<h1>RF exposure reports</h1>\n(.*)</body>\n</html>\n", re.DOTALL)
# How the digests of their styles begin.
_REPORT_STYLE, _INDEX_HEAD = "0d70536298202640f7ca", "f9d52876417ad3412b86"
_NEVER_IN_A_REPORT = re.compile(
    r"<(!--|script|mark|ins|del|font|[bisu]\b)|<[^<>]* (style|hidden)\b"
)
_INDEX_LINE = re.compile(
    r'</?(ul|dl|table|thead|tbody)( class="counts")?>|<li class="[a-z-]+"><b>\d+</b> [\w ]+</li>'
    r"|<h2>(Devices|Specs that failed)</h2>|<d[td]>[^<]*</d[td]>"
    r"|<tr><th>Device</th>(<th>[\w ()]+</th>)+</tr>"
    r"|<p>A file of theirs that this page does not link to is left from an earlier build, and is "
    r"stale\.</p>|<p>Below each verdict is the worst ratio: the highest ratio to a limit or "
    r"threshold, or the highest sum of them\. Up to 1 passes\.</p>"
    r"|<p>PDF and Word files, where they were built, are beside each report under the same "
    r"name\.</p>"
)
_INDEX_ROW = re.compile(
    r'<tr><th scope="row">([^<]*) <small>([^<]*)</small></th>(<td>.*</td>)'
    r'<td class="links">(?:<a href="([^"]*)">\w+</a>(?: <a href="[^"]*">\w+</a>)*)?</td></tr>'
)
_TABLE_HEADER = re.compile(
    r"\ufeffspec,device,verdict(,([\w-]+) verdict,\2 worst ratio)*,report,error\n"
)
_KEYS = (  # Of a results file, and of an assessment in it.
    {"format", "verdict", "warnings", "assessments", "inputs"},
    {"rules", "edition", "verdict", "sources", "groups"},
)
_SOURCE_KEYS, _GROUP_KEYS = 18, 7
_DAMAGE = (ValueError, LookupError, TypeError, AttributeError, ArithmeticError, RecursionError)


def has_the_form(data: bytes, format: str) -> bool:
    if not re.match(_FORMS[format], with_plain_line_ends(data, format), re.DOTALL):
        return False
    return _AS_SAVED.get(format, bool)(data)


def untouched_formats(
    unsure: Set[str], found: Mapping[str, bytes], paths: Mapping[str, Path], changed: Set[str]
) -> set[str]:
    """`changed` differ from a record of them, so that only Git can vouch for one."""
    texts = {f: with_plain_line_ends(data, f).decode(errors="replace") for f, data in found.items()}
    formed = {format for format in unsure if has_the_form(found[format], format)}
    witnessed, pair = set(_AS_SAVED), {"html", "md"}
    if formed & pair and pair <= set(found) and _is_one_report(texts["html"], texts["md"]):
        witnessed |= pair
    if "json" in formed and _adds_up(texts["json"], texts.get("md", "") + texts.get("html", "")):
        witnessed.add("json")
    sure = formed & witnessed - changed
    committed = {format for format in formed - sure if _is_in_git(paths[format], found[format])}
    if pair <= committed and not pair <= witnessed and _has_built_in_style(texts["html"]):
        committed -= pair  # One of the two was edited and then committed.
    return sure | committed


def untouched_index(output: Path, page: bytes, table: bytes, changed: Set[str]) -> set[str]:
    found = {INDEX_PAGE: page, SUMMARY_TABLE: table}
    plain = [with_plain_line_ends(data, "csv").decode(errors="replace") for data in (page, table)]
    rows = {INDEX_PAGE: _rows_of_page(plain[0]), SUMMARY_TABLE: _rows_of_table(plain[1])}
    agree = rows[INDEX_PAGE] == rows[SUMMARY_TABLE]
    return {
        name
        for name, data in found.items()
        if rows[name] and ((agree and name not in changed) or _is_in_git(output / name, data))
    }


def _is_in_git(path: Path, data: bytes) -> bool:
    if git := shutil.which("git"):
        with suppress(OSError, subprocess.SubprocessError):
            held = subprocess.check_output(
                [git, "cat-file", "blob", f"HEAD:./{path.name}"],
                cwd=path.parent,
                stdin=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                timeout=10,
            )
            format = path.suffix[1:]
            return with_plain_line_ends(held, format) == with_plain_line_ends(data, format)
    return False


def _has_built_in_style(page: str) -> bool:
    frame = _REPORT_FRAME.match(page)
    return frame is not None and digest(frame[1].encode()).startswith(_REPORT_STYLE)


def _is_one_report(page: str, markdown: str) -> bool:
    """The Markdown was converted from the HTML, so an edit to either parts them."""
    from rfreport.export.markdown import to_markdown

    is_plain = _has_built_in_style(page) and not _NEVER_IN_A_REPORT.search(page)
    with suppress(*_DAMAGE):
        return is_plain and to_markdown(page) == markdown
    return False


def _adds_up(text: str, report: str) -> bool:
    """Whether a results file is laid out as written, and agrees with itself and with its report."""
    with suppress(*_DAMAGE):
        results = json.loads(text)
        assessments = results["assessments"]
        sources = [source for each in assessments for source in each["sources"]]
        names = [results["inputs"]["device"]["name"], *(source["radio"] for source in sources)]
        words = set(re.findall(r"[^\W_]+", html.unescape(report)))
        return (
            json.dumps(results, indent=2, ensure_ascii=False) + "\n" == text
            and set(results) == _KEYS[0]
            and results["verdict"] == worst(Verdict(each["verdict"]) for each in assessments)
            and all(map(_assessment_adds_up, assessments))
            and set(re.findall(r"[^\W_]+", " ".join(names))) <= words
        )
    return False


def _assessment_adds_up(assessment: Any) -> bool:
    sources, groups = assessment["sources"], assessment["groups"]
    return (
        set(assessment) == _KEYS[1]
        and all(len(source) == _SOURCE_KEYS for source in sources)
        and all(len(group) == _GROUP_KEYS for group in groups)
        and assessment["verdict"] == worst(Verdict(each["verdict"]) for each in sources + groups)
        and all(
            math.isclose(source["value"], source["ratio"] * source["limit"], rel_tol=1e-4)
            for source in sources
            if source["ratio"] is not None
        )
    )


def _is_pdf_as_printed(data: bytes) -> bool:
    """A program that signs or annotates a PDF appends to it, or writes it anew under its name."""
    details = b""
    for stream in re.findall(rb"(?s)/Type /ObjStm[^>]*>>\nstream\n(.*?)\nendstream", data):
        with suppress(zlib.error):
            details += zlib.decompressobj().decompress(stream, 50_000_000)
    own = rb"/Producer \(WeasyPrint 70\.[\d.]+\)/Title (\([^\n]*: |<feff\w*003a0020)"
    return data.count(b"%%EOF") == 1 and re.search(own, details, re.IGNORECASE) is not None


def _is_docx_as_saved(data: bytes) -> bool:
    """A program that saves a Word file dates its parts, or records who saved it and when."""
    with suppress(zipfile.BadZipFile, zlib.error, RuntimeError, *_DAMAGE):
        archive = zipfile.ZipFile(io.BytesIO(data))
        with archive.open("docProps/core.xml") as file:
            details = re.findall(rb"<(\w+:\w+)", file.read(10_000))
        return (
            details == [b"cp:coreProperties", b"dc:title", b"dc:creator"]
            and data[-22:-18] == b"PK\5\6"
            and {part.date_time for part in archive.infolist()} == {(1980, 1, 1, 0, 0, 0)}
        )
    return False


_AS_SAVED: dict[str, Callable[[bytes], bool]] = {
    "pdf": _is_pdf_as_printed,
    "docx": _is_docx_as_saved,
}


def _rows_of_page(page: str) -> dict[str, list[str]]:
    """By spec, the cells that the table has too. Empty if the page holds anything else."""
    frame = _INDEX_FRAME.fullmatch(page)
    if not frame or not digest(frame[1].encode()).startswith(_INDEX_HEAD):
        return {}
    rows: dict[str, list[str]] = {}
    for line in frame[2].splitlines():
        if row := _INDEX_ROW.fullmatch(line):
            said = re.findall(r"(?<=>)[^<]*[^<\s]", row[3].replace("no ratio", ""))
            said = [each.lower().replace(" ", "-") for each in said]
            rows[row[2]] = [row[1], *said, *filter(None, [unquote(row[4] or "")])]
        elif not _INDEX_LINE.fullmatch(line):
            return {}
    for spec, error in re.findall(r"<dt>(.*)</dt>\n<dd>(.*)</dd>", frame[2]):
        rows.setdefault(spec, ["error"]).append(error)
    return {
        _cell(html.unescape(spec)): [_cell(html.unescape(each)) for each in cells]
        for spec, cells in rows.items()
    }


def _rows_of_table(table: str) -> dict[str, list[str]]:
    with suppress(csv.Error):
        if _TABLE_HEADER.match(table):
            header, *rows = csv.reader(io.StringIO(table))
            if all(len(row) == len(header) for row in rows):
                return {_cell(row[0]): [_cell(each) for each in row[1:] if each] for row in rows}
    return {}


def _cell(text: str) -> str:
    return text.replace("'", "")  # The table has one before what Excel would take for a formula.
