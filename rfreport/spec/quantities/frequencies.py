"""Frequencies, and their ranges and lists."""

import re
from dataclasses import replace

from rfreport.rules.exposure import Band
from rfreport.spec import limits
from rfreport.spec.nodes import Invalid
from rfreport.spec.quantities.measures import FREQUENCY
from rfreport.spec.quantities.numbers import NUMBER, tidied
from rfreport.spec.quantities.values import convert, disagreement, parse_value, plausible_units
from rfreport.spec.words import quoted, series
from rfreport.units import snap

_UNIT = r"[(\[]?(?!to\b|to[0-9]|thr)[a-z]+[)\]]?"
_LINK = r"--?|[~÷→]|to|through|thru|\.\.\.?|±"
_ITEM = re.compile(
    rf"(?:from )?(?P<low>{NUMBER}) ?(?P<low_unit>{_UNIT})?"
    rf"(?: ?(?P<link>{_LINK}) ?(?P<high>{NUMBER}) ?(?P<unit>{_UNIT})?)?",
    re.IGNORECASE,
)
_BETWEEN_ITEMS = re.compile(
    r",? (?:and|or) | ?[;/&] ?| ?, |(?<=[a-z)]),"
    # A space parts only ranges: between two lone values, it may be a dash lost in pasting.
    r"|(?<=hz) (?=[0-9.,]+ ?(?:[kmg]hz)? ?[-~])",
    re.IGNORECASE,
)
_DECIMAL_OR_LIST = re.compile(r"(?<![0-9.,])[0-9]{1,2}, [0-9]|[0-9], [0-9]{1,2}(?![0-9.,])")
_FROM_TO = re.compile(r"^between (.+?) and ", re.IGNORECASE)
_RESTATED = re.compile(r"(.+?) ?\((.+)\)")
_WIDEST_UNDER_ONE_UNIT = 500
_NAMES: dict[float, tuple[float, float]] = {
    2400: (2400, 2483.5),
    5000: (5150, 5850),
    5200: (5150, 5250),
    5300: (5250, 5350),
    5500: (5470, 5725),
    5600: (5470, 5725),
    5800: (5725, 5850),
    6000: (5925, 7125),
    24_000: (24_000, 24_250),
    60_000: (57_000, 71_000),
}
"""Frequencies in MHz by which, typed in GHz, people also name a whole band."""


def parse_frequencies(text: str) -> tuple[Band, ...]:
    """An item without a unit takes that of the next item that has one."""
    text = tidied(re.sub(r"(?<=[zZ])\s*\n\s*(?=[0-9])", "; ", text))
    text = _FROM_TO.sub(r"\1 to ", text)
    if restated := _RESTATED.fullmatch(text):
        first, second = (_ITEM.fullmatch(part) for part in restated.groups())
        if first and second and first["high"] and second["high"]:
            if parse_frequencies(first[0]) != parse_frequencies(second[0]):
                raise disagreement(first[0], second[0])
            text = first[0]
    if _DECIMAL_OR_LIST.search(text):
        raise Invalid(
            f"{quoted(text)} could be one number or a list; "
            "use a decimal point, or give each frequency its unit"
        )
    items = _BETWEEN_ITEMS.split(text)
    if len(items) > limits.LIST_ITEMS:
        raise Invalid(f"over the limit of {limits.LIST_ITEMS} frequencies; give a range")
    bands, unit = [], ""
    for item in reversed(items):
        match = _ITEM.fullmatch(item)
        if match is None:
            bands.append(Band.from_mhz(*[parse_value(item or text, FREQUENCY)] * 2))
            continue
        unit = match["unit"] or match["low_unit"] or unit
        bands.append(_band(match, unit))
    return tuple(reversed(bands))


def _band(item: re.Match[str], unit: str) -> Band:
    if item["link"] and not unit:
        units = plausible_units(item["high"], FREQUENCY) or FREQUENCY.usual
        offered = series(quoted(f"{item[0]} {each}") for each in units)
        raise Invalid(f"{quoted(item[0])} has no unit; write {offered}")
    low = high = convert(item["low"], item["low_unit"] or unit, FREQUENCY).linear
    if item["link"] == "±":
        spread = convert(item["high"], unit, FREQUENCY).linear
        low, high = snap(low - spread), snap(low + spread)
    elif item["link"]:
        high = convert(item["high"], unit, FREQUENCY).linear
    if not FREQUENCY.plausible(low) or not FREQUENCY.plausible(high):
        raise Invalid(f"{quoted(item[0])} reaches outside {FREQUENCY.span}; check the numbers")
    if low > high:
        raise Invalid(f"{quoted(item[0])} runs downward; give the lower frequency first")
    if not item["low_unit"] and high > low * _WIDEST_UNDER_ONE_UNIT:
        raise Invalid(f"the ends of {quoted(item[0])} are far apart; give each its own unit")
    band = Band.from_mhz(low, high)
    if (
        low == high
        and low in _NAMES
        and unit.casefold().strip("()[]") == "ghz"
        and len(item["low"]) <= 3
    ):
        return replace(band, also_names=Band.from_mhz(*_NAMES[low]))
    return band
