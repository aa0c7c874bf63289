"""Censored Weibull fits and bootstrap refits, beside every peer that is installed.

python -m benchmarks.fitting
"""

import importlib
import statistics
import time
import warnings
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from scipy.optimize import brentq

import coursekit as ck

Fitter = Callable[[Any, Any], Any]  # (times, failed) -> (beta, eta)
TOLERANCE = 1e-4


def with_coursekit(times: Any, failed: Any) -> Any:
    law = ck.fit(ck.LifeData(times, failed), ck.Weibull).law
    return law.beta, law.eta


def with_scipy(stats: Any, times: Any, failed: Any) -> Any:
    return stats.weibull_min.fit(stats.CensoredData.right_censored(times, ~failed), floc=0)[::2]


def with_reliability(fitters: Any, times: Any, failed: Any) -> Any:
    quiet = {"show_probability_plot": False, "print_results": False}
    fit = fitters.Fit_Weibull_2P(times[failed], times[~failed], **quiet)
    return fit.beta, fit.alpha


def with_surpyval(surpyval: Any, times: Any, failed: Any) -> Any:
    return surpyval.Weibull.fit(times, c=(~failed).astype(int)).params[::-1]


def with_relife(models: Any, times: Any, failed: Any) -> Any:
    # Without entry times, relife builds an n by n array.
    shape, rate = models.Weibull().fit(times, event=failed, entry=0 * times).get_params()
    return shape, 1 / rate


def with_lifelines(lifelines: Any, times: Any, failed: Any) -> Any:
    fit = lifelines.WeibullFitter().fit(times, failed)
    return fit.rho_, fit.lambda_


def peers() -> dict[str, Fitter]:
    calls = {
        "scipy.stats": with_scipy,
        "reliability.Fitters": with_reliability,
        "surpyval": with_surpyval,
        "relife.lifetime_models": with_relife,
        "lifelines": with_lifelines,
    }
    found: dict[str, Fitter] = {}
    for module, call in calls.items():
        try:
            found[module.partition(".")[0]] = partial(call, importlib.import_module(module))
        except ImportError:
            print(f'{module} is left out. To install the peers: pip install ".[bench]"')
    return found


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
    beta = brentq(lambda b: np.average(x, weights=w * np.exp(b * x)) - 1 / b - target, 0.01, 100)
    return np.array([beta, times.max() * (w @ np.exp(beta * x) / w[failed].sum()) ** (1 / beta)])


def timed(work: Callable[[], Any]) -> tuple[float, Any]:
    """The median of up to 5000 calls, for about three seconds, and the last result."""
    seconds: list[float] = []
    while sum(seconds) < 3 and len(seconds) < 5000:
        start = time.perf_counter()
        result = work()
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds), result


def fit_time(fitter: Fitter, n: int) -> tuple[float, float]:
    fitter(*sample(20))  # pays for any import
    data = sample(n)
    seconds, result = timed(lambda: fitter(*data))
    return seconds, np.abs(np.ravel(result) / exact(*data) - 1).max()


def our_bootstrap() -> tuple[float, float]:
    """The whole public call: the fit, the random weights, 1000 refits and their table."""
    times, failed = sample(20)
    seconds, refits = timed(lambda: ck.fit(ck.LifeData(times, failed)).bootstrap(1000, seed=2))
    order = np.argsort(times)
    weights = np.random.default_rng(2).standard_gamma(1, (1000, 20))  # the same as it drew
    truth = [exact(times[order], failed[order], row) for row in weights]
    return seconds, np.abs(refits.to_numpy() / truth - 1).max()


def peer_bootstrap(fitter: Fitter) -> tuple[float, float]:
    """Refits of resamples, scaled up to 1000 after five seconds. The median error is reported."""
    times, failed = sample(20)
    rows, results = np.random.default_rng(2).integers(0, 20, (1000, 20)), []
    start = time.perf_counter()
    for row in rows:
        results.append(fitter(times[row], failed[row]))
        if (seconds := time.perf_counter() - start) > 5:
            break
    truth = [exact(times[row], failed[row]) for row in rows[: len(results)]]
    return seconds * 1000 / len(results), float(np.median(np.abs(np.divide(results, truth) - 1)))


def report(work: str, ours: tuple[float, float], theirs: dict[str, tuple[float, float]]) -> None:
    if ours[1] > 1e-8:
        raise SystemExit(f"{work}: coursekit is off by {ours[1]:.1e}")
    correct = sorted((s, name) for name, (s, error) in theirs.items() if error < TOLERANCE)
    (best, peer), *others = correct
    rest = [f"{name} {1000 * seconds:.0f}" for seconds, name in others]
    rest += [f"{name} wrong" for name, (_, error) in theirs.items() if not error < TOLERANCE]
    cells = f"{1000 * ours[0]:.3g}", f"{peer} {1000 * best:.4g}", f"{best / ours[0]:.0f}"
    print(f"| {work} | {' | '.join(cells)} | {', '.join(rest)} |", flush=True)


def main() -> None:
    warnings.simplefilter("ignore")  # the peers' own
    others = peers()
    print("| Work | coursekit, ms | Fastest peer, ms | Ratio | Others, ms |\n|---|---|---|---|---|")
    for n in (20, 1_000_000):
        times = {name: fit_time(fitter, n) for name, fitter in others.items()}
        report(f"Fit of {n:,} lives", fit_time(with_coursekit, n), times)
    times = {name: peer_bootstrap(fitter) for name, fitter in others.items()}
    report("1,000 bootstrap refits", our_bootstrap(), times)


if __name__ == "__main__":
    main()
