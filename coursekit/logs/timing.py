"""Which columns hold the dates, the times of day and the durations?"""

import re
from dataclasses import replace

import numpy as np

from coursekit.language import phrase
from coursekit.logs.cells import quoted
from coursekit.logs.clues import WHEN, Clue, Look
from coursekit.logs.drafts import Draft, choose, fitting_columns
from coursekit.logs.header_words import (
    A_CLOSING,
    A_FAILURE,
    A_PLAN,
    A_START,
    AN_ACTUAL,
    AN_END,
    ANY_DATE,
    ANY_TIME,
    PAPERWORK,
    REMOVALS,
    RENEWALS,
)
from coursekit.logs.headers import any_of, one_of
from coursekit.logs.options import Options
from coursekit.logs.remarks import assume
from coursekit.sentences import Option, say

TURN = re.compile(
    rf"(?:{one_of(f'{WHEN} de d')} )*(start|demarrage|stop|arret)(?:p?ed)?(?: time| date)?"
)
MOSTLY_DISTINCT = 0.8  # dates, for each row
FULLER = 1.1  # a column with this many times more dates than another dates more kinds of order


def choose_times(draft: Draft, end_was_named: bool) -> Draft:
    """The dates, times of day and durations. `date` and `end date` hold days alone."""
    draft = choose(draft, "uptime")
    draft = choose(draft, "downtime")
    draft = choose_fitting_and_removal(draft)
    draft = with_second_turn_as_end(draft)
    draft = choose_end(draft)
    draft = choose_start(without_partial_dates(draft))
    if not draft.has("date", "start", "end", "end date"):
        draft = choose_planned_start(draft)
    has_one_moment = draft.has("date", "start") != draft.has("end", "end date")
    if has_one_moment and not draft.has("uptime"):
        draft = choose(draft, "downtime", stage=2)
    if not draft.has("date", "start", "end", "end date") and not draft.lists_lives:
        draft = choose(draft, "uptime", stage=2)
    # Beside a time of day and a duration, a bare last day only tells when the job was closed.
    only_a_last_day = draft.holds("end date", Look.DAY) and not (draft.has("end") or end_was_named)
    if only_a_last_day and draft.has("start") and draft.has("downtime"):
        draft = draft.giving("end date", "")
    return choose(draft, "unit")


def choose_end(draft: Draft) -> Draft:
    """The end of a stop. The closing of its order comes second: that may be weeks later."""
    for stage in (1, 2):
        draft = choose(draft, "end", stage)
        if not draft.holds("end", Look.STAMP):
            draft = choose(draft, "end date", stage)
        if draft.has("end", "end date"):
            break
    return draft


def without_partial_dates(draft: Draft) -> Draft:
    """A date of failure is empty for planned work. An actual start that all have is then better."""
    starts = list(fitting_columns(draft, draft.free, Clue(A_START + AN_ACTUAL, ANY_DATE)))
    if not starts:
        return draft
    columns = draft.table.columns
    most = max(np.count_nonzero(columns[header]) for header in starts)
    partial = [
        header
        for header in fitting_columns(draft, draft.free, Clue(A_FAILURE, ANY_DATE | ANY_TIME))
        if FULLER * np.count_nonzero(columns[header]) < most
    ]
    return draft.hiding(*partial)


def choose_start(draft: Draft, planned: bool = False) -> Draft:
    """The start of a stop, as one column or as a day and a time."""
    for stage in (1, 2):
        but = Look.STAMP if draft.has("date") else Look.NONE
        draft = choose(draft, "start", stage, but, planned=planned)
        if not draft.holds("start", Look.STAMP):
            draft = choose(draft, "date", stage, planned=planned)
    if not draft.holds("start", Look.STAMP):
        draft = choose(draft, "date", stage=3, planned=planned)
    if draft.holds("date", Look.DAY):
        draft = choose(draft, "start", stage=3, planned=planned)
    return draft


