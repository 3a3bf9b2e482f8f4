"""What a report says of a radio in words: its module, its antenna, where its figures come from."""

from rfreport.render import numbers
from rfreport.render.text import series
from rfreport.render.views import gathered
from rfreport.rules.registry import RULE_SETS
from rfreport.spec.device import Device, Radio, Source
from rfreport.spec.particulars import Module

Facts = dict[str, str]


def descriptions(radio: Radio, device: Device) -> list[tuple[str | None, Facts]]:
    """What holds for the whole radio, under None; then what differs, under its modes' names."""
    modes = [(source.mode, _of_mode(source, device)) for source in radio.sources]
    alike = {k: v for k, v in modes[0][1].items() if all(own.get(k) == v for _, own in modes)}
    shared = _given(_of_part(radio) | alike)
    beyond = [(mode, {k: v for k, v in own.items() if v != shared.get(k)}) for mode, own in modes]
    together = [
        (series(mode or "" for mode, _ in same), same[0][1])
        for same in gathered(beyond, lambda pair: tuple(pair[1].items()))
    ]
    return [(names, facts) for names, facts in [(None, shared), *together] if facts]


def _of_part(part: Radio | Source) -> dict[str, str | None]:
    module = part.module or Module()
    fcc_id, ic = module.fcc_id and f"FCC ID {module.fcc_id}", module.ic and f"IC {module.ic}"
    return {
        "Module": ", ".join(filter(None, (module.name, fcc_id, ic))),
        "Antenna": part.antenna,
        "Note": part.note,
    }


def _of_mode(source: Source, device: Device) -> Facts:
    ranges = ", ".join(map(numbers.band, source.bands))
    is_everywhere = set(source.rules) >= set(device.rules)
    titles = series(RULE_SETS[name].title for name in source.rules)
    return _given(
        {
            "Technology": source.technology and f"{source.technology}, {ranges} MHz",
            "Assessed for": None if is_everywhere else titles,
            **_of_part(source),
            "Power from": source.power_source,
            "Gain from": source.gain_source,
            "Duty cycle basis": source.duty_basis,
        }
    )


def _given(facts: dict[str, str | None]) -> Facts:
    return {label: text for label, text in facts.items() if text}
