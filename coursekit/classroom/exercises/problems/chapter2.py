"""Chapter 2: evaluation methods."""

from collections.abc import Sequence
from math import comb, exp, gamma, hypot, log, sqrt
from statistics import fmean, linear_regression

from coursekit.classroom.exercises.draws import Draw
from coursekit.classroom.exercises.parts import Chance, Choice, Number, Written
from coursekit.classroom.exercises.problem import Pieces, problem
from coursekit.classroom.exercises.problems.common import F_FOR_R, TABLE, Phi, Phi_inverse
from coursekit.language import phrase, tr, tr_in


def likeliest_beta(failures: Sequence[int], suspensions: Sequence[int] = ()) -> float:
    """The Weibull shape at which the slope of the log-likelihood is 0, by halving a range."""
    low, high, ages, centre = 0.1, 30.0, [*failures, *suspensions], fmean(map(log, failures))
    while high - low > 1e-6:
        beta = (low + high) / 2
        weighted = sum(t**beta * log(t) for t in ages) / sum(t**beta for t in ages)
        low, high = (beta, high) if 1 / beta + centre > weighted else (low, beta)
    return low


@problem("2.1", phrase("A gas detector"), "warm-up", minutes=2)
def gas_detector(draw: Draw) -> Pieces:
    mttf, days = draw("mttf", 20_000, 50_000, 1000), draw("days", 150, 360, 10)
    x = 24 * days / mttf
    yield tr(
        "A gas detector in a refinery runs day and night. It has a constant hazard rate, and a mean life of {mttf} h.",
        mttf=mttf,
    )
    yield Chance(
        tr(
            "What is the probability that it lasts the {days} days until its next inspection?",
            days=days,
        ),
        exp(-x),
        slips={
            1 - exp(-x): tr(F_FOR_R),
            exp(-days / mttf): tr("You took days for hours. Put both times in one unit."),
            1 - x: tr("1 − λt is only an approximation, for a very small λt."),
        },
        hints=[
            tr("A constant hazard rate means the exponential distribution (section 2.3)."),
            tr("R = exp(−λt), with λ = 1 / MTTF, and t in hours."),
        ],
        working=tr(
            "t = 24 × {days} = {hours} h, so R = exp(−{hours} / {mttf}).",
            days=days,
            hours=24 * days,
            mttf=mttf,
        ),
    )


@problem("2.2", phrase("Which distribution?"), "warm-up", minutes=5)
def which_law(draw: Draw) -> Pieces:
    n, counted, timed = (
        draw.pick("n", range(5, 13)),
        draw.pick("counted", range(3)),
        draw.pick("timed", range(4)),
    )
    counts = [
        tr("the cracked tiles among {n} taken from a crate of 30, which holds 4 cracked ones", n=n),
        tr(
            "the generators that fail to start among {n} on separate sites, each with the same risk",
            n=n,
        ),
        tr("the lightning trips of a power line in {n} months", n=n),
    ]
    lives = [
        tr("a circuit board that is only ever killed by surges, at any age"),
        tr(
            "a brush that wears at a steady pace, with lives that cluster equally on both sides of their mean"
        ),
        tr("a shaft whose crack grows in proportion to its length, with a long tail of lives"),
        tr("a new kind of seal, whose hazard rate may be falling, level or rising"),
    ]
    yield tr("A consultant has three requests in one morning. Choose the tool for each.")
    yield Choice(
        tr("Which distribution counts {count}?", count=draw.give("count", counts[counted])),
        {
            tr_in("which distribution", "Hypergeometric"): tr(
                "That is for draws from a small stock, where each draw changes what is left."
            ),
            tr_in("which distribution", "Binomial"): tr(
                "That is for a fixed number of independent trials, all with the same risk."
            ),
            tr_in("which distribution", "Poisson"): tr(
                "That is for events along time, with no number of trials."
            ),
            tr_in("which distribution", "Exponential"): tr(
                "That is a continuous distribution, for a time. A count needs a discrete distribution."
            ),
        },
        counted,
        hints=[
            tr("Is there a number of trials? If so, does one trial change the risk of the next?")
        ],
        working=tr(
            "A small stock is hypergeometric, independent trials are binomial, and events along time are Poisson."
        ),
    )
    yield Choice(
        tr(
            "Which distribution would you try first for the life of {life}?",
            life=draw.give("life", lives[timed]),
        ),
        {
            tr_in("which distribution", "Exponential"): tr(
                "That distribution says that age makes no difference. Do you know that here?"
            ),
            tr_in("which distribution", "Normal"): tr(
                "That distribution is symmetric, and its hazard rate always rises. Do you know that here?"
            ),
            tr_in("which distribution", "Lognormal"): tr(
                "That distribution comes from chance effects that multiply. Are there any here?"
            ),
            tr_in("which distribution", "Weibull"): tr(
                "It could be made to fit, but this description points to one distribution in particular."
            ),
        },
        timed,
        hints=[
            tr(
                "The first paragraph on each distribution, in section 2.3, says where it comes from."
            )
        ],
        working=tr(
            "No ageing is exponential, steady wear normal, and effects that multiply lognormal. Weibull allows any of the three trends of the hazard rate."
        ),
    )
    yield Choice(
        tr(
            "How would you find the failure probability of a dam's steel gate, of a type that has never failed?"
        ),
        {
            tr("Set the distribution of its stress against that of its strength"): "",
            tr("Fit a Weibull distribution"): tr("To which lives? None has ended."),
            tr("Take it as 0, since none has failed"): tr(
                "A rare failure can stay unseen for a long time."
            ),
            tr("Make a life table"): tr("Every class would hold no failure."),
        },
        hints=[tr("Is the gate an active component, or a passive one (section 2.1)?")],
        working=tr("A passive part has no failures to count, so we use physics."),
    )


