"""Chapter 11: condition monitoring."""

from itertools import accumulate
from math import exp, log, sqrt
from statistics import linear_regression, mean, pvariance

from coursekit.classroom.exercises.draws import Draw
from coursekit.classroom.exercises.parts import Chance, Choice, Number, Written
from coursekit.classroom.exercises.problem import Pieces, problem
from coursekit.classroom.exercises.problems.common import TABLE, Phi, added
from coursekit.language import list_separator, number, phrase, tr

WHOLE_WAY = phrase("That starts from a new part. Use the distance that is left to the threshold.")
U_90 = 1.282  # Φ(1.282) = 0.9


def passage_terms(drift: float, sigma: float, margin: float, t: float) -> tuple[float, float]:
    """The two terms of F(t) for a Wiener process: beyond the limit at t, and back from it."""
    spread = sigma * sqrt(t)
    beyond = Phi((drift * t - margin) / spread)
    came_back = exp(2 * drift * margin / sigma**2) * Phi(-(drift * t + margin) / spread)
    return beyond, came_back


def time_to_cover(drift: float, scatter: float, margin: float) -> float:
    """The t at which drift t + scatter √t equals the margin: a quadratic in √t."""
    root = (sqrt(scatter**2 + 4 * drift * margin) - scatter) / (2 * drift)
    return root**2


@problem("11.1", phrase("The gearbox of a wind turbine"), "warm-up", minutes=2)
def gearbox(draw: Draw) -> Pieces:
    weeks = draw("weeks", 14, 22)
    lead = draw("lead", 20, 40)
    years = draw("years", 6, 9)
    yield tr(
        "The gearbox of a wind turbine lasts {years} years on average. Metal shows in its oil {weeks} weeks before it fails. Once the metal is found, it takes {lead} days to bring a crane and do the job.",
        years=years,
        weeks=weeks,
        lead=lead,
    )
    yield Number(
        tr("What is the longest time between oil samples that always leaves time to act?"),
        7 * weeks - lead,
        tr("days"),
        slips={
            7 * weeks: tr("That finds the defect, but may leave no time for the crane."),
            7 * weeks / 2: tr(
                "That is the rule of one half. The question asks for the longest time."
            ),
            weeks - lead / 7: tr("That is in weeks, and the question asks for days."),
            365 * years / 2: tr(
                "The mean life says how often a defect comes, not how often to look."
            ),
        },
        hints=[tr("The net P-F interval must cover the time to act (section 11.1).")],
        working=tr("τ = 7 × {weeks} − {lead}.", weeks=weeks, lead=lead),
    )


