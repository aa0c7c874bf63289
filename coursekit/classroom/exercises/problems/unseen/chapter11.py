"""Chapter 11, for exams alone: condition monitoring."""

from itertools import accumulate
from math import sqrt
from statistics import mean, pvariance

from coursekit.classroom.exercises.draws import Draw
from coursekit.classroom.exercises.parts import Chance, Choice, Count, Derivation, Number
from coursekit.classroom.exercises.problem import Pieces, unseen
from coursekit.classroom.exercises.problems.chapter11 import time_to_cover
from coursekit.classroom.exercises.problems.common import TABLE, Phi
from coursekit.language import list_separator, number, phrase, tr

U_95 = 1.645  # Φ(1.645) = 0.95


@unseen("11.U1", phrase("Cracks in the rails of a steelworks"), minutes=28)
def rails(draw: Draw) -> Pieces:
    found = draw("found", 28, 36)
    breaks = draw("breaks", 8, 12)
    longest = draw("longest", 100, 140, 10)
    period = draw("period", 50, 70, 5)
    visit = draw("visit", 500, 800, 50)
    repair = draw("repair", 1000, 1500, 100)
    failure = draw("failure", 9000, 12_000, 500)
    limit = draw.give("limit_percent", draw.pick("limit", [4, 5, 20, 22]))
    rate = (found + breaks) / 730

    def cost(tau: float) -> float:
        """The cost a day, with a round every tau days."""
        return visit / tau + rate * repair + rate * (failure - repair) * tau / (2 * longest)

    yield tr(
        "In 730 days, the rounds of a steelworks found {found} cracks in its rails, and {breaks} other cracks broke a rail first. The delay from a visible crack to a break is uniform, from 0 to {longest} days. A round finds every crack, and costs {visit} euros. A repair costs {repair} euros, and a break {failure} euros in all.",
        found=found,
        breaks=breaks,
        longest=longest,
        visit=visit,
        repair=repair,
        failure=failure,
    )
    yield Number(
        tr("Estimate the rate at which cracks appear."),
        rate,
        tr("a day"),
        slips={found / 730: tr("Each break began as a crack too.")},
        working=tr("z = ({found} + {breaks}) / 730.", found=found, breaks=breaks),
    )
    yield Derivation(
        tr(
            "Defects appear at a constant rate z. Each fails after a delay that is uniform from 0 to d, unless an inspection finds it first. Inspections come every τ, with τ < d. An inspection costs C_i, a repair C_r and a failure C_f. Show that a share τ / (2d) of the defects fail, and that the cheapest period is τ* = √(2 d C_i / (z (C_f − C_r)))."
        ),
        steps={
            tr(
                "A defect that appears t before an inspection fails with probability F(t) = t / d."
            ): 1,
            tr("Integrates: b = τ² / (2d), so the share b / τ is τ / (2d)."): 1,
            tr("Writes C(τ) = C_i / τ + z C_r + z (C_f − C_r) τ / (2d)."): 2,
            tr("Sets −C_i / τ² + z (C_f − C_r) / (2d) to zero, and solves for τ."): 1,
            tr("Shows that it is a minimum: the second derivative, 2 C_i / τ³, is positive."): 1,
        },
    )
    yield Number(
        tr("What is the cost with a round every {period} days?", period=period),
        cost(period),
        tr("euros a day"),
        marks=2,
        slips={
            cost(period) * period: tr("That is the cost of one period."),
            cost(period) - visit / period: tr("You left out the rounds."),
        },
        working=tr(
            "A share {share} of the cracks break, so C = {visit} / {period} + {rate} × ({repair} + {extra} × {share}).",
            share=period / (2 * longest),
            visit=visit,
            period=period,
            rate=rate,
            repair=repair,
            extra=failure - repair,
        ),
    )
    best = sqrt(2 * longest * visit / (rate * (failure - repair)))
    yield Number(
        tr("What is the cheapest period?"),
        best,
        tr("days"),
        marks=2,
        slips={
            best / sqrt(2): tr("d is the longest delay, and not the mean one."),
            best * sqrt(1 - repair / failure): tr("A crack that is found still costs its repair."),
        },
        working=tr(
            "τ* = √(2 × {longest} × {visit} / ({rate} × {extra})).",
            longest=longest,
            visit=visit,
            rate=rate,
            extra=failure - repair,
        ),
    )
    allowed = 2 * longest * limit / 100
    yield tr("For safety, no more than {limit}% of the cracks may break a rail.", limit=limit)
    yield Number(
        tr("What is the longest period that this rule allows?"),
        allowed,
        tr("days"),
        slips={
            allowed / 2: tr("That is F(τ). On average, a crack has only half a period to grow.")
        },
        working=tr("τ / (2d) = {share}, with d = {longest}.", share=limit / 100, longest=longest),
    )
    yield Number(
        tr("What is the lowest cost that obeys the rule?"),
        cost(min(best, allowed)),
        tr("euros a day"),
        marks=2,
        working=tr(
            "The cost falls until τ*, so take the shorter of the two periods: {period} days.",
            period=min(best, allowed),
        ),
    )


