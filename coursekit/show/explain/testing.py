"""The working for reliability tests."""

from coursekit.language import tr, tr_in
from coursekit.life.testing import chi_square
from coursekit.life.testing.accelerated_fit import AcceleratedFit
from coursekit.life.testing.competing import Modes
from coursekit.life.testing.demonstration import Demonstration, MtbfDemonstration, chance_of_failing
from coursekit.life.testing.levels import confidence
from coursekit.life.testing.mtbf import MtbfLimits
from coursekit.life.testing.two_samples import Comparison
from coursekit.life.testing.updating import UpdatedRate
from coursekit.life.testing.weibayes import Weibayes
from coursekit.show.explain.board import Explanation, Step, chain, comma, frac, in_words, term, tex
from coursekit.show.explain.registry import explains
from coursekit.text import figure, percent, probability


def quantile_symbol(p: float, degrees: int) -> str:
    """The chi-square quantile, as a table names it."""
    return rf"\chi^2_{{{tex(p)}{comma()}\,{degrees}}}"


def mtbf_limit(symbol: str, total_time: float, p: float, degrees: int) -> str:
    """Twice the running time, over a chi-square quantile."""
    quantile = chi_square.quantile(p, degrees)
    in_symbols = frac(r"2\,t_\text{tot}", quantile_symbol(p, degrees))
    return chain(symbol, in_symbols, frac(2 * total_time, quantile), 2 * total_time / quantile)


@explains(MtbfLimits)
def mtbf_limits(result: MtbfLimits) -> Explanation:
    """The estimate, then each limit from its chi-square quantile."""
    time = result.total_time
    r = result.failures
    upper_p = (1 + result.level) / 2
    steps = []
    if result.estimate is not None:
        formula = chain(r"\text{MTBF}", frac(r"t_\text{tot}", "r"), frac(time, r), result.estimate)
        steps.append(Step(tr("Divide the running time of all the units by the failures."), formula))
    if result.end == "time":
        words = tr(
            "The test stopped at a fixed time: the lower limit has 2r + 2 degrees of freedom."
        )
        degrees = 2 * r + 2
    else:
        words = tr("The test stopped at a failure: the lower limit has 2r degrees of freedom.")
        degrees = 2 * r
    steps.append(Step(words, mtbf_limit(r"\text{MTBF}_L", time, upper_p, degrees)))
    if result.high is not None:
        formula = mtbf_limit(r"\text{MTBF}_U", time, 1 - upper_p, 2 * r)
        steps.append(Step(tr("The upper limit has 2r degrees of freedom."), formula))
    low = figure(result.low)
    level = confidence(upper_p)
    meaning = tr(
        "If the hazard rate is constant, the MTBF is above {low} ({level}, one-sided).",
        low=low,
        level=level,
    )
    return Explanation(tr("Confidence limits on an MTBF"), steps, meaning)


@explains(Demonstration)
def demonstration(plan: Demonstration) -> Explanation:
    """The chance that one unit fails, then the smallest test that a bad design seldom passes."""
    fails = float(chance_of_failing(plan.reliability, plan.beta, plan.lives))
    if plan.beta is None:
        forms = ["1 - R", f"1 - {tex(plan.reliability)}"]
    else:
        power = f"{term(plan.lives)}^{{{tex(plan.beta)}}}"
        forms = [r"1 - R^{w^\beta}", f"1 - {term(plan.reliability)}^{{{power}}}"]
    passes = rf"\sum_{{k=0}}^{{{plan.failures}}} \binom{{n}}{{k}} p^k (1 - p)^{{n - k}}"
    risk = tex(1 - plan.level)
    steps = [
        Step(
            tr("Suppose the design only just meets the target. Find the chance that a unit fails."),
            chain("p", *forms, fails),
        ),
        Step(
            tr("Take the fewest units with which that design seldom passes."),
            rf"{passes} \le {risk} \quad\Rightarrow\quad n = {plan.units}",
        ),
    ]
    consumer = percent(plan.consumer_risk)
    target = probability(plan.reliability)
    meaning = tr(
        "A design with a reliability of {target} passes {consumer} of the time: that is the "
        "consumer's risk. A better design can fail too: see pass_probability and fair_to.",
        target=target,
        consumer=consumer,
    )
    return Explanation(tr("A demonstration of reliability"), steps, meaning)


