"""Chapter 4: maintainability."""

from collections.abc import Sequence
from math import exp, log, sqrt
from statistics import fmean, pstdev

from coursekit.classroom.exercises.draws import Draw
from coursekit.classroom.exercises.parts import Chance, Choice, Number, Written
from coursekit.classroom.exercises.problem import Pieces, problem
from coursekit.classroom.exercises.problems.common import TABLE, Phi, Phi_inverse, added, either
from coursekit.language import phrase, tr, tr_in

UNFINISHED = phrase(
    "That is 1 − M(t), the share of the repairs that are not over. M rises from 0 to 1, like F."
)


def search_time(order: Sequence[int], percent: Sequence[int], minutes: Sequence[int]) -> float:
    """A test is made if the fault is its own, or one that comes later in the order."""
    return (
        sum(minutes[k] * sum(percent[j] for j in order[place:]) for place, k in enumerate(order))
        / 100
    )


@problem("4.1", phrase("A baggage belt"), "warm-up", minutes=2)
def baggage(draw: Draw) -> Pieces:
    mttr, hours = draw("mttr_minutes", 35, 75), draw("hours", 1.25, 2.0, 0.25)
    x = 60 * hours / mttr
    yield tr(
        "Repairs of an airport's baggage belt have a constant repair rate, and a mean repair time (MRT) of {mttr} minutes.",
        mttr=mttr,
    )
    yield Chance(
        tr("What is the probability that a repair is over within {hours} h?", hours=hours),
        1 - exp(-x),
        slips={
            exp(-x): tr(UNFINISHED),
            1 - exp(-x / 60): tr("You took minutes for hours. Put both times in one unit."),
        },
        hints=[
            tr("This is M(t), for an exponential distribution (example 4.1)."),
            tr("M = 1 − exp(−t / MRT), with both times in minutes."),
        ],
        working=tr("M = 1 − exp(−{minutes} / {mttr}).", minutes=60 * hours, mttr=mttr),
    )


@problem("4.2", phrase("Buying a packing robot"), "warm-up", minutes=5)
def robot(draw: Draw) -> Pieces:
    step, kind, clause = (
        draw.pick("step", range(4)),
        draw.pick("kind", range(3)),
        draw.pick("hours", [2, 3, 4]),
    )
    features = [
        tr("a lamp on each axis, which shows which one is out of order"),
        tr("a chart that says which test to make next, to find the cause"),
        tr("a gripper that unclips with no tools"),
        tr("a built-in test that proves the accuracy before a restart"),
    ]
    yield tr("A biscuit factory is writing the specification of a packing robot.")
    yield Choice(
        tr(
            "One offer has {feature}. Which step of a repair does that shorten most?",
            feature=draw.give("feature", features[step]),
        ),
        {
            tr_in("step of a repair", "Detecting"): tr(
                "That step finds which function is at fault."
            ),
            tr_in("step of a repair", "Diagnosing"): tr(
                "That step finds the cause, once the faulty function is known."
            ),
            tr_in("step of a repair", "Mending"): tr("That step is the work on the part itself."),
            tr_in("step of a repair", "Checking"): tr("That step comes after the part is mended."),
        },
        step,
        hints=[tr("Section 4.5 follows one repair through its four steps.")],
        working=tr("A repair goes: detect the function, diagnose the cause, mend, and check."),
    )
    jobs = [
        tr("a belt is changed after it has snapped"),
        tr("the grease is changed every 2000 h, whatever its state"),
        tr("a bearing is changed when its vibration passes a limit"),
    ]
    yield Choice(
        tr(
            "In the maker's manual, {job}. What kind of maintenance is that?",
            job=draw.give("job", jobs[kind]),
        ),
        {
            tr_in("maintenance", "Corrective"): tr("That kind comes after a failure."),
            tr("Scheduled (predetermined)"): tr("That kind comes on set dates, or at set ages."),
            tr_in("maintenance", "Condition-based"): tr(
                "That kind is called for by a measurement."
            ),
        },
        kind,
        hints=[tr("What sets off the job: a failure, a clock, or a measurement (section 4.4)?")],
        working=tr("The kind of maintenance is named after what sets off the job."),
    )
    yield Choice(
        tr("Which clause is a target of maintainability that can be checked?"),
        {
            tr(
                "95% of repairs take under {clause} h, for one fitter with the standard tool kit",
                clause=clause,
            ): "",
            tr("95% of repairs take under {clause} h", clause=clause): tr(
                "By whom, and with what? See the standard's condition in section 4.1."
            ),
            tr("The robot is easy to repair, for one fitter with the standard tool kit"): tr(
                "How would you prove that it is not?"
            ),
            tr(
                "The robot runs for {clause} months between failures, on average", clause=clause
            ): tr("That is a target of reliability."),
        },
        hints=[tr("It needs a number, and something else (sections 4.1 and 4.4).")],
        working=tr("A target needs a figure, and stated procedures and resources."),
    )
    topic = draw.pick("topic", range(4))
    doubts = [
        tr("its motors are special ones, sealed into the arm"),
        tr("it comes with no wiring diagram"),
        tr("its maker may stop selling spares in five years"),
        tr("it would stand against a wall, with no room to work"),
    ]
    yield Choice(
        tr(
            "The factory has a doubt about another offer: {doubt}. Under which heading of its checklist does that come?",
            doubt=draw.give("doubt", doubts[topic]),
        ),
        {
            tr("The design"): tr("That heading is about the parts of the machine itself."),
            tr("The information"): tr("That heading is about data sheets and manuals."),
            tr("The supplier"): tr("That heading is about service after the sale."),
            tr("Our own plant"): tr("That heading is about the buyer's fleet, store and layout."),
        },
        topic,
        hints=[tr("Section 4.2 has four kinds of question to ask before you buy.")],
        working=tr(
            "The design is the machine, the information its papers, the supplier what follows the sale, and the plant the buyer's side."
        ),
    )