def choose_planned_start(draft: Draft) -> Draft:
    """With no actual date, the planned start will do. The planned end tells no downtime."""
    draft = choose_start(draft, planned=True)
    chosen = [draft.taken[role] for role in ("date", "start") if draft.has(role)]
    if not chosen:
        return draft
    words = phrase("The log has no actual dates: each order is taken to be done as {title} plans.")
    change = say("If a column has the actual date, name it with {date}.", date=Option("date"))
    remarks = assume(say(words, title=quoted(chosen[0])), change)
    return replace(draft, remarks=draft.remarks + remarks)


def tell_of_paperwork(draft: Draft, options: Options) -> Draft:
    """Say so if the downtimes run from the opening of an order, or up to its closing."""
    starts = [draft.taken[role] for role in ("date", "start") if draft.has(role)]
    ends = [draft.taken[role] for role in ("end date", "end") if draft.has(role)]
    if not starts or not ends or draft.has("downtime") or options.end:
        return draft
    if not draft.says(starts[0], any_of(PAPERWORK)) and not draft.says(ends[0], A_CLOSING):
        return draft
    message = say(
        "Downtimes run from {start} to {end}, which may be the time that the order stayed open. "
        "If so, name the true ones with {downtime}, or give {no_end}.",
        start=quoted(starts[0]),
        end=quoted(ends[0]),
        downtime=Option("downtime"),
        no_end=Option("end", ""),
    )
    return draft.doubting(message)


def tell_of_plans(draft: Draft) -> Draft:
    """Say so if the only ends, durations or costs are planned ones, which are not used."""
    wanted = []
    if not draft.has("downtime", "end", "end date") or not draft.has("downtime", "date", "start"):
        wanted += ["downtime", "end", "end date"]
    if not draft.has("cost"):
        wanted.append("cost")
    for role in wanted:
        header = choose(draft, role, planned=True).taken.get(role)
        if header and role not in draft.taken and draft.says(header, A_PLAN):
            words = phrase(
                "{title} is planned, not actual, so it is not used. To use it, give {option}."
            )
            option = Option("end" if role == "end date" else role, header)
            draft = draft.doubting(say(words, title=quoted(header), option=option))
    return draft


def choose_fitting_and_removal(draft: Draft) -> Draft:
    """A date of fitting counts only beside one of removal: the log then has one life a row."""
    removals = list(fitting_columns(draft, draft.plain, Clue(any_of(REMOVALS), ANY_DATE)))
    if not removals:
        removals = renewals_beside_fittings(draft)
    if not removals or draft.has("uptime"):
        return draft
    named_dates = {draft.taken[role] for role in ("date", "start") if draft.has(role)}
    if named_dates - {removals[0]} or draft.taken.get("end") == removals[0]:
        return draft
    lives = choose(draft, "fitted")
    if not lives.has("fitted"):
        return draft
    return lives if named_dates else lives.giving("date", removals[0])


def renewals_beside_fittings(draft: Draft) -> list[str]:
    """A date of failure ends a life too, if each row has its own fitting, and not its machine's."""
    fitted = choose(draft, "fitted").taken.get("fitted")
    has_an_end = any(re.match(AN_END, plain) for plain in draft.plain.values())
    if not fitted or has_an_end or draft.has("downtime"):
        return []
    if len(set(draft.table.columns[fitted])) < MOSTLY_DISTINCT * len(draft.table):
        return []
    others = [header for header in draft.plain if header != fitted]
    return list(fitting_columns(draft, others, Clue(any_of(RENEWALS), ANY_DATE)))


def with_second_turn_as_end(draft: Draft) -> Draft:
    """In "start, stop" and in "arrêt, démarrage", the second word is the end of the stop."""
    matches = {header: TURN.fullmatch(plain) for header, plain in draft.plain.items()}
    turns = {header: match[1] for header, match in matches.items() if match}
    has_an_end = any(re.match(AN_END, plain) for plain in draft.plain.values())
    if len(set(turns.values())) != 2 or has_an_end or draft.has("uptime"):
        return draft
    first = next(iter(turns.values()))
    if first == "demarrage":  # the machine was started, and ran until it stopped
        return draft
    ends = {header: "end" for header, turn in turns.items() if turn != first}
    return replace(draft, plain={**draft.plain, **ends})