@problem("2.3", phrase("A delivery of relief valves"), "core", minutes=10)
def relief_valves(draw: Draw) -> Pieces:
    box, bad, tested = draw("box", 18, 24), draw("bad", 4, 5), draw("tested", 4, 6)
    missed = comb(box - bad, tested) / comb(box, tested)
    yield tr(
        "A boiler house receives a box of {box} relief valves, of which {bad} are badly set. It tests {tested} different valves, taken at random, and accepts the box if all of them pass.",
        box=box,
        bad=bad,
        tested=tested,
    )
    yield Chance(
        tr("What is the probability that it accepts the box?"),
        missed,
        slips={
            (1 - bad / box) ** tested: tr(
                "That is the binomial distribution. In so small a box, each draw changes what is left."
            )
        },
        hints=[
            tr("The valves are drawn without replacement from a small stock (section 2.2)."),
            tr("Count the ways to draw only good valves, and divide by all the ways to draw."),
        ],
        working=tr(
            "Hypergeometric, with k = 0: C({good}, {tested}) / C({box}, {tested}) = {good_ways} / {all_ways}.",
            good=box - bad,
            tested=tested,
            box=box,
            good_ways=comb(box - bad, tested),
            all_ways=comb(box, tested),
        ),
    )
    n, p = draw("n", 10, 16), draw("p", 0.04, 0.08, 0.01)
    none, one, two = (comb(n, k) * p**k * (1 - p) ** (n - k) for k in range(3))
    yield Chance(
        tr(
            "In the maker's very large output, a share {p} of the valves are badly set. A plant fits {n}. What is the probability that fewer than two are badly set?",
            p=p,
            n=n,
        ),
        none + one,
        slips={
            none + one + two: tr(
                "That is 'at most two'. Write out the counts that 'fewer than two' means."
            ),
            one: tr("That is exactly one. 'Fewer than two' includes none."),
            none + one / n: tr(
                "The one bad valve can be any of them: you left out the number of ways."
            ),
        },
        hints=[
            tr("The stock is so large that the draws are independent."),
            tr("Add the binomial probabilities of 0 and of 1."),
        ],
        working=tr(
            "Binomial: {not_p}^{n} + {n} × {p} × {not_p}^{others} = {none} + {one}.",
            not_p=1 - p,
            n=n,
            p=p,
            others=n - 1,
            none=none,
            one=one,
        ),
    )
    case = draw.pick("case", range(3))
    lot, share = [(60, 0.02), (400, 0.3), (12, 0.3)][case]
    yield Choice(
        tr(
            "Another fault affects a share {share} of the valves. Which approximation to the binomial distribution is allowed in a lot of {lot}?",
            share=draw.give("share", share),
            lot=draw.give("lot", lot),
        ),
        {
            tr("The Poisson distribution"): tr("That needs p below 0.1, and n of 30 or more."),
            tr("The normal distribution"): tr("That needs np(1 − p) above 18."),
            tr_in("which distribution", "Neither"): tr(
                "Test the conditions of each approximation again."
            ),
        },
        case,
        hints=[tr("The conditions are in the table of 'two approximations', in section 2.2.")],
        working=tr(
            "n = {lot}, p = {share}, and np(1 − p) = {variance}.",
            lot=lot,
            share=share,
            variance=lot * share * (1 - share),
        ),
    )


