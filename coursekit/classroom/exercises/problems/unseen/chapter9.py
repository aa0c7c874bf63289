"""Chapter 9, for exams alone: repairable systems."""

from itertools import accumulate
from math import exp, log, sqrt

from coursekit.classroom.exercises.draws import Draw
from coursekit.classroom.exercises.parts import Chance, Choice, Derivation, Number
from coursekit.classroom.exercises.problem import Pieces, unseen
from coursekit.classroom.exercises.problems.chapter9 import (
    AS_NEW,
    COMMON_LOGARITHM,
    SINCE_NEW,
    UPSIDE_DOWN,
    failures_between,
)
from coursekit.classroom.exercises.problems.common import F_FOR_R, R_FOR_F, added, classes, laplace
from coursekit.language import phrase, tr


@unseen("9.U1", phrase("A tunnel boring machine"), minutes=30)
def boring_machine(draw: Draw) -> Pieces:
    end = draw("end", 3000, 5000, 250)
    records = [
        [35, 54, 66, 75, 82, 87, 92, 96],
        [52, 64, 74, 81, 87, 92, 96],
        [26, 50, 61, 70, 77, 83, 88, 92, 96],
        [44, 56, 64, 71, 77, 82, 87, 92, 96],
    ]
    percents = draw.pick("record", records)  # of the end
    ages = draw.scattered("ages", [end * percent // 100 for percent in percents], 2)
    drive = draw("drive", 800, 1200, 100)
    crossing = draw("crossing", 20, 28, 2)
    n = len(ages)
    yield tr(
        "A tunnel boring machine has run for {end} h since it was new. Each repair changes one small part.",
        end=end,
    )
    yield {tr("Age at failure (h)"): ages}
    u = laplace(ages, end)
    yield Number(
        tr("Compute Laplace's U, to be compared with 1.96."),
        u,
        marks=2,
        within=0.02,
        slips={u / sqrt(n): tr("Under the root, 12 is multiplied by the number of failures.")},
        working=tr(
            "U = ({mean_age} / {end} − 1/2) × √(12 × {n}). It is above 1.96: the machine gets worse.",
            mean_age=sum(ages) / n,
            end=end,
            n=n,
        ),
    )
    yield Derivation(
        tr(
            "A machine expects W(t) = (t / η)^b failures by the age t, and its repairs are minimal. It fails at the n ages t_i, in a record that ends at t_end. Its likelihood is exp(−W(t_end)) times the product of the intensities z(t_i). Show that this is greatest for b = n / Σ ln(t_end / t_i)."
        ),
        steps={
            tr("Differentiates W: z(t) = (b / η) (t / η)^(b − 1)."): 1,
            tr("Writes ln L = n ln b − n b ln η + (b − 1) Σ ln t_i − (t_end / η)^b."): 1,
            tr("Sets the derivative in η to zero: (t_end / η)^b = n."): 1,
            tr(
                "Writes the derivative in b: n / b + Σ ln(t_i / η) − (t_end / η)^b ln(t_end / η)."
            ): 1,
            tr("Puts n into its last term, so that η drops out, and solves for b."): 1,
        },
    )
    total = sum(log(end / age) for age in ages)
    b = n / total
    eta = end / n ** (1 / b)
    yield Number(
        tr("Estimate b for this machine."),
        b,
        marks=2,
        slips={1 / b: tr(UPSIDE_DOWN), b * log(10): tr(COMMON_LOGARITHM)},
        working=tr("b = {n} / {total}.", n=n, total=total),
    )
    yield Number(
        tr("What is its instantaneous MTBF today?"),
        end / (n * b),
        "h",
        slips={end / n: tr("That is the mean since it was new, and it has got worse.")},
        working=tr("MTBF = {end} / ({n} × {b}).", end=end, n=n, b=b),
    )
    m = failures_between(end, end + drive, b, eta)
    yield Number(
        tr(
            "The rest of the tunnel will take {drive} h of running. How many failures are expected in that time?",
            drive=drive,
        ),
        m,
        tr("failures"),
        marks=3,
        within=0.02,
        slips={
            m + n: tr(SINCE_NEW),
            n * drive / end: tr("That is the past rate, and the machine gets worse."),
        },
        working=tr(
            "η = {end} / {n}^(1/b) = {eta} h, so m = W({finish}) − W({end}) = {by_then} − {n}.",
            end=end,
            n=n,
            eta=eta,
            finish=end + drive,
            by_then=m + n,
        ),
    )
    under_river = failures_between(end + drive - crossing, end + drive, b, eta)
    yield Chance(
        tr(
            "The last {crossing} h of the tunnel are under a river. What is the probability of no failure in those hours?",
            crossing=crossing,
        ),
        exp(-under_river),
        marks=2,
        within=0.03,
        slips={
            exp(-failures_between(end, end + crossing, b, eta)): tr(
                "The machine will be older by then."
            ),
            exp(-crossing * n / end): tr("That uses the past rate, and the machine gets worse."),
        },
        working=tr(
            "m = W({finish}) − W({river}) = {under_river}, and P(0) = exp(−m).",
            finish=end + drive,
            river=end + drive - crossing,
            under_river=under_river,
        ),
    )


@unseen("9.U2", phrase("The trams of a city"), minutes=30)
def trams(draw: Draw) -> Pieces:
    fleet = draw("fleet", 30, 40, 2)
    watched = draw.give("watched", [fleet, fleet, fleet - draw.pick("young", [8, 10]), fleet // 2])
    records = [[7, 15, 21, 26], [10, 22, 30, 37], [8, 22, 36, 50], [15, 28, 37, 44]]
    tenths = draw.pick("record", records)  # of a failure, for one tram in each year
    usual = [count * share // 10 for count, share in zip(watched, tenths, strict=True)]
    failures = draw.scattered("failures", usual, 5)
    cf = draw("repair_cost", 3000, 5000, 500)
    cp = draw.give("overhaul_cost", cf * draw.pick("ratio", [2, 3, 15, 16]))
    yield tr(
        "A city bought its trams in three batches, so some have been watched for longer than others. None has had an overhaul."
    )
    yield {tr("Age (years)"): classes(1, 4), tr("Trams watched"): watched, tr("Failures"): failures}
    means = list(accumulate(d / n for d, n in zip(failures, watched, strict=True)))
    yield Number(
        tr("Estimate W(4), the mean number of failures of one tram by the age of 4 years."),
        means[3],
        tr("failures"),
        marks=2,
        slips={
            sum(failures) / fleet: tr(
                "Divide each year's failures by the trams watched in that year."
            )
        },
        working=f"W(4) = {added(f'{d} / {n}' for d, n in zip(failures, watched, strict=True))}.",
    )
    b = log(means[3] / means[1]) / log(2)
    eta = 4 / means[3] ** (1 / b)
    yield Number(
        tr(
            "Find the exponent b of the power law that passes through your estimates of W(2) and W(4)."
        ),
        b,
        marks=2,
        slips={means[3] / means[1]: tr("That ratio is 2 to the power b. Take logarithms.")},
        working=tr(
            "W(4) / W(2) = 2^b, so b = ln({by_four} / {by_two}) / ln 2.",
            by_four=means[3],
            by_two=means[1],
        ),
    )
    yield Number(
        tr("Find its scale η."),
        eta,
        tr("years"),
        within=0.02,
        slips={4 / means[3]: tr("That holds only if b = 1.")},
        working=tr("η = 4 / {by_four}^(1/{b}).", by_four=means[3], b=b),
    )
    yield Derivation(
        tr(
            "A machine expects W(t) = (t / η)^b failures by the age t, with b > 1. Each costs C_f. An overhaul at the age τ costs C_p, and makes it as good as new. Show that the long-run cost per unit of time is lowest when W(τ) = C_p / (C_f (b − 1))."
        ),
        steps={
            tr("Divides the cost of a cycle by its length: C(τ) = (C_p + C_f W(τ)) / τ."): 1,
            tr("Sets dC/dτ to zero: C_f z(τ) τ = C_p + C_f W(τ), where z = dW/dτ."): 1,
            tr("Uses z(τ) τ = b W(τ), and solves for W(τ)."): 1,
            tr("Shows that it is a minimum: with b > 1, C grows without limit at both ends."): 1,
        },
    )
    yield tr("A repair costs {cf} euros, and an overhaul {cp} euros.", cf=cf, cp=cp)
    repairs = cp / (cf * (b - 1))
    best = eta * repairs ** (1 / b)
    yield Number(
        tr("What is the best age for an overhaul?"),
        best,
        tr("years"),
        marks=2,
        within=0.02,
        slips={repairs: tr("That is W(τ), the repairs of one cycle. Solve for the age.")},
        working=tr(
            "W(τ) = {repairs}, so τ = {eta} × {repairs}^(1/{b}).", repairs=repairs, eta=eta, b=b
        ),
    )
    yield Number(
        tr("What do the overhauls and repairs of one tram then cost?"),
        (cp + cf * repairs) / best,
        tr("euros a year"),
        marks=2,
        within=0.02,
        slips={cf * repairs / best: tr("That leaves out the overhaul.")},
        working=tr(
            "C = ({cp} + {cf} × {repairs}) / {best}.", cp=cp, cf=cf, repairs=repairs, best=best
        ),
    )
    yield Choice(
        tr("How far does the record support that age?"),
        {
            tr("It covers the whole cycle"): tr("Compare your age with the oldest in the table."),
            tr("The trend must be assumed to go on beyond it"): tr(
                "Compare your age with the oldest in the table."
            ),
            tr("Not at all, since an overhaul never pays with this b"): tr(
                "That is so only for b ≤ 1."
            ),
        },
        0 if best <= 4 else 1,
        working=tr("The best age is {best} years, and the record stops at 4.", best=best),
    )


@unseen("9.U3", phrase("The mud pumps of a drilling rig"), minutes=26)
def mud_pumps(draw: Draw) -> Pieces:
    beta = draw("beta", 2.0, 2.6, 0.2)
    eta = draw("eta", 900, 1100, 50)
    q = draw("q", 0.4, 0.55, 0.05)
    uptimes = draw.scattered("uptimes", [950, 700, 600], 10)
    since = draw("since", 150, 250, 25)
    well = draw("well", 80, 140, 20)
    young = draw("young", 200, 400, 50)
    usual = draw("usual", 550, 700, 50)
    x_1, x_2, x_3 = uptimes
    v = q * (q * (q * x_1 + x_2) + x_3)
    now = v + since
    yield tr(
        "The first life of a mud pump is Weibull, with β = {beta} and η = {eta} h. Its repairs follow Kijima's model II, with q = {q}. Pump A has failed after up times of {x_1}, {x_2} and {x_3} h, and has run for {since} h since the third repair. Pump B has run for {young} h since it was new, with no failure.",
        beta=beta,
        eta=eta,
        q=q,
        x_1=x_1,
        x_2=x_2,
        x_3=x_3,
        since=since,
        young=young,
    )
    yield Number(
        tr("What is the virtual age of pump A today?"),
        now,
        "h",
        marks=2,
        slips={
            v: tr("It has aged since the repair, hour for hour."),
            q * sum(uptimes) + since: tr("That is model I."),
        },
        working=tr(
            "The repairs leave {after_first} h, {after_second} h and {v} h. Add {since} h.",
            after_first=q * x_1,
            after_second=q * (q * x_1 + x_2),
            v=v,
            since=since,
        ),
    )
    yield Number(
        tr("What is its hazard rate today?"),
        beta / eta * (now / eta) ** (beta - 1),
        tr("per hour"),
        marks=2,
        within=0.02,
        slips={
            beta / eta * (since / eta) ** (beta - 1): tr(
                "That takes the last repair for a renewal."
            )
        },
        working=tr(
            "λ = ({beta} / {eta}) × ({now} / {eta})^({beta} − 1).", beta=beta, eta=eta, now=now
        ),
    )
    risk_a = 1 - exp(-failures_between(now, now + well, beta, eta))
    risk_b = 1 - exp(-failures_between(young, young + well, beta, eta))
    yield tr("The next well needs both pumps for {well} h. They fail independently.", well=well)
    yield Chance(
        tr("What is the probability that pump A fails during that well?"),
        risk_a,
        marks=2,
        within=0.02,
        slips={1 - risk_a: tr(R_FOR_F), 1 - exp(-((well / eta) ** beta)): tr(AS_NEW)},
        working=tr(
            "1 − R({later}) / R({now}) = 1 − exp(−{hazard}).",
            later=now + well,
            now=now,
            hazard=-log(1 - risk_a),
        ),
    )
    neither = (1 - risk_a) * (1 - risk_b)
    yield Chance(
        tr("What is the probability that neither pump fails?"),
        neither,
        marks=2,
        within=0.02,
        slips={
            1 - neither: tr(F_FOR_R),
            1 - risk_a * risk_b: tr("That is for at least one that lasts."),
        },
        working=tr(
            "Pump B fails with probability {risk_b}, so (1 − {risk_a}) × (1 − {risk_b}).",
            risk_b=risk_b,
            risk_a=risk_a,
        ),
    )
    yield Derivation(
        tr(
            "In Kijima's model II, a repair after an up time x turns the virtual age v into q (v + x), with 0 < q < 1. A machine starts new, and all its up times equal x. Show that its virtual age just after a repair tends to q x / (1 − q). Show that in model I, where v becomes v + q x, it has no limit."
        ),
        steps={
            tr("Writes the first terms: v_1 = q x, and v_2 = (q + q²) x."): 1,
            tr("Gives the general term, v_n = (q + q² + … + q^n) x."): 1,
            tr("Sums the geometric series, which converges since q < 1."): 1,
            tr("In model I, finds v_n = n q x, which grows without limit."): 1,
        },
    )
    settled = q * usual / (1 - q)
    yield Number(
        tr(
            "Suppose that every up time of an old pump is {usual} h. What is its virtual age just before a failure?",
            usual=usual,
        ),
        settled + usual,
        "h",
        slips={settled: tr("That is just after a repair. Add one up time.")},
        working=tr("{q} × {usual} / (1 − {q}) + {usual}.", q=q, usual=usual),
    )