@problem("11.2", phrase("Questions at a sugar works"), "warm-up", minutes=5)
def sugar_works(draw: Draw) -> Pieces:
    faults = [
        tr("a loose connection in a switchboard"),
        tr("corrosion inside a steam pipe"),
        tr("unbalance in a centrifuge"),
        tr("the sudden failure of an electronic card"),
    ]
    fault = draw.pick("fault", range(4))
    yield tr("The engineer of a sugar works is planning what to watch.")
    yield Choice(
        tr("What would warn of {fault}?", fault=draw.give("fault", faults[fault])),
        {
            tr("An infrared camera"): tr(
                "That finds hot spots. Does this fault give one, in time?"
            ),
            tr("A thickness gauge"): tr("That finds a loss of metal. Is any lost here?"),
            tr("A vibration sensor"): tr("That finds faults in what rotates."),
            tr("Nothing: monitoring does not suit it"): tr(
                "This fault grows, and something changes as it does."
            ),
        },
        fault,
        hints=[tr("Start from the failure mode: what changes before it (section 11.2)?")],
        working=tr(
            "A loose connection heats, corrosion thins a wall, and unbalance shakes. A sudden failure has no P-F interval."
        ),
    )
    records = [
        tr("each knife wears at a steady speed, but some are always faster than others"),
        tr("each knife has fast and slow weeks, by chance, and its wear never goes back"),
        tr("the level rises on the whole, by chance, and often falls between two readings"),
    ]
    record = draw.pick("record", range(3))
    yield Choice(
        tr(
            "In the readings of the beet slicers, {record}. Which model suits them?",
            record=draw.give("record", records[record]),
        ),
        {
            tr("A line for each unit"): tr("That needs each unit to keep its own speed."),
            tr("A gamma process"): tr(
                "Its steps are independent, and never negative. Is that so here?"
            ),
            tr("A Wiener process"): tr(
                "Its steps are independent, and may be negative. Is that so here?"
            ),
        },
        record,
        hints=[tr("Does a fast unit stay fast? Can the level go back (end of section 11.6)?")],
        working=tr(
            "Lines are for speeds that last, the gamma process for wear that only grows, and the Wiener process for a level that may go back."
        ),
    )
    changes = [
        tr("raises the alarm level"),
        tr("lowers the alarm level"),
        tr("buys a finer sensor, so that sound and defective pumps each scatter less"),
    ]
    change = draw.pick("change", range(3))
    yield Choice(
        tr(
            "The alarm of the pumps lies between the mean readings of sound and of defective ones. She {change}. What follows?",
            change=draw.give("change", changes[change]),
        ),
        {
            tr("Fewer false alarms, and more misses"): tr(
                "Draw the two curves, and shade both errors before and after."
            ),
            tr("More false alarms, and fewer misses"): tr(
                "Draw the two curves, and shade both errors before and after."
            ),
            tr("Both errors become rarer"): tr(
                "Moving the alarm only trades one error for the other."
            ),
        },
        change,
        hints=[
            tr(
                "A false alarm is a sound pump above the alarm. A miss is a defective one below it (section 11.3)."
            )
        ],
        working=tr(
            "Moving the alarm trades one error for the other. Only curves that overlap less reduce both."
        ),
    )


@problem("11.3", phrase("Hot axles on a railway"), "core", minutes=8)
def hot_axles(draw: Draw) -> Pieces:
    sound = draw("sound", 40, 50)
    alarm = draw.give("alarm", sound + draw.pick("above", range(18, 25)))
    defective = draw.give("defective", alarm + draw.pick("below", range(12, 21)))
    per_thousand = draw("per_thousand", 2, 6)
    q = per_thousand / 1000
    false_alarm = 1 - Phi((alarm - sound) / 10)
    miss = Phi((alarm - defective) / 15)
    real = q * (1 - miss)
    false = (1 - q) * false_alarm
    yield tr(
        "A detector beside a railway reads the temperature of each axle bearing, and raises an alarm above {alarm} °C. Of 1000 bearings, {per_thousand} have a defect. The readings have normal distributions.",
        alarm=alarm,
        per_thousand=per_thousand,
    )
    yield {
        tr("Bearing"): [tr("Sound"), tr("Defective")],
        tr("Mean (°C)"): [sound, defective],
        tr("Standard deviation (°C)"): [10, 15],
    }
    yield Chance(
        tr("What is the probability that a sound bearing raises the alarm?"),
        false_alarm,
        within=TABLE,
        slips={
            1 - Phi((alarm - sound) / 15): tr("Use the standard deviation of the sound bearings."),
            2 * false_alarm: tr("Only a high reading raises the alarm: take one tail."),
        },
        hints=[tr("It is the area of the sound curve above the alarm (section 11.3).")],
        working=tr("1 − Φ(({alarm} − {sound}) / 10).", alarm=alarm, sound=sound),
    )
    yield Chance(
        tr("What is the probability that a defective bearing is missed?"),
        miss,
        within=TABLE,
        slips={
            Phi((alarm - defective) / 10): tr(
                "Use the standard deviation of the defective bearings."
            ),
            q * miss: tr("That is a share of all the bearings. This one is known to be defective."),
        },
        hints=[tr("It is the area of the defective curve below the alarm.")],
        working=tr("Φ(({alarm} − {defective}) / 15).", alarm=alarm, defective=defective),
    )
    yield Chance(
        tr(
            "A train is stopped by an alarm. What is the probability that the bearing has a defect?"
        ),
        real / (real + false),
        within=TABLE,
        slips={
            1 - false_alarm: tr("That is a share of the sound bearings, and not of the alarms."),
            1 - miss: tr("That is a share of the defective bearings, and not of the alarms."),
            real: tr(
                "That is a share of all the bearings. Divide by the share that raise an alarm."
            ),
        },
        hints=[tr("Of 1000 bearings, count the real alarms, then the false ones.")],
        working=tr(
            "Of 1000 bearings, {real} give a real alarm and {false} a false one. Divide the first by their sum.",
            real=1000 * real,
            false=1000 * false,
        ),
    )


