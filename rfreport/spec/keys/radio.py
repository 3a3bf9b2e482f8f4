"""A mode and a radio, as written."""

import re
from dataclasses import dataclass
from functools import partial
from typing import ClassVar, Literal

from rfreport.rules.duty import DutyCycle
from rfreport.rules.exposure import Body, Population
from rfreport.spec import limits
from rfreport.spec.device import Mimo
from rfreport.spec.keys import near_field
from rfreport.spec.keys.forms import (
    LINE,
    PROSE,
    SCALAR,
    SWITCH,
    Form,
    each,
    either,
    keyword,
    names,
    scalar,
    several,
    typed,
)
from rfreport.spec.keys.rule_sets import EVALUATED, METHOD, RULES
from rfreport.spec.keys.written import Key, Written
from rfreport.spec.nodes import Invalid, Node
from rfreport.spec.quantities import kinds
from rfreport.spec.quantities.frequencies import parse_frequencies
from rfreport.spec.quantities.levels import Level, parse_level
from rfreport.spec.quantities.near_field import parse_drift
from rfreport.spec.reading import Reading
from rfreport.spec.spectrum import cellular, plans
from rfreport.spec.spectrum.technologies import parse_channels
from rfreport.spec.tables.keys import TABLE, TableKeys, is_table
from rfreport.spec.words import squash
from rfreport.units import Quantity

Separation = Quantity | Literal["auto"]


def _separation(text: str) -> Separation:
    return "auto" if squash(text) == "auto" else kinds.parse_separation(text)


def _level(key: str) -> Form[Level]:
    return typed(partial(parse_level, key=key))


def _mimo(node: Node, reading: Reading) -> Mimo | None:
    if re.match(r"\d|yes|true|mimo", squash(scalar(node).text)):
        raise Invalid(
            "does not count antennas; remove it, and list each chain's power and each antenna's "
            "gain, as in 'power: [17 dBm, 17 dBm]' and 'gain: [2 dBi, 2 dBi]'"
        )
    called = {"cdd": Mimo.CORRELATED, "crosspolarised": Mimo.CROSS_POLARIZED}
    return called.get(squash(scalar(node).text)) or keyword(Mimo).parse(node, reading)


_DUTIES = several(typed(kinds.parse_duty_cycle))


def _duty_cycle(node: Node, reading: Reading) -> DutyCycle | None:
    duties = _DUTIES.read(node, reading)
    return kinds.product(duties) if duties else None


def _channels(node: Node, reading: Reading) -> str | None:
    text = names(list).parse(node, reading)
    parse_channels(text or "")
    return text


_CHANNELS = Form(_channels, several(LINE).schema)


class ModuleKeys(Written):
    noun = "a module"
    name = Key(LINE, "The module's name or model.", "WM-10")
    fcc_id = Key(LINE, "The module's FCC ID.", "2AXYZ-M1")
    ic = Key(LINE, "The module's IC number.", "12345-M1")


class UseKeys(Written):
    """Set for the device, and overridden by a radio or a mode."""

    separation = Key(
        typed(_separation),
        "The smallest distance between antenna and body. 'auto' steps outward from 20 cm, "
        "1 cm at a time, until the device passes.",
        "20 cm",
        "5 mm",
        "auto",
    )
    body = Key(keyword(Body), "The part of the body exposed. Default: head-body.", "limb")
    hand_held = Key(
        SWITCH,
        "'no' allows the FCC's higher cap on a cellular band's power, from 20 cm. Default: yes.",
        "no",
    )
    reflection = Key(
        near_field.REFLECTION,
        "Raises power density: 'ground' 2.56 times, 'full' 4, or by a factor. Default: none.",
        "ground",
    )
    method = Key(
        METHOD,
        "A method to use wherever it exists, or one per rule set. Left out, rfreport chooses.",
        "mpe",
        {"fcc": "sar-based"},
    )


