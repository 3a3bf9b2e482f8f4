"""What a results file holds, and reading one. Results that are not known are passed over."""

import json
import re
from pathlib import Path
from typing import Any

from pydantic import BaseModel, ConfigDict, Field, JsonValue, ValidationError, field_validator

from rfreport.export.results import FORMAT
from rfreport.problems import Location, Problem, ReportError
from rfreport.rules.verdict import Verdict
from rfreport.spec import limits
from rfreport.spec.files import decode, read_bytes
from rfreport.spec.nodes import Invalid

_OPENING = re.compile(rb'\W*"format"\s*:\s*(\d{1,9})')
_REBUILD = "write the file again with 'rfreport build --force'"
_NEWER = f"is newer than format {FORMAT}, which this version reads; upgrade rfreport"

Members = frozenset[frozenset[str]]
"""A group, whatever the order of its members and their alternatives."""


class _Stored(BaseModel):
    model_config = ConfigDict(allow_inf_nan=False)


class RegionRecord(_Stored):
    name: str
    from_mm: float | None = None
    to_mm: float | None = None
    density: float | None = None
    verdict: Verdict | None = None


class SumRecord(_Stored):
    name: str | None = None
    sum: float | None = None


class SourceRecord(_Stored):
    radio: str
    mode: str | None = None
    verdict: Verdict
    method: str | None = None
    clause: str | None = None
    frequency_mhz: float | None = None
    separation_mm: float | None = None
    power_mw: float | None = None
    eirp_mw: float | None = None
    erp_mw: float | None = None
    value: float | None
    limit: float | None
    unit: str | None = None
    ratio: float | None
    peak_ratio: float | None = None
    regions: list[RegionRecord] | None = None
    min_separation_mm: float | None = None
    max_gain_dbi: float | None = None
    max_power_dbm: float | None = None
    cap_gain_dbi: float | None = None

    @property
    def power_ratio(self) -> float | None:
        """What its margin is reckoned from. Power goes as the square of a field."""
        if self.ratio is None:
            return None
        average = self.ratio * self.ratio if self.method == "fields" else self.ratio
        return _if_deciding(max(average, self.peak_ratio or average), self.verdict)


class GroupRecord(_Stored):
    radios: list[str]
    members: list[list[str]] | None = None
    verdict: Verdict
    method: str | None = None
    clause: str | None = None
    ratio: float | None = Field(alias="sum")
    sums: list[SumRecord] | None = None
    min_separation_mm: float | None = None

    @property
    def power_ratio(self) -> float | None:
        """A sum over 1 that the distance between the peaks clears has no margin."""
        return None if self.method == "splsr" else _if_deciding(self.ratio, self.verdict)


class AssessmentRecord(_Stored):
    rules: str
    population: str | None = None
    edition: str | None = None
    verdict: Verdict
    sources: list[SourceRecord]
    groups: list[GroupRecord] = []

    @field_validator("sources")
    @classmethod
    def _each_once(cls, sources: list[SourceRecord]) -> list[SourceRecord]:
        if len({(each.radio, each.mode) for each in sources}) < len(sources):
            raise ValueError
        return sources


class WarningRecord(_Stored):
    code: str
    message: str
    rules: str | None = None
    radio: str | None = None


class _Open(_Stored):
    """An unknown input is kept: it may be why a figure moved."""

    model_config = ConfigDict(extra="allow")
    __pydantic_extra__: dict[str, JsonValue] = Field(init=False)

    @property
    def keys(self) -> dict[str, Any]:
        return self.model_extra or {}


class RadioInputs(_Open):
    modes: dict[str, dict[str, JsonValue]] = {}


class Inputs(_Open):
    rules: list[str]
    radios: dict[str, RadioInputs]
    simultaneous: list[list[list[str]]] = []


class Results(_Stored):
    format: int = Field(ge=1, le=FORMAT)
    verdict: Verdict
    warnings: list[WarningRecord] = []
    assessments: list[AssessmentRecord] = Field(min_length=1)
    inputs: Inputs | None = None

    @field_validator("assessments")
    @classmethod
    def _each_once(cls, assessments: list[AssessmentRecord]) -> list[AssessmentRecord]:
        if len({(each.rules, each.population) for each in assessments}) < len(assessments):
            raise ValueError
        return assessments

    @property
    def is_of_first_release(self) -> bool:
        """No file names its writer, but 1.0.0 alone gave an assessment no population."""
        return self.assessments[0].population is None

    def population_of(self, assessment: AssessmentRecord) -> str:
        of_device = self.inputs.keys.get("population") if self.inputs else None
        return assessment.population or str(of_device or "general")


def _if_deciding(ratio: float | None, verdict: Verdict) -> float | None:
    """What fails for another reason, such as a coil's turns, has no margin."""
    return None if ratio is not None and ratio < 1 and verdict is not Verdict.PASS else ratio


def as_members(group: list[list[str]]) -> Members:
    return frozenset(map(frozenset, group))


def members_of(group: GroupRecord) -> Members:
    return as_members(group.members or [[name] for name in group.radios])


class NotResults(ReportError):
    """The file shows no sign of being a results file, not even a damaged one."""


def read_results(path: Path) -> Results:
    """Raises `ReportError`."""
    at = Location(str(path))
    try:
        data = read_bytes(path, limits.ALL_FILES_BYTES)
        _check_is_results(data, at)
        return parse_results(decode(data, at.file), at.file)
    except Invalid as error:
        raise ReportError([Problem(error.at or at, error.message)]) from None


def is_unrelated(path: Path) -> bool:
    try:
        read_results(path)
    except ReportError as error:
        return isinstance(error, NotResults)
    return False


def _check_is_results(data: bytes, at: Location) -> None:
    plain = data.replace(b"\0", b"")  # which leaves the keys of UTF-16 readable
    opening = _OPENING.match(plain)
    if b'"verdict"' in plain and (opening or b'"assessments"' in plain):
        return
    message = "is not a results file; name a spec, or the .json that 'rfreport build' wrote"
    raise NotResults([Problem(at, _NEWER if opening and int(opening[1]) > FORMAT else message)])


def parse_results(text: str, file: str) -> Results:
    try:
        return Results.model_validate_json(text, strict=True)
    except ValidationError as error:
        raise ReportError([_damage(text, file, error)]) from None


def _damage(text: str, file: str, error: ValidationError) -> Problem:
    first = error.errors()[0]
    if first["loc"] == ("format",) and first["type"] == "less_than_equal":
        return Problem(Location(file, key="format"), _NEWER)
    if first["type"] == "json_invalid":
        return Problem(Location(file, _broken_line(text)), f"is damaged or cut short; {_REBUILD}")
    fault = {"missing": "is missing", "value_error": "lists an entry twice"}.get(
        first["type"], "does not hold what a results file has there"
    )
    return Problem(Location(file, key=".".join(map(str, first["loc"]))), f"{fault}; {_REBUILD}")


def _broken_line(text: str) -> int | None:
    try:
        json.loads(text)
    except (ValueError, RecursionError) as error:
        return getattr(error, "lineno", None)
    return None
