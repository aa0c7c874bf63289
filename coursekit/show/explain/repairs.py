"""The working for repairs, availability, Markov chains and simulations."""

from typing import Any

from coursekit.errors import InputError
from coursekit.language import tr, tr_in
from coursekit.life.areas import mean_life, mean_repair_time
from coursekit.life.law import Law
from coursekit.maintenance.indicators import Indicators
from coursekit.show.explain import laws
from coursekit.show.explain.board import Explanation, Step, chain, comma, frac, in_words, term, tex
from coursekit.show.explain.reduction import product
from coursekit.show.explain.registry import explains
from coursekit.show.explain.systems import DiagramReduction
from coursekit.systems.blocks import System
from coursekit.systems.markov import MarkovChain, chain_heading
from coursekit.systems.simulation import Simulation, simulation_heading
from coursekit.systems.standby import Standby
from coursekit.systems.walking import walk
from coursekit.text import figure, limits, percent, plural, probability

MOST_STEPS = 12  # blocks or states that get a step each: more would only repeat the idea
USUAL_SHARE = 0.95  # with no t, a repair time is explained at the time when this share is over
HOURS_IN_A_YEAR = 8760


@explains(Indicators)
def indicators(record: Indicators) -> Explanation:
    """The mean times of a machine's record, then its availabilities."""
    title = plural("A record of {count} failure", "A record of {count} failures", record.failures)
    standard = record.standard
    steps = mean_time_steps(record) + availability_steps(record)
    up = percent(standard.operational_availability)
    sentences = [tr("The machine is up for {up} of the time.", up=up)]
    if standard.delay:
        delays = percent(standard.delay / standard.mttr)
        sentences.append(tr("Delays make {delays} of the down time after failures.", delays=delays))
    return Explanation(title, steps, " ".join(sentences))


def mean_time_steps(record: Indicators) -> list[Step]:
    """MTBF, MTTR and MRT, as IEC 60050-192 defines them."""
    standard = record.standard
    mtbf = chain(r"\text{MTBF}", frac(record.uptimes.sum(), record.failures), standard.mtbf)
    mttr = chain(r"\text{MTTR}", frac(record.downtimes.sum(), record.failures), standard.mttr)
    stop_less_delay = f"{tex(standard.mttr)} - {tex(standard.delay)}"
    delay = in_words(tr_in("formula", "delay"))
    mrt = chain(r"\text{MRT}", rf"\text{{MTTR}} - {delay}", stop_less_delay, standard.mrt)
    return [
        Step(tr("The mean operating time between failures holds no down time."), mtbf),
        Step(tr("The mean time to restoration is the whole stop, delay included."), mttr),
        Step(tr("The mean repair time is the work alone."), mrt),
    ]


def availability_steps(record: Indicators) -> list[Step]:
    """Inherent, achieved and operational availability, from the totals of the record."""
    standard = record.standard
    up = record.uptimes.sum()
    stops = record.downtimes.sum()
    repairs = stops - record.waiting.sum()
    planned = [record.planned] if record.planned else []
    inherent = chain("A_i", share_up(up, repairs), standard.inherent_availability)
    achieved = chain("A_a", share_up(up, repairs, *planned), standard.achieved_availability)
    operational = chain("A_o", share_up(up, stops, *planned), standard.operational_availability)
    return [
        Step(tr("Inherent availability counts the repairs alone."), inherent),
        Step(tr("Achieved availability counts any planned stops too."), achieved),
        Step(
            tr("Operational availability counts all the down time, delays included."), operational
        ),
    ]


def share_up(up: float, *stops: float) -> str:
    """The fraction up / (up + stops), with the numbers in."""
    whole = " + ".join(tex(time) for time in (up, *stops))
    return frac(up, whole)


