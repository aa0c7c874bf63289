"""FMECA, the analysis of failure modes, effects and criticality: which failures come first."""

from typing import Any

import numpy as np
import pandas as pd

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import phrase_in, tr
from coursekit.life.worded_table import worded

FACTORS = ("severity", "occurrence", "detection")

# The course's bands: each action holds from its criticality up to the next. They are made for
# scores of 1 to 4, and do not carry over to another scale.
SCALE_OF_ACTIONS = 4
ACTIONS = {
    1: phrase_in("action", "no preventive task"),
    16: phrase_in("action", "infrequent task"),
    32: phrase_in("action", "frequent task"),
    36: phrase_in("action", "improve it"),
    48: phrase_in("action", "redesign"),
}


def fmeca(modes: Any, scale: int = 4) -> pd.DataFrame:
    """Rank failure modes by criticality = severity x occurrence x detection (IEC 60812).

    This product is the risk priority number, RPN. It multiplies ranks, so a rare disaster can come
    below a frequent nuisance: look at the worst severities first, whatever their RPN.

    Parameters
    ----------
    modes
        A table, or a dictionary of columns, with a row for each failure mode and the columns
        "severity", "occurrence" and "detection". Any other columns are kept.
    scale
        The worst score. The best is 1.

    Returns
    -------
    The table with a `criticality` column, the most critical first. Equal criticalities go by
    severity. On a scale of 4, and on no other, there is also an `action` column. Actions of
    your own under that name are kept, as `given_action`. In French, the actions are the same
    English values, and the table prints their translation.

    >>> modes = {"severity": [2, 4], "occurrence": [3, 3], "detection": [1, 3]}
    >>> fmeca(modes)[["criticality", "action"]].to_numpy().tolist()
    [[36, 'improve it'], [6, 'no preventive task']]
    """
    scale = checks.whole(scale, "scale", least=2)
    table = scored_table(modes, scale)
    table["criticality"] = table["severity"] * table["occurrence"] * table["detection"]
    if scale == SCALE_OF_ACTIONS:
        table = with_own_actions_aside(table)
        table["action"] = actions_for(table["criticality"].to_numpy())
    return worded(table.sort_values(["criticality", "severity"], ascending=False, kind="stable"))


def with_own_actions_aside(table: pd.DataFrame) -> pd.DataFrame:
    """A worksheet often has an "action" column already. Rename it, unless `fmeca` wrote it."""
    if "action" not in table or table["action"].isin(list(ACTIONS.values())).all():
        return table
    if "given_action" in table:
        raise InputError(tr('The column "action" would be overwritten. Give it another name.'))
    return table.rename(columns={"action": "given_action"})


def actions_for(criticalities: Array) -> Array:
    """The action of the band in which each criticality falls."""
    band_starts = list(ACTIONS)
    actions = np.array(list(ACTIONS.values()))
    bands = np.searchsorted(band_starts, criticalities, side="right") - 1
    return actions[bands]


def scored_table(modes: Any, scale: int) -> pd.DataFrame:
    """A copy of the user's table, whose three scores are whole numbers from 1 to `scale`."""
    if not isinstance(modes, pd.DataFrame | dict) or not set(FACTORS) <= set(modes):
        raise InputError(
            tr('Give a table with the columns "severity", "occurrence" and "detection".')
        )
    rows = len(checks.column(modes["severity"], "severity"))
    fix = tr("A score runs from 1 to {scale}. For scores up to 10, give scale=10.", scale=scale)
    scores = {}
    for factor in FACTORS:
        values = checks.counts(modes[factor], factor, rows)
        checks.refuse_rows((values < 1) | (values > scale), values, factor, fix)
        scores[factor] = values.astype(np.int64)
    try:
        return pd.DataFrame(modes).assign(**scores)
    except ValueError:
        raise InputError(
            tr("Every column needs {rows} values, one for each mode.", rows=rows)
        ) from None