@problem("2.4", phrase("A weekend on call"), "core", minutes=6)
def on_call(draw: Draw) -> Pieces:
    weekly, hours = draw("weekly", 3.0, 5.5, 0.1), draw("hours", 48, 64, 2)
    m = weekly * hours / 168
    terms = [exp(-m), m * exp(-m), m**2 / 2 * exp(-m)]
    yield tr(
        "The lifts of a hospital break down {weekly} times a week on average, independently and at a steady rate, day and night. One mechanic is on call for a weekend of {hours} h.",
        weekly=weekly,
        hours=hours,
    )
    yield Chance(
        tr("What is the probability of three breakdowns or more in that weekend?"),
        1 - sum(terms),
        slips={
            1 - sum(terms) - m**3 / 6 * exp(-m): tr(
                "That is 'more than three'. Three itself counts."
            ),
            m**3 / 6 * exp(-m): tr("That is exactly three."),
            1 - exp(-weekly) * (1 + weekly + weekly**2 / 2): tr(
                "That is for a whole week. Bring the mean to the period of the question."
            ),
        },
        hints=[
            tr(
                "Events along time follow the Poisson distribution. What is its mean m for one weekend?"
            ),
            tr("'Three or more' is everything but 0, 1 and 2."),
        ],
        working=tr(
            "m = {weekly} × {hours} / 168 = {m}, and P = 1 − ({none} + {one} + {two}).",
            weekly=weekly,
            hours=hours,
            m=m,
            none=terms[0],
            one=terms[1],
            two=terms[2],
        ),
    )
    yield Number(
        tr("What is the standard deviation of the number of breakdowns in a whole week?"),
        sqrt(weekly),
        tr("breakdowns"),
        slips={
            weekly: tr("That is the variance. The standard deviation is its square root."),
            sqrt(m): tr("That is for the weekend, and the question asks for a week."),
        },
        hints=[tr("The variance of a Poisson distribution equals its mean.")],
        working=tr(
            "The variance is m = {weekly}, so the standard deviation is √{weekly}.", weekly=weekly
        ),
    )


@problem("2.5", phrase("A buoy's transmitter"), "core", minutes=7)
def buoy(draw: Draw) -> Pieces:
    r, hours = draw("r", 0.7, 0.85, 0.01), draw("hours", 8000, 12_000, 1000)
    target, used = draw("target", 0.9, 0.96, 0.01), draw("used", 4000, 7000, 500)
    mission, rate = draw("mission", 2000, 3500, 500), -log(r) / hours
    yield tr(
        "The transmitter of a weather buoy has a constant hazard rate. Its maker states that R({hours} h) = {r}.",
        hours=hours,
        r=r,
    )
    yield Number(
        tr("What is its mean life?"),
        1 / rate,
        "h",
        slips={
            rate: tr("That is the hazard rate. The mean life is its inverse."),
            hours / (1 - r): tr("You took F for λt, which only holds for a very small F."),
            log(10) / rate: tr("Use the natural logarithm, ln, and not the one to base 10."),
        },
        hints=[tr("Take the logarithm of R = exp(−λt), and solve for λ.")],
        working=tr(
            "λ = −ln({r}) / {hours} = {rate} per hour, and MTTF = 1 / λ.",
            r=r,
            hours=hours,
            rate=rate,
        ),
    )
    yield Number(
        tr("How long may the buoy be left at sea, for a reliability of {target}?", target=target),
        -log(target) / rate,
        "h",
        slips={
            -log(1 - target) / rate: tr("You put F in the place of R."),
            target / rate: tr("Reliability is not a share of the mean life."),
        },
        hints=[tr("This is the reliable life, in section 2.3.")],
        working=tr("t = −ln({target}) / {rate}.", target=target, rate=rate),
    )
    yield Chance(
        tr(
            "A transmitter has already run for {used} h, and still works. What is its chance of lasting {mission} h more?",
            used=used,
            mission=mission,
        ),
        exp(-rate * mission),
        slips={
            exp(-rate * (used + mission)): tr(
                "That is the chance, for a new one, of lasting both times. This one is known to have lasted the first."
            )
        },
        hints=[tr("Write the conditional reliability R(t_2) / R(t_1), and see what cancels.")],
        working=tr(
            "The exponential distribution is memoryless: exp(−{rate} × {mission}).",
            rate=rate,
            mission=mission,
        ),
    )