@explains(MtbfDemonstration)
def mtbf_demonstration(plan: MtbfDemonstration) -> Explanation:
    """The running time that puts the lower limit at the target."""
    degrees = 2 * plan.failures + 2
    in_symbols = r"\text{MTBF} \times " + frac(quantile_symbol(plan.level, degrees), 2)
    in_numbers = rf"{term(plan.mtbf)} \times {frac(chi_square.quantile(plan.level, degrees), 2)}"
    step = Step(
        tr("Run until the lower limit would reach the target, even with every allowed failure."),
        chain(r"t_\text{tot}", in_symbols, in_numbers, plan.total_time),
    )
    mtbf = figure(plan.mtbf)
    consumer = percent(plan.consumer_risk)
    meaning = tr(
        "A design with an MTBF of {mtbf} passes {consumer} of the time: that is the consumer's "
        "risk. A better design can fail too: see pass_probability and fair_to.",
        mtbf=mtbf,
        consumer=consumer,
    )
    return Explanation(tr("A demonstration of an MTBF"), [step], meaning)


@explains(Weibayes)
def weibayes(result: Weibayes) -> Explanation:
    """The ages to the power beta, treated as exponential lives."""
    r = result.data.failures
    root = f"^{{1/{term(result.beta)}}}"
    steps = [
        Step(
            tr("Add the ages of all the units, failed or not, each to the power beta."),
            rf"S = \sum t^{{{tex(result.beta)}}}",
        )
    ]
    if result.eta is not None:
        formula = chain(r"\hat\eta", rf"\left({frac('S', r)}\right){root}", result.eta)
        steps.append(Step(tr("Divide by the failures, and undo the power."), formula))
    symbol = quantile_symbol(result.level, 2 * r + 2)
    quantile = chi_square.quantile(result.level, 2 * r + 2)
    forms = [rf"\left({frac('2S', below)}\right){root}" for below in (symbol, quantile)]
    words = tr("For the lower limit, use a chi-square quantile with 2r + 2 degrees of freedom.")
    steps.append(Step(words, chain(r"\eta_L", *forms, result.eta_low)))
    b10 = figure(result.law_low.quantile(0.1))
    meaning = tr(
        "If that shape is right, the B10 life is above {b10} ({level}).",
        b10=b10,
        level=confidence(result.level),
    )
    title = tr("Weibayes: {census}", census=result.data.census())
    return Explanation(title, steps, " ".join([meaning, *result.remarks]))


@explains(UpdatedRate)
def update_rate(result: UpdatedRate) -> Explanation:
    """The prior as a record of its own, added to the real one."""
    prior_time = 1 / result.prior.scale
    failures = f"{tex(result.prior.shape)} + {result.failures}"
    time = f"{tex(prior_time)} + {tex(result.total_time)}"
    steps = [
        Step(
            tr(
                "The prior is worth some failures in some running time: its shape, and 1 / its "
                "scale."
            ),
            rf"r_0 = {tex(result.prior.shape)} \qquad t_0 = {tex(prior_time)}",
        ),
        Step(
            tr("Add the record's failures and its running time."),
            chain(
                r"E[\lambda]",
                frac("r_0 + r", r"t_0 + t_\text{tot}"),
                frac(failures, time),
                result.mean(),
            ),
        ),
    ]
    low = figure(result.quantile_05)
    high = figure(result.quantile_95)
    meaning = tr(
        "Given that prior, the rate lies from {low} to {high} with a probability of 90%.",
        low=low,
        high=high,
    )
    title = tr("A hazard rate, updated by Bayes' rule")
    return Explanation(title, steps, " ".join([meaning, *result.remarks]))


