"""Age replacement, the renewal function and simulation, beside their peers.

python -m benchmarks.repair
"""

import math
import warnings
from collections.abc import Callable
from decimal import Decimal, localcontext
from typing import Any

import numpy as np
from reliability.Repairable_systems import optimal_replacement_time
from relife import lifetime_models, policies, stochastic_processes
from repyability import NonRepairable, RepairableRBD
from scipy import optimize, special
from surpyval import Gamma, Weibull

import coursekit as ck
from benchmarks.fitting import timed

GRID, HORIZON, RUNS = np.linspace(0, 200, 201), 10_000.0, 1000


def exact_age() -> float:
    def slope(u: float) -> float:
        return u * math.sqrt(math.pi) * special.erf(u) + math.expm1(-(u**2)) - 100 / 900

    return 50 * optimize.brentq(slope, 0, 9, xtol=1e-15)


def repyability_age() -> float:
    unit = NonRepairable(Weibull.from_params([50, 2]))
    unit.set_costs_planned_and_unplanned(100, 1000)
    return unit.find_optimal_replacement()


def exact_renewals(terms: int = 200) -> Any:
    """Smith and Leadbetter's series for a shape of 2, in 60 digits."""
    g, a = [math.factorial(2 * k) // math.factorial(k) for k in range(terms)], [0]
    for k in range(1, terms):
        a.append(g[k] - sum(g[j] * a[k - j] for j in range(1, k)))
    with localcontext(prec=60):
        c = {k: Decimal(-((-1) ** k) * a[k]) / math.factorial(2 * k) for k in range(1, terms)}
        return np.array([float(sum(c[k] * (Decimal(t) / 50) ** (2 * k) for k in c)) for t in GRID])


def relife_renewals() -> Any:
    process = stochastic_processes.RenewalProcess(lifetime_models.Weibull(2, 1 / 50))
    return np.ravel(process.renewal_function(200, 4001)[1])[::20]


def their_plant(links: str, repair: Any) -> Any:
    unit = {"reliability": Weibull.from_params([50, 2]), "repairability": repair}
    names = set(links) - set("st ")
    return RepairableRBD(
        [tuple(link) for link in links.split()], dict.fromkeys(sorted(names), unit)
    )


def our_simulation() -> float:
    a, b, c, d, e = (ck.Block(name, ck.Weibull(2, 50), ck.Gamma(2, 1)) for name in "ABCDE")
    plant = ck.series(ck.parallel(a, b), c, ck.parallel(d, e))
    return ck.simulate(plant, HORIZON, RUNS, seed=1).availability


def their_simulation() -> float:
    plant = their_plant("sA sB AC BC CD CE Dt Et", Gamma.from_params([2.0, 1.0]))
    return plant.availability(HORIZON, mc_samples=RUNS, seed=1).system_uptime / RUNS / HORIZON


def compare(work: str, truth: Any, tolerance: float, **calls: Callable[[], Any]) -> None:
    """The ratio is to the fastest peer whose largest error is within the tolerance."""
    found = {}
    for name, call in calls.items():
        seconds, result = timed(call)
        found[name] = 1000 * seconds, float(np.abs(np.ravel(result) - truth).max())
    ours, error = found.pop("coursekit")
    if error > tolerance:
        raise SystemExit(f"{work}: coursekit is off by {error:.1e}")
    best = min(ms for ms, error in found.values() if error <= tolerance)
    peers = ", ".join(f"{name} {ms:.4g} ({error:.0e})" for name, (ms, error) in found.items())
    print(f"| {work} | {ours:.3g} ({error:.0e}) | {peers} | {best / ours:.0f} |", flush=True)


def main() -> None:
    warnings.simplefilter("ignore")  # the peers' own
    quiet = dict.fromkeys(["show_time_plot", "show_ratio_plot", "print_results"], False)
    print("| Work | coursekit, ms (error) | Peers, ms (error) | Ratio |\n|---|---|---|---|")
    compare(
        "Age replacement",
        exact_age(),
        1e-6,
        coursekit=lambda: ck.age_replacement(ck.Weibull(2, 50), 100, 1000).period,
        relife=lambda: policies.AgeReplacementPolicy(
            lifetime_models.Weibull(2, 1 / 50)
        ).compute_optimal_ar(cp=100.0, cf=1000.0),
        repyability=repyability_age,
        reliability=lambda: optimal_replacement_time(100, 1000, 50, 2, **quiet).ORT,
    )
    compare(
        "Renewal function",
        exact_renewals(),
        2e-7,
        coursekit=lambda: ck.renewal_function(ck.Weibull(2, 50), GRID),
        relife=relife_renewals,
        repyability=lambda: their_plant("sC Ct", "instant").expected_failures(GRID),
    )
    down = 2 / (25 * math.sqrt(math.pi) + 2)
    steady = (1 - down) * (1 - down**2) ** 2
    compare("Simulation", steady, 4e-4, coursekit=our_simulation, repyability=their_simulation)


if __name__ == "__main__":
    main()
