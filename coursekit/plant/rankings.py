"""Where the failures, the downtime and the money go: Pareto tables by asset, part and cause."""

import pandas as pd

from coursekit.language import phrase, tr
from coursekit.logs.invented import asset_label, cause_label
from coursekit.logs.log import Log
from coursekit.maintenance.pareto import pareto

MEASURES = ("cost", "downtime_h", "failures")  # the first that the log gives sets the order
NO_PART = phrase("(no part)")


def rankings(log: Log, downtime_cost: float | None) -> dict[str, pd.DataFrame]:
    """The ranking by "asset", by "part" and by "cause", wherever there is more than one name.

    Parameters
    ----------
    log
        Its failures are ranked. Overlapping ones are one stop, whose hours count once.
    downtime_cost
        The cost of an hour of stop, if it is known.
    """
    failures = log.orders[log.orders["kind"] == "corrective"]
    hours_of_line = log.rows.set_index("line")["downtime_h"]
    is_a_stop = failures["line"].isin(hours_of_line.index)
    downtime_h = failures["line"].map(hours_of_line)
    cost = failures["cost"]
    if downtime_cost and (cost > 0).any():
        cost = cost.add(downtime_cost * downtime_h, fill_value=0)
    failures = failures.assign(failures=is_a_stop, downtime_h=downtime_h, cost=cost)

    names = ["asset", "part", "cause"]
    if log.columns.get("cause") == log.columns.get("part", "") and not log.options.causes:
        names.remove("cause")
    return {by: ranking(failures, by) for by in names if failures[by].nunique() > 1}


def ranking(failures: pd.DataFrame, by: str) -> pd.DataFrame:
    """The `failures`, `downtime_h` and `cost` of each name, then its share and its zone.

    Parameters
    ----------
    failures
        One corrective order a row, with its `downtime_h` and its whole `cost`.
    by
        The column that holds the names.
    """
    groups = failures.groupby(failures[by].astype(object).replace("", NO_PART))
    totals = groups[list(MEASURES)].sum(min_count=1)
    known = [name for name in MEASURES if totals[name].sum() > 0]
    ranked = pareto(totals[known[0]].fillna(0).to_dict())
    shown = totals[known[::-1]].loc[ranked.index]
    return shown.join(ranked.drop(columns="amount")).rename_axis(by)


def label_in(by: str, name: str) -> str:
    """A name in the ranking by asset, part or cause, as it is shown."""
    if by == "asset":
        return asset_label(name)
    if by == "cause":
        return cause_label(name)
    return tr(NO_PART) if name == NO_PART else name
