"""`study`: from the work orders of a log to a plan."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from coursekit import checks
from coursekit.errors import InputError
from coursekit.language import phrase
from coursekit.logs.cells import key, quoted, some_quoted
from coursekit.logs.invented import UNKNOWN_CAUSE
from coursekit.logs.log import Log
from coursekit.logs.meters import Clock
from coursekit.plant import assumptions, pooling
from coursekit.plant.advice import Makeup
from coursekit.plant.assets import AssetStudy
from coursekit.plant.costs import Given, Prices
from coursekit.plant.decisions import Finding
from coursekit.plant.parts import PartStudy, Setting, study_parts
from coursekit.plant.plan import plan_of
from coursekit.plant.positions import History, histories
from coursekit.plant.result import Study
from coursekit.plant.watching import Watch, watches_of
from coursekit.sentences import Option, say

__all__ = ["AssetStudy", "Study", "study"]


def study(
    log: Log,
    preventive_cost: Given = None,
    failure_cost: Given = None,
    *,
    downtime_cost: float | None = None,
    lead_time: float = 30,
    pool: str = "sisters",
    **reading: Any,
) -> Study:
    """Study a log: each asset's indicators, each part's lives, and the plan that follows.

    For each part, the age with the least cost is found under every Weibull distribution that its
    lives allow, and compared with the practice that the log shows. The advice is to replace at an
    age, to drop the task, or to keep today's practice.

    Parameters
    ----------
    log
        What `read_log` returns.
    preventive_cost, failure_cost
        The whole cost of a planned replacement and of a failure, stop included, in place of what
        the log shows. One number serves every part. A dict, such as {"Seal": 400}, serves those
        that it names, and its key "" all the others.
    downtime_cost
        The cost of an hour of stop, in the currency of the log. It is added to each row's cost.
    lead_time
        The days that a spare part takes to come.
    pool
        Which machines share the fit of a part, unless a test sets one apart: "sisters", whose
        names differ only in their numbering; "all"; or "none".
    reading
        Any option of `read_log`, such as hours= or part=, to read the log again with it.

    >>> from coursekit import load, read_log
    >>> result = study(read_log(load("compressor")))["all"]
    >>> round(result.availability, 4), round(result.beta, 3), round(result.trend_p, 2)
    (0.993, 0.996, 0.59)
    """
    checks.result(log, Log, 'ck.read_log("my_log.csv")')
    pool = checks.choice(pool, "pool", pooling.WAYS)
    lead_time = checked_amount(lead_time, "lead_time")
    if reading:
        log = log.again(**reading)

    orders = orders_by_part(log)
    prices = prices_of(log, orders, preventive_cost, failure_cost, downtime_cost)
    watches = watches_of(log)
    ends_h = pd.Series({name: watch.running_h for name, watch in watches.items()})
    named = assumptions.has_parts(log)
    times_to_failure = log.clock == Clock.UPTIMES and not named
    lived = histories(orders, ends_h, log.resolution_h, new_at_first=times_to_failure)
    unfit = unfit_parts(log, orders, lived)
    setting = Setting(prices, pool, log.calendar.hours_a_year, log.resolution_h, unfit, named)
    parts = study_parts(lived, setting)
    plan = plan_of(parts, list(watches.values()), lead_time)
    assets = study_assets(log, watches, parts)
    assumed = tuple(assumptions.assumed(log, parts, prices, lead_time))
    return Study(log, assets, parts, plan, prices, assumed)


def orders_by_part(log: Log) -> pd.DataFrame:
    """The orders that have a part. In a log that names none, each asset is its own part."""
    if assumptions.has_parts(log):
        return log.orders[log.orders["part"] != ""]
    return log.orders.assign(part=log.orders["asset"])


def unfit_parts(log: Log, orders: pd.DataFrame, lived: list[History]) -> dict[str, Finding]:
    """The parts whose lives would mislead, each with the reason."""
    unfit = {}
    if not assumptions.has_parts(log):
        failures = orders[(orders["kind"] == "corrective") & (orders["cause"] != UNKNOWN_CAUSE)]
        causes = failures.groupby("part", observed=True)["cause"].nunique()
        unfit = dict.fromkeys(causes.index[causes > 1], Finding.MANY_PARTS)
    if log.clock == Clock.NONE:
        return {history.part: Finding.NO_CLOCK for history in lived} | unfit
    if not log.kinds_known:
        return {history.part: Finding.UNKNOWN_KINDS for history in lived} | unfit
    return unfit


def study_assets(
    log: Log, watches: dict[str, Watch], parts: tuple[PartStudy, ...]
) -> tuple[AssetStudy, ...]:
    """The study of each asset, even of one that never failed."""
    parts_of: dict[str, list[PartStudy]] = {name: [] for name in log.assets.index}
    for part in parts:
        for name in part.assets:
            parts_of[name].append(part)
    stop_rows = log.rows.groupby("asset").indices
    order_rows = log.orders.groupby("asset", observed=True).indices
    no_rows = np.empty(0, int)
    failures = log.orders[log.orders["kind"] == "corrective"]
    with_nameless = set(failures["asset"][failures["part"] == ""])
    named = assumptions.has_parts(log)

    return tuple(
        AssetStudy(
            name=name,
            makeup=makeup_of(parts_of[name], named, nameless=name in with_nameless),
            parts=tuple(parts_of[name]),
            _log=log,
            _stop_rows=stop_rows.get(name, no_rows),
            _order_rows=order_rows.get(name, no_rows),
            _watch=watch,
        )
        for name, watch in watches.items()
    )


def makeup_of(parts: list[PartStudy], named: bool, *, nameless: bool) -> Makeup:
    """What an asset is made of, if the log has `named` parts and it has `nameless` failures."""
    if named:
        return Makeup.SEVERAL_PARTS if len(parts) > 1 or nameless else Makeup.ONE_MAINTAINED_PART
    if parts and parts[0].evidence.finding == Finding.MANY_PARTS:
        return Makeup.SEVERAL_CAUSES
    if parts and (parts[0].preventive or parts[0].evidence.finding == Finding.UNKNOWN_KINDS):
        return Makeup.ONE_MAINTAINED_PART
    return Makeup.ONE_PART


def prices_of(
    log: Log, orders: pd.DataFrame, preventive_cost: Any, failure_cost: Any, downtime_cost: Any
) -> Prices:
    """What the user gave, checked."""
    options = log.options
    if downtime_cost is not None:
        options = options.changed(downtime_cost=downtime_cost)
    priced = bool((orders["cost"] > 0).any())
    only_one = (preventive_cost is None) != (failure_cost is None)
    if only_one and not priced and not options.downtime_cost:
        words = phrase("The log has no costs, so give both {preventive} and {failure}, or neither.")
        raise InputError(
            say(words, preventive=Option("preventive_cost"), failure=Option("failure_cost"))
        )
    names = orders["part"].unique().tolist()
    return Prices(
        preventive_cost=checked_costs(preventive_cost, "preventive_cost", names),
        failure_cost=checked_costs(failure_cost, "failure_cost", names),
        downtime_cost=options.downtime_cost,
        priced=priced,
    )


def checked_costs(given: Any, option: str, names: list[str]) -> Given:
    """One cost, or a dict of them whose keys are those of parts in the log."""
    if given is None:
        return None
    if not isinstance(given, Mapping):
        return checked_amount(given, option)
    known = {"", *map(key, names)}
    for name in given:
        if key(str(name)) not in known:
            words = phrase("There is no part {name} for {option}. The parts are: {known}.")
            listed = some_quoted(sorted(names))
            raise InputError(
                say(words, name=quoted(str(name)), option=Option(option), known=listed)
            )
    return {key(str(name)): checked_amount(cost, option) for name, cost in given.items()}


def checked_amount(given: Any, option: str) -> float:
    """One number above 0."""
    try:
        return checks.positive(given, option)
    except InputError:
        words = phrase("{option} must be a number above 0, but it is {what}.")
        raise InputError(say(words, option=Option(option), what=checks.described(given))) from None