@explains(AcceleratedFit)
def accelerated(test: AcceleratedFit) -> Explanation:
    """The axis, the line, and the factor between the two ends of the test."""
    if test.model == "arrhenius":
        axis = Step(
            tr("Put each temperature on the Arrhenius axis, in kelvin."), r"x = 1/(k_B \theta)"
        )
    else:
        axis = Step(tr("Put each stress on a logarithmic axis."), r"x = -\ln V")
    shape = in_words(tr_in("formula", "shape"))
    scale = in_words(tr_in("formula", "scale"))
    line = rf"\ln({scale}) = a + b\,x = {tex(test.intercept)} + {term(test.slope)}\,x"
    top = rf"{shape} = {tex(test.shape)} \qquad \ln L = {tex(test.log_likelihood)}"
    steps = [
        axis,
        Step(tr("Find the line that makes all the lives most likely, suspensions included."), line),
        Step(tr("Every stress has the same shape, so stress only changes the scale of time."), top),
    ]
    if test.common_shape is not None:
        check = test.common_shape
        gain = rf"2\,[{tex(check.free)} - {term(check.tied)}] = {tex(check.statistic)}"
        words = tr("Check that: give each stress its own shape, and see how much ln L gains.")
        steps.append(Step(words, rf"{gain} \qquad p = {tex(check.p_value)}"))
    mildest = test.stress.min()
    harshest = test.stress.max()
    factor = figure(test.factor(harshest, use=mildest), 3)
    meaning = tr(
        "Life at the stress {mildest:g} is {factor} times that at {harshest:g}.",
        mildest=mildest,
        factor=factor,
        harshest=harshest,
    )
    title = tr("An accelerated test: {census}", census=test.data.census())
    return Explanation(title, steps, " ".join([meaning, *test.remarks]))


@explains(Comparison)
def compare_samples(result: Comparison) -> Explanation:
    """The failures that one sample expects, against those that it had."""
    gap = f"({result.observed} - {tex(result.expected)})^2"
    statistic = chain(
        r"\chi^2", frac("(O - E)^2", "V"), frac(gap, result.variance), result.log_rank
    )
    steps = [
        Step(
            tr("At each age, share the d failures in proportion to the units at risk."),
            chain("E", r"\sum d\,\frac{n_a}{n}", result.expected),
        ),
        Step(
            tr("Compare with the failures observed in a, on one degree of freedom."),
            rf"{statistic} \qquad p = {tex(result.log_rank_p)}",
        ),
    ]
    ratio = result.likelihood_ratio
    if ratio is not None:
        gain = rf"2\,[{tex(ratio.free)} - {term(ratio.tied)}] = {tex(ratio.statistic)}"
        words = tr("Compare ln L for two Weibulls and for one, on two degrees of freedom.")
        steps.append(Step(words, rf"{gain} \qquad p = {tex(ratio.p_value)}"))
    return Explanation(tr("Do two samples differ?"), steps, " ".join(result.remarks))


@explains(Modes)
def fit_modes(modes: Modes) -> Explanation:
    """Each mode's fit, their product, and what the removal of each would gain."""
    steps = [
        Step(
            tr(
                "Fit {name} alone, with every other ending as a suspension: {law}.",
                name=name,
                law=modes[name].law,
            )
        )
        for name in modes
    ]
    steps.append(Step(tr("A unit must survive every mode."), r"R(t) = \prod_j R_j(t)"))
    meaning = [tr("The B10 life is {b10}.", b10=figure(modes.law.quantile(0.1)))]
    if len(modes.fits) > 1:
        for name in modes:
            b10 = figure(modes.without(name).law.quantile(0.1))
            meaning.append(tr("Without {name}, it would be {b10}.", name=name, b10=b10))
    title = tr("Independent failure modes: {census}", census=modes.data.census())
    return Explanation(title, steps, " ".join([*meaning, *modes.remarks]))
