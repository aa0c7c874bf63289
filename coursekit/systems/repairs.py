"""The exact availability and maintainability of a block diagram.

Blocks that are repaired on their own are independent. So each block's probability of being up is
worked out first, and these are then combined by the same logic as reliabilities are
(Rausand and Høyland, System Reliability Theory, 2004).
"""

from collections import Counter, deque
from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.life.areas import mean_life, mean_repair_time
from coursekit.life.law import Law
from coursekit.systems.chances import at_times, tails
from coursekit.systems.lifetimes import Life
from coursekit.systems.markov_solvers import uniformization
from coursekit.systems.model import own_chances
from coursekit.text import listed

# A life is taken as exponential if these quantiles, from early to late, all give the same rate...
TEST_PROBABILITIES = np.array([1e-3, 0.3, 0.6, 0.99])
SAME_RATE = 1e-9  # ...to within this share of it, which allows for rounding and no more
MOST_STATES = 300  # of the chain of repairs: with more, a whole curve takes many seconds


def availability(system: Any, t: ArrayLike | None, *, failed: bool) -> Any:
    """The probability that a system is up at t, or down if `failed`. With no t, in the long run."""
    diagram, variables = system.solved
    require_independent_repairs(system, variables)
    times = None if t is None else checks.times(t)
    answer = partial(diagram.probability, outcome=failed)
    return at_times(system.solved, times, down_and_up, answer)[0]


def down_and_up(part: Any, t: Array | None) -> tuple[Any, Any]:
    """The probabilities that a block, or a standby group, is down and that it is up.

    In the long run, A = MTBF / (MTBF + MTTR), for any distributions. At a time t, for constant
    rates, A(t) = A + (1 - A) exp(-(lambda + mu) t).
    """
    if part.inputs or part.repair is None:
        return never_repaired(part, t)
    mtbf = mean_life(part.life, part.name)
    mttr = mean_repair_time(part.repair, part.name)
    up = mtbf / (mtbf + mttr)
    down = mttr / (mtbf + mttr)  # 1 - up would lose the digits of a small probability
    if t is None:
        return down, up

    require_constant_rates(part)
    exponent = -(1 / mtbf + 1 / mttr) * t
    settled = 0.0 - np.expm1(exponent)  # 1 - exp(exponent), accurate near t = 0, and never -0.0
    return down * settled, up + down * np.exp(exponent)


def never_repaired(part: Any, t: Array | None) -> tuple[Any, Any]:
    """With no repair, availability is reliability. Only a fixed number has a long run."""
    first_block = next(iter(part.components.values()))
    if t is None and isinstance(first_block.life, Law):
        raise InputError(
            tr(
                "{name!r} is never repaired, so in the long run it is always down. Give it "
                "repair=, such as ck.Exponential(1 / 8) for a mean of 8, or give a time t.",
                name=first_block.name,
            )
        )
    return own_chances(first_block if t is None else part, t)


def require_independent_repairs(system: Any, variables: list[Any]) -> None:
    """Refuse repairs in a standby group, and shared crews: they make blocks wait for each other."""
    standby_groups = [part for part in variables if part.inputs]
    for group in standby_groups:
        if any(block.repair for block in group.components.values()):
            raise InputError(
                tr(
                    "No formula covers a standby group with repairs. Use ck.simulate(system, "
                    "horizon, runs)."
                )
            )
    blocks_served = Counter(block.crew for block in system.components.values() if block.crew)
    for crew, count in blocks_served.items():
        if count > 1:
            crews = {crew: 1}
            raise InputError(
                tr(
                    "Several blocks share the crew {crew!r}, so they may have to queue, which no "
                    "formula covers. Use ck.simulate(system, horizon, runs, crews={crews}).",
                    crew=crew,
                    crews=crews,
                )
            )


def require_constant_rates(block: Any) -> None:
    """Refuse a block whose availability at a time t has no formula."""
    if not (is_exponential(block.life) and is_exponential(block.repair)):
        raise InputError(
            tr(
                "Availability at a time t has a formula for exponential distributions only, and "
                "{name!r} has another. Leave t out for the long run, which holds for any. Or: use "
                "ck.simulate(system, horizon, runs).",
                name=block.name,
            )
        )


def is_exponential(law: Law) -> bool:
    """Whether the hazard rate is constant, under whatever name, as for a Weibull with beta = 1."""
    with np.errstate(all="ignore"):
        rates = -np.log1p(-TEST_PROBABILITIES) / law._quantile(TEST_PROBABILITIES)
    typical = rates[1]
    return bool(typical != 0 and np.allclose(rates, typical, rtol=SAME_RATE, atol=0))


