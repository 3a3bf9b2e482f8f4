"""The part of a `Result` that the built-in templates print.

A lab's own templates still get the whole, so a built-in partial takes its excerpt for itself.
"""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from rfreport.engine.result import Assessment, Result, SourceResult
from rfreport.problems import DOUBT, Problem
from rfreport.render.excerpt import Excerpt
from rfreport.render.modes import MOST_BANDS, Mode, mode_of, printed_modes
from rfreport.render.text import series
from rfreport.render.views import gathered
from rfreport.spec.device import Group, Radio, Source

_MOST_DOUBTS = 20


@dataclass(frozen=True)
class Labelled:
    label: str
    source: Source


class Printed:
    def __init__(self, result: Result, layout: str) -> None:
        self._result = result
        self._layout = layout
        self._inputs_printed: set[Hashable] = set()
        self.brief = result.device.detail == "brief"

    @property
    def cites_fcc(self) -> bool:
        """Whether a formula that all rule sets share names the FCC document that it comes from."""
        return any(each.rule_set.market in ("fcc", "ised") for each in self._result.assessments)

    @cached_property
    def _modes(self) -> set[Mode] | None:
        return printed_modes(self._result)

    def _prints(self, source: Source) -> bool:
        return self._modes is None or mode_of(source) in self._modes

    @cached_property
    def assessments(self) -> list[Excerpt]:
        return [self._excerpt(whole) for whole in self._result.assessments]

    def of(self, assessment: Assessment) -> Excerpt:
        if isinstance(assessment, Excerpt):
            return assessment
        return next(each for each in self.assessments if each.whole is assessment)

    def in_full(self, assessment: Assessment) -> Excerpt:
        """With every mode, and with the inputs in each row, as an annex prints them."""
        excerpt = self.of(assessment)
        return replace(excerpt, radios=excerpt.whole.radios, brief=True, inputs_printed=set())

    def _excerpt(self, whole: Assessment) -> Excerpt:
        radios = tuple(
            replace(radio, sources=tuple(s for s in radio.sources if self._prints(s.source)))
            for radio in whole.radios
        )
        return replace(
            Excerpt.of(whole),
            radios=radios,
            brief=self.brief,
            rows_in_use_only=self.brief and self._layout == "exhibit",
            inputs_printed=self._inputs_printed,
        )

    @cached_property
    def sources(self) -> list[SourceResult]:
        """Each printed mode once, as the first rule set that assesses it has it."""
        first = {mode_of(s.source): s for a in reversed(self.assessments) for s in a.sources}
        modes = map(mode_of, self._result.device.sources)
        return [first[mode] for mode in modes if mode in first]

    @property
    def inputs(self) -> list[Labelled]:
        """Each printed mode that has a power; twice, if regulators allocate its band unalike."""
        order = {mode_of(each.source): index for index, each in enumerate(self.sources)}
        modes = [(a, s) for a in self.assessments for s in a.sources if s.chain.power is not None]
        modes.sort(key=lambda pair: order[mode_of(pair[1].source)])
        named = []
        for mode in gathered(modes, lambda pair: mode_of(pair[1].source)):
            ranges = gathered(mode, lambda pair: pair[1].source.bands)
            for same in ranges:
                source, titles = same[0][1].source, series(a.rule_set.title for a, _ in same)
                named.append(Labelled(source.label + f" ({titles})" * (len(ranges) > 1), source))
        return named

    @cached_property
    def radios(self) -> list[Radio]:
        """Those that some rule set assesses, with their printed modes."""
        own = {radio.name: radio for radio in self._result.device.radios}
        return [
            replace(own[modes[0].radio], sources=tuple(modes))
            for modes in gathered((each.source for each in self.sources), lambda s: s.radio)
        ]

    @property
    def groups(self) -> list[Group]:
        return list(dict.fromkeys(g.members for each in self.assessments for g in each.groups))

    @property
    def doubts(self) -> list[str]:
        messages = list(dict.fromkeys(doubt.message for doubt in self._result.doubts))
        if (more := len(messages) - _MOST_DOUBTS) <= 1:
            return messages
        return [*messages[:_MOST_DOUBTS], f"{more} more are listed in the results file"]

    @cached_property
    def cautions(self) -> list[str]:
        """Without the doubts, which stand at the head of the report."""
        cautions = [each for each in self._result.cautions if each.code != DOUBT]
        if self._modes is None:
            return list(dict.fromkeys(each.message for each in cautions))
        kinds = gathered(cautions, lambda each: (each.code, each.rules, each.radio))
        return list(dict.fromkeys(message for same in kinds for message in self._condensed(same)))

    def _condensed(self, cautions: Sequence[Problem]) -> Iterator[str]:
        """Those about printed modes, then the others."""
        labels = tuple(f"{each.source.label}{end}" for each in self.sources for end in ",:")
        yield from (each.message for each in cautions if each.message.startswith(labels))
        if others := [each.message for each in cautions if not each.message.startswith(labels)]:
            # The engine has cut these to the worst of each band already.
            yield from others[:MOST_BANDS]
            if more := len(others[MOST_BANDS:]):
                yield f"The results file has {more:,} more of this kind"
