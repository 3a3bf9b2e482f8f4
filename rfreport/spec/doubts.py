"""Keys of a source that may each be right, but together suggest a higher exposure."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from rfreport.spec.device import Mimo, Source
from rfreport.spec.keys.radio import ModeKeys
from rfreport.spec.nodes import Invalid, Text
from rfreport.spec.quantities.kinds import parse_gain
from rfreport.spec.reading import Reading
from rfreport.spec.words import quoted
from rfreport.units import DIPOLE_GAIN, MW, V_PER_M, M, from_db, to_db

_ROUNDING_DB = 0.005
_ROUNDED_GAIN_DB = 0.5
_GAIN_IN_TEXT = re.compile(r"(?i)(?<![\w.,])[-+−]?[0-9]{1,2}(?:[.,][0-9]+)? ?dB[id]\b")
_KEY_IN_TEXT = re.compile(
    r"(?<!\S)(frequency|power|eirp|erp|tune[_-]up|gain|duty_cycle|separation): ([^\n:]{1,40}?)"
    r"(?=$| [\w-]+: )",
    re.MULTILINE,
)


def covering_measured(source: Source, reading: Reading) -> Source:
    """The source, with its tolerance raised if need be: that scales a radiated figure as well."""
    if not source.measured_power:
        return source
    measured = [level.m_as(MW) for level in source.measured_power]
    declared = [power * source.tune_up for power in _conducted_mw(source)]
    if not declared:
        return source
    if len(measured) != len(declared):
        measured, declared = [sum(measured)], [sum(declared)]
    found, allowed = max(zip(measured, declared, strict=True), key=lambda pair: pair[0] / pair[1])
    if to_db(found / allowed) <= _ROUNDING_DB:
        return source
    reading.doubt(
        source.places.of("measured_power"),
        f"{source.label}: the measured power, {to_db(found):.2f} dBm, is above the power with "
        f"tune-up, {to_db(allowed):.2f} dBm; the tolerance is raised to cover it. "
        "Give a 'power' and 'tune_up' that cover it",
        source.radio,
    )
    return replace(source, tune_up=source.tune_up * found / allowed)


def _conducted_mw(source: Source) -> list[float]:
    """Of each chain, or what a radiated figure implies."""
    radiated = source.radiated
    if source.power or radiated is None:
        return [power.m_as(MW) for power in source.power]
    if radiated.measured_at is not None:
        eirp = (radiated.value.m_as(V_PER_M) * radiated.measured_at.m_as(M)) ** 2 / 30 * 1000
    elif radiated.kind == "field_strength":
        return []
    else:
        eirp = radiated.value.m_as(MW) * (DIPOLE_GAIN if radiated.kind == "erp" else 1)
    return [eirp * source.cable_loss / sum(source.gain) if source.gain else eirp]


def covering_note(source: Source, keys: ModeKeys, reading: Reading) -> Source:
    """YAML takes a key that is indented under `note: |` for more of the note."""
    for found in _KEY_IN_TEXT.finditer(source.note or ""):
        key, at = found[1].replace("-", "_"), keys.places.of("note")
        value = ModeKeys.keys[key].form.read(Text(at, found[2]), Reading())
        if value is None or value == keys.values.get(key):
            continue
        taken = "it is only printed"
        if key == "tune_up":
            if value <= source.tune_up:
                continue
            source, taken = replace(source, tune_up=value), "it is applied"
        reading.doubt(
            at,
            f"{source.radio}: the note holds {quoted(found[0])}, which may be meant as a key; "
            f"{taken}. Line it up with 'note', or reword it",
            source.radio,
        )
    return source


def covering_antennas(sources: Sequence[Source], reading: Reading) -> list[Source]:
    """A gain in an antenna's description that is above that of every mode so described."""
    highest: dict[str | None, float] = {}
    for source in (each for each in sources if each.antenna and each.gain and each.power):
        # The description may give the array's gain.
        count = 1 if source.mimo is Mimo.DIRECTIONAL else max(len(source.gain), len(source.power))
        highest[source.antenna] = max(highest.get(source.antenna, 0), max(source.gain) * count)
    stated = {text: _highest_gain_in(text or "") for text in highest}
    above = {t: gain for t, gain in stated.items() if gain > highest[t] * from_db(_ROUNDED_GAIN_DB)}
    for source in {s.antenna: s for s in reversed(sources) if s.antenna in above}.values():
        reading.doubt(
            source.places.of("antenna"),
            f"{source.radio}: its antenna is described with {to_db(above[source.antenna]):.4g} "
            "dBi, which is above its 'gain' and is taken. Give that as 'gain', with any "
            "'cable_loss', or take it out of 'antenna'",
            source.radio,
        )
    return [
        replace(s, gain=(above[s.antenna],) * len(s.gain)) if s.antenna in above and s.power else s
        for s in sources
    ]


def _highest_gain_in(text: str) -> float:
    gains = [0.0]
    for typed in _GAIN_IN_TEXT.findall(text):
        with suppress(Invalid):
            gains.append(parse_gain(typed))
    return max(gains)


def doubt_lone_chain(radio: ModeKeys, sources: Sequence[Source], reading: Reading) -> None:
    is_single = all(len(source.power) == len(source.gain) == 1 for source in sources)
    if radio.mimo is Mimo.CORRELATED and sources and is_single:
        reading.doubt(
            radio.places.of("mimo"),
            f"{radio.name}: 'mimo' is given, but one chain and one antenna are assessed. List each "
            "chain's power and each antenna's gain, or write 'mimo: directional' if these are "
            "the total power and the array's gain",
            radio.name,
        )
