"""A user's margin g and its variables, seen from the space of standard normal variables."""

import inspect
import numbers
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import list_separator, tr
from coursekit.life.law import Law, as_law
from coursekit.text import figure

Margin = Callable[..., Any]

EXAMPLE = '(lambda R, S: R - S, {"R": steel, "S": load})'
TRIAL_POINTS = 3  # worked out one by one, to check a g that seems to take whole arrays
SAME_MARGIN = 1e-9  # numpy may round an array otherwise than one number, but by far less


class LimitState:
    """A margin g, which takes independent variables by name. g <= 0 is failure.

    Attributes
    ----------
    g
        The user's function.
    laws
        The random variables, by name. Their order is that of the coordinates of a point u.
    constants
        The variables that were given as plain numbers.
    last_error
        The last error of arithmetic that g raised, for a refusal to quote.
    """

    def __init__(self, g: Margin, variables: Mapping[str, Any], *, discrete: bool = False) -> None:
        """Check g against its variables. `discrete` says whether discrete laws are allowed."""
        require_matching_names(g, variables)
        self.g = g
        self.last_error: Exception | None = None
        self.constants: dict[str, float] = {}
        self.laws: dict[str, Law] = {}
        for name, variable in variables.items():
            if isinstance(variable, numbers.Real):
                self.constants[name] = checks.number(variable, name)
            else:
                self.laws[name] = as_law(variable, name, discrete=discrete)
        if not self.laws:
            raise InputError(
                tr(
                    "At least one variable must be a distribution, as in {example}.",
                    example=EXAMPLE,
                )
            )

    def values(self, u: Array) -> dict[str, Array]:
        """The variables in their own units, x = F^-1(Phi(u)), for points u given one a row."""
        with np.errstate(all="ignore"):
            return {
                name: law._from_normal(u[:, column])
                for column, (name, law) in enumerate(self.laws.items())
            }

    def point_at(self, u: Array) -> dict[str, float]:
        """The variables in their own units, for one point u."""
        values = self.values(u.reshape(1, -1))
        return {name: float(column[0]) for name, column in values.items()}

    def margins(self, u: Array) -> Array:
        """g at a few points u, given one a row."""
        return self.one_by_one(self.values(u))

    def one_by_one(self, values: Mapping[str, Array]) -> Array:
        """g at each point. Where it cannot be computed, as for the root of -1, it is NaN."""
        margins = []
        with np.errstate(all="ignore"):
            for row in zip(*values.values(), strict=True):
                point = dict(zip(values, row, strict=True))
                margins.append(self.margin_at(point))
        return np.array(margins, dtype=float)

    def margin_at(self, point: Mapping[str, float]) -> float:
        """g at one point, given in the variables' own units."""
        try:
            margin = self.g(**point, **self.constants)
        except (ArithmeticError, ValueError) as error:
            self.last_error = error
            return np.nan
        if not isinstance(margin, float):
            require_one_number(margin)
        return margin

    def together(self, values: Mapping[str, Array]) -> Array:
        """g at many points: in one call if g works on arrays, else point by point."""
        expected = self.one_by_one({name: column[:TRIAL_POINTS] for name, column in values.items()})
        copies = {name: column.copy() for name, column in values.items()}  # g may change them
        count = len(next(iter(values.values())))
        try:
            with np.errstate(all="ignore"):
                margins = self.g(**copies, **self.constants)
            # np.max([a, b]) runs on arrays too, but mixes the points up.
            if np.shape(margins) == (count,) and starts_with(margins, expected):
                return np.asarray(margins, dtype=float)
        except (TypeError, ValueError):  # written with `if`, `max` or the math module
            pass
        return self.one_by_one(values)

    def require_defined(self, margins: Array, values: Mapping[str, Array]) -> None:
        """Refuse if g could not be computed at one of these points, and name the first."""
        undefined = np.isnan(margins)
        if undefined.any():
            first = np.argmax(undefined)
            raise self.undefined_at({name: column[first] for name, column in values.items()})

    def undefined_at(self, point: Mapping[str, float]) -> InputError:
        """The refusal for a point at which g cannot be computed."""
        where = coordinates(point)
        if self.last_error is None:
            return InputError(
                tr(
                    "g cannot be computed at {where}. Mend g, or choose distributions that cannot "
                    "give that point: a lognormal variable is never negative.",
                    where=where,
                )
            )
        return InputError(
            tr(
                "g cannot be computed at {where} ({last_error}). Mend g, or choose distributions "
                "that cannot give that point: a lognormal variable is never negative.",
                where=where,
                last_error=self.last_error,
            )
        )


def require_matching_names(g: Margin, variables: Mapping[str, Any]) -> None:
    """Refuse unless g is a function that can be called with exactly these variables."""
    if not callable(g) or not isinstance(variables, Mapping):
        raise InputError(
            tr(
                "Give a function, then the distribution of each of its variables, as in {example}.",
                example=EXAMPLE,
            )
        )
    try:
        inspect.signature(g).bind(**variables)
    except (TypeError, ValueError) as mismatch:
        raise InputError(
            tr(
                "The variables must have the names of g's arguments ({mismatch}), as in {example}.",
                mismatch=mismatch,
                example=EXAMPLE,
            )
        ) from None


def require_one_number(margin: Any) -> None:
    """Refuse what g returned, unless it is one integer or one float."""
    is_numeric = np.ndim(margin) == 0 and np.asarray(margin).dtype.kind in "iuf"
    if not is_numeric:
        raise InputError(
            tr(
                "g must return one number, the margin, but it is {margin}. Return R - S, for "
                "example, not a comparison such as R < S.",
                margin=checks.described(margin),
            )
        )


def starts_with(margins: Array, expected: Array) -> bool:
    """Whether the first margins are those that were worked out one by one."""
    return np.allclose(margins[:TRIAL_POINTS], expected, rtol=SAME_MARGIN, atol=0, equal_nan=True)


def coordinates(point: Mapping[str, float]) -> str:
    """A point as it is printed: "R = 338.2, S = 338.2"."""
    return list_separator().join(f"{name} = {figure(value)}" for name, value in point.items())