class ModeKeys(UseKeys):
    noun = "a mode"
    required: ClassVar[tuple[str, ...]] = ("name",)
    name = Key(LINE, "Printed in the report; unique.", "Wi-Fi")
    frequency = Key(
        several(typed(parse_frequencies)),
        "One frequency, a range, or a list of them.",
        "2412-2462 MHz",
        "13.56 MHz",
        ["902.75 MHz", "927.25 MHz"],
    )
    band = Key(
        names(cellular.suggestions),
        "A cellular band, instead of frequency. A list gives a mode for each.",
        "LTE 13",
        "GSM 850",
        ["LTE 2", "LTE 4", "n77"],
    )
    technology = Key(
        names(plans.suggestions),
        "Stands in for frequency, with the technology's whole range.",
        "BLE",
        "Wi-Fi 2.4 GHz",
        "LoRa US915",
    )
    channels = Key(_CHANNELS, "The technology's channels in use.", "1-11", "36-48, 149-165")
    power = Key(
        several(_level("power")),
        "Conducted burst power. For MIMO, list the chains.",
        "17 dBm",
        "50 mW",
        "12±1 dBm",
        ["20 dBm", "20.5 dBm"],
    )
    measured_power = Key(
        several(_level("power")),
        "The conducted power that was measured, printed beside the tune-up power.",
        "16.4 dBm",
        ["19.2 dBm", "19.8 dBm"],
    )
    power_source = Key(LINE, "Where the power comes from.", "Module report R-17")
    gain_source = Key(LINE, "Where the gain comes from.", "Antenna data sheet")
    duty_basis = Key(LINE, "Why the duty cycle can be no higher.", "Two slots of eight")
    eirp = Key(_level("eirp"), "Burst EIRP, instead of power or beside it.", "20 dBm")
    erp = Key(_level("erp"), "Burst ERP, instead of power or beside it.", "2 W")
    field_strength = Key(
        _level("field_strength"), "The field measured at measured_at.", "94 dBuV/m"
    )
    measured_at = Key(typed(kinds.parse_test_distance), "The distance of field_strength.", "3 m")
    tune_up = Key(typed(kinds.parse_tune_up), "Upper tolerance of the power.", "1 dB", "20 %")
    gain = Key(
        several(typed(kinds.parse_gain)),
        "Antenna gain. A list is a MIMO array, combined as mimo says.",
        "2 dBi",
        "0 dBd",
        "1.58 numeric",
        ["2.66 dBi", "2.76 dBi"],
    )
    mimo = Key(
        Form(_mimo, keyword([*Mimo, "cdd"]).schema),
        "How antennas combine. Default: correlated. 'directional' says that the one gain "
        "given is the whole array's.",
        "uncorrelated",
    )
    cable_loss = Key(typed(kinds.parse_loss), "Loss before the antenna. Default: 0 dB.", "0.5 dB")
    duty_cycle = Key(
        Form(_duty_cycle, _DUTIES.schema),
        "The worst that the source itself allows; the items of a list multiply. Default: 100 %.",
        "25 %",
        "2/8",
        "2.5 ms / 10 ms",
        "6 us x 300 Hz",
        ["40 %", "5 min / 10 min"],
    )
    evaluated = Key(
        EVALUATED,
        "A measured SAR, power density or both, to use in place of a calculation. "
        "It may differ by rule set.",
        "1.2 W/kg",
        ["0.8 W/kg", "4 W/m2"],
        {"fcc": "1.2 W/kg", "eu": "0.6 W/kg"},
    )
    position = Key(LINE, "The test position of 'evaluated'; sums are formed for each.", "Head")
    sar_peak = Key(
        near_field.SAR_PEAK,
        "Where the SAR peaks, as x, y and z. Peaks far enough apart clear a sum over 1.",
        ["10 mm", "-15 mm", "0 mm"],
    )
    tested_power = Key(_level("power"), "The power at which 'evaluated' was found.", "23.1 dBm")
    rated_power = Key(_level("power"), "The top of the tune-up range, to scale it to.", "24 dBm")
    drift = Key(typed(parse_drift), "The power drift in that test, of either sign.", "-0.12 dB")
    tested_duty = Key(typed(kinds.parse_duty_cycle), "The duty cycle in that test.", "97.5 %")
    rated_duty = Key(
        typed(kinds.parse_duty_cycle), "The duty cycle to scale it to. Default: 100 %.", "100 %"
    )
    fields = Key(
        near_field.FIELDS,
        "Measured E and H fields, instead of a power. Or the path of a table of them.",
        [{"position": "Top", "distance": "20 cm", "e": "3.1 V/m", "h": "0.25 A/m"}],
    )
    charger = Key(
        near_field.CHARGER,
        "Makes it a wireless charger, under KDB 680106.",
        {"power": "15 W", "contact": "yes"},
    )
    coil = Key(
        near_field.COIL,
        "For ISED's exemption from nerve stimulation, below 10 MHz.",
        {"turns": 10, "current": "1 A", "size": "40 mm"},
    )
    dish = Key(
        near_field.DISH, "Makes the antenna a dish, with a near field.", {"diameter": "1.2 m"}
    )
    population = Key(
        keyword(Population),
        "Overrides the device's. 'occupational' also says that a 5 or 6 GHz radio is licensed.",
        "occupational",
    )
    rules = Key(RULES, "The rule sets that assess it. Default: all of the device's.", ["fcc"])
    module = Key(ModuleKeys.form(), "The certified module used.", {"fcc_id": "2AXYZ-M1"})
    antenna = Key(LINE, "The antenna, in words.", "PCB trace")
    note = Key(PROSE, "Printed with this source.", "Module data")


_MODE_LIST = each(ModeKeys.form(), limits.MODES)


def _modes(node: Node, reading: Reading) -> tuple[ModeKeys, ...] | TableKeys | None:
    return TABLE.read(node, reading) if is_table(node) else _MODE_LIST.read(node, reading)


@dataclass(frozen=True)
class RadioKeys(ModeKeys):
    overrides: frozenset[str] = frozenset()
    """The host's own keys, which win over those of the modes that came from a shared file."""

    noun = "a radio"
    modes = Key(
        Form(_modes, lambda: either(_MODE_LIST.schema(), TABLE.schema())),
        "Channels, modulations, bands or antenna options that are never on together; each "
        "inherits the radio's keys. Or the path of a .csv or .xlsx table of them.",
        [{"name": "802.11b", "power": "18 dBm"}],
        "powers.xlsx",
    )


RadioKeys.keys["from"] = Key(
    Form(lambda node, _: scalar(node), lambda: SCALAR),
    "A YAML file that holds a radio's keys, such as a certified module's. The keys here win.",
    "_module.yaml",
)
