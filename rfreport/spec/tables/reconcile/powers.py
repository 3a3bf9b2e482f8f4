"""Of all the figures for one power, the highest that the device may transmit."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache

from rfreport.spec.grids import letters
from rfreport.spec.ledger import Fate
from rfreport.spec.nodes import Invalid
from rfreport.spec.quantities.levels import Level
from rfreport.spec.quantities.measures import POWER, unit_key
from rfreport.spec.quantities.rounding import ROUNDING
from rfreport.spec.tables.label.cells import AFTER_A_COLON, CONDITION, Sort, sort_of
from rfreport.spec.tables.label.headings import heading
from rfreport.spec.tables.label.remarks import float_of, stated
from rfreport.spec.tables.label.vocabulary import MAKERS
from rfreport.spec.tables.reconcile.draft import Draft, decibels
from rfreport.spec.tables.unfold.columns import Column
from rfreport.spec.tables.unfold.records import Figure
from rfreport.spec.words import quoted
from rfreport.units import from_db

_TOTAL_AGREES = from_db(0.15)
_NUMBER = r"[-+−]? ?\d+(?:[.,]\d+)?"
_RANGE = re.compile(rf"\(?({_NUMBER}) ?(?:dBm|m?W)? ?(?:[~～〜–-]|to) ?({_NUMBER})\)?( ?[a-zA-Z]*)")
_SEVERAL = re.compile(rf"{_NUMBER}(?: ?(?:dBm|m?W))?(?:\s*[\n/]\s*{_NUMBER}(?: ?(?:dBm|m?W))?)+")
_TWO_UNITS = re.compile(r"\b(dBm|m?W)\)? ?/ ?\(?(dBm|m?W)\b")
_SAME_WHATEVER = frozenset({"total", "mimo", "power", "conducted", "output", "antenna", "tx", "rf"})


@dataclass
class Claim:
    """One account of the power: a figure, or one for each chain."""

    figure: Figure
    levels: list[Level]
    chains: list[str]
    """Those that transmit, where the table names them."""
    tolerance: float | None = None
    """To add to the levels. None leaves that to the radio."""
    is_ceiling: bool = False
    factor: float = 1.0
    """A correction to add to the levels."""
    power: float = 1.0
    """Of the ratio of two levels, to make it one of powers."""

    @property
    def total(self) -> float:
        """Compared as a power, even if it is a field."""
        return float(sum(each.value.magnitude for each in self.levels) ** self.power * self.factor)

    def says(self, *words: str) -> bool:
        return self.figure.column.said.says(*words)

    @property
    def is_declared(self) -> bool:
        return self.is_ceiling or self.tolerance is not None or self.says("target")


def claims(key: str, figures: list[Figure], draft: Draft) -> list[Claim]:
    """Without the figures that only repeat others, in a second unit or as the chains' total."""
    if len(figures) == 1:
        only = None if figures[0].blank else _claim(key, figures[0], draft)
        return [only] if only else []
    own = [figure for figure in figures if not figure.blank]
    highs = [f for f in own if not f.column.said.says("min", "lower") or f.column.is_settled]
    highs = [f for f in highs if not _is_rounded_to_nothing(f)] or highs
    for figure in own if highs and len(highs) < len(own) else ():
        draft.account.mark(figure.cell, Fate.HARMLESS, "below another power")
    read = [_claim(key, figure, draft) for figure in highs or own]
    above = [_claim(key, f, draft) for f in figures if own and f.blank and _is_declared(f)]
    found = [claim for claim in read if claim]
    if len(found) > 1:
        found = _chains_added([c for c in found if not _is_restated(c, found, draft)], draft)
    # A tune-up power is often typed once for several rows.
    least = max((max(level.value.magnitude for level in c.levels) for c in found), default=0)
    return found + [c for c in above if c and found and c.total * (c.tolerance or 1) >= least]


