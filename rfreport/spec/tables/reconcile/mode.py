"""Each record to a mode: where several figures describe one thing, the one to assess."""

from dataclasses import replace

from rfreport.spec.device import Places
from rfreport.spec.inheritance import ALTERNATIVES, RADIATED
from rfreport.spec.keys.radio import ModeKeys
from rfreport.spec.ledger import Fate
from rfreport.spec.quantities.levels import Level
from rfreport.spec.quantities.rounding import ROUNDING
from rfreport.spec.tables.account import Account
from rfreport.spec.tables.label.cells import Sort, sort_of
from rfreport.spec.tables.label.headings import FIGURES, LEVELS
from rfreport.spec.tables.label.remarks import stated
from rfreport.spec.tables.reconcile import chains, constants, powers
from rfreport.spec.tables.reconcile.draft import Draft, Statement, decibels, statements
from rfreport.spec.tables.reconcile.frequencies import Tuner, named_by
from rfreport.spec.tables.reconcile.powers import Claim, Tolerance
from rfreport.spec.tables.reconcile.values import Values
from rfreport.spec.tables.unfold.records import Figure, Record
from rfreport.spec.words import quoted
from rfreport.units import DIPOLE_GAIN, M

_READ_ELSEWHERE = FIGURES - {"measured_at", "evaluated"} | {
    "name",
    "band",
    "technology",
    "channels",
}
_OF_A_TEST = ("position", "sar_peak", "drift")
"""Keys that only mean something beside `evaluated`; elsewhere such a column is a label."""
_RESTATES = ROUNDING**3


def reconcile(records: list[Record], account: Account) -> list[ModeKeys]:
    """Without their names."""
    cells, tuner = Values(records, account), Tuner(account)
    named = {record.chain for record in records} - {"total"}
    named |= {column.said.chain for column in records[0].columns if column.key in LEVELS}
    named |= {f.column.said.chain for r in records for f in r.figures.get("power", ())}
    all_chains = sorted(named - {""}, key=powers.chain_order)
    modes = []
    for record in records:
        draft = Draft(record, cells, account, statements(record))
        _give_others(draft)
        tuner.tune(draft)
        _give_levels(draft, all_chains)
        for key in ("cable_loss", "separation"):
            if key in record.figures:
                constants.give_worst(key, draft)
        _check_complete(draft)
        modes.append(ModeKeys(draft.values, Places(account.at(record.cell), draft.places)))
    return modes


def _give_others(draft: Draft) -> None:
    is_evaluated = bool(draft.record.own("evaluated") or draft.account.radio.has("evaluated"))
    for key, figures in draft.record.figures.items():
        figure = figures[0]
        if key in _OF_A_TEST and not is_evaluated:
            continue
        if key not in _READ_ELSEWHERE and (not figure.blank or draft.record.continues(figure)):
            value = draft.cells.read(figure, is_needed=key in ("mimo", "body", "method"))
            if value is not None:
                draft.give(key, value, figure)


def _by_kind(draft: Draft) -> dict[str, list[Figure]]:
    """A cell may say for itself that it is EIRP."""
    kinds: dict[str, list[Figure]] = {}
    for key in LEVELS:
        for figure in draft.record.figures.get(key, ()):
            is_worded = sort_of(figure.cell) is not Sort.NUMBER and "r" in figure.cell.text.lower()
            own = stated(figure.cell.text).kind if is_worded and key == "power" else ""
            if key == "eirp" and figure.column.said.says("erp") and not _is_above_1_ghz(draft):
                own = "erp"
            kinds.setdefault(own or key, []).append(figure)
    return kinds


def _is_above_1_ghz(draft: Draft) -> bool:
    """Under 'ERP/EIRP', labs give ERP below that and EIRP above."""
    bands = [band for item in draft.values.get("frequency", ()) for band in item]
    bands = bands or list(named_by(draft.values.get("band", "")).bands)
    return bool(bands) and all(band.mhz[0] > 1000 for band in bands)


def _give_levels(draft: Draft, all_chains: list[str]) -> None:
    found = {key: powers.claims(key, figures, draft) for key, figures in _by_kind(draft).items()}
    if found.get("power") and not draft.record.figures.keys().isdisjoint(
        ("correction", "cable_loss")
    ):
        found["power"] = powers.corrected(found["power"], draft)
    if draft.said and found.get("power"):
        found["power"] += powers.stated_claims(draft)
    tolerance = constants.tolerance_of(draft, [claim for each in found.values() for claim in each])
    chosen: dict[str, Claim] = {}
    for key, each in found.items():
        if each:
            chosen[key] = _choose(key, each, tolerance, draft, sets_duty=not chosen)
    if not chosen:
        constants.give_duty_cycle(draft, None, None)
    power = chosen.get("power")
    if power:
        chosen["power"] = power = chains.with_all_chains(power, draft)
        draft.values["power"] = power.levels
    chains.give_gain(draft, power, all_chains)
    draft.values.pop("power", None)
    if power and len(chosen) == 1 and (kind := _radiated_kind(power, draft)):
        chosen = {kind: power}
        draft.values.pop("measured_power", None)
    if chosen:
        _give_chosen(chosen, tolerance, draft)