@problem("4.3", phrase("The log of a tower crane"), "core", minutes=8)
def crane(draw: Draw) -> Pieces:
    slow = draw.pick("slow", range(2))
    runs = draw.scattered("runs", [140, 65, 210, 95, 120], 20)
    phases = [[14, 22, 9, 30, 12], [5, 3, 8, 4, 6]]
    waits = draw.scattered("waits", phases[slow], 20)
    work = [hours + draw.pick(f"work {k}", range(3)) for k, hours in enumerate(phases[1 - slow])]
    stops = draw.give("stops", [w + x for w, x in zip(waits, work, strict=True)])
    mut, mdt = fmean(runs), fmean(stops)
    yield tr(
        "A tower crane failed five times. Each stop is counted from the failure to the restart, so it includes the delay."
    )
    yield {tr("Up time (h)"): runs, tr("Stop (h)"): stops, tr("of which delay (h)"): waits}
    yield Number(
        tr("What is the mean repair time, MRT?"),
        fmean(work),
        "h",
        slips={
            mdt: tr("That is the MTTR, the mean time to restoration, which includes the delay."),
            fmean(waits): tr("That is the mean delay."),
            sum(work): tr("That is the total. A mean is for one failure."),
        },
        hints=[tr("The MRT runs from the start of the work to the restart (section 4.3).")],
        working=tr(
            "MRT = ({stops} − {waits}) / 5. With the delay, the MTTR is {mdt} h.",
            stops=sum(stops),
            waits=sum(waits),
            mdt=mdt,
        ),
    )
    yield Number(
        tr("What is the mean time from one failure to the next, with the stop included?"),
        mut + mdt,
        "h",
        slips={
            mut: tr(
                "That is the MTBF, which counts operating time only. The question includes the stop too."
            ),
            mut + fmean(work): tr("The delay is part of the cycle too."),
        },
        hints=[tr("Between two failures there is one whole stop, and one up time.")],
        working=tr(
            "MTBF + MTTR = {mut} + {mdt}. Some textbooks call this sum the MTBF. The standard does not.",
            mut=mut,
            mdt=mdt,
        ),
    )
    yield Choice(
        tr("Which would win back the most hours?"),
        {
            tr("Halving the waiting, with a better store"): tr(
                "Compare the total waiting with the total work."
            ),
            tr("Halving the work, with better tools"): tr(
                "Compare the total work with the total waiting."
            ),
            tr("Neither, since the MTBF would fall"): tr(
                "The MTBF counts operating time only, so a shorter stop does not change it."
            ),
        },
        slow,
        hints=[tr("Split the down time into its two phases.")],
        working=tr(
            "The waiting makes {waits} h, and the work {work} h.",
            waits=sum(waits),
            work=sum(work),
        ),
    )


