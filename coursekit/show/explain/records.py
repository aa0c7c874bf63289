"""The working for what is read straight from failure records."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.life.survival import KaplanMeier
from coursekit.life.trend import Trend, free_times
from coursekit.show.explain.board import Explanation, Step, chain, frac, term, tex
from coursekit.show.explain.registry import explains, explains_table
from coursekit.text import figure, plural

SHOWN = 3  # rows worked in full, before "and so on"; also the terms that start a long sum
MOST_CAUSES = 6  # that fit on a line, by name or in a sum
MOST_TIMES = 5  # that fit in a sum
ROUNDED_SHARES = 0.01  # how far from 1 the shares of a whole table may add up, once rounded


def and_so_on(rows: int) -> list[Step]:
    """A last step for the rows of a table that are not worked, if there are any."""
    if rows <= SHOWN:
        return []
    return [
        Step(
            plural(
                "And so on, for the {count} row left.",
                "And so on, for the {count} rows left.",
                rows - SHOWN,
            )
        )
    ]


def written_sum(values: Iterable[float], most: int) -> str:
    """a + b + c, with dots in the middle if there are more than `most` terms."""
    terms = [tex(value) for value in values]
    if len(terms) > most:
        terms = [*terms[:SHOWN], r"\dots", terms[-1]]
    return " + ".join(terms) or "0"


@explains_table("amount", "share", "cumulative_share", "zone")
def pareto(table: pd.DataFrame) -> Explanation:
    """How the causes are sorted and cut into three zones."""
    if abs(table["share"].sum() - 1) > ROUNDED_SHARES:
        raise InputError(
            tr("Rows are missing from this ranking. Give the whole table of ck.pareto.")
        )
    total = table["amount"].iloc[0] / table["share"].iloc[0]
    leaders = table[table["zone"] == "A"]
    sorting = plural(
        "Sort the {count} cause from the largest down. They add up to {total}.",
        "Sort the {count} causes from the largest down. They add up to {total}.",
        len(table),
        total=figure(total),
    )
    zone_a = chain(frac(written_sum(leaders["amount"], MOST_CAUSES), total), leaders["share"].sum())
    zone_b = plural(
        "Zone B goes on to 95%, with {count} cause.",
        "Zone B goes on to 95%, with {count} causes.",
        (table["zone"] == "B").sum(),
    )
    zone_c = plural(
        "That leaves {count} cause for zone C.",
        "That leaves {count} causes for zone C.",
        (table["zone"] == "C").sum(),
    )
    steps = [
        Step(sorting),
        Step(tr("Zone A: add causes from the top until they reach 80%."), zone_a),
        Step(f"{zone_b} {zone_c}"),
    ]
    return Explanation(tr("Pareto ranking"), steps, pareto_meaning(leaders, len(table)))


def pareto_meaning(leaders: pd.DataFrame, causes: int) -> str:
    """What zone A amounts to, and which causes are in it."""
    weight = plural(
        "{leaders} of the {count} cause make {share:.0%} of the total.",
        "{leaders} of the {count} causes make {share:.0%} of the total.",
        causes,
        leaders=len(leaders),
        share=leaders["share"].sum(),
    )
    names = ", ".join(str(cause) for cause in leaders.index[:MOST_CAUSES])
    if len(leaders) > MOST_CAUSES:
        advice = tr("Start with: {names}, and so on.", names=names)
    else:
        advice = tr("Start with: {names}.", names=names)
    return f"{weight} {advice}"


@explains_table("start", "end", "failures", "operating_time", "failure_rate")
def life_table(table: pd.DataFrame) -> Explanation:
    """The failure rate of the first few classes, and the class where it is highest."""
    steps = []
    for row in table.head(SHOWN).itertuples():
        if "units_at_start" in table:
            time = rf"{row.units_at_start} \times {term(row.end - row.start)}"
        else:
            time = tex(row.operating_time)
        words = tr(
            "From {start} to {end}: failures over operating time.",
            start=figure(row.start),
            end=figure(row.end),
        )
        steps.append(Step(words, chain(frac(row.failures, time), row.failure_rate)))
    steps += and_so_on(len(table))

    worst = table.iloc[table["failure_rate"].argmax()]
    if worst["failures"]:
        meaning = plural(
            "The rate is highest from {start} to {end}, a class with {count} failure.",
            "The rate is highest from {start} to {end}, a class with {count} failures.",
            worst["failures"],
            start=figure(worst["start"]),
            end=figure(worst["end"]),
        )
    else:
        meaning = tr("No unit failed, so every rate is 0.")
    return Explanation(tr("Life table"), steps, meaning)


@explains(KaplanMeier)
def kaplan_meier(curve: KaplanMeier) -> Explanation:
    """The first few steps of the staircase, each as the one before times a share."""
    heights = curve.steps()
    steps = []
    for k, t in enumerate(curve.times[:SHOWN]):
        at_risk = round(curve.at_risk[k])
        failures = round(curve.failures[k])
        words = plural(
            "At age {age}: {count} failure among {at_risk} at risk.",
            "At age {age}: {count} failures among {at_risk} at risk.",
            failures,
            age=figure(t),
            at_risk=at_risk,
        )
        surviving_share = frac(f"{at_risk} - {failures}", str(at_risk))
        product = rf"{tex(heights[k])} \times {surviving_share}"
        steps.append(Step(words, chain(f"R({tex(t)})", product, heights[k + 1])))
    if not steps:
        steps.append(Step(tr("No unit failed, so the curve stays at 1.")))
    if len(curve.times) > SHOWN:
        steps.append(
            Step(
                plural(
                    "And so on, for the {count} step left.",
                    "And so on, for the {count} steps left.",
                    len(curve.times) - SHOWN,
                )
            )
        )

    if curve.median is None:
        median = tr("R never falls to 0.5.")
    else:
        median = tr("Half fail by {median}.", median=figure(curve.median))
    suspensions = tr("A censored unit makes no step, but is at risk while it is observed.")
    title = tr("Kaplan-Meier curve: {census}", census=curve.data.census())
    return Explanation(title, steps, f"{median} {suspensions}")


@explains_table("time", "total_time", "share_of_failures", "share_of_time")
def total_time_on_test(table: pd.DataFrame) -> Explanation:
    """The first few points of the TTT plot, and how many lie over its diagonal."""
    grand_total = table["total_time"].iloc[-1]
    steps = []
    for row in table.head(SHOWN).itertuples():
        words = tr(
            "By the failure at {time}, the units had run {total_time} in all. As a share of the "
            "total at the last failure:",
            time=figure(row.time),
            total_time=figure(row.total_time),
        )
        steps.append(Step(words, chain(frac(row.total_time, grand_total), row.share_of_time)))
    steps += and_so_on(len(table))

    tally = plural(
        "{above} of the {count} point before the last are over the diagonal.",
        "{above} of the {count} points before the last are over the diagonal.",
        len(table) - 1,
        above=(table["share_of_time"] > table["share_of_failures"]).sum(),
    )
    reading = tr("Nearly all would suggest wear-out, and nearly none infant mortality.")
    return Explanation(tr("Total time on test"), steps, f"{tally} {reading}")


@explains(Trend)
def trend(result: Trend) -> Explanation:
    """Laplace's U and its p-value, Lewis and Robinson's correction, then Crow-AMSAA's b."""
    times = free_times(result.times, result.end)
    n = len(result.times)
    k = len(times)
    mean = float(times.mean())

    preparation = [
        tr("Add up the uptimes, to get the running time at each failure."),
        tr("The record stops at {end}.", end=figure(result.end)),
    ]
    if k < n:
        preparation.append(tr("The last failure ends the record, so it is left out."))
    preparation.append(
        plural("Take the mean of k = {count} time.", "Take the mean of k = {count} times.", k)
    )
    steps = [
        Step(
            " ".join(preparation),
            chain(r"\bar t", frac(written_sum(times, MOST_TIMES), str(k)), mean),
        ),
        Step(
            tr(
                "With no trend, that mean lies near the middle of the record. Laplace's U counts "
                "the standard deviations between the two."
            ),
            chain(
                "U",
                r"\left(\frac{\bar t}{t_\mathrm{end}} - \frac{1}{2}\right) \sqrt{12 k}",
                rf"\left({frac(mean, result.end)} - {tex(0.5)}\right) \sqrt{{12 \times {k}}}",
                result.laplace,
            ),
        ),
        Step(
            tr("The normal distribution gives the chance of a U so far from 0, either way."),
            chain("p", r"2\,\Phi(-|U|)", rf"2\,\Phi({term(-abs(result.laplace))})", result.p_value),
        ),
        *lewis_robinson_steps(result),
        Step(
            tr(
                "Crow-AMSAA lets the count of failures grow as a power b of time. A power of 1 is "
                "no trend, and the test of that gives p = {beta_p_value}.",
                beta_p_value=figure(result.beta_p_value),
            ),
            chain(
                "b",
                frac("n", r"\sum \ln(t_\mathrm{end} / t_i)"),
                frac(str(n), n / result.beta),
                result.beta,
            ),
        ),
    ]
    return Explanation(tr("Trend tests"), steps, result.verdict)


def lewis_robinson_steps(result: Trend) -> list[Step]:
    """The step that scales U by the scatter of the uptimes, if they have any."""
    if result.lewis_robinson is None or result.lewis_robinson_p is None:
        return []
    uptimes = np.diff(result.times, prepend=0)
    mean_over_deviation = frac(float(uptimes.mean()), float(uptimes.std(ddof=1)))
    words = tr(
        "Failures that come in bunches make U too large. Lewis and Robinson multiply it by the "
        "mean of the uptimes over their standard deviation. The normal distribution then gives p "
        "= {lewis_robinson_p}.",
        lewis_robinson_p=figure(result.lewis_robinson_p),
    )
    formula = chain(
        "U_{LR}",
        r"U \, \frac{\bar x}{s}",
        rf"{term(result.laplace)} \times {mean_over_deviation}",
        result.lewis_robinson,
    )
    return [Step(words, formula)]
