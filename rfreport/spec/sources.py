"""Radios and modes as written, to flat `Source`s, with the checks that span several keys."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from typing import Any

from rfreport.problems import Location
from rfreport.rules.aperture import efficiency_for
from rfreport.rules.duty import DutyCycle
from rfreport.rules.exposure import Band, Body, is_portable
from rfreport.spec.device import Mimo, Radiated, Radio, Source
from rfreport.spec.doubts import (
    covering_antennas,
    covering_measured,
    covering_note,
    doubt_lone_chain,
)
from rfreport.spec.inheritance import (
    POWERS,
    RADIATED,
    evaluated,
    inherited,
    inline_tolerances,
    methods,
)
from rfreport.spec.keys.near_field import FieldTableKeys
from rfreport.spec.keys.radio import ModeKeys, ModuleKeys, RadioKeys, UseKeys
from rfreport.spec.markets import assessing
from rfreport.spec.modules import as_the_host_is_used, under_host
from rfreport.spec.nodes import Invalid
from rfreport.spec.particulars import Module
from rfreport.spec.quantities.kinds import parse_gain
from rfreport.spec.quantities.levels import Level
from rfreport.spec.quantities.near_field import LEAST_EFFICIENCY
from rfreport.spec.reading import Reading
from rfreport.spec.scaling import check_beside_evaluated, scaling
from rfreport.spec.spectrum.tuning import tunings
from rfreport.spec.tables.keys import TableKeys
from rfreport.spec.words import quoted, series
from rfreport.units import MM, Quantity, quantity

_ONE_GAIN = re.compile(
    r"(?!.*\b(?:dual|two|mimo))(?:\D*[ (])?([-+−]?[0-9.,]+ ?dB[id])\b\D*", re.IGNORECASE
)
_CONTACT = quantity(0, MM)


def build_radio(
    radio: RadioKeys, device: UseKeys, rules: tuple[str, ...], reading: Reading
) -> Radio:
    """`rules` is empty if that key is invalid, and the checks that need it are left out."""
    name, base = radio.name or "", inherited(device, radio)
    named = methods(device, rules, reading) | methods(radio, rules, reading)
    modes = _modes(radio, base, reading)
    sources: list[Source] = []
    for mode in modes or ():
        own = named if "method" in radio.overrides else named | methods(mode, rules, reading)
        with reading.checking(mode.places.start):
            keys = under_host(inherited(base, mode), base, radio.overrides)
            keys = as_the_host_is_used(keys, radio, device, reading)
            sources += _sources(name, mode.name or "", keys, own, rules, reading)
    if modes == ():
        keys = as_the_host_is_used(base, radio, device, reading)
        sources = _sources(name, None, keys, named, rules, reading)
    sources = covering_antennas(sources, reading)
    _warn_of_idle_distances(sources, reading)
    check_beside_evaluated(sources, reading)
    _check_dishes(sources, reading)
    doubt_lone_chain(radio, sources, reading)
    return Radio(name, tuple(sources), _module(radio.module), radio.antenna, radio.note)


def _modes(radio: RadioKeys, base: ModeKeys, reading: Reading) -> tuple[ModeKeys, ...] | None:
    """None if they could not be read."""
    if isinstance(radio.modes, TableKeys):
        from rfreport.spec.tables.modes import read_table

        return (reading.table_reader or read_table)(radio.modes, radio.name or "", base, reading)
    check_unique(radio.modes or (), "mode", reading)
    return radio.modes if radio.has("modes") else ()


def check_unique(blocks: Iterable[ModeKeys], noun: str, reading: Reading) -> None:
    seen: dict[str, ModeKeys] = {}
    for block in blocks:
        if block.name is None:
            continue
        if block.name in seen:
            reading.error(
                block.places.of("name"),
                f"{quoted(block.name)} is also the name of the {noun} on line "
                f"{seen[block.name].places.of('name').line}; give each {noun} its own",
            )
        seen.setdefault(block.name, block)


def _sources(
    radio: str,
    mode: str | None,
    keys: ModeKeys,
    named_methods: dict[str, str],
    rules: tuple[str, ...],
    reading: Reading,
) -> list[Source]:
    """One, or one for each band of a list."""
    source = _source(radio, mode, keys, named_methods, rules, reading)
    tuned = tunings(radio, mode, keys, reading)
    if isinstance(keys.fields, FieldTableKeys):
        from rfreport.spec.field_tables.probes import read_fields

        bands = [band for each in tuned for band in each.bands]
        source = replace(source, fields=read_fields(keys.fields, source, bands, reading))
    if len(tuned) > 1:
        reading.count_modes(len(tuned) - (mode is not None), keys.places.of("band"))
    is_near = source.separation is not None and is_portable(source.separation, source.body)
    sources = []
    for each in tuned:
        name, band = mode, each.cellular
        if band and len(tuned) > 1:
            # A mode without a name of its own is named after the whole list.
            name = f"{(mode or '').removesuffix(keys.band or '').strip()} {band.name}".strip()
        if band and keys.hand_held is False and not is_near:
            band = band.not_hand_held()
        sources.append(
            replace(source, mode=name, bands=each.bands, cellular=band, technology=each.technology)
        )
    return sources


def _source(
    radio: str,
    mode: str | None,
    keys: ModeKeys,
    named_methods: dict[str, str],
    rules: tuple[str, ...],
    reading: Reading,
) -> Source:
    if keys.has("rules"):
        rules = assessing(keys.rules or (), rules, reading.own_rules)
    source = Source(
        radio=radio,
        mode=mode,
        rules=rules,
        bands=(),
        power=tuple(level.value for level in keys.power or ()),
        radiated=_radiated(keys, reading),
        tune_up=_tune_up(keys, reading),
        gain=keys.gain or _described_gain(keys),
        mimo=keys.mimo or Mimo.CORRELATED,
        cable_loss=keys.cable_loss or 1.0,
        duty_cycle=keys.duty_cycle or DutyCycle(),
        evaluated=evaluated(keys, rules, reading),
        scaling=scaling(radio, keys, reading),
        hand_held=keys.hand_held,
        position=keys.position,
        sar_peak=keys.sar_peak or (),
        fields=keys.fields if isinstance(keys.fields, tuple) else (),
        charger=keys.charger,
        coil=keys.coil,
        dish=keys.dish,
        reflection=keys.reflection,
        population=keys.population,
        separation=distance(keys),
        separation_given=keys.has("separation"),
        body=keys.body or Body.HEAD_BODY,
        methods=named_methods,
        module=_module(keys.module),
        antenna=keys.antenna,
        note=keys.note,
        measured_power=tuple(level.value for level in keys.measured_power or ()),
        power_source=keys.power_source,
        gain_source=keys.gain_source,
        duty_basis=keys.duty_basis,
        places=keys.places,
    )
    _check_complete(source, keys, rules, reading)
    _check_array(source, reading)
    return covering_measured(covering_note(source, keys, reading), reading)


def _described_gain(keys: ModeKeys) -> tuple[float, ...]:
    """That in `antenna: PCB, 2 dBi`, if nothing else leads from the power to an EIRP."""
    if keys.has("gain") or any(map(keys.has, RADIATED)) or not keys.has("power"):
        return ()
    typed = _ONE_GAIN.fullmatch(keys.antenna or "")
    with suppress(Invalid):
        return (parse_gain(typed[1]),) if typed else ()
    return ()


def distance(keys: UseKeys) -> Quantity | None:
    """None for `auto`. Without a separation, only a pass at contact will do."""
    if isinstance(keys.separation, str):
        return None
    return _CONTACT if keys.separation is None else keys.separation


def _module(keys: ModuleKeys | None) -> Module | None:
    return Module(**keys.values) if keys else None


def _radiated(keys: ModeKeys, reading: Reading) -> Radiated | None:
    given: list[Any] = [kind for kind in RADIATED if keys.has(kind)]
    for kind in given[1:]:
        reading.error(
            keys.places.of(kind), f"is given beside '{given[0]}'; keep the higher, as EIRP"
        )
    is_field = "field_strength" in given
    if is_field and not keys.has("measured_at"):
        message = (
            "needs the distance in the test report; add it as 'measured_at', such as 3 m or 10 m"
        )
        reading.error(keys.places.of("field_strength"), message)
    level: Level | None = getattr(keys, given[0]) if given else None
    if level is None:
        return None
    return Radiated(given[0], level.value, keys.measured_at if is_field else None)


def _tune_up(keys: ModeKeys, reading: Reading) -> float:
    inline = inline_tolerances(keys)
    if not inline:
        return keys.tune_up or 1.0
    at = keys.places.of(next(reversed(inline.values())))
    if keys.has("tune_up"):
        other = _place(keys.places.of("tune_up"), at)
        reading.error(
            at, f"the tolerance is given twice, here and as 'tune_up' {other}; keep the larger"
        )
    elif len(inline) > 1:
        reading.error(at, "the powers have different tolerances; give the largest as 'tune_up'")
    return max(inline)


def _place(place: Location, seen_from: Location) -> str:
    return f"on line {place.line}" + ("" if place.file == seen_from.file else f" of {place.file}")


def _check_complete(
    source: Source, keys: ModeKeys, rules: tuple[str, ...], reading: Reading
) -> None:
    label = quoted(source.label) if source.radio else "this radio"
    if any(map(keys.has, (*POWERS, "fields", "charger"))):
        return
    remedy = "give 'power', 'eirp', 'erp', 'field_strength', 'fields' or 'evaluated'"
    uncovered = [name for name in rules if name not in source.evaluated]
    if not keys.has("evaluated"):
        reading.error(keys.places.of("power"), f"is missing for {label}; {remedy}")
    elif keys.evaluated and uncovered:
        reading.error(
            keys.places.of("evaluated"),
            f"has no value for {series(uncovered, 'and')}, and {label} has no power to calculate "
            "from; add the value, or give 'power' as well",
        )


def _check_array(source: Source, reading: Reading) -> None:
    chains, antennas = len(source.power), len(source.gain)
    if chains > 1 and antennas > 1 and chains != antennas:
        reading.error(
            source.places.of("gain"),
            f"lists {antennas} antennas, but {quoted(source.label)} has {chains} chain powers; "
            "give one gain for each chain, or the highest for all",
        )
    if source.mimo is Mimo.DIRECTIONAL and (antennas > 1 or "gain" not in source.places.keys):
        reading.error(
            source.places.of("mimo"),
            "'directional' needs a single gain, that of the whole array; "
            "give that, or remove 'mimo'",
        )


def _check_dishes(sources: list[Source], reading: Reading) -> None:
    for source in sources:
        if source.dish is None or not source.bands or not (source.power or source.radiated):
            continue
        at, (dish, top) = source.places.of("dish"), (source.dish, max(b.high for b in source.bands))
        if not source.gain and "gain" not in source.places.keys:
            reading.error(at, "needs the antenna's gain beside it; add it, as in 'gain: 43.2 dBi'")
        elif dish.feed_diameter is not None and dish.feed_diameter >= dish.diameter:
            reading.error(at, "its feed is no smaller than the dish; check both diameters")
        elif source.gain:
            share = efficiency_for(max(source.gain), dish.diameter, Band(top, top).wavelength)
            if share > 1:
                reading.error(
                    at,
                    f"this gain from this diameter is an efficiency of {100 * share:.4g} %, which "
                    "cannot be; check the diameter, the gain and the frequency",
                )
            elif share < LEAST_EFFICIENCY and dish.efficiency is None:
                reading.doubt(
                    at,
                    f"{source.radio}: this gain from this diameter is an efficiency of "
                    f"{100 * share:.2g} %, so one of them is likely a slip that understates the "
                    "density. Correct it, or give the dish's 'efficiency'",
                    source.radio,
                )


def _warn_of_idle_distances(sources: list[Source], reading: Reading) -> None:
    typed = [(s.places.keys.get("measured_at"), "field_strength" in s.places.keys) for s in sources]
    used = {at for at, is_field in typed if is_field}
    for at, _ in typed:
        if at and at not in used:
            message = "'measured_at' has no effect without 'field_strength'"
            reading.warn(at, "measured-at-unused", message)