def _choose(
    key: str, found: list[Claim], tolerance: Tolerance, draft: Draft, sets_duty: bool
) -> Claim:
    """The burst power with its duty cycle, if the table has that as well as the average."""
    bursts, averages = _by_averaging(found, draft)
    best, measured = powers.highest(bursts or averages, tolerance, draft)
    if measured and key == "power" and not measured.says("peak"):
        draft.give("measured_power", _levels(measured, 1), measured.figure)
    if not sets_duty:
        duty = draft.get("duty_cycle")
        return best if bursts or not duty else replace(best, factor=best.factor / duty.fraction)
    if bursts and averages:
        average = max(averages, key=lambda claim: (not claim.is_declared, claim.total))
        alike = [claim for claim in bursts if claim.is_declared == average.is_declared] or bursts
        constants.give_duty_cycle(draft, max(alike, key=lambda claim: claim.total), average)
        # The highest average may be a tune-up power, where the bursts were only measured.
        top = max(claim.total * (claim.tolerance or 1) for claim in averages)
        reached = (
            best.total * (best.tolerance or tolerance.ratio) * draft.get("duty_cycle").fraction
        )
        if top > reached * ROUNDING**2 and not average.figure.column.is_settled:
            return replace(best, factor=best.factor * top / reached)
    else:
        constants.give_duty_cycle(draft, best if bursts else None, None if bursts else best)
    return best


def _by_averaging(found: list[Claim], draft: Draft) -> tuple[list[Claim], list[Claim]]:
    """The powers of a burst, and those averaged over time."""
    bursts: list[Claim] = []
    averages: list[Claim] = []
    for claim in found:
        (averages if constants.is_averaged(claim, found, draft) else bursts).append(claim)
    if averages and bursts and all(c.is_declared and not c.says("burst") for c in bursts):
        # A tune-up power within 3 dB of the average is that of the average.
        is_near = max(c.total for c in bursts) < max(c.total for c in averages) * 1.9
        return ([], found) if is_near else (bursts, averages)
    return bursts, averages


def _levels(claim: Claim, factor: float) -> tuple[Level, ...]:
    scale = (claim.factor * factor) ** (1 / claim.power)
    if scale == 1 and all(level.tune_up is None for level in claim.levels):
        return tuple(claim.levels)
    return tuple(Level(level.value * scale) for level in claim.levels)


def _radiated_kind(power: Claim, draft: Draft) -> str:
    """`eirp` or `erp`, where words elsewhere say that the power is radiated."""
    column = power.figure.column
    if column.is_settled or power.says("conducted", "antenna", "port") or len(power.levels) > 1:
        return ""
    words = draft.stating("kind") if draft.said else None
    if words is None and power.says("radiated"):
        message = f"{column.label} could be EIRP or ERP; ERP is taken, which is more"
        draft.doubt(power.figure, "kind", message, ("To agree", "erp"), ("if not", "eirp"))
        return "erp"
    if (
        words is None
        or words.says.kind == "power"
        or any(c.key in RADIATED for c in draft.record.columns)
    ):
        return ""
    kind = words.says.kind
    gain = max(draft.get("gain") or (1,)) * max(len(power.chains), 1)
    if gain > (DIPOLE_GAIN if kind == "erp" else 1) and not power.says("radiated"):
        message = (
            f"{quoted(words.text)} says {kind.upper()}, but the powers are taken as conducted, "
            f"since with {decibels(gain, 'dBi')} of gain that is more"
        )
        draft.doubt(
            power.figure, "kind", message, (f"For {kind.upper()}", kind), ("if not", "power")
        )
        return ""
    draft.use(words, kind)
    return kind


