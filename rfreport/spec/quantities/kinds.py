"""Gains, distances, tolerances, duty cycles and known exposures, from text."""

import math
import re
from collections.abc import Sequence

from rfreport.rules.duty import DutyCycle
from rfreport.rules.emission import Evaluated
from rfreport.spec.nodes import Doubtful, Invalid
from rfreport.spec.quantities import measures
from rfreport.spec.quantities.measures import unit_key
from rfreport.spec.quantities.numbers import NUMBER, parse_number, tidied, unclear_comma
from rfreport.spec.quantities.values import (
    AT_LEAST,
    AT_MOST,
    UNIT,
    Value,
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
from rfreport.units import MM, SECOND, W_PER_KG, W_PER_M2, Quantity, quantity, snap, to_db

_SMALLEST_DISTINGUISHED_MM = 5
_MOST_NEGATIVE_LOSS_DB = 6
_TWO_SIDED = (
    re.compile(rf"(?P<up>\+ ?{NUMBER}) ?(?P<unit>{UNIT})? ?[/,;]? ?- ?{NUMBER} ?(?P<last>{UNIT})?"),
    re.compile(
        rf"- ?{NUMBER} ?(?P<last>{UNIT})? ?[/,;~]? ?(?P<up>\+ ?{NUMBER}) ?(?P<unit>{UNIT})?"
    ),
)
_TIMES = re.compile(r" ?[×*@] ?| ?x ?(?=[0-9.])| at ", re.IGNORECASE)
_OVER = re.compile(r" ?/ ?| (?:in|per|every|out of|of) ", re.IGNORECASE)


def parse_gain(text: str) -> float:
    text = AT_MOST.sub("", tidied(text))
    if "±" in text:
        raise Invalid(f"{quoted(text)} has a tolerance; give the highest gain")
    text = re.sub(r"(?i)\((numeric|linear)[ :=]+([0-9.,]+)\)$", r"(\2 \1)", text)
    first, second = split_restated(highest_of_range(text))
    if second is None or ("/" in text and not split_value(first, measures.GAIN)[1]):
        return parse_value(highest_of_range(text), measures.GAIN)
    (digits, unit), (again, again_unit) = (
        split_value(each, measures.GAIN) for each in (first, second)
    )
    if unit and unit_key(unit) == unit_key(again_unit):
        raise two_values(text)
    # Labs print the ratio beside the decibels, and often name the unit of only one.
    if not unit and again_unit:
        unit = "numeric" if unit_key(again_unit).startswith("db") else "dBi"
    one = convert(digits, unit, measures.GAIN)
    other = convert(again, again_unit or "numeric", measures.GAIN)
    if agree(one.linear, other):
        return one.linear
    lower, higher = sorted((one.linear, other.linear))
    if agree(other.linear, one):
        return higher
    raise Doubtful(
        f"the gain {quoted(text)} is both {to_db(lower):.2f} and {to_db(higher):.2f} dBi; "
        "the higher is taken. Keep the right one, with its unit",
        higher,
    )


def parse_loss(text: str) -> float:
    """Labs print a small loss with either sign. A large negative one may be an amplifier."""
    text = AT_LEAST.sub("", tidied(text))
    loss = parse_value(re.sub("^- ?(?=[0-9.])", "", text), measures.LOSS)
    if text.startswith("-") and to_db(loss) > _MOST_NEGATIVE_LOSS_DB:
        raise Invalid(
            f"{quoted(text)} could be an amplifier's gain; if so add it to 'power', "
            "and if it is a loss leave out the minus sign"
        )
    return loss


def parse_spacing(text: str) -> Quantity:
    text = re.sub("(?<=[0-9])-(?=[A-Za-z])", " ", AT_LEAST.sub("", tidied(text)))
    return quantity(parse_value(text, measures.DISTANCE), MM)


def parse_test_distance(text: str) -> Quantity:
    return quantity(parse_value(tidied(text), measures.TEST_DISTANCE), MM)


def parse_separation(text: str) -> Quantity:
    """`< 5 mm` is allowed because the rules treat all nearer distances alike."""
    distance, is_upper_bound = AT_MOST.subn("", tidied(text))
    separation = parse_spacing(distance)
    if is_upper_bound and separation.magnitude > _SMALLEST_DISTINGUISHED_MM:
        raise Invalid(f"{quoted(text)} does not say how near it comes; give the smallest distance")
    return separation


def split_tolerance(text: str) -> tuple[str, str]:
    """The upper number and the unit of `±1 dB`, `1 dB` or `+1/-2 dB`."""
    for pattern in _TWO_SIDED:
        if match := pattern.fullmatch(text):
            return match["up"], match["unit"] or match["last"] or ""
    return split_value(text.removeprefix("±").strip(), measures.TOLERANCE)


def parse_tune_up(text: str) -> float:
    text = AT_MOST.sub("", tidied(text))
    # Filings often put the power's unit on its tolerance, which the ± leaves in no doubt.
    text = re.sub(r"(?i)^(±[ 0-9.,]+)dbm$", r"\1dB", text)
    if re.search("dbm|[0-9 ]m?w", text, re.IGNORECASE):
        raise Invalid(
            f"{quoted(text)} is a power; if it is the tolerance above 'power', write it in dB, and "
            "only if it is the highest power itself, give it as 'power'"
        )
    if re.fullmatch(r"[0-9]{2}([.,][0-9]+)?", text):
        raise Invalid(
            f"{quoted(text)} has no unit; if it is the tune-up power in dBm, give it as 'power' "
            f"(in a table, under 'Tune-up power (dBm)'), or else write '{text} %'"
        )
    return convert(*split_tolerance(text), measures.TOLERANCE).linear


def parse_duty_cycle(text: str) -> DutyCycle:
    text = AT_MOST.sub("", tidied(text))
    if "db" in text.lower():
        raise Invalid(
            f"{quoted(text)} is in dB, which labs work out as both 10 log and 20 log; "
            "give a percentage, or on-time over period as in '2.5 ms / 10 ms'"
        )
    if AT_LEAST.match(text):
        raise Invalid(f"{quoted(text)} does not say how high it goes; give the highest, or '100 %'")
    if len(factors := _TIMES.split(text)) > 1:
        return _multiplied(factors, text)
    if ratio := re.fullmatch(r"([\d.,]+) ?: ?([\d.,]+)", text):
        raise Invalid(
            f"{quoted(text)} could be on to off, or on to the whole period; "
            f"for the second write {quoted(f'{ratio[1]}/{ratio[2]}')}"
        )
    first, second = split_restated(text.replace("/", " per "))
    duty = _duty_cycle(first)
    if second is None:
        return duty
    again = _duty_cycle(second)
    exact, rounded = (again, first) if _OVER.search(second) else (duty, second)
    if not agree(exact.fraction, _percentage(rounded)):
        raise disagreement(*(part.replace(" per ", "/") for part in (first, second)))
    return exact


def _multiplied(factors: list[str], typed: str) -> DutyCycle:
    """Pulse width times repetition rate, or duty cycles that multiply."""
    rates = [each for each in factors if re.search("(?i)hz|pps", each)]
    if not rates:
        return product([parse_duty_cycle(each) for each in factors])
    widths = [each for each in factors if each not in rates]
    if len(rates) != 1 or len(widths) != 1:
        raise Invalid(f"{quoted(typed)} is not a pulse width and a rate, as in '6 us x 300 Hz'")
    width = parse_value(widths[0], measures.TIME)
    period = snap(1e-6 / parse_value(rates[0], measures.REPETITION))
    if width > period:
        raise Invalid(f"in {quoted(typed)} the pulses overlap; check the width, the rate and units")
    return DutyCycle(
        _fraction(width, period, typed), quantity(width, SECOND), quantity(period, SECOND)
    )


def product(duties: Sequence[DutyCycle]) -> DutyCycle:
    factors = tuple(factor for duty in duties for factor in duty.factors or (duty,))
    if len(factors) == 1:
        return factors[0]
    fraction = snap(math.prod(each.fraction for each in factors))
    if not measures.DUTY.plausible(fraction):
        raise Invalid("these multiply to a duty cycle too small to be plausible; check each")
    return DutyCycle(fraction, factors=factors)


def _percentage(text: str) -> Value:
    if _OVER.search(text):
        fraction = _duty_cycle(text).fraction
        return Value(fraction, (fraction, fraction))
    digits, unit = split_value(text, measures.DUTY)
    number = parse_number(digits)
    if not unit and 0 < number.value <= 1:
        return convert(f"{number.value * 100:.12g}", "%", measures.DUTY)
    return convert(digits, unit, measures.DUTY)


def _duty_cycle(text: str) -> DutyCycle:
    parts = [part.strip() for part in _OVER.split(text)]
    if len(parts) != 2:
        split_value(text, measures.DUTY)
        if len(parts) > 2:
            raise Invalid(f"{quoted(text)} has more than two parts; give on-time over period")
        return DutyCycle(_percentage(text).linear)
    if unit_key(parts[1]) in measures.TIME.units:
        parts[1] = f"1 {parts[1]}"
    (on, on_unit), (period, period_unit) = (split_value(part, measures.TIME) for part in parts)
    if not on_unit and not period_unit:
        return DutyCycle(_fraction(_count(on), _count(period), text))
    on_time = convert(on, on_unit, measures.TIME).linear
    whole = convert(period, period_unit, measures.TIME).linear
    return DutyCycle(
        _fraction(on_time, whole, text), quantity(on_time, SECOND), quantity(whole, SECOND)
    )


def _count(digits: str) -> float:
    number = parse_number(digits)
    if number.as_thousands:
        raise unclear_comma(digits)
    return number.value


def _fraction(on: float, period: float, typed: str) -> float:
    if period <= 0 or not measures.DUTY.plausible(snap(on / period)):
        raise Invalid(
            f"{quoted(typed.replace(' per ', '/'))} is not a plausible duty cycle "
            f"({measures.DUTY.span}); give the on-time first, then the whole period"
        )
    return snap(on / period)


def parse_evaluated(text: str) -> Evaluated:
    text = AT_MOST.sub("", tidied(text))
    _, unit = split_value(split_restated(text)[0], measures.SAR)
    if unit_key(unit) in measures.DENSITY.units:
        return Evaluated(density=quantity(parse_value(text, measures.DENSITY), W_PER_M2))
    if unit_key(unit) in measures.SAR.units:
        return Evaluated(sar=quantity(parse_value(text, measures.SAR), W_PER_KG))
    raise Invalid(
        f"{quoted(text)} is neither a SAR nor a power density; "
        "give it in W/kg or mW/g, or in mW/cm2 or W/m2"
    )