@problem("4.4", phrase("A year of a printing press"), "core", minutes=8)
def press(draw: Draw) -> Pieces:
    hours, mut, mttr = (
        draw("hours", 5000, 7000, 500),
        draw("mut", 160, 250, 10),
        draw("mttr", 1.5, 3.0, 0.5),
    )
    share, call = draw("operator", 0.2, 0.4, 0.05), draw("call", 1.5, 2.5, 0.5)
    missing, delivery = draw("missing", 0.08, 0.15, 0.01), draw("delivery", 18, 30, 2)
    services, minutes = draw("services", 20, 40, 2), draw("service_minutes", 75, 150, 15)
    mwt, n, planned = (1 - share) * call + missing * delivery, hours / mut, services * minutes / 60
    yield tr(
        "A newspaper's press runs for {hours} h a year, not counting its stops. Its MTBF is {mut} h, and its mean repair time (MRT) {mttr} h. The operator deals with a share {share} of the failures at once; the others wait {call} h for a technician. A share {missing} of all the failures then wait a further {delivery} h for a part. The press also stops for {services} services a year, of {minutes} minutes each.",
        hours=hours,
        mut=mut,
        mttr=mttr,
        share=share,
        call=call,
        missing=missing,
        delivery=delivery,
        services=services,
        minutes=minutes,
    )
    yield Number(
        tr("What is the mean logistic delay of a failure, MLD?"),
        mwt,
        "h",
        slips={
            call + delivery: tr(
                "Not every failure meets both delays. Weigh each by how often it happens."
            ),
            share * call + missing * delivery: tr(
                "The operator's share is the one that does not wait."
            ),
        },
        hints=[tr("Weigh each delay by the share of the failures that meet it (section 4.2).")],
        working=tr(
            "MLD = {not_share} × {call} + {missing} × {delivery}.",
            not_share=1 - share,
            call=call,
            missing=missing,
            delivery=delivery,
        ),
    )
    yield Number(
        tr("What is the cumulative down time of a year, the TCI, with the delays in it?"),
        n * (mwt + mttr) + planned,
        "h",
        slips={
            n * mttr + planned: tr("The press is stopped while it waits, too."),
            n * (mwt + mttr): tr("The services stop the press too."),
            n * (mwt + mttr) + 60 * planned: tr("You took the minutes of a service for hours."),
        },
        hints=[
            tr("How many failures are there in a year, and how long is each whole stop?"),
            tr("TCI = n_c × MTTR + the time of the services (section 4.4)."),
        ],
        working=tr(
            "n_c = {hours} / {mut} = {n}, so TCI = {n} × {stop} + {services} × {service_hours}.",
            hours=hours,
            mut=mut,
            n=n,
            stop=mwt + mttr,
            services=services,
            service_hours=minutes / 60,
        ),
    )


@problem("4.5", phrase("A boiler that will not light"), "core", minutes=8)
def boiler(draw: Draw) -> Pieces:
    names = [tr("Gas valve"), tr("Igniter"), tr("Flame sensor"), tr("Air fan")]
    faults = draw.shuffled("faults", [(45, 44), (30, 10), (10, 6), (15, 30)])
    move = draw.pick("move", range(-3, 4))
    percent = draw.give("percent", [p + move * ((p == 45) - (p == 30)) for p, _ in faults])
    minutes = draw.scattered("minutes", [t for _, t in faults], 10)
    best = sorted(range(4), key=lambda k: minutes[k] / percent[k])
    likeliest = sorted(range(4), key=lambda k: -percent[k])
    yield tr(
        "When a laundry's boiler will not light, exactly one of four parts is at fault. The fitter tests them one at a time, and stops at the test that finds the fault. Even the last part is tested, to be sure."
    )
    yield {
        tr_in("of a machine", "Part"): names,
        tr("Share of the faults (%)"): percent,
        tr("Test (minutes)"): minutes,
    }
    yield Number(
        tr(
            "The fitter starts with the likeliest part, and goes on to the least likely. How long does the search take, on average?"
        ),
        search_time(likeliest, percent, minutes),
        "minutes",
        slips={
            sum(minutes): tr("That is all four tests. The search stops when the fault is found."),
            sum(p * t for p, t in zip(percent, minutes, strict=True)) / 100: tr(
                "That counts only the test that finds the fault. Those before it take time too."
            ),
        },
        hints=[
            tr("The first test is always made. What is the probability that the second is needed?"),
            tr(
                "Weigh each test by the probability that all those before it found nothing (section 4.5)."
            ),
        ],
        working=added(
            f"{sum(percent[j] for j in likeliest[place:]) / 100} × {minutes[k]}"
            for place, k in enumerate(likeliest)
        )
        + ".",
    )
    why = dict.fromkeys(names, tr("That test is slow, and seldom finds the fault."))
    why[names[likeliest[0]]] = tr("That is the likeliest fault, but look at what its test costs.")
    why[names[minutes.index(min(minutes))]] = tr(
        "That is the quickest test, but how often does it find the fault?"
    )
    yield Choice(
        tr("Which part should a troubleshooting chart test first?"),
        why,
        best[0],
        hints=[tr("Rank the tests by their probability per minute.")],
        working=tr(
            "By probability per minute, the order is: {best}.",
            best=", ".join(names[k] for k in best),
        ),
    )
    yield Number(
        tr("How long does the search take in the best order, on average?"),
        search_time(best, percent, minutes),
        "minutes",
        slips={
            search_time(likeliest, percent, minutes): tr(
                "That is the fitter's order. The best one goes by probability per minute."
            )
        },
        hints=[tr("Work as in (a), with the new order.")],
        working=added(
            f"{sum(percent[j] for j in best[place:]) / 100} × {minutes[k]}"
            for place, k in enumerate(best)
        )
        + ".",
    )


