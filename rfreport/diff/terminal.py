"""A comparison as lines for the terminal."""

from collections.abc import Iterable, Iterator, Sequence

from rich.cells import cell_len, set_cell_size

from rfreport.diff.all_devices import Comparison
from rfreport.diff.moved_figures import BY_THE_RULES, COLUMNS, Row
from rfreport.diff.old_and_new import Change, Entry
from rfreport.diff.one_device import DeviceDiff
from rfreport.render.isolation import isolate_plain

_ARROW = "->"
"""Two characters on every console, so that columns line up."""
_INDENT = "  "
_WIDTH = 96
_WIDEST_NAME = 48
_ROWS_IN_FULL = 6
_ITEMS_SHOWN = 3
_NAMES_SHOWN = 4
_VERDICTS_NAMED = 20


def lines(found: Comparison) -> Iterator[str]:
    """A line break in a user's text is shown as a sign, so that no line can pass for ours."""
    every = _folders(found) if found.of_folders else (x for d in found.devices for x in _device(d))
    return (isolate_plain(line.replace("\n", " ¶ ")) for line in every)


def _folders(found: Comparison) -> Iterator[str]:
    if not found.devices and not found.unread:
        return
    yield found.tally
    for device in found.differing:
        said = "; ".join(filter(None, (device.headline(_ARROW), device.gist)))
        yield f"{_INDENT}{device.title}: {said[0].lower()}{said[1:]}"
    yield from (f"{_INDENT}{label}: not compared" for label in found.unread)
    yield from filter(None, [found.notice])
    for device in found.differing:
        if not device.presence:
            yield from ("", f"== {device.title} ==")
            yield from _device(device)


def _device(device: DeviceDiff) -> Iterator[str]:
    yield device.headline(_ARROW)
    yield from (_INDENT + line for entry in device.verdicts for line in _verdict(entry))
    if device.rows:
        margins = (f"{entry.subject} {_values(entry.change)}" for entry in device.margins)
        yield f"Smallest margin: {'; '.join(margins)}"
    yield from filter(None, [device.notice])
    yield from _section("Doubts", _entries(device.doubts))
    yield from _section("Inputs changed", _entries(device.inputs))
    yield from _section("Figures moved", _figures(device, explained=True))
    unexplained = (*_entries(device.editions), *_figures(device, explained=False))
    yield from _section(BY_THE_RULES, unexplained)
    yield from _section("Warnings", _entries(device.warnings))


def _section(heading: str, body: Iterable[str]) -> list[str]:
    indented = [_INDENT + line for line in body]
    return indented and ["", heading, *indented]


def _figures(device: DeviceDiff, *, explained: bool) -> Iterator[str]:
    """A table for each assessment. A long one leaves the lesser figures to the redline."""
    tables = device.figures(explained=explained)
    shown = [row for runs in tables.values() for run in runs for row in run.shown]
    is_brief = explained and len(shown) > _ROWS_IN_FULL
    left_out = False
    for label, runs in tables.items():
        head = [label, *COLUMNS.values()]
        table = [head, *(_cells(row) for run in runs for row in run.shown)]
        widths = [max(map(cell_len, column)) for column in zip(*table, strict=True)]
        widths[0] = min(widths[0], _WIDEST_NAME)
        yield from _aligned(head, widths)
        for run in runs:
            for row in run.shown:
                in_full = not is_brief or not any(each.moved for each in row.headline.values())
                yield from _aligned(_cells(row), widths)
                yield from _wrapped(map(_detail, row.basis + (row.details if in_full else ())), 3)
                left_out |= bool(row.details) and not in_full
            if run.folded:
                yield _INDENT + run.rest
                left_out = True
    if left_out:
        yield "(--html lists more of the figures that moved)"


def _cells(row: Row) -> list[str]:
    figures = (_values(row.headline[key]) if key in row.headline else "" for key in COLUMNS)
    return [_INDENT + row.title, *figures]


def _aligned(cells: list[str], widths: list[int]) -> Iterator[str]:
    """A name too long for its column gets a line of its own."""
    name, *figures = cells
    if cell_len(name) > widths[0]:
        yield name
        name = ""
    yield "  ".join(map(set_cell_size, [name, *figures], widths)).rstrip()


def _detail(change: Change) -> str:
    return f"{change.what} {_values(change)}"


def _wrapped(phrases: Iterable[str], depth: int) -> list[str]:
    wrapped: list[str] = []
    for said in phrases:
        if wrapped and len(wrapped[-1]) + len(said) < _WIDTH:
            wrapped[-1] += f"; {said}"
        else:
            wrapped.append(_INDENT * depth + said)
    return wrapped


def _verdict(entry: Entry) -> list[str]:
    names = _first(entry.names, _VERDICTS_NAMED, ", which --html names")
    return [_entry(entry), *_wrapped(names, 1)]


def _entries(entries: Iterable[Entry]) -> Iterator[str]:
    for entry in entries:
        yield _entry(entry)
        yield from (_INDENT * 2 + _entry(item) for item in entry.items[:_ITEMS_SHOWN])
        if (more := len(entry.items) - _ITEMS_SHOWN) > 0:
            yield f"{_INDENT * 2}and {more} more"


def _entry(entry: Entry) -> str:
    said = ": ".join(filter(None, (entry.label, _values(entry.change))))
    if not entry.scope:
        return said
    names = "; ".join(_first(entry.names, _NAMES_SHOWN))
    return f"{said}, in {entry.scope}" + (f" ({names})" if names else "")


def _first(names: Sequence[str], count: int, where: str = "") -> Sequence[str]:
    more = len(names) - count
    return names if more <= 1 else [*names[:count], f"and {more} more{where}"]


def _values(change: Change) -> str:
    values = dict.fromkeys(each for each in (change.old, change.new) if each is not None)
    return (f" {_ARROW} ".join(values) + f" {change.unit}").strip()
