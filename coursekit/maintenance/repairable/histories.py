"""The records of repaired systems: the age at each failure, and the age at which each one ends."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.text import figure, listed, plural

ONLY_SYSTEM = 1  # the name of a system that was given none
WHOLE_NUMBER_KINDS = "iu"  # numpy's letters for integers, which cannot be missing


@dataclass(frozen=True, init=False, repr=False, eq=False)
class Histories:
    """The failures of one repaired system, or of a fleet. Each is watched from age 0.

    Parameters
    ----------
    ages
        The running time since the system was new, and not since its last failure, in any one
        unit. The rows may come in any order. Two equal rows are two failures.
    system
        The name or number of the system in each row. By default there is only one.
    failed
        1 or True for a failure, and 0 or False for the age at which that system's record ends.
        A system with no such row ends at its last failure. By default every row is a failure.

    Attributes
    ----------
    systems, ends
        The name of each system, in the order first met, and the age at which its record ends.
    ages, owners
        The age at each failure, system by system, and the place of its system in `systems`.

    Examples
    --------
    >>> fleet = Histories([30, 70, 100, 120], system=["A", "A", "A", "B"], failed=[1, 1, 0, 0])
    >>> fleet
    Histories: 2 systems, 2 failures; watched up to age 120
    >>> uptimes, running = fleet["A"].as_uptimes()
    >>> uptimes.tolist(), running
    ([30.0, 40.0], 30.0)
    """

    systems: tuple[Any, ...]
    ends: Array
    ages: Array
    owners: Array

    def __init__(
        self, ages: ArrayLike, system: ArrayLike | None = None, failed: ArrayLike | None = None
    ) -> None:
        """Check the three columns, then sort the failures by system and by age."""
        row_ages = checks.amounts(ages, "ages")
        names, row_owners = numbered(system, len(row_ages))
        is_failure = failure_flags(failed, len(row_ages))
        if failed is None:
            refuse_flags_as_names(names, row_owners, row_ages)

        ends = np.zeros(len(names))
        np.maximum.at(ends, row_owners, row_ages)
        require_one_last_end(names, ends, row_owners[~is_failure], row_ages[~is_failure])

        failure_ages, owners = by_system_then_age(row_ages[is_failure], row_owners[is_failure])
        columns = {"ends": ends, "ages": failure_ages, "owners": owners}
        # A frozen dataclass can only be filled in through object.__setattr__.
        object.__setattr__(self, "systems", names)
        for name, column in columns.items():
            column.flags.writeable = False
            object.__setattr__(self, name, column)

    @property
    def failures(self) -> int:
        """The number of failures of all the systems together."""
        return len(self.ages)

    @property
    def counts(self) -> Array:
        """The number of failures of each system."""
        return np.bincount(self.owners, minlength=len(self.systems))

    @property
    def last_failures(self) -> Array:
        """The age of each system at its last failure, or 0 if it has had none."""
        ages = np.zeros(len(self.systems))
        np.maximum.at(ages, self.owners, self.ages)
        return ages

    @property
    def uptimes(self) -> Array:
        """For each of `ages`, the time since the same system's failure before, or since new."""
        is_first = np.diff(self.owners, prepend=-1) > 0
        return np.where(is_first, self.ages, np.diff(self.ages, prepend=0))

    def as_uptimes(self) -> tuple[Array, float]:
        """The uptimes of a single system, and the time run since: what `ck.trend` works from."""
        if len(self.systems) > 1:
            raise InputError(
                tr(
                    "This takes one system at a time. Pick one, as in fleet[{name!r}]. For a "
                    "trend in the whole fleet, see ck.power_law(fleet).",
                    name=self.systems[0],
                )
            )
        if not self.failures:
            raise InputError(
                tr("System {name!r} has no failure, and so no uptimes.", name=self.systems[0])
            )
        return self.uptimes, float(self.ends[0] - self.ages[-1])

    def __getitem__(self, system: Any) -> "Histories":
        """The history of one system, by its name."""
        if checks.single(system, tr("The system")) not in self.systems:
            raise InputError(
                tr(
                    "There is no system {system!r}. They are: {systems}.",
                    system=system,
                    systems=listed(self.systems),
                )
            )
        place = self.systems.index(system)
        ages = self.ages[self.owners == place]
        rows = np.append(ages, self.ends[place])
        failed = np.append(np.ones(len(ages)), 0)
        return Histories(rows, [self.systems[place]] * len(rows), failed)

    __iter__ = None  # or Python would loop by asking for systems 0, 1, 2: loop over `systems`

    def census(self) -> str:
        """How many systems and failures there are, in words.

        >>> Histories([30, 70]).census()
        '1 system, 2 failures'
        """
        systems = plural("{count} system", "{count} systems", len(self.systems))
        failures = plural("{count} failure", "{count} failures", self.failures)
        return f"{systems}, {failures}"

    def __repr__(self) -> str:
        return tr(
            "Histories: {census}; watched up to age {age}",
            census=self.census(),
            age=figure(self.ends.max()),
        )


def numbered(system: Any, rows: int) -> tuple[tuple[Any, ...], Array]:
    """The different names, and for each row the place of its name among them."""
    if system is None:
        return (ONLY_SYSTEM,), np.zeros(rows, dtype=int)
    # In a plain list, numpy would turn a mixture of numbers and text into text.
    labels = np.asarray(system, dtype=None if hasattr(system, "dtype") else object)
    if labels.shape != (rows,):
        raise InputError(
            tr("system must be one flat list with a name for each of the {rows} ages.", rows=rows)
        )

    try:
        starts = starts_of_runs(labels)
        run_names = labels[starts].tolist()
        places = {name: place for place, name in enumerate(dict.fromkeys(run_names))}
    except (TypeError, ValueError):
        raise InputError(tr("system must hold one name or number in each row.")) from None
    run_owners = np.array([places[name] for name in run_names])
    owners = np.repeat(run_owners, np.diff(np.append(starts, rows)))
    if labels.dtype.kind not in WHOLE_NUMBER_KINDS:
        require_names(tuple(places), owners)
    return tuple(places), owners


