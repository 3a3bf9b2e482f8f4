"""One number and its unit, perhaps restated in a second unit or marked as a bound."""

import math
import re
from dataclasses import dataclass

from rfreport.spec.nodes import Invalid
from rfreport.spec.quantities.measures import Measure, unit_key
from rfreport.spec.quantities.numbers import NUMBER, parse_number, unclear_comma
from rfreport.spec.words import quoted, series

_WORD = r"""(?:[^\W\d_]|[%"'])(?:[^\W\d_]|['.]| ?/ ?(?=[^\W\d_])| (?=[^\W\d_]))*(?:\^?2)?"""
UNIT = rf"(?:dB ?\({_WORD}\)|\( ?{_WORD} ?\)|\[{_WORD}\]|{_WORD})"
_VALUE = re.compile(rf"({NUMBER}) ?({UNIT})?")
_RESTATED = re.compile(r"(.+?) ?(?:[(\[] ?[=≈~]? ?([-+.0-9].*)[)\]]|[=≈/] ?([-+.0-9].*))")
_RANGE = re.compile(
    rf"({NUMBER}) ?(dB[a-zA-Z]|m?W)? ?(?:~|to|-(?= ?\d)) ?({NUMBER}) ?(dB[a-zA-Z]|m?W)"
)
_SEVERAL = re.compile(
    r"(?i)^\d ?[x×*] ?[-+\d]|[x×*] ?\d$|\beach\b|(?:per |/ ?)(?:chain|port|path|ant|stream)"
)
_PER_BANDWIDTH = re.compile(r"(?i)(?:per |/ ?)[\d. ]*[km]?hz")
_NOT_THE_WORST = re.compile(r"(?i)\b(?:typ|typical|nom|nominal|avg|average|mean|min|minimum)\b")
_AGREES, _AGREES_WHEN_ROUNDED = 0.01, 0.06


def _bound(signs: str, before: str, after: str) -> re.Pattern[str]:
    return re.compile(rf"^(?:[{signs}]|(?:{before})\b\.?:?) ?|,? ?\(?\b(?:{after})\.?\)?$", re.I)


AT_MOST = _bound(
    "<≤",
    "max|maximum|peak|up to|at most|less than|not? more than",
    "max|maximum|peak|pk|pep|or less",
)
AT_LEAST = _bound(
    ">≥",
    "min|minimum|at least|more than|greater than|not? less than",
    "min|minimum|or more|or greater",
)


@dataclass(frozen=True)
class Value:
    """In its measure's own unit, with the span of values that round to what was typed."""

    linear: float
    rounded_from: tuple[float, float]


def split_value(text: str, measure: Measure) -> tuple[str, str]:
    """The number, and its unit or an empty string."""
    match = _VALUE.fullmatch(text)
    if match is None:
        if advice := _qualified(text, measure):
            raise Invalid(f"{quoted(text)} {advice}")
        raise Invalid(
            f"{quoted(text)} cannot be read as {_a(measure.name)}; "
            f"give the {measure.worst} as one number and its unit: {series(measure.usual)}"
        )
    return match[1], match[2] or ""


def convert(digits: str, unit: str, measure: Measure) -> Value:
    number = parse_number(digits)
    typed = quoted(f"{digits} {unit}")
    scale = measure.units.get(unit_key(unit))
    if scale is None:
        raise Invalid(f"{typed} {_unit_trouble(digits, unit, measure)}")
    if number.as_thousands and measure.plausible(scale.linear(number.as_thousands)):
        raise unclear_comma(digits)
    linear = scale.linear(number.value) + 0.0  # -0.0 would print with its sign
    if not measure.plausible(linear):
        raise Invalid(
            f"{typed} is not a plausible {measure.name} ({measure.span}); check the number and unit"
        )
    half = number.step / 2
    return Value(linear, (scale.linear(number.value - half), scale.linear(number.value + half)))


def _unit_trouble(digits: str, unit: str, measure: Measure) -> str:
    if not unit:
        return _no_unit(digits, measure)
    if unit_key(unit) == "MW" and "mw" in measure.units:
        return f"would be megawatts; write '{digits} mW' for milliwatts"
    plain = f"is not in a unit of {measure.name}; use {series(measure.usual)}"
    return _qualified(f"{digits} {unit}", measure) or plain


def _qualified(text: str, measure: Measure) -> str | None:
    """For words that would lower the exposure if they were merely deleted."""
    is_level = "dbm" in measure.units or "dbi" in measure.units
    if is_level and _SEVERAL.search(text):
        return f"is of several chains; list the {measure.name} of each, as in [..., ...]"
    if "dbm" in measure.units and _PER_BANDWIDTH.search(text):
        return f"is for a part of the bandwidth; give the {measure.name} over the whole channel"
    if _NOT_THE_WORST.search(text):
        return (
            f"may not be the {measure.worst}; look that up, and give it as one number and its "
            f"unit: {series(measure.usual)}"
        )
    return None


def plausible_units(digits: str, measure: Measure) -> list[str]:
    number = parse_number(digits).value
    return [
        u for u in measure.usual if measure.plausible(measure.units[unit_key(u)].linear(number))
    ]


def _no_unit(digits: str, measure: Measure) -> str:
    """Every usual unit is offered: one left out may be the one meant, and the higher."""
    units = plausible_units(digits, measure)
    if not units:
        return f"is not a plausible {measure.name} ({measure.span}); give the {measure.worst}"
    # Of a distance's units, the larger ones only lower the exposure.
    units = units[:2] if measure.worst == "smallest" else units
    advice = f"has no unit; write {series(quoted(f'{digits} {unit}') for unit in units)}"
    return f"{advice}, which is a plain ratio" if units[-1] == "numeric" else advice


def _a(noun: str) -> str:
    return f"an {noun}" if noun[0] in "aeiou" else f"a {noun}"


def split_restated(text: str) -> tuple[str, str | None]:
    match = _RESTATED.fullmatch(text)
    return (match[1], (match[2] or match[3]).strip()) if match else (text, None)


def agree(value: float, restated: Value) -> bool:
    low, high = restated.rounded_from
    slack = _AGREES_WHEN_ROUNDED if low <= value <= high else _AGREES
    return math.isclose(value, restated.linear, rel_tol=slack)


def disagreement(first: str, second: str) -> Invalid:
    return Invalid(
        f"{quoted(first)} and {quoted(second)} do not agree; "
        "keep the right one, or if unsure the one of higher exposure"
    )


def two_values(text: str) -> Invalid:
    return Invalid(
        f"{quoted(text)} is two values; give the worse, or for MIMO a list, as in [..., ...]"
    )


def highest_of_range(text: str) -> str:
    """`16~18 dBm` is `18 dBm`."""
    ends = _RANGE.fullmatch(text)
    if ends is None or ends[2] not in (None, ends[4]):
        return text
    rises = parse_number(ends[1]).value < parse_number(ends[3]).value
    return f"{ends[3]} {ends[4]}" if rises else text


def parse_value(text: str, measure: Measure) -> float:
    """`text` is tidied."""
    first, second = split_restated(text)
    if "/" in text and not split_value(first, measure)[1]:
        split_value(text, measure)  # The fault in '1/2 W' is not that the 1 has no unit.
    value = convert(*split_value(first, measure), measure).linear
    if second is not None:
        digits, unit = split_value(second, measure)
        if unit_key(unit) == unit_key(split_value(first, measure)[1]):
            raise two_values(text)
        if not agree(value, convert(digits, unit, measure)):
            raise disagreement(first, second)
    return value
