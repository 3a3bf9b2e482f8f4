"""docs/rules.md and the regulators' pages say what the code does."""

import importlib
import pkgutil
import re
from collections.abc import Mapping
from pathlib import Path

import pytest

from rfreport import rules
from rfreport.rules.provision import Provision, Sourcing
from rfreport.rules.registry import RULE_SETS
from rfreport.rules.sets.ised_5 import TABLE_1
from rfreport.rules.sets.ised_6 import TABLE_11, TABLE_12

DOCS = Path(__file__).parents[2] / "docs"
SHARED = DOCS / "rules.md"
PAGES = {name: DOCS / "rules" / f"{each.market}.md" for name, each in RULE_SETS.items()}


def rows(page, heading):
    """The cells of every table row under a heading, without the header rows."""
    section = page.read_text(encoding="utf-8").split(f"# {heading}\n")[1].split("\n#")[0]
    return [
        [cell.strip(" *") for cell in line.split("|")[1:-1]]
        for line in re.findall(r"^\| .*\|$(?!\n\|-)", section, re.MULTILINE)
    ]


def provisions_in(value):
    if isinstance(value, Provision):
        return {value}
    if isinstance(value, Mapping):
        parts = value.values()
    elif isinstance(value, tuple | list):
        parts = value
    elif type(value).__module__.startswith("rfreport.rules") and not isinstance(value, str):
        parts = [*vars(value).values(), *vars(type(value)).values()]
    else:
        parts = ()
    return {provision for part in parts for provision in provisions_in(part)}


def sourced(*pages):
    return {
        Provision(title, clause, Sourcing(status))
        for page in pages
        for title, *cells in rows(page, "Sourcing")
        if not title.startswith("`")
        for clause, status in zip(cells[::2], cells[1::2], strict=True)
        if clause
    }


def test_the_pages_give_every_provision_its_clause_and_status():
    found = pkgutil.walk_packages(rules.__path__, f"{rules.__name__}.")
    modules = [importlib.import_module(module.name) for module in found]
    assert sourced(SHARED, *PAGES.values()) == provisions_in([vars(each) for each in modules])


@pytest.mark.parametrize("name", RULE_SETS)
def test_a_rule_sets_provisions_are_on_its_own_page(name):
    refers_to = [PAGES["eu"]] if name == "uk" else []
    assert provisions_in(RULE_SETS[name]) <= sourced(SHARED, PAGES[name], *refers_to)
    assert f"(rules/{PAGES[name].name})" in SHARED.read_text(encoding="utf-8")


def test_the_page_gives_the_order_of_methods():
    listed = {
        name: orders
        for names, *orders in (
            [re.findall("`(.+?)`", cell) for cell in row]
            for row in rows(SHARED, "Choice of method")
        )
        for name in names
    }
    assert listed == {
        name: [[method.name for method in order] for order in (each.portable, each.mobile)]
        for name, each in RULE_SETS.items()
    }


def test_the_page_gives_both_ised_sar_tables():
    listed = {int(mhz): cells for mhz, *cells in rows(PAGES["ised-6"], "The SAR table")}
    assert listed == {
        mhz: [f"{old} / {new}" for old, new in zip(limits, TABLE_11.rows[mhz], strict=True)]
        for mhz, limits in TABLE_1.rows.items()
    }


def test_the_page_gives_the_apd_table():
    listed = [list(map(int, row)) for row in rows(PAGES["ised-6"], "The APD table")]
    assert listed == [[mhz, *limits] for mhz, limits in TABLE_12.rows.items()]


@pytest.mark.parametrize("name", ["au", "jp"])
def test_the_page_gives_the_low_power_tiers(name):
    heading = {"au": "Low-power exclusion", "jp": "Exemption"}[name] + ": `low-power`"
    listed = {tuple(row[-3:]) for row in rows(PAGES[name], heading)}
    tiers = RULE_SETS[name].portable[0].tiers.values()
    assert listed == {tuple(f"{tier.mw} mW" for tier in each) for each in tiers}
