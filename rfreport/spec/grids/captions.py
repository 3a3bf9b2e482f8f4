"""Which paragraphs of a document are a table's title, and which are its notes."""

import re
from itertools import pairwise
from typing import NamedTuple
from xml.etree.ElementTree import Element

from rfreport.spec.grids.filling import Run

_MOST_ABOVE, _MOST_BELOW = 3, 12
_CAPTION = re.compile(r"(?:table|tab\.|tabelle|tableau|表|표) ?[A-Z]?[-.]?\d", re.IGNORECASE)
_NOTE = re.compile(
    r"(?:notes?|remarks?|n\.?b|anmerkung(?:en)?|hinweise?|remarques?|비고|주)(?![^\W\d])"
    r"|[注註※*†‡¹²³⁴⁽]|备注|備[考註]|\(?\d\)|\d[.:] ",
    re.IGNORECASE,
)


class Paragraph(NamedTuple):
    element: Element
    runs: list[Run]
    text: str
    is_heading: bool
    has_caption_style: bool
    is_listed: bool

    @property
    def is_caption(self) -> bool:
        return self.has_caption_style or bool(_CAPTION.match(self.text))

    @property
    def is_note(self) -> bool:
        return bool(_NOTE.match(self.text))


class Surroundings(NamedTuple):
    above: list[Paragraph]
    below: list[Paragraph]

    @property
    def title(self) -> str:
        captions = [p for p in (*self.below, *self.above) if p.is_caption]
        return next((paragraph.text for paragraph in reversed(captions or self.above)), "")


def share_out(gaps: list[list[Paragraph]]) -> list[Surroundings]:
    """For each table. `gaps` has the paragraphs before the first, between each two and after."""
    first, last = ([p for p in gap if p.text] for gap in (gaps[0], gaps[-1]))
    captions_follow = any(p.is_caption for p in last[:1]) and not any(
        p.is_caption for p in first[-1:]
    )
    parted: list[tuple[list[Paragraph], list[Paragraph]]] = [([], _title(gaps[0]))]
    for gap in gaps[1:]:
        end = _end_of_notes(gap, captions_follow, is_last=gap is gaps[-1])
        parted.append(([p for p in gap[:end] if p.text][:_MOST_BELOW], _title(gap[end:])))
    return [Surroundings(above, below) for (_, above), (below, _) in pairwise(parted)]


def _end_of_notes(gap: list[Paragraph], captions_follow: bool, is_last: bool) -> int:
    filled = [index for index, paragraph in enumerate(gap) if paragraph.text]
    end = 0
    for index in filled:
        paragraph = gap[index]
        is_own_caption = captions_follow and paragraph.is_caption and index == filled[0]
        if paragraph.is_heading or (paragraph.is_caption and not is_own_caption):
            break
        is_marked = is_own_caption or paragraph.is_note or (paragraph.is_listed and end > 0)
        # Plain text belongs to the table that it touches, and to the next if it touches both.
        touches_next = (
            not is_last and index == filled[-1] and (index == len(gap) - 1 or index > end)
        )
        is_apart = index > end and (end > 0 or not is_last)
        if not is_marked and (touches_next or is_apart):
            break
        end = index + 1
    return end


def _title(paragraphs: list[Paragraph]) -> list[Paragraph]:
    near = [paragraph for paragraph in paragraphs if paragraph.text][-_MOST_ABOVE:]
    start = max((index for index, paragraph in enumerate(near) if paragraph.is_heading), default=0)
    return near[start:]
