"""Doubts that only an assessment can tell from harmless input."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from rfreport.engine.finding import Conditions
from rfreport.engine.result import Assessment
from rfreport.engine.separation import placed
from rfreport.engine.trial import Trial, trial_of
from rfreport.problems import DOUBT, Problem, SpecError
from rfreport.rules.exposure import Band
from rfreport.rules.verdict import Verdict, worst
from rfreport.spec.device import Device, Source
from rfreport.units import Quantity

_COILS_BELOW_MHZ = 1


def over_named_bands(
    device: Device, auto: Quantity | None, assessments: Sequence[Conditions]
) -> Device:
    """`2.4 GHz` is a frequency and a band. Where that decides a verdict, the band is taken."""
    named = {s.radio for s in device.sources if any(band.also_names for band in s.bands)}
    if not named:
        return device
    widened, decided, assessable = _widened(device, named), set[str](), True
    for conditions in assessments:
        try:
            typed = trial_of(placed(device, auto), conditions)
        except SpecError:
            return device
        try:
            decided |= _worsened(typed, trial_of(placed(widened, auto), conditions)) & named
        except SpecError:
            decided, assessable = named, False
    firsts = {s.radio: s for s in reversed(device.sources) if any(b.also_names for b in s.bands)}
    doubts = [_doubt(firsts[r.name], assessable) for r in device.radios if r.name in decided]
    taken = _widened(device, decided) if assessable else device
    return replace(taken, warnings=(*device.warnings, *doubts))


def _widened(device: Device, radios: set[str]) -> Device:
    def bands(source: Source) -> Iterator[Band]:
        for band in source.bands:
            if not band.also_names or not band.within(*band.also_names.mhz):
                yield band
            if band.also_names:
                yield band.also_names

    return device.with_sources(
        lambda s: replace(s, bands=tuple(dict.fromkeys(bands(s)))) if s.radio in radios else s
    )


def _worsened(before: Trial, after: Trial) -> set[str]:
    radios = {
        name
        for name, own in after.findings.items()
        if worst(f.verdict for f in own).severity
        > worst(f.verdict for f in before.findings[name]).severity
    }
    for was, now in zip(before.groups, after.groups, strict=True):
        if now.verdict.severity > was.verdict.severity:
            radios |= set(now.all_radios)
    return radios


def _doubt(source: Source, is_taken: bool) -> Problem:
    typed, (low, high) = next((b.mhz[0], b.also_names.mhz) for b in source.bands if b.also_names)
    outcome = (
        "which changes the verdict; the whole band is assessed"
        if is_taken
        else "which this spec cannot assess as it stands; the one frequency is assessed"
    )
    message = (
        f"{source.radio}: '{typed / 1000:g} GHz' may be one frequency or the band of that name, "
        f"{outcome}. Give the range in use, such as '{low:g}-{high:g} MHz', or '{typed:g} MHz' for "
        "that frequency alone"
    )
    return Problem(source.places.of("frequency"), message, DOUBT, radio=source.radio)


def assumed_powers(assessments: Sequence[Assessment]) -> Iterator[Problem]:
    """A coil radiates next to nothing, so a 15 W charger can look like less than 1 mW."""
    for finding in (finding for assessment in assessments for finding in assessment.findings):
        source, found = finding.source, finding.comparison
        if source.radiated is None or source.power or source.charger:
            continue
        is_low = finding.exposure.band.mhz[0] < _COILS_BELOW_MHZ
        if is_low and found and found.rests_on_power and finding.verdict is Verdict.PASS:
            message = (
                f"{source.radio}: its conducted power is worked back from the radiated figure, but "
                "below 1 MHz a coil takes far more power than it radiates, and the pass rests on "
                "that. Give the power into the coil as 'power', or measured 'fields'"
            )
            yield Problem(
                source.places.of(source.radiated.kind), message, DOUBT, radio=source.radio
            )
