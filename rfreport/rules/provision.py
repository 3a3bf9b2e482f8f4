"""A citable rule, and how well we know that we have it right."""

from dataclasses import dataclass
from enum import StrEnum


class Sourcing(StrEnum):
    TEXT = "text"
    """Read in the regulation, or in a lab report that quotes it."""
    SECONDARY = "secondary"
    """Read in filings or other implementations."""
    UNVERIFIED = "unverified"
    """Not checked against any document. A verdict that rests on it gets a warning."""


@dataclass(frozen=True)
class Provision:
    title: str
    clause: str
    sourcing: Sourcing


@dataclass(frozen=True)
class Caution:
    """Something the signer should know about a result. `code` is stable; the message is not."""

    code: str
    message: str


@dataclass(frozen=True)
class Condition:
    wording: str
    found: str
    met: bool


@dataclass(frozen=True)
class Checklist:
    """Conditions that settle how a device is filed, and not its verdict."""

    provision: Provision
    conditions: tuple[Condition, ...]
    caution: Caution | None
    """What follows from those that are missed."""
