"""A table as it was read, a page of rows at a time."""

from collections import Counter, defaultdict
from typing import Any

from rfreport.spec.ledger import Entry, Fate, Ledger, letters

PAGE_ROWS = 60
_LONGEST_CELL = 200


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
    meanings: dict[int, Counter[str]] = defaultdict(Counter)
    for entry in ledger.entries:
        rows[entry.row][entry.column] = entry
        meanings[entry.column].update([entry.meaning] if entry.meaning != "heading" else [])
    numbers, columns = sorted(rows), sorted(meanings)
    starts = numbers[::PAGE_ROWS]
    index = max(sum(start <= first_row for start in starts) - 1, 0)
    shown = numbers[index * PAGE_ROWS : (index + 1) * PAGE_ROWS]
    unread = sorted({entry.row for entry in ledger.entries if entry.fate is Fate.UNEXPLAINED})
    return {
        "columns": [
            {"letter": letters(column), "meaning": _commonest(meanings[column])}
            for column in columns
        ],
        "rows": [
            {"number": number, "cells": [_cell(rows[number].get(column)) for column in columns]}
            for number in shown
        ],
        "starts": starts,
        "page": index,
        "last": max(numbers, default=0),
        "unread": unread,
    }


def _commonest(meanings: Counter[str]) -> str:
    return next((meaning for meaning, _ in meanings.most_common(1)), "")


def _cell(entry: Entry | None) -> tuple[str, str, str] | None:
    return (entry.text[:_LONGEST_CELL], entry.fate.value, entry.meaning) if entry else None
