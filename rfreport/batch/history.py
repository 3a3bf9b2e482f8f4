"""What earlier builds left in the folder. An old file that says "pass" must not go unremarked."""

import os
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from pathlib import Path
from urllib.parse import quote

from rfreport.atomic import is_kept
from rfreport.batch import ownership
from rfreport.batch.cache import FOLDER, digest, read_record, record_file, write_record
from rfreport.batch.discovery import SPEC_SUFFIXES, FoundSpec
from rfreport.batch.options import INDEX_PAGE, SUMMARY_TABLE, WHOLE, Options, report_name
from rfreport.batch.outcome import Outcome
from rfreport.batch.writing import Inputs, folded
from rfreport.export.report import FORMATS
from rfreport.problems import Location, Problem
from rfreport.resources import TEMPLATES

_KIND = ".history"
_OUTDATED = ""


@dataclass(frozen=True, kw_only=True)
class Record:
    """Of one report. Unlike the cache's, it outlasts a change of options, templates or tool."""

    name: str
    spec: str = ""
    """From the output folder, so that the two can be moved together."""
    inputs: str = ""
    rules: Sequence[str] = ()
    rules_were_chosen: bool = False
    results: str = ""
    origins: Mapping[str, str] = field(default_factory=dict)
    """By format: the results that it was made from."""
    digests: Mapping[str, str] = field(default_factory=dict)
    """By format: of the file as rfreport left it."""


class History:
    def __init__(self, options: Options, inputs: Inputs, *, write: bool) -> None:
        self._options, self._inputs, self._write = options, inputs, write
        self._records: dict[str, Record] = {}
        self._untouched: dict[str, dict[str, str]] = {}

    def untouched(self, name: str) -> Mapping[str, str]:
        """The digest of each format of a report that may be replaced, as the run found them."""
        if name not in self._untouched:
            files = {format: self._options.target(name, format) for format in FORMATS}
            before = self._record(name)
            found = ownership.untouched_report(self._options.output, name, files, before.digests)
            self._untouched[name] = found
            # Before the first is replaced, which may be the only witness of another.
            self._save(replace(before, digests={**before.digests, **found}))
        return self._untouched[name]

    def add(
        self, spec: FoundSpec, outcome: Outcome, rules: str, replaced: Collection[str]
    ) -> tuple[bool, list[Problem]]:
        """`replaced` are the formats whose bytes changed. Gives whether the report has changed,
        and a warning if it took the place of a different one."""
        name, now = report_name(spec.stem, rules), outcome.results[rules]
        before, made = self._record(name), outcome.outputs.get(rules, {})
        # The same results in other bytes: the templates or the tool changed, or nothing is known.
        restyled = any(before.origins.get(format, now) == now for format in replaced)
        has_changed = restyled or before.results not in ("", now)
        origins = dict(before.origins)
        for format in (each for each in self._on_disk(name) if each not in made):
            if format in origins:
                if restyled and format != "json":  # the results file has no style
                    origins[format] = _OUTDATED
            elif has_changed:  # with no record of it, it is taken to be of the old report
                origins[format] = _OUTDATED
            elif self._was_linked(name, format):
                origins[format] = now
        after = Record(
            name=name,
            spec=self._from_output(spec.path),
            inputs=_of_inputs(outcome),
            rules=[rules] if rules else list(dict.fromkeys(each.rules for each in outcome.ratings)),
            rules_were_chosen=self._options.rules is not None,
            results=now,
            origins=origins | dict.fromkeys(made, now),
            digests={**before.digests, **made},
        )
        self._save(after)
        ousted = self._ousted(before, after) if replaced and self._write else None
        at = Location(str(spec.path))
        return has_changed, [Problem(at, ousted, "report-replaced")] if ousted else []

    def current(self, spec: FoundSpec, outcome: Outcome, rules: str) -> list[str]:
        """The formats that say what this run's do, whichever run made them."""
        name, made = report_name(spec.stem, rules), outcome.outputs.get(rules, {})
        return [
            format
            for format in self._on_disk(name, or_in=made)
            if format in made
            or (
                format not in self._options.formats
                and self._record(name).origins.get(format) == outcome.results[rules]
            )
        ]

    def stale(self, spec: FoundSpec, outcome: Outcome) -> list[Path]:
        """Formats that were not asked for and are outdated, or that could not be made."""
        found = []
        for rules, now in (outcome.results or {WHOLE: "none"}).items():
            name = report_name(spec.stem, rules)
            for format in (
                f for f in self._on_disk(name) if f not in outcome.outputs.get(rules, ())
            ):
                failed = format in self._options.formats or not outcome.results
                if failed or self._record(name).origins.get(format, now) != now:
                    found += self._reports_among(name, [format])
        return found

    def others(
        self, outcomes: Mapping[FoundSpec, Outcome], folders: Sequence[Path]
    ) -> Iterator[Problem]:
        """Reports that are not of this run, and whose spec is gone or has changed in this run.

        Those of which there is no record are looked for only if the run is of whole `folders`.
        """
        names = [report_name(s.stem, r) for s, o in outcomes.items() for r in o.results or [WHOLE]]
        records = list(self._other_records(names))
        in_run = {self._from_output(s.path): o for s, o in outcomes.items()} if records else {}
        for record in records:
            outcome = in_run.get(record.spec)
            is_gone = not os.path.lexists(os.path.join(self._real_output, record.spec))  # noqa: PTH118
            if is_gone or (outcome and _of_inputs(outcome) != record.inputs):
                files = self._reports_among(record.name, self._on_disk(record.name))
                yield from (
                    _orphan(files, "is") if is_gone else stale_warning(self._spec_of(record), files)
                )
        known = {folded(name) for name in (*names, *(record.name for record in records))}
        for name in self._names_on_disk() if folders else ():
            if folded(name) not in known and not _may_have_a_spec(name, folders, outcomes):
                yield from _orphan(self._reports_among(name, self._on_disk(name)), "seems to be")

    def _ousted(self, before: Record, after: Record) -> str | None:
        other = self._spec_of(before)
        if before.spec not in ("", after.spec) and os.path.lexists(other):
            return f"its report took the place of that of {other}; to have both, use another -o"
        was_chosen = before.rules_were_chosen or after.rules_were_chosen
        if was_chosen and (lost := [each for each in before.rules if each not in after.rules]):
            return (
                f"its report took the place of one that covered {', '.join(lost)}; "
                "to have a report for each rule set, use --per-rules"
            )
        return None

    def _record(self, name: str) -> Record:
        if name not in self._records:
            found = read_record(record_file(self._options.output, folded(name), _KIND))
            self._records[name] = Record(**found) if found else Record(name=name)
        return self._records[name]

    def _save(self, record: Record) -> None:
        if self._write and record != self._record(record.name):
            file = record_file(self._options.output, folded(record.name), _KIND)
            write_record(file, asdict(record))
        self._records[record.name] = record

    def _other_records(self, names: Sequence[str]) -> list[Record]:
        output = self._options.output
        own = {record_file(output, folded(name), _KIND).name for name in names}
        files = next(os.walk(output / FOLDER), ("", [], []))[2]
        others = (name for name in files if name.endswith(_KIND) and name not in own)
        found = filter(None, (read_record(output / FOLDER / name) for name in others))
        return sorted((Record(**each) for each in found if each["spec"]), key=lambda r: r.name)

    def _on_disk(self, name: str, or_in: Collection[str] = ()) -> list[str]:
        stem = os.path.join(self._options.output, name)  # noqa: PTH118 (thousands, and Path is slow)
        return [each for each in FORMATS if each in or_in or os.path.lexists(f"{stem}.{each}")]

    def _reports_among(self, name: str, formats: Sequence[str]) -> list[Path]:
        """A file of the user's that only shares the name is none."""
        files = {format: self._options.target(name, format) for format in formats}
        return [
            file
            for format, file in files.items()
            if (format in self._record(name).digests or ownership.is_report(file))
            and file not in self._inputs
        ]

    def _names_on_disk(self) -> Iterator[str]:
        """But for those in a folder that has its own index or cache, or that a build would skip."""
        output = self._options.output
        for folder, inside, files in os.walk(output):
            if folder != str(output) and (FOLDER in inside or SUMMARY_TABLE in files):
                inside.clear()
                continue
            inside[:] = sorted(name for name in inside if name[0] not in "_.")
            start = Path(folder).relative_to(output)
            split = (name.rpartition(".") for name in files if not is_kept(name))
            stems = {stem for stem, _, format in split if stem and format in FORMATS}
            names = ("/".join([*start.parts, stem]) for stem in sorted(stems))
            yield from (name for name in names if f"{name}.html" != INDEX_PAGE)

    def _was_linked(self, name: str, format: str) -> bool:
        """In a fresh clone, the index is the only record of which files were current."""
        return f'href="{quote(os.fsencode(name))}.{format}"'.encode() in self._old_index

    @cached_property
    def _old_index(self) -> bytes:
        return ownership.read(self._options.output / INDEX_PAGE) or b""

    @cached_property
    def _real_output(self) -> str:
        return os.path.realpath(self._options.output)

    def _from_output(self, spec: Path) -> str:
        return _relative(os.path.join(os.path.realpath(spec.parent), spec.name), self._real_output)  # noqa: PTH118

    def _spec_of(self, record: Record) -> Path:
        return Path(_relative(Path(self._real_output, record.spec), os.curdir))


