"""Checks at the door: each returns clean numbers, or refuses with the cause and the fix.

In each check, `name` is what the refusal calls the argument, and `fix` is a whole sentence that
says what to do. A name is that of a Python argument, or a phrase that the caller has translated:
the French of a refusal suits either gender. Rows count from 1, as they do in a spreadsheet.
"""

import math
import numbers as abstract
import reprlib
from collections.abc import Iterator, Mapping, Sequence, ValuesView
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from coursekit.errors import InputError
from coursekit.language import localised, tr
from coursekit.text import plural

Array = NDArray[Any]
Seed = int | np.random.Generator | None

REAL = float | abstract.Real | Decimal  # float comes first, since it is the quickest to test
NUMBER_KINDS = "biuf"  # numpy's letters for booleans, signed and unsigned integers, and floats
TIME_KINDS = "mM"  # and for durations and dates
GREATEST_TIDY = 1e9  # a larger whole number reads better with an exponent


def described(value: object) -> str:
    """A short account of a wrong argument."""
    if isinstance(value, str):
        return tr("the text {value}", value=reprlib.repr(str(value)))
    if isinstance(value, type):
        return tr("the class {kind}", kind=value.__name__)
    if value is None or isinstance(value, abstract.Number):
        return str(value)
    return tr("of type {kind}", kind=type(value).__name__)


