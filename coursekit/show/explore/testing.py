"""Explorers of reliability tests. They share the drives of chapter 8."""

from functools import cache

import numpy as np
import scipy

from coursekit.data.catalogue import load
from coursekit.language import tr, tr_in
from coursekit.life.laws import Gamma, Lognormal, Weibull
from coursekit.life.lifedata import LifeData
from coursekit.life.testing.acceleration import accelerated
from coursekit.life.testing.demonstration import mtbf_demonstration
from coursekit.life.testing.mtbf import mtbf_limits
from coursekit.life.testing.stress_models import stress_axis
from coursekit.life.testing.updating import update_rate
from coursekit.show.explore.explorer import Explorer, selector, slider, stage
from coursekit.show.plot.testing import stress_paper
from coursekit.show.style import BLUE, GREEN, GREY, INK, ORANGE, RED
from coursekit.text import figure

NEEDED_MTBF = 50  # thousands of hours, like every time in the first two explorers
CLAIMED_MTBF = 100
TESTS = 40  # as many as can be told apart in one picture
HIGHEST_SHOWN = 250  # an estimate beyond this, or with no failure, is drawn at the top
MOST_COUNTED = 400  # more failures than any of these tests can have
FLEET_YEAR = 320  # thousands of hours: 40 drives, for 8000 h

BANK_RATE = 15  # failures per million hours
PLANT_RATE = 40  # so far from the data bank's that the posterior is seen to move
NEEDED_B10 = 40_000  # hours


def repeated_tests() -> Explorer:
    """Forty laboratories test the same board. How many are misled by their estimate?

    >>> repeated_tests().reading[:12]
    'Of 40 tests,'
    """
    # Evenly spaced strokes of luck, in a mixed order: so the picture is a typical one.
    luck = np.random.default_rng(8).permutation((np.arange(TESTS) + 0.5) / TESTS)
    places = np.arange(1, TESTS + 1)
    with stage() as (ax,):
        ax.axhline(NEEDED_MTBF, color=INK, linewidth=1.2, label=tr_in("legend", "needed"))
        ax.set(xlabel=tr("Test number"), ylabel=tr("MTBF (thousands of h)"))
        ax.set(xlim=(0, TESTS + 1), ylim=(0, HIGHEST_SHOWN + 10))

    def draw(truth: int, time: int) -> str:
        """Each test's estimate, and the way down to its lower limit."""
        poisson_cdf = scipy.special.pdtr(np.arange(MOST_COUNTED), time / truth)
        results = [mtbf_limits(time, count, 0.8) for count in np.searchsorted(poisson_cdf, luck)]
        estimates = np.minimum([each.estimate or np.inf for each in results], HIGHEST_SHOWN)
        lows = np.array([each.low for each in results])
        ax.axhline(truth, color=GREEN, linestyle=":", label=tr_in("legend", "truth"))
        ax.vlines(places, lows, estimates, color=GREY, linewidth=1)
        ax.plot(places, estimates, "o", color=BLUE, markersize=5, label=tr_in("legend", "estimate"))
        ax.plot(places, lows, "^", color=RED, markersize=5, label=tr("90% lower limit"))
        hopeful = np.sum(estimates >= NEEDED_MTBF)
        proved = np.sum(lows >= NEEDED_MTBF)
        return tr(
            "Of {tests} tests, the estimate reaches the needed MTBF in {hopeful}, and the lower "
            "limit in {proved}.",
            tests=TESTS,
            hopeful=hopeful,
            proved=proved,
        )

    return Explorer(
        ax.figure,
        draw,
        tr("The estimates and lower limits of forty tests of the same board."),
        truth=selector(tr("True MTBF (1000 h)"), 40, [20, 30, 40, 60, 80, 100, 150]),
        time=selector(tr("Test time (1000 h)"), 200, [100, 200, 500, 1000, 2000]),
    )


def two_risks() -> Explorer:
    """What does it take to be fair to the customer and to the supplier?

    >>> "68.4%" in two_risks().reading
    True
    """
    truths = np.linspace(5, 250, 200)
    with stage() as (ax,):
        for mtbf, name in (
            (NEEDED_MTBF, tr_in("legend", "needed")),
            (CLAIMED_MTBF, tr_in("legend", "claimed")),
        ):
            ax.text(mtbf, 103, name, ha="center")
        ax.set(xlabel=tr("True MTBF (thousands of h)"), ylabel=tr("Chance of passing (%)"))
        ax.set(xlim=(0, 250), ylim=(0, 110))

    def draw(failures: int, level: int) -> str:
        """The operating characteristic, with a bar for each risk."""
        plan = mtbf_demonstration(NEEDED_MTBF, level / 100, failures)
        ax.plot(truths, 100 * plan.pass_probability(truths), color=BLUE)
        good_passes = plan.pass_probability(CLAIMED_MTBF)
        ax.vlines(
            NEEDED_MTBF, 0, 100 - level, RED, linewidth=6, label=tr_in("legend", "consumer's risk")
        )
        ax.vlines(
            CLAIMED_MTBF,
            100 * good_passes,
            100,
            ORANGE,
            linewidth=6,
            label=tr_in("legend", "producer's risk"),
        )
        hours = figure(1000 * plan.total_time, 3)
        years = plan.total_time / FLEET_YEAR
        return tr(
            "The test takes {hours} h, or {years:.1f} years on 40 drives. The consumer's risk is "
            "{consumer_risk:.0%}, and the producer's {producer_risk:.1%}.",
            hours=hours,
            years=years,
            consumer_risk=plan.consumer_risk,
            producer_risk=1 - good_passes,
        )

    return Explorer(
        ax.figure,
        draw,
        tr("The chance of passing a test against the true MTBF, with the risk of each side."),
        failures=slider(tr("Failures allowed"), 0, 0, 20, 1),
        level=selector(tr("Confidence (%)"), 90, [60, 70, 80, 90, 95]),
    )


