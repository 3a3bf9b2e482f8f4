"""A device's inputs in one spelling, so that two results files can be compared.

The keys are public, like the rest of the results file. What the spec does not give is left out.
"""

import hashlib
from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict, fields, is_dataclass
from typing import Any

from rfreport.rules.duty import SHORT_PULSE_S, SHOWS
from rfreport.rules.emission import Evaluated
from rfreport.rules.exposure import Population, Reflection
from rfreport.rules.registry import RULE_SETS
from rfreport.spec.device import Device, Mimo, Radiated, Radio, Source
from rfreport.spec.particulars import Lab, Product
from rfreport.units import (
    A_PER_M,
    MM,
    MW,
    SECOND,
    V_PER_M,
    W_PER_KG,
    W_PER_M2,
    A,
    Quantity,
    Unit,
    W,
    magnitude,
    snap,
    to_db,
)

Keys = dict[str, Any]


def normalised_inputs(device: Device) -> Keys:
    inherited = {"separation_mm": _separation(device), "body": device.body.value}
    options = [option for name in sorted(device.rules) for option in RULE_SETS[name].options]
    groups = {tuple(sorted(tuple(sorted(member)) for member in group)) for group in device.groups}
    return _given(
        device=_given(**{key.name: _plain(getattr(device, key.name)) for key in fields(Product)}),
        report=_plain(device.report),
        lab=_lab(device.lab),
        layout=device.layout,
        detail=None if device.detail == "full" else device.detail,
        charts=device.charts,
        rules=sorted(device.rules),
        options={option.name: option.chosen(device.options) for option in options},
        population=str(device.population),
        **inherited,
        antenna_spacing_mm=_in_unit(device.antenna_spacing, MM),
        radios={radio.name: _radio(radio, device, inherited) for radio in device.radios},
        simultaneous=[[list(member) for member in group] for group in sorted(groups)],
        simultaneous_assumed=True if groups and device.simultaneous is None else None,
        figures=[_given(sha256=_digest(f.data), caption=f.caption) for f in device.figures],
        notes=list(device.notes),
    )


def _lab(lab: Lab) -> Keys:
    return _given(
        name=lab.name,
        address=lab.address,
        paper=lab.paper,
        accreditations=_plain(lab.accreditations),
        notices=_plain(lab.notices),
        logo_sha256=lab.logo and _digest(lab.logo.data),
        word_template_sha256=lab.word_template and _digest(lab.word_template),
    )


def _radio(radio: Radio, device: Device, inherited: Keys) -> Keys:
    """What most of its modes share is written once, so that one edit moves one line."""
    modes = [_source(source, device) for source in radio.sources]
    shared = _shared(modes) | _description(radio)
    own = {
        source.mode: _beyond(keys | _description(source), inherited | shared)
        for source, keys in zip(radio.sources, modes, strict=True)
    }
    return _given(**_beyond(shared, inherited), modes=None if None in own else own)


def _shared(modes: list[Keys]) -> Keys:
    shared = {}
    for key in modes[0]:
        if all(key in mode for mode in modes):
            values = [mode[key] for mode in modes]
            spellings = list(map(repr, values))
            [(commonest, count)] = Counter(spellings).most_common(1)
            if count > len(modes) / 2:
                shared[key] = values[spellings.index(commonest)]
    return shared


def _beyond(keys: Keys, inherited: Keys) -> Keys:
    return {key: value for key, value in keys.items() if value != inherited.get(key)}


def _source(source: Source, device: Device) -> Keys:
    is_array = max(len(source.power), len(source.gain)) > 1 or source.mimo is not Mimo.CORRELATED
    return _given(
        band=source.cellular and source.cellular.number,
        hand_held=False if source.hand_held is False else None,
        technology=source.technology,
        frequency_mhz=sorted([_number(edge) for edge in band.mhz] for band in source.bands),
        power_dbm=_chains([magnitude(power, MW) for power in source.power]),
        measured_power_dbm=_chains([magnitude(power, MW) for power in source.measured_power]),
        power_source=source.power_source,
        gain_source=source.gain_source,
        duty_basis=source.duty_basis,
        **_radiated(source.radiated),
        tune_up_db=_decibels(source.tune_up),
        gain_dbi=_chains(source.gain),
        mimo=source.mimo.value if is_array else None,
        cable_loss_db=_decibels(source.cable_loss),
        duty_cycle_percent=_number(source.duty_cycle.fraction * 100),
        **_timings(source, device),
        evaluated={name: _evaluated(known) for name, known in sorted(source.evaluated.items())},
        **_near_field(source),
        reflection=_reflection(source),
        population=source.population and source.population.value,
        rules=None if set(source.rules) == set(device.rules) else sorted(source.rules),
        separation_mm=_separation(source),
        body=source.body.value,
        method=dict(sorted(source.methods.items())),
    )


