"""The Jinja environment: where templates are found, and what they may call."""

import base64
from collections.abc import Callable, Hashable
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from jinja2 import (
    ChoiceLoader,
    Environment,
    FileSystemLoader,
    FunctionLoader,
    PrefixLoader,
    StrictUndefined,
    pass_environment,
)
from jinja2.loaders import split_template_path

from rfreport.render import advice, numbers, text, views
from rfreport.render.compiled import CompiledTemplates
from rfreport.render.descriptions import descriptions
from rfreport.render.formulas import Formulas
from rfreport.render.modes import MOST_BANDS
from rfreport.render.overrides import sources
from rfreport.render.readings import reading_tables
from rfreport.render.table import Table
from rfreport.resources import TEMPLATES
from rfreport.rules.density import compliance_distance
from rfreport.rules.exposure import MOBILE_FROM, Body
from rfreport.rules.method import Method
from rfreport.rules.rule_set import RuleSet
from rfreport.rules.verdict import within_limit
from rfreport.spec.files import decode
from rfreport.spec.particulars import Picture
from rfreport.units import DIPOLE_GAIN

BUILT_IN = "built-in"


class _Overridable(Environment):
    def join_path(self, template: str, parent: str) -> str:
        """A lab's file that extends or includes its own name means the one that it replaces."""
        return f"{BUILT_IN}/{template}" if template == parent else template


@pass_environment
def _rule_partial(environment: Environment, rule_set: RuleSet) -> Any:
    return environment.get_template(f"rules/{rule_set.name}.html").module


@pass_environment
def _method_macro(
    environment: Environment, rule_set: RuleSet, method: Method[Any], part: str
) -> Any:
    """From the rule set's partial, else the method's, else that of any power threshold."""
    own = f"{part}_{method.name.replace('-', '_')}"
    fallback = "methods/threshold.html"
    return (
        getattr(_rule_partial(environment, rule_set), own, None)
        or getattr(
            environment.select_template([f"methods/{method.name}.html", fallback]).module,
            part,
            None,
        )
        or getattr(environment.get_template(fallback).module, part, None)
        # A lab's copy lacks the parts that came after it.
        or getattr(environment.get_template(f"{BUILT_IN}/{fallback}").module, part)
    )


def _data_url(picture: Picture) -> str:
    return f"data:{picture.media_type};base64,{base64.b64encode(picture.data).decode()}"


def _by_name(*functions: Callable[..., Any]) -> dict[str, Callable[..., Any]]:
    return {function.__name__.lstrip("_"): function for function in functions}


_FILTERS = _by_name(
    numbers.added_decibels,
    numbers.amount,
    numbers.band,
    numbers.compared,
    numbers.dbm,
    numbers.decibels,
    numbers.distance,
    numbers.duration,
    numbers.duty,
    numbers.field_level,
    numbers.figure,
    numbers.fixed,
    numbers.given,
    numbers.given_power,
    numbers.least_distance,
    numbers.percent,
    numbers.ratio,
    numbers.separation,
    numbers.significant,
    numbers.symbol,
    views.printed_checks,
    text.clauses,
    text.css_string,
    text.group_name,
    text.lines,
    text.paragraphs,
    text.sentence,
    text.series,
    text.variant_text,
    _data_url,
    _rule_partial,
)
_FUNCTIONS = _by_name(
    advice.advise,
    views.by_averaging,
    views.by_unit,
    views.density_limits,
    views.printed_checks,
    views.printed_tiers,
    views.term_figures,
    views.whole_periods,
    descriptions,
    reading_tables,
    within_limit,
    views.total_power,
    views.distinct_methods,
    views.methods_used,
    views.passed_over,
    views.worked_findings,
    views.worked_powers,
    views.worst_by_use,
    views.worst_cases,
    compliance_distance,
    Table,
    _method_macro,
)


def environment(templates: Path | None = None) -> Environment:
    """A lab's folder comes before the built-in one. An edit in it gives a fresh environment."""
    if templates is None:
        return _built_in()
    return _for_lab(templates, tuple(sources(templates).items()))


@cache
def _built_in() -> Environment:
    return _environment()


@lru_cache(maxsize=1)
def _for_lab(templates: Path, _contents: Hashable) -> Environment:
    def source(name: str) -> tuple[str, str, None] | None:
        path = templates.joinpath(*split_template_path(name))
        # Decoded as a spec is, since Notepad may have saved it.
        return (decode(path.read_bytes(), str(path)), str(path), None) if path.is_file() else None

    return _environment(FunctionLoader(source))


def _environment(*first: FunctionLoader) -> Environment:
    shipped = FileSystemLoader(TEMPLATES)
    made = _Overridable(
        loader=ChoiceLoader([*first, shipped, PrefixLoader({BUILT_IN: shipped})]),
        extensions=[Formulas],
        autoescape=True,
        undefined=StrictUndefined,
        finalize=lambda value: "" if value is None else value,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
        bytecode_cache=CompiledTemplates(),
    )
    made.filters |= _FILTERS
    made.globals.update(
        _FUNCTIONS,
        VERDICT_WORDS=advice.VERDICT_WORDS,
        DIPOLE_GAIN=DIPOLE_GAIN,
        MOBILE_FROM=MOBILE_FROM,
        MOST_BANDS=MOST_BANDS,
        Body=Body,
    )
    return made
