"""`fit_modes`: it reads the failure mode of each unit, and fits a distribution to each mode."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from coursekit import checks, text
from coursekit.errors import InputError, NoFitError
from coursekit.language import tr
from coursekit.life.fitting.fitter import fit
from coursekit.life.laws import Normal, Weibull
from coursekit.life.lifedata import LifeData, require_exact_ages
from coursekit.life.testing.competing import Modes

# What a column of modes may hold for a unit that has not failed, beside a gap and 0.
NO_FAILURE = {
    *("", "-", "0", "ok", "none", "no failure", "not failed", "survived"),
    *("suspended", "suspension", "censored", "running", "still running", "working", "in service"),
    *("aucun", "aucune", "suspendu", "suspendue", "censuré", "censurée", "censure"),
    *("en service", "en marche"),
}
MOST_MODES = 50  # with more, the column holds free text, or is not that of the modes


def fit_modes(
    times: LifeData | ArrayLike, modes: Any, law: Any = Weibull, *, counts: ArrayLike | None = None
) -> Modes:
    """Fit a distribution to each failure mode, and put them in series.

    For one mode, a unit that failed in another way is a suspension. If the modes are independent,
    R(t) is the product of theirs (Nelson, Applied Life Data Analysis, 1982, chapter 5).

    Parameters
    ----------
    times
        The age at which each unit failed or was last seen; or a `ck.LifeData` with exact ages.
    modes
        The name or number of each unit's mode. A suspension is None, an empty cell, 0, or a word
        such as "suspended", "running" or "en service".
    law
        The family to fit to each mode. For some modes only, write {"shock": ck.Exponential}: the
        others are then Weibull.
    counts
        The number of units in each row. By default, one.

    Examples
    --------
    >>> modes = fit_modes([5, 40, 70, 80, 95, 100], ["leak", "leak", "wear", "wear", "wear", None])
    >>> modes["leak"].law.beta < 1 < modes["wear"].law.beta
    True
    """
    if not isinstance(times, LifeData):
        lives = LifeData(times, counts=counts)
    elif counts is None:
        lives = times
    else:
        raise InputError(tr("A ck.LifeData has its own counts. Leave counts= out."))
    require_exact_ages(
        lives, tr("A fit by failure mode"), tr("Give the middle of a short interval.")
    )
    labels = mode_labels(modes, len(lives.counts))
    has_mode = np.array([label is not None for label in labels])
    if isinstance(times, LifeData):
        fix = tr("Give a mode to each failure, and None to each suspension.")
        checks.refuse_rows(has_mode != lives.failed, np.array(labels, object), tr("The mode"), fix)

    names = list(
        dict.fromkeys(labels[row] for row in np.flatnonzero(has_mode & (lives.counts > 0)))
    )
    if not names:
        raise NoFitError(
            tr("No unit has a failure mode, so there is nothing to fit. Try ck.weibayes.")
        )
    if len(names) > MOST_MODES:
        raise InputError(
            tr(
                "modes holds {count} different names. Group them into a few modes.",
                count=len(names),
            )
        )
    families = families_by_mode(law, names)

    fits = {}
    for name in names:
        is_this_mode = np.array([label == name for label in labels])
        sample = lives.with_columns(upper=np.where(is_this_mode, lives.lower, np.inf))
        try:
            fits[name] = fit(sample, families[name])
        except NoFitError:
            raise NoFitError(
                tr(
                    "The mode {name!r} has too few failures to fit. Group it with another mode, "
                    "or give it a constant hazard rate: law={{{name!r}: ck.Exponential}}.",
                    name=name,
                )
            ) from None
    return Modes(fits)


def families_by_mode(law: Any, names: list[Any]) -> dict[Any, Any]:
    """The family to fit to each mode."""
    if not isinstance(law, Mapping):
        law = dict.fromkeys(names, law)
    for name, family in law.items():
        if name not in names:
            raise InputError(
                tr(
                    "law names {name!r}, but the modes are {names}.",
                    name=name,
                    names=text.listed(names),
                )
            )
        if family is Normal:
            raise InputError(tr("A normal life may be negative. For a mode, use ck.Lognormal."))
    return {name: law.get(name, Weibull) for name in names}


def mode_labels(modes: Any, rows: int) -> list[Any]:
    """The mode of each row, or None for a suspension."""
    column = np.asarray(modes, dtype=object)
    if column.ndim != 1:
        raise InputError(tr('modes must be one flat list, such as ["wear", None, "leak"].'))
    if len(column) != rows:
        raise InputError(
            tr(
                "modes has {count} values where {rows} are needed, one a row.",
                count=len(column),
                rows=rows,
            )
        )
    return [mode_label(value, row) for row, value in enumerate(column, start=1)]


def mode_label(value: Any, row: int) -> Any:
    """One mode's name or number, or None for a suspension."""
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, str):
        name = value.strip()
        return None if name.lower() in NO_FAILURE else name
    if checks.is_gap(value):
        return None
    if not isinstance(value, int | float):
        raise InputError(
            tr(
                "The mode in row {row} is {value}. Give its name.",
                row=row,
                value=checks.described(value),
            )
        )
    if value == 0 or math.isnan(value):
        return None
    return int(value) if float(value).is_integer() else value
