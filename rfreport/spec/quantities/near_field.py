"""Field readings, and the figures of coils, dishes and measured SAR, from text."""

import re
from contextlib import suppress
from dataclasses import replace

from rfreport.rules.exposure import Reflection
from rfreport.spec.nodes import Invalid
from rfreport.spec.quantities import measures
from rfreport.spec.quantities.numbers import parse_number, tidied
from rfreport.spec.quantities.values import AT_MOST, convert, parse_value, split_value
from rfreport.spec.words import quoted, squash
from rfreport.units import A_PER_M, MM, MW, V_PER_M, A, Quantity, quantity

_ELECTRIC = replace(measures.FIELD, usual=("V/m", "dBuV/m"), low=0)
_SIZE = replace(measures.DISTANCE, name="size", low=0.1, high=2e5, span="0.1 mm to 200 m")
_COORDINATE = replace(
    measures.DISTANCE, usual=("mm", "cm", "m"), low=-1e4, high=1e4, span="within 10 m"
)
_COIL_POWER = replace(measures.POWER, usual=("W", "mW"))
LEAST_EFFICIENCY = 0.05
_EFFICIENCY = replace(measures.DUTY, name="efficiency", low=LEAST_EFFICIENCY, span="5 to 100 %")
_DRIFT = replace(measures.TOLERANCE, name="drift", low=0.5, high=2, span="within 3 dB")
_MOST_REFLECTION = 16


def _highest(text: str, measure: measures.Measure) -> float:
    return parse_value(AT_MOST.sub("", tidied(text)), measure)


def parse_electric(text: str) -> Quantity:
    return quantity(_highest(text, _ELECTRIC), V_PER_M)


def parse_magnetic(text: str) -> Quantity:
    return quantity(_highest(text, measures.MAGNETIC), A_PER_M)


def parse_current(text: str) -> Quantity:
    return quantity(_highest(re.sub(r"(?i) ?\(?rms\)?$", "", text), measures.CURRENT), A)


def parse_coil_power(text: str) -> Quantity:
    return quantity(_highest(text, _COIL_POWER), MW)


def parse_size(text: str) -> Quantity:
    return quantity(parse_value(tidied(text), _SIZE), MM)


def parse_coordinate(text: str) -> Quantity:
    return quantity(parse_value(tidied(text), _COORDINATE), MM)


def parse_turns(text: str) -> float:
    match = re.fullmatch(r"([0-9]{1,5}(?:[.,]5)?)(?: ?turns?)?", tidied(text), re.IGNORECASE)
    if not match or not (turns := parse_number(match[1]).value):
        raise Invalid(f"{quoted(text)} is not a number of turns; write one such as '10'")
    return turns


def parse_efficiency(text: str) -> float:
    digits, unit = split_value(tidied(text), _EFFICIENCY)
    if not unit and (fraction := parse_number(digits).value) <= 1:
        digits, unit = f"{fraction * 100:.12g}", "%"
    return convert(digits, unit, _EFFICIENCY).linear


def parse_drift(text: str) -> float:
    """As a factor of at least 1: labs differ on the sign, and drift never scales a SAR down."""
    drift = parse_value(tidied(text), _DRIFT)
    return max(drift, 1 / drift)


def parse_reflection(text: str) -> Reflection | float:
    if squash(text) in set(Reflection):
        return Reflection(squash(text))
    with suppress(Invalid):
        digits, unit = split_value(tidied(text), measures.GAIN)
        if not unit and 1 <= (factor := parse_number(digits).value) <= _MOST_REFLECTION:
            return factor
    raise Invalid(
        f"{quoted(text)} is not a reflection; write 'none', 'ground' (2.56), 'full' (4), or a "
        f"factor on power density from 1 to {_MOST_REFLECTION}"
    )
