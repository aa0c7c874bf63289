"""From what a student types in `check` to the numbers that are judged and recorded."""

import math
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from coursekit import checks
from coursekit.classroom.exercises.draws import normalised
from coursekit.classroom.exercises.parts import Choice, Part
from coursekit.classroom.exercises.record import LARGEST_ANSWER
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.text import plural

DIGITS = 6  # that are judged and recorded: the last ones of a float vary from machine to machine

Wordings = Callable[
    [str], list[list[str]]
]  # from the letter of a choice to its options, by language


class Reading(NamedTuple):
    """What `check` makes of its arguments.

    Attributes
    ----------
    numbers
        The answers that can be judged, by the letter of their part.
    unreadable
        What to say of each of the other answers, by its letter.
    misplaced
        What to say of arguments that belong to no part, or "" if there are none.
    """

    numbers: dict[str, float]
    unreadable: dict[str, str]
    misplaced: str


def read_answers(
    parts: Mapping[str, Part],
    in_order: Sequence[Any],
    by_letter: Mapping[str, Any],
    wordings: Wordings,
) -> Reading:
    """Read each answer on its own. Only a call that answers no part at all is refused.

    Parameters
    ----------
    parts
        What the exercise asks.
    in_order, by_letter
        The arguments of `check`: those without a name, and those with one.
    wordings
        It gives the options of a choice in each language, starting with the one that is spoken.
    """
    typed = dict(zip(parts, in_order, strict=False))
    is_out_of_step = len(in_order) > len(parts) or any(letter in typed for letter in by_letter)
    if is_out_of_step:  # as after a decimal comma: nobody can tell which part each is for
        typed = {}
    typed |= {letter: answer for letter, answer in by_letter.items() if letter in parts}

    misplaced = ""
    if is_out_of_step or any(letter not in parts for letter in by_letter):
        misplaced = how_to_call(parts)
        if not typed:
            raise InputError(misplaced)

    numbers: dict[str, float] = {}
    unreadable = {}
    for letter, part in parts.items():
        if not is_blank(typed.get(letter)):
            answer = typed[letter]
            try:
                if isinstance(answer, str) and isinstance(part, Choice):
                    numbers[letter] = option_number(answer, wordings(letter), letter)
                else:
                    numbers[letter] = as_number(answer, letter)
            except InputError as refusal:
                unreadable[letter] = str(refusal)
    return Reading(numbers, unreadable, misplaced)


def how_to_call(parts: Mapping[str, Part]) -> str:
    """What to say of a check whose arguments do not match the parts."""
    return plural(
        "This exercise takes {count} answer. "
        "Write check({blanks}) with yours in place of the dots, and 0.5 for 0,5.",
        "This exercise takes {count} answers. "
        "Write check({blanks}) with yours in place of the dots, and 0.5 for 0,5.",
        len(parts),
        blanks=blanks(parts),
    )


def blanks(parts: Mapping[str, Part]) -> str:
    """The arguments of a check that is still to be filled in, such as `a=..., b=...`."""
    return ", ".join(f"{letter}=..." for letter in parts)


def is_blank(answer: Any) -> bool:
    """Whether a part is not answered yet."""
    if isinstance(answer, str):
        return not answer.strip()
    return answer is None or answer is ...


def as_number(answer: Any, letter: str) -> float:
    """The number that an answer stands for."""
    if isinstance(answer, str) and "%" in answer:
        raise InputError(
            tr(
                "The answer to ({letter}) must be a fraction, with no % sign and no quotes: 0.25 "
                "for 25%.",
                letter=letter,
            )
        )
    if isinstance(answer, tuple):
        raise InputError(
            tr(
                "The answer to ({letter}) must be one number. Write decimals with a point: 0.5 "
                "for 0,5.",
                letter=letter,
            )
        )
    if isinstance(answer, int | float) and LARGEST_ANSWER <= abs(answer) < math.inf:
        raise InputError(
            tr("The answer to ({letter}) is far too large. Check the powers.", letter=letter)
        )
    return rounded(checks.number(answer, tr("The answer to ({letter})", letter=letter)))


def rounded(number: Any) -> float:
    """A number as it is judged and recorded."""
    return float(f"{number:.{DIGITS}g}")


def option_number(answer: str, wordings: list[list[str]], letter: str) -> int:
    """The option that a text names: by its number, by all its words, or else by a few of them.

    Any language will do, so a sheet keeps its marks when it is run again in another.
    """
    words = unaccented(answer)
    lists = [dict(enumerate(map(unaccented, options), start=1)) for options in wordings]
    for options in lists:
        matches = [number for number, option in options.items() if words in (option, str(number))]
        if len(matches) == 1:
            return matches[0]
    for options in lists:
        matches = [number for number, option in options.items() if words in option]
        if len(matches) == 1:
            return matches[0]
    raise InputError(
        tr(
            "The answer to ({letter}) must be the number of one option, from 1 to {count}.",
            letter=letter,
            count=len(lists[0]),
        )
    )


def unaccented(words: str) -> str:
    """What all the ways of typing some words share.

    >>> unaccented("L\u2019État  du Cœur")
    "l'etat du coeur"
    """
    apart = unicodedata.normalize("NFD", normalised(words).replace("œ", "oe"))
    return "".join(character for character in apart if not unicodedata.combining(character))
