"""A name for each mode: as few of its labels as tell the modes apart."""

from collections import Counter
from collections.abc import Sequence

from rfreport.spec.tables.label.headings import heading
from rfreport.spec.tables.unfold.records import Record, label_text
from rfreport.spec.words import CONTROL

_FIRST = ("name", "mode", "band", "technology", "modulation", "channel", "antenna")
_THEN = (*_FIRST[:-1], "bandwidth", "rate", "antenna", "across", "frequency")
_LAST = ("title", *_THEN, "position", "rules", "condition")
_LONGEST_TITLE = 40

_Part = tuple[int, str]
"""Where a label stands, and its key."""


def name_records(tables: Sequence[Sequence[Record]]) -> list[str]:
    """Titles and test conditions come in only where a table's own labels leave two names alike."""
    labels = [[_labels(record) for record in records] for records in tables]
    parts = [_telling(each, _lead(each), _THEN) for each in labels]
    names = [_names(each, own) for each, own in zip(labels, parts, strict=True)]
    counts = Counter(name for each in names for name in each)
    alike = [i for i, each in enumerate(names) if any(counts[name] > 1 for name in each)]
    rows = [
        {(0, "own"): name} | own
        for i in alike
        for name, own in zip(names[i], labels[i], strict=True)
    ]
    more = _telling(rows, [(0, "own")], _LAST)[1:]
    for index in alike:
        names[index] = _names(labels[index], list({*parts[index], *more}))
    return _made_unique([CONTROL.sub("", name) for each in names for name in each])


def _labels(record: Record) -> dict[_Part, str]:
    labels = {}
    for label in record.labels:
        labels[label.place, "across" if label.place >= 1000 else label.key] = label.text
    for figure in record.figures.get("frequency", ())[:1]:
        if not figure.blank or record.continues(figure):
            labels[figure.column.number, "frequency"] = label_text(figure.cell, figure.column)
    for figure in record.own("slots")[:1]:
        labels[figure.column.number, "condition"] = f"{figure.cell.text} slots"
    for index, remark in enumerate(each for each in record.remarks if each.is_title):
        named = " ".join(text for _, text in heading(remark.text).labels)
        chain = f" Ant {remark.stated.chain.upper()}" if remark.stated.chain else ""
        system = " MIMO" if remark.stated.is_mimo and "MIMO" not in named else ""
        text = f"{named}{system}{chain}" if named else remark.text[:_LONGEST_TITLE]
        labels[-1 - index, "title"] = text
    return labels


def _lead(rows: list[dict[_Part, str]]) -> list[_Part]:
    parts = sorted({part for row in rows for part in row})
    return [part for key in _FIRST for part in parts if part[1] == key][:1]


def _telling(rows: list[dict[_Part, str]], chosen: list[_Part], keys: Sequence[str]) -> list[_Part]:
    """Those chosen, and each further part that tells more of the rows apart."""
    parts = sorted({part for row in rows for part in row}, key=lambda part: abs(part[0]))
    distinct = len(set(_names(rows, chosen))) if chosen else 0
    for part in (part for key in keys for part in parts if part[1] == key and part not in chosen):
        if distinct == len(rows):
            break
        count = len(set(_names(rows, [*chosen, part])))
        is_idle = part[1] == "across" and count == 1 and any(p[1] == "frequency" for p in parts)
        if count > distinct and not is_idle:
            chosen, distinct = [*chosen, part], count
    return chosen


def _names(rows: list[dict[_Part, str]], parts: list[_Part]) -> list[str]:
    in_order = sorted(parts)
    return [" ".join([row[part] for part in in_order if part in row]) for row in rows]


def _made_unique(names: list[str]) -> list[str]:
    seen: Counter[str] = Counter()
    unique: dict[str, None] = {}
    for name in names:
        candidate = name
        while not candidate or candidate in unique:
            seen[name] += 1
            candidate = f"{name} ({seen[name] + 1})" if name else f"Mode {seen[name]}"
        unique[candidate] = None
    return list(unique)
