"""The results file (format 1). Its keys are public: add to them, never rename."""

import json
from typing import Any

from rfreport.engine.result import Assessment, Result, Simultaneous, SourceResult
from rfreport.export.inputs import normalised_inputs
from rfreport.export.json_numbers import in_db, in_dbm, in_unit, number
from rfreport.rules.aperture import ApertureWorking
from rfreport.rules.verdict import within_limit
from rfreport.units import A_PER_M, MHZ, MM, MW, MW_PER_CM2, ONE, V_PER_M, W_PER_KG, W_PER_M2, Unit

FORMAT = 1
_UNIT_NAMES: dict[Unit, str] = {
    MW: "mW",
    MW_PER_CM2: "mW/cm2",
    W_PER_M2: "W/m2",
    W_PER_KG: "W/kg",
    V_PER_M: "V/m",
    A_PER_M: "A/m",
    ONE: "",
}


def to_json(result: Result) -> str:
    return json.dumps(results(result), indent=2, ensure_ascii=False, allow_nan=False) + "\n"


def results(result: Result) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "verdict": result.verdict.value,
        "warnings": [
            {"code": each.code, "message": each.message, "rules": each.rules, "radio": each.radio}
            for each in result.warnings
        ],
        "assessments": [_assessment(assessment) for assessment in result.assessments],
        "inputs": normalised_inputs(result.device),
    }


def _assessment(assessment: Assessment) -> dict[str, Any]:
    return {
        "rules": assessment.rule_set.name,
        "edition": assessment.rule_set.edition,
        "population": assessment.population.value,
        "verdict": assessment.verdict.value,
        "sources": [_source(source) for source in assessment.sources],
        "groups": [_group(group) for group in assessment.groups],
    }


def _source(result: SourceResult) -> dict[str, Any]:
    source, chain, margins = result.source, result.chain, result.margins
    found = result.worst.comparison
    return {
        "radio": source.radio,
        "mode": source.mode,
        "method": found and found.method.name,
        "clause": found and found.provision.clause,
        "frequency_mhz": found and in_unit(found.frequency, MHZ),
        "separation_mm": in_unit(source.separation, MM) if source.separation_given else None,
        "power_mw": in_unit(chain.power, MW),
        "eirp_mw": in_unit(chain.eirp, MW),
        "erp_mw": in_unit(chain.erp, MW),
        "value": found and number(found.value.magnitude),
        "limit": found and number(found.limit.magnitude),
        "unit": found and _UNIT_NAMES[found.limit.units],
        "ratio": found and _ratio(found.ratio),
        "peak_ratio": found
        and next((_ratio(c.ratio) for c in found.checks if c.kind == "peak"), None),
        "verdict": result.verdict.value,
        "min_separation_mm": in_unit(margins.min_separation, MM),
        "max_gain_dbi": in_db(margins.max_gain),
        "max_power_dbm": in_dbm(margins.max_power),
        "cap_gain_dbi": in_db(margins.cap_gain),
        "regions": found and _regions(found.working),
    }


def _regions(working: object) -> list[dict[str, Any]] | None:
    if not isinstance(working, ApertureWorking):
        return None
    return [
        {
            "name": region.name,
            "from_mm": in_unit(region.start, MM),
            "to_mm": in_unit(region.end, MM),
            "density": number(region.density.magnitude),
            "verdict": region.verdict.value,
        }
        for region in working.regions
    ]


def _group(group: Simultaneous) -> dict[str, Any]:
    return {
        "radios": list(group.radios),
        "members": [list(member) for member in group.members],
        "method": group.method,
        "clause": group.provision.clause,
        "sum": None if group.sum is None else _ratio(group.sum),
        "sums": [
            {"name": each.name, "sum": None if each.total is None else _ratio(each.total)}
            for each in group.sums
        ],
        "verdict": group.verdict.value,
        "min_separation_mm": in_unit(group.min_separation, MM),
    }


def _ratio(ratio: float) -> float:
    """A ratio that fails by less than the sixth digit is rounded up, so that it never reads 1."""
    return number(ratio) if within_limit(ratio) else max(number(ratio), 1.00001)