def starts_of_runs(labels: Array) -> Array:
    """The rows at which the name changes. Only these need looking up, and they are usually few."""
    try:
        return np.flatnonzero(np.append(True, labels[1:] != labels[:-1]))
    except TypeError:  # pandas.NA cannot be compared
        return np.arange(len(labels))


def require_names(names: tuple[Any, ...], owners: Array) -> None:
    """Refuse a row whose system is left blank, and a name that a stray space splits in two."""
    trimmed: dict[str, str] = {}
    for place, name in enumerate(names):
        if checks.is_gap(name) or name != name or name == "":  # only NaN differs from itself
            row = np.argmax(owners == place) + 1
            raise InputError(
                tr("system is missing in row {row}. Name the system in every row.", row=row)
            )
        if isinstance(name, str):
            first_spelling = trimmed.setdefault(name.strip(), name)
            if first_spelling != name:
                raise InputError(
                    tr(
                        "The systems {first_spelling!r} and {name!r} differ only by spaces. "
                        'Remove them, as in table["system"].str.strip().',
                        first_spelling=first_spelling,
                        name=name,
                    )
                )


def refuse_flags_as_names(names: tuple[Any, ...], owners: Array, ages: Array) -> None:
    """Refuse `Histories(ages, failed)`, where the flags have taken the place of the names.

    Two systems may well be numbered 0 and 1, so numbers are refused only if they read as one
    record: a single 0, at the greatest age.
    """
    if len(names) != 2 or set(names) != {0, 1}:
        return
    ages_of_zero = ages[owners == names.index(0)]
    reads_as_one_record = len(ages_of_zero) == 1 and ages_of_zero[0] == ages.max()
    if isinstance(names[0], bool | np.bool_) or reads_as_one_record:
        raise InputError(
            tr(
                "system seems to say which rows are failures. Give that column by its name, as in "
                "ck.Histories(ages, failed=[1, 1, 0]). If these do name two systems, give failed= "
                "too."
            )
        )


def failure_flags(failed: Any, rows: int) -> Array:
    """For each row, True for a failure and False for the end of a record."""
    if failed is None:
        return np.ones(rows, dtype=bool)
    fix = tr(
        "Write 1 (or True) for a failure, and 0 (or False) for the end of a record, as in "
        'failed=table["event"] == "failure".'
    )
    flags = checks.column(failed, "failed", rows, fix)
    checks.refuse_rows((flags != 0) & (flags != 1), flags, "failed", fix)
    return flags == 1


def require_one_last_end(names: tuple[Any, ...], oldest: Array, owners: Array, ends: Array) -> None:
    """Refuse a system with two ends, or with a failure after its end.

    `oldest` is each system's greatest age. `owners` and `ends` are the rows that end a record.
    """
    ends_of_each = np.bincount(owners, minlength=len(names))
    if ends_of_each.max() > 1:
        place = int(ends_of_each.argmax())
        first, second = ends[owners == place][:2]
        raise InputError(
            tr(
                "System {name!r} has more than one end: at {first:g} and at {second:g}. Keep one "
                "row with failed=0 for each system, and name the systems with system=.",
                name=names[place],
                first=first,
                second=second,
            )
        )
    too_early = ends < oldest[owners]
    if too_early.any():
        row = too_early.argmax()
        place = owners[row]
        raise InputError(
            tr(
                "System {name!r} fails at {oldest:g}, after its end at {end:g}. Give both as "
                "ages since new, and not as times since the last failure.",
                name=names[place],
                oldest=oldest[place],
                end=ends[row],
            )
        )


def by_system_then_age(ages: Array, owners: Array) -> tuple[Array, Array]:
    """The two columns, sorted. Most records are in that order already, which is quick to see."""
    is_next_system = owners[1:] > owners[:-1]
    is_next_failure = (owners[1:] == owners[:-1]) & (ages[1:] >= ages[:-1])
    if (is_next_system | is_next_failure).all():
        return ages, owners
    order = np.lexsort((ages, owners))
    return ages[order], owners[order]


def as_histories(fleet: Any) -> Histories:
    """Accept histories, or a plain list of the ages at which one system failed."""
    if isinstance(fleet, Histories):
        return fleet
    if hasattr(fleet, "columns") or np.ndim(np.asarray(fleet, dtype=object)) == 0:
        raise InputError(
            tr(
                "This needs ck.Histories(ages, system, failed), but it is {fleet}.",
                fleet=checks.described(fleet),
            )
        )
    ages = checks.amounts(fleet, "ages")
    fix = tr(
        "That is less than the age before it. For times between failures, give "
        "np.cumsum(uptimes). For a fleet, or ages in any order, give ck.Histories(ages, system, "
        "failed)."
    )
    checks.refuse_rows(np.diff(ages, prepend=0) < 0, ages, "ages", fix)
    return Histories(ages)


def require_failures_after_zero(fleet: Histories) -> None:
    """Refuse a failure at age 0, where a power of the age is 0 or infinite."""
    at_zero = fleet.ages == 0
    if at_zero.any():
        name = fleet.systems[fleet.owners[at_zero.argmax()]]
        raise InputError(
            tr(
                "System {name!r} fails at age 0, which this model cannot describe. Give the time "
                "that it ran, or leave that row out.",
                name=name,
            )
        )