def maintainability(system: Any, t: ArrayLike, down: Any, crews: int | None) -> Any:
    """M(t), the probability that the system works again by t. See `System.maintainability`."""
    times = checks.times(t)
    blocks = blocks_to_repair(system, down)
    crews = len(blocks) if crews is None else checks.whole(crews, "crews")

    if down == "one":
        return one_of_a_series(system, blocks, times)
    if crews >= len(blocks) or not is_stopped(system, blocks):
        return all_at_once(system, blocks, times)
    if all(is_exponential(block.repair) for block in blocks):
        return in_turns(system, blocks, crews, times)
    if crews == 1:
        return one_after_another(system, blocks, times)
    raise InputError(
        tr(
            "With these repair times, give crews=1, or leave crews out for one crew on each "
            "block. Other numbers of crews need exponential repair times."
        )
    )


def blocks_to_repair(system: Any, down: Any) -> list[Any]:
    """The blocks that `down` stands for, in the order in which a crew takes them."""
    if isinstance(down, str):
        if down not in ("all", "one"):
            raise InputError(
                tr('down must be "all", "one", or a list of names, such as [{down!r}].', down=down)
            )
        _, blocks = system.logic
        require_repair_laws(blocks)
        return sorted(blocks, key=lambda block: (block.repair.mean(), block.name))

    if not isinstance(down, list | tuple) or not all(isinstance(name, str) for name in down):
        raise InputError(tr('down must be "all", "one", or a list of names, such as ["pump"].'))
    blocks = []
    for name in dict.fromkeys(down):
        blocks.extend(system[name].components.values())  # a name may be that of a whole group
    require_repair_laws(blocks)
    return list(dict.fromkeys(blocks))


def require_repair_laws(blocks: list[Any]) -> None:
    """Refuse blocks that have no repair time."""
    missing = [block.name for block in blocks if block.repair is None]
    if missing:
        names = listed(missing)
        raise InputError(
            tr("Maintainability needs a repair time: give repair= to {names}.", names=names)
        )


def is_stopped(system: Any, blocks_down: Sequence[Any]) -> bool:
    """Whether the system is down while these blocks are, and no others."""
    diagram, blocks = system.logic
    failed = np.array([block in blocks_down for block in blocks], dtype=float)
    return bool(diagram.probability(failed, 1 - failed, True))


def one_of_a_series(system: Any, blocks: list[Any], times: Array) -> Any:
    """One block has failed, we do not know which: M(t) = sum(lambda_i M_i(t)) / sum(lambda_i)."""
    if not blocks or system.count_cut_sets(1) < len(blocks):
        raise InputError(
            tr(
                'down="one" is for blocks in series, where any one failure stops the system. '
                'Here, name those that are down: down=["A", "B"].'
            )
        )
    rates = {block: 1 / mean_life(block.life, block.name) for block in blocks}
    weighted = sum(rate * block.repair.cdf(times) for block, rate in rates.items())
    repaired = weighted / sum(rates.values())
    return checks.plain(np.minimum(repaired, 1))


def all_at_once(system: Any, blocks: list[Any], times: Array) -> Any:
    """Each block has a crew, so each is up at t with probability M_i(t), whatever the others do."""
    under_repair = set(blocks)

    def still_down_and_back(block: Any, t: Array | None) -> tuple[Any, Any]:
        """1 - M_i(t) and M_i(t). A block that has not failed is up."""
        if block not in under_repair:
            return 0.0, 1.0
        back, still_down = tails(block.repair, t, block.name)
        return still_down, back

    diagram, _ = system.logic
    works = partial(diagram.probability, outcome=False)
    return at_times(system.logic, times, still_down_and_back, works)[0]


def one_after_another(system: Any, blocks: list[Any], times: Array) -> Any:
    """One crew, any distributions: the repair times add up, as the lives of standby units do."""
    needed = [block for k, block in enumerate(blocks) if is_stopped(system, blocks[k:])]
    repair_times = [Life(partial(tails, block.repair, name=block.name)) for block in needed]
    total = repair_times[0]
    for repair_time in repair_times[1:]:
        total = repair_time.followed_by(total.tabulated(), 1)
    finished, _ = total.tails(times)
    return checks.plain(finished)


def in_turns(system: Any, blocks: list[Any], crews: int, times: Array) -> Any:
    """A few crews, constant repair rates: a Markov chain whose state is the blocks still down."""
    start = tuple(blocks)
    restarted: tuple[Any, ...] = ()  # one state stands for all those in which the system works
    number = {start: 0, restarted: 1}
    transitions = []
    to_visit = deque([start])
    while to_visit:
        state = to_visit.popleft()
        for block in state[:crews]:  # the crews work on the first in line
            after = tuple(other for other in state if other is not block)
            if not is_stopped(system, after):
                after = restarted
            if after not in number:
                number[after] = len(number)
                to_visit.append(after)
            transitions.append((number[state], number[after], 1 / block.repair.mean()))
        if len(number) > MOST_STATES:
            raise InputError(
                tr("These repairs can end in too many orders. Name fewer blocks in down=.")
            )

    rates = np.zeros((len(number), len(number)))
    for here, there, rate in transitions:
        rates[here, there] += rate
    shares = uniformization(rates, times.ravel(), number[start])
    return checks.plain(shares[:, number[restarted]].reshape(times.shape))
