"""Censored Weibull fits, bootstrap refits, and the way from a new process to its first fit."""

import subprocess
import sys
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from scipy.optimize import brentq

import coursekit as ck
from benchmarks import fitters
from benchmarks.races import Entry, Race, relative

ROOT = Path(__file__).resolve().parents[1]
TOLERANCE = 1e-4


def sample(n: int) -> tuple[Any, Any]:
    """Weibull(2, 50) lives, of which 30% are suspended at a random earlier age."""
    rng = np.random.default_rng(1)
    lives = 50 * rng.weibull(2, n)
    failed = rng.permutation(n) >= round(0.3 * n)
    return np.where(failed, lives, lives * rng.uniform(0.2, 1, n)), failed


def exact(times: Any, failed: Any, weights: Any = 1) -> Any:
    """The judge: a bracketed root of the likelihood equation."""
    x, w = np.log(times / times.max()), weights * np.ones(len(times))
    target = np.average(x[failed], weights=w[failed])
    beta = brentq(lambda b: np.average(x, weights=w * np.exp(b * x)) - 1 / b - target, 0.1, 100)
    return np.array([beta, times.max() * (w @ np.exp(beta * x) / w[failed].sum()) ** (1 / beta)])


def fitting(title: str, target: float, n: int, run: Any) -> Race:
    """A race in which `run(fitter, times, failed)` is the work."""

    def entries(n: int, *libraries: Any) -> list[Entry]:
        data = sample(n)
        error = relative(exact(*data))
        return [Entry(partial(run, library, *data), error) for library in libraries]

    ours, *others = entries(n, fitters.coursekit, *fitters.PEERS)
    peers = {peer.__name__: entry for peer, entry in zip(fitters.PEERS, others, strict=True)}
    larger = {f"{10 * n:,} lives": lambda: entries(10 * n, fitters.coursekit)[0]}
    return Race(title, target, TOLERANCE, ours, peers, larger)


def fits() -> Iterator[Race]:
    for n, target in (20, 10), (1_000_000, 20):
        yield fitting(f"Weibull fit, {n:,} lives", target, n, lambda fitter, *data: fitter(*data))


def in_a_new_process(fitter: Any, times: Any, failed: Any) -> list[float]:
    data = f"np.array({times.tolist()}), np.array({failed.tolist()})"
    code = f"import numpy as np, benchmarks.fitters as f; print(*f.{fitter.__name__}({data}))"
    run = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True)
    if run.returncode:
        raise (ImportError if "ModuleNotFoundError" in run.stderr else RuntimeError)(run.stderr)
    return [float(word) for word in run.stdout.split()[-2:]]


def first_fit() -> Iterator[Race]:
    yield replace(fitting("New process to its first fit", 1.2, 20, in_a_new_process), traced=False)


def our_bootstrap(refits: int, lives: int = 20) -> Entry:
    """The whole public call: the fit, the random weights, the refits and their table."""
    times, failed = sample(lives)
    order = np.argsort(times)
    weights = np.random.default_rng(2).standard_gamma(1, (refits, lives))  # the same as it draws
    truth = [exact(times[order], failed[order], row) for row in weights]
    return Entry(lambda: ck.fit(ck.LifeData(times, failed)).bootstrap(refits, 2), relative(truth))


def peer_bootstrap(fitter: Any) -> Entry:
    """25 resamples, scaled up. The median error counts, so that one bad refit is forgiven."""
    times, failed = sample(20)
    samples = [(times[r], failed[r]) for r in np.random.default_rng(2).integers(0, 20, (25, 20))]
    truth = [exact(*each) for each in samples]
    return Entry(
        lambda: [fitter(*each) for each in samples],
        lambda answer: float(np.median(np.abs(np.divide(answer, truth) - 1))),
        share=len(samples) / 1000,
    )


def bootstrap() -> Iterator[Race]:
    peers = {peer.__name__: peer_bootstrap(peer) for peer in fitters.PEERS}
    larger: dict[str, Any] = {
        "10,000 refits": partial(our_bootstrap, 10_000),
        "200 lives": partial(our_bootstrap, 1000, 200),
    }
    yield Race("1,000 bootstrap refits", 200, TOLERANCE, our_bootstrap(1000), peers, larger)