def stated_claims(draft: Draft) -> list[Claim]:
    """A tune-up power given once, in a title or a footnote."""
    found = []
    for cell, text, says, _ in draft.said:
        for power in says.powers if says.is_tune_up else ():
            said = heading("max tune-up power")
            column = Column(cell.column, said, text, cell, letters(cell.column), is_settled=True)
            with suppress(Invalid):
                [level] = draft.cells.stated("power", power)
                found.append(Claim(Figure(cell, column), [level], [], level.tune_up or 1.0, True))
                draft.account.mark(cell, Fate.USED, "power")
    return found


def _is_rounded_to_nothing(figure: Figure) -> bool:
    return not figure.cell.text.strip("0.,") and unit_key(figure.column.said.unit) in ("w", "mw")


def _is_declared(figure: Figure) -> bool:
    return _is_ceiling(figure.column) or figure.column.said.says("target")


@lru_cache(maxsize=1024)
def _is_ceiling(column: Column) -> bool:
    """Whether its figures include the tolerance."""
    said = column.said
    if said.says("without") or (said.says("target") and not said.says("max", "including", "upper")):
        return False
    has_own = not column.is_settled and stated(column.title).tolerances
    is_makers = said.says("limit") and said.says(*MAKERS)
    return (is_makers or said.says("tuneup", "tolerance", "upper", "allowed")) and not has_own


def _claim(key: str, figure: Figure, draft: Draft) -> Claim | None:
    text, column = figure.cell.text, figure.column
    is_range = False
    if not text.replace(".", "", 1).isdecimal():
        text, is_range = _one_value(figure, draft)
    elif draft.said and key != "field_strength":
        text = _in_the_higher_unit(figure, draft)
    value = draft.cells.read(figure, key, text)
    if value is None:
        return None
    levels = list(value) if key == "power" else [value]
    inline = max((level.tune_up for level in levels if level.tune_up is not None), default=None)
    is_ceiling = inline is None and (is_range or _is_ceiling(column))
    chains = [column.said.chain] if column.said.chain and len(levels) == 1 else []
    return Claim(figure, levels, chains, inline, is_ceiling, power=1 + (key == "field_strength"))


def _in_the_higher_unit(figure: Figure, draft: Draft) -> str:
    """A note may say that the powers are in watts, under a heading that says otherwise."""
    text, column = figure.cell.text, figure.column
    headed = {unit_key(each.said.unit) for each in (column, *draft.record.columns)}
    words = next((s for s in draft.said if unit_key(s.says.unit) not in {"", *headed}), None)
    if words is None or column.is_settled:
        return text
    units = [unit for unit in (column.said.unit, words.says.unit) if unit_key(unit) in POWER.units]
    unit = max(units, key=lambda each: POWER.units[unit_key(each)].linear(float(text)))
    if len(units) > 1:
        message = f"{quoted(words.text)} and {column.label} differ in unit; the higher is taken"
        cases = ((f"For {each}", f"{column.meaning} ({each})") for each in units)
        draft.doubt(figure, "unit", message, *cases)
    return f"{text} {unit}"


def _one_value(figure: Figure, draft: Draft) -> tuple[str, bool]:
    """Of a range, the upper end, which includes the tolerance."""
    text = figure.cell.text
    if worded := AFTER_A_COLON.findall(text):
        text = " ".join(max(worded, key=lambda value: float(value[0])))
    text = CONDITION.sub("", text)
    if ends := _RANGE.fullmatch(text):
        low, high = (float_of(end.replace("−", "-")) for end in ends.groups()[:2])
        if low < high or "-" not in text:
            return f"{ends[2] if low < high else ends[1]}{ends[3]}", True
    if not _SEVERAL.fullmatch(text) or re.fullmatch(r"1/\d+( ?W)?", text):
        return text, False
    parts = re.split(r"\s*[\n/]\s*", text)
    if (units := _TWO_UNITS.search(figure.column.title)) and len(parts) == 2:
        return f"{parts[0]} {units[1]} ({parts[1]} {units[2]})", False
    tuned = [re.split(r"[\n/]", each.cell.text) for each in draft.record.own("frequency")]
    if figure.column.key == "power" and all(len(each) != len(parts) for each in tuned):
        message = f"{quoted(text)} is {len(parts)} values, which are added as chains"
        cases = ("If so", "power per chain"), ("to take the highest", "max power")
        draft.doubt(figure, "several", message, *cases)
        if not (figure.column.is_settled and figure.column.said.says("max")):
            return "; ".join(parts), False
    return max(parts, key=lambda part: float_of(re.sub("[^-\\d.,]", "", part))), False