@problem("4.6", phrase("Changing a mould"), "core", minutes=10)
def mould(draw: Draw) -> Pieces:
    first = draw.pick("first", range(30, 51, 5))
    times, counts = (
        draw.give("minutes", [first + 10 * k for k in range(5)]),
        draw.scattered("counts", [5, 16, 24, 9, 2], 20),
    )
    slot, n = draw.give("slot", first + draw.pick("slot", range(29, 34))), sum(counts)
    jobs = [t for t, count in zip(times, counts, strict=True) for _ in range(count)]
    mean, sigma = fmean(jobs), pstdev(jobs)
    u = (slot - mean) / sigma
    yield tr(
        "A plastics works has timed {n} changes of the mould on a press. It is a routine job, always done in the same order.",
        n=n,
    )
    yield {tr("Time (minutes)"): times, tr_in("repairs", "Jobs"): counts}
    yield Number(
        tr("What is the mean time of the job?"),
        mean,
        "minutes",
        slips={fmean(times): tr("You averaged the five times. Weigh each by its number of jobs.")},
        hints=[tr("These are grouped data, as in example 4.2.")],
        working=tr("Σ n t / Σ n = {total} / {n}.", total=sum(jobs), n=n),
    )
    yield Number(
        tr("What is its standard deviation? Divide by the number of jobs, and not by one less."),
        sigma,
        "minutes",
        within=0.015,
        slips={
            sigma**2: tr("That is the variance. The standard deviation is its square root."),
            pstdev(times): tr("Weigh each squared gap by its number of jobs."),
        },
        hints=[
            tr(
                "The variance is the mean of the squared gaps from the mean, each weighed by its count."
            )
        ],
        working=tr("The variance is Σ n (t − mean)² / Σ n = {variance}.", variance=sigma**2),
    )
    yield Choice(
        tr("Would an exponential distribution suit these times?"),
        {
            tr("No: their standard deviation is far below their mean"): "",
            tr("Yes: repair times are always exponential"): tr("That assumption must be checked."),
            tr("Yes: it can be given the same mean"): tr(
                "Any distribution can. What does this one say of the scatter?"
            ),
            tr("No: their standard deviation is far above their mean"): tr(
                "Compare your two answers again."
            ),
        },
        hints=[
            tr("What is the coefficient of variation of an exponential distribution (example 4.1)?")
        ],
        working=tr(
            "The coefficient of variation is {variation}, where an exponential distribution has 1.",
            variation=sigma / mean,
        ),
    )
    yield Chance(
        tr(
            "With a normal distribution, what is the probability that a job overruns a slot of {slot} minutes?",
            slot=slot,
        ),
        Phi(-u),
        within=TABLE,
        slips={
            Phi(u): tr("That is M(t), the probability of finishing in time."),
            exp(-slot / mean): tr("That is for an exponential distribution."),
        },
        hints=[tr("M(t) = Φ((t − mean) / σ), and an overrun is the opposite event.")],
        working=tr(
            "u = ({slot} − {mean}) / {sigma} = {u}, and 1 − M = 1 − Φ(u).",
            slot=slot,
            mean=mean,
            sigma=sigma,
            u=u,
        ),
    )