def stale_warning(spec: Path, files: Sequence[Path]) -> Iterator[Problem]:
    if files:
        names = ", ".join(map(str, files))
        message = f"its earlier outputs were not rebuilt, and are stale: {names}"
        yield Problem(Location(str(spec)), message, "stale-outputs")


def _orphan(files: Sequence[Path], is_or_seems: str) -> Iterator[Problem]:
    if files:
        also = f", with {', '.join(file.name for file in files[1:])}" if files[1:] else ""
        message = (
            f"its spec {is_or_seems} renamed or removed, and this report is not rebuilt; "
            f"delete it or move it away{also}"
        )
        yield Problem(Location(str(files[0])), message, "orphaned-outputs")


def _may_have_a_spec(name: str, folders: Sequence[Path], in_run: Collection[FoundSpec]) -> bool:
    """Another run may have built it into the same place, from a folder next to these."""
    stem, _, rules = name.rpartition(".")
    stems = [name, stem] if (TEMPLATES / "rules" / f"{rules}.html").is_file() else [name]
    files = [f"{each}{suffix}" for each in stems for suffix in SPEC_SUFFIXES]
    near = [*folders, *(folder / os.pardir for folder in folders), Path()]
    if any(os.path.lexists(folder / file) for folder in near for file in files):
        return True
    beside = [top / each for top in near for each in next(os.walk(top), ("", [], []))[1]]
    found = {
        os.path.realpath(f / file) for f in beside for file in files if os.path.lexists(f / file)
    }
    return bool(found and found - {os.path.realpath(spec.path) for spec in in_run})


def _of_inputs(outcome: Outcome) -> str:
    return digest(ascii(list(outcome.inputs.values())).encode())


def _relative(path: str | Path, start: str) -> str:
    try:
        return os.path.relpath(path, start)
    except ValueError:  # On Windows, it is on another drive.
        return str(path)
