"""Matching words however they are spelled, and naming them in messages."""

import difflib
import re
import unicodedata
from collections.abc import Iterable, Mapping
from functools import lru_cache
from itertools import islice

INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u202a-\u202e\u2060\ufeff]")
CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_JOINERS = re.compile(r"[\s_/\-\u2010-\u2015\u2212]+")
_LONGEST_QUOTE = 60
_LONGEST_LIST = 25
_MOST_CHOICES = 200
"""Comparing spellings is slow, and one spec may need hundreds of guesses."""


@lru_cache(maxsize=4096)
def squash(word: str) -> str:
    """`Tune Up`, `tune-up` and `tune_up` all become `tuneup`."""
    if not word.isascii():
        word = INVISIBLE.sub("", unicodedata.normalize("NFKC", word))
    return _JOINERS.sub("", word).casefold()


def matching(word: str, patterns: Mapping[str, str]) -> str | None:
    """The first name whose pattern matches the whole word."""
    return next((name for name, each in patterns.items() if re.fullmatch(each, word)), None)


def quoted(text: str) -> str:
    """The user's text, made safe and short enough for a one-line message."""
    shown = CONTROL.sub("?", " ".join(text[: 10 * _LONGEST_QUOTE].split()))
    return f"'{shown}'" if len(shown) <= _LONGEST_QUOTE else f"'{shown[:_LONGEST_QUOTE]}...'"


def series(words: Iterable[str], last: str = "or") -> str:
    *most, final = list(words) or [""]
    if len(most) >= _LONGEST_LIST:
        most, final = most[:_LONGEST_LIST], "others"
    return f"{', '.join(most)} {last} {final}" if most else final


def nearest(word: str, choices: Iterable[str]) -> str | None:
    by_squashed = {squash(choice): choice for choice in islice(choices, _MOST_CHOICES)}
    typed = squash(word[:_LONGEST_QUOTE])
    close = difflib.get_close_matches(typed, by_squashed, n=1, cutoff=0.7)
    close = close or [name for name in by_squashed if len(typed) > 2 and name.startswith(typed)]
    return by_squashed[close[0]] if close else None


def suggestion(word: str, choices: Iterable[str]) -> str:
    choices = list(choices)
    guess = nearest(word, choices)
    return f"did you mean '{guess}'?" if guess else f"use {series(choices)}"
