"""When each asset was watched: the period of the log, the working calendar, and its service."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import phrase
from coursekit.logs.calendars import Calendar
from coursekit.logs.cells import key, quoted, shortened, some_quoted
from coursekit.logs.date_order import limit, period
from coursekit.logs.dates import HOUR, written
from coursekit.logs.history import History
from coursekit.logs.meters import Clock
from coursekit.logs.options import Options
from coursekit.logs.remarks import LEFT_OUT, NOTHING, Remarks, assume, report
from coursekit.logs.shifts import ALWAYS, read_shifts
from coursekit.logs.silences import find_silences
from coursekit.sentences import Option, say, say_plural

PERIOD = {"since": Option("since"), "until": Option("until")}
IN_SERVICE = Option("in_service")


@dataclass(frozen=True, eq=False)
class Observation:
    """The part of the `history` that is studied, and the plant's `calendar`.

    `assets` has a row for each asset, in the order of the categories of the events' `asset`. It
    was watched from `since` to `until`, which are moments, or NaN. `since_given` is true if the
    user said when that began, and `silent` if it may have left service before the end.
    """

    history: History
    calendar: Calendar
    assets: pd.DataFrame


def observe(
    history: History, clock: Clock, options: Options, lines: Array
) -> tuple[Observation, Remarks]:
    """Settle the observation of each asset, and keep the events that fall within it."""
    since, until = read_period(history, options)
    calendar = read_calendar(history, options, since, until)
    service = read_service(history, options)
    events = history.events
    events = events[events["asset"].isin(history.assets)]
    events = events.assign(asset=events["asset"].cat.set_categories(history.assets))
    assets = watched(events, calendar, service, since_given=bool(np.isfinite(since)))
    remarks = NOTHING
    if clock.from_dates and not events["fitting"].any():
        silent, remarks = find_silences(events, history.events, calendar, service, lines)
        assets = assets.assign(silent=silent)
    events, on_period = within_period(events, since, until)
    events, on_service = within_service(events, service)
    remarks += on_period + on_service
    if clock.from_dates:
        remarks += describe_end(events, calendar, options)
    history = replace(history, events=events.reset_index(drop=True))
    return Observation(history, calendar, assets), remarks


def read_period(history: History, options: Options) -> tuple[float, float]:
    """The limits that the user gave to the study, which are infinite if they gave none."""
    since = limit(options.since, "since", history.monthfirst, closing=False)
    until = limit(options.until, "until", history.monthfirst, closing=True)
    if since >= until:
        raise InputError(say("{since} must be an earlier date than {until}.", **PERIOD))
    if history.dated:
        return since, until
    if options.since is not None or options.until is not None:
        words = phrase("{since} and {until} need dates. Name their column with {date}.")
        raise InputError(say(words, date=Option("date"), **PERIOD))
    for name in ("closed", "in_service"):
        if getattr(options, name):
            words = phrase("{option} needs dates. Name their column with {date}.")
            raise InputError(say(words, option=Option(name), date=Option("date")))
    return since, until


def read_calendar(history: History, options: Options, since: float, until: float) -> Calendar:
    """The working calendar. Unless told otherwise, the log ends when its latest event does."""
    closed = []
    for text in options.closed:
        closed.append(period(text, "closed", history.monthfirst))
        if not np.isfinite(closed[-1]).all():
            words = phrase("{typed} needs both its days, as in 2021-08-01..2021-08-21.")
            raise InputError(say(words, typed=Option("closed", shortened(text))))
    shifts = read_shifts(options.hours) if options.hours else ALWAYS
    calendar = Calendar(shifts, tuple(closed), given=bool(options.hours or closed))
    if not history.dated:
        return calendar
    events = history.events
    latest = events[events["start"] == events["start"].max()]
    opening = since if np.isfinite(since) else float(events["start"].min())
    closing = until if np.isfinite(until) else float(ends(latest).max())
    return replace(calendar, opening=opening, closing=closing)


def ends(events: pd.DataFrame) -> pd.Series:
    """When each event ends. One of unknown length ends as it starts."""
    return events["start"] + HOUR * events["downtime"].fillna(0)


def read_service(history: History, options: Options) -> pd.DataFrame:
    """When each asset `enters` and `leaves` service. Infinite, unless a row or the user says."""
    service = pd.DataFrame({"enters": -np.inf, "leaves": np.inf}, history.assets)
    for limit_name, marks in ("enters", "opens"), ("leaves", "closes"):
        marked = history.events[history.events[marks]].dropna(subset="start")
        for asset, moment in zip(marked["asset"], marked["start"], strict=True):
            if asset in service.index:
                service.loc[asset, limit_name] = moment
    known = {key(name): name for name in history.events["asset"].cat.categories}
    for name, text in options.in_service.items():
        if key(name) not in known:
            words = phrase("There is no asset {name} for {option}. The assets are: {known}.")
            assets = some_quoted(history.assets)
            raise InputError(say(words, name=quoted(name), option=IN_SERVICE, known=assets))
        limits = period(text, "in_service", history.monthfirst)
        if known[key(name)] in service.index:  # or else a filter has set it aside
            service.loc[known[key(name)]] = limits
    return service


def watched(
    events: pd.DataFrame, calendar: Calendar, service: pd.DataFrame, since_given: bool
) -> pd.DataFrame:
    """The observation of each asset: that of the log, within its own service."""
    since = service["enters"].clip(lower=calendar.opening).to_numpy()
    until = service["leaves"].clip(upper=calendar.closing).to_numpy()
    if events["fitting"].any():
        # With one life a row, nothing is known before the first fitting or after the last removal.
        by_asset = events.groupby("asset", observed=False)
        since = np.maximum(since, by_asset["start"].min().to_numpy())
        last_removal = np.minimum(until, by_asset["start"].max().to_numpy())
        until = np.where(by_asset["in_place"].any(), until, last_removal)
    if events["start"].isna().all():
        since = until = np.full(len(service), np.nan)
    return pd.DataFrame(
        {
            "since": since,
            "until": np.maximum(since, until),
            "since_given": since_given | (service["enters"] >= calendar.opening),
            "silent": False,
        },
        service.index,
    )


def cut_to(
    events: pd.DataFrame, since: Array | float, until: Array | float
) -> tuple[pd.DataFrame, pd.Series, pd.Series]:
    """The events between two limits; and of all the events, those outside and those cut short."""
    start = events["start"]
    end = ends(events)
    inside = (start < until) & ((start >= since) | (end > since))
    cut = inside & ((start < since) | (end > until))
    new_start = np.maximum(start, since)
    downtime = events["downtime"].mask(cut, (np.minimum(end, until) - new_start) / HOUR)
    uptime = events["uptime"].mask(start < since)
    return events.assign(start=new_start, downtime=downtime, uptime=uptime)[inside], ~inside, cut


def within_period(events: pd.DataFrame, since: float, until: float) -> tuple[pd.DataFrame, Remarks]:
    """The events of the period studied. A stop that crosses one of its limits is cut there."""
    if np.isinf(since) and np.isinf(until):
        return events, NOTHING
    kept, outside, cut = cut_to(events, since, until)
    if not kept["order"].any():
        words = phrase(
            "No stop is left by {since} and {until}. The log runs from {first} to {last}."
        )
        first = written(events["start"].min())
        raise InputError(say(words, first=first, last=written(events["start"].max()), **PERIOD))
    if np.isinf(since):
        limits = say("The period studied runs up to {last}.", last=written(until))
    elif np.isinf(until):
        limits = say("The period studied runs from {first}.", first=written(since))
    else:
        words = phrase("The period studied runs from {first} up to {last}.")
        limits = say(words, first=written(since), last=written(until))
    rows = (outside & events["order"]).sum()
    stops = (cut & events["order"]).sum()
    choice = limits
    if rows:
        left = say_plural("{count} row is outside it.", "{count} rows are outside it.", rows)
        choice = say("{first} {second}", first=choice, second=left)
    if stops:
        shorter = say_plural("{count} stop is cut short.", "{count} stops are cut short.", stops)
        choice = say("{first} {second}", first=choice, second=shorter)
    return kept, assume(choice, say("That comes from {since} and {until}.", **PERIOD))


def within_service(events: pd.DataFrame, service: pd.DataFrame) -> tuple[pd.DataFrame, Remarks]:
    """The events during their asset's service."""
    if np.isinf(service.to_numpy()).all():
        return events, NOTHING
    own = service.iloc[events["asset"].cat.codes]
    kept, outside, _ = cut_to(events, own["enters"].to_numpy(), own["leaves"].to_numpy())
    if not kept["order"].any():
        raise InputError(say("No order is left by {option}. Check its dates.", option=IN_SERVICE))
    only_a_limit = events["fitting"] | events["opens"] | events["closes"]
    kept = pd.concat([kept, events[outside & events["closes"]]]).sort_index()
    words = say("It falls outside the service given by {option}.", option=IN_SERVICE)
    return kept, report(events["row"][outside & ~only_a_limit].to_numpy(), LEFT_OUT, words)


def describe_end(events: pd.DataFrame, calendar: Calendar, options: Options) -> Remarks:
    """Say up to when the time run since the last failure is counted."""
    if events["fitting"].any():
        words = phrase("A part that has not been removed is taken to be in service up to {last}.")
    elif events["closes"].any():
        words = phrase(
            "An asset is in service up to the row that closes its observation, or to {last}."
        )
    elif options.in_service:
        words = phrase(
            "But for the dates given for {assets}, every asset is in service up to {last}."
        )
    else:
        words = phrase("Every asset is taken to be in service up to {last}.")
    choice = say(words, last=written(calendar.closing), assets=some_quoted(options.in_service))
    words = phrase("Give another end with {until}, or an asset's own dates with {in_service}.")
    return assume(choice, say(words, until=Option("until"), in_service=IN_SERVICE))