def _is_linear(claim: Claim) -> bool:
    return not unit_key(claim.figure.column.said.unit or "db").startswith("db")


def _is_restated(claim: Claim, found: list[Claim], draft: Draft) -> bool:
    """Decibels go first: a column of watts is more often rounded."""
    if not _is_linear(claim) or claim.tolerance is not None:
        return False
    digits = re.fullmatch(r"(\d*)(?:[.,](\d+))?", claim.figure.cell.text)
    number = float_of(digits[0]) if digits else 0
    half_step = 0.5 / 10 ** len(digits[2] or "") / number if digits and number else 0
    slack = max(half_step, 0.012)
    for other in found:
        if not _is_linear(other) and other.chains == claim.chains:
            totals = (other.total, other.total * (other.tolerance or 1))
            if any(abs(total / claim.total - 1) <= slack for total in totals):
                draft.account.mark(claim.figure.cell, Fate.HARMLESS, "the same in another unit")
                return True
    return False


def _chains_added(found: list[Claim], draft: Draft) -> list[Claim]:
    groups: dict[object, dict[str, Claim]] = {}
    for claim in (claim for claim in found if claim.chains):
        group = groups.setdefault((_role(claim), claim.is_ceiling), {})
        group[claim.chains[0]] = max(group.get(claim.chains[0], claim), claim, key=_total)
    added = [
        _added([group[c] for c in sorted(group, key=chain_order)]) for group in groups.values()
    ]
    whole = []
    for claim in (claim for claim in found if not claim.chains):
        parts = next((c for c in added if _is_total_of(claim, c)), None)
        if parts and 1 / _TOTAL_AGREES <= claim.total / parts.total <= _TOTAL_AGREES:
            draft.account.mark(claim.figure.cell, Fate.HARMLESS, "the chains' total")
            continue
        is_corrected = claim.says("corrected") or "correction" in draft.record.figures
        if parts and claim.says("total", "mimo") and not is_corrected:
            message = (
                f"the total is {decibels(claim.total, 'dBm')}, but the chains add up to "
                f"{decibels(parts.total, 'dBm')}; the higher is taken"
            )
            cases = ("To agree", "total power"), ("to take only the chains", "ignore")
            draft.doubt(claim.figure, "total", message, *cases)
        whole.append(claim)
    return added + whole


def _is_total_of(whole: Claim, chains: Claim) -> bool:
    is_alike = whole.is_ceiling == chains.is_ceiling and whole.tolerance == chains.tolerance
    roles = {"peak", "target", "timeaveraged"}
    return is_alike and _role(whole) & roles == _role(chains) & roles


def _added(chains: list[Claim]) -> Claim:
    tolerance = max((c.tolerance for c in chains if c.tolerance is not None), default=None)
    levels = [claim.levels[0] for claim in chains]
    names = [claim.chains[0] for claim in chains]
    return replace(chains[0], levels=levels, chains=names, tolerance=tolerance)


def chain_order(chain: str) -> tuple[int, str]:
    return len(chain), chain


def _role(claim: Claim) -> frozenset[str]:
    return claim.figure.column.said.words - _SAME_WHATEVER


def _total(claim: Claim) -> float:
    return claim.total


@dataclass(frozen=True)
class Tolerance:
    """What the table or the spec gives apart from the power itself."""

    ratio: float = 1.0
    is_the_tables: bool = False


