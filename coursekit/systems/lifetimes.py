"""Integrals over a life known only by F(t) and R(t): its mean, and its sum with another life."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np
import scipy

from coursekit.checks import Array

Tails = Callable[[Array], Any]  # ages -> (F, R)
REACH = 13  # standard deviations: probabilities down to 1e-38


class Life:
    """A life that ends at some age of 0 or more. A law's negative lives count as 0."""

    def __init__(self, tails: Tails) -> None:
        self.tails = tails

    def score(self, log_age: Array) -> Array:
        """F as a standard normal variable, which is a smooth function of ln t."""
        f, r = self.tails(np.exp(log_age))
        return np.where(f < r, 1, -1) * scipy.special.ndtri(np.minimum(f, r))

    def survey(self, gap: float) -> tuple[Array, Array]:
        """Values of ln t between which the score is nearly straight, and rises by `gap` at most.

        So they crowd wherever F moves, however wide or narrow the life, and even after a plateau.
        """
        s = np.arange(-160.0, 161, 8)
        u, doubtful = self.score(s), np.ones(len(s) - 1, dtype=bool)
        for _ in range(42):
            level = np.clip(u, -REACH, REACH)
            if not len(k := np.flatnonzero(doubtful & (np.diff(level) > 1e-9))):
                break
            middles, rise = (s[k] + s[k + 1]) / 2, level[k + 1] - level[k]
            scores = self.score(middles)
            bend = np.abs(np.clip(scores, -REACH, REACH) - level[k] - rise / 2)
            doubtful[:] = False
            doubtful[k] = (rise > 2 * gap) | (s[k + 1] - s[k] > 6 * gap) | (bend > rise / 10 + 1e-8)
            s, u = np.insert(s, k + 1, middles), np.insert(u, k + 1, scores)
            doubtful = np.insert(doubtful, k + 1, doubtful[k])
        moving = np.diff(np.clip(u, -REACH, REACH)) > 1e-9
        keep = np.r_[moving, False] | np.r_[False, moving]
        return s[keep], u[keep]

    @cached_property
    def landmarks(self) -> Array:
        return np.exp(self.survey(1)[0])

    def tabulated(self) -> "Life":
        """A quick copy, good to about 1e-6. Without it, each spare would cost 1000 times more."""
        s, u = self.survey(0.1)
        s, u = s[np.isfinite(u)], u[np.isfinite(u)]
        if len(s) < 4:
            return self
        first, last = self.score(np.array([-170, 170]))
        checks = self.score((s[:-1] + s[1:]) / 2)
        for _ in range(30):  # a spline overshoots beside a plateau, so add points until it is right
            spline, middles = scipy.interpolate.CubicSpline(s, u), (s[:-1] + s[1:]) / 2
            wrong = (np.abs(spline(middles) - checks) > 2e-7) & (np.abs(checks) < REACH - 2)
            if not len(k := np.flatnonzero(wrong & (np.diff(s) > 1e-8))):
                break
            halves = self.score(np.array([s[k] + middles[k], middles[k] + s[k + 1]]) / 2)
            s, u = np.insert(s, k + 1, middles[k]), np.insert(u, k + 1, checks[k])
            checks[k] = halves[0]
            checks = np.insert(checks, k + 1, halves[1])

        def tails(t: Array) -> tuple[Array, Array]:
            with np.errstate(divide="ignore"):
                x = np.log(t)
            score = np.where(
                x < s[0], first, np.where(x > s[-1], last, spline(x.clip(s[0], s[-1])))
            )
            return scipy.special.ndtr(score), scipy.special.ndtr(-score)

        return Life(tails)

    def mean(self) -> float:
        """The area under R, by Gauss's rule on panels that are halved until it settles."""
        edges, (nodes, weights) = np.r_[0, self.landmarks], np.polynomial.legendre.leggauss(7)
        if len(edges) == 1:
            return math.inf if self.tails(np.ones(1))[1][0] else 0.0

        area = edges * self.tails(edges)[1]  # no panel is needed where nothing is at stake
        edges = np.r_[0, edges[np.maximum.accumulate(area) > 1e-7 * area.max()]]

        def areas(low: Array, high: Array) -> Array:
            half = (high - low) / 2
            return half * (self.tails(low[:, None] + half[:, None] * (1 + nodes))[1] @ weights)

        low, high, total = edges[:-1], edges[1:], 0.0
        whole = areas(low, high)
        scale = whole.sum()
        if whole[-1] > 1e-12 * scale and (r := self.tails(edges[-1] * np.array([1, 2]))[1]).all():
            power = math.log2(r[0] / r[1])  # a tail so heavy that it still counts: R ~ t^-power
            total = edges[-1] * r[0] / (power - 1) if power > 1 + 1e-9 else math.inf
        for _ in range(30):
            middle = (low + high) / 2
            low, high = np.r_[low, middle], np.r_[middle, high]
            halves = areas(low, high)
            rough = np.tile(np.abs(halves.reshape(2, -1).sum(axis=0) - whole) > 1e-10 * scale, 2)
            total += halves[~rough].sum()
            low, high, whole = low[rough], high[rough], halves[rough]
            if not rough.any():
                break
        return float(total + whole.sum())

    def followed_by(self, spare: "Life", switch: float) -> "Life":
        """This life, then the spare's if the changeover works: a convolution.

        F(t) is the integral of F_spare(t - x) dF(x), taken with polynomials through the values of
        both on each panel. It needs no density, and adds positive terms only.
        """
        nodes, matrix = stieltjes_rule()
        cuts = 0.5 * 0.35 ** np.arange(18)  # finer towards both ends, where F may start steeply
        shares = np.r_[0, 1, cuts, 1 - cuts[1:]]

        def at(t: float) -> tuple[float, float]:
            if not 0 <= t < math.inf:
                return (0, 1) if t < 0 else (1, 0)
            own, its = (life.landmarks[life.landmarks > 1e-8 * t] for life in (self, spare))
            edges = np.unique(np.r_[t * shares, own, t - its].clip(0, t))
            x = np.r_[0, edges[:-1]][:, None] + np.diff(edges, prepend=0)[:, None] * nodes
            (f, r), spare_tails = self.tails(x), np.array(spare.tails(np.maximum(t - x, 0)))
            rise = np.where(f[:, :1] < 0.5, f - f[:, :1], r[:, :1] - r)
            inside = (spare_tails * (rise @ matrix.T)).sum(axis=(1, 2))
            failed, working = np.maximum(inside, 0) + f[0, 0] * spare_tails[:, 0, 0]
            return (1 - switch) * f[-1, -1] + switch * failed, r[-1, -1] + switch * working

        def tails(t: Array) -> tuple[Array, Array]:
            both = np.minimum([at(age) for age in np.ravel(t)], 1).reshape(*np.shape(t), 2)
            return both[..., 0], both[..., 1]

        return Life(tails)


def stieltjes_rule(size: int = 9) -> tuple[Array, Array]:
    """Points on [0, 1], and M such that the integral of g df is g @ M @ f for polynomials."""
    nodes, power = -np.cos(np.linspace(0, np.pi, size)), np.arange(size)
    to_powers, total = np.linalg.inv(nodes[:, None] ** power), power[:, None] + power
    products = 2 * power * (total % 2) / np.maximum(total, 1)  # x^i d(x^j), from -1 to 1
    return (1 + nodes) / 2, to_powers.T @ products @ to_powers
