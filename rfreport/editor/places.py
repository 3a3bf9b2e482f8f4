"""From what the spec's reader made of a text, back to where it was typed."""

from collections import defaultdict
from dataclasses import dataclass

from rfreport.editor.outline import Alias, Collection, Piece, Scalar, outline, resolved
from rfreport.problems import Location
from rfreport.spec.nodes import Block, Entry, Items, Node

Path = tuple[str | int, ...]
"""Keys, and places in lists."""


@dataclass(frozen=True)
class Typed:
    """A value as it stands in the file."""

    steps: Path
    piece: Piece
    shared: bool = False
    """It is under an anchor, so a change here changes other places too."""
    is_key: bool = False
    """Its key is meant, as where radios are typed under their names."""

    @property
    def text(self) -> str | None:
        piece = self.piece.key if self.is_key else resolved(self.piece)
        return piece.text if isinstance(piece, Scalar) else None


class Places:
    """Respelling moves and renames values, but each keeps the very `Location` that it had."""

    def __init__(self, text: str, root: Node) -> None:
        self.values: list[Typed] = []
        self._root = root  # An id is unique only while its object lives.
        self._by_id: dict[int, list[Typed]] = defaultdict(list)
        self._note(root, Typed((), outline(text)))

    def find(self, at: Location, near: Path) -> Typed | None:
        # An alias puts one node in several places.
        def nearness(typed: Typed) -> list[bool]:
            return [one == other for one, other in zip(typed.steps, near, strict=False)]

        return max(self._by_id.get(id(at), ()), key=nearness, default=None)

    def _note(self, node: Node, typed: Typed) -> None:
        self._by_id[id(node.at)].append(typed)
        holder = resolved(typed.piece)
        if not isinstance(holder, Collection):
            return self.values.append(typed)
        inside: list[tuple[str | int, Node, Piece, Entry | None]] = []
        if isinstance(node, Items):
            pairs = enumerate(zip(node.items, holder.children, strict=False))
            inside = [(index, item, piece, None) for index, (item, piece) in pairs]
        elif isinstance(node, Block):
            found = holder.entries()
            inside = [(e.key, e.value, found[k], e) for k, e in node.entries.items() if k in found]
        for step, value, piece, entry in inside:
            is_own = piece.parent is typed.piece and not isinstance(piece, Alias)
            steps, shared = (*typed.steps, step), is_own and (typed.shared or bool(piece.anchor))
            self._note(value, Typed(steps, piece, shared))
            if entry:
                self._by_id[id(entry.at)].append(Typed(steps, piece, shared, is_key=True))
        return None
