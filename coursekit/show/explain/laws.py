"""The working for a law at one age."""

from coursekit.language import tr, tr_in
from coursekit.life.law import Law
from coursekit.life.laws import Exponential, Gamma, Lognormal, Normal, Weibull
from coursekit.show.explain.board import Explanation, Step, chain, frac, in_words, term, tex
from coursekit.text import figure

USUAL_SHARE = 0.1  # with no age given, work at the B10 life


def law(life: Law, t: float | None) -> Explanation:
    """R, F and the hazard rate at age t, then the mean life."""
    if t is None:
        t = life.quantile(USUAL_SHARE)
    r = life.reliability(t)
    reliability_forms, mean_forms = formulas(life, t)
    rate_forms = [frac("f(t)", "R(t)")]
    if r > 0:
        rate_forms.append(frac(life.pdf(t), r))
    steps = [
        Step(
            tr("The reliability is the share that outlasts this age."),
            chain("R(t)", *reliability_forms, r),
        ),
        Step(
            tr("The others have failed."), chain("F(t)", "1 - R(t)", f"1 - {term(r)}", life.cdf(t))
        ),
        Step(
            tr("The hazard rate is the density, shared among the survivors."),
            chain(r"\lambda(t)", *rate_forms, life.hazard(t)),
        ),
        Step(
            tr("The mean life does not depend on t."),
            chain(r"\text{MTTF}", *mean_forms, life.mean()),
        ),
    ]
    meaning = tr(
        "Of 1000 new units, about {survivors:.0f} still work at age {t}.",
        survivors=1000 * r,
        t=figure(t),
    )
    return Explanation(tr("{life} at t = {t}", life=life, t=figure(t)), steps, meaning)


def formulas(life: Law, t: float) -> tuple[list[str], list[str]]:
    """For R(t) and for the mean: the formula, then the same with the numbers in.

    Any other law, or an age before the life starts, gets the general definitions.
    """
    if isinstance(life, Exponential) and t >= 0:
        return exponential_formulas(life, t)
    if isinstance(life, Weibull) and t >= life.gamma:
        return weibull_reliability(life, t), weibull_mean(life)
    if isinstance(life, Normal):
        return bell_reliability(life, "t", tex(t)), [r"\mu"]
    if isinstance(life, Lognormal) and t > 0:
        mean = [r"e^{\mu + \sigma^2/2}", rf"e^{{{tex(life.mu)} + {term(life.sigma)}^2/2}}"]
        return bell_reliability(life, r"\ln t", rf"\ln {term(t)}"), mean
    if isinstance(life, Gamma):
        shape = in_words(tr_in("formula", "shape"))
        scale = in_words(tr_in("formula", "scale"))
        mean = [
            rf"{shape} \times {scale}",
            rf"{tex(life.shape)} \times {term(life.scale)}",
        ]
        return [rf"\int_{{{tex(t)}}}^\infty f(x) dx"], mean
    return [f"P(T > {tex(t)})"], [r"\int t f(t) dt"]


def exponential_formulas(life: Exponential, t: float) -> tuple[list[str], list[str]]:
    """R = exp(-lambda t), and the mean 1 / lambda."""
    reliability = [r"e^{-\lambda t}", rf"e^{{-{term(life.rate)} \times {term(t)}}}"]
    mean = [frac(1, r"\lambda"), frac(1, life.rate)]
    return reliability, mean


def weibull_reliability(life: Weibull, t: float) -> list[str]:
    """R = exp(-((t - gamma) / eta) ^ beta), with gamma left out if it is 0."""
    if life.gamma:
        in_symbols = frac(r"t - \gamma", r"\eta")
        in_numbers = frac(f"{tex(t)} - {term(life.gamma)}", life.eta)
    else:
        in_symbols = frac("t", r"\eta")
        in_numbers = frac(t, life.eta)
    return [
        rf"\exp\left[-\left({in_symbols}\right)^{{\beta}}\right]",
        rf"\exp\left[-\left({in_numbers}\right)^{{{tex(life.beta)}}}\right]",
    ]


def weibull_mean(life: Weibull) -> list[str]:
    """gamma + eta Gamma(1 + 1 / beta), with gamma left out if it is 0."""
    in_symbols = r"\eta \times \Gamma(1 + 1/\beta)"
    in_numbers = rf"{tex(life.eta)} \times \Gamma({tex(1 + 1 / life.beta)})"
    if life.gamma:
        return [rf"\gamma + {in_symbols}", f"{tex(life.gamma)} + {in_numbers}"]
    return [in_symbols, in_numbers]


def bell_reliability(life: Normal | Lognormal, symbol: str, value: str) -> list[str]:
    """R = 1 - Phi((x - mu) / sigma), where x is written `symbol` and equals `value`."""
    in_symbols = frac(rf"{symbol} - \mu", r"\sigma")
    in_numbers = frac(f"{value} - {term(life.mu)}", life.sigma)
    return [rf"1 - \Phi\left({in_symbols}\right)", rf"1 - \Phi\left({in_numbers}\right)"]
