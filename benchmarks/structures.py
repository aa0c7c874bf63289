"""FORM on a bar in tension: a lognormal strength, a Gumbel force and a normal diameter."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from scipy import optimize, special, stats

import coursekit as ck
from benchmarks.races import Entry, Race, relative

SCALE = 7.5e3 * math.sqrt(6) / math.pi  # of a Gumbel law of mean 50e3 and deviation 7.5e3
MODE = 50e3 - np.euler_gamma * SCALE


def margin(r: float, f: float, d: float) -> float:
    return r - f / (math.pi * d**2 / 4)


def exact_index() -> float:
    """The judge: a general optimiser, on transformations written by hand."""
    sigma = math.sqrt(math.log(1.01))

    def g(u: Any) -> float:
        force = MODE - SCALE * math.log(-special.log_ndtr(u[1]))
        return margin(300 * math.exp(sigma * u[0] - sigma**2 / 2), force, 20 + 0.5 * u[2]) / 100

    on_limit = {"type": "eq", "fun": g}
    return (
        optimize.minimize(lambda u: u @ u, np.zeros(3), constraints=on_limit, tol=1e-12).fun ** 0.5
    )


def bar(suffix: str = "") -> dict[str, Any]:
    laws = ck.Lognormal.from_mean(300, 30), stats.gumbel_r(MODE, SCALE), ck.Normal(20, 0.5)
    return {name + suffix: law for name, law in zip("rfd", laws, strict=True)}


def ten_bars() -> Entry:
    """Ten bars share a load. By symmetry each is at its own design point, in its own 3 axes."""
    names = [(f"r{k}", f"f{k}", f"d{k}") for k in range(10)]

    def total(**x: float) -> float:
        return sum(margin(x[r], x[f], x[d]) for r, f, d in names)

    def work() -> float:
        return ck.form(total, {n: law for k in range(10) for n, law in bar(str(k)).items()}).index

    return Entry(work, relative(math.sqrt(10) * exact_index()))


def with_openturns() -> float:
    import openturns as ot

    strength, force = ot.LogNormalMuSigma(300, 30), ot.GumbelMuSigma(50e3, 7.5e3)
    laws = [strength.getDistribution(), force.getDistribution(), ot.Normal(20, 0.5)]
    joint, g = ot.JointDistribution(laws), ot.PythonFunction(3, 1, lambda x: [margin(*x)])
    failure = ot.ThresholdEvent(ot.CompositeRandomVector(g, ot.RandomVector(joint)), ot.Less(), 0.0)
    solver = ot.AbdoRackwitz()
    solver.setStartingPoint(joint.getMean())
    search = ot.FORM(solver, failure)
    search.run()
    return search.getResult().getHasoferReliabilityIndex()


def form() -> Iterator[Race]:
    entry = partial(Entry, error=relative(exact_index()))
    ours, peers = entry(lambda: ck.form(margin, bar()).index), {"OpenTURNS": entry(with_openturns)}
    yield Race("FORM, 3 variables", 2, 1e-5, ours, peers, {"30 variables": ten_bars})