@problem("4.7", phrase("A slip in a service contract"), "core", minutes=8)
def contract(draw: Draw) -> Pieces:
    mttr, hours, slip = (
        draw("mttr", 2.5, 4.0, 0.1),
        draw("hours", 5, 7),
        draw.pick("slip", range(3)),
    )
    share = draw("share", 0.9, 0.98, 0.01)
    reports = [
        tr("exp(−{hours} / {mttr})", hours=hours, mttr=mttr),
        tr("1 − exp(−{mttr} × {hours})", mttr=mttr, hours=hours),
        tr("1 − exp(−{mttr} / {hours})", mttr=mttr, hours=hours),
    ]
    yield tr(
        "A firm repairs the cold rooms of supermarkets, with a constant repair rate and no delay, so that its MTTR and its MRT are both {mttr} h. Its contract gives the probability that a repair is over within {hours} h as {report}.",
        mttr=mttr,
        hours=hours,
        report=draw.give("report", reports[slip]),
    )
    yield Choice(
        tr("What is wrong with the contract?"),
        {
            tr("It gives the share that is not over"): tr(
                "Does its formula fall when more time is allowed, and start from 1?"
            ),
            tr("It takes the MTTR for the repair rate"): tr(
                "Does it multiply the time by the MTTR?"
            ),
            tr("It swaps the time allowed and the MTTR"): tr(
                "Look at which of the two is divided by the other."
            ),
            tr("It uses a normal distribution"): tr(
                "Its formula has an exponential in it, and no Φ."
            ),
        },
        slip,
        hints=[tr("Write M(t) for a constant repair rate, before you look at the contract.")],
        working=tr("It should read 1 − exp(−{hours} / {mttr}).", hours=hours, mttr=mttr),
    )
    yield Number(
        tr(
            "What time can the firm promise to meet in a share {share} of its repairs?", share=share
        ),
        -mttr * log(1 - share),
        "h",
        slips={
            -mttr * log(share): tr(
                "By that time, this share is still unfinished. M corresponds to F, and not to R."
            ),
            -log(1 - share) / mttr: tr("You took the MTTR for the repair rate."),
        },
        hints=[tr("Set M(t) equal to that share, and solve for t.")],
        working=tr("t = −{mttr} × ln(1 − {share}).", mttr=mttr, share=share),
    )
    done, density = draw("done", 0.6, 0.8, 0.05), draw("density", 0.1, 0.2, 0.01)
    yield Number(
        tr(
            "A rival's repairs have another distribution. At 3 h, it has M = {done}, and a repair density g = {density} per hour. What is its repair rate at 3 h?",
            done=done,
            density=density,
        ),
        density / (1 - done),
        tr("per hour"),
        slips={
            density / done: tr("Only the unfinished repairs can end. What share are they?"),
            density: tr("That is the density, a share of all the repairs."),
        },
        hints=[tr("The repair rate is to g what the hazard rate is to f (section 4.6).")],
        working=tr("μ = g / (1 − M) = {density} / {not_done}.", density=density, not_done=1 - done),
    )