def repair_law(law: Law, t: float | None) -> Explanation:
    """A distribution read as a repair time: M(t) and the MRT."""
    if t is None:
        t = law.quantile(USUAL_SHARE)
    over = law.cdf(t)
    still_going = law.reliability(t)
    reliability_forms, mean_forms = laws.formulas(law, t)
    survival = chain("1 - M(t)", *with_repair_rate(reliability_forms), still_going)
    mrt = chain(r"\text{MRT}", *with_repair_rate(mean_forms), law.mean())
    steps = [
        Step(tr("Some repairs are still going at t."), survival),
        Step(tr("The others are over."), chain("M(t)", f"1 - {term(still_going)}", over)),
        Step(tr("The mean repair time does not depend on t."), mrt),
    ]
    time = figure(t)
    per_thousand = 1000 * over
    meaning = tr(
        "Of 1000 repairs, about {per_thousand:.0f} are over within {time}.",
        per_thousand=per_thousand,
        time=time,
    )
    return Explanation(tr("Repair time {law}, at t = {time}", law=law, time=time), steps, meaning)


def with_repair_rate(formulas: list[str]) -> list[str]:
    """The formulas of a life, with mu, the symbol of a repair rate, in place of lambda."""
    return [formula.replace(r"\lambda", r"\mu") for formula in formulas]


def system_maintainability(system: System, t: float | None) -> Explanation:
    """Each block's own M(t), then the same reduction as for reliability."""
    if t is None:
        raise InputError(tr("Maintainability depends on the time allowed. Give t."))
    answer = system.maintainability(t)
    blocks = [block for block in system.components.values() if block.is_variable]
    steps = [
        Step(tr("{name} is repaired by then.", name=block.name), chain("M", block.repair.cdf(t)))
        for block in blocks[:MOST_STEPS]
    ]
    if fits_on_the_board(system, blocks):
        values = {block.name: block.maintainability(t) for block in blocks}
        steps = followed_by_reduction(steps, system.replace(values), "M")
    else:
        steps.append(straight_to_the_answer("M", answer))

    name = system.title(2)
    time = figure(t)
    share = percent(answer)
    meaning = tr(
        "With every block down, and a crew for each, {share} are back by then.", share=share
    )
    return Explanation(
        tr("The maintainability of {name}, at t = {time}", name=name, time=time), steps, meaning
    )


def system_availability(system: System, t: float | None) -> Explanation:
    """Each block's own availability, then the same reduction as for reliability."""
    answer = system.availability(t)
    parts = independent_parts(system)
    steps = [part_availability(part, t) for part in parts[:MOST_STEPS]]
    if fits_on_the_board(system, parts):
        values = {block.name: block.availability(t) for block in parts}
        steps = followed_by_reduction(steps, system.replace(values), "A")
    else:
        steps.append(straight_to_the_answer("A", answer))

    name = system.title(2)
    if t is None:
        hours = figure(HOURS_IN_A_YEAR * system.unavailability(), 3)
        meaning = tr(
            "In the long run it is down for {hours} of the 8760 hours in a year.", hours=hours
        )
        return Explanation(tr("The availability of {name}", name=name), steps, meaning)
    time = figure(t)
    chance = probability(answer)
    meaning = tr("It is up with probability {chance}.", chance=chance)
    return Explanation(
        tr("The availability of {name}, at t = {time}", name=name, time=time), steps, meaning
    )


def independent_parts(system: System) -> list[Any]:
    """The standby groups, then the other blocks. A spare has no availability of its own."""
    _, variables = system.solved
    groups = [part for part in variables if part.inputs]
    in_a_group = {block for group in groups for block in group.components.values()}
    blocks = [block for block in system.components.values() if block.is_variable]
    return groups + [block for block in blocks if block not in in_a_group]


def part_availability(part: Any, t: float | None) -> Step:
    """The availability of one block or standby group, at t or in the long run."""
    if part.inputs or part.repair is None:
        name = part.title()
        return Step(tr("{name} is not repaired.", name=name), chain("A", "R", part.availability(t)))

    mtbf = mean_life(part.life)
    mttr = mean_repair_time(part.repair, part.name)
    long_run = part.availability()
    if t is None:
        formula = frac(r"\text{MTBF}", r"\text{MTBF} + \text{MTTR}")
        working = chain("A", formula, share_up(mtbf, mttr), long_run)
        return Step(tr("{name} runs and stops in turn.", name=part.name), working)

    formula = r"\frac{\mu}{\lambda + \mu} + \frac{\lambda}{\lambda + \mu} e^{-(\lambda + \mu) t}"
    decay = rf"e^{{-{term(1 / mtbf + 1 / mttr)} \times {term(t)}}}"
    with_numbers = rf"{tex(long_run)} + {term(part.unavailability())} \times {decay}"
    working = chain("A", formula, with_numbers, part.availability(t))
    return Step(tr("{name} starts up, and settles.", name=part.name), working)


