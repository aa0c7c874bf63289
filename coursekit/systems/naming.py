"""The names of the parts of a model: their order, and the refusal of one that is used twice."""

import re

from coursekit.errors import InputError
from coursekit.language import tr


def natural_key(name: str) -> list[str | int]:
    """A sorting key that reads digits as numbers.

    >>> sorted(["X10", "X2"], key=natural_key)
    ['X2', 'X10']
    """
    pieces = re.split(r"(\d+)", name)  # text, digits, text, digits... even where the text is empty
    return [int(piece) if place % 2 == 1 else piece for place, piece in enumerate(pieces)]


def ambiguous_name(name: str) -> InputError:
    """The refusal for a name that could mean either of two parts."""
    return InputError(
        tr("Two different parts are named {name!r}. Give each its own name.", name=name)
    )
