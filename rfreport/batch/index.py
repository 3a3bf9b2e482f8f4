"""index.html and summary.csv. The same specs give the same bytes, wherever they are."""

import csv
import io
import os
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

from rfreport.batch import ownership
from rfreport.batch.checksums import TEXT_FORMATS, marked
from rfreport.batch.discovery import FoundSpec
from rfreport.batch.options import INDEX_PAGE, SUMMARY_TABLE, WHOLE, report_name
from rfreport.batch.outcome import Outcome, Rating
from rfreport.problems import Problem
from rfreport.rules.verdict import Verdict

_BYTE_ORDER_MARK = "\ufeff"  # Without it, Excel reads UTF-8 as the local code page.
# Where lists are separated by semicolons, Excel begins a cell after each one, whatever the quotes.
_BEFORE_A_FORMULA = re.compile(r"""(?:^|(?<=[;\t\r\n]))(?=[\s"]*[-=+@－＝＋＠])""")


@dataclass(frozen=True, kw_only=True)
class Row:
    """A spec in the index. Its paths are relative, with `/`."""

    spec: str
    device: str
    verdict: Verdict | None
    ratings: Mapping[str, Sequence[Rating]]
    """By rule set, one for each population."""
    reports: Mapping[str, Mapping[str, str]]
    """By rule set or `WHOLE`, then by format."""
    doubts: tuple[str, ...]
    errors: tuple[str, ...]

    @property
    def whole_report(self) -> Mapping[str, str]:
        return self.reports.get(WHOLE, {})


def row(
    spec: FoundSpec, outcome: Outcome, formats: Mapping[str, Sequence[str]], output: Path
) -> Row:
    """`formats` are those of each report that are current."""
    folders = spec.path.parents[spec.name.count("/")], output
    ratings: dict[str, list[Rating]] = {}
    for rating in outcome.ratings:
        ratings.setdefault(rating.rules, []).append(rating)
    return Row(
        spec=spec.name,
        device=outcome.device,
        verdict=outcome.verdict,
        ratings=ratings,
        reports={
            rules: {format: f"{report_name(spec.stem, rules)}.{format}" for format in _linked(own)}
            for rules, own in formats.items()
        },
        doubts=tuple(dict.fromkeys(doubt.message for doubt in outcome.doubts)),
        errors=tuple(_from_within(folders, error) for error in outcome.errors),
    )


def _linked(formats: Sequence[str]) -> list[str]:
    # PDF and Word files are often kept out of version control, and the index is kept in. With no
    # link to them beside an HTML report, it is the same whether or not they are built.
    return [each for each in formats if each in TEXT_FORMATS or "html" not in formats]


def _from_within(folders: Sequence[Path], error: Problem) -> str:
    """The error as it would read had the command been typed inside those folders."""
    text = str(error)
    for folder in sorted(map(str, folders), key=len, reverse=True):
        text = text.replace(f"the folder {folder};", "this folder;")
        inside = rf"(?<!\S){re.escape(folder + os.sep)}([^:;]*)"
        text = re.sub(inside, lambda found: found[1].replace(os.sep, "/"), text)
    # Built as `.`, its place begins with no folder.
    return re.sub("^[^:]*", lambda found: found[0].replace(os.sep, "/"), text)


def is_summary(path: Path) -> bool:
    return re.match(rb"\W*spec\W+device\W+verdict", ownership.read(path) or b"") is not None


def files(rows: Sequence[Row]) -> dict[str, bytes]:
    """By name."""
    from rfreport.render.advice import VERDICT_WORDS
    from rfreport.render.environment import environment
    from rfreport.render.isolation import isolate

    ratings = (own[0] for row in rows for own in row.ratings.values())
    titles = dict(sorted({rating.rules: rating.title for rating in ratings}.items()))
    counts = Counter(row.verdict for row in rows)
    table = _encoded(_summary_table(rows, list(titles)))
    template = environment().get_template("index/index.html")
    page = template.render(
        rows=rows,
        titles=titles,
        counts={verdict: counts[verdict] for verdict in VERDICT_WORDS if counts[verdict]},
        verdict_words=VERDICT_WORDS,
        href=lambda name: quote(os.fsencode(name)),
        summary_checksum=ownership.table_checksum(table).decode(),
    )
    return {INDEX_PAGE: marked(_encoded(isolate(page, rows)), "html"), SUMMARY_TABLE: table}


def _encoded(text: str) -> bytes:
    return text.encode(errors="replace")  # A file's name need not be valid Unicode.


def _summary_table(rows: Sequence[Row], rule_sets: Sequence[str]) -> str:
    """As Excel likes it. The columns that only some runs have come last, and move no other."""
    from rfreport.render.isolation import without_controls

    text = io.StringIO()
    table = csv.writer(text)
    by_rules = [f"{name} {column}" for name in rule_sets for column in ("verdict", "worst ratio")]
    apart = [name for name in rule_sets if any(name in row.reports for row in rows)]
    has_doubts = any(row.doubts for row in rows)
    later = [*(f"{name} report" for name in apart), *["doubts"] * has_doubts]
    table.writerow(["spec", "device", "verdict", *by_rules, "report", "error", *later])
    for row in rows:
        cells = [*_cells(row, rule_sets), *(_first_report(row, name) for name in apart)]
        cells += [str(len(row.doubts))] * has_doubts
        table.writerow(_BEFORE_A_FORMULA.sub("'", without_controls(cell)) for cell in cells)
    return _BYTE_ORDER_MARK + text.getvalue()


def _cells(row: Row, rule_sets: Sequence[str]) -> Iterator[str]:
    yield from (row.spec, row.device, row.verdict or "error")
    for name in rule_sets:
        rating = max(row.ratings.get(name, ()), key=_badness, default=None)
        yield from (rating.verdict, rating.worst_ratio or "") if rating else ("", "")
    yield _first_report(row, WHOLE)
    yield row.errors[0] if row.errors else ""


def _badness(rating: Rating) -> tuple[int, float]:
    return rating.verdict.severity, rating.ratio or 0


def _first_report(row: Row, rules: str) -> str:
    return next(iter(row.reports.get(rules, {}).values()), "")
