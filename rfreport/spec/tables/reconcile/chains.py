"""Which chains transmit together, and the gain of each one's antenna."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from rfreport.spec.device import Mimo
from rfreport.spec.ledger import Fate
from rfreport.spec.quantities.measures import unit_key
from rfreport.spec.quantities.rounding import LOOSE_ROUNDING
from rfreport.spec.tables.account import Account
from rfreport.spec.tables.label.headings import LEVELS, PART_OF_ARRAY, heading
from rfreport.spec.tables.label.remarks import stated
from rfreport.spec.tables.reconcile.constants import stated_value, typed_once
from rfreport.spec.tables.reconcile.draft import Draft, Statement, decibels, statements
from rfreport.spec.tables.reconcile.powers import Claim, chain_order
from rfreport.spec.tables.unfold.columns import Column
from rfreport.spec.tables.unfold.records import Figure, Label, Record
from rfreport.spec.words import quoted

_CHAIN_WORDS = re.compile(
    r"\(?\b(?:(?:antenna|ant|chain|port|tx|core|path)[ .#_-]*(?:\d{1,2}|[a-h])|main|aux)\b\)?", re.I
)
_WHOLE = re.compile(r"total|sum|mimo|all|combined|\w*\W*\w\W*[+&].*|总|合計|합계", re.IGNORECASE)
_ONE_AT_A_TIME = re.compile(r"11 ?[abg]\b", re.IGNORECASE)
_BETWEEN_GAINS = re.compile(r"(?<=\d)\s*[/\n]\s*(?=[-\d.]+(?:$|\s*[/\n]))")


def regrouped(records: list[Record], account: Account) -> list[Record]:
    """Columns of chains that never transmit together are parted, and rows of MIMO chains joined."""
    records = [part for record in records for part in _parted(record)]
    groups: dict[object, list[Record]] = {}
    for record in records:
        if chain := _chain_of(record):
            record.chain = chain
            tuned = tuple(figure.cell.text for figure in record.figures.get("frequency", ()))
            names = tuple(filter(None, map(_without_chain, record.labels)))
            titles = tuple(each for each in record.remarks if not each.stated.chain)
            groups.setdefault((tuned, names, titles), []).append(record)
    gone: set[int] = set()
    for group in groups.values():
        gone.update(map(id, _joined(group, account)))
    return [record for record in records if id(record) not in gone]


def _marking(said: list[Statement]) -> Statement | None:
    return next((each for each in said if each.says.is_mimo or each.says.is_siso), None)


def _parted(record: Record) -> Iterator[Record]:
    powers = record.own("power")
    chains = sorted({figure.column.said.chain for figure in powers} - {""}, key=chain_order)
    if len(chains) < 2 or any(figure.column.said.says("total", "mimo") for figure in powers):
        yield record
        return
    marked = _marking(statements(record))
    has_no_total = any(
        gap.cell.text and gap.column.said.says("total", "mimo") for gap in record.gaps
    )
    is_siso = (
        marked and marked.says.is_siso and (marked.column or marked.cell.row <= record.row.number)
    )
    if not (is_siso or (has_no_total and not (marked and marked.column))):
        yield record
        return
    for chain in chains:
        figures = {
            key: [f for f in each if f.column.said.chain in ("", chain)] or each
            for key, each in record.figures.items()
        }
        cell, column, _ = next(f for f in powers if f.column.said.chain == chain)
        label = Label(2000, "antenna", f"Ant {chain.upper()}", column.cell, is_muted=True)
        yield replace(
            record, cell=cell, figures=figures, labels=[*record.labels, label], is_siso=True
        )


def _chain_of(record: Record) -> str:
    """The chain that the labels name, or `total`."""
    if record.is_siso or any(f.column.said.chain for f in record.figures.get("power", ())):
        return ""
    for label in record.labels:
        if part := PART_OF_ARRAY.search(label.text):
            return part[1]
        if _is_whole(label):
            return "total"
        if chain := stated(label.text).chain:
            return chain
        if label.key == "antenna" and (chain := heading(f"Ant {label.text}").chain):
            return chain
    powers = record.own("power")
    if powers and all(figure.column.said.says("total") for figure in powers):
        return "total"
    return next(
        (each.stated.chain for each in record.remarks if each.is_title and each.stated.chain), ""
    )


def _is_whole(label: Label) -> bool:
    is_total = label.text.lower() in ("total", "sum")
    return is_total or (label.key == "antenna" and bool(_WHOLE.fullmatch(label.text)))


def _without_chain(label: Label) -> str:
    is_all = label.key == "antenna" or _is_whole(label)
    return "" if is_all else " ".join(_CHAIN_WORDS.sub(" ", label.text).split())


def _joined(group: list[Record], account: Account) -> list[Record]:
    """Gives one record the figures of all, if they transmit together. Returns those left over."""
    chains = [record for record in group if record.chain != "total"]
    if len({record.chain for record in chains}) != len(chains) or len(chains) < 2:
        return []
    whole = next((record for record in group if record.chain == "total"), None)
    if whole is None and not _are_together(chains, account):
        return []
    first = whole or chains[0]
    figures = {key: list(each) for key, each in first.figures.items()}
    for key in ("power", "gain"):
        own = [_of_chain(f, "total") for f in whole.own(key)] if whole else []
        parts = [_of_chain(f, each.chain) for each in chains for f in each.figures.get(key, ())]
        if own or parts:
            figures[key] = own + parts
    for key in ("eirp", "erp", "tune_up", "duty_cycle") if whole is None else ():
        if parts := [
            _of_chain(f, each.chain) for each in chains for f in each.figures.get(key, ())
        ]:
            figures[key] = parts
    first.figures, first.chain = figures, ""
    if whole:
        for record in chains:
            record.has_total = True
        return []
    for cell in (cell for record in chains[1:] for cell in record.row.own):
        account.fates.setdefault(cell[:2], (Fate.HARMLESS, "as for the first chain"))
    labels = (label._replace(text=_without_chain(label)) for label in first.labels)
    first.labels = [label for label in labels if label.text]
    return chains[1:]


def _are_together(chains: list[Record], account: Account) -> bool:
    first, radio = chains[0], account.radio
    powers = [figure for key in LEVELS for record in chains for figure in record.own(key)]
    if not powers:
        return False
    column = powers[0].column
    if column.is_settled and ("siso" in dict(column.said.labels) or column.said.says("perchain")):
        return column.said.says("perchain")
    if any(figure.column.said.says("total", "mimo") for figure in powers):
        return True
    if marked := _marking(statements(first)):
        return marked.says.is_mimo
    is_array = len(radio.gain or ()) > 1 or radio.has("mimo")
    if not is_array or any(_ONE_AT_A_TIME.search(label.text) for label in first.labels):
        return False
    remedy = account.to_read(column.name, f"{column.meaning} per chain")
    message = f"the rows for each antenna are added, as MIMO. To agree, {remedy}; if they "
    message += f"transmit one at a time, 'SISO {column.meaning}' there"
    account.doubt(powers[0].cell, ("rows", column.name), message)
    return True


def _of_chain(figure: Figure, chain: str) -> Figure:
    return figure._replace(column=_column_of_chain(figure.column, chain))


@lru_cache(maxsize=256)
def _column_of_chain(column: Column, chain: str) -> Column:
    said = column.said
    if chain == "total":
        return replace(column, said=replace(said, words=said.words | {"total"}))
    is_whole = said.says("total", "mimo", "directional") or said.chain
    return column if is_whole else replace(column, said=replace(said, chain=chain))


def with_all_chains(claim: Claim, draft: Draft) -> Claim:
    """Where the words say that one figure is, or may be, the power of each of several chains."""
    record, column = draft.record, claim.figure.column
    if len(claim.levels) > 1 or claim.chains or record.has_total or claim.says("total"):
        return claim
    if record.chain:
        return _with_other_chains(claim, draft)
    if not draft.said and not claim.says("perchain", "mimo"):
        return claim
    own = [Statement(column.cell, column.title, stated(column.title))] * claim.says("mimo")
    said = [] if column.is_settled else own + draft.said
    marked = _marking(said)
    each = next((one for one in said if one.says.is_per_chain), None)
    is_each = claim.says("perchain") or (each is not None and not each.says.is_total)
    if marked and marked.says.is_siso:
        return claim
    antennas = max(len(draft.account.radio.gain or ()), len(_chain_gains(record)))
    count = max([one.says.chains for one in draft.said] + [antennas if antennas > 1 else 0])
    if is_each:
        text = "" if count else f"the power is that of each chain; {_assessed(2)}"
    elif marked and not _is_array_known(draft, antennas) and not draft.stating("is_total"):
        text = f"{quoted(marked.text)} has one power, which may be each chain's; "
        text += _assessed(count or 2)
    else:
        return claim
    if text:
        cases = (
            ("To agree", f"{column.meaning} per chain"),
            ("for the total", f"total {column.meaning}"),
        )
        draft.doubt(claim.figure, "chains", text, *cases)
    if each:
        draft.use(each, "power per chain")
    return replace(claim, levels=claim.levels * (count or 2))


def _with_other_chains(claim: Claim, draft: Draft) -> Claim:
    """One chain of a MIMO mode, whose others are in another table or in none."""
    column, marked = claim.figure.column, _marking(draft.said)
    is_mimo = marked is not None and marked.says.is_mimo and not column.is_settled
    if draft.record.chain == "total" or not (is_mimo or claim.says("perchain")):
        return claim
    count = max(2, len(draft.account.radio.gain or ()), *(one.says.chains for one in draft.said))
    cases = (
        ("To agree", f"{column.meaning} per chain"),
        ("if it transmits alone", f"total {column.meaning}"),
    )
    if is_mimo:
        draft.doubt(
            claim.figure, "chains", f"this is one chain of several; {_assessed(count)}", *cases
        )
    return replace(claim, levels=claim.levels * count)


def _assessed(count: int) -> str:
    return f"{count} chains at that power are assessed"


def _is_array_known(draft: Draft, antennas: int) -> bool:
    gains = draft.record.figures.get("gain", ())
    has_whole = (
        any(_is_of_array(figure) for figure in gains) or "array_gain" in draft.record.figures
    )
    return bool(antennas > 1 or has_whole or draft.get("mimo") or draft.stating("is_directional"))


def _is_of_array(figure: Figure) -> bool:
    return figure.column.said.says("directional", "total", "mimo")


def _chain_gains(record: Record) -> set[str]:
    return {figure.column.said.chain for figure in record.figures.get("gain", ())} - {""}


def give_gain(draft: Draft, claim: Claim | None, all_chains: Sequence[str]) -> None:
    """`all_chains` are those that the table names, in the order of the radio's list of gains."""
    record = draft.record
    chains = (
        claim.chains
        if claim and claim.chains
        else [record.chain] * (record.chain not in ("", "total"))
    )
    marked = _marking(draft.said)
    if len(chains) == 1 and not record.is_siso and record.chain and marked and marked.says.is_mimo:
        chains = []  # One chain of an array is still under the array's gain.
    is_told_apart = len(all_chains) > 1 or (marked is not None and marked.says.is_siso)
    figures = typed_once("gain", draft)
    if figures:
        _from_columns(figures, chains, draft)
    elif chains and is_told_apart and len(listed := draft.account.radio.gain or ()) > 1:
        indexes = [_index(chain, all_chains, len(listed)) for chain in chains]
        if all(0 <= index < len(listed) for index in indexes):
            draft.values["gain"] = tuple(listed[index] for index in indexes)
            draft.places["gain"] = draft.account.radio.places.of("gain")
    if draft.said:
        _from_statements(draft)
    _add_array_gain(draft)
    count = len(claim.levels) if claim else 0
    gains = (draft.get("gain") or ()) if count > 1 or len(chains) > 1 else ()
    if count == 1 == len(gains) < len(chains) and draft.get("mimo") is not Mimo.DIRECTIONAL:
        draft.give("gain", gains * len(chains), record.cell)  # The total of an array's chains.
    elif 1 < count != len(gains) > 1 and (figures or draft.said):
        draft.give("gain", (max(gains),), record.cell)


