"""`check --inputs`: what was read, and from where."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from rfreport.spec.device import Device, Radio, Source
from rfreport.spec.ledger import Entry, Fate, Ledger, letters
from rfreport.spec.words import quoted
from rfreport.units import MM, MW, V_PER_M, Quantity, to_db

_MOST_MODES = 40
_MOST_CELLS = 20


def inputs_text(device: Device) -> str:
    """For each radio: what became of its table's cells, and the values taken for its modes."""
    return "\n\n".join("\n".join(_radio(radio, device)) for radio in device.radios)


def _radio(radio: Radio, device: Device) -> Iterator[str]:
    yield radio.name
    for ledger in device.ledgers:
        if ledger.radio == radio.name:
            yield from _ledger(ledger)
    shown = _strongest(radio.sources)
    if len(shown) < len(radio.sources):
        yield f"  The {len(shown)} strongest of {len(radio.sources):,} modes:"
    rows = [_values(source) for source in shown]
    headings = [heading for heading in rows[0] if any(row[heading] for row in rows)] if rows else []
    yield from _aligned([headings, *([row[heading] for heading in headings] for row in rows)], "  ")


def _ledger(ledger: Ledger) -> Iterator[str]:
    yield f"  {ledger.file.name}" + (f", sheet {quoted(ledger.sheet)}" if ledger.sheet else "")
    alike: dict[tuple[int, Fate, str], list[Entry]] = {}
    headings: dict[int, list[Entry]] = {}
    filled: dict[int, list[Entry]] = {}
    for entry in ledger.entries:
        (headings if entry.meaning == "heading" else filled).setdefault(entry.column, []).append(
            entry
        )
        if entry.meaning != "heading":
            alike.setdefault((entry.column, entry.fate, entry.meaning), []).append(entry)
    rows = []
    for (column, fate, meaning), entries in sorted(alike.items(), key=lambda item: item[0][0]):
        above = [each.text for each in headings.get(column, ()) if each.row < entries[0].row]
        is_column = len(entries) * 2 > len(filled[column]) or fate is Fate.USED
        text = " ".join(above[-3:]) if above and is_column else entries[0].text
        if fate is not Fate.UNEXPLAINED:
            what = meaning if fate is Fate.USED else f"{fate}: {meaning}"
            rows.append([_cells(entries), quoted(text), what])
    yield from _aligned(rows[: 5 * _MOST_CELLS], "    ")
    unexplained = [entry for entry in ledger.entries if entry.fate is Fate.UNEXPLAINED]
    for entry in unexplained[:_MOST_CELLS]:
        yield f"    Not read: {_cells([entry])} {quoted(entry.text)} ({entry.meaning})"
    if len(unexplained) > _MOST_CELLS:
        yield f"    Not read: {len(unexplained) - _MOST_CELLS:,} more cells"


def _cells(entries: Sequence[Entry]) -> str:
    ends = (f"{letters(entry.column)}{entry.row}" for entry in (entries[0], entries[-1]))
    return ":".join(dict.fromkeys(ends))


def _strongest(sources: Sequence[Source]) -> list[Source]:
    def strength(index: int) -> float:
        source = sources[index]
        levels = source.power or ((source.radiated.value,) if source.radiated else ())
        return float(sum(level.magnitude for level in levels)) * source.tune_up

    ranked = sorted(range(len(sources)), key=strength, reverse=True)
    return [sources[index] for index in sorted(ranked[:_MOST_MODES])]


def _values(source: Source) -> dict[str, str]:
    start, radiated = source.places.start, source.radiated
    ranges = ("-".join(f"{end:.10g}" for end, _ in groupby(band.mhz)) for band in source.bands)
    is_field = radiated is not None and radiated.kind == "field_strength"
    is_array = max(len(source.power), len(source.gain)) > 1
    return {
        "Mode": source.mode or "",
        "From": start.key if start.key[-1:].isdigit() else f"line {start.line}",
        "MHz": ", ".join(ranges),
        "Power (dBm)": _dbm(source.power),
        "Measured (dBm)": _dbm(source.measured_power),
        "EIRP (dBm)": _dbm([radiated.value]) if radiated and radiated.kind == "eirp" else "",
        "ERP (dBm)": _dbm([radiated.value]) if radiated and radiated.kind == "erp" else "",
        "Field (V/m)": f"{radiated.value.m_as(V_PER_M):.4g}" if radiated and is_field else "",
        "Tune-up (dB)": _decibels([source.tune_up]) if source.tune_up != 1 else "",
        "Gain (dBi)": _decibels(source.gain, ", ") + (f" {source.mimo}" if is_array else ""),
        "Loss (dB)": _decibels([source.cable_loss]) if source.cable_loss != 1 else "",
        "Duty (%)": f"{100 * duty:.4g}" if (duty := source.duty_cycle.fraction) < 1 else "",
        "Evaluated": ", ".join(source.evaluated),
        "At (mm)": "auto" if source.separation is None else f"{source.separation.m_as(MM):g}",
    }


def _dbm(powers: Sequence[Quantity]) -> str:
    return _decibels([power.m_as(MW) for power in powers], " + ")


def _decibels(ratios: Sequence[float], between: str = "") -> str:
    return between.join(f"{to_db(ratio):.2f}" for ratio in ratios)


def _aligned(rows: list[list[str]], indent: str) -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        yield (indent + "  ".join(map(str.ljust, row, widths))).rstrip()
