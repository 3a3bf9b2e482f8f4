"""Which old block is the earlier form of which new one."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from functools import lru_cache

from rfreport.diff.redline.tree import Element
from rfreport.diff.redline.words import NUMBER

Match = tuple[Element | None, Element | None]

_ALIKE = 0.45
_MOST_PAIRS_WEIGHED = 40_000
_ONE_OF_A_KIND = {"thead", "tbody", "caption", "figcaption", "h1", "header", "nav"}
_STATES = {"pass", "fail", "applies"}
_HEADING = re.compile(r"h[1-6]|caption")


def match_blocks(old: Sequence[Element], new: Sequence[Element]) -> Iterator[Match]:
    """In document order. A block with no partner was added or removed."""
    if len(old) * len(new) <= _MOST_PAIRS_WEIGHED:
        yield from _best_matches(old, new)
        return
    # In a long table, the rows' heads or the unchanged blocks are enough to go by.
    old_keys, new_keys = ([_row_head(block) or block.html for block in side] for side in (old, new))
    for kind, i, j, m, n in SequenceMatcher(None, old_keys, new_keys).get_opcodes():
        if kind == "equal" or j - i == n - m:
            for was, now in zip(old[i:j], new[m:n], strict=True):
                yield from _best_matches([was], [now])
        elif (j - i) * (n - m) <= _MOST_PAIRS_WEIGHED:
            yield from _best_matches(old[i:j], new[m:n])
        else:
            yield from [*_best_matches(old[i:j], []), *_best_matches([], new[m:n])]


def _best_matches(old: Sequence[Element], new: Sequence[Element]) -> Iterator[Match]:
    """The pairing in order with the most likeness in all."""
    best = [[0.0] * (len(new) + 1) for _ in range(len(old) + 1)]
    for i in reversed(range(len(old))):
        for j in reversed(range(len(new))):
            likeness = _likeness(old[i], new[j])
            paired = likeness + best[i + 1][j + 1] if likeness >= _ALIKE else 0
            best[i][j] = max(paired, best[i + 1][j], best[i][j + 1])
    i = j = 0
    while i < len(old) or j < len(new):
        if i < len(old) and best[i][j] == best[i + 1][j]:
            yield old[i], None
            i += 1
        elif j < len(new) and best[i][j] == best[i][j + 1]:
            yield None, new[j]
            j += 1
        else:
            yield old[i], new[j]
            i, j = i + 1, j + 1


def _likeness(old: Element, new: Element) -> float:
    if _kind(old) != _kind(new):
        return 0
    if old.inner == new.inner:
        return 2
    if old.name in _ONE_OF_A_KIND or "conclusion" in old.classes:
        return 1
    same_words, same_figures = (_overlap(_words(old, n), _words(new, n)) for n in (False, True))
    likeness = 0.8 * same_words + 0.2 * same_figures
    was, now = _row_head(old) or _heading(old), _row_head(new) or _heading(new)
    if was and was == now:
        return 1 + likeness
    if was and now:
        # Under another name it is another radio or mode, unless little but the name differs.
        reworded = old.name != "tr" and _overlap(Counter(was.split()), Counter(now.split())) > 0.5
        if old.name == "tr" and _figures(old) == _figures(new):
            return 1
        return likeness if same_figures > 0.8 or reworded else 0
    return max(likeness, _ALIKE) if old.name in ("table", "figure") else likeness


@lru_cache(maxsize=4096)
def _kind(block: Element) -> tuple[object, ...]:
    """Rows can be merged only cell for cell, and tables only if they have as many columns."""
    row = block if block.name == "tr" else block.find("tr") if block.name == "table" else None
    spans = [cell.attributes.get("colspan") or "1" for cell in row.elements] if row else []
    columns = spans if row is block else sum(int(span) for span in spans if span.isdecimal())
    return block.name, set(block.classes) - _STATES, columns


@lru_cache(maxsize=4096)
def _words(block: Element, with_figures: bool) -> Counter[str]:
    return Counter(
        re.findall(r"[\w.]+", block.text if with_figures else NUMBER.sub("0", block.text))
    )


def _overlap(old: Counter[str], new: Counter[str]) -> float:
    total = old.total() + new.total()
    return 2 * (old & new).total() / total if total else 1


def _figures(row: Element) -> list[str]:
    return [cell.text for cell in row.elements if cell.name == "td"]


def _row_head(block: Element) -> str:
    heads = [cell.text for cell in block.elements if cell.name == "th"]
    is_column_heads = len(heads) == len(block.elements)
    return " ".join(heads) if block.name == "tr" and not is_column_heads else ""


def _heading(block: Element) -> str:
    """The heading or caption that it opens with, less the number, which others may move."""
    first = block.elements[0] if block.elements else None
    if first is None or _HEADING.fullmatch(first.name):
        return first.text.lstrip("0123456789. \u00a0") if first else ""
    return _heading(first)
