"""What a study assumed, beyond what the reader did, and what one more column would buy."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from coursekit.language import phrase
from coursekit.logs.cells import quoted
from coursekit.logs.invented import some_assets
from coursekit.logs.log import Log
from coursekit.plant.costs import PLANNED_SHARE_OF_A_STOP, Prices, Source
from coursekit.plant.parts import PartStudy
from coursekit.sentences import Option, Sentence, say, say_plural
from coursekit.text import figure, percent, some

OPTIONS = {
    name: Option(name)
    for name in (
        *("part", "parts", "other", "pool", "lead_time", "hours"),
        *("cost", "downtime_cost", "preventive_cost", "failure_cost"),
    )
}
WORDS_PROPOSED = 12


class Choice(NamedTuple):
    """A choice that was `made`, and how to `change` it."""

    made: Sentence
    change: Sentence


def has_parts(log: Log) -> bool:
    """Whether any order names a part."""
    return bool((log.orders["part"] != "").any())


def make_a_plan(log: Log, parts: Sequence[PartStudy]) -> bool:
    """Whether the log says enough of parts, planned work or costs for a plan to be shown."""
    return has_parts(log) or any(part.preventive or part.costs for part in parts)


def assumed(
    log: Log, parts: Sequence[PartStudy], prices: Prices, lead_time: float
) -> Iterator[Sentence]:
    """Every assumption, each with the option that changes it."""
    yield from log.assumptions
    yield from on_lives(log, parts)
    for choice in on_costs(log, parts, prices):
        yield say("{made} {change}", made=choice.made, change=choice.change)
    if not make_a_plan(log, parts):
        return
    silent = log.assets.index[log.assets["silent"]].tolist()
    if silent:
        yield say(
            "The plan's costs and savings count on these assets running again, though their orders "
            "have stopped: {names}. Give the end of their service with {in_service}.",
            names=some_assets(silent, 6),
            in_service=Option("in_service"),
        )
    if log.orders["start"].isna().all():
        yield say(
            "With no dates, a year is taken to hold {run} running hours. Give the working hours "
            "with {hours}.",
            run=figure(log.calendar.hours_a_year),
            **OPTIONS,
        )
    yield say_plural(
        "A spare takes {count} day to come. Give another delay with {lead_time}.",
        "A spare takes {count} days to come. Give another delay with {lead_time}.",
        lead_time,
        **OPTIONS,
    )


def on_lives(log: Log, parts: Sequence[PartStudy]) -> Iterator[Sentence]:
    """What makes a life, and which lives are pooled."""
    if not has_parts(log):
        if make_a_plan(log, parts) and any(part.evidence.lives_are_sound for part in parts):
            yield say(
                "An asset whose failures are all alike is taken for one part, which each failure "
                "and each planned stop leaves as good as new. Name the kinds of order that renew "
                "nothing with {other}.",
                **OPTIONS,
            )
        return
    yield say(
        "An asset with an order on a part carries one such part, and each failure or preventive "
        "renewal leaves it as good as new. Name the kinds of order that renew nothing with "
        "{other}.",
        **OPTIONS,
    )
    yield from on_orders_with_no_part(log)
    if any(len(part.evidence.family) > 1 for part in parts):
        yield say(
            "Like parts on sister machines share a fit, unless a test sets one machine apart. Fit "
            "each alone with {none}.",
            none=Option("pool", "none"),
        )
    elif len({part.name for part in parts}) < len(parts):
        yield say(
            "A part is fitted on each machine alone. Pool the machines with {every}.",
            every=Option("pool", "all"),
        )


def on_orders_with_no_part(log: Log) -> Iterator[Sentence]:
    """What becomes of the overhauls and the failures that name no part, where others do."""
    kinds = log.orders["kind"][log.orders["part"] == ""]
    overhauls = int((kinds == "preventive").sum())
    failures = int((kinds == "corrective").sum())
    if overhauls:
        yield say_plural(
            "{count} preventive order names no part, so it renews none and is not in the plan. If "
            "it is an overhaul, give it one row for each part replaced.",
            "{count} preventive orders name no part, so they renew none and are not in the plan. "
            "If they are overhauls, give them one row for each part replaced.",
            overhauls,
        )
    if failures:
        yield say_plural(
            "{count} failure names no part: it counts for its asset, but not in the plan. Name "
            "the parts with {part} or {parts}.",
            "{count} failures name no part: they count for their assets, but not in the plan. "
            "Name the parts with {part} or {parts}.",
            failures,
            **OPTIONS,
        )


def on_costs(log: Log, parts: Sequence[PartStudy], prices: Prices) -> Iterator[Choice]:
    """Where the cost of a job comes from."""
    if isinstance(prices.preventive_cost, float):
        amount = figure(prices.preventive_cost, 7)
        made = say("A planned replacement costs {amount} in all.", amount=amount)
        yield Choice(made, say("That was given with {preventive_cost}.", **OPTIONS))
    if isinstance(prices.failure_cost, float):
        made = say("A failure costs {amount} in all.", amount=figure(prices.failure_cost, 7))
        yield Choice(made, say("That was given with {failure_cost}.", **OPTIONS))
    if isinstance(prices.preventive_cost, dict) or isinstance(prices.failure_cost, dict):
        made = say("The costs that were given for some parts include their stops.")
        yield Choice(made, say("Change them with {preventive_cost} and {failure_cost}.", **OPTIONS))

    sources = {
        (part.name, part.label, cost.source)
        for part in parts
        if part.costs
        for cost in (part.costs.preventive, part.costs.failure)
    }
    if any(source != Source.GIVEN for _, _, source in sources):
        yield on_the_bill(log, prices)
    estimated = [label for _, label, source in sorted(sources) if source == Source.ESTIMATED]
    if not estimated:
        return
    if not (log.orders["kind"] == "preventive").any() and prices.preventive_cost is None:
        made = say(
            "With no preventive order to go by, a planned job takes the parts and labour of a "
            "repair, and {share} of its stop.",
            share=percent(PLANNED_SHARE_OF_A_STOP),
        )
        yield Choice(made, say("Give its cost with {preventive_cost}.", **OPTIONS))
    elif any(part.costs.guessed for part in parts if part.costs):
        made = say(
            "No part shows both its costs, so a planned job and a repair are guessed to take the "
            "same parts and labour: {names}.",
            names=some(estimated, 6),
        )
        yield Choice(made, say("Give them with {preventive_cost} and {failure_cost}.", **OPTIONS))
    elif prices.priced:
        made = say(
            "Where the log shows only one of a part's two costs, the other is estimated from the "
            "rest of the plant: {names}.",
            names=some(estimated, 6),
        )
        yield Choice(made, say("Give it with {preventive_cost} or {failure_cost}.", **OPTIONS))


def on_the_bill(log: Log, prices: Prices) -> Choice:
    """How a row's cost and its stop make the cost of a job."""
    if not prices.priced:
        made = phrase(
            "An hour of stop costs {hourly}. With no cost in the log, the parts and labour of a "
            "job are guessed to cost as much as one hour."
        )
        change = phrase(
            "Name their column with {cost}, or give {preventive_cost} and {failure_cost}."
        )
    elif log.orders["lost_h"].isna().all():
        made = phrase("A job costs its {column} alone, since the log gives no stops.")
        change = phrase(
            "If a failure also loses production, give its whole cost with {failure_cost}."
        )
    elif prices.downtime_cost is None:
        made = phrase("A job costs its {column} alone, as if a stop cost nothing.")
        change = phrase("Give the cost of an hour of stop with {downtime_cost}.")
    else:
        made = phrase("A job costs its {column}, plus {hourly} for each hour of its stop.")
        change = phrase("Give another rate with {downtime_cost}.")
    column = quoted(log.columns.get("cost", ""))
    hourly = figure(prices.downtime_cost or 0, 7)
    return Choice(say(made, column=column, hourly=hourly), say(change, **OPTIONS))


def wished(log: Log, parts: Sequence[PartStudy]) -> Iterator[Sentence]:
    """What each missing column would add to the study."""
    if not has_parts(log):
        yield say(
            "The part of each job would give each part its own lives, and a plan that says what "
            "to replace."
        )
    words = log.common_words(WORDS_PROPOSED)
    if words:
        yield say(
            "In the orders with no part, the commonest words are: {words}. As keywords for "
            "{parts}, they would sort those orders into parts.",
            words=", ".join(f"{word} ({count})" for word, count in words),
            **OPTIONS,
        )
    if "kind" not in log.columns:
        yield say(
            "The kind of each order would tell failures from planned work, and show what today's "
            "tasks are worth."
        )
    if "cost" not in log.columns and not all(part.costs for part in parts):
        yield say("The cost of each job would give the best periods, and what they save.")
    if log.orders["lost_h"].isna().all():
        yield say("The length of each stop would give the MTTR and the availability.")
    if log.orders["start"].isna().all():
        yield say("The date of each order would give the indicators by month.")