@problem("11.4", phrase("The brake pads of a tram"), "core", minutes=10)
def brake_pads(draw: Draw) -> Pieces:
    gap = draw("gap", 4, 8)
    limit = draw("limit", 5, 8)
    loss = draw.pick("loss", range(16, 25))
    errors = [-2, 4, -2, 0]  # of the gauge, in tenths of a millimetre
    tenths = [240 - loss * k + error for k, error in enumerate(errors, start=1)]
    months = draw.give("months", [gap * k for k in range(1, 5)])
    thickness = draw.give("thickness", [value / 10 for value in tenths])
    slope, origin = linear_regression(months, thickness)
    life = (limit - origin) / slope
    yield tr(
        "The brake pad of a tram is worn out when it is {limit} mm thick. It has been measured four times.",
        limit=limit,
    )
    yield {tr("Age (months)"): months, tr("Thickness (mm)"): thickness}
    yield Number(
        tr("By least squares, how fast does it lose thickness? Give a positive number."),
        -slope,
        tr("mm a month"),
        slips={
            slope: tr("That is the slope. The question asks for the loss, which is positive."),
            (thickness[0] - thickness[3]) / (3 * gap): tr("That uses only two of the readings."),
            -slope * gap: tr("That is the loss between two readings, and not in one month."),
        },
        within=0.005,
        hints=[tr("The slope is S_tx / S_tt (section 11.4).")],
        working=tr(
            "S_tx = {cross} and S_tt = {squares}.",
            cross=slope * 5 * gap**2,
            squares=5 * gap**2,
        ),
    )
    yield Number(
        tr("What is its pseudo-life?"),
        life,
        tr("months"),
        slips={
            -origin / slope: tr("That wears the pad down to nothing, and not to the threshold."),
            (limit - thickness[0]) / slope: tr("The first reading is not at the age 0. Find x_0."),
            life - months[3]: tr("That is the time left. A pseudo-life is an age."),
        },
        hints=[tr("The line goes through the mean point, which gives x_0."), "t = (L − x_0) / v."],
        working=tr(
            "x_0 = {origin} mm, so t = ({origin} − {limit}) / {loss}.",
            origin=origin,
            limit=limit,
            loss=-slope,
        ),
    )
    first = draw("first", 2.0, 2.6, 0.2)
    second = draw("second", 3.4, 4.2, 0.2)
    critical = draw("critical", 12, 18)
    growth = log(second / first) / gap
    yield tr(
        "A crack in the tram's frame measured {first} mm, and {gap} months later {second} mm. Its length grows exponentially, and is critical at {critical} mm.",
        first=first,
        gap=gap,
        second=second,
        critical=critical,
    )
    yield Number(
        tr("How long is left, from the second reading?"),
        log(critical / second) / growth,
        tr("months"),
        slips={
            (critical - second) * gap / (second - first): tr(
                "That carries a straight line along a curve, and promises too much."
            ),
            log(critical / first) / growth: tr("That counts from the first reading."),
        },
        hints=[tr("The logarithm of the length follows a line. Take that of the threshold too.")],
        working=tr(
            "ln x rises by {growth} a month, so t = ln({critical} / {second}) / {growth}.",
            growth=growth,
            critical=critical,
            second=second,
        ),
    )


