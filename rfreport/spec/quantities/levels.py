"""Powers and field strengths, which may carry their own tolerance: `12±1 dBm`."""

import re
from dataclasses import dataclass, replace

from rfreport.spec.nodes import Invalid
from rfreport.spec.quantities import measures
from rfreport.spec.quantities.kinds import split_tolerance
from rfreport.spec.quantities.measures import Measure, unit_key
from rfreport.spec.quantities.numbers import tidied
from rfreport.spec.quantities.values import (
    AT_MOST,
    agree,
    convert,
    disagreement,
    highest_of_range,
    parse_value,
    split_restated,
    split_value,
    two_values,
)
from rfreport.spec.words import quoted
from rfreport.units import MW, V_PER_M, Quantity, quantity, snap

_MEASURES = {
    "power": measures.POWER,
    "eirp": measures.RADIATED,
    "erp": measures.RADIATED,
    "field_strength": measures.FIELD,
}
_LABEL = re.compile(r"[ ,]*\(?\b(conducted|e\.?i\.?r\.?p|e\.?r\.?p)\b\.?\)?", re.IGNORECASE)
_TOLERANCE_STARTS = re.compile(
    r"(?<=[^(\[=≈/^]),? ?([(\[]?) ?(?=±|(?<![eE^(\[=≈/ ]) ?\+"
    # Both sides, in brackets or with the lower first.
    r"|\+[0-9.,]+ ?(?:dB|%)? ?/ ?-|-[0-9.,]+ ?(?:dB|%)? ?/ ?\+)"
)
_NOT_THE_HIGHEST = re.compile(r"\b(?:typ|typical|nom|nominal|approx)\b|^[~≈>≥]", re.IGNORECASE)
_AVERAGE = re.compile(r"\b(?:av|avg|average|rms)\b", re.IGNORECASE)
_PLAIN_SUM = re.compile(r"\+[^-]*$")


@dataclass(frozen=True)
class Level:
    value: Quantity
    tune_up: float | None = None


def parse_level(text: str, key: str) -> Level:
    measure, unit = _MEASURES[key], V_PER_M if key == "field_strength" else MW
    text = _without_label(AT_MOST.sub("", _without_label(tidied(text), key)), key)
    if key == "field_strength" and re.search("@| at ", text):
        raise Invalid(f"{quoted(text)} holds a distance; give that as 'measured_at'")
    _check_is_highest(text)
    start = _TOLERANCE_STARTS.search(text)
    if start is None:
        return Level(quantity(parse_value(highest_of_range(text), measure), unit))
    nominal, tolerance = text[: start.start()].strip(), text[start.end() :].strip()
    if start[1]:
        tolerance = re.sub(r"[)\]]", "", tolerance, count=1)
    value, tune_up = _with_tolerance(nominal, tolerance, measure)
    return Level(quantity(value, unit), tune_up)


def _check_is_highest(text: str) -> None:
    if _NOT_THE_HIGHEST.search(text):
        raise Invalid(
            f"{quoted(text)} may not be the highest value; "
            "give the maker's maximum, or this value with the tolerance above it as 'tune_up'"
        )
    if _AVERAGE.search(text):
        raise Invalid(
            f"{quoted(text)} could be averaged over the burst or over time; "
            "give only a number and its unit, with no 'duty_cycle' if that is already in it"
        )


def _without_label(text: str, key: str) -> str:
    for label in _LABEL.findall(text):
        meant = label.lower().replace(".", "").replace("conducted", "power")
        if meant != key:
            raise Invalid(f"{quoted(text)} is marked {label}; give it as '{meant}'")
    return _LABEL.sub("", text).strip()


def _with_tolerance(nominal: str, tolerance: str, measure: Measure) -> tuple[float, float]:
    if tolerance.count("±") > 1:
        raise Invalid("the tolerance is given twice; keep the larger")
    tolerance, restated = (tolerance, None) if "+" in tolerance else split_restated(tolerance)
    spread, spread_unit = split_tolerance(tolerance)
    first = split_restated(nominal)[0]
    own_unit = split_value(first, measure)[1]
    if own_unit and unit_key(spread_unit) == unit_key(own_unit) and _PLAIN_SUM.match(tolerance):
        raise two_values(f"{nominal} {tolerance}")
    if not own_unit and unit_key(spread_unit) in measure.units:
        nominal = f"{nominal} {spread_unit}"
    value = parse_value(nominal, measure)
    tune_up = _tune_up(value, spread, spread_unit or own_unit, measure)
    if restated is not None:
        again = convert(*split_value(restated, measure), measure)
        if not agree(value, again) and not agree(value * tune_up, again):
            raise disagreement(nominal, restated)
    return value, tune_up


def _tune_up(value: float, spread: str, unit: str, measure: Measure) -> float:
    """As a ratio of powers, so a field's linear tolerance is squared."""
    scale = measure.units.get(unit_key(unit))
    if scale and scale.decibels_per_decade:
        unit = "dB"
    elif scale:
        excess = convert(spread, unit, replace(measure, low=0)).linear
        spread, unit = f"{100 * excess / value:.12g}", "%"
    ratio = convert(spread, unit, measures.TOLERANCE).linear
    return snap(ratio**2) if measure is measures.FIELD and unit_key(unit) == "%" else ratio
