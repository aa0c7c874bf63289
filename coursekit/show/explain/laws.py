"""The working for a law at one age."""

from typing import Any

from coursekit.life.law import Law
from coursekit.life.laws import Exponential, Gamma, Lognormal, Normal, Weibull
from coursekit.show.explain.board import Explanation, Step, chain, frac, term, tex
from coursekit.text import figure


def formulas(law: Any, t: float) -> tuple[list[str], list[str]]:
    """For R(t) and for the mean: the formula, then the same with the numbers in."""
    match law:
        case Exponential(rate) if t >= 0:
            return (
                [r"e^{-\lambda t}", rf"e^{{-{term(rate)} \times {term(t)}}}"],
                [frac(1, r"\lambda"), frac(1, rate)],
            )
        case Weibull(beta, eta, gamma) if t >= gamma:
            shape = r"\exp\left[-\left({}\right)^{{{}}}\right]"
            age, known = (r"t - \gamma", f"{tex(t)} - {term(gamma)}") if gamma else ("t", tex(t))
            start = (r"\gamma + ", f"{tex(gamma)} + ") if gamma else ("", "")
            return (
                [
                    shape.format(frac(age, r"\eta"), r"\beta"),
                    shape.format(frac(known, eta), tex(beta)),
                ],
                [
                    rf"{start[0]}\eta \times \Gamma(1 + 1/\beta)",
                    rf"{start[1]}{tex(eta)} \times \Gamma({tex(1 + 1 / beta)})",
                ],
            )
        case Normal(mu, sigma):
            return bell("t", tex(t), mu, sigma), [r"\mu"]
        case Lognormal(mu, sigma) if t > 0:
            mean = [r"e^{\mu + \sigma^2/2}", rf"e^{{{tex(mu)} + {term(sigma)}^2/2}}"]
            return bell(r"\ln t", rf"\ln {term(t)}", mu, sigma), mean
        case Gamma(stages, scale):
            mean = [r"\text{shape} \times \text{scale}", rf"{tex(stages)} \times {term(scale)}"]
            return [rf"\int_{{{tex(t)}}}^\infty f(x) dx"], mean
    return [f"P(T > {tex(t)})"], [r"\int t f(t) dt"]


def bell(symbol: str, value: str, mu: float, sigma: float) -> list[str]:
    reduced = frac(rf"{symbol} - \mu", r"\sigma"), frac(f"{value} - {term(mu)}", sigma)
    return [rf"1 - \Phi\left({u}\right)" for u in reduced]


def law(life: Law, t: float | None) -> Explanation:
    t = life.quantile(0.1) if t is None else t
    r, (reliability, mean) = life.reliability(t), formulas(life, t)
    rate: list[str | float] = [frac(life.pdf(t), r)] if r else []
    steps = [
        Step(
            "The reliability is the share that outlasts this age.", chain("R(t)", *reliability, r)
        ),
        Step("The others have failed.", chain("F(t)", "1 - R(t)", f"1 - {term(r)}", life.cdf(t))),
        Step(
            "The failure rate is the density, shared among the survivors.",
            chain(r"\lambda(t)", frac("f(t)", "R(t)"), *rate, life.hazard(t)),
        ),
        Step("The mean life does not depend on t.", chain(r"\text{MTTF}", *mean, life.mean())),
    ]
    meaning = f"Of 1000 new units, about {1000 * r:.0f} still work at age {figure(t)}."
    return Explanation(f"{life} at t = {figure(t)}", steps, meaning)