@problem("2.6", phrase("Brake pads on a tram"), "core", minutes=7)
def brake_pads(draw: Draw) -> Pieces:
    mu, sigma = draw("mu", 60_000, 70_000, 1000), draw("sigma", 7000, 9000, 500)
    change, share = draw("change", 54_000, 56_000, 1000), draw("share", 0.01, 0.02, 0.005)
    u, limit = (change - mu) / sigma, Phi_inverse(share)
    yield tr(
        "The life of a tram's brake pads is normal, with a mean of {mu} km and a standard deviation of {sigma} km. The depot changes them at {change} km.",
        mu=mu,
        sigma=sigma,
        change=change,
    )
    yield Chance(
        tr("What share of the pads wear out before they are changed?"),
        Phi(u),
        within=TABLE,
        slips={
            Phi(-u): tr("That is R(t), the share that survives, and the question asks for F(t)."),
            2 * Phi(u): tr("That is both tails. Only the short lives matter here."),
        },
        hints=[
            tr("Measure the age in standard deviations from the mean: u = (t − μ) / σ."),
            tr("F = Φ(u), and for a negative u the table needs Φ(−u) = 1 − Φ(u)."),
        ],
        working=tr(
            "u = ({change} − {mu}) / {sigma} = {u}, and F = 1 − Φ({minus_u}).",
            change=change,
            mu=mu,
            sigma=sigma,
            u=u,
            minus_u=-u,
        ),
    )
    yield Number(
        tr("At what distance must they be changed, for that share to be {share}?", share=share),
        mu + limit * sigma,
        "km",
        slips={
            mu - limit * sigma: tr(
                "By then nearly all the pads have worn out. Check the sign of u."
            )
        },
        hints=[
            tr(
                "Read the table of Φ backwards, or use stats.norm.ppf, to find the u that leaves this share below it."
            ),
            tr("Then t = μ + uσ, with a negative u."),
        ],
        working=tr(
            "Φ({u}) = {share}, so t = {mu} − {minus_u} × {sigma}.",
            u=limit,
            share=share,
            mu=mu,
            minus_u=-limit,
            sigma=sigma,
        ),
    )


@problem("2.7", phrase("Valve springs"), "core", minutes=7)
def springs(draw: Draw) -> Pieces:
    mu, sigma, t = (
        draw("mu", 8.6, 9.2, 0.1),
        draw("sigma", 0.6, 0.9, 0.05),
        draw("t", 2500, 4000, 100),
    )
    u = (log(t) - mu) / sigma
    yield tr(
        "The valve springs of a marine engine fail by fatigue. Their life T, in hours, is lognormal: ln T has a mean μ_ln = {mu} and a standard deviation σ_ln = {sigma}.",
        mu=mu,
        sigma=sigma,
    )
    yield Chance(
        tr("What is R({t} h)?", t=t),
        Phi(-u),
        within=TABLE,
        slips={
            Phi(u): tr(F_FOR_R),
            Phi((mu - log(t, 10)) / sigma): tr(
                "Use the natural logarithm, ln, and not the one to base 10."
            ),
        },
        hints=[
            tr(
                "Take the logarithm of the age, then go on as for a normal distribution (example 2.7)."
            )
        ],
        working=tr(
            "u = (ln {t} − {mu}) / {sigma} = {u}, and R = 1 − Φ(u).", t=t, mu=mu, sigma=sigma, u=u
        ),
    )
    yield Number(
        tr("By what age have half of the springs failed?"),
        exp(mu),
        "h",
        slips={
            exp(mu + sigma**2 / 2): tr("That is the mean, which the long lives pull up."),
            mu: tr("That is the logarithm of the age."),
        },
        hints=[tr("Half have failed where u = 0.")],
        working=tr("The median is exp(μ_ln) = exp({mu}).", mu=mu),
    )
    yield Number(
        tr(
            "Springs are only changed when they fail. Over many years, how many hours of running does one spring give, on average?"
        ),
        exp(mu + sigma**2 / 2),
        "h",
        slips={
            exp(mu): tr("That is the median. The question asks for the mean."),
            exp(mu + sigma / 2): tr("The formula takes the square of σ_ln."),
            exp(mu - sigma**2): tr("That is the mode, the peak of the density."),
        },
        hints=[tr("This is the mean life. Its formula comes just before example 2.7.")],
        working=tr("MTTF = exp(μ_ln + σ_ln²/2) = exp({exponent}).", exponent=mu + sigma**2 / 2),
    )