@unseen("11.U2", phrase("The battery of a lighthouse"), minutes=30)
def lighthouse(draw: Draw) -> Pieces:
    shifts = [draw.pick(f"step {k}", range(3)) for k in range(5)]
    losses = [usual + shift for usual, shift in zip([9, -3, 14, 4, 11], shifts, strict=True)]
    gap = draw("gap", 2, 4)
    new = draw.pick("new", range(480, 521, 10))
    months = draw.give("months", [gap * k for k in range(6)])
    capacity = draw.give("capacity", [new - lost for lost in accumulate(losses, initial=0)])
    steps_left = draw.pick("steps", range(6, 10))
    wait = draw.give("wait", gap * steps_left)
    margin = sum(losses) * steps_left // 5 + draw.pick("room", range(17, 23))
    limit = draw.give("limit", capacity[-1] - margin)
    accepted = draw.give("accepted_percent", draw.pick("accepted", [1, 2, 40, 45]))
    drift = mean(losses) / gap
    sigma = sqrt(pvariance(losses) / gap)
    below = Phi((drift * wait - margin) / (sigma * sqrt(wait)))

    yield tr(
        "The battery of a lighthouse has failed once its capacity first falls to {limit} Ah. Its loss of capacity follows a Wiener process.",
        limit=limit,
    )
    yield {tr("Age (months)"): months, tr("Capacity (Ah)"): capacity}
    yield Derivation(
        tr(
            "A level is read over N independent steps. Step i lasts Δt_i, and its rise Δx_i is normal, with the mean v Δt_i and the variance σ² Δt_i. Show that the most likely drift is v = Σ Δx_i / Σ Δt_i, and that the variance of this estimate is σ² / Σ Δt_i."
        ),
        steps={
            tr(
                "Writes the log-likelihood: −Σ (Δx_i − v Δt_i)² / (2 σ² Δt_i), plus terms with no v."
            ): 2,
            tr("Sets its derivative in v to zero: Σ (Δx_i − v Δt_i) = 0, and solves."): 1,
            tr("Adds the variances of the independent rises: σ² Σ Δt_i."): 1,
            tr("Divides by the square of Σ Δt_i."): 1,
        },
    )
    yield Number(
        tr("Estimate the drift, as a loss."),
        drift,
        tr("Ah a month"),
        slips={mean(losses): tr("That is the mean of one step. Divide by its length.")},
        working=tr("v = {total} / {months}.", total=sum(losses), months=months[-1]),
    )
    yield Number(
        tr("Estimate σ by maximum likelihood."),
        sigma,
        tr("Ah per √month"),
        marks=2,
        slips={
            sigma * sqrt(gap): tr("Divide each square by its Δt."),
            sigma * sqrt(5 / 4): tr("The most likely value divides by N, and not by N − 1."),
        },
        working=tr(
            "The losses are {steps} Ah, so σ² = {squares} / (5 × {gap}).",
            steps=list_separator().join(map(number, losses)),
            squares=5 * pvariance(losses),
            gap=gap,
        ),
    )
    yield Chance(
        tr(
            "The next boat comes {wait} months after the last reading. Taking v and σ as exact, what is the probability that the capacity is under the limit on that day?",
            wait=wait,
        ),
        below,
        marks=2,
        within=TABLE,
        working=tr(
            "D = {margin} Ah, so it is Φ(({expected} − {margin}) / {spread}).",
            margin=margin,
            expected=drift * wait,
            spread=sigma * sqrt(wait),
        ),
    )
    yield Number(
        tr("After how many months does that probability reach 5%? Φ({u_95}) = 0.95.", u_95=U_95),
        time_to_cover(drift, U_95 * sigma, margin),
        tr("months"),
        marks=2,
        slips={
            time_to_cover(drift, -U_95 * sigma, margin): tr("By then it is 95%. Change a sign."),
            margin / drift: tr("That is the mean remaining life."),
        },
        working=tr(
            "Solve {drift} t + {scatter} √t = {margin}, a quadratic in √t.",
            drift=drift,
            scatter=U_95 * sigma,
            margin=margin,
        ),
    )
    wider = sigma * sqrt(wait + wait**2 / months[-1])
    doubtful = Phi((drift * wait - margin) / wider)
    yield Chance(
        tr(
            "The drift is only an estimate. Its error, from (a), adds σ² t² / Σ Δt to the variance of the loss. Do (d) again with it."
        ),
        doubtful,
        marks=2,
        within=TABLE,
        slips={below: tr("That takes the drift as exact.")},
        working=tr(
            "The standard deviation is {sigma} × √({wait} + {wait}² / {months}) = {wider} Ah.",
            sigma=sigma,
            wait=wait,
            months=months[-1],
            wider=wider,
        ),
    )
    yield Choice(
        tr(
            "The keeper accepts a risk of {accepted}% that the battery fails before the boat comes. What do these figures show?",
            accepted=accepted,
        ),
        {
            tr("The risk is too high"): tr("Compare (f) with the accepted risk."),
            tr("They meet the limit, but the risk of failure is somewhat higher than they are"): tr(
                "Compare (f) with the accepted risk."
            ),
            tr("They meet the limit, and they overstate the risk of failure"): tr(
                "A capacity that touches the limit and recovers has failed too."
            ),
        },
        0 if 100 * doubtful > accepted else 1,
        working=tr(
            "(f) gives {doubtful}. It leaves out the paths that touch the limit and come back.",
            doubtful=doubtful,
        ),
    )