def _index(chain: str, all_chains: Sequence[str], antennas: int) -> int:
    if len(all_chains) == antennas and chain in all_chains:
        return all_chains.index(chain)
    return int(chain) - ("0" not in all_chains) if chain.isdecimal() else ord(chain[0]) - ord("a")


def _from_columns(figures: list[Figure], chains: list[str], draft: Draft) -> None:
    read = [(figure, gains) for figure in figures if (gains := _gains_in(figure, chains, draft))]
    if len(read) == 1 and not _is_of_array(read[0][0]):
        draft.give("gain", read[0][1], read[0][0])
    elif read:
        _from_several(read, chains, draft)


def _gains_in(figure: Figure, chains: list[str], draft: Draft) -> tuple[float, ...]:
    """`2.1/3.4` is each chain's, if there are as many chains; else the highest counts."""
    text = _BETWEEN_GAINS.sub("; ", figure.cell.text)
    gains: tuple[float, ...] = draft.cells.read(figure, text=text) or ()
    is_choice = gains and text != figure.cell.text and len(gains) != len(chains)
    return (max(gains),) if is_choice else gains


def _from_several(
    read: list[tuple[Figure, tuple[float, ...]]], chains: list[str], draft: Draft
) -> None:
    by_chain: dict[str, tuple[Figure, tuple[float, ...]]] = {}
    for figure, gains in sorted(read, key=lambda pair: not _is_in_decibels(pair[0])):
        slot = "array" if _is_of_array(figure) else figure.column.said.chain
        if slot not in by_chain or max(gains) > max(by_chain[slot][1]) * LOOSE_ROUNDING:
            if slot in by_chain:
                _doubt_rival(figure, by_chain[slot][0], draft)
            by_chain[slot] = figure, gains
    array = by_chain.pop("array", None)
    named = [chain for chain in chains if chain in by_chain]
    used = named if named and named == chains else sorted(by_chain, key=chain_order)
    gains = tuple(gain for chain in used for gain in by_chain[chain][1])
    is_siso = draft.record.is_siso or bool(
        draft.stating("is_siso") and not draft.stating("is_mimo")
    )
    if array and not (gains and (is_siso or len(chains) < 2) and max(gains) > array[1][0]):
        draft.give("gain", (max(array[1]),), array[0])
        if "mimo" not in draft.values:
            draft.give("mimo", Mimo.DIRECTIONAL, array[0])
    else:
        is_one = "" in used and len(used) > 1
        draft.give("gain", (max(gains),) if is_one else gains, by_chain[used[0]][0])