def _radiated(radiated: Radiated | None) -> Keys:
    if radiated is None:
        return {}
    if radiated.kind != "field_strength":
        return {f"{radiated.kind}_dbm": _decibels(radiated.value.m_as(MW))}
    return {
        "field_strength_dbuv_m": _decibels((radiated.value.m_as(V_PER_M) * 1e6) ** 2),
        "measured_at_mm": _in_unit(radiated.measured_at, MM),
    }


def _timings(source: Source, device: Device) -> Keys:
    """Only where they matter: mostly, on-time over period is another way to spell a percentage."""
    duty = source.duty_cycle
    if not (timings := duty.timings):
        return {}
    times = [
        RULE_SETS[name].averaging.time(population, source.bands)
        for name in source.rules
        for population in {*device.populations, source.population or Population.GENERAL}
    ]
    period, width = timings[0][1], min(on for on, _ in timings)
    is_slow = any(
        period > magnitude(time, SECOND) or duty.worst_share(time) > duty.fraction * (1 + SHOWS)
        for time in times
    )
    counts_pulses = width < SHORT_PULSE_S and any(RULE_SETS[n].limits_pulses for n in source.rules)
    return {
        "period_s": _number(period) if is_slow else None,
        "pulse_s": _number(width) if counts_pulses else None,
    }


def _reflection(source: Source) -> str | float | None:
    given = source.reflection
    return given.value if isinstance(given, Reflection) else given


def _near_field(source: Source) -> Keys:
    charger, coil, dish, scaling = source.charger, source.coil, source.dish, source.scaling
    keys: Keys = {
        "position": source.position,
        "sar_peak_mm": [_in_unit(axis, MM) for axis in source.sar_peak],
        "fields": [
            _given(
                position=probe.position,
                distance_mm=_in_unit(probe.distance, MM),
                state=probe.state,
                e_v_m=_in_unit(probe.e, V_PER_M),
                h_a_m=_in_unit(probe.h, A_PER_M),
            )
            for probe in source.fields
        ],
    }
    if charger:
        keys["charger"] = {"power_w": _in_unit(charger.power, W), "contact": charger.contact}
    if coil:
        amperes, size = _in_unit(coil.current, A), _in_unit(coil.size, MM)
        keys["coil"] = {"turns": coil.turns, "current_a": amperes, "size_mm": size}
    if dish:
        keys["dish"] = _given(
            diameter_mm=_in_unit(dish.diameter, MM),
            efficiency_percent=dish.efficiency and _number(dish.efficiency * 100),
            feed_diameter_mm=_in_unit(dish.feed_diameter, MM),
        )
    if scaling:
        keys |= {
            "tested_power_dbm": _in_dbm(scaling.tested_power),
            "rated_power_dbm": _in_dbm(scaling.rated_power),
            "drift_db": _decibels(scaling.drift) or None,
            "tested_duty_percent": scaling.tested_duty and _number(scaling.tested_duty * 100),
            "rated_duty_percent": scaling.tested_duty and _number(scaling.rated_duty * 100),
        }
    return keys


def _plain(value: Any) -> Any:
    """Particulars as JSON has them."""
    if is_dataclass(value):
        return _given(**{key.name: _plain(getattr(value, key.name)) for key in fields(value)})
    return [_plain(each) for each in value] if isinstance(value, tuple) else value


def _in_dbm(power: Quantity | None) -> float | None:
    return None if power is None else _decibels(magnitude(power, MW))


def _evaluated(known: Evaluated) -> Keys:
    return _given(
        sar_w_kg=_in_unit(known.sar, W_PER_KG), density_w_m2=_in_unit(known.density, W_PER_M2)
    )


def _description(of: Radio | Source) -> Keys:
    module = of.module and _given(**asdict(of.module))
    return _given(module=module, antenna=of.antenna, note=of.note)


def _given(**keys: Any) -> Keys:
    return {key: value for key, value in keys.items() if value not in (None, [], {})}


def _separation(of: Device | Source) -> float | str | None:
    if not of.separation_given:
        return None
    return "auto" if of.separation is None else _in_unit(of.separation, MM)


def _chains(ratios: Sequence[float]) -> float | list[float]:
    levels = [_decibels(ratio) for ratio in ratios]
    return levels[0] if len(levels) == 1 else levels


def _in_unit(value: Quantity | None, unit: Unit) -> float | None:
    return None if value is None else _number(magnitude(value, unit))


def _decibels(ratio: float) -> float:
    return _number(round(to_db(ratio), 10))


def _number(value: float) -> float:
    """Ten digits, not the results' six: 199.9999 mm is portable and 200 mm is not."""
    return float(f"{snap(value):.10g}") + 0.0


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
