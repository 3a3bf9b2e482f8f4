"""A table as it was read, a page of rows at a time."""

from collections import Counter, defaultdict
from typing import Any

from rfreport.spec.ledger import Entry, Fate, Ledger, letters
from rfreport.spec.tables.account import name_of
from rfreport.spec.words import squash

PAGE_ROWS = 60
_LONGEST_CELL = 200
_HEADING = "heading"


def summary(ledger: Ledger) -> dict[str, Any]:
    unread = sum(entry.fate is Fate.UNEXPLAINED for entry in ledger.entries)
    return {
        "radio": ledger.radio,
        "file": ledger.file.name,
        "sheet": ledger.sheet,
        "unread": unread,
    }


def page(ledger: Ledger, first_row: int) -> dict[str, Any]:
    """From the page that holds `first_row`. Empty rows and columns are left out."""
    rows: dict[int, dict[int, Entry]] = defaultdict(dict)
    by_column: dict[int, list[Entry]] = defaultdict(list)
    for entry in ledger.entries:
        rows[entry.row][entry.column] = entry
        by_column[entry.column].append(entry)
    numbers, columns = sorted(rows), sorted(by_column)
    titles = {(e.column, squash(e.text)) for e in ledger.entries if e.meaning == _HEADING}
    headings = Counter(text for _, text in titles)
    starts = numbers[::PAGE_ROWS]
    index = max(sum(start <= first_row for start in starts) - 1, 0)
    shown = numbers[index * PAGE_ROWS : (index + 1) * PAGE_ROWS]
    unread = sorted({entry.row for entry in ledger.entries if entry.fate is Fate.UNEXPLAINED})
    return {
        "columns": [_column(by_column[column], headings) for column in columns],
        "rows": [
            {"number": number, "cells": [_cell(rows[number].get(column)) for column in columns]}
            for number in shown
        ],
        "starts": starts,
        "page": index,
        "last": max(numbers, default=0),
        "unread": unread,
    }


def _column(entries: list[Entry], headings: Counter[str]) -> dict[str, str]:
    """`name` is for `columns`. A heading of its own stays right when columns move; a letter not."""
    letter = letters(entries[0].column)
    titles = {entry.text for entry in entries if entry.meaning == _HEADING}
    title = titles.pop() if len(titles) == 1 else ""
    is_own = headings[squash(title)] == 1 and name_of(title, entries[0].column) != letter
    fates = Counter((each.fate, each.meaning) for each in entries if each.meaning != _HEADING)
    fate, meaning = max(fates, key=fates.__getitem__, default=(Fate.LABEL, _HEADING))
    return {"letter": letter, "name": title if is_own else letter, "fate": fate, "meaning": meaning}


def _cell(entry: Entry | None) -> tuple[str, str, str] | None:
    return (entry.text[:_LONGEST_CELL], entry.fate.value, entry.meaning) if entry else None