def number(value: Any, name: str) -> float:
    """One finite number."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if isinstance(value, bool) or not isinstance(value, REAL):
        if isinstance(value, str):
            raise InputError(
                tr(
                    "{name} must be one number, but it is {value}. Write it with a decimal point "
                    "and no quotes.",
                    name=name,
                    value=described(value),
                )
            )
        raise InputError(
            tr("{name} must be one number, but it is {value}.", name=name, value=described(value))
        )
    if not math.isfinite(value):
        raise InputError(
            tr("{name} must be a finite number, but it is {value}.", name=name, value=value)
        )
    return float(value)


def positive(value: Any, name: str) -> float:
    """One finite number above 0."""
    checked = number(value, name)
    if checked <= 0:
        raise InputError(
            tr("{name} must be above 0, but it is {value:g}.", name=name, value=checked)
        )
    return checked


def duration(value: Any, name: str) -> float:
    """One finite number, 0 or more."""
    checked = number(value, name)
    if checked < 0:
        raise InputError(
            tr("{name} cannot be negative, but it is {value:g}.", name=name, value=checked)
        )
    return checked


def whole(value: Any, name: str, least: int = 1, most: float = math.inf) -> int:
    """One whole number from `least` to `most`, which may be written 1e6."""
    checked = number(value, name)
    if checked < least or not checked.is_integer():
        raise InputError(
            tr(
                "{name} must be a whole number, {least} or more, but it is {value:g}.",
                name=name,
                least=least,
                value=checked,
            )
        )
    if checked > most:
        raise InputError(
            tr(
                "{name} is {value:g}, which is too many. Give {most:g} at most.",
                name=name,
                value=checked,
                most=most,
            )
        )
    return int(checked)


def level(value: Any, name: str = "level") -> float:
    """A confidence level: above 0 and below 1."""
    checked = number(value, name)
    if not 0 < checked < 1:
        raise InputError(
            tr(
                "{name} must lie between 0 and 1, not {value:g}. Write 95% as 0.95.",
                name=name,
                value=checked,
            )
        )
    return checked


def chance(value: Any, name: str) -> float:
    """One number from 0 to 1."""
    checked = number(value, name)
    if not 0 <= checked <= 1:
        raise InputError(
            tr(
                "{name} is {value:g}. A probability lies between 0 and 1: write 90% as 0.9.",
                name=name,
                value=checked,
            )
        )
    return checked


def flag(value: Any, name: str, hint: str = "") -> bool:
    """True or False, and not text such as "no", which Python counts as true.

    `hint` is a sentence to follow the refusal.
    """
    if not isinstance(value, bool | np.bool_):
        refusal = tr(
            "{name} must be True or False, but it is {value}.", name=name, value=described(value)
        )
        if hint:
            raise InputError(f"{refusal} {hint.strip()}")
        raise InputError(refusal)
    return bool(value)


def single(value: Any, name: str) -> Any:
    """One name or label, and not the column that it stands for."""
    if getattr(value, "ndim", 0):
        raise InputError(
            tr(
                "{name} must be one name, in quotes, but it is {value}.",
                name=name,
                value=described(value),
            )
        )
    return value


def choice(value: Any, name: str, options: Sequence[str]) -> str:
    """One of a few words."""
    if not isinstance(value, str) or value not in options:
        listed = ", ".join(f'"{option}"' for option in options)
        raise InputError(
            tr(
                "{name} must be one of {listed}, but it is {value}.",
                name=name,
                listed=listed,
                value=described(value),
            )
        )
    return value


def function(value: Any, name: str) -> None:
    """Something to call, and not a class."""
    if not callable(value) or isinstance(value, type):
        raise InputError(
            tr("{name} must be a function, but it is {value}.", name=name, value=described(value))
        )


def result(value: Any, kind: Any, maker: str) -> None:
    """Refuse all but a value of this `kind`, which the call `maker` returns."""
    if not isinstance(value, kind):
        raise InputError(
            tr(
                "This needs the result of {maker}, but it is {value}.",
                maker=maker,
                value=described(value),
            )
        )


def table(value: Any, columns: Sequence[str], maker: str) -> None:
    """Refuse all but a table with these `columns` and a row or more, as `maker` returns."""
    has_columns = set(columns).issubset(getattr(value, "columns", ()))
    if not has_columns or len(value) == 0:
        raise InputError(
            tr("This needs the table that {maker} returns, with all its columns.", maker=maker)
        )


def generator(seed: Any) -> np.random.Generator:
    """The source of random numbers for a `seed=` argument."""
    try:
        return np.random.default_rng(seed)
    except (TypeError, ValueError):
        raise InputError(
            tr("seed must be a whole number, 0 or more, not {seed!r}.", seed=seed)
        ) from None


def refuse_rows(bad: Any, values: Any, name: str, fix: str) -> None:
    """Refuse if any of `values` is marked True in `bad`, and name the first."""
    if not bad.any():
        return
    places = np.flatnonzero(bad)
    value = np.ravel(values)[places[0]]
    row = int(places[0]) + 1 if np.ndim(values) else None
    others = len(places) - 1
    if isinstance(value, float | np.floating) and math.isnan(value):
        fault = missing_value(name, row, others)
    else:
        fault = wrong_value(name, value, row, others)
    raise InputError(f"{fault} {fix}")


def missing_value(name: str, row: int | None, others: int) -> str:
    """The sentence that says where a gap is."""
    if row is None:
        return tr("{name} is missing.", name=name)
    if others:
        return plural(
            "{name} is missing in row {row} (and {count} more like it).",
            "{name} is missing in row {row} (and {count} more like it).",
            others,
            name=name,
            row=row,
        )
    return tr("{name} is missing in row {row}.", name=name, row=row)


def wrong_value(name: str, value: object, row: int | None, others: int) -> str:
    """The sentence that says what a wrong value is, and where."""
    shown = localised(f"{value:g}") if isinstance(value, float) else described(value)
    if row is None:
        return tr("{name} is {shown}.", name=name, shown=shown)
    if others:
        return plural(
            "{name} is {shown} in row {row} (and {count} more like it).",
            "{name} is {shown} in row {row} (and {count} more like it).",
            others,
            name=name,
            shown=shown,
            row=row,
        )
    return tr("{name} is {shown} in row {row}.", name=name, shown=shown, row=row)


def numbers(values: Any, name: str, fix: str = "") -> Array:
    """A new array of floats, of any shape, with no gap. Infinities pass."""
    if isinstance(values, Iterator | ValuesView):
        values = list(values)
    if isinstance(values, Mapping | set):
        raise InputError(
            tr(
                "{name} must be a list of numbers, but it is {value}.",
                name=name,
                value=described(values),
            )
        )
    if np.ma.isMaskedArray(values):
        values = np.ma.filled(values.astype(float), np.nan)
    try:
        array = np.asarray(values)
    except ValueError:
        raise InputError(
            tr("{name} holds lists of different lengths. Give one flat list.", name=name)
        ) from None
    if array.dtype.kind in TIME_KINDS:
        raise InputError(
            tr(
                "{name} holds dates or durations. Give plain numbers in one unit, for example "
                "(end - start).dt.total_seconds() / 3600 for hours.",
                name=name,
            )
        )
    if array.dtype.kind not in NUMBER_KINDS:
        array = numbers_among_objects(values, name, fix)
    array = array.astype(float)
    refuse_rows(
        np.isnan(array), array, name, fix or tr("Fill the gap, or leave it out on purpose.")
    )
    return array


def numbers_among_objects(values: Any, name: str, fix: str) -> Array:
    """Look at mixed values one by one: a gap becomes NaN, and what is no number is refused."""
    objects = np.asarray(values, dtype=object)
    gaps = np.array([is_gap(value) for value in objects.flat])
    objects = np.where(gaps.reshape(objects.shape), np.nan, objects)
    bad = np.array([not isinstance(value, REAL | np.bool_) for value in objects.flat])
    advice = fix or tr("Give a number, with a decimal point and no quotes or unit.")
    refuse_rows(bad, objects, name, advice)
    return objects


def is_gap(value: object) -> bool:
    """Whether this is None or pandas.NA. That is known by name, since pandas is slow to import."""
    return value is None or type(value).__name__ == "NAType"


def times(values: Any, name: str = "t") -> Array:
    """Times since a start, in any shape."""
    array = numbers(values, name)
    refuse_rows((array < 0) | np.isinf(array), array, name, tr("Give a finite time, 0 or more."))
    return array


def probabilities(values: Any, name: str) -> Array:
    """Numbers from 0 to 1."""
    array = numbers(values, name)
    fix = tr("A probability lies between 0 and 1: write 90% as 0.9.")
    refuse_rows((array < 0) | (array > 1), array, name, fix)
    return array


def column(values: Any, name: str, rows: int | None = None, fix: str = "") -> Array:
    """One list of numbers, not empty, and `rows` long if that is given."""
    if hasattr(values, "columns"):
        listed = ", ".join(repr(label) for label in values.columns)
        raise InputError(
            tr(
                "{name} is a whole table. Pick one column, table[NAME], of: {listed}.",
                name=name,
                listed=listed,
            )
        )
    array = numbers(values, name, fix)
    if array.ndim != 1:
        raise InputError(
            tr("{name} must be one flat list of numbers, such as [120, 340, 560].", name=name)
        )
    if not len(array):
        raise InputError(tr("{name} is empty. Give at least one number.", name=name))
    if rows is not None and len(array) != rows:
        raise InputError(
            tr(
                "{name} has {count} values where {rows} are needed, one a row.",
                name=name,
                count=len(array),
                rows=rows,
            )
        )
    return array


def amounts(values: Any, name: str, rows: int | None = None) -> Array:
    """A column of ages, durations or costs: finite and not negative."""
    array = column(values, name, rows)
    fix = tr("It must be a finite number, 0 or more: correct that row.")
    refuse_rows((array < 0) | (array == np.inf), array, name, fix)
    return array


def counts(values: Any, name: str, rows: int | None = None) -> Array:
    """A column of whole numbers, 0 or more."""
    array = amounts(values, name, rows)
    refuse_rows(array != np.floor(array), array, name, tr("Give a whole number of units."))
    return array


def plain(values: Any) -> Any:
    """A Python float for one value, so that it prints as one; an array otherwise."""
    return float(values) if np.ndim(values) == 0 else values


def tidy(values: Any) -> Any:
    """A column as whole numbers if it holds nothing else, so that a table shows 50 and not 50.0."""
    is_whole = (values % 1 == 0) & (abs(values) < GREATEST_TIDY)
    if is_whole.all():
        return values.astype(np.int64)
    return values