@problem("11.5", phrase("The teeth of a dredger"), "core", minutes=10)
def dredger(draw: Draw) -> Pieces:
    shifts = [draw.pick(f"step {k}", range(3)) for k in range(6)]
    rises = [usual + shift for usual, shift in zip([5, 11, 3, 8, 12, 4], shifts, strict=True)]
    gap = draw("gap", 40, 80, 10)
    wear = draw.give("wear", [0, *accumulate(rises)])
    hours = draw.give("hours", [gap * k for k in range(7)])
    steps_left = draw.pick("steps", range(8, 12))
    wait = draw.give("wait", gap * steps_left)
    margin = sum(rises) * steps_left // 6 + draw.pick("room", range(10, 15))
    limit = draw.give("limit", wear[-1] + margin)
    speed = wear[-1] / hours[-1]
    theta = pvariance(rises) / mean(rises)
    spread = sqrt(speed * theta * wait)
    yield tr(
        "A tooth of a dredger is worn out when it has lost {limit} mm. Its wear follows a gamma process.",
        limit=limit,
    )
    yield {tr("Age (h)"): hours, tr("Wear (mm)"): wear}
    yield Number(
        tr("What is the mean speed of the wear?"),
        speed,
        tr("mm per hour"),
        slips={
            mean(rises): tr("That is the mean of one step. Divide by its length."),
            wear[-1] / (7 * gap): tr("Seven readings make six steps."),
        },
        hints=[tr("Divide the total wear by the total time (section 11.5).")],
        working=tr("v = {wear} / {hours}.", wear=wear[-1], hours=hours[-1]),
    )
    yield Number(
        tr(
            "Estimate the scale θ from the mean and the variance of the steps. For the variance, divide by the number of steps."
        ),
        theta,
        "mm",
        slips={
            theta * 6 / 5: tr("That divides by N − 1. Here, divide by N."),
            pvariance(rises): tr("That is the variance. Divide it by the mean step."),
            pvariance(wear) / mean(wear): tr(
                "Use the steps between the readings, not the readings."
            ),
        },
        hints=[tr("A step has the mean v Δt, and the variance v θ Δt. What is their ratio?")],
        working=tr(
            "The steps are {steps} mm, so θ = {variance} / {mean}.",
            steps=list_separator().join(map(number, rises)),
            variance=pvariance(rises),
            mean=mean(rises),
        ),
    )
    yield Chance(
        tr(
            "By the normal approximation, what is the probability that this tooth wears out within {wait} h of its last reading?",
            wait=wait,
        ),
        Phi((speed * wait - margin) / spread),
        within=TABLE,
        slips={
            Phi((speed * wait - limit) / spread): tr(WHOLE_WAY),
            Phi((speed * wait - margin) / (steps_left * sqrt(pvariance(rises)))): tr(
                "Variances add, and standard deviations do not."
            ),
        },
        hints=[
            tr("D is the threshold less the present wear."),
            tr("The wear to come has the mean v t, and the variance v θ t."),
        ],
        working=tr(
            "D = {margin} mm, so F = 1 − Φ(({margin} − {expected}) / {spread}).",
            margin=margin,
            expected=speed * wait,
            spread=spread,
        ),
    )


