"""The tolerance, loss, duty cycle and separation, which are often typed once or only in words."""

import math
import re
from contextlib import suppress
from typing import Any

from rfreport.rules.duty import DutyCycle
from rfreport.spec.inheritance import inline_tolerances
from rfreport.spec.ledger import Fate
from rfreport.spec.nodes import Invalid
from rfreport.spec.tables.label.remarks import stated
from rfreport.spec.tables.reconcile.draft import Draft, Statement, decibels
from rfreport.spec.tables.reconcile.powers import Claim, Tolerance
from rfreport.spec.tables.unfold.records import Figure
from rfreport.spec.words import quoted

_SLOTS = 8
_ONE_SLOT_AVERAGED_MW = 600
"""Above any handset's: 2 W with 2.5 dB of tolerance, over eight slots, is 445 mW."""
_GSM = re.compile(r"gsm|gprs|edge|\b(?:pcs|dcs)|gmsk", re.IGNORECASE)
_AGREES = 1.05


def _exposure(key: str, value: Any) -> float:
    """Higher where the value gives the higher exposure."""
    if key == "gain":
        return float(max(value))
    if key == "duty_cycle":
        return float(value.fraction)
    if key == "separation":
        return -1e9 if isinstance(value, str) else -float(value.magnitude)
    return float(-value if key == "cable_loss" else value)


def typed_once(key: str, draft: Draft) -> list[Figure]:
    """The record's figures. Saving as CSV leaves a merged cell's value only in its first row."""
    record, radio = draft.record, draft.account.radio
    figures = record.figures.get(key, [])
    if not figures or (own := record.own(key)):
        return figures and own
    if key not in radio.values:
        # A loss or a duty cycle lowers the exposure, so it covers only the rows of its own mode.
        names = [label.cell.row for label in record.labels if label.key in ("name", "mode")]
        is_run = record.row.number not in names
        kept = [
            f for f in figures if key in ("gain", "tune_up") or (is_run and record.continues(f))
        ]
        for figure in kept:
            message = f"blank cells under {figure.column.label} take the value above them"
            draft.account.warn(figure.column.cell, "table-filled-down", message)
        return kept
    kept = []
    for figure in figures:
        above = None if figure.column.is_settled else draft.cells.read(figure)
        if above and _exposure(key, above) > _exposure(key, radio.values[key]):
            message = (
                f"the blank under {figure.column.label} could be the {quoted(figure.cell.text)} "
                f"above it, which is taken, or the spec's '{key}'"
            )
            case = f"To agree, give that as the radio's '{key}'; for the spec's"
            draft.doubt(figure, "blank", message, (case, figure.column.meaning))
            kept.append(figure)
    return kept


def give_worst(key: str, draft: Draft) -> None:
    """Of the record's figures for the key, the one that gives the highest exposure."""
    read = [(draft.cells.read(figure), figure) for figure in typed_once(key, draft)]
    if good := [(value, figure) for value, figure in read if value is not None]:
        draft.give(key, *max(good, key=lambda pair: _exposure(key, pair[0])))


def stated_value(key: str, draft: Draft) -> tuple[Statement, list[float]] | None:
    """The gains or tolerances of the statement that has the highest."""
    found = []
    for statement in draft.said:
        values = []
        for text in statement.says.gains if key == "gain" else statement.says.tolerances:
            with suppress(Invalid):
                values.append(_exposure(key, draft.cells.stated(key, text)))
        found += [(statement, values)] if values else []
        if values and statement.column:
            break  # The row's own word goes before a title's.
    return max(found, key=lambda pair: max(pair[1]), default=None)


def tolerance_of(draft: Draft, found: list[Claim]) -> Tolerance:
    """From a column, or else from the spec or the table's words, whichever gives more."""
    if "tune_up" in draft.record.figures:
        give_worst("tune_up", draft)
    radio = draft.account.radio
    column, spec = draft.values.get("tune_up"), radio.tune_up
    spec = spec or max(inline_tolerances(radio), default=None)
    for claim in found if not found or not found[0].figure.column.is_settled else ():
        cell, title = claim.figure.column.cell, claim.figure.column.title
        if stated(title).tolerances:
            draft.said.append(Statement(cell, title, stated(title), claim.figure.column.name))
    words = stated_value("tune_up", draft) if draft.said else None
    given = Tolerance(column or spec or 1.0, column is not None)
    is_own = any(claim.tolerance for claim in found) or (words and words[0].says.includes_tolerance)
    if words is None or max(words[1]) <= given.ratio * 1.001 or is_own:
        return given
    statement, ratio = words[0], max(words[1])
    if column or spec:
        message = (
            f"{quoted(statement.text)} gives a tolerance of {decibels(ratio)}, above the "
            f"{decibels(given.ratio)} given otherwise; the higher is taken. Give that as "
            f"'tune_up', or if it does not apply, {draft.to_drop(statement)}"
        )
        draft.account.doubt(
            statement.cell, ("tune_up", statement.column or statement.cell), message
        )
    draft.use(statement, "tune_up")
    draft.give("tune_up", ratio, statement.cell)
    return Tolerance(ratio, True)


