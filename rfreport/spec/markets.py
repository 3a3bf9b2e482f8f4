"""Which rule sets assess which radios and modes."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from rfreport.rules.registry import RULE_SETS
from rfreport.spec.device import Device, Group, Radio, Source
from rfreport.spec.particulars import Module
from rfreport.spec.reading import Reading
from rfreport.spec.words import series

_Identified = TypeVar("_Identified", Device, Module)
_IDENTIFIERS = {"fcc": ("fcc_id",), "ised": ("ic", "pmn", "hvin", "fvin", "hmn")}
_CITED_AS = {
    "fcc": r"\b(FCC|CFR|KDB|OET)\b",
    "ised": r"\b(ISED|RSS|CNR)\b",
    "eu": r"\bEN ?(IEC )?\d|/E[CU]\b",
    "uk": r"\bEN ?(IEC )?\d|\b(BS|UKCA)\b",
    "au": r"\b(ARPANSA|ACMA|RPS|AS/NZS)\b",
    "jp": r"\b(MIC|ARIB)\b",
}


def assessing(named: Sequence[str], rules: Sequence[str], own: Sequence[str]) -> tuple[str, ...]:
    """Those of `rules` that a source's `rules` key selects; `own` are the spec's.

    `fcc` on a radio means the US whichever edition is in use, unless the spec has both editions.
    """
    return tuple(
        name
        for name in rules
        if name in named
        or any(
            RULE_SETS[other].market == RULE_SETS[name].market and not {name, other} <= {*own}
            for other in named
        )
    )


def doubt_the_unassessed(radios: Sequence[Radio], own: Sequence[str], reading: Reading) -> None:
    """A mode for another market is usual in a module's table; a whole radio left out is not."""
    for radio in radios:
        # With a fault in `rules`, nothing is known of who assesses what.
        if not reading.errors and radio.sources and not any(s.rules for s in radio.sources):
            reading.doubt(
                radio.sources[0].places.of("rules"),
                f"{radio.name} is for none of the device's rule sets ({series(own, 'and')}), so it "
                "is taken to be off and is not assessed. If it transmits there, add them to its "
                "'rules'; if not, remove the radio",
            )


def with_every_market(
    radios: Sequence[Radio], own: Sequence[str], reading: Reading
) -> tuple[Radio, ...]:
    """A table's Rules column may be only a citation, and must not leave a rule set empty."""
    sources = [source for radio in radios for source in radio.sources]
    empty = [name for name in own if not any(name in source.rules for source in sources)]
    tables = {str(ledger.file) for ledger in reading.ledgers}

    def is_listed(source: Source) -> bool:
        return source.places.of("rules").file in tables and not source.evaluated

    first = next(filter(is_listed, sources), None) if empty else None
    if first is None:
        return tuple(radios)
    reading.doubt(
        first.places.of("rules"),
        f"no row of {first.radio}'s table names {series(empty)} under 'Rules', so all are assessed "
        "there. Add it to the rows that transmit there, or take it out of the spec's 'rules'",
        first.radio,
    )
    return tuple(
        replace(
            radio,
            sources=tuple(
                replace(s, rules=(*s.rules, *empty)) if is_listed(s) else s for s in radio.sources
            ),
        )
        for radio in radios
    )


def restricted(device: Device, rules: Sequence[str]) -> Device:
    """The device as these rule sets see it, without a trace of what only others assess."""
    wanted = set(rules)
    radios = [
        replace(radio, sources=sources)
        for radio in device.radios
        if (sources := tuple(s for s in radio.sources if not wanted.isdisjoint(s.rules)))
    ]
    names = {radio.name for radio in radios}
    return replace(
        device,
        rules=tuple(rules),
        radios=tuple(radios),
        simultaneous=None if device.simultaneous is None else _among(device.simultaneous, names),
    )


def _among(groups: Sequence[Group], radios: Collection[str]) -> tuple[Group, ...]:
    """A group that is left with one member is dropped."""
    pruned = (
        tuple(filter(None, (tuple(n for n in member if n in radios) for member in group)))
        for group in groups
    )
    left = [(kept, whole) for kept, whole in zip(pruned, groups, strict=True) if len(kept) > 1]
    return tuple(
        kept
        for index, (kept, whole) in enumerate(left)
        if kept == whole or all(kept != other for other, _ in left[:index])
    )


def only_under(device: Device, rules: Sequence[str]) -> Device:
    """For one regulator's report: also without the others' values, options and identifiers."""
    kept = restricted(device, rules)
    names = {radio.name for radio in kept.radios}
    markets = {RULE_SETS[name].market for name in rules}
    options = {option.name for name in rules for option in RULE_SETS[name].options}
    radios = tuple(
        replace(
            radio,
            module=_module(radio.module, markets),
            sources=tuple(
                replace(
                    source,
                    module=_module(source.module, markets),
                    rules=tuple(name for name in source.rules if name in rules),
                    evaluated={k: v for k, v in source.evaluated.items() if k in rules},
                    methods={k: v for k, v in source.methods.items() if k in rules},
                )
                for source in radio.sources
            ),
        )
        for radio in kept.radios
    )
    return replace(
        _without_identifiers(kept, markets),
        report=replace(kept.report, standards=_standards(kept.report.standards, markets)),
        radios=radios,
        options={name: choice for name, choice in device.options.items() if name in options},
        warnings=tuple(
            each
            for each in device.warnings
            if each.radio in {None, *names} and each.code != "rule-set-not-in-use"
        ),
    )


def _without_identifiers(holder: _Identified, markets: Collection[str]) -> _Identified:
    others = (keys for market, keys in _IDENTIFIERS.items() if market not in markets)
    cleared: dict[str, Any] = {key: None for keys in others for key in keys if hasattr(holder, key)}
    return replace(holder, **cleared)


def _module(module: Module | None, markets: Collection[str]) -> Module | None:
    return module and _without_identifiers(module, markets)


def _standards(typed: str | None, markets: Collection[str]) -> str | None:
    """Less each item that plainly belongs to other regulators alone."""

    def is_ours(item: str) -> bool:
        cited = {market for market, pattern in _CITED_AS.items() if re.search(pattern, item)}
        return not cited or not cited.isdisjoint(markets)

    items = re.split(r"; |\n", typed or "")
    return typed if all(map(is_ours, items)) else "; ".join(filter(is_ours, items)) or None
