"""Repairs that leave a machine somewhere between as good as new and as bad as old."""

import math
from dataclasses import dataclass

import numpy as np

from coursekit import checks
from coursekit.checks import Array, Seed
from coursekit.errors import InputError, NoFitError
from coursekit.language import phrase, tr
from coursekit.life.fitting.intervals import Interval
from coursekit.life.fitting.wald import z_score
from coursekit.life.laws import Weibull
from coursekit.maintenance.repairable.histories import (
    Histories,
    as_histories,
    require_failures_after_zero,
)
from coursekit.maintenance.repairable.repair_profile import Profile
from coursekit.maintenance.repairable.virtual_age import (
    GREATEST_BETA,
    Likelihood,
    after_repair,
    virtual_ages,
)
from coursekit.text import figure, limits, plural

PARAMETERS = 3  # beta, eta and q
FEW_FAILURES = 20  # with fewer, three parameters can imitate almost any record
LEAST_FALL = 1e-6  # of ln L: at a tiny level, the region must still be wider than rounding
MOST_SIMULATED = 5_000_000  # failures in all: more would fill the memory
MOST_OF_ONE = 50_000  # failures of one simulated system: more would take many seconds
TITLES = {
    1: phrase("Imperfect repair, Kijima I: beta = {beta}, eta = {eta}, q = {q}"),
    2: phrase("Imperfect repair, Kijima II: beta = {beta}, eta = {eta}, q = {q}"),
}


@dataclass(frozen=True, repr=False, eq=False)
class ImperfectRepair:
    """The result of `ck.imperfect_repair`.

    Attributes
    ----------
    beta, eta
        The Weibull shape and scale of the time to the first failure.
    q
        The share of the age that a repair leaves: 0 is as good as new, and 1 as bad as old.
    kind, fleet, log_likelihood
        Kijima's model, 1 or 2; the histories; and the highest ln L.
    profile
        The highest ln L for each q, from which the intervals come.

    Examples
    --------
    >>> model = imperfect_repair([400, 690, 1010, 1200, 1420, 1540, 1730, 1830, 1960, 2020])
    >>> model.interval("q", level=0.8)
    (0.1323, 0.1834)
    >>> model.simulate(2000, runs=50, seed=1)
    Histories: 50 systems, 464 failures; watched up to age 2000
    """

    beta: float
    eta: float
    q: float
    kind: int
    fleet: Histories
    log_likelihood: float
    profile: Profile

    repairs_are_minimal = False  # so no call for one life takes it, not even `ck.minimal_repair`

    @property
    def law(self) -> Weibull:
        """The distribution of the time to the first failure, and of no later uptime."""
        return Weibull(self.beta, self.eta)

    @property
    def aic(self) -> float:
        """Akaike's criterion, 2 k - 2 ln L for k = 3. It may be compared with a power law's."""
        return 2 * PARAMETERS - 2 * self.log_likelihood

    @property
    def virtual_ages(self) -> Array:
        """The virtual age of each system at the end of its record."""
        uptimes = self.profile.uptimes
        at_each_stop = virtual_ages(uptimes, self.q, self.kind) + uptimes.lengths
        return at_each_stop[~uptimes.failed]

    def floor(self, level: float = 0.95) -> float:
        """The least ln L that the data allow at a confidence level, such as 0.95.

        It is (1 + 3 / n) z^2 / 2 below the highest, for n failures. The factor widens the usual
        profile likelihood, which promises too much with few failures.

        >>> model = imperfect_repair([400, 690, 1010, 1200, 1420, 1540, 1730, 1830, 1960, 2020])
        >>> round(model.log_likelihood - model.floor(0.95), 2)
        2.5
        """
        widening = 1 + PARAMETERS / self.fleet.failures
        return self.log_likelihood - widening * z_score(checks.level(level)) ** 2 / 2

    def interval(self, parameter: str, level: float = 0.95) -> tuple[float, float]:
        """(low, high): a two-sided confidence interval, by the profile likelihood.

        It holds every value with which ln L can reach the `floor`, on any of its peaks.

        Parameters
        ----------
        parameter
            "q", "beta" or "eta".
        level
            The confidence level, between 0 and 1.
        """
        checks.choice(parameter, "parameter", ["q", "beta", "eta"])
        floor = min(self.floor(level), self.log_likelihood - LEAST_FALL)
        if parameter == "q":
            return Interval(self.profile.q_limits(floor))
        return Interval(self.profile.weibull_limits(floor)[parameter])

    def simulate(self, horizon: float, runs: int = 1000, seed: Seed = None) -> Histories:
        """Histories of new systems that obey this model. Their mean has no simple formula.

        Parameters
        ----------
        horizon
            The age up to which each system runs, in the unit of the data.
        runs
            The number of systems.
        seed
            The same seed gives the same histories.
        """
        ends = np.full(
            checks.whole(runs, "runs", most=MOST_SIMULATED), checks.positive(horizon, "horizon")
        )
        return simulated(self.law, self.q, self.kind, ends, checks.generator(seed))

    @property
    def remarks(self) -> tuple[str, ...]:
        """What a careful reader should know of this fit, in words."""
        remarks = [remark_on_q(*self.interval("q"))]
        rivals = [peak for peak in self.profile.rivals if peak.height >= self.floor()]
        if rivals:
            remarks.append(
                tr("A second peak, at q = {q}, fits nearly as well.", q=figure(rivals[0].q, 2))
            )
        if self.profile.has_ties:
            remarks.append(
                tr(
                    "Two failures of one system share an age, so the likelihood has no limit near "
                    "q = 0. This is its highest peak elsewhere."
                )
            )
        if self.fleet.failures < FEW_FAILURES:
            remarks.append(
                tr(
                    "With under {few_failures} failures, three parameters are too many.",
                    few_failures=FEW_FAILURES,
                )
            )
        return tuple(remarks)

    def __repr__(self) -> str:
        """The parameters, the data and their scores, then the remarks."""
        title = tr(
            TITLES[self.kind], beta=figure(self.beta), eta=figure(self.eta), q=figure(self.q)
        )
        scores = tr(
            "{census}; log-likelihood {log_likelihood}, AIC {aic}",
            census=self.fleet.census(),
            log_likelihood=figure(self.log_likelihood),
            aic=figure(self.aic),
        )
        return "\n".join([title, scores, *self.remarks])


