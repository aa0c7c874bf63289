"""Chapter 2, for exams alone: evaluation methods."""

from math import exp, gamma, hypot, log

from coursekit.classroom.exercises.draws import Draw
from coursekit.classroom.exercises.parts import Chance, Choice, Derivation, Number
from coursekit.classroom.exercises.problem import Pieces, unseen
from coursekit.classroom.exercises.problems.common import R_FOR_F, Phi, Phi_inverse
from coursekit.language import list_separator, number, phrase, tr

# {degrees of freedom: the quantile of chi-square with 90% below it}
CHI_SQUARE_90 = {6: 10.64, 8: 13.36, 10: 15.99, 12: 18.55, 14: 21.06}


def two_or_more(n: int, p: float) -> float:
    """The binomial probability of at least two failures among n units, each with the risk p.

    >>> two_or_more(2, 0.5)
    0.25
    """
    none = (1 - p) ** n
    one = n * p * (1 - p) ** (n - 1)
    return 1 - none - one


def more_than_two(m: float) -> float:
    """The Poisson probability of more than two events, when m are expected.

    >>> round(more_than_two(1), 4)
    0.0803
    """
    return 1 - exp(-m) * (1 + m + m**2 / 2)


@unseen("2.U1", phrase("The cutters of a tunnelling machine"), minutes=28)
def cutters(draw: Draw) -> Pieces:
    """A Weibull life from two points, the binomial distribution, and a distance between changes."""
    early = draw("early", 200, 500, 50)
    late = draw.give("late", 2 * early)
    early_percent = draw("early_percent", 9, 11)
    late_percent = draw("late_percent", 48, 56)
    n = draw("n", 14, 16)
    third = early // 5
    distances = draw.give("distances", [3 * third, 2 * third, third])
    limit = draw.give("limit_percent", draw.pick("limit", [12, 2, 0.2]))

    yield tr(
        "A tunnelling machine cuts rock with steel discs, called cutters. A cutter's life, in metres of tunnel, is Weibull with γ = 0. In long trials in the same rock, {early_percent}% of the cutters failed within {early} m, and {late_percent}% in all within {late} m.",
        early_percent=early_percent,
        early=early,
        late_percent=late_percent,
        late=late,
    )
    yield Derivation(
        tr(
            "A life is Weibull, with R(t) = exp(−z^β) and z = t / η. Its reliability is R_1 at the age t_1, and R_2 at the age t_2. Show that ln(−ln R) is a straight line against ln t, and deduce that β = ln(ln R_2 / ln R_1) / ln(t_2 / t_1)."
        ),
        steps={
            tr("Takes the logarithm once: −ln R = (t / η)^β."): 1,
            tr("Takes it again: ln(−ln R) = β ln t − β ln η, a line of slope β."): 1,
            tr("Writes this at both ages and subtracts, so that η drops out."): 1,
            tr(
                "Turns each difference of logarithms into the logarithm of a ratio, and solves for β."
            ): 1,
        },
    )

    r_early = 1 - early_percent / 100
    r_late = 1 - late_percent / 100
    beta = log(log(r_late) / log(r_early)) / log(late / early)
    eta = late / (-log(r_late)) ** (1 / beta)
    yield Number(
        tr("Find β for the cutters."),
        beta,
        marks=2,
        slips={
            log(late_percent / early_percent) / log(2): tr("The formula takes ln R, and not F.")
        },
        working=tr(
            "β = ln(ln {r_late} / ln {r_early}) / ln({late} / {early}).",
            r_late=r_late,
            r_early=r_early,
            late=late,
            early=early,
        ),
    )
    yield Number(
        tr("Find η."),
        eta,
        "m",
        marks=2,
        slips={late / -log(r_late): tr("You left out the power 1/β.")},
        working=tr(
            "η = t / (−ln R)^(1/β) = {late} / {minus_log_r}^(1/{beta}).",
            late=late,
            minus_log_r=-log(r_late),
            beta=beta,
        ),
    )
    factor = gamma(1 + 1 / beta)
    yield Number(
        tr("What is the mean life of a cutter? The nearest β in the table of Γ will do."),
        eta * factor,
        "m",
        within=0.015,
        slips={eta: tr("That is η, by which 63.2% have failed. The mean needs the function Γ.")},
        working=tr("MTTF = η Γ(1 + 1/β) = {eta} × {factor}.", eta=eta, factor=factor),
    )

    shares = [1 - exp(-((distance / eta) ** beta)) for distance in distances]
    risks = [two_or_more(n, share) for share in shares]
    p = shares[0]
    yield tr(
        "The head of the machine carries {n} cutters, which fail independently. The plan is to change them all every {distance} m, and none in between. The head can work with one failed cutter, but two or more damage it.",
        n=n,
        distance=distances[0],
    )
    yield Chance(
        tr("What is the probability that a given cutter fails before it is changed?"),
        p,
        within=0.03,
        slips={1 - p: tr(R_FOR_F)},
        working=tr(
            "p = 1 − exp(−({distance} / {eta})^{beta}).",
            distance=distances[0],
            eta=eta,
            beta=beta,
        ),
    )
    yield Chance(
        tr(
            "What is the probability that the head is damaged between two changes? Keep five decimals as you work."
        ),
        risks[0],
        marks=2,
        within=0.05,
        slips={
            1 - (1 - p) ** n: tr("That is one failure or more, and the head can work with one."),
            p**2: tr("That is for two cutters named in advance. Any two will do."),
        },
        working=tr(
            "Binomial: 1 − (1 − p)^{n} − {n} p (1 − p)^{others} = 1 − {none:.5f} − {one:.5f}.",
            n=n,
            others=n - 1,
            none=(1 - p) ** n,
            one=n * p * (1 - p) ** (n - 1),
        ),
    )

    allowed = [place for place, risk in enumerate(risks) if risk <= limit / 100]
    yield Choice(
        tr(
            "The insurer allows a probability of damage of at most {limit}% between two changes. Which is the longest of these distances that it allows?",
            limit=limit,
        ),
        {
            tr("{distance} m, as planned", distance=distances[0]): tr(
                "Compare the plan's risk with the limit."
            ),
            tr("{distance} m, two thirds of the plan", distance=distances[1]): tr(
                "Work out p, then the risk, at each distance, from the longest down."
            ),
            tr("{distance} m, one third of the plan", distance=distances[2]): tr(
                "A longer distance meets the limit too."
            ),
        },
        allowed[0],
        marks=3,
        working=tr(
            "From the longest distance down, p is {shares}, and the risk is {risks}.",
            shares=list_separator().join(map(number, shares)),
            risks=list_separator().join(map(number, risks)),
        ),
    )