@problem("11.6", phrase("The filter of a water works"), "core", minutes=10)
def water_filter(draw: Draw) -> Pieces:
    gaps = [4, 9, 4, 16, 9]
    shifts = [draw.pick(f"step {k}", range(3)) for k in range(5)]
    rises = [usual + shift for usual, shift in zip([9, 4, -4, 25, 14], shifts, strict=True)]
    days = draw.give("days", [0, *accumulate(gaps)])
    drop = draw.give("drop", list(accumulate(rises, initial=draw.pick("clean", range(20, 31)))))
    limit = draw("limit", 130, 180, 10)
    drift = sum(rises) / sum(gaps)
    surprises = [dx - drift * dt for dx, dt in zip(rises, gaps, strict=True)]
    terms = [surprise**2 / dt for surprise, dt in zip(surprises, gaps, strict=True)]
    sigma = sqrt(mean(terms))
    yield tr(
        "The pressure drop across a filter follows a Wiener process. The filter is clogged when it first reaches {limit} kPa.",
        limit=limit,
    )
    yield {tr("Age (days)"): days, tr("Pressure drop (kPa)"): drop}
    yield Number(
        tr("Estimate the drift."),
        drift,
        tr("kPa a day"),
        slips={
            drop[-1] / days[-1]: tr("The drop did not start from 0. Use its rise."),
            mean(dx / dt for dx, dt in zip(rises, gaps, strict=True)): tr(
                "That is the plain mean of the speeds. A long step must count for more."
            ),
            sum(map(abs, rises)) / sum(gaps): tr("A step that falls counts as negative."),
        },
        hints=[tr("Divide the total rise by the total time (section 11.6).")],
        working=tr("v = {rise} / {days}.", rise=sum(rises), days=sum(gaps)),
    )
    yield Number(
        tr("Estimate σ by maximum likelihood."),
        sigma,
        tr("kPa per √day"),
        slips={
            sigma**2: tr("That is σ². Take its square root."),
            sigma * sqrt(5 / 4): tr("The most likely value divides by N, and not by N − 1."),
            sqrt(mean(each**2 for each in surprises)): tr("Divide each square by its own Δt."),
        },
        hints=[tr("For each step, find (Δx − v Δt)² / Δt. Their mean is σ².")],
        working=tr("σ² = ({terms}) / 5.", terms=added(terms)),
    )
    yield Number(
        tr("What is the mean remaining life, from the last reading?"),
        (limit - drop[-1]) / drift,
        tr("days"),
        slips={
            (limit - drop[0]) / drift: tr(WHOLE_WAY),
            limit / drift: tr("The level does not start from 0. Use the distance that is left."),
        },
        hints=[tr("It is D / v, with D from the present level.")],
        working=tr("({limit} − {drop}) / {drift}.", limit=limit, drop=drop[-1], drift=drift),
    )


@problem("11.7", phrase("Leaks in a dye works"), "core", minutes=12)
def leaks(draw: Draw) -> Pieces:
    rate = draw("rate", 0.04, 0.08, 0.01)
    delay = draw("delay", 30, 40, 2)
    period = draw("period", 14, 21, 7)
    visit = draw("visit", 200, 400, 50)
    repair = draw("repair", 400, 600, 50)
    burst = draw("burst", 4000, 7000, 500)
    caught = delay * (1 - exp(-period / delay))
    late = period - caught
    bill = visit + rate * (burst * late + repair * caught)
    yield tr(
        "In a dye works, hoses start to leak at a rate of {rate} a day. A leak becomes a burst after an exponential delay, with a mean of {delay} days. A round every {period} days finds all the leaks, and costs {visit} euros. Mending a leak costs {repair} euros, and a burst {burst} euros in all.",
        rate=rate,
        delay=delay,
        period=period,
        visit=visit,
        repair=repair,
        burst=burst,
    )
    yield Chance(
        tr("What share of the leaks end in a burst?"),
        late / period,
        slips={
            1 - exp(-period / delay): tr(
                "That is F(τ), for a leak that starts just after a round. Most start later."
            ),
            period / (2 * delay): tr(
                "That approximation needs a period far shorter than the delay."
            ),
            late: tr("That is b. Divide it by the period."),
        },
        hints=[
            tr("The share is b / τ, where b is the area under F from 0 to τ (section 11.7)."),
            tr("For an exponential delay of mean d, b = τ − d (1 − exp(−τ / d))."),
        ],
        working=tr(
            "b = {period} − {delay} × (1 − exp(−{period} / {delay})) = {late} days. Divide by {period}.",
            period=period,
            delay=delay,
            late=late,
        ),
    )
    yield Number(
        tr("What do the rounds, the repairs and the bursts cost together?"),
        bill / period,
        tr("euros a day"),
        slips={
            bill: tr("That is the cost of one period. Divide by its length."),
            (bill - visit) / period: tr("You left out the round itself."),
            (bill - rate * repair * caught) / period: tr(
                "The leaks that are found must be mended."
            ),
        },
        hints=[tr("One period has one round, z b bursts and z (τ − b) repairs.")],
        working=tr(
            "({visit} + {rate} × ({burst} × {late} + {repair} × {caught})) / {period}.",
            visit=visit,
            rate=rate,
            burst=burst,
            late=late,
            repair=repair,
            caught=caught,
            period=period,
        ),
    )
    yield Number(
        tr("Above what price of a round would no period pay at all?"),
        rate * delay * (burst - repair),
        tr("euros"),
        slips={
            rate * delay * burst: tr("A leak that is found still costs its repair."),
            rate * caught * (burst - repair): tr(
                "That is for this period. A longer one finds more."
            ),
        },
        hints=[
            tr("After a very long time, how many leaks are waiting? What does finding one save?")
        ],
        working=tr(
            "{rate} × {delay} × ({burst} − {repair}).",
            rate=rate,
            delay=delay,
            burst=burst,
            repair=repair,
        ),
    )