def imperfect_repair(fleet: Histories, kind: int = 1) -> ImperfectRepair:
    """How much younger does a repair make a machine? Fit Kijima's model by maximum likelihood.

    A machine fails with the Weibull hazard rate of its virtual age v, which starts at 0. After an
    uptime x and a repair, v becomes v + q x for kind 1, or q (v + x) for kind 2 (Kijima, Journal
    of Applied Probability, 1989). The maximum is the highest for any q from 0 to 1.

    Parameters
    ----------
    fleet
        The `ck.Histories` of one system or of several.
    kind
        1 if a repair undoes only some of the wear since the last one, and 2 if it undoes a share
        of all the wear.

    >>> model = imperfect_repair([400, 690, 1010, 1200, 1420, 1540, 1730, 1830, 1960, 2020])
    >>> round(model.beta, 1), round(model.q, 2)
    (13.6, 0.16)
    """
    fleet = as_histories(fleet)
    if isinstance(kind, str):
        raise InputError(
            tr("kind is the text {kind!r}. Write kind=1 for model I, or kind=2 for II.", kind=kind)
        )
    if checks.number(kind, "kind") not in TITLES:
        raise InputError(
            tr("kind must be 1 or 2, for Kijima's model I or II, but it is {kind}.", kind=kind)
        )
    if fleet.failures < PARAMETERS:
        raise NoFitError(
            plural(
                "{count} failure cannot give beta, eta and q. Watch longer, or add like systems.",
                "{count} failures cannot give beta, eta and q. Watch longer, or add like systems.",
                fleet.failures,
            )
        )
    require_failures_after_zero(fleet)
    if np.array_equal(fleet.ends[fleet.owners], fleet.uptimes):
        raise NoFitError(
            tr(
                "No system was watched after a repair, so nothing tells q. For first failures "
                "alone, use ck.fit."
            )
        )

    profile = Profile(fleet, int(kind))
    if not profile.peaks:
        refuse_ties(fleet)
    q, beta, log_likelihood = profile.peaks[0]
    if math.isclose(beta, GREATEST_BETA, rel_tol=1e-3):
        raise NoFitError(
            tr(
                "With q = {q}, the failures come like clockwork, so beta has no best value. Give "
                "more failures, and check that these are not planned stops.",
                q=figure(q, 3),
            )
        )
    eta = Likelihood(profile.uptimes, q, int(kind)).eta(beta)
    if not 0 < eta < math.inf:
        raise NoFitError(tr("These ages lie too far apart for a Weibull hazard. Check their unit."))
    return ImperfectRepair(beta, eta, q, int(kind), fleet, log_likelihood, profile)


def refuse_ties(fleet: Histories) -> None:
    """Name the first two failures of one system that share an age."""
    tie = np.argmax(fleet.uptimes == 0)
    name = fleet.systems[fleet.owners[tie]]
    raise NoFitError(
        tr(
            "System {name!r} fails twice at age {age:g}, so the likelihood has no maximum. Count "
            "them as one failure, or give their exact ages, or use ck.power_law.",
            name=name,
            age=fleet.ages[tie],
        )
    )


def remark_on_q(least: float, greatest: float) -> str:
    """What the 95% interval of q says of the repairs."""
    low, high = limits(least, greatest)
    if least == 0 and greatest == 1:
        return tr(
            "q may lie anywhere from 0 to 1 (95%): the data do not tell how good a repair is."
        )
    if least == 0:
        return tr(
            "q lies from 0 to {high} (95%): a repair helps, and may be as good as new.", high=high
        )
    if greatest == 1:
        return tr(
            "q lies from {low} to 1 (95%): a repair may leave the system as bad as old.", low=low
        )
    return tr(
        "q lies from {low} to {high} (95%): a repair is neither as good as new nor minimal.",
        low=low,
        high=high,
    )


def simulated(
    law: Weibull, q: float, kind: int, ends: Array, rng: np.random.Generator
) -> Histories:
    """Draw a history for each end: the first failure of every system, then the second, and so on.

    From the virtual age v, a system fails when H has risen by an exponential amount, of mean 1.
    """
    systems = np.arange(len(ends))
    age = np.zeros(len(ends))
    virtual_age = np.zeros(len(ends))
    all_ages = [ends]
    all_systems = [systems]
    failures = 0
    while len(systems):
        hazard_at_failure = (virtual_age / law.eta) ** law.beta + rng.exponential(size=len(age))
        uptime = np.maximum(law.eta * hazard_at_failure ** (1 / law.beta) - virtual_age, 0)
        in_time = age + uptime <= ends[systems]
        systems = systems[in_time]
        age = (age + uptime)[in_time]
        virtual_age = after_repair(virtual_age, uptime, q, kind)[in_time]
        all_ages.append(age)
        all_systems.append(systems)
        failures += len(systems)
        if failures > MOST_SIMULATED or len(all_ages) > MOST_OF_ONE:
            raise InputError(
                tr("That is too many failures to draw. Shorten horizon, or lower runs.")
            )
    ages = np.concatenate(all_ages)
    return Histories(ages, np.concatenate(all_systems), failed=np.arange(len(ages)) >= len(ends))