@unseen("2.U2", phrase("Spare drives for an island mine"), minutes=28)
def spare_drives(draw: Draw) -> Pieces:
    """Maximum likelihood with censoring, a chi-square bound, and a Poisson demand for spares."""
    tested = draw("tested", 20, 30)
    duration = draw("duration", 3000, 5000, 500)
    failures = draw.pick("failures", [3, 4, 5])
    typical_lives = [duration * place // (failures + 1) for place in range(1, failures + 1)]
    lives = draw.scattered("lives", typical_lives, 10)
    days = draw("days", 25, 35)
    hours = 24 * days
    total_time = sum(lives) + (tested - failures) * duration
    typical_demand = draw.pick("demand", range(-3, 4)) + draw.pick("case", [38, 82, 150])  # per 100
    fleet = draw.give("fleet", typical_demand * total_time // (100 * failures * hours))
    limit = draw.give("limit_percent", 10)

    yield tr(
        "A mine on an island will run its pumps and conveyors with electronic drives, whose hazard rate is constant. Their maker tested {tested} drives, and stopped the test at a fixed time, {duration} h. Those in the table failed, and were not replaced. The others still worked at the end.",
        tested=tested,
        duration=duration,
    )
    yield {tr("Failed at (h)"): lives}
    yield Derivation(
        tr(
            "Units have a constant hazard rate λ. In a test, r of them fail, and the others are censored. The running times of all the units add up to t_tot. Write the likelihood L, and show that it is highest at λ = r / t_tot."
        ),
        steps={
            tr(
                "Gives each failure the factor f = λ exp(−λt), and each censored unit R = exp(−λt)."
            ): 1,
            tr("Multiplies them into L = λ^r exp(−λ t_tot), or adds their logarithms."): 1,
            tr(
                "Differentiates ln L = r ln λ − λ t_tot (or L itself), and solves r / λ − t_tot = 0."
            ): 1,
            tr(
                "Shows that this is a maximum: the derivative goes from positive to negative, or the second derivative is negative."
            ): 1,
        },
    )

    rate = failures / total_time
    yield Number(
        tr("Estimate the hazard rate of a drive."),
        rate,
        tr("per hour"),
        marks=2,
        slips={
            failures / sum(lives): tr("The drives that still worked add running time too."),
            failures / (tested * duration): tr(
                "A failed drive was not replaced, so its hours stop."
            ),
        },
        working=tr(
            "t_tot = {total} + {survivors} × {duration} = {total_time} h, and λ = {failures} / {total_time}.",
            total=sum(lives),
            survivors=tested - failures,
            duration=duration,
            total_time=total_time,
            failures=failures,
        ),
    )

    yield tr(
        "For such a test, the one-sided 90% upper bound on λ is q / (2 t_tot), where q is the 0.9 quantile of chi-square with 2r + 2 degrees of freedom."
    )
    yield {tr("Degrees of freedom"): list(CHI_SQUARE_90), "q": list(CHI_SQUARE_90.values())}
    freedom = 2 * failures + 2
    upper_rate = CHI_SQUARE_90[freedom] / (2 * total_time)
    yield Number(
        tr("What mean life can the maker claim at least, with 90% confidence?"),
        1 / upper_rate,
        "h",
        marks=2,
        slips={
            1 / rate: tr("That is the estimate, and the question asks for its lower bound."),
            2 * total_time / CHI_SQUARE_90[2 * failures]: tr("Take 2r + 2 degrees of freedom."),
        },
        working=tr(
            "With {freedom} degrees of freedom, λ is at most {quantile} / (2 × {total_time}) = {upper_rate}. The mean life is at least its inverse.",
            freedom=freedom,
            quantile=CHI_SQUARE_90[freedom],
            total_time=total_time,
            upper_rate=upper_rate,
        ),
    )

    m = fleet * rate * hours
    upper_m = fleet * upper_rate * hours
    risk = more_than_two(m)
    upper_risk = more_than_two(upper_m)
    yield tr(
        "The mine will run {fleet} drives day and night, and replace a failed one at once from its store. A ship calls every {days} days, and brings the store back to two spares. The mine runs short if a drive fails when the store is empty.",
        fleet=fleet,
        days=days,
    )
    yield Number(
        tr(
            "With the estimated hazard rate, how many failures should the mine expect between two ships?"
        ),
        m,
        tr("failures"),
        slips={
            m / 24: tr("The rate is per hour, and the time is given in days."),
            m / fleet: tr("That is for one drive."),
        },
        working=tr("m = {fleet} × {rate} × {hours} h.", fleet=fleet, rate=rate, hours=hours),
    )
    yield Chance(
        tr(
            "With that rate, what is the probability that it runs short between two ships? Keep five decimals as you work."
        ),
        risk,
        marks=2,
        within=0.03,
        slips={
            1 - exp(-m) * (1 + m): tr("That is two failures or more, and two spares cover two."),
            1 - exp(-m): tr("That is one failure or more, as if the store were empty."),
        },
        working=tr(
            "Poisson, with more than two failures: 1 − exp(−m) (1 + m + m² / 2), with m = {m}.", m=m
        ),
    )

    if upper_risk <= limit / 100:
        decision = 0
    elif risk <= limit / 100:
        decision = 1
    else:
        decision = 2
    yield Choice(
        tr(
            "The mine accepts a probability of {limit}% of running short between two ships. What should it do?",
            limit=limit,
        ),
        {
            tr("Keep two spares: they are enough even at the upper bound of λ"): tr(
                "Work out the risk again, with the upper bound of λ."
            ),
            tr(
                "Ask for a longer test: two are enough at the estimate of λ, but not at its upper bound"
            ): tr("Compare both risks with the limit: at the estimate, and at the upper bound."),
            tr("Stock more: two are too few even at the estimate of λ"): tr(
                "Compare the risk at the estimate with the limit."
            ),
        },
        decision,
        marks=3,
        working=tr(
            "The risk is {risk} at the estimate. At the upper bound, m = {upper_m}, and the risk is {upper_risk}.",
            risk=risk,
            upper_m=upper_m,
            upper_risk=upper_risk,
        ),
    )


@unseen("2.U3", phrase("Bottles in a cellar of sparkling wine"), minutes=26)
def bottles(draw: Draw) -> Pieces:
    """The table of Φ both ways, stress against strength, a whole crate, and the cheapest remedy."""
    strength_tenths = draw.pick("strength", range(125, 141))  # pressures, in tenths of a bar
    gap, burst_percent = draw.pick("test", [(39, 2), (36, 3), (33, 4), (31, 5), (30, 6)])
    stress_tenths = strength_tenths - draw.pick("margin", range(53, 57))
    relief, reinforcement = draw.pick("case", [(18, 30), (5, 30), (5, 12)])
    mu_r = draw.give("strength", strength_tenths / 10)
    test_pressure = draw.give("test_pressure", (strength_tenths - gap) / 10)
    draw.give("burst_percent", burst_percent)
    mu_s = draw.give("stress", stress_tenths / 10)
    sigma_s = draw("stress_std", 1.1, 1.3, 0.1)
    n = draw("n", 180, 240, 12)
    target = draw.give("target", 0.9)
    dosed_mu = draw.give("dosed_stress", (stress_tenths - relief) / 10)
    dosed_sigma = draw.give("dosed_std", 0.6)
    heavy_mu = draw.give("heavy_strength", (strength_tenths + reinforcement) / 10)

    yield tr(
        "A cellar makes sparkling wine. The strength of a bottle, the pressure at which it bursts, is normal with a mean of {mu_r} bar. In a test of a large sample at {test_pressure} bar, {burst_percent}% of the bottles burst.",
        mu_r=mu_r,
        test_pressure=test_pressure,
        burst_percent=burst_percent,
    )
    u = Phi_inverse(burst_percent / 100)
    sigma_r = (test_pressure - mu_r) / u
    yield Number(
        tr("Find the standard deviation of the strength."),
        sigma_r,
        "bar",
        marks=2,
        slips={-sigma_r: tr("A standard deviation is positive: u is negative below the mean.")},
        working=tr(
            "Φ(u) = {share} at u = {u}, so σ_R = ({mu_r} − {test_pressure}) / {minus_u}.",
            share=burst_percent / 100,
            u=u,
            mu_r=mu_r,
            test_pressure=test_pressure,
            minus_u=-u,
        ),
    )

    yield tr(
        "The cellar fills untested bottles. The highest pressure that the wine reaches is normal, with a mean of {mu_s} bar and a standard deviation of {sigma_s} bar. It is independent of the strength, and the bottles are independent of each other.",
        mu_s=mu_s,
        sigma_s=sigma_s,
    )
    index = (mu_r - mu_s) / hypot(sigma_r, sigma_s)
    p = Phi(-index)
    yield Number(
        tr("What is the reliability index of a bottle?"),
        index,
        marks=2,
        slips={
            mu_r / mu_s: tr("That is the safety factor, which ignores the scatter."),
            (mu_r - mu_s) / (sigma_r + sigma_s): tr("It is the variances that add."),
        },
        working=tr(
            "β_HL = ({mu_r} − {mu_s}) / √({sigma_r}² + {sigma_s}²).",
            mu_r=mu_r,
            mu_s=mu_s,
            sigma_r=sigma_r,
            sigma_s=sigma_s,
        ),
    )
    yield Chance(
        tr("What is the probability that a bottle bursts?"),
        p,
        within=0.05,
        slips={1 - p: tr(R_FOR_F)},
        working=tr("P_f = 1 − Φ({index}).", index=index),
    )
    spoilt = 1 - (1 - p) ** n
    yield Chance(
        tr(
            "The wine matures in crates of {n} bottles. What is the probability that at least one bottle of a crate bursts?",
            n=n,
        ),
        spoilt,
        marks=2,
        within=0.12,  # the error of the table, carried through the power n
        slips={n * p: tr("That is the mean number of bottles that burst.")},
        working=tr(
            "1 − (1 − {p})^{n}. The Poisson approximation, with m = {m}, is allowed too.",
            p=p,
            n=n,
            m=n * p,
        ),
    )

    allowed_p = 1 - target ** (1 / n)
    needed_index = -Phi_inverse(allowed_p)
    yield Number(
        tr(
            "The cellar wants a crate to have no burst bottle, with a probability of at least {target}. What reliability index does a bottle need?",
            target=target,
        ),
        needed_index,
        marks=3,
        within=0.005,  # the table gives it to 0.01
        slips={Phi_inverse(target): tr("That is for one bottle, and the target is for a crate.")},
        working=tr(
            "(1 − P_f)^{n} = {target} gives P_f = {allowed_p}. Read the table backwards, at Φ = 1 − P_f.",
            n=n,
            target=target,
            allowed_p=allowed_p,
        ),
    )

    yield tr(
        "There are two remedies. Dosing the sugar better would bring the wine's pressure to a mean of {dosed_mu} bar, with a standard deviation of {dosed_sigma} bar. Heavier bottles cost more than that, and would have a mean strength of {heavy_mu} bar, with the same standard deviation as now.",
        dosed_mu=dosed_mu,
        dosed_sigma=dosed_sigma,
        heavy_mu=heavy_mu,
    )
    indices = [
        (mu_r - dosed_mu) / hypot(sigma_r, dosed_sigma),
        (heavy_mu - mu_s) / hypot(sigma_r, sigma_s),
        (heavy_mu - dosed_mu) / hypot(sigma_r, dosed_sigma),
    ]
    enough = [place for place, value in enumerate(indices) if value >= needed_index]
    yield Choice(
        tr("What is the cheapest way to meet the target?"),
        {
            tr("Better dosing alone"): tr("Work out the index with the new pressure, and compare."),
            tr("Heavier bottles alone"): tr(
                "Work out the index of each remedy, from the cheapest up."
            ),
            tr("Both remedies together"): tr("One remedy alone is enough."),
        },
        enough[0],
        marks=3,
        working=tr(
            "The index is {dosing} with the dosing, {heavier} with heavier bottles, and {both} with both. It must reach {needed_index}.",
            dosing=indices[0],
            heavier=indices[1],
            both=indices[2],
            needed_index=needed_index,
        ),
    )
