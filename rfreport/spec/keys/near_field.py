"""Field readings, chargers, coils, dishes and SAR peaks, as written."""

from dataclasses import replace
from functools import partial

from rfreport.rules.emission import Charger, Coil, Dish, Probe
from rfreport.rules.exposure import Reflection
from rfreport.spec import limits
from rfreport.spec.device import Places
from rfreport.spec.keys.forms import (
    LINE,
    SCALAR,
    SWITCH,
    Form,
    each,
    either,
    keyword,
    scalar,
    several,
    typed,
)
from rfreport.spec.keys.written import Key, Written
from rfreport.spec.nodes import Invalid, Node, Text
from rfreport.spec.quantities import kinds, near_field
from rfreport.spec.reading import Reading
from rfreport.spec.tables.keys import is_table
from rfreport.units import Quantity


class ProbeKeys(Written):
    noun = "a reading"
    position = Key(LINE, "Where the probe was.", "Top")
    distance = Key(typed(kinds.parse_spacing), "From the device. Default: the separation.", "20 cm")
    state = Key(LINE, "The load or state of charge.", "50 % charged")
    e = Key(typed(near_field.parse_electric), "The electric field, rms.", "3.1 V/m")
    h = Key(
        typed(near_field.parse_magnetic),
        "The magnetic field or flux density, rms.",
        "0.25 A/m",
        "0.31 uT",
    )


_TEXT = Form(lambda node, _: scalar(node), lambda: SCALAR)


class FieldTableKeys(Written):
    noun = "a table of readings"
    required = ("file",)
    file = Key(_TEXT, "A workbook, a text table or a Word file.", "fields.xlsx")
    sheet = Key(
        each(_TEXT, limits.LIST_ITEMS), "The sheets to read. Default: all with readings.", "H-field"
    )
    ignore = Key(
        each(_TEXT, limits.LIST_ITEMS), "Columns, rows, cells or ranges to leave out.", ["F", 7]
    )


class ChargerKeys(Written):
    noun = "a charger"
    required = ("power", "contact")
    power = Key(typed(near_field.parse_coil_power), "The most that each coil transfers.", "15 W")
    contact = Key(SWITCH, "Whether the client touches the charger.", "yes")


class CoilKeys(Written):
    noun = "a coil"
    required = ("turns", "current", "size")
    turns = Key(typed(near_field.parse_turns), "The number of turns.", 10)
    current = Key(typed(near_field.parse_current), "The highest rms current.", "1 A")
    size = Key(typed(near_field.parse_size), "Its outer diameter, or side if square.", "40 mm")


class DishKeys(Written):
    noun = "a dish"
    required = ("diameter",)
    diameter = Key(typed(near_field.parse_size), "Of the reflector.", "1.2 m")
    efficiency = Key(
        typed(near_field.parse_efficiency), "Of the aperture. Default: from the gain.", "65 %"
    )
    feed_diameter = Key(typed(near_field.parse_size), "Of the feed or subreflector.", "8 cm")


def _probe(node: Node, reading: Reading) -> Probe:
    faults = reading.faults
    keys = ProbeKeys.read(node, reading)
    if reading.faults == faults and keys.e is None and keys.h is None:
        raise Invalid("the reading has no field; add 'e: 3.1 V/m' and 'h: 0.25 A/m'")
    return Probe(**keys.values)


_PROBES = each(Form(_probe, ProbeKeys.describe), limits.MODES)


def _fields(node: Node, reading: Reading) -> tuple[Probe, ...] | FieldTableKeys | None:
    if isinstance(node, Text):
        return FieldTableKeys({"file": node}, Places(node.at))
    if is_table(node):
        return FieldTableKeys.read(node, reading)
    probes = _PROBES.read(node, reading)
    if probes == ():
        raise Invalid("the list is empty; add a reading, as in '{e: 3.1 V/m, h: 0.25 A/m}'")
    return probes


def _peak(node: Node, reading: Reading) -> tuple[Quantity, ...] | None:
    axes = several(typed(near_field.parse_coordinate)).read(node, reading)
    if axes is not None and len(axes) != 3:
        raise Invalid("takes x, y and z, each with its unit, as in '[10 mm, -15 mm, 0 mm]'")
    return axes


FIELDS = Form(_fields, lambda: either(_PROBES.schema(), FieldTableKeys.describe(), SCALAR))
CHARGER = ChargerKeys.form_of(Charger)
COIL = CoilKeys.form_of(Coil)
DISH = DishKeys.form_of(Dish)
SAR_PEAK = Form(_peak, several(LINE).schema)
REFLECTION = replace(
    typed(near_field.parse_reflection), schema=partial(either, keyword(Reflection).schema(), SCALAR)
)
