"""Checks of what is given to the functions that build block diagrams and fault trees."""

from collections.abc import Iterator, Sequence, ValuesView
from typing import Any

from coursekit import checks
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.life.law import Law, as_law
from coursekit.systems.model import Model


def gathered(inputs: Sequence[Any], kind: type, example: str) -> tuple[Any, ...]:
    """The inputs of a call, whether they were given one by one or as a single list.

    Parameters
    ----------
    inputs, kind, example
        As for `checked_inputs`.
    """
    if len(inputs) == 1 and isinstance(inputs[0], list | tuple | Iterator | ValuesView):
        inputs = list(inputs[0])
    return checked_inputs(inputs, kind, example)


def checked_inputs(inputs: Sequence[Any], kind: type, example: str) -> tuple[Any, ...]:
    """One input or more, all of the right family.

    Parameters
    ----------
    inputs
        What the user gave.
    kind
        The class of every input: `System` or `Tree`.
    example
        The code that makes a good input, for the refusal.
    """
    if not inputs:
        raise InputError(tr("Give at least one input, such as {example}.", example=tr(example)))
    for place, part in enumerate(inputs, start=1):
        if isinstance(part, kind):
            continue
        given = checks.described(part)
        if isinstance(part, Model):
            raise InputError(
                tr(
                    "Input {place} is {given}. Each must be made like {example}, or be a "
                    "combination of those. Blocks and events do not mix.",
                    place=place,
                    given=given,
                    example=tr(example),
                )
            )
        raise InputError(
            tr(
                "Input {place} is {given}. Each must be made like {example}, or be a combination "
                "of those.",
                place=place,
                given=given,
                example=tr(example),
            )
        )
    return tuple(inputs)


def check_vote(k: int, inputs: Sequence[Any]) -> None:
    """Refuse a vote that needs more inputs than it has.

    Parameters
    ----------
    k
        How many are needed.
    inputs
        Those that there are.
    """
    count = len(inputs)
    if k > count:
        raise InputError(
            tr("k is {k}, but there are only {count} inputs. Lower k.", k=k, count=count)
        )


def chance_or_law(value: Any, name: str) -> float | Law:
    """A fixed probability, or whatever can stand for a distribution.

    Parameters
    ----------
    value
        What the user gave. Text is taken for a mistyped number.
    name
        What to call it in a refusal.
    """
    if isinstance(value, checks.REAL | str):
        return checks.chance(value, name)
    return as_law(value, name)