def is_averaged(claim: Claim, found: list[Claim], draft: Draft) -> bool:
    """Over time, so that a duty cycle would count twice. The headings go before a title."""
    is_headed = any(each.says("timeaveraged", "burst", "peak") for each in found)
    if is_headed or claim.figure.column.is_settled:
        return claim.says("timeaveraged") and not claim.says("burst")
    nearest = next((s for s in draft.said if s.says.is_averaged or s.says.is_burst), None)
    return nearest is not None and nearest.says.is_averaged


def give_duty_cycle(draft: Draft, burst: Claim | None, averaged: Claim | None) -> None:
    """`averaged` is the burst power's average over time, if the table gives that."""
    if "duty_cycle" in draft.record.figures:
        give_worst("duty_cycle", draft)
    if burst is None:
        duty = draft.get("duty_cycle")
        if averaged and duty and duty.fraction < 1:
            if not ("duty_cycle" in draft.values and averaged.says("timeaveraged")):
                message = "the powers are already averaged over time, so no duty cycle is applied"
                cases = ("To agree", "time-averaged power"), ("to apply it", "burst power")
                draft.doubt(averaged.figure, "averaged", message, *cases)
            draft.give("duty_cycle", DutyCycle(), averaged.figure)
        return
    if "duty_cycle" not in draft.values:
        _from_slots(draft, burst, averaged is not None)
    if averaged:
        _from_average(draft, burst, averaged)


def _is_gsm(draft: Draft) -> bool:
    """Other systems have fewer slots to a frame, so each is a larger share."""
    record = draft.record
    texts = [each.text for each in record.labels] + [each.text for each in record.remarks]
    texts += [draft.account.name, draft.get("band") or "", draft.get("technology") or ""]
    return bool(_GSM.search(" ".join(texts)))


def _from_slots(draft: Draft, burst: Claim, has_average: bool) -> None:
    figure = next(iter(draft.record.figures.get("slots", ())), None)
    number = re.match(r"[1-8]\b|[1-8](?=[A-Za-z])", figure.cell.text) if figure else None
    named = draft.stating("slots")
    if figure and number:
        slots, cell = int(number[0]), figure.cell
        draft.account.mark(cell, Fate.USED, "duty_cycle")
    elif named:
        slots, cell = named.says.slots, named.cell
    else:
        return
    if not _is_gsm(draft):
        return
    spec = draft.account.radio.duty_cycle
    if spec and spec.fraction >= slots / _SLOTS:
        return
    is_own = cell.row == draft.record.row.number
    if (
        slots == 1
        and is_own
        and burst.figure.column.key == "power"
        and burst.total > _ONE_SLOT_AVERAGED_MW
    ):
        draft.cells.bursts.add(burst.figure.column)
    is_burst = burst.says("burst", "peak") or burst.figure.column in draft.cells.bursts
    if spec or has_average or is_burst or draft.stating("is_burst"):
        draft.give("duty_cycle", DutyCycle(slots / _SLOTS), cell)
        return
    message = (
        f"{burst.figure.column.label} may be averaged over the frame, so {slots} of {_SLOTS} "
        "slots is assessed as 100 % duty"
    )
    meaning = burst.figure.column.meaning
    cases = ("If it is the burst power", f"burst {meaning}"), ("if not", f"time-averaged {meaning}")
    draft.doubt(burst.figure, "slots", message, *cases)


def _from_average(draft: Draft, burst: Claim, averaged: Claim) -> None:
    """The two figures imply a duty cycle. Labs take 9 dB for one slot of eight."""
    implied = min(averaged.total / burst.total, 1)
    slots = round(implied * _SLOTS)
    if slots and 1 / _AGREES < implied * _SLOTS / slots < _AGREES:
        implied = slots / _SLOTS
    duty = draft.get("duty_cycle")
    if not duty and burst.is_declared and not averaged.is_declared:
        # A measured average understates the share of a tune-up power.
        implied = math.ceil(implied * _SLOTS) / _SLOTS
    if duty and implied > duty.fraction * _AGREES:
        message = (
            f"{averaged.figure.column.label} implies a duty cycle of {100 * implied:.3g} %, above "
            f"the {100 * duty.fraction:.3g} % given; the higher is taken"
        )
        cases = ("To agree", "time-averaged power"), ("to take the lower", "ignore")
        draft.doubt(averaged.figure, "implied", message, *cases)
    if not duty or implied > duty.fraction * _AGREES:
        draft.give("duty_cycle", DutyCycle(implied), averaged.figure)