def highest(found: list[Claim], tolerance: Tolerance, draft: Draft) -> tuple[Claim, Claim | None]:
    """The claim to assess, and the measured one if that is another."""
    if len(found) == 1 and not found[0].is_ceiling:
        return found[0], None
    chained = max(found, key=lambda claim: len(claim.levels))
    found = [
        _settled(_for_each_chain(c, chained, tolerance), found, tolerance, draft) for c in found
    ]

    def top(claim: Claim) -> float:
        return claim.total * (claim.tolerance or tolerance.ratio)

    declared = [claim for claim in found if claim.is_declared]
    measured = [claim for claim in found if not claim.is_declared]
    # The rules compare average power, and that is what a maker declares.
    averages = [claim for claim in measured if not claim.says("peak")]
    shown = max((averages if declared else measured) or measured, key=_total, default=None)
    if not declared:
        assert shown
        _doubt_rivals(shown, measured, draft)
        return _with_chains(shown, chained), None
    best = max(declared, key=lambda claim: top(claim) * (1 if claim.is_ceiling else ROUNDING))
    is_raised = shown and not tolerance.is_the_tables and all(c.is_ceiling for c in declared)
    if shown and is_raised and tolerance.ratio > 1 and top(shown) > top(best):
        return _with_chains(shown, chained), None
    if shown and shown.total > top(best) * ROUNDING:
        message = (
            f"{shown.figure.column.label} is {decibels(shown.total / top(best))} above "
            f"{best.figure.column.label} with its tolerance; the higher is taken"
        )
        cases = ("To agree", shown.figure.column.meaning), ("to leave it out", "ignore")
        draft.doubt(shown.figure, "above", message, *cases)
        return _with_chains(
            replace(shown, tolerance=1.0 if best.is_ceiling else None), chained
        ), None
    if shown and shown.total > top(best):
        best = replace(best, factor=best.factor * shown.total / top(best))
    _doubt_rivals(
        best, [c for c in found if top(c) * ROUNDING < top(best)], draft, only_unsure=True
    )
    return _with_chains(best, chained), shown


def _with_chains(claim: Claim, chained: Claim) -> Claim:
    return claim if claim.chains else replace(claim, chains=chained.chains)


def _for_each_chain(claim: Claim, chained: Claim, tolerance: Tolerance) -> Claim:
    """A tune-up power that covers each chain, but not their sum, is that of each."""
    if len(claim.levels) >= len(chained.levels) or claim.chains or claim.says("total"):
        return claim
    top = claim.total * (claim.tolerance or (1 if claim.is_ceiling else tolerance.ratio))
    if not claim.is_declared or top * ROUNDING >= chained.total:
        return claim
    return replace(claim, levels=claim.levels * len(chained.levels), chains=chained.chains)


def _settled(claim: Claim, found: list[Claim], tolerance: Tolerance, draft: Draft) -> Claim:
    """With no tolerance to add, if its figure already holds it."""
    if claim.tolerance is not None:
        return claim
    others = [other for other in found if other.figure is not claim.figure]
    tops = [other.total * (other.tolerance or tolerance.ratio) for other in others]
    is_sum = any(
        top > other.total
        and 1 / ROUNDING <= claim.total / top <= ROUNDING
        and _role(other) != _role(claim)
        for other, top in zip(others, tops, strict=True)
    )
    is_max = claim.says("max") and not claim.says("measured", "peak", "average", "conducted")
    is_given = tolerance.is_the_tables or any(other.tolerance for other in others)
    is_above = bool(others) and all(claim.total > other.total * ROUNDING for other in others)
    if is_given and (is_sum or (is_max and is_above)):
        return replace(claim, tolerance=1.0, is_ceiling=True)
    if is_max and is_above and not claim.is_ceiling:
        return replace(claim, tolerance=tolerance.ratio)
    if not claim.is_ceiling:
        return claim
    is_sure = (
        claim.says("max", "limit", "including", "with", "upper") or "~" in claim.figure.cell.text
    )
    is_base = any(other.total >= claim.total * tolerance.ratio / ROUNDING for other in others)
    is_covered = bool(others) and (not tolerance.is_the_tables or is_base)
    is_covered |= (is_sure and tolerance.is_the_tables) or claim.figure.column.is_settled
    if tolerance.ratio == 1 or is_covered:
        return replace(claim, tolerance=1.0)
    message = (
        f"{claim.figure.column.label} may already include the tolerance of "
        f"{decibels(tolerance.ratio)}, which is added to it"
    )
    cases = ("If it does", "max tune-up power"), ("if not", "target power")
    draft.doubt(claim.figure, "twice", message, *cases)
    return replace(claim, tolerance=tolerance.ratio)


