"""Age replacement, the renewal function and simulation, all with Weibull(2, 50) lives."""

import math
from collections.abc import Iterator
from decimal import Decimal, localcontext
from functools import partial
from importlib import import_module
from typing import Any

import numpy as np
from scipy import optimize, special

import coursekit as ck
from benchmarks.races import Entry, Race, absolute, relative

MEAN, HORIZON, RUNS = 25 * math.sqrt(math.pi), 10_000.0, 1000


def exact_age(failure_cost: float) -> float:
    def slope(u: float) -> float:
        gain = u * math.sqrt(math.pi) * special.erf(u) + math.expm1(-(u**2))
        return gain - 100 / (failure_cost - 100)

    return 50 * optimize.brentq(slope, 0, 9, xtol=1e-15)


def our_ages(parts: int) -> Entry:
    costs = [1000 * (1 + k) for k in range(parts)]
    return Entry(
        lambda: [ck.age_replacement(ck.Weibull(2, 50), 100, cost).period for cost in costs],
        relative([exact_age(cost) for cost in costs]),
    )


def relife_age() -> float:
    from relife import lifetime_models, policies

    policy = policies.AgeReplacementPolicy(lifetime_models.Weibull(2, 1 / 50))
    return policy.compute_optimal_ar(cp=100.0, cf=1000.0)


def repyability_age() -> float:
    from repyability import NonRepairable
    from surpyval import Weibull

    unit = NonRepairable(Weibull.from_params([50, 2]))
    unit.set_costs_planned_and_unplanned(100, 1000)
    return unit.find_optimal_replacement()


def reliability_age() -> float:
    from reliability.Repairable_systems import optimal_replacement_time

    quiet = dict.fromkeys(["show_time_plot", "show_ratio_plot", "print_results"], False)
    return optimal_replacement_time(100, 1000, 50, 2, **quiet).ORT


def replacement() -> Iterator[Race]:
    calls = {"relife": relife_age, "repyability": repyability_age, "reliability": reliability_age}
    peers = {name: Entry(call, relative(exact_age(1000))) for name, call in calls.items()}
    yield Race("Age replacement", 20, 1e-6, our_ages(1), peers, {"10 parts": partial(our_ages, 10)})


def exact_renewals(times: Any, terms: int = 200) -> Any:
    """Smith and Leadbetter's series, in 60 digits. Beyond t = 250, the line that it has joined."""
    g, a = [math.factorial(2 * k) // math.factorial(k) for k in range(terms)], [0]
    for k in range(1, terms):
        a.append(g[k] - sum(g[j] * a[k - j] for j in range(1, k)))
    counts = times / MEAN + 2 / math.pi - 1
    with localcontext(prec=60):
        c = {k: Decimal(-((-1) ** k) * a[k]) / math.factorial(2 * k) for k in range(1, terms)}
        early = [Decimal(t) / 50 for t in times[times <= 250]]
        counts[times <= 250] = [float(sum(c[k] * u ** (2 * k) for k in c)) for u in early]
    return counts


def our_renewals(end: int) -> Entry:
    times = np.arange(end + 1.0)
    work = partial(ck.renewal_function, ck.Weibull(2, 50), times)
    error = absolute(exact_renewals(times))
    return Entry(work, lambda counts: error(counts) * 200 / end)  # in step with the count


def relife_renewals() -> Any:
    from relife import lifetime_models, stochastic_processes

    process = stochastic_processes.RenewalProcess(lifetime_models.Weibull(2, 1 / 50))
    return np.ravel(process.renewal_function(200, 4001)[1])[::20]


def their_plant(links: str, *, instant: bool) -> Any:
    from repyability import RepairableRBD
    from surpyval import Gamma, Weibull

    repair = "instant" if instant else Gamma.from_params([2.0, 1.0])
    unit = {"reliability": Weibull.from_params([50, 2]), "repairability": repair}
    names = sorted(set(links) - set("st "))
    return RepairableRBD([tuple(link) for link in links.split()], dict.fromkeys(names, unit))


def repyability_renewals() -> Any:
    return their_plant("sC Ct", instant=True).expected_failures(np.arange(201.0))


def renewal() -> Iterator[Race]:
    ours, calls = (
        our_renewals(200),
        {"relife": relife_renewals, "repyability": repyability_renewals},
    )
    peers = {name: Entry(call, ours.error) for name, call in calls.items()}
    larger: dict[str, Any] = {"ten times as far": partial(our_renewals, 2000)}
    yield Race("Renewal function", 10, 2e-7, ours, peers, larger)


def our_simulation(lines: int = 1, horizon: float = HORIZON, runs: int = RUNS) -> Entry:
    """Lines in series, each of a pair, one unit and a pair. The judge is the long-run formula."""

    def line(k: int) -> Any:
        a, b, c, d, e = (ck.Block(f"{x}{k}", ck.Weibull(2, 50), ck.Gamma(2, 1)) for x in "ABCDE")
        return ck.series(ck.parallel(a, b), c, ck.parallel(d, e))

    def work() -> float:
        return ck.simulate(ck.series(map(line, range(lines))), horizon, runs, 1).availability

    down = 2 / (MEAN + 2)
    return Entry(work, lambda up: abs(up ** (1 / lines) - (1 - down) * (1 - down**2) ** 2))


def their_simulation(engine: str) -> float:
    if engine == "numba":
        import_module("numba")
    plant = their_plant("sA sB AC BC CD CE Dt Et", instant=False)
    run = plant.availability(HORIZON, mc_samples=RUNS, seed=1, engine=engine)
    return run.system_uptime / RUNS / HORIZON


def simulation() -> Iterator[Race]:
    ours = our_simulation()
    plain, compiled = (Entry(partial(their_simulation, x), ours.error) for x in ("python", "numba"))
    larger: dict[str, Any] = {
        "10,000 runs": partial(our_simulation, runs=10 * RUNS),
        "ten times as long": partial(our_simulation, horizon=10 * HORIZON),
        "50 units": partial(our_simulation, lines=10),
    }
    yield Race("Simulation, 5 units", 10, 4e-4, ours, {"repyability": plain}, larger)
    yield Race("The same, against numba", 2, 4e-4, ours, {"repyability with numba": compiled})