@problem("2.8", phrase("Boiler tubes"), "core", minutes=10)
def tubes(draw: Draw) -> Pieces:
    beta, eta = draw("beta", 2.2, 3.6, 0.2), draw("eta", 30, 40)
    shift, t = draw("gamma", 6, 10), draw("t", 26, 29)
    z = (t - shift) / eta
    r, rate, factor = exp(-(z**beta)), beta / eta * z ** (beta - 1), gamma(1 + 1 / beta)
    yield tr(
        "Corrosion must eat through a coating before it can attack the tubes of a waste incinerator. Their life is Weibull, with β = {beta}, η = {eta} months and γ = {shift} months.",
        beta=beta,
        eta=eta,
        shift=shift,
    )
    yield Chance(
        tr("What is R({t} months)?", t=t),
        r,
        slips={
            1 - r: tr(F_FOR_R),
            exp(-((t / eta) ** beta)): tr("You left out the location γ."),
            exp(-z * beta): tr("β is a power, and not a factor."),
        },
        hints=[tr("No tube fails before γ. Work out (t − γ) / η first.")],
        working=tr("(t − γ) / η = {z}, so R = exp(−{z}^{beta}).", z=z, beta=beta),
    )
    yield Number(
        tr("What is the hazard rate at that age?"),
        rate,
        tr("per month"),
        slips={
            rate * r: tr("That is the density f. The hazard rate is f / R."),
            rate * z: tr("The power in the hazard rate is β − 1."),
            z**beta: tr("That is the cumulative hazard H."),
        },
        hints=[tr("The formula for λ(t) stands beside that for R(t), in section 2.3.")],
        working=tr("λ = ({beta} / {eta}) × {z}^{power}.", beta=beta, eta=eta, z=z, power=beta - 1),
    )
    yield Number(
        tr("What is the mean life?"),
        shift + eta * factor,
        tr("months"),
        slips={
            eta * factor: tr("You left out the location γ."),
            shift + eta: tr(
                "That is the age by which 63.2% have failed. The mean needs the function Γ."
            ),
        },
        hints=[tr("MTTF = γ + η Γ(1 + 1/β). In Python, Γ is math.gamma.")],
        working=tr(
            "Γ(1 + 1/{beta}) = {factor}, so MTTF = {shift} + {eta} × {factor}.",
            beta=beta,
            factor=factor,
            shift=shift,
            eta=eta,
        ),
    )
    case = draw.pick("case", range(4))
    yield Choice(
        tr(
            "The seals of the boiler's pumps have β = {seal_beta}. How does their hazard rate change with age?",
            seal_beta=draw.give("seal_beta", [0.7, 1.0, 1.5, 3.0][case]),
        ),
        dict.fromkeys(
            [
                tr_in("hazard rate", "It falls"),
                tr_in("hazard rate", "It is constant"),
                tr("It rises, ever more slowly"),
                tr("It rises, ever faster"),
            ],
            tr("The rate is proportional to t^(β − 1). Sketch that power of t."),
        ),
        case,
        hints=[tr("Compare β with 1, and then with 2.")],
        working=tr(
            "The rate is proportional to t to the power β − 1 = {power}.",
            power=[-0.3, 0, 0.5, 2][case],
        ),
    )