@problem("4.8", phrase("A scanner out of service"), "long problem", minutes=15)
def scanner(draw: Draw) -> Pieces:
    m, sigma = draw("m", 1.2, 1.7, 0.05), draw("sigma", 0.6, 0.9, 0.05)
    limit, failures, penalty = (
        draw("limit", 9, 12),
        draw("failures", 12, 24),
        draw("penalty", 2000, 5000, 500),
    )
    mttr, u, z = exp(m + sigma**2 / 2), (log(limit) - m) / sigma, Phi_inverse(0.95)
    yield tr(
        "The repair time of a hospital's scanner, in hours, is lognormal: its logarithm has a mean μ_ln = {m} and a standard deviation σ_ln = {sigma}. The scanner fails {failures} times a year. Its maker pays {penalty} euros for each repair that takes more than {limit} h.",
        m=m,
        sigma=sigma,
        failures=failures,
        penalty=penalty,
        limit=limit,
    )
    yield Number(
        tr("What is the mean repair time, MRT?"),
        mttr,
        "h",
        slips={
            exp(m): tr("That is the median. The long repairs pull the mean above it."),
            exp(m + sigma / 2): tr("The formula takes the square of σ_ln."),
            m: tr("That is the mean of the logarithm."),
        },
        hints=[tr("The formulas are in example 4.2b.")],
        working=tr("MRT = exp({m} + {sigma}² / 2).", m=m, sigma=sigma),
    )
    yield Chance(
        tr("What is the probability that a repair takes more than {limit} h?", limit=limit),
        Phi(-u),
        within=TABLE,
        slips={Phi(u): tr("That is M(t), the probability of finishing in time.")},
        hints=[tr("Take the logarithm of the time, then go on as for a normal distribution.")],
        working=tr(
            "u = (ln {limit} − {m}) / {sigma} = {u}, and 1 − M = 1 − Φ(u).",
            limit=limit,
            m=m,
            sigma=sigma,
            u=u,
        ),
    )
    yield Number(
        tr("How much should the maker expect to pay in a year?"),
        failures * penalty * Phi(-u),
        "euros",
        within=TABLE,
        slips={
            penalty * Phi(-u): tr("That is for one failure."),
            failures * penalty * Phi(u): tr(
                "The maker pays for the late repairs, and not for the others."
            ),
        },
        hints=[tr("How many late repairs are there in a year, on average?")],
        working=tr(
            "{failures} × {late} × {penalty}.", failures=failures, late=Phi(-u), penalty=penalty
        ),
    )
    yield Number(
        tr("Within what time are 95% of the repairs over?"),
        exp(m + z * sigma),
        "h",
        within=0.015,
        slips={
            m + z * sigma: tr("That is the logarithm of the time."),
            exp(m + 1.96 * sigma): tr("1.96 leaves 2.5% above it. You need the u that leaves 5%."),
            exp(m - z * sigma): tr("By then only 5% are over."),
        },
        hints=[
            tr("Find the u for which Φ(u) = 0.95, from the table or with stats.norm.ppf."),
            tr("Then ln t = μ_ln + u × σ_ln."),
        ],
        working=tr("t = exp({m} + {z} × {sigma}).", m=m, z=z, sigma=sigma),
    )
    yield Choice(
        tr(
            "A written procedure would lower σ_ln, and leave μ_ln as it is. There is no delay, so the MTTR is the MRT. What would change?"
        ),
        {
            tr("The MTTR and the penalties both fall"): "",
            tr("The penalties fall, and the MTTR stays the same"): tr(
                "Look for σ_ln in the formula of the mean."
            ),
            tr("The median falls, and the penalties stay the same"): tr(
                "Does σ_ln appear in the median?"
            ),
            tr("Nothing, since μ_ln is the same"): tr("A deadline depends on the scatter too."),
        },
        hints=[tr("Work out (a) and (b) again, with a smaller σ_ln.")],
        working=tr(
            "The median exp(μ_ln) stays, but the long tail shrinks, and with it both the mean and the late repairs."
        ),
    )