def _doubt_rivals(best: Claim, found: list[Claim], draft: Draft, only_unsure: bool = False) -> None:
    """Where the highest figure may be something other than the power to assess."""
    for other in found:
        if other.figure is best.figure or other.total * ROUNDING >= best.total:
            continue
        is_unsure = best.figure.column.said.unknown or best.says("allowed")
        is_peak = best.says("peak") and other.says("average")
        is_twin = _role(best) == _role(other) and not best.says("total", "mimo")
        if is_unsure or (not only_unsure and (is_peak or is_twin)):
            mine, theirs = best.figure.column, other.figure.column
            message = f"{mine.label} and {theirs.label} could each be the power; the first is taken"
            cases = ("To agree", mine.meaning), ("to take the second", "ignore")
            draft.doubt(best.figure, "rival", f"{message}, being higher", *cases)


def corrected(found: list[Claim], draft: Draft) -> list[Claim]:
    """An instrument reads less than the power, by the test set-up's loss and the duty factor."""
    record = draft.record
    raw = [claim for claim in found if not claim.is_declared]
    figures = record.own("correction")
    losses = record.own("cable_loss")
    # Beside a gain or a declared power, a loss is more likely the antenna's.
    is_budget = "gain" in record.figures or len(raw) < len(found)
    if losses and not losses[0].column.is_settled and _is_set_up_loss(losses[0], raw, is_budget):
        figures += record.figures.pop("cable_loss")[:1]
    additions = [f for f in figures if sort_of(f.cell) is not Sort.TEXT and _decibels_in(f) > 0]
    for figure in figures:
        draft.account.mark(figure.cell, Fate.HARMLESS, "already in the power")
    if not additions or not raw:
        return found
    lowest = min(raw, key=_total)
    factor = from_db(sum(map(_decibels_in, additions)))
    is_done = any(
        claim.total * ROUNDING >= lowest.total * factor for claim in raw if claim is not lowest
    )
    if is_done or lowest.says(
        "burst", "peak", "corrected", "final", "result", "including", "with", "total"
    ):
        return found
    for figure in additions:
        said = figure.column.said
        is_raw = lowest.says("reading") or (
            lowest.says("average", "measured") and said.says("duty")
        )
        if not is_raw or not said.unit:
            message = f"{figure.column.label} is added to {lowest.figure.column.label}"
            cases = [("To agree", "correction (dB)"), ("if the power includes it", "ignore")]
            cases += [("if it is the antenna's cable", "cable_loss")] * (said.key == "cable_loss")
            draft.doubt(figure, "correction", message, *cases)
        draft.account.mark(figure.cell, Fate.USED, "added to the power")
    return [replace(claim, factor=factor) if claim is lowest else claim for claim in found]


def _is_set_up_loss(loss: Figure, raw: list[Claim], is_budget: bool) -> bool:
    ratio = from_db(_decibels_in(loss))
    is_read = any(
        claim.says("reading")
        or (claim.says("measured") and claim.says("level"))
        or (claim.says("measured", "level") and not is_budget)
        for claim in raw
    )
    return is_read or any(
        1 / ROUNDING < one.total * ratio / other.total < ROUNDING
        for one in raw
        for other in raw
        if other.total > one.total
    )


def _decibels_in(figure: Figure) -> float:
    match = re.match(_NUMBER, figure.cell.text)
    number = float_of(match[0].replace("−", "-")) if match else 0
    return number if abs(number) < 60 else 0