@problem("2.9", phrase("Crusher hammers"), "long problem", minutes=20)
def hammers(draw: Draw) -> Pieces:
    shapes = [[315, 527, 701, 870, 1052, 1272, 1604], [463, 653, 789, 911, 1034, 1174, 1370]]
    scale = draw.pick("scale", range(400, 1500, 10))
    typical = [scale * t // 1000 for t in draw.shuffled("order", draw.pick("shape", shapes))]
    lives = draw.scattered("lives", typical, 4)
    ranks = [(i - 0.3) / 7.4 for i in range(1, 8)]
    beta, intercept = linear_regression(
        [log(t) for t in sorted(lives)], [log(-log(1 - f)) for f in ranks]
    )
    eta = exp(-intercept / beta)
    yield tr(
        "A limestone crusher wore out seven sets of hammers. Take their life to be Weibull, with γ = 0."
    )
    yield {tr("Life (h)"): lives}
    yield Chance(
        tr("What is the median rank F of the life of {life} h?", life=sorted(lives)[1]),
        ranks[1],
        slips={
            2 / 7: tr("That is i / n, which would put the longest life at 100%."),
            2 / 8: tr("That is i / (n + 1), the mean rank."),
        },
        hints=[tr("Sort the lives first. The formula is at the start of section 2.4.")],
        working=tr("It is the second shortest of seven: (2 − 0.3) / (7 + 0.4)."),
    )
    yield Number(
        tr("Find β, by rank regression of y on x, or from a line on Weibull paper."),
        beta,
        within=0.08,
        slips={
            1 / beta: tr("That is the slope of x against y. β is the slope of y against x."),
            likeliest_beta(lives): tr(
                "That looks like maximum likelihood, which ck.fit uses unless it is given another method."
            ),
        },
        hints=[
            tr("Give each sorted life its median rank F. Then x = ln t, and y = ln(−ln(1 − F))."),
            tr("β is the slope of y against x: np.polyfit(x, y, 1), or two points of your line."),
        ],
        working=tr(
            "With x = ln t and y = ln(−ln(1 − F)), the line is y = {beta} x − {intercept}.",
            beta=beta,
            intercept=-intercept,
        ),
    )
    yield Number(
        tr("Find η from the same line."),
        eta,
        "h",
        within=0.04,
        slips={
            fmean(lives): tr("That is near the mean of the lives, and η is not the mean."),
            log(eta): tr("That is ln η."),
        },
        hints=[tr("η is the age at which the line crosses y = 0, where F is 63.2%.")],
        working=tr(
            "The line crosses y = 0 at η = exp({intercept} / {beta}).",
            intercept=-intercept,
            beta=beta,
        ),
    )
    yield Number(
        tr("What is the B10 life: the age at which the reliability has fallen to 0.9?"),
        eta * (-log(0.9)) ** (1 / beta),
        "h",
        within=0.1,
        slips={
            eta * (-log(0.1)) ** (1 / beta): tr(
                "By then 90% have failed: you put F in the place of R."
            ),
            -eta * log(0.9): tr(
                "That is the exponential distribution. You left out the power 1/β."
            ),
        },
        hints=[tr("Solve R = exp(−(t/η)^β) for t, or read your line at F = 10%.")],
        working=tr(
            "t = η (−ln R)^(1/β) = {eta} × {minus_log_r}^(1/{beta}).",
            eta=eta,
            minus_log_r=-log(0.9),
            beta=beta,
        ),
    )
    case = draw.pick("case", range(2))
    estimate, low, high = draw.give("screens", [[1.7, 1.3, 2.2], [2.1, 0.8, 4.3]][case])
    yield Choice(
        tr(
            "For the crusher's screens, a fit gives β = {estimate}, with a 95% confidence interval from {low} to {high}. What can you say?",
            estimate=estimate,
            low=low,
            high=high,
        ),
        {
            tr("Wear-out is established"): tr("Does the interval rule out a constant hazard rate?"),
            tr("Wear-out is possible, but not established"): tr(
                "Which values of β mean no wear? Does the interval hold any?"
            ),
            tr("The screens do not wear"): tr(
                "The interval holds values above 1, so wear cannot be ruled out."
            ),
            tr("The cause is fatigue"): tr(
                "A value of β is only a hint. Only the broken part shows the cause."
            ),
        },
        case,
        hints=[tr("Look at the interval, and not at the estimate. Where is β = 1?")],
        working=[
            tr("The interval lies wholly above 1, and that decides, whatever the estimate is."),
            tr("The interval includes 1, and that decides, whatever the estimate is."),
        ][case],
    )


@problem("2.10", phrase("A crane hook"), "long problem", minutes=15)
def hook(draw: Draw) -> Pieces:
    mu_r, sigma_r = draw("strength", 410, 440, 5), draw("strength_std", 20, 30, 2)
    mu_s, sigma_s = draw("stress", 280, 310, 5), draw("stress_std", 46, 56, 2)
    target, spread = draw("target", 3.6, 4.2, 0.1), hypot(sigma_r, sigma_s)
    index = (mu_r - mu_s) / spread
    yield tr(
        "The strength of a harbour crane's hook is normal, with a mean of {mu_r} MPa and a standard deviation of {sigma_r} MPa. The worst stress that it meets is normal too, with a mean of {mu_s} MPa and a standard deviation of {sigma_s} MPa. The two are independent.",
        mu_r=mu_r,
        sigma_r=sigma_r,
        mu_s=mu_s,
        sigma_s=sigma_s,
    )
    yield Number(
        tr("What is the reliability index?"),
        index,
        slips={
            mu_r / mu_s: tr("That is the safety factor, which ignores the scatter."),
            (mu_r - mu_s) / (sigma_r + sigma_s): tr(
                "You added the standard deviations. It is the variances that add."
            ),
            (mu_r - mu_s) / sqrt(sigma_s**2 - sigma_r**2): tr(
                "The means subtract, but the variances add."
            ),
        },
        hints=[
            tr(
                "The margin is the strength less the stress. Find its mean and its standard deviation."
            ),
            tr("The index is that mean, counted in those standard deviations (section 2.6)."),
        ],
        working=tr(
            "β_HL = ({mu_r} − {mu_s}) / √({sigma_r}² + {sigma_s}²) = {margin} / {spread}.",
            mu_r=mu_r,
            mu_s=mu_s,
            sigma_r=sigma_r,
            sigma_s=sigma_s,
            margin=mu_r - mu_s,
            spread=spread,
        ),
    )
    yield Chance(
        tr("What is the failure probability?"),
        Phi(-index),
        within=TABLE,
        slips={
            Phi(index): tr(
                "That is the reliability, and the question asks for the failure probability."
            ),
            2 * Phi(-index): tr("That is both tails. A very large margin is no failure."),
        },
        hints=[
            tr(
                "The hook fails if the margin is below 0, which is β_HL standard deviations below its mean."
            )
        ],
        working=tr("P_f = Φ(−β_HL) = 1 − Φ({index}).", index=index),
    )
    yield Number(
        tr(
            "What mean strength would give an index of {target}, with the same standard deviations?",
            target=target,
        ),
        mu_s + target * spread,
        "MPa",
        slips={
            target * spread: tr("That is the mean margin. The strength must cover the stress too."),
            target * mu_s: tr("You took the index for a safety factor."),
        },
        hints=[tr("Solve the formula of the index for the mean strength.")],
        working=tr("{mu_s} + {target} × {spread}.", mu_s=mu_s, target=target, spread=spread),
    )
    v_r, v_s = sigma_r / mu_r, sigma_s / mu_s
    yield Number(
        tr(
            "Go back to the first hook. If both distributions were lognormal, with the same means and standard deviations, what index would the short formula give?"
        ),
        log(mu_r / mu_s) / hypot(v_r, v_s),
        slips={
            index: tr("That is the index for normal distributions."),
            log(mu_r / mu_s) / spread: tr(
                "The formula takes coefficients of variation, and not standard deviations."
            ),
        },
        hints=[
            tr("A coefficient of variation is a standard deviation divided by its mean."),
            tr("See 'When both distributions are lognormal', in section 2.6."),
        ],
        working=tr(
            "ln({mu_r} / {mu_s}) / √({v_r}² + {v_s}²).", mu_r=mu_r, mu_s=mu_s, v_r=v_r, v_s=v_s
        ),
    )


@problem("2.11", phrase("A mooring chain, simulated"), "core", minutes=7)
def mooring(draw: Draw) -> Pieces:
    draws, failures = draw("draws", 20_000, 60_000, 5000), draw("failures", 12, 45)
    wanted, index = draw("wanted", 0.02, 0.05, 0.01), draw("index", 2.7, 3.1, 0.05)
    p, bend = failures / draws, draw.pick("bend", range(2))
    yield tr(
        "A Monte Carlo study of an oil platform's mooring chain makes {draws} draws, and the chain breaks in {failures} of them.",
        draws=draws,
        failures=failures,
    )
    yield Number(
        tr("What is the coefficient of variation V of the estimated failure probability?"),
        sqrt((1 - p) / failures),
        tr("a fraction"),
        slips={
            1 / sqrt(draws): tr("What counts is the number of failures seen, and not of draws."),
            p: tr("That is the estimate itself. V is its typical error, as a share of it."),
            100 / sqrt(failures): tr("That is a percentage. Give a fraction: 0.25 for 25%."),
        },
        hints=[tr("The formula follows the explorer 'the cost of precision', in section 2.7.")],
        working=tr(
            "P_f = {failures} / {draws} = {p}, and V is very nearly 1 / √{failures}.",
            failures=failures,
            draws=draws,
            p=p,
        ),
    )
    yield Number(
        tr("About how many draws in all would bring V down to {wanted}?", wanted=wanted),
        (1 - p) / (p * wanted**2),
        tr("draws"),
        slips={
            1 / wanted**2: tr(
                "That is the number of failures to be seen. How many draws does each one take?"
            ),
            draws / sqrt(failures) / wanted: tr(
                "The error falls only as the square root of the draws."
            ),
        },
        hints=[tr("How many failures must be seen for that V? And what share of the draws fail?")],
        working=tr(
            "It takes 1 / {wanted}² = {needed} failures, so that many divided by {p} draws.",
            wanted=wanted,
            needed=1 / wanted**2,
            p=p,
        ),
    )
    yield Chance(
        tr(
            "For another chain, the design point lies at a distance of {index} from the origin of the standard space. What failure probability does FORM give?",
            index=index,
        ),
        Phi(-index),
        within=TABLE,
        hints=[tr("That distance is the reliability index.")],
        working=tr("P_f = Φ(−β_HL) = 1 − Φ({index}).", index=index),
    )
    directions = [tr_in("limit state", "away from"), tr_in("limit state", "towards")]
    yield Choice(
        tr(
            "That chain's limit state bends {bends} the origin. How does FORM's figure compare with the true probability?",
            bends=draw.give("bends", directions[bend]),
        ),
        {
            tr_in("result of FORM", "Too high"): tr(
                "Sketch the curve and its tangent. Which of them has more beyond it?"
            ),
            tr_in("result of FORM", "Too low"): tr(
                "Sketch the curve and its tangent. Which of them leaves more on the failing side?"
            ),
            tr_in("result of FORM", "Exact"): tr("FORM is exact only for a straight limit state."),
        },
        bend,
        hints=[tr("FORM counts everything beyond the tangent as failed.")],
        working=[
            tr(
                "The true region of failure is smaller than the one beyond the tangent. SORM would correct most of that."
            ),
            tr(
                "The true region of failure is larger than the one beyond the tangent. SORM would correct most of that."
            ),
        ][bend],
    )


@problem("2.12", phrase("Two makes of saw blade"), "open study", minutes=40)
def blades(draw: Draw) -> Pieces:
    usual = draw.scattered("usual", [62, 78, 89, 98, 106, 114, 123, 133, 149], 7)
    rival = draw.scattered("rival", [21, 48, 77, 109, 148, 190], 10)
    running = draw.give("running", [draw.pick("end", range(210, 241, 5))] * 3)
    yield tr(
        "A sawmill has tried nine band-saw blades of its usual make, and nine of a rival's, at the same price. Three of the rival's were still cutting when the trial ended, at {end} h. This study needs a computer, and section 2.4.",
        end=running[0],
    )
    yield {tr("Usual make, failed at (h)"): usual}
    yield {tr("Rival make, failed at (h)"): rival}
    yield Number(
        tr(
            "Fit a Weibull distribution to all nine of the rival's blades, by maximum likelihood. What is β?"
        ),
        likeliest_beta(rival, running),
        slips={
            likeliest_beta(rival): tr(
                "You forgot the censored lives, or suspensions: the three best blades."
            ),
            likeliest_beta(rival + running): tr(
                "You counted the censored lives, or suspensions, as failures."
            ),
        },
        hints=[
            tr(
                "Give ck.LifeData all nine ages, with failed= 1 for a failure and 0 for a censored life."
            )
        ],
        working=tr("Each failure puts f(t) into the likelihood, and each censored life R(t)."),
    )
    yield Written(
        tr(
            "The rival boasts of a longer mean life. A blade that breaks in the cut is dangerous, so the mill changes its blades by the age at which one in ten would have failed. Which make should it buy? Answer in half a page, with a Weibull plot. Say whether each make is shown to wear, and how sure you are."
        ),
        hints=[
            tr("Fit both makes. Compare their mean lives, and then their lives at R = 0.9."),
            tr("Printing a fit gives the interval of β, and fit.band(age) gives that of R."),
        ],
    )