@problem("4.9", phrase("After the storm"), "long problem", minutes=15)
def storm(draw: Draw) -> Pieces:
    a, b, t = (
        draw("screen", 1.5, 2.5, 0.1),
        draw("pump", 5.0, 8.0, 0.5),
        draw("hours", 2.5, 3.0, 0.25),
    )
    n_a, n_b = draw("screen_failures", 9, 15), draw("pump_failures", 2, 4)
    m_a, m_b = 1 - exp(-t / a), 1 - exp(-t / b)
    one = (n_a * m_a + n_b * m_b) / (n_a + n_b)
    yield tr(
        "A sewage station needs both its screen and its pump. Their repairs are independent, with constant repair rates."
    )
    yield {
        tr("Machine"): [tr_in("sewage", "Screen"), tr("Pump")],
        tr("MRT (h)"): [a, b],
        tr("Failures a year"): [n_a, n_b],
    }
    yield Chance(
        tr(
            "A storm has stopped both, and each has its own crew. What is the probability that the station is back within {t} h?",
            t=t,
        ),
        m_a * m_b,
        slips={
            either(m_a, m_b): tr(
                "That is for a station that restarts with the first repair. This one needs both."
            ),
            m_b: tr("That is the pump alone. The screen may be late too."),
        },
        hints=[
            tr(
                "Work out M(t) for each machine. Does the station wait for the first repair, or the last (section 4.7)?"
            )
        ],
        working=tr("M = {m_a} × {m_b}.", m_a=m_a, m_b=m_b),
    )
    yield Chance(
        tr(
            "On an ordinary day, the station stops because one machine has failed. What is the probability that it is back within {t} h?",
            t=t,
        ),
        one,
        slips={
            m_a * m_b: tr("That is with both down. Here only one is."),
            (m_a + m_b) / 2: tr("The two do not fail equally often."),
        },
        hints=[tr("Weigh each machine's M by its share of the failures.")],
        working=tr(
            "M = ({n_a} × {m_a} + {n_b} × {m_b}) / {total}.",
            n_a=n_a,
            m_a=m_a,
            n_b=n_b,
            m_b=m_b,
            total=n_a + n_b,
        ),
    )
    c = draw("small_pump", 9.0, 12.0, 0.5)
    m_c, rate = 1 - exp(-t / c), 1 / b + 1 / c
    yield tr(
        "A second station has no screen, but two pumps, and either is enough. The storm has stopped both. Their MRTs are {b} h and {c} h.",
        b=b,
        c=c,
    )
    yield Number(
        tr("Each pump has its own crew. What is the mean time until this station is back?"),
        1 / rate,
        "h",
        slips={
            (b + c) / 2: tr(
                "The station restarts with the first repair to end, so it is quicker than either mean."
            ),
            b: tr("That is the quicker pump alone. The other may happen to be ready first."),
            rate: tr("That is the repair rate. The mean time is its inverse."),
        },
        hints=[tr("In parallel, with a crew each, constant repair rates add.")],
        working=tr(
            "μ = 1/{b} + 1/{c} = {rate} per hour, and the mean is 1 / μ.", b=b, c=c, rate=rate
        ),
    )
    yield Chance(
        tr(
            "There is only one crew, which takes the quicker job. What is the probability that this station is back within {t} h?",
            t=t,
        ),
        m_b,
        slips={either(m_b, m_c): tr("That needs two crews."), m_c: tr("That is the slower job.")},
        hints=[tr("Only one pump is being repaired.")],
        working=tr("M = 1 − exp(−{t} / {b}).", t=t, b=b),
    )


@problem("4.10", phrase("Two bids for a port's cranes"), "open study", minutes=40)
def bids(draw: Draw) -> Pieces:
    steady = draw.scattered("steady", [205, 230, 250, 265, 280, 295, 310, 330, 355, 390], 6)
    quick = draw.scattered("quick", [40, 65, 90, 115, 145, 180, 230, 300, 430, 820], 10)
    limit, failures = draw("limit", 450, 510, 30), draw("failures", 30, 50, 5)
    hourly, fine = draw("hourly", 300, 600, 50), draw("fine", 10_000, 30_000, 5000)
    logs = [log(t) for t in quick]
    m, sigma = fmean(logs), pstdev(logs)
    u = (log(limit) - m) / sigma
    yield tr(
        "Two firms bid, at the same price, to repair a port's cranes, which fail {failures} times a year. Each was timed on ten trial stops. A stop costs {hourly} euros an hour. If it lasts more than {limit} minutes, a ship misses its tide, which costs {fine} euros more.",
        failures=failures,
        hourly=hourly,
        limit=limit,
        fine=fine,
    )
    yield {tr("Steady Ltd (minutes)"): steady, tr("Quick Ltd (minutes)"): quick}
    yield Chance(
        tr(
            "Fit a lognormal distribution to the times of Quick Ltd, by maximum likelihood. What is the probability that one of its stops makes a ship miss the tide?"
        ),
        Phi(-u),
        within=TABLE,
        slips={
            Phi(u): tr("That is M(t), the probability of finishing in time."),
            Phi(-u * sqrt(0.9)): tr(
                "Maximum likelihood divides the variance by n, and not by n − 1."
            ),
        },
        hints=[
            tr(
                "Use ck.fit(times, ck.Lognormal), or take the mean and the standard deviation of the logarithms."
            )
        ],
        working=tr(
            "The logarithms have μ_ln = {m} and σ_ln = {sigma}, so u = {u}, and P = 1 − Φ(u).",
            m=m,
            sigma=sigma,
            u=u,
        ),
    )
    yield Written(
        tr(
            "Which bid should the port take? Answer in half a page, with both curves M(t) and the yearly cost of each. Say how far ten trials can be trusted, and write the clause that you would put in the contract."
        ),
        hints=[
            tr("A year costs its hours, plus its missed tides (section 4.9)."),
            tr("Leave out the longest time of Quick Ltd, and fit again. Does your choice change?"),
        ],
    )
