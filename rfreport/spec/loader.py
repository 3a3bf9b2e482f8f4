"""A spec file to a validated `Device`."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from rfreport.problems import Location, SpecError
from rfreport.rules.registry import RULE_SETS
from rfreport.spec.device import Device, Places
from rfreport.spec.keys.groups import checked_groups
from rfreport.spec.keys.top import FORMAT, SpecKeys
from rfreport.spec.keys.written import Written
from rfreport.spec.markets import doubt_the_unassessed, only_under, restricted, with_every_market
from rfreport.spec.modules import with_module
from rfreport.spec.nodes import Block, Invalid, Node, Text, children, is_empty
from rfreport.spec.particulars import Lab, ReportDetails
from rfreport.spec.reading import Reading, Stopped
from rfreport.spec.sources import build_radio, check_unique, distance
from rfreport.spec.spellings.shapes import respelled

_TAKEN_AS_WRITTEN = (
    "layout",
    "detail",
    "charts",
    "population",
    "reflection",
    "body",
    "antenna_spacing",
    "notes",
)


def load_spec(path: Path, layouts: Sequence[str], rules: tuple[str, ...] | None = None) -> Device:
    return read_spec(path, Reading(layouts, rules))


def read_spec(path: Path, reading: Reading) -> Device:
    """Raises `SpecError` with every error in the spec and in the files that it names."""
    with suppress(Stopped), reading.checking(Location(str(path))):
        document = reading.read_yaml(path)
        _check_is_spec(document.root)
        root = respelled(document.root, reading, document.lenders)
        _count_modes(root, reading)
        device = _device(SpecKeys.read(root, reading), reading)
        device = (
            only_under(device, reading.rules) if reading.rules else restricted(device, device.rules)
        )
        _check_assessable(device, reading)
        if not reading.errors:
            return device
    raise SpecError(reading.in_order(reading.errors), reading.files)


def _check_is_spec(root: Node) -> None:
    if not isinstance(root, Block):
        what = "is empty" if is_empty(root) else "is not made of 'key: value' lines"
        raise Invalid(
            f"the file {what}; a spec needs 'device', 'separation' and 'radios', "
            "and 'rfreport new' writes one to start from",
            root.at,
        )
    version = root.entries["format"].value if "format" in root.entries else None
    is_number = isinstance(version, Text) and re.fullmatch(r"[0-9]+(\.[0-9]+)?", version.text)
    # A later format may have keys that are unknown here: errors about those would mislead.
    if version and is_number and float(is_number[0]) > FORMAT:
        message = f"is newer than format {FORMAT}, which this version reads; upgrade rfreport"
        raise Invalid(message, version.at)


def _check_assessable(device: Device, reading: Reading) -> None:
    unplaced = [source.rules for source in device.sources if not source.separation_given]
    if reading.errors and not device.separation_given and not device.sources:
        unplaced.append(device.rules)
    if any(RULE_SETS[name].needs_distance for rules in unplaced for name in rules):
        reading.error(
            device.places.of("separation"),
            "is missing; give the smallest distance between antenna and body, such as "
            "'separation: 5 mm' for a worn device or 'separation: 20 cm' for one that is kept away",
        )
    assessed = {name for source in device.sources for name in source.rules}
    for name in () if reading.errors else device.rules:
        if name not in assessed:
            reading.error(
                device.places.of("rules"),
                f"no radio is assessed under {name}, as each has 'rules' of its own without it; "
                "add it to those that transmit there, or leave this rule set out",
            )


def _count_modes(root: Node, reading: Reading) -> None:
    """Before any is parsed, so that a refusal is quick. A table counts its own rows."""
    for radio in children(root, "radios"):
        modes = [mode for mode in children(radio, "modes") if isinstance(mode, Block)]
        reading.count_modes(len(modes), radio.at)


def _device(spec: SpecKeys, reading: Reading) -> Device:
    own = reading.own_rules = (spec.rules or ()) if spec.has("rules") else Device.rules
    rules = tuple(dict.fromkeys((*own, *(reading.rules or ())))) if own else ()
    if spec.radios == ():
        reading.error(spec.places.of("radios"), "the list is empty; add at least one radio")
    written = [whole for radio in spec.radios or () if (whole := with_module(radio, reading))]
    check_unique(written, "radio", reading)
    built = [build_radio(radio, spec, rules, reading) for radio in written]
    radios = with_every_market(built, own, reading)
    names = dict.fromkeys(radio.name for radio in (*written, *(spec.radios or ())) if radio.name)
    groups = checked_groups(spec.simultaneous or (), names, reading)
    doubt_the_unassessed(radios, own, reading)
    option_places = spec.options.places.keys if spec.options else {}
    places = {f"options.{name}": at for name, at in option_places.items()}
    as_written: dict[str, Any] = {"name": "", **_given(spec.device)}
    as_written |= {key: spec.values[key] for key in _TAKEN_AS_WRITTEN if key in spec.values}
    return Device(
        **as_written,
        rules=rules,
        report=ReportDetails(**_given(spec.report)),
        lab=Lab(**_given(spec.lab)),
        separation=distance(spec),
        separation_given=spec.has("separation"),
        radios=radios,
        simultaneous=None if spec.simultaneous is None else groups,
        options=_given(spec.options),
        figures=tuple(replace(f.file, caption=f.caption) for f in spec.figures or () if f.file),
        warnings=reading.in_order(reading.warnings),
        places=Places(spec.places.start, {**spec.places.keys, **places}),
        files=tuple(reading.files),
        ledgers=tuple(reading.ledgers),
    )


def _given(block: Written | None) -> dict[str, Any]:
    return dict(block.values) if block else {}
