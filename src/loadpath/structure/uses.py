"""The use category of a room, from what it is called."""

import re
import tomllib
from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from typing import get_args

from loadpath.structure.settings import Use
from loadpath.structure.vocabulary import Synonyms, any_of, plain

# A letter without its number is read as the heaviest of its group.
_CATEGORIES: dict[str, Use] = {"c": "C5", "d": "D2", "e1": "E", **{use.lower(): use for use in get_args(Use)}}
_HEAVIEST_FIRST: tuple[Use, ...] = ("G", "E", "C4", "D2", "C5", "C3", "D1", "C2", "F", "C1", "B", "A", "H")
_NEVER_BARE = ("F", "G", "H")  # a room lettered so must not get a lorry's axle, or a roof's light load
_STATED = re.compile(r"(?:\bcat|[ck]ategor(?:y|ie|i|ia)) ([a-h]\d?)\b")


def use_from_labels(labels: Sequence[str]) -> Use | None:
    """A category stated outright, else the first label that tells one.

    Rooms are numbered "A" and "C3" too, so a bare code counts only as the first label, and never lowers
    the category that a later label names.
    """
    texts = [plain(label) for label in labels]
    for text in texts:
        if (stated := _STATED.search(text)) and stated[1] in _CATEGORIES:
            return _CATEGORIES[stated[1]]
    named = next(filter(None, map(_named, texts)), None)
    coded = texts[0].upper() if texts else None
    return next((use for use in _HEAVIEST_FIRST if use == named or use == coded not in _NEVER_BARE), None)


def use_from_name(name: str) -> Use | None:
    """Of a slab, whose codes are marks and tell nothing."""
    return _named(plain(name))


def heaviness(use: Use | None) -> int:
    """Higher for a heavier use, and 0 for none."""
    return len(_HEAVIEST_FIRST) - _HEAVIEST_FIRST.index(use) if use else 0


def _named(text: str) -> Use | None:
    return next((use for pattern, use in _words() if pattern.search(text)), None)


@cache
def _words() -> list[tuple[Synonyms, Use]]:
    table = tomllib.loads(files(__package__).joinpath("uses.toml").read_text(encoding="utf-8"))
    return [(any_of(words), use) for tier in table["tier"] for use, words in tier.items()]
