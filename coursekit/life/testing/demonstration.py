"""Plans that demonstrate a reliability or an MTBF, and the risks that each side runs."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from coursekit import checks, text
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.life.testing import chi_square
from coursekit.life.testing.levels import confidence

MOST_UNITS = 10**15  # a float counts no further one by one
MOST_ALLOWED = 10_000  # failures: nobody runs a larger plan, and the search for one must end
ROUNDING = 1 + 1e-12  # a risk that meets its limit on paper may come out just above it


@dataclass(frozen=True, repr=False)
class Demonstration:
    """The result of `ck.demonstration`: test `units`, and accept with at most `failures`.

    Attributes
    ----------
    units
        How many to test.
    reliability, level, failures, beta, lives
        As given.
    """

    units: int
    reliability: float
    level: float
    failures: int
    beta: float | None
    lives: float

    @property
    def consumer_risk(self) -> float:
        """The chance of accepting a design that has only the required reliability."""
        return self.pass_probability(self.reliability)

    def pass_probability(self, reliability: ArrayLike) -> Any:
        """The operating characteristic: the chance of passing, for a true reliability at one life.

        One minus this, for a good design, is the producer's risk.

        >>> round(demonstration(0.9, 0.9).pass_probability(0.97), 4)
        0.5117
        """
        true = checks.probabilities(reliability, "reliability")
        fails = chance_of_failing(true, self.beta, self.lives)
        return checks.plain(at_most(self.failures, self.units, fails))

    def fair_to(self, good: float, risk: float = 0.1) -> "Demonstration":
        """The smallest plan that proves the same, and seldom rejects a good design.

        Parameters
        ----------
        good
            The reliability of a design that deserves to pass: more than the one to demonstrate.
        risk
            The producer's risk: the greatest chance of rejecting that design.

        >>> demonstration(0.9, 0.9).fair_to(0.97).units
        78
        """

        def allowing(failures: int) -> Demonstration:
            """The same demonstration, with so many failures allowed."""
            return demonstration(self.reliability, self.level, failures, self.beta, self.lives)

        return first_fair_plan(allowing, self.reliability, checks.chance(good, "good"), risk)

    def __repr__(self) -> str:
        lives = text.figure(self.lives)
        if self.lives == 1:
            test = text.plural(
                "Test {count} unit for the required life.",
                "Test {count} units for the required life.",
                self.units,
            )
        else:
            test = text.plural(
                "Test {count} unit for {lives} times the required life.",
                "Test {count} units for {lives} times the required life.",
                self.units,
                lives=lives,
            )
        reliability = text.probability(self.reliability)
        level = confidence(self.level)
        lines = [
            f"{test} {acceptance_rule(self.failures)}",
            tr(
                "A pass shows a reliability above {reliability}, with {level} confidence.",
                reliability=reliability,
                level=level,
            ),
        ]
        if self.beta is not None and self.lives != 1:
            lines.append(
                tr("That holds only for a Weibull shape of {beta}.", beta=text.figure(self.beta))
            )
        return "\n".join(lines)


@dataclass(frozen=True, repr=False)
class MtbfDemonstration:
    """The result of `ck.mtbf_demonstration`: run `total_time`, and accept with at most `failures`.

    Attributes
    ----------
    total_time
        The running time of all the units together, in the unit of `mtbf`.
    mtbf, level, failures
        As given.
    """

    total_time: float
    mtbf: float
    level: float
    failures: int

    @property
    def consumer_risk(self) -> float:
        """The chance of accepting a design that has only the required MTBF."""
        return self.pass_probability(self.mtbf)

    def pass_probability(self, mtbf: ArrayLike) -> Any:
        """The operating characteristic: the chance of passing, for a true MTBF.

        >>> round(mtbf_demonstration(1000, 0.9).pass_probability(2000), 4)
        0.3162
        """
        true = checks.times(mtbf, "mtbf")
        checks.refuse_rows(true == 0, true, "mtbf", tr("Give a time above 0."))
        return checks.plain(scipy.special.pdtr(self.failures, self.total_time / true))

    def fair_to(self, good: float, risk: float = 0.1) -> "MtbfDemonstration":
        """The shortest plan that proves the same, and seldom rejects a good design.

        Parameters
        ----------
        good
            The MTBF of a design that deserves to pass: more than the one to demonstrate.
        risk
            The producer's risk: the greatest chance of rejecting that design.

        >>> mtbf_demonstration(1000, 0.9).fair_to(3000).failures
        5
        """

        def allowing(failures: int) -> MtbfDemonstration:
            """The same demonstration, with so many failures allowed."""
            return mtbf_demonstration(self.mtbf, self.level, failures)

        return first_fair_plan(allowing, self.mtbf, checks.positive(good, "good"), risk)

    def __repr__(self) -> str:
        time = text.figure(self.total_time)
        mtbf = text.figure(self.mtbf)
        level = confidence(self.level)
        return tr(
            "Run for {time} in all. {rule}\nA pass shows an MTBF above {mtbf}, with {level} "
            "confidence, if the hazard rate is constant.",
            time=time,
            rule=acceptance_rule(self.failures),
            mtbf=mtbf,
            level=level,
        )


def demonstration(
    reliability: float, level: float, failures: int = 0, beta: float | None = None, lives: float = 1
) -> Demonstration:
    """How many units to test, so that a pass proves a reliability.

    It is the smallest n for which the binomial probability of at most `failures` failures is
    1 - level or less. A unit survives the test with probability R ^ (lives ^ beta) (Meeker and
    Escobar, Statistical Methods for Reliability Data, 1998, chapter 10).

    Parameters
    ----------
    reliability
        What is to be proved, at the required life.
    level
        The confidence, one-sided. One minus it is the consumer's risk.
    failures
        The most failures with which the design still passes.
    beta
        The Weibull shape, known from similar parts. It is needed only if `lives` is not 1.
    lives
        The length of each unit's test, as a multiple of the required life.

    Examples
    --------
    >>> demonstration(0.9, level=0.9)
    Test 22 units for the required life. Accept if none fails.
    A pass shows a reliability above 0.9, with 90% confidence.
    """
    reliability = checks.level(reliability, "reliability")
    level = checks.level(level)
    failures = checks.whole(failures, "failures", least=0, most=MOST_ALLOWED)
    lives = checks.positive(lives, "lives")
    if beta is not None:
        beta = checks.positive(beta, "beta")
    elif lives != 1:
        raise InputError(
            tr(
                "A test that is longer or shorter than the required life needs the Weibull shape. "
                "Give beta=, from similar parts, or leave lives at 1."
            )
        )
    fails = chance_of_failing(reliability, beta, lives)

    def is_enough(units: int) -> bool:
        """Whether a design that is only just good enough would seldom pass."""
        return bool(at_most(failures, units, fails) <= (1 - level) * ROUNDING)

    return Demonstration(fewest(is_enough, failures), reliability, level, failures, beta, lives)


def mtbf_demonstration(mtbf: float, level: float, failures: int = 0) -> MtbfDemonstration:
    """How long to test, so that a pass proves an MTBF, if the hazard rate is constant.

    With c failures allowed, the running time is MTBF chi2(level, 2 c + 2) / 2. It may be shared
    among any number of units, each repaired or replaced when it fails.

    Parameters
    ----------
    mtbf
        What is to be proved, in any unit of time.
    level
        The confidence, one-sided. One minus it is the consumer's risk.
    failures
        The most failures with which the design still passes.

    Examples
    --------
    >>> round(mtbf_demonstration(1000, level=0.9, failures=2).total_time)
    5322
    """
    mtbf = checks.positive(mtbf, "mtbf")
    level = checks.level(level)
    failures = checks.whole(failures, "failures", least=0, most=MOST_ALLOWED)
    total_time = mtbf * chi_square.most_expected(failures, level)
    return MtbfDemonstration(total_time, mtbf, level, failures)


def chance_of_failing(reliability: Any, beta: float | None, lives: float) -> Any:
    """1 - R ^ (lives ^ beta), by way of logarithms, which keep the digits of a small chance."""
    with np.errstate(all="ignore"):
        severity = 1.0 if beta is None else np.power(lives, beta)
        chance = -np.expm1(severity * np.log(reliability))
    return np.where(np.isin(reliability, (0, 1)), 1 - reliability, chance)


def at_most(failures: int, units: int, chance: Any) -> Any:
    """The binomial probability of so many failures or fewer, as an incomplete beta function."""
    return scipy.special.betaincc(failures + 1, float(units - failures), chance)


def fewest(is_enough: Callable[[int], bool], too_few: int) -> int:
    """The smallest number of units that is enough, by bisection."""
    enough = MOST_UNITS
    if not is_enough(enough):
        raise InputError(
            tr(
                "No number of units could prove this. Lower the reliability, or test for more "
                "lives."
            )
        )
    while enough - too_few > 1:
        middle = (too_few + enough) // 2
        if is_enough(middle):
            enough = middle
        else:
            too_few = middle
    return enough


def first_fair_plan(
    allowing: Callable[[int], Any], required: float, good: float, risk: float
) -> Any:
    """Allow one more failure at a time, until a good design passes often enough."""
    risk = checks.level(risk, "risk")
    if good <= required:
        raise InputError(
            tr(
                "good is {good:g}, but it must be above the {required:g} to demonstrate: the plan "
                "is made to reject a design that is no better.",
                good=good,
                required=required,
            )
        )
    for failures in range(MOST_ALLOWED + 1):
        plan = allowing(failures)
        if 1 - plan.pass_probability(good) <= risk * ROUNDING:
            return plan
    raise InputError(
        tr(
            "No test of a sensible size tells {good:g} from {required:g}. Raise good, or the risk.",
            good=good,
            required=required,
        )
    )


def acceptance_rule(failures: int) -> str:
    """When the design passes, in words."""
    if failures == 0:
        return tr("Accept if none fails.")
    return text.plural(
        "Accept with at most {count} failure.", "Accept with at most {count} failures.", failures
    )