@unseen("11.U3", phrase("Oil samples from a fleet of lorries"), minutes=24)
def oil_samples(draw: Draw) -> Pieces:
    sound = draw("sound", 30, 40)
    scatter = draw("scatter", 8, 11)
    defective = draw.give("defective", sound + 2 * scatter + draw.pick("apart", range(8, 14)))
    percent = draw("percent", 2, 4)
    warning = draw("warning", 130, 170, 10)
    lead = draw("lead", 10, 25, 5)
    target = draw.give("target_per_thousand", draw.pick("target", [15, 16, 60, 80]))
    q = percent / 100
    alarm = sound + U_95 * scatter
    miss = Phi((alarm - defective) / 15)
    real = q * (1 - miss)
    false = (1 - q) * 0.05

    yield tr(
        "A haulier measures the iron in the oil of its engines, in ppm. The readings are normal, and independent from one sample to the next. Sound engines have a mean of {sound} and a standard deviation of {scatter}; defective ones, {defective} and 15. At any time, {percent}% of the engines have a defect.",
        sound=sound,
        scatter=scatter,
        defective=defective,
        percent=percent,
    )
    yield Number(
        tr(
            "Which alarm level gives false alarms on 5% of the sound engines? Φ({u_95}) = 0.95.",
            u_95=U_95,
        ),
        alarm,
        "ppm",
        slips={sound - U_95 * scatter: tr("An alarm is raised by a high reading.")},
        working=tr("{sound} + {u_95} × {scatter}.", sound=sound, u_95=U_95, scatter=scatter),
    )
    yield Chance(
        tr("With that alarm, what is the probability that one sample misses a defect?"),
        miss,
        marks=2,
        within=TABLE,
        working=tr("Φ(({alarm} − {defective}) / 15).", alarm=alarm, defective=defective),
    )
    yield Chance(
        tr("What share of the alarms are real?"),
        real / (real + false),
        marks=2,
        within=0.02,
        slips={0.95: tr("That is a share of the sound engines, and not of the alarms.")},
        working=tr("{real} / ({real} + {false}).", real=real, false=false),
    )
    twice = real * (1 - miss) / (real * (1 - miss) + false * 0.05)
    yield Number(
        tr(
            "After an alarm, a second sample is taken at once. Of 100 engines that raise both alarms, how many are sound, on average?"
        ),
        100 * (1 - twice),
        tr("engines"),
        marks=2,
        within=TABLE,
        slips={0.25: tr("That is for 100 sound engines, and not for 100 that raise both alarms.")},
        working=tr(
            "Both alarms come from a share {defective} that is defective, and {sound} that is sound.",
            defective=real * (1 - miss),
            sound=false * 0.05,
        ),
    )
    looks = next(n for n in range(1, 20) if miss**n <= target / 1000)
    yield tr(
        "The haulier decides to act on a single alarm. The P-F interval is {warning} days, and a repair takes {lead} days to arrange. No more than {target} in 1000 defects may be missed until it is too late.",
        warning=warning,
        lead=lead,
        target=target,
    )
    yield Count(
        tr("How many samples must each defect get, while there is still time to act?"),
        looks,
        marks=2,
        slips={looks - 1: tr("Work out the probability that they all miss: it is too high.")},
        working=tr(
            "All n miss with probability {miss}^n, which is {all_miss} for n = {looks}.",
            miss=miss,
            all_miss=miss**looks,
            looks=looks,
        ),
    )
    yield Number(
        tr("What is the longest period between samples that ensures it?"),
        (warning - lead) / looks,
        tr("days"),
        marks=2,
        slips={warning / looks: tr("A sample in the last days before the failure comes too late.")},
        working=tr("({warning} − {lead}) / {looks}.", warning=warning, lead=lead, looks=looks),
    )