def prior_and_record() -> Explorer:
    """A plant's drives fail more often than the data bank says. When does its record prevail?

    >>> "60%" in prior_and_record().reading
    True
    """
    rates = np.linspace(0.5, 80, 320)
    with stage() as (ax,):
        ax.axvline(PLANT_RATE, color=RED, linestyle=":", label=tr_in("legend", "record alone"))
        ax.set(xlabel=tr("Hazard rate (per million h)"), ylabel=tr("Density, scaled to its peak"))
        ax.set(xlim=(0, 80), ylim=(0, 1.08), yticks=[])

    def draw(prior_failures: float, failures: int) -> str:
        """The prior and the posterior, each as tall as the picture."""
        prior = Gamma(prior_failures, BANK_RATE / prior_failures)
        posterior = update_rate(prior, failures, failures / PLANT_RATE)
        before = prior.pdf(rates)
        after = posterior.pdf(rates)
        ax.plot(rates, before / before.max(), "--", color=GREY, label=tr_in("legend", "prior"))
        ax.plot(rates, after / after.max(), color=BLUE, label=tr_in("legend", "posterior"))
        hours = figure(1e6 * posterior.total_time)
        return tr(
            "After {hours} h, the mean rate is {mean:.1f} per million hours. The record has "
            "{record_weight:.0%} of the weight.",
            hours=hours,
            mean=posterior.mean(),
            record_weight=posterior.record_weight,
        )

    return Explorer(
        ax.figure,
        draw,
        tr("The prior and the posterior of a hazard rate, beside the rate of the record alone."),
        prior_failures=selector(tr("Failures in the prior"), 1, [0.5, 1, 2, 5, 10, 20]),
        failures=selector(tr("Failures in the record"), 4, [1, 2, 4, 8, 16, 40, 80]),
    )


def extrapolation() -> Explorer:
    """How cool must the cabinet be, for the test to prove the life that is needed?

    >>> extrapolation().reading[:9]
    'At 40 °C,'
    """
    table = load("nist_arrhenius")
    lives = LifeData(table["time_h"], table["failed"], table["count"])
    lognormal = accelerated(lives, table["temperature_c"], law=Lognormal)
    weibull = accelerated(lives, table["temperature_c"], law=Weibull)
    marked = np.array([25, 40, 55, 70, 85, 105, 125])
    with stage(height=4.2) as (ax,):
        stress_paper(lognormal, marked, "h", ax)
        b10 = [lognormal.at(celsius).quantile(0.1) for celsius in marked]
        ax.plot(-stress_axis(marked, "arrhenius"), b10, color=BLUE, label="B10")
        ax.axhline(NEEDED_B10, color=INK, linewidth=1.2, label=tr_in("legend", "needed"))
        ax.set(ylim=(15, 2e6))

    @cache
    def limits_at(celsius: int) -> tuple[float, float, float]:
        """The one-sided 90% limits of B10, and the lower one again for a Weibull."""
        low, high = lognormal.interval("B10", 0.8, stress=celsius)
        weibull_low, _ = weibull.interval("B10", 0.8, stress=celsius)
        return low, high, weibull_low

    def draw(celsius: int) -> str:
        """The limits of B10 at one temperature."""
        low, high, weibull_low = limits_at(celsius)
        across = -stress_axis(celsius, "arrhenius")
        ax.plot(
            [across, across],
            [low, high],
            "_-",
            color=ORANGE,
            ms=16,
            mew=2.5,
            label=tr_in("legend", "limits"),
        )
        estimate = figure(lognormal.at(celsius).quantile(0.1), 3)
        return tr(
            "At {celsius} °C, B10 is about {estimate} h, and above {low} h (90%). With a Weibull "
            "in place of the lognormal, it is above {weibull_low} h.",
            celsius=celsius,
            estimate=estimate,
            low=figure(low, 3),
            weibull_low=figure(weibull_low, 3),
        )

    return Explorer(
        ax.figure,
        draw,
        tr("The B10 life carried from the test to a cooler temperature, with its limits there."),
        celsius=slider(tr("In use (°C)"), 40, 25, 105, 5),
    )
