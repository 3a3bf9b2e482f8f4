"""The keys whose choices come from the rule sets: `rules`, `method` and `evaluated`."""

import re
from dataclasses import dataclass
from typing import Generic, TypeVar

from rfreport.rules.emission import Evaluated
from rfreport.rules.registry import RULE_SETS
from rfreport.spec.keys.forms import Form, by_name, choose, either, keyword, scalar, several, typed
from rfreport.spec.nodes import Block, Invalid, Node, listed
from rfreport.spec.quantities.kinds import parse_evaluated
from rfreport.spec.reading import Reading
from rfreport.spec.spellings.vocabulary import RULES_CALLED
from rfreport.spec.words import matching, series, squash

T = TypeVar("T")


@dataclass(frozen=True)
class ByRuleSet(Generic[T]):
    """Typed either once for all rule sets, or as a map."""

    for_all: T | None
    for_each: dict[str, T]


def _by_rule_set(form: Form[T]) -> Form[ByRuleSet[T]]:
    titles = {name: rule_set.title for name, rule_set in RULE_SETS.items()}
    as_map = by_name(form, titles, _rule_set)

    def parse(node: Node, reading: Reading) -> ByRuleSet[T] | None:
        if isinstance(node, Block):
            for_each = as_map.read(node, reading)
            return None if for_each is None else ByRuleSet(None, for_each)
        for_all = form.read(node, reading)
        return None if for_all is None else ByRuleSet(for_all, {})

    return Form(parse, lambda: either(form.schema(), as_map.schema()))


def _rule_set(text: str) -> str:
    name = matching(squash(text[:80]).replace(".", ""), RULES_CALLED)
    return name if name in RULE_SETS else choose(text, RULE_SETS, "a rule set")


def _rules(node: Node, reading: Reading) -> tuple[str, ...] | None:
    words = [
        (word.strip(), item.at)
        for item in listed(node)
        for word in re.split("[,;/+&]| and ", scalar(item).text)
        if word.strip()
    ]
    if not words:
        raise Invalid(f"names no rule set; use {series(RULE_SETS)}")
    names = []
    for word, at in words:
        with reading.checking(at):
            names.append(_rule_set(word))
    for name in set(names):
        for other in set(RULE_SETS[name].excludes) & set(names):
            pair = series(sorted([f"'{name}'", f"'{other}'"]), "and")
            reading.error(node.at, f"a filing may not mix {pair}; keep one of them")
    return tuple(dict.fromkeys(names)) if len(names) == len(words) else None


_KNOWN_VALUES = several(typed(parse_evaluated))


def _evaluated(node: Node, reading: Reading) -> Evaluated | None:
    values = _KNOWN_VALUES.read(node, reading)
    if values is None:
        return None
    sars = [value.sar for value in values if value.sar is not None]
    densities = [value.density for value in values if value.density is not None]
    if len(sars) > 1 or len(densities) > 1:
        raise Invalid("takes one SAR and one power density at most; give the highest of each")
    return Evaluated(sars[0] if sars else None, densities[0] if densities else None)


_METHOD_NAMES = sorted({name for rules in RULE_SETS.values() for name in rules.method_names})

RULES = Form(_rules, several(keyword(RULE_SETS)).schema)
METHOD = _by_rule_set(keyword(_METHOD_NAMES, "a method"))
EVALUATED = _by_rule_set(Form(_evaluated, _KNOWN_VALUES.schema))