def _is_in_decibels(figure: Figure) -> bool:
    return unit_key(figure.column.said.unit or "db").startswith("db")


def _doubt_rival(higher: Figure, lower: Figure, draft: Draft) -> None:
    said = higher.column.said
    is_alike = (said.chain, said.labels) == (lower.column.said.chain, lower.column.said.labels)
    if is_alike and (said.unknown or not said.says("max", "peak")):
        message = f"{higher.column.label} and {lower.column.label} could each be the gain; "
        cases = ("To agree", higher.column.meaning), ("to take the second", "ignore")
        draft.doubt(higher, "rival", f"{message}the highest is taken", *cases)


def _from_statements(draft: Draft) -> None:
    found = stated_value("gain", draft)
    if found is None:
        return
    statement, values = found
    gain, known = max(values), draft.get("gain") or ()
    is_array = statement.says.is_directional
    if known:
        is_coherent = is_array and draft.get("mimo") in (None, Mimo.CORRELATED)
        chains = known * len(draft.values.get("power", [1])) if len(known) == 1 else known
        own = sum(map(math.sqrt, chains)) ** 2 / len(chains) if is_coherent else max(known)
        listed = max(draft.account.radio.gain or (0,)) if not draft.record.own("gain") else 0
        is_a_row = len(values) > 1 and any(abs(g / v - 1) < 0.01 for g in known for v in values)
        if gain <= max(own, listed) * LOOSE_ROUNDING or (is_a_row and draft.record.own("gain")):
            return
        message = f"gives a gain of {decibels(gain, 'dBi')}, above the {decibels(own, 'dBi')} "
        message += "given otherwise; the higher is taken. Give that as 'gain'"
    else:
        message = f"gives several gains; the highest, {decibels(gain, 'dBi')}, is taken. "
        message = f"{message}Give that as 'gain'" if len(set(values)) > 1 and not is_array else ""
    if message:
        remedy = f"or if it does not apply, {draft.to_drop(statement)}"
        topic = ("gain", statement.column or statement.cell)
        draft.account.doubt(statement.cell, topic, f"{quoted(statement.text)} {message}, {remedy}")
    draft.use(statement, "gain")
    draft.give("gain", (gain,) * (1 if is_array else max(len(known), 1)), statement.cell)
    if is_array:
        draft.give("mimo", Mimo.DIRECTIONAL, statement.cell)


def _add_array_gain(draft: Draft) -> None:
    figures = draft.record.own("array_gain")
    gains = draft.get("gain") if figures else None
    for figure in figures:
        draft.account.mark(figure.cell, Fate.HARMLESS, "already in the gain")
        if draft.values.get("mimo") is not Mimo.DIRECTIONAL and gains:
            added = draft.cells.read(figure, "gain", f"{figure.cell.text.removesuffix('dB')} dB")
            if added and added[0] > 1:
                draft.give("gain", (max(gains) * added[0],), figure)
                draft.give("mimo", Mimo.DIRECTIONAL, figure)
