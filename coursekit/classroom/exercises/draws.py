"""The numbers of a variant, which are the same on every machine and in every release.

Marks depend on what this file returns, so none of it may change. It uses a hash and exact
arithmetic: a library's generator may change its stream, and `exp` its last digit.
"""

import hashlib
import unicodedata
from collections.abc import Iterable, Sequence
from decimal import Context, Decimal, localcontext
from typing import Any, TypeVar

from coursekit import checks
from coursekit.language import tr

T = TypeVar("T")
PLAIN_SIGNS = str.maketrans("\u2018\u2019\u2010\u2013", "''--")  # undoes a word processor's ' and -
INVISIBLE = ("Cc", "Cf", "Cs")  # Unicode's categories: control, format and surrogate
DECIMAL_DIGITS = 28  # Python's default, which the student's own code may have changed


def tidy(name: str) -> str:
    """A name with single spaces, and nothing invisible."""
    visible = [
        character
        for character in name
        if character.isspace() or unicodedata.category(character) not in INVISIBLE
    ]
    with_whole_accents = unicodedata.normalize("NFC", "".join(visible))
    return " ".join(with_whole_accents.split())


def normalised(variant: Any) -> str:
    """What all the ways of typing one name or number share.

    >>> normalised("  Zoé   MARTIN "), normalised(7), normalised(None)
    ('zoé martin', '7', '')
    """
    if variant is None:
        return ""
    if not isinstance(variant, str):
        variant = str(checks.whole(variant, tr("A numbered variant"), 0))
    lower_case = unicodedata.normalize("NFKC", variant).casefold()
    return tidy(lower_case.translate(PLAIN_SIGNS))


def hashed(*words: object) -> int:
    """The SHA-256 of the words, one a line, as a number: it looks random, and never changes."""
    text = "\n".join(map(str, words))
    digest = hashlib.sha256(text.encode()).digest()
    return int.from_bytes(digest, "big")


class Draw:
    """The source of one student's numbers for one problem.

    Each quantity has a name, and so a hash of its own: adding one moves no other.

    Parameters
    ----------
    problem
        The id of the problem.
    variant
        The student's name, normalised.

    >>> draw = Draw("2.3", "7")
    >>> draw("hours", 1000, 5000, 500) in range(1000, 5001, 500), list(draw.given)
    (True, ['hours'])
    """

    def __init__(self, problem: str, variant: str) -> None:
        self.problem = problem
        self.variant = variant
        self.given: dict[str, Any] = {}

    def __call__(self, name: str, low: float, high: float, step: float = 1) -> Any:
        """One of low, low + step, ... high. It goes into `task.given`.

        Parameters
        ----------
        name
            Its name in `task.given`.
        low, high, step
            In the unit of the statement. The result is an int if `low` and `step` both are.
        """
        # In decimals, 0.1 + 0.2 is exactly 0.3.
        first, last, gap = Decimal(str(low)), Decimal(str(high)), Decimal(str(step))
        with localcontext(Context(prec=DECIMAL_DIGITS)):
            most_steps = int((last - first) / gap)
            value = first + gap * self.pick(name, range(most_steps + 1))
        if isinstance(low + step, int):
            return self.give(name, int(value))
        return self.give(name, float(value))

    def give(self, name: str, value: T) -> T:
        """Put a value into `task.given`, and return it.

        Parameters
        ----------
        name
            Its name in `task.given`.
        value
            Make it from draws by whole-number arithmetic, which is the same on every machine.
        """
        self.given[name] = value
        return value

    def pick(self, name: str, options: Sequence[T]) -> T:
        """One of the options, kept from the student.

        Parameters
        ----------
        name
            It tells this draw from the problem's others.
        options
            All are equally likely.
        """
        return options[hashed(self.problem, self.variant, name) % len(options)]

    def shuffled(self, name: str, items: Sequence[T]) -> list[T]:
        """The items in this student's own order.

        Parameters
        ----------
        name
            It tells this draw from the problem's others.
        items
            They are left as they are.
        """

        def ticket(place: int) -> int:
            """The item with the lowest ticket comes first."""
            return hashed(self.problem, self.variant, name, place)

        return [items[place] for place in sorted(range(len(items)), key=ticket)]

    def scattered(self, name: str, values: Iterable[int], percent: int) -> list[int]:
        """Whole numbers, each moved a little. They go into `task.given`.

        Parameters
        ----------
        name
            Their name in `task.given`.
        values
            The numbers to start from.
        percent
            The most that each may move, up or down, as a percentage of itself.
        """
        factors = range(1000 - 10 * percent, 1000 + 10 * percent + 1)  # in thousandths
        moved = []
        for place, value in enumerate(values):
            thousandths = value * self.pick(f"{name} {place}", factors)
            moved.append((thousandths + 500) // 1000)  # to the nearest whole number
        return self.give(name, moved)
