"""A device's inputs in one spelling, so that two results files can be compared.

The keys are public, like the rest of the results file. What the spec does not give is left out.
"""

import hashlib
import json
from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from rfreport.rules.exposure import Evaluated
from rfreport.rules.registry import RULE_SETS
from rfreport.spec.device import Device, Mimo, Radiated, Radio, Source
from rfreport.spec.particulars import Lab
from rfreport.units import MM, MW, SECOND, V_PER_M, W_PER_KG, W_PER_M2, Quantity, Unit, snap, to_db

Keys = dict[str, Any]

_IDENTIFIERS = ("name", "model", "manufacturer", "fcc_id", "ic", "description")


def normalised_inputs(device: Device) -> Keys:
    inherited = {"separation_mm": _separation(device.separation), "body": device.body.value}
    options = [option for name in sorted(device.rules) for option in RULE_SETS[name].options]
    groups = {tuple(sorted(tuple(sorted(member)) for member in group)) for group in device.groups}
    return _given(
        device=_given(**{key: getattr(device, key) for key in _IDENTIFIERS}),
        report=_given(**asdict(device.report)),
        lab=_lab(device.lab),
        layout=device.layout,
        charts=device.charts,
        rules=sorted(device.rules),
        options={option.name: option.chosen(device.options) for option in options},
        population=device.population.value,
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
            [(value, count)] = Counter(json.dumps(mode[key]) for mode in modes).most_common(1)
            if count > len(modes) / 2:
                shared[key] = json.loads(value)
    return shared


def _beyond(keys: Keys, inherited: Keys) -> Keys:
    return {key: value for key, value in keys.items() if value != inherited.get(key)}


def _source(source: Source, device: Device) -> Keys:
    is_array = max(len(source.power), len(source.gain)) > 1 or source.mimo is not Mimo.CORRELATED
    return _given(
        band=source.cellular and source.cellular.number,
        frequency_mhz=sorted([_number(edge) for edge in band.mhz] for band in source.bands),
        power_dbm=_chains([power.m_as(MW) for power in source.power]),
        **_radiated(source.radiated),
        tune_up_db=_decibels(source.tune_up),
        gain_dbi=_chains(source.gain),
        mimo=source.mimo.value if is_array else None,
        cable_loss_db=_decibels(source.cable_loss),
        duty_cycle_percent=_number(source.duty_cycle.fraction * 100),
        period_s=_in_unit(_long_period(source, device), SECOND),
        evaluated={name: _evaluated(known) for name, known in sorted(source.evaluated.items())},
        separation_mm=_separation(source.separation),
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


def _long_period(source: Source, device: Device) -> Quantity | None:
    """Within the averaging time, on-time over period is only another way to spell a percentage."""
    period = source.duty_cycle.period
    times = (RULE_SETS[r].averaging.time(device.population, source.bands) for r in device.rules)
    return period if period is not None and period > min(times) else None


def _evaluated(known: Evaluated) -> Keys:
    return _given(
        sar_w_kg=_in_unit(known.sar, W_PER_KG), density_w_m2=_in_unit(known.density, W_PER_M2)
    )


def _description(of: Radio | Source) -> Keys:
    module = of.module and _given(**asdict(of.module))
    return _given(module=module, antenna=of.antenna, note=of.note)


def _given(**keys: Any) -> Keys:
    return {key: value for key, value in keys.items() if value not in (None, [], {})}


def _separation(distance: Quantity | None) -> float | str | None:
    return "auto" if distance is None else _in_unit(distance, MM)


def _chains(ratios: Sequence[float]) -> float | list[float]:
    levels = [_decibels(ratio) for ratio in ratios]
    return levels[0] if len(levels) == 1 else levels


def _in_unit(value: Quantity | None, unit: Unit) -> float | None:
    return None if value is None else _number(value.m_as(unit))


def _decibels(ratio: float) -> float:
    return _number(round(to_db(ratio), 10))


def _number(value: float) -> float:
    """Ten digits, not the results' six: 199.9999 mm is portable and 200 mm is not."""
    return float(f"{snap(value):.10g}") + 0.0


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
