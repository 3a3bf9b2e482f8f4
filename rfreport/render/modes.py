"""Which modes of a large power table a report prints: the worst for each band and technology."""

import re
from collections.abc import Hashable, Iterator, Sequence

from rfreport.engine.result import Assessment, RadioResult, Result, SourceResult
from rfreport.render.views import gathered, summed
from rfreport.spec.device import Source

ALL_UP_TO = 50
"""A device with no more modes than this has them all printed."""
MOST_BANDS = 60
"""Of one radio. Past that, only the worst bands are printed."""

_NEXT_BAND = 1.03
"""A frequency this far above the one before it begins another band."""
_TECHNOLOGY = re.compile(
    r"(?<![a-z])(GSM|E?GPRS|EDGE|W?CDMA|UMTS|HS[DU]?PA|NB-?IoT|Cat[ .-]?M|LTE|NR|BLE|LoRa"
    r"|802\.11 ?[a-z]{1,2})(?![a-z])",
    re.IGNORECASE,
)

Mode = tuple[str, str | None]
"""A radio's name and the mode's."""


def mode_of(source: Source) -> Mode:
    return source.radio, source.mode


def printed_modes(result: Result) -> set[Mode] | None:
    """None if all are printed. A mode that one assessment needs is printed in every one."""
    if len(result.device.sources) <= ALL_UP_TO:
        return None
    return {mode_of(source) for each in result.assessments for source in _needed(each)}


def _needed(assessment: Assessment) -> Iterator[Source]:
    yield from (finding.source for finding in summed(assessment))
    sums = (total for group in assessment.groups for total in group.sums)
    if paired := {label for total in sums for pair in total.pairs for label in pair.labels}:
        yield from (each.source for each in assessment.sources if each.source.label in paired)
    for radio in assessment.radios:
        yield from (mode.source for mode in radio.advised)
        bands = sorted(_by_band(radio), key=lambda modes: _worst(modes).worst.rank, reverse=True)
        for modes in bands[:MOST_BANDS]:
            yield _worst(modes).source
            yield from _nearer_the_cap(modes)
        # Every clause and every verdict that some mode has stays in sight.
        for modes in gathered(radio.sources, _outcome):
            yield _worst(modes).source


def _worst(modes: Sequence[SourceResult]) -> SourceResult:
    return max(modes, key=lambda mode: mode.worst.rank)


def _outcome(mode: SourceResult) -> Hashable:
    return frozenset(
        (
            each.verdict,
            each.exposure.population,
            each.comparison and each.comparison.provision.clause,
        )
        for each in mode.findings
    )


def _nearer_the_cap(modes: Sequence[SourceResult]) -> Iterator[Source]:
    """A cellular band's highest gain is set by its highest burst, whatever the duty cycle."""

    def burst(mode: SourceResult) -> float:
        return 0 if mode.chain.burst_power is None else float(mode.chain.burst_power.magnitude)

    if modes[0].source.cellular:
        yield max([_worst(modes), *modes], key=burst).source


def _by_band(radio: RadioResult) -> Iterator[list[SourceResult]]:
    """A band is the one that the spec names, else a range, else neighbouring frequencies."""
    for modes in gathered(radio.sources, lambda mode: _technology(mode.source)):
        named = [mode for mode in modes if mode.source.cellular]
        yield from gathered(named, lambda mode: mode.source.cellular and mode.source.cellular.name)
        others = [mode for mode in modes if not mode.source.cellular]
        ranges = gathered(others, lambda mode: _span(mode.source))
        if len(ranges) <= MOST_BANDS:
            yield from (same for same in ranges if len(set(_span(same[0].source))) == 2)
            ranges = [same for same in ranges if len(set(_span(same[0].source))) == 1]
        yield from _neighbours(ranges)


def _neighbours(ranges: Sequence[list[SourceResult]]) -> list[list[SourceResult]]:
    bands: list[list[SourceResult]] = []
    reach = 0.0
    for same in sorted(ranges, key=lambda same: _span(same[0].source)):
        low, _ = _span(same[0].source)
        if low > reach:
            bands.append([])
        bands[-1] += same
        reach = low * _NEXT_BAND
    return bands


def _span(source: Source) -> tuple[float, float]:
    edges = [edge for band in source.bands for edge in band.mhz]
    return min(edges), max(edges)


def _technology(source: Source) -> Hashable:
    """As the spec gives it, and as the mode's name does."""
    named = _TECHNOLOGY.search(source.mode or "")
    return source.technology, re.sub(r"[ .-]", "", named[0]).upper() if named else None