def _give_chosen(chosen: dict[str, Claim], tolerance: Tolerance, draft: Draft) -> None:
    """A mode has one tolerance, and one radiated figure at most."""
    power = chosen.pop("power", None)
    kind = _strongest(chosen, draft, power is not None)
    lead = power or chosen.get(kind)
    if lead is None:
        return
    ratio = lead.tolerance or tolerance.ratio
    if lead.tolerance is not None:
        is_own = any(level.tune_up for level in lead.levels)
        if is_own and tolerance.ratio > ratio * ROUNDING:
            message = (
                f"the tolerance is given twice, as {decibels(ratio)} under "
                f"{lead.figure.column.label} and as {decibels(tolerance.ratio)}; "
                "the higher is taken"
            )
            draft.doubt(
                lead.figure, "twice", message, ("For the first", lead.figure.column.meaning)
            )
            ratio = ratio if lead.figure.column.is_settled else tolerance.ratio
        draft.give("tune_up", ratio, lead.figure)
    if power:
        draft.give("power", _levels(power, 1), power.figure)
    if not kind:
        return
    radiated = chosen[kind]
    top = radiated.tolerance or tolerance.ratio
    if power and kind != "field_strength":
        if _is_worked_out(radiated, kind, power.total * ratio, draft):
            draft.account.mark(radiated.figure.cell, Fate.HARMLESS, "the power with its gain")
            return
        measured = sum(level.value.magnitude for level in draft.values.get("measured_power", ()))
        if measured and not draft.get("gain") and not radiated.is_declared:
            top = max(top, power.total * ratio / measured)
    levels = _levels(radiated, top / ratio)
    whole = sum((level.value for level in levels[1:]), levels[0].value)
    draft.give(
        kind, levels[0] if len(levels) == 1 else replace(levels[0], value=whole), radiated.figure
    )


def _is_worked_out(radiated: Claim, kind: str, top: float, draft: Draft) -> bool:
    """From the tune-up power and the gain, or from a measured power below that."""
    gains = draft.get("gain")
    if not gains or not ("tune_up" in draft.values or "measured_power" in draft.values):
        return False
    eirp = radiated.total * (radiated.tolerance or 1) * (DIPOLE_GAIN if kind == "erp" else 1)
    share = eirp / (top * max(gains))
    return share <= _RESTATES and (share >= 1 / _RESTATES or "measured_power" in draft.values)


def _strongest(radiated: dict[str, Claim], draft: Draft, has_power: bool) -> str:
    scales = {"eirp": 1.0, "erp": DIPOLE_GAIN}
    if field := radiated.get("field_strength"):
        words = draft.stating("measured_at")
        text = field.figure.column.said.measured_at or (words.says.measured_at if words else "")
        if text and (field.figure.column.said.measured_at or not draft.get("measured_at")):
            distance = draft.cells.read(field.figure, "measured_at", text)
            draft.give("measured_at", distance, field.figure)
            draft.account.mark(field.figure.cell, Fate.USED, "field_strength")
        elif text and words:
            _take_the_further(field, words, draft)
        distance = draft.get("measured_at")
        scales["field_strength"] = distance.m_as(M) ** 2 / 30 * 1000 if distance else 0
        is_spare = has_power or len(radiated) > 1 or draft.account.radio.has("power")
        if not distance and is_spare and not field.figure.column.said.is_plain:
            message = f"{field.figure.column.label} has no distance, and is left out. "
            message += "To assess it, give the radio's 'measured_at'"
            draft.doubt(field.figure, "distance", message, ("If not", "ignore"))
            del radiated["field_strength"]
    return max(radiated, default="", key=lambda kind: radiated[kind].total * scales[kind])


def _take_the_further(field: Claim, words: Statement, draft: Draft) -> None:
    """The same field at a greater distance is more power."""
    noted = draft.cells.read(field.figure, "measured_at", words.says.measured_at)
    if noted is not None and noted > draft.get("measured_at"):
        draft.give("measured_at", noted, words.cell)
        message = (
            f"{quoted(words.text)} is further than 'measured_at', and is taken. Give that as "
            f"'measured_at', or if it does not apply, {draft.to_drop(words)}"
        )
        draft.account.doubt(words.cell, ("distance", words.cell), message)


def _check_complete(draft: Draft) -> None:
    """Names the blank cell, where the checks on any mode could name only the row."""
    record, account = draft.record, draft.account
    for keys in ALTERNATIVES:
        if any(key in draft.places or account.radio.has(key) for key in keys):
            continue
        key = keys[0]
        figures = [figure for each in keys for figure in record.own(each)]
        column = next((c for c in record.columns if c.key in keys), None)
        if figures and key == "power":
            draft.cells.read(figures[0], is_needed=True)
        elif column and column.key != "technology":
            cell = record.row[column.number]
            what = (
                f"{quoted(cell.text)} is not a known band or frequency"
                if cell.text and figures
                else f"has no value for {column.label}"
            )
            account.error(account.at(cell), f"{what}; mend it, or {account.to_ignore(cell)}")
        else:
            _refuse_missing(key, draft)
        draft.give(key, None, record.cell)


def _refuse_missing(key: str, draft: Draft) -> None:
    columns, account = draft.record.columns, draft.account
    unread = [
        c for c in columns if not c.key and sort_of(draft.record.row[c.number]) is Sort.NUMBER
    ]
    unit = "dBm" if key == "power" else "MHz"
    remedy = f"give it, or head a column '{key.capitalize()} ({unit})'"
    if unread:
        remedy = f"if {unread[0].label} is that, " + account.to_read(
            unread[0].name, f"{key} ({unit})"
        )
    message = f"the table has no {key} column, and the radio has no '{key}'; {remedy}"
    account.error(account.at(columns[0].cell), message)
