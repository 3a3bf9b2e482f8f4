"""A build: skip what is unchanged, make the rest, and write the index."""

import os
from collections import defaultdict, deque
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from rfreport.batch import index, ownership
from rfreport.batch.cache import Cache, file_digest, own_templates
from rfreport.batch.discovery import FoundSpec, inputs_of
from rfreport.batch.history import History, stale_warning
from rfreport.batch.making import CAN_CRASH, Made, Order, Part, make
from rfreport.batch.options import INDEX_PAGE, SUMMARY_TABLE, WHOLE, Options, report_name
from rfreport.batch.outcome import Outcome
from rfreport.batch.processes import End, run_each
from rfreport.batch.writing import Inputs, Written, folded, put
from rfreport.export.report import FORMATS
from rfreport.problems import Location, Problem


@dataclass
class _UnderWay:
    """What has come of a spec so far."""

    outcome: Outcome = field(default_factory=Outcome)
    begun: Part | None = None
    made: dict[Part, Made] = field(default_factory=dict)
    written: dict[Part, Written] = field(default_factory=dict)


class Build:
    """Only this process writes, and each file as it comes, so a worker's death loses nothing."""

    def __init__(
        self,
        specs: Sequence[FoundSpec],
        options: Options,
        *,
        folders: Sequence[Path],
        force: bool,
        write: bool,
    ) -> None:
        """`folders` are those that were named, whose specs get an index."""
        self._specs, self._options, self._force, self._write = specs, options, force, write
        self._folders = folders
        self._cache = Cache(options) if write else None
        near = {options.output, Path(), *(spec.path.parent for spec in specs)}
        self._inputs = Inputs(self._input_files, near)
        self._history = History(options, self._inputs, write=write)
        self._under_way: dict[FoundSpec, _UnderWay] = defaultdict(_UnderWay)
        clashes = _collisions(specs, options, with_index=bool(folders))
        self._outcomes = {spec: Outcome(errors=(clash,)) for spec, clash in clashes.items()}
        if self._cache and not force:
            recalled = {spec: self._cache.recall(spec) for spec in specs if spec not in clashes}
            self._outcomes |= {spec: outcome for spec, outcome in recalled.items() if outcome}
        self.pending = [spec for spec in specs if spec not in self._outcomes]
        self.differences: dict[Path, str] = {}
        """Each output that was found `missing` or `stale`, in the specs' order."""

    def run(
        self, jobs: int, tell: Callable[[Path, str], None]
    ) -> Generator[tuple[FoundSpec, Outcome], None, None]:
        """In the specs' order, whichever is finished first. `tell` hears each stage of a spec."""
        waiting = deque(map(Order, self.pending))
        # A single spec is spared a worker's start-up, unless one format could take another with it.
        is_worth_it = len(waiting) > 1 or set(CAN_CRASH) <= set(self._options.formats)
        workers = jobs if jobs > 1 and waiting and is_worth_it else 0
        with closing(run_each(partial(make, self._options), waiting, workers)) as all_news:
            for spec in self._specs:
                while spec not in self._outcomes:
                    order, news = next(all_news)
                    if isinstance(news, str | Part):
                        tell(order.spec.path, news if isinstance(news, str) else news.format)
                    waiting.extendleft(self._hear(order.spec, news))
                outcome = self._outcomes[spec]
                written = self._under_way.pop(spec, _UnderWay()).written
                for part in sorted(written, key=lambda each: FORMATS.index(each.format)):
                    if was := written[part].was:
                        self.differences[self._target(spec, part)] = was
                yield spec, self._with_stale(spec, outcome) if outcome.skipped else outcome

    def kept_so_far(self) -> list[Problem]:
        """If the run is stopped, the files moved for specs that it had not yet reported on."""
        written = (each for spec in self._under_way.values() for each in spec.written.values())
        return [warning for each in written for warning in each.warnings]

    def finish(self) -> Written:
        """After `run`: writes the index, and names the reports that were left behind."""
        written = self._write_index() if self._folders else []
        left = self._history.others(self._outcomes, self._folders)
        return Written(
            warnings=(*(warning for each in written for warning in each.warnings), *left),
            errors=tuple(error for each in written for error in each.errors),
        )

    def _hear(self, spec: FoundSpec, news: str | Outcome | Part | Made | End) -> list[Order]:
        """Gives what is left to do for a spec whose worker died."""
        so_far = self._under_way[spec]
        match news:
            case Outcome():
                so_far.outcome = news
                self._inputs.add(map(Path, news.inputs))
            case Part():
                so_far.begun = news
            case Made(part, content):
                so_far.begun, so_far.made[part] = None, replace(news, content=None)
                if content is not None:
                    untouched = partial(self._history.untouched, report_name(spec.stem, part.rules))
                    so_far.written[part] = self._put(
                        self._target(spec, part), content, lambda: untouched().get(part.format)
                    )
            case End() if part_lost := so_far.begun:
                errors = news.problems(spec.path, part_lost.format)
                self._hear(spec, Made(part_lost, None, errors=errors))
                if len(so_far.made) < len(so_far.outcome.results) * len(self._options.formats):
                    return [Order(spec, frozenset(so_far.made))]
                self._outcomes[spec] = self._conclude(spec, so_far, ())
            case End():
                self._outcomes[spec] = self._conclude(spec, so_far, news.problems(spec.path))
        return []

    def _put(self, path: Path, content: bytes, untouched: Callable[[], str | None]) -> Written:
        def may_replace() -> bool:
            own = untouched()
            return bool(own and own == file_digest(path)) or ownership.adds_nothing(path, content)

        return put(path, content, self._inputs, may_replace, write=self._write)

    def _conclude(self, spec: FoundSpec, so_far: _UnderWay, errors: Sequence[Problem]) -> Outcome:
        outputs: dict[str, dict[str, str]] = {}
        for part in sorted(so_far.written, key=lambda each: FORMATS.index(each.format)):
            if digest := so_far.written[part].digest:
                outputs.setdefault(part.rules, {})[part.format] = digest
        made, written = so_far.made.values(), so_far.written.values()
        warnings = (*so_far.outcome.warnings, *(w for each in made for w in each.warnings))
        errors = [*errors, *(e for each in made for e in each.errors)]
        errors += (error for each in written for error in each.errors)
        outcome = replace(
            so_far.outcome,
            warnings=tuple(dict.fromkeys(warnings)),
            errors=tuple(dict.fromkeys(errors)),
            outputs=outputs,
        )
        if not os.path.lexists(spec.path):
            return outcome
        # These are about this run alone, so the cache must not repeat them.
        notes, has_changed = [w for each in written for w in each.warnings], not outcome.results
        for rules in outcome.results:
            old = [
                p.format for p, w in so_far.written.items() if (p.rules, w.was) == (rules, "stale")
            ]
            is_new, ousted = self._history.add(spec, outcome, rules, old)
            has_changed |= is_new and self._write
            notes += ousted
        if self._cache:
            self._cache.remember(spec, outcome)
        table = self._options.output / SUMMARY_TABLE
        if has_changed and not self._folders and index.is_summary(table):
            message = f"this and {INDEX_PAGE} may now be stale; build the folder to update them"
            notes.append(Problem(Location(str(table)), message, "stale-outputs"))
        return self._with_stale(spec, replace(outcome, warnings=(*outcome.warnings, *notes)))

    def _with_stale(self, spec: FoundSpec, outcome: Outcome) -> Outcome:
        stale = stale_warning(spec.path, self._history.stale(spec, outcome))
        return replace(outcome, warnings=(*outcome.warnings, *stale))

    def _write_index(self) -> list[Written]:
        output, rows = self._options.output, []
        for spec in self._specs:
            outcome = self._outcomes[spec]
            formats = {each: self._history.current(spec, outcome, each) for each in outcome.results}
            rows.append(index.row(spec, outcome, formats, output))
        if self._cache and not self._force and self._cache.has_index(repr(rows)):
            return []
        untouched = ownership.untouched_index(output) if self._write else {}
        written = {
            name: self._put(output / name, content, partial(untouched.get, name))
            for name, content in index.files(rows).items()
        }
        self.differences |= {output / name: each.was for name, each in written.items() if each.was}
        digests = {name: each.digest for name, each in written.items() if each.digest}
        if self._cache and len(digests) == len(written):
            self._cache.remember_index(repr(rows), digests)
        return list(written.values())

    def _target(self, spec: FoundSpec, part: Part) -> Path:
        return self._options.target(report_name(spec.stem, part.rules), part.format)

    def _input_files(self) -> Iterator[Path]:
        yield from own_templates(self._options)
        for spec in self._specs:
            known = self._outcomes[spec].inputs if spec in self._outcomes else None
            yield from map(Path, known) if known else inputs_of(spec.path)


def _collisions(
    specs: Sequence[FoundSpec], options: Options, *, with_index: bool
) -> dict[FoundSpec, Problem]:
    """None of the rivals is built: whichever won would pass for the other's report."""
    claims = defaultdict(list)
    for spec in specs:
        claims[folded(spec.stem)].append(spec)
    could_be_index = with_index and "html" in options.formats and not options.per_rules
    found = {}
    for stem, rivals in claims.items():
        for spec in rivals:
            if other := next((rival for rival in rivals if rival is not spec), None):
                name = report_name(spec.stem, "*" if options.per_rules else WHOLE)
                message = f"{other.path} would write {options.target(name, options.formats[0])} too"
                if other.stem != spec.stem:
                    message += ", since Windows and macOS do not tell the two names apart"
                message += "; rename one of them, or build them into different folders"
            elif could_be_index and f"{stem}.html" == INDEX_PAGE:
                message = f"its report would replace the folder's {INDEX_PAGE}; rename the spec"
            else:
                continue
            found[spec] = Problem(Location(str(spec.path)), message, "collision")
    return found