def fits_on_the_board(system: System, parts: list[Any]) -> bool:
    """Whether the diagram is small, and has no standby group, which no simple rule reduces."""
    has_standby = any(isinstance(part, Standby) for part in walk(system))
    return len(parts) <= MOST_STEPS and not has_standby


def followed_by_reduction(steps: list[Step], diagram: System, symbol: str) -> list[Step]:
    """These steps, then those that reduce a diagram of plain numbers to one."""
    working = DiagramReduction(None, symbol)
    working.steps = list(steps)
    working.reduce(diagram)
    return working.steps


def straight_to_the_answer(symbol: str, answer: float) -> Step:
    """The last step, where the reduction is not shown."""
    return Step(tr("Go on likewise, and combine them all."), chain(symbol, answer))


@explains(MarkovChain)
def markov_chain(model: MarkovChain) -> Explanation:
    """The balance equation of each state, and the steady state that solves them."""
    shares = model.steady_state()
    steps = []
    for number, state in enumerate(model.states[:MOST_STEPS], start=1):
        if number == 1:
            words = tr(
                "Call {state!r} state 1. In the long run, what leaves it equals what enters.",
                state=state,
            )
        else:
            words = tr("Likewise for {state!r}, state {number}.", state=state, number=number)
        steps.append(Step(words, balance_equation(model, state)))
    solution = [chain(f"P_{{{number}}}", share) for number, share in enumerate(shares, start=1)]
    steps.append(
        Step(tr("The shares add up to 1. Solve."), product(solution, rf"{comma()} \quad "))
    )

    likeliest = shares.idxmax()
    share = percent(shares.max())
    meaning = tr(
        "It spends {share} of the time in {likeliest!r}.", share=share, likeliest=likeliest
    )
    return Explanation(chain_heading(model), steps, meaning)


def balance_equation(model: MarkovChain, state: Any) -> str:
    """(the rate out of a state) x (its share) = the sum of the flows into it."""
    symbol = {each: f"P_{{{number}}}" for number, each in enumerate(model.states, start=1)}
    rates = model.transitions.items()
    rate_out = sum(rate for (here, _), rate in rates if here == state)
    flows_in = [f"{term(rate)} {symbol[here]}" for (here, there), rate in rates if there == state]
    return chain(f"{term(rate_out)} {symbol[state]}", product(flows_in, " + ") or "0")


@explains(Simulation)
def simulation(result: Simulation) -> Explanation:
    """The mean unavailability over the runs, and its standard error."""
    downtime = result.unavailability * (result.runs * result.horizon)
    share_down = frac(downtime, rf"{result.runs} \times {term(result.horizon)}")
    unavailability = chain("1 - A", share_down, result.unavailability)
    steps = [
        Step(tr("Draw each block's lives and repairs, and note when the whole system is down.")),
        Step(tr("Divide all that downtime by all the time played."), unavailability),
    ]
    if result.runs > 1:
        deviation = result.standard_error * result.runs**0.5
        with_numbers = frac(deviation, rf"\sqrt{{{result.runs}}}")
        standard_error = chain(frac("s", r"\sqrt{N}"), with_numbers, result.standard_error)
        words = tr("The runs scatter with a standard deviation s. Their mean scatters much less.")
        steps.append(Step(words, standard_error))

    low, high = limits(*result.interval(), digits=4)
    meaning = tr(
        "The mean availability lies from {low} to {high} (95%), about two standard errors each "
        "way. Four times as many runs would halve that range.",
        low=low,
        high=high,
    )
    return Explanation(simulation_heading(result), steps, meaning)