@problem("11.8", phrase("Three policies for a crusher"), "core", minutes=8)
def crusher(draw: Draw) -> Pieces:
    life = draw("life", 380, 420, 10)
    planned = draw("planned", 4000, 5000, 250)
    failure = draw("failure", 18_000, 24_000, 1000)
    reading = draw.give("reading", draw.pick("reading", [50, 60, 400, 450]))
    served = draw.give("served", [life * 60 // 100, life * 85 // 100])
    percent = draw.give("percent", [draw.pick("age", range(4, 7)), draw.pick("alarm", [1, 2])])
    readings = draw.give("readings", served[1] // 30)
    shares = [each / 100 for each in percent]
    changes = [planned * (1 - p) + failure * p for p in shares]
    by_age = changes[0] / served[0]
    on_condition = (reading * readings + changes[1]) / served[1]
    yield tr(
        "The jaw plate of a crusher has a mean life of {life} days. A planned change costs {planned} euros, a failure {failure} euros in all, and a reading of the wear {reading} euros. A simulation gives these means for one plate.",
        life=life,
        planned=planned,
        failure=failure,
        reading=reading,
    )
    yield {
        tr("Policy"): [tr("By age"), tr("On condition")],
        tr("Time served (days)"): served,
        tr("Plates that fail (%)"): percent,
        tr("Readings"): [0, readings],
    }
    yield Number(
        tr("What does replacing by age cost?"),
        by_age,
        tr("euros a day"),
        slips={
            changes[0] / life: tr("A plate does not serve its whole life under this policy."),
            planned / served[0]: tr("Some plates fail first, and cost more."),
            (planned + failure * shares[0]) / served[0]: tr(
                "A plate that fails has no planned change."
            ),
        },
        hints=[
            tr("It is the mean cost of one plate, over the mean time it serves (section 11.8).")
        ],
        working=tr(
            "({planned} × {surviving} + {failure} × {failing}) / {served}.",
            planned=planned,
            surviving=1 - shares[0],
            failure=failure,
            failing=shares[0],
            served=served[0],
        ),
    )
    yield Number(
        tr("What does replacing on condition cost?"),
        on_condition,
        tr("euros a day"),
        slips={
            changes[1] / served[1]: tr("You left out the readings."),
            (reading + changes[1]) / served[1]: tr("Each plate is read many times."),
        },
        hints=[tr("Do the same, and add the cost of all the readings of one plate.")],
        working=tr(
            "({reading} × {readings} + {change}) / {served}.",
            reading=reading,
            readings=readings,
            change=changes[1],
            served=served[1],
        ),
    )
    yield Choice(
        tr("Which policy is the cheapest?"),
        {
            tr("Replacing by age"): tr("Compare (a) with (b)."),
            tr("Replacing on condition"): tr(
                "It has the fewest failures, but compare (a) with (b)."
            ),
            tr("Running to failure"): tr("That costs one failure in each mean life. Work it out."),
        },
        0 if by_age < on_condition else 1,
        hints=[tr("Running to failure costs C_f / MTTF.")],
        working=tr(
            "By age, {by_age}; on condition, {on_condition}; to failure, {to_failure} euros a day.",
            by_age=by_age,
            on_condition=on_condition,
            to_failure=failure / life,
        ),
    )
    yield Number(
        tr("At what price of a reading would replacing by age and on condition cost the same?"),
        (by_age * served[1] - changes[1]) / readings,
        tr("euros"),
        within=0.02,
        slips={by_age * served[1] - changes[1]: tr("That is for all the readings of one plate.")},
        hints=[tr("Set the cost on condition equal to (a), and solve for C_i.")],
        working=tr(
            "({by_age} × {served} − {change}) / {readings}.",
            by_age=by_age,
            served=served[1],
            change=changes[1],
            readings=readings,
        ),
    )


@problem("11.9", phrase("A ferry's stern bearing"), "long problem", minutes=20)
def ferry(draw: Draw) -> Pieces:
    drift = draw("drift", 0.09, 0.11, 0.01)
    sigma = draw("sigma", 0.45, 0.55, 0.05)
    now = draw("now", 60, 64)
    margin = draw.pick("margin", range(18, 23))
    limit = draw.give("limit", now + margin)
    wait = draw.give("wait", margin * draw.pick("wait", range(58, 66)) // round(100 * drift))
    job = draw("job", 10_000, 14_000, 1000)
    failure = draw("failure", 180_000, 220_000, 10_000)
    stop = draw.give("stop", draw.pick("stop", [7000, 8000, 55_000, 60_000]))
    beyond, came_back = passage_terms(drift, sigma, margin, wait)
    risk = beyond + came_back
    spread = sigma * sqrt(wait)
    waiting = job * (1 - risk) + failure * risk
    yield tr(
        "The stern bearing of a ferry runs at {now} °C, and the engine trips when it first reaches {limit} °C. The temperature follows a Wiener process, with v = {drift} °C a day and σ = {sigma} °C per √day. The next dry dock is in {wait} days.",
        now=now,
        limit=limit,
        drift=drift,
        sigma=sigma,
        wait=wait,
    )
    yield Number(
        tr("What is the mean remaining life?"),
        margin / drift,
        tr("days"),
        slips={
            limit / drift: tr("The level does not start from 0. Use the distance that is left.")
        },
        hints=[tr("It is D / v (section 11.6).")],
        working=tr("({limit} − {now}) / {drift}.", limit=limit, now=now, drift=drift),
    )
    yield Chance(
        tr(
            "If nothing stopped the engine, what is the probability that the temperature would be above the limit on the day of the dry dock?"
        ),
        beyond,
        within=TABLE,
        slips={
            risk: tr("That also counts the paths that touch the limit and come back."),
            Phi((drift * wait - margin) / (sigma * wait)): tr("The scatter grows as √t, not as t."),
        },
        hints=[tr("The rise is normal, with the mean v t and the standard deviation σ √t.")],
        working=tr(
            "u_1 = ({expected} − {margin}) / {spread} = {u_1}. Take Φ(u_1).",
            expected=drift * wait,
            margin=margin,
            spread=spread,
            u_1=(drift * wait - margin) / spread,
        ),
    )
    yield Chance(
        tr(
            "What is the probability of a trip before the dry dock? Beyond the table of Φ, the second term is close to exp(−u_1² / 2) / (|u_2| √(2π))."
        ),
        risk,
        within=TABLE,
        slips={
            beyond: tr("A path that touches the limit and comes back has tripped too."),
            came_back: tr("That is the second term alone. Add the first."),
        },
        hints=[tr("u_2 = −(v t + D) / (σ √t). Add the second term to (b).")],
        working=tr(
            "u_2 = {u_2}, so F = {beyond} + {came_back}.",
            u_2=-(drift * wait + margin) / spread,
            beyond=beyond,
            came_back=came_back,
        ),
    )
    yield Number(
        tr(
            "By the first term alone, in how many days does the risk reach 10%? Φ({u_90}) = 0.9.",
            u_90=U_90,
        ),
        time_to_cover(drift, U_90 * sigma, margin),
        tr("days"),
        slips={
            time_to_cover(drift, -U_90 * sigma, margin): tr(
                "By then the risk is 90%. Change a sign."
            ),
            sqrt(time_to_cover(drift, U_90 * sigma, margin)): tr("That is √t. Square it."),
        },
        hints=[tr("Solve v t + {u_90} σ √t = D. It is a quadratic in √t.", u_90=U_90)],
        working=tr(
            "{drift} t + {scatter} √t = {margin}, so √t = {root}.",
            drift=drift,
            scatter=U_90 * sigma,
            margin=margin,
            root=sqrt(time_to_cover(drift, U_90 * sigma, margin)),
        ),
    )
    yield tr(
        "A new bearing costs {job} euros in the dry dock. A special stop now would add {stop} euros. A trip at sea costs {failure} euros in all.",
        job=job,
        stop=stop,
        failure=failure,
    )
    yield Number(
        tr("What is the expected cost of waiting for the dry dock?"),
        waiting,
        tr("euros"),
        within=TABLE,
        slips={
            failure * risk: tr(
                "If it does not trip, the bearing is still changed in the dry dock."
            ),
            job: tr("That trusts the mean life. It may trip sooner."),
        },
        hints=[tr("It ends in a trip, or else in the planned job (section 11.10).")],
        working=tr(
            "{job} × {no_trip} + {failure} × {risk}.",
            job=job,
            no_trip=1 - risk,
            failure=failure,
            risk=risk,
        ),
    )
    yield Choice(
        tr("No more readings can be taken. On cost alone, what should the owner do?"),
        {
            tr("Stop now"): tr("Compare (e) with the job and the special stop together."),
            tr("Wait, since its expected cost is lower"): tr(
                "Compare (e) with the job and the special stop together."
            ),
            tr("Wait, since the mean life is past the dry dock"): tr(
                "A mean hides the risk. Compare the costs."
            ),
        },
        0 if job + stop < waiting else 1,
        hints=[tr("Stopping now costs the job and the special stop.")],
        working=tr(
            "Stopping now costs {stopping} euros, and waiting {waiting}.",
            stopping=job + stop,
            waiting=waiting,
        ),
    )


@problem("11.10", phrase("A plan for a quarry's slurry pumps"), "open study", minutes=40)
def slurry_pumps(draw: Draw) -> Pieces:
    usual_rises = [[31, 95, 18, 60, 122], [74, 22, 51, 140, 37], [15, 66, 108, 29, 83]]
    rises = [
        [usual + draw.pick(f"step {pump} {k}", range(-8, 9)) for k, usual in enumerate(row)]
        for pump, row in enumerate(usual_rises)
    ]
    gap = draw("gap", 25, 35, 5)
    days = draw.give("days", [gap * k for k in range(6)])
    wear = {
        tr("Pump {name} (mm)", name=name): draw.give(
            name.lower(), [x / 100 for x in accumulate(row, initial=0)]
        )
        for name, row in zip("ABC", rises, strict=True)
    }
    limit = draw("limit", 6, 8)
    planned = draw("planned", 2000, 3000, 250)
    failure = draw("failure", 15_000, 20_000, 1000)
    reading = draw("reading", 30, 50, 5)
    total = sum(map(sum, rises)) / 100
    yield tr(
        "A quarry has measured the wear of the casings of three slurry pumps. A casing fails at {limit} mm. A planned change costs {planned} euros, a failure {failure} euros in all, and a reading {reading} euros. Today, casings run until they fail.",
        limit=limit,
        planned=planned,
        failure=failure,
        reading=reading,
    )
    yield {tr("Age (days)"): days, **wear}
    yield Number(
        tr("What is the mean speed of the wear, over the three pumps?"),
        total / (3 * days[-1]),
        tr("mm a day"),
        slips={
            total / days[-1]: tr("Add up the time of all three pumps too."),
            total / 15: tr("That is the mean of one step. Divide by its length."),
        },
        hints=[tr("Pool the steps: the total wear over the total time (section 11.5).")],
        working=tr("{total} / (3 × {days}).", total=total, days=days[-1]),
    )
    yield Written(
        tr(
            "Choose a model, and compare running to failure, replacing by age and replacing on condition. Recommend one plan, in half a page with a plot. Would it still be the best if the wear were a fifth faster than these few readings show?"
        ),
        hints=[
            tr("Give ck.degradation three columns: the pump, the age and the wear."),
            tr(
                "Try ck.condition_replacement with several periods, beside ck.age_replacement (section 11.8)."
            ),
            tr(
                "For faster wear, divide the ages by 1.2 and fit again. Keep your alarm and your age as they were."
            ),
        ],
    )
