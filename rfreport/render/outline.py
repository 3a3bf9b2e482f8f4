"""Numbers a report's headings and figures as they are printed, and keeps its contents list."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

from markupsafe import Markup


@dataclass(frozen=True)
class Heading:
    level: int
    id: str
    text: str


class Outline:
    def __init__(self) -> None:
        self.headings: list[Heading] = []
        self._prefix: str | None = None
        self._counts: Counter[str] = Counter()

    def number_from(self, section: str) -> str:
        """Headings from here on are numbered: 5.1 and 5.1.1 for "5", or 1 and 1.1 for ""."""
        self._prefix = f"{section.rstrip('.')}." if section else ""
        return ""

    def heading(self, level: int, title: str) -> Markup:
        """Level 2 or 3. The id comes from the title, so that it survives renumbering."""
        number = str(self.next("h2")) if level == 2 else self._subsection()
        text = title if self._prefix is None else f"{self._prefix}{number} {title}"
        slug = re.sub("[^a-z0-9]+", "-", title.lower()).strip("-")
        repeat = self.next(f"#{slug}")
        heading = Heading(level, slug if repeat == 1 else f"{slug}-{repeat}", text)
        self.headings.append(heading)
        return Markup('<h{0} id="{1}">{2}</h{0}>').format(level, heading.id, text)

    def section(self, level: int, title: str, caller: Callable[[], Markup]) -> Markup:
        """For `{% call %}`: the heading and what follows it, or nothing if nothing does."""
        counts, listed = self._counts.copy(), len(self.headings)
        heading, body = self.heading(level, title), caller()
        if body.strip():
            return heading + Markup("\n") + body
        self._counts = counts
        del self.headings[listed:]
        return Markup()

    def next(self, counter: str) -> int:
        self._counts[counter] += 1
        return self._counts[counter]

    def _subsection(self) -> str:
        section = self._counts["h2"]
        return f"{section}.{self.next(f'h3 of {section}')}"
