"""What is known of each unit's life: an exact age, a lower limit, or an interval."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.text import figure, plural


@dataclass(frozen=True, init=False, repr=False, eq=False)
class LifeData:
    """Lives, some of which may not be over yet.

    Parameters
    ----------
    times
        The age of each unit when it failed or was last seen, in any one unit of time.
    failed
        1 or True for a failure at that age, and 0 or False for a suspension: a unit last seen
        working. By default every unit failed.
    counts
        The number of units in each row. By default, one.
    entry
        The age at which the record of a unit began, if it was not new then.

    Attributes
    ----------
    lower, upper
        For each row, the interval that holds the end of the life. They are equal for an exact
        failure, and `upper` is infinite for a suspension.
    counts, entry
        As given, with one value a row.

    Examples
    --------
    >>> LifeData([120, 340, 500], failed=[1, 1, 0], counts=[1, 1, 8])
    LifeData: 10 units, 2 failures, 8 suspensions; ages 120 to 500
    """

    lower: Array
    upper: Array
    counts: Array
    entry: Array

    def __init__(
        self,
        times: ArrayLike,
        failed: ArrayLike | None = None,
        counts: ArrayLike | None = None,
        entry: ArrayLike | None = None,
    ) -> None:
        """Turn each age and its flag into an interval."""
        lower = checks.amounts(times, "times")
        upper = lower
        if failed is not None:
            fix = tr("Write 1 (or True) for a failure, and 0 (or False) for a suspension.")
            flags = checks.column(failed, "failed", len(lower), fix)
            checks.refuse_rows((flags != 0) & (flags != 1), flags, "failed", fix)
            upper = np.where(flags == 1, lower, np.inf)
        self._check_and_keep(lower, upper, counts, entry)

    @classmethod
    def from_intervals(
        cls,
        lower: ArrayLike,
        upper: ArrayLike,
        counts: ArrayLike | None = None,
        entry: ArrayLike | None = None,
    ) -> "LifeData":
        """Failures found at inspections: each came after `lower`, and no later than `upper`.

        Parameters
        ----------
        lower
            The age at which each unit was last seen working: 0 if it had already failed at the
            first look.
        upper
            The age at which it was found failed: the same as `lower` for an exact time, and inf
            for a suspension.
        counts, entry
            As for `LifeData`.

        >>> LifeData.from_intervals([0, 500, 1000], [500, 1000, np.inf], counts=[2, 5, 13])
        LifeData: 20 units, 7 failures (7 between inspections), 13 suspensions; ages 0 to 1000
        """
        start = checks.amounts(lower, "lower")
        end = checks.column(
            upper, "upper", len(start), tr("Give an age, or np.inf for a suspension.")
        )
        fix = tr("It cannot be below lower: swap or mend them.")
        checks.refuse_rows(end < start, end, "upper", fix)
        data = object.__new__(cls)  # __init__ takes ages, not intervals
        data._check_and_keep(start, end, counts, entry)
        return data

    def _check_and_keep(self, lower: Array, upper: Array, counts: Any, entry: Any) -> None:
        """Check the two optional columns, then keep all four, read-only."""
        rows = len(lower)
        units = np.ones(rows) if counts is None else checks.counts(counts, "counts", rows)
        if not units.any():
            raise InputError(tr("counts are all 0. Give at least one unit."))
        start = np.zeros(rows)
        if entry is not None:
            start = checks.amounts(entry, "entry", rows)
            failed_on_entry = (start > 0) & (start == upper)
            fix = tr("A unit enters the record before it fails or is suspended: give both as ages.")
            checks.refuse_rows((start > lower) | failed_on_entry, start, "entry", fix)
        for column in (lower, upper, units, start):
            column.flags.writeable = False
        self._keep(lower, upper, units, start)

    def _keep(self, lower: Array, upper: Array, counts: Array, entry: Array) -> None:
        """Set the fields. A frozen dataclass can do so only by way of `object`."""
        object.__setattr__(self, "lower", lower)
        object.__setattr__(self, "upper", upper)
        object.__setattr__(self, "counts", counts)
        object.__setattr__(self, "entry", entry)

    def with_columns(
        self,
        *,
        lower: ArrayLike | None = None,
        upper: ArrayLike | None = None,
        counts: ArrayLike | None = None,
        entry: ArrayLike | None = None,
    ) -> "LifeData":
        """A copy with some columns replaced, for methods that try many variations of the data.

        For speed, a numpy array of the right length is taken on trust, and no column is compared
        with another. For data of your own, make a new `LifeData`.

        Parameters
        ----------
        lower, upper, entry
            New ages, one for each row.
        counts
            New weights, one for each row, which need not be whole.

        >>> LifeData([120, 340]).with_columns(counts=[3, 1]).units
        4
        """
        return unchecked(
            replaced(self.lower, lower, "lower"),
            replaced(self.upper, upper, "upper"),
            replaced(self.counts, counts, "counts"),
            replaced(self.entry, entry, "entry"),
        )

    def _rows(self, rows: Any) -> "LifeData":
        """Only these rows, given by their places or marked True."""
        return unchecked(self.lower[rows], self.upper[rows], self.counts[rows], self.entry[rows])

    def _informative(self) -> "LifeData":
        """Without the rows that say nothing: no unit, or a suspension as soon as it entered."""
        never_watched = (self.lower == self.entry) & (self.upper == np.inf)
        idle = (self.counts == 0) | never_watched
        return self._rows(~idle) if idle.any() else self

    def grouped(self) -> "LifeData":
        """Sorted, with equal rows merged: the same for any order or grouping of the same units.

        >>> LifeData([340, 120, 340]).grouped().counts.tolist()
        [1.0, 2.0]
        """
        ordered = self._rows(np.lexsort((self.entry, self.upper, self.lower)))
        ages = np.array([ordered.lower, ordered.upper, ordered.entry])
        differs_from_previous = (ages[:, 1:] != ages[:, :-1]).any(axis=0)
        group_starts = np.flatnonzero(np.concatenate([[True], differs_from_previous]))
        totals = np.add.reduceat(ordered.counts, group_starts)
        merged = ordered._rows(group_starts).with_columns(counts=totals)
        return merged._rows(totals > 0)

    @property
    def failed(self) -> NDArray[np.bool_]:
        """For each row, whether it is a failure."""
        return self.upper < np.inf

    @property
    def inspected(self) -> NDArray[np.bool_]:
        """For each row, whether it is a failure whose age is known only as an interval."""
        return self.failed & (self.lower < self.upper)

    @property
    def units(self) -> int:
        """The number of units."""
        return round(self.counts.sum())

    @property
    def failures(self) -> int:
        """The number of units that failed."""
        return round(float(self.counts @ self.failed))

    @property
    def suspensions(self) -> int:
        """The number of units last seen working."""
        return self.units - self.failures

    @property
    def first_failure(self) -> float:
        """The earliest age by which a unit is known to have failed; inf if none has."""
        return float(self.upper[self.counts > 0].min())

    def census(self) -> str:
        """How many units there are of each kind, in words.

        >>> LifeData([120, 340, 500], failed=[1, 1, 0]).census()
        '3 units, 2 failures, 1 suspension'
        """
        inspected = self.counts @ self.inspected
        late = self.counts @ (self.entry > 0)
        items = [plural("{count} unit", "{count} units", self.units)]
        if inspected:
            items.append(
                plural(
                    "{count} failure ({inspected:.0f} between inspections)",
                    "{count} failures ({inspected:.0f} between inspections)",
                    self.failures,
                    inspected=inspected,
                )
            )
        else:
            items.append(plural("{count} failure", "{count} failures", self.failures))
        items.append(plural("{count} suspension", "{count} suspensions", self.suspensions))
        if late:
            items.append(
                plural("{count} not new at entry", "{count} not new at entry", float(late))
            )
        return ", ".join(items)

    def __repr__(self) -> str:
        youngest = figure(self.lower.min())
        oldest = figure(np.where(self.failed, self.upper, self.lower).max())
        return tr(
            "LifeData: {census}; ages {youngest} to {oldest}",
            census=self.census(),
            youngest=youngest,
            oldest=oldest,
        )


def unchecked(lower: Array, upper: Array, counts: Array, entry: Array) -> LifeData:
    """Life data from columns that are known to be sound."""
    data = object.__new__(LifeData)
    data._keep(lower, upper, counts, entry)
    return data


def replaced(old: Array, new: Any, name: str) -> Array:
    """The new column if one is given, or else the old one."""
    if new is None:
        return old
    if isinstance(new, np.ndarray) and new.shape == old.shape:
        return new
    column = checks.column(new, name, len(old))
    checks.refuse_rows(column < 0, column, name, tr("It cannot be negative: correct that row."))
    if name != "upper":
        checks.refuse_rows(column == np.inf, column, name, tr("Only upper can be infinite."))
    return column


def as_life_data(data: Any) -> LifeData:
    """Accept life data, or a plain list of failure times."""
    if isinstance(data, LifeData):
        return data
    is_law_or_fit = hasattr(data, "hazard") or hasattr(data, "law")
    if is_law_or_fit:
        raise InputError(
            tr(
                "This needs failure times or ck.LifeData, not a {kind}.",
                kind=type(data).__name__,
            )
        )
    return LifeData(data)


def require_exact_ages(data: LifeData, method: str, instead: str = "") -> None:
    """Refuse failures between inspections, for a method that has to put the failures in order.

    `method` is its name, and `instead` is a sentence that says what to use in its place.
    """
    intervals = data.inspected & (data.counts > 0)
    if intervals.any():
        row = intervals.argmax() + 1
        instead = instead or tr('ck.fit(data, ck.Weibull, method="mle") takes intervals.')
        raise InputError(
            tr(
                "{method} needs the exact age of each failure, but row {row} is an interval. "
                "{instead}",
                method=method,
                row=row,
                instead=instead,
            )
        )
