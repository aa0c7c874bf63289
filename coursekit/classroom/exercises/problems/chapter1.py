"""Chapter 1: operational reliability."""

from itertools import accumulate, pairwise
from math import exp, log, log10, prod, sqrt

from coursekit.classroom.exercises.draws import Draw
from coursekit.classroom.exercises.parts import Chance, Choice, Count, Number, Written
from coursekit.classroom.exercises.problem import Pieces, problem
from coursekit.classroom.exercises.problems.common import F_FOR_R, added, classes
from coursekit.language import list_separator, number, phrase, tr, tr_in


@problem("1.1", phrase("Trucks in a quarry"), "warm-up", minutes=2)
def trucks(draw: Draw) -> Pieces:
    trucks, hours = draw("trucks", 12, 40), draw("hours", 3000, 6000, 100)
    failures = draw("failures", 45, 95)
    yield tr(
        "A quarry has {trucks} trucks. Last year each one ran for {hours} h, and the fleet had {failures} failures in all.",
        trucks=trucks,
        hours=hours,
        failures=failures,
    )
    yield Number(
        tr("What is the mean failure intensity (failure rate) of one truck?"),
        failures / (trucks * hours),
        tr("per hour"),
        slips={
            failures / hours: tr(
                "That is the rate of the whole fleet. Add up the hours of all the trucks."
            ),
            failures / trucks: tr(
                "That is per truck and per year, and the question asks for a rate per hour."
            ),
            trucks * hours / failures: tr(
                "That is the hours for each failure. A rate is the other way up."
            ),
        },
        hints=[
            tr("Divide the failures by the total operating time (section 1.4)."),
            tr("That time is the hours of one truck, times the number of trucks."),
        ],
        working=tr(
            "z = failures / operating time = {failures} / ({trucks} × {hours}).",
            failures=failures,
            trucks=trucks,
            hours=hours,
        ),
    )


@problem("1.2", phrase("A dosing pump's file"), "warm-up", minutes=5)
def dosing_pump(draw: Draw) -> Pieces:
    promise = draw("promise", 0.9, 0.98, 0.01)
    terms = [
        tr("of dosing at least 20 litres an hour"),
        tr("with clean liquid below 30 °C"),
        tr("over {hours} running hours", hours=draw.pick("hours", range(2000, 8001, 500))),
    ]
    missing, cause, trap = (
        draw.pick("missing", range(3)),
        draw.pick("cause", range(4)),
        draw.pick("trap", range(3)),
    )
    claim = draw.give("claim", ", ".join(terms[:missing] + terms[missing + 1 :]))
    yield tr(
        "A water works buys dosing pumps. Before any was built, their maker worked out 'a reliability of {promise} {claim}'.",
        promise=promise,
        claim=claim,
    )
    yield Choice(
        tr("What does this claim leave out?"),
        {
            tr_in("missing from a claim", "The function"): tr(
                "The claim does say what the pump must do."
            ),
            tr_in("missing from a claim", "The conditions"): tr(
                "The claim does say in what surroundings the pump works."
            ),
            tr_in("missing from a claim", "The duration"): tr("The claim does say for how long."),
            tr_in("missing from a claim", "The mean life"): tr(
                "A reliability has a meaning without a mean life."
            ),
        },
        missing,
        hints=[tr("Section 1.1 lists three things that a reliability must state. Tick them off.")],
        working=tr(
            "A reliability needs a function, conditions and a duration, and this one states only two."
        ),
    )
    yield Choice(
        tr(
            "The works then counts its own failures, and finds a lower figure. What kind of figure is its own?"
        ),
        {
            tr("An operational reliability, which the designers can learn from"): "",
            tr("A predicted reliability, since it will be used to plan"): tr(
                "Ask where the figure came from, and not what it is used for."
            ),
            tr("A mistake, since the two figures must agree"): tr(
                "Could the maker's calculation allow for the real loads, dust and staff?"
            ),
        },
        hints=[tr("Was it worked out before the pumps ran, or measured while they ran?")],
        working=tr(
            "It is measured in service. It is usually below the prediction, and the gap tells the designers what to correct."
        ),
    )
    findings = [
        tr("had a void in its rubber from the day it was moulded"),
        tr("had been run at twice its rated pressure for months"),
        tr("had gone three years without a service, since none was ever planned"),
        tr("had been put in back to front by a hurried fitter"),
    ]
    yield Choice(
        tr(
            "One pump's diaphragm tore. It {finding}. What kind of root cause is that?",
            finding=draw.give("finding", findings[cause]),
        ),
        {
            tr("An intrinsic failure"): tr(
                "Would this part have failed if it had been fitted, used and serviced properly?"
            ),
            tr("Misuse"): tr("Nothing says that the pump was asked for more than it was made for."),
            tr("Poor maintenance"): tr("Nothing says that the upkeep of the pump was neglected."),
            tr("Human error"): tr(
                "That name is for one wrong act during a job. Is there one here?"
            ),
        },
        cause,
        hints=[
            tr(
                "Which would have prevented it: a better part, a lighter duty, a service plan, or more care in one job?"
            )
        ],
        working=tr("The root cause is what would have to change for the failure not to come back."),
    )
    changes = [
        tr("the works began to pump a gritty liquid"),
        tr("the works began to log a small drip as a failure"),
        tr("half of the pumps were given new heads and motors"),
    ]
    yield Choice(
        tr(
            "The record covers ten years. In the sixth, {change}. Why must you take care in pooling the ten years?",
            change=draw.give("change", changes[trap]),
        ),
        {
            tr("The conditions drifted"): tr(
                "The pumps do the same work as before, in the same surroundings."
            ),
            tr("The demands rose"): tr("What counts as a failure is the same as before."),
            tr("Replacements changed the sample"): tr(
                "These are the same pumps as before, with the same parts."
            ),
        },
        trap,
        hints=[
            tr("What changed: the work that the pumps do, the meaning of 'failure', or the pumps?")
        ],
        working=tr(
            "The years before the change and the years after it do not describe the same thing."
        ),
    )


@problem("1.3", phrase("Slurry pump impellers"), "core", minutes=8)
def impellers(draw: Draw) -> Pieces:
    width, counts = draw("width", 200, 600, 100), draw.scattered("counts", [6, 17, 26, 13, 7], 20)
    n, failed = sum(counts), sum(counts[:3])
    yield tr(
        "A mine has followed {n} impellers of its slurry pumps from new until they failed.", n=n
    )
    yield {tr("Life (h)"): classes(width, 5), tr("Impellers"): counts}
    yield Chance(
        tr("What is the relative frequency of the second class?"),
        counts[1] / n,
        slips={
            sum(counts[:2]) / n: tr(
                "That is the cumulative frequency. Count the second class alone."
            )
        },
        hints=[tr("It is the share of all the impellers that failed in that class (section 1.2).")],
        working=tr("n_2 / n = {second} / {n}.", second=counts[1], n=n),
    )
    yield Chance(
        tr("Estimate R({age} h).", age=3 * width),
        1 - failed / n,
        slips={
            failed / n: tr(F_FOR_R),
            1 - counts[2] / n: tr("The impellers of the earlier classes have failed too."),
            1 - sum(counts[:2]) / n: tr(
                "A cumulative frequency belongs at the end of its class. Which class ends at this age?"
            ),
        },
        hints=[
            tr("Which classes are over by that age?"),
            tr("Add up their failures. R is the share of the impellers that is left."),
        ],
        working=tr(
            "By then {counts} = {failed} have failed, so R = 1 − {failed} / {n}.",
            counts=added(counts[:3]),
            failed=failed,
            n=n,
        ),
    )
    total = sum(count * (k + 0.5) * width for k, count in enumerate(counts))
    yield Number(
        tr("Estimate the mean life, taking each life to be at the centre of its class."),
        total / n,
        "h",
        slips={
            total / n + width / 2: tr("You took the ends of the classes, and not their centres."),
            total / n - width / 2: tr("You took the starts of the classes, and not their centres."),
        },
        hints=[tr("Each centre counts as many times as its class has impellers.")],
        working=tr(
            "The centres times the counts add up to {total} h, to be shared among {n} impellers.",
            total=total,
            n=n,
        ),
    )
    yield Number(
        tr("How many classes does Sturges' rule suggest? Do not round to a whole number."),
        1 + 3.3 * log10(n),
        tr("classes"),
        slips={
            1 + 3.3 * log(n): tr("The rule takes the logarithm to base 10, np.log10, and not ln."),
            sqrt(n): tr("That is the square-root rule."),
        },
        hints=[tr("The rule is in example 1.3b. Its n is the number of failures in all.")],
        working=tr("r = 1 + 3.3 log_10({n}).", n=n),
    )


@problem("1.4", phrase("A bottling line"), "core", minutes=10)
def bottling(draw: Draw) -> Pieces:
    names = [
        tr("Rinser"),
        tr("Filler"),
        tr("Capper"),
        tr("Labeller"),
        tr("Packer"),
        tr("Palletiser"),
    ]
    lines = [
        [(18, 300), (4, 480), (18, 80), (60, 15), (20, 24), (8, 30)],
        [(13, 240), (4, 480), (18, 90), (60, 22), (25, 36), (12, 50)],
    ]
    stations = draw.shuffled("stations", draw.pick("line", lines))
    stops = draw.scattered("stops", [n for n, _ in stations], 8)
    repair = draw.scattered("repair_minutes", [t for _, t in stations], 8)
    lost = [n * t for n, t in zip(stops, repair, strict=True)]
    shares = [running / sum(lost) for running in accumulate(sorted(lost, reverse=True))]
    zone_a = sum(share < 0.8 for share in shares) + 1
    yield tr("Here are last year's stops on a line that bottles mineral water.")
    yield {
        tr_in("bottling line", "Station"): names,
        tr("Stops"): stops,
        tr("Mean repair (minutes)"): repair,
    }
    why = dict.fromkeys(names, tr("Work out the down time of every station, and compare."))
    why[names[stops.index(max(stops))]] = tr(
        "That station stops most often. But how long are its stops?"
    )
    why[names[repair.index(max(repair))]] = tr(
        "That station has the longest repairs. But how many?"
    )
    yield Choice(
        tr("The aim is to win back hours of production. Which station comes first?"),
        why,
        lost.index(max(lost)),
        hints=[tr("Section 1.3 ranks causes in three ways. Which of them measures availability?")],
        working=tr(
            "In the order of the table, n × mean repair gives {down_times} minutes.",
            down_times=list_separator().join(map(number, lost)),
        ),
    )
    yield Number(
        tr("How much down time did that station cause?"),
        max(lost) / 60,
        "h",
        slips={
            sum(lost) / 60: tr("That is the whole line, and the question asks for one station.")
        },
        hints=[tr("Down time is the number of stops, times the mean repair time. Mind the unit.")],
        working=tr("{lost} minutes / 60.", lost=max(lost)),
    )
    yield Count(
        tr("How many stations are in zone A for down time?"),
        zone_a,
        slips={
            zone_a - 1: tr(
                "Does your zone reach 80%? Read again where zone A ends, in example 1.1."
            ),
            1: tr(
                "'20% of the causes' is only what often happens. The limit is drawn on the effect."
            ),
        },
        hints=[
            tr("Sort the down times from the largest down, and keep a running total."),
            tr("Zone A ends with the station that takes the running total past 80%."),
        ],
        working=tr(
            "The running shares are {shares}: the last of these crosses 80%.",
            shares=list_separator().join(map(number, shares[:zone_a])),
        ),
    )


@problem("1.5", phrase("Lamps in a road tunnel"), "core", minutes=10)
def lamps(draw: Draw) -> Pieces:
    units, width = draw("units", 1200, 3000, 100), draw("width", 1000, 3000, 500)
    period = draw.pick("period", range(3))
    left, failures = [units], []
    for loss in [[120, 70, 45, 30], [90, 90, 90, 90], [40, 60, 95, 150]][period]:  # per thousand
        failures.append(left[-1] * (loss + draw.pick(f"loss {len(left)}", range(-2, 3))) // 1000)
        left.append(left[-1] - failures[-1])
    rates = [n / (start * width) for n, start in zip(failures, left, strict=False)]
    yield tr(
        "A road tunnel opens with {units} new lamps. Those that fail are not replaced.", units=units
    )
    yield {
        tr("Age (h)"): classes(width, 4),
        tr("Failures in the class"): draw.give("failures", failures),
    }
    yield Number(
        tr("Estimate the hazard rate of the third class, from the survivors at its start."),
        rates[2],
        tr("per hour"),
        slips={
            failures[2] / (units * width): tr(
                "You divided by the first size of the batch. A failed lamp cannot fail again."
            ),
            failures[2] / (left[3] * width): tr(
                "You took the survivors at the end of the class. Take those at its start."
            ),
            failures[2] / left[2]: tr(
                "That is the share that fails in the class. Divide by its width too."
            ),
        },
        hints=[
            tr("How many lamps still work when the third class begins?"),
            tr("λ = n / (N × Δt), with N the survivors at the start of the class (section 1.5)."),
        ],
        working=tr(
            "{left} lamps enter the class, so λ = {failures} / ({left} × {width}). The actuarial estimate would divide by the mean number of survivors, and be a little higher.",
            left=left[2],
            failures=failures[2],
            width=width,
        ),
    )
    yield Chance(
        tr("Estimate R({age} h).", age=4 * width),
        left[4] / units,
        slips={
            1 - left[4] / units: tr(F_FOR_R),
            left[4] / left[3]: tr(
                "That is the chance of getting through the last class alone. R counts from new."
            ),
        },
        hints=[tr("It is the share of the first batch that still works (section 1.6).")],
        working=tr("N(t) / N_0 = {left} / {units}.", left=left[4], units=units),
    )
    listed = list_separator().join(map(number, rates))
    trends = [
        tr("The four rates are {rates} per hour: they fall.", rates=listed),
        tr("The four rates are {rates} per hour: they stay level.", rates=listed),
        tr("The four rates are {rates} per hour: they rise.", rates=listed),
    ]
    yield Choice(
        tr("Which period of the bathtub are these lamps in, and what would help?"),
        {
            tr("Infant mortality, or early life: ask the maker for burn-in"): tr(
                "That needs a hazard rate that clearly falls. Compare rates, and not counts."
            ),
            tr("Useful life: keep spares, and leave working lamps alone"): tr(
                "That needs a hazard rate that stays about level. Does it?"
            ),
            tr("Wear-out: replace the lamps before they fail"): tr(
                "That needs a hazard rate that clearly rises. Does it?"
            ),
        },
        period,
        hints=[
            tr("Work out the rate of all four classes. A change of a few percent is only chance.")
        ],
        working=trends[period],
    )
    kind = draw.pick("kind", range(2))
    others = [tr("the circuit boards that dim the lamps"), tr("the bearings of the tunnel's fans")]
    yield Choice(
        tr(
            "There is no record yet of {other}. What hazard rate should you expect, after their first weeks?",
            other=draw.give("other", others[kind]),
        ),
        {
            tr("Level for a long time, so keep spares"): tr(
                "That suits electronics. Does this part rub?"
            ),
            tr("Creeping up, and then climbing, so plan replacements"): tr(
                "That suits a part that rubs. Does this one?"
            ),
            tr("Falling for ever, so leave them alone"): tr(
                "Infant mortality ends once the flawed units have gone."
            ),
        },
        kind,
        hints=[tr("Section 1.4 compares the bathtubs of electronic and mechanical parts.")],
        working=tr(
            "Electronic parts have a long useful life at a constant rate. Mechanical parts rub from the first day."
        ),
    )


@problem("1.6", phrase("A slip on the test bench"), "core", minutes=7)
def contactors(draw: Draw) -> Pieces:
    units, early, late = draw("units", 120, 200, 10), draw("early", 25, 45), draw("late", 6, 12)
    start, width = draw("start", 300, 600, 100), draw("width", 50, 100, 25)
    pace, slip, left = draw("per_minute", 4, 12), draw.pick("slip", range(3)), units - early
    wrong = [[late, units, width], [early + late, left, width], [late, left, start + width]]
    n, size, hours = draw.give("report", wrong[slip])
    rate = late / (left * width)
    yield tr(
        "A maker tests {units} contactors, each switching {pace} times a minute, and replaces none. By {start} h, {early} have failed. By {end} h, {failed} have failed in all. A report estimates the hazard rate between those two ages as {n} / ({size} × {hours}) per hour.",
        units=units,
        pace=pace,
        start=start,
        early=early,
        end=start + width,
        failed=early + late,
        n=n,
        size=size,
        hours=hours,
    )
    yield Choice(
        tr("What is wrong with the report?"),
        {
            tr("It counts dead contactors as running"): tr(
                "Compare its number of contactors with the survivors at the start of the class."
            ),
            tr("It counts failures from before the class"): tr(
                "Compare its number of failures with those between the two ages."
            ),
            tr("It takes an age for the width of the class"): tr(
                "Compare its hours with the gap between the two ages."
            ),
            tr("It should multiply by the hours"): tr(
                "A rate is per hour. Write the formula yourself, and compare the three numbers."
            ),
        },
        slip,
        hints=[tr("Write n / (N × Δt) for this class yourself, before you look at the report.")],
        working=tr(
            "It should read {late} / ({left} × {width}).", late=late, left=left, width=width
        ),
    )
    yield Number(
        tr(
            "From the survivors at its start, what is the hazard rate of that class, per switching?"
        ),
        rate / (60 * pace),
        tr("per switching"),
        slips={
            rate: tr("That is per hour. How many switchings does an hour hold?"),
            rate / pace: tr("You took minutes for hours: the pace is given per minute."),
            n / (size * hours * 60 * pace): tr("That still has the report's slip in it."),
        },
        hints=[tr("Find the rate per hour, then divide by the switchings in one hour.")],
        working=tr("{rate} per hour, over {pace} × 60 switchings an hour.", rate=rate, pace=pace),
    )
    yield Number(
        tr(
            "A second bench keeps {units} contactors running, by replacing each failed one at once. It has {late} failures in {width} h. What is the failure intensity of one place on that bench?",
            units=units,
            late=late,
            width=width,
        ),
        late / (units * width),
        tr("per hour"),
        slips={
            rate: tr("On this bench the batch does not shrink."),
            late / width: tr(
                "That is the rate of the whole bench. Divide by the use of all the contactors."
            ),
        },
        hints=[tr("How many contactors are running at any moment (example 1.3)?")],
        working=tr(
            "z = n / (N_0 × Δt) = {late} / ({units} × {width}).",
            late=late,
            units=units,
            width=width,
        ),
    )


@problem("1.7", phrase("The teeth of a digger"), "core", minutes=7)
def teeth(draw: Draw) -> Pieces:
    first, last = draw("first", 100, 250, 10), draw("last", 700, 1000, 20)
    age = draw("age", 420, 600, 20)
    f, r = 1 / (last - first), (last - age) / (last - first)
    yield tr(
        "No tooth of a digger's bucket wears out before {first} h. From there, R(t) falls in a straight line, and reaches 0 at {last} h.",
        first=first,
        last=last,
    )
    yield Number(
        tr("What is the mean life (MTTF) of a tooth?"),
        (first + last) / 2,
        "h",
        slips={
            last / 2: tr("R stays at 1 for a while before it falls. Draw it."),
            (last - first) / 2: tr("That is the triangle alone. There is a rectangle too."),
        },
        hints=[
            tr("The mean life is the area under R(t) (section 1.7). Draw the curve."),
            tr("The area is a rectangle of height 1, and a triangle."),
        ],
        working=tr(
            "MTTF = area under R = {first} + ({last} − {first}) / 2.", first=first, last=last
        ),
    )
    yield Number(
        tr("What is the density f at {age} h?", age=age),
        f,
        tr("per hour"),
        slips={
            -f: tr("That is the slope of R. The density is minus that slope."),
            1 / last: tr("R does not start to fall at age 0."),
        },
        hints=[tr("f = −dR/dt. By how much does R fall, and over how many hours?")],
        working=tr("R falls by 1 in {span} h, so f = 1 / {span}.", span=last - first),
    )
    yield Number(
        tr("What is the hazard rate at {age} h?", age=age),
        f / r,
        tr("per hour"),
        slips={
            f: tr(
                "That is the density, a share of all the teeth. The rate is a share of the survivors."
            ),
            f * r: tr("You multiplied by R. It is f that equals λ × R."),
        },
        hints=[tr("λ = f / R. Read R at that age from the straight line.")],
        working=tr(
            "R = ({last} − {age}) / {span} = {r}, so λ = f / R = {f} / {r}. The density is level, yet the rate rises.",
            last=last,
            age=age,
            span=last - first,
            r=r,
            f=f,
        ),
    )


@problem("1.8", phrase("The fan of a cement kiln"), "long problem", minutes=15)
def kiln_fan(draw: Draw) -> Pieces:
    a, b = draw("a", 4e-5, 7e-5, 1e-5), draw("b", 2e-8, 4e-8, 5e-9)
    age, more = draw("age", 1600, 2400, 100), draw("more", 1000, 1500, 100)
    h, later, new = (a * t + b * t**2 / 2 for t in (age, age + more, more))
    rate, r = a + b * age, exp(-h)
    yield tr(
        "The fan of a cement kiln fails through sudden accidents, and through wear. At an age of t hours, its hazard rate (failure rate) is λ(t) = a + b t per hour, with a = {a} and b = {b}.",
        a=a,
        b=b,
    )
    yield Number(
        tr("What is the cumulative hazard H at {age} h?", age=age),
        h,
        slips={
            rate * age: tr("You took the last rate for the whole life. The rate was lower before."),
            rate: tr("That is the rate λ. H is the area under it."),
            h - a * age: tr("That is the wear alone. The accidents add a rectangle."),
        },
        hints=[
            tr("H is the area under λ, from age 0 (section 1.6)."),
            tr("That area is a rectangle for a, and a triangle for b t."),
        ],
        working=tr(
            "H = a t + b t² / 2 = {accidents} + {wear}.",
            accidents=a * age,
            wear=h - a * age,
        ),
    )
    yield Chance(
        tr("What is R({age} h)?", age=age),
        r,
        slips={
            1 - r: tr(F_FOR_R),
            exp(-rate * age): tr(
                "exp(−λt) holds only for a constant rate. Use the area under the rate."
            ),
            1 - h: tr("1 − H is only an approximation, for a very small H."),
        },
        hints=[tr("Use the fundamental relation of section 1.6.")],
        working=tr("R = exp(−H) = exp(−{h}).", h=h),
    )
    yield Number(
        tr("What is the density f at {age} h?", age=age),
        rate * r,
        tr("per hour"),
        slips={
            rate: tr(
                "That is λ, a share of the survivors. The density is a share of all the fans."
            ),
            rate / r: tr("You divided by R. It is λ that equals f / R."),
        },
        hints=[tr("To fail at that age, a fan must first reach it, and then fail.")],
        working=tr("f = λ × R = {rate} × {r}.", rate=rate, r=r),
    )
    yield Chance(
        tr(
            "A fan still works at {age} h. What is its chance of lasting {more} h more?",
            age=age,
            more=more,
        ),
        exp(h - later),
        slips={
            exp(-later): tr(
                "That is for a new fan. This one is known to have come part of the way."
            ),
            exp(-new): tr("That treats the used fan as new, and it has been wearing."),
        },
        hints=[
            tr("This is a conditional reliability (section 1.6)."),
            tr("Divide R({end} h) by R({age} h).", end=age + more, age=age),
        ],
        working=tr(
            "R({end}) / R({age}) = {r_at_end} / {r}.",
            end=age + more,
            age=age,
            r_at_end=exp(-later),
            r=r,
        ),
    )
    yield Choice(
        tr("Would a new fan be more reliable for that run than the used one?"),
        {
            tr("Yes, because the failure rate rises with age"): "",
            tr("Yes, because R(t) falls with age"): tr(
                "R(t) falls for every part, even one that does not age."
            ),
            tr("No, because the used fan has proved itself"): tr(
                "That argument holds during infant mortality. What does this hazard rate do?"
            ),
            tr("No, because accidents strike at any age"): tr(
                "They do, but they are only one of the two terms."
            ),
        },
        hints=[
            tr(
                "Work out R({more} h) for a new fan, and compare. Which term makes the gap?",
                more=more,
            )
        ],
        working=tr(
            "A new fan has {new}, against {used}. With b = 0 the two would be equal.",
            new=exp(-new),
            used=exp(h - later),
        ),
    )


@problem("1.9", phrase("Gearboxes that have not all failed"), "going further", minutes=8)
def gearboxes(draw: Draw) -> Pieces:
    ages = draw.scattered("ages", [11, 17, 24, 32, 41, 52, 70, 84, 99], 8)
    records = [
        [1, 0, 0, 1, 0, 1, 0, 1, 0],
        [0, 1, 0, 0, 1, 1, 1, 0, 0],
        [0, 0, 1, 1, 0, 1, 0, 0, 1],
    ]
    failed, t = draw.give("failed", draw.pick("record", records)), draw("t", 58, 63)
    at_risk = [9 - k for k in range(6) if failed[k]]
    r = prod(1 - 1 / n for n in at_risk)
    yield tr(
        "A wind farm has nine gearboxes on record. Some failed at the age shown (1), and the others are right-censored: they still run at that age (0)."
    )
    yield {tr("Age (months)"): ages, tr_in("table of ages", "Failed"): failed}
    yield Chance(
        tr("Estimate R({t} months) by the Kaplan-Meier method.", t=t),
        r,
        slips={
            1 - r: tr(F_FOR_R),
            1 / 4: tr(
                "You dropped the censored gearboxes. They were at risk for as long as they were observed."
            ),
            3 / 9: tr("You counted the censored gearboxes as failures."),
            6 / 9: tr(
                "You counted the young censored gearboxes as reaching that age, which nobody knows."
            ),
        },
        hints=[
            tr("Go one failure at a time (section 1.8). How many gearboxes have reached its age?"),
            tr(
                "Multiply 1 − 1/N for each failure up to t. A censored unit makes no step, but lowers the next N."
            ),
        ],
        working=f"R = {' × '.join(f'(1 − 1/{n})' for n in at_risk)}.",
    )


@problem("1.10", phrase("Is burn-in worth its price?"), "open study", minutes=30)
def burn_in(draw: Draw) -> Pieces:
    units = draw("units", 1800, 2400, 100)
    edges = draw.give("edges", [0, 50, 100, 200, 500, 1000, 2000, 4000])
    failures = draw.scattered("failures", [46, 17, 9, 7, 10, 19, 39], 15)
    bench, claim = draw("bench_cost", 0.02, 0.05, 0.01), draw("claim_cost", 150, 300, 10)
    scrap = draw("scrap_cost", 20, 40, 5)
    yield tr(
        "A maker of solar inverters followed {units} new control boards for the 4000 h of their warranty, and replaced none.",
        units=units,
    )
    yield {
        tr("Age (h)"): [tr("{low} to {high}", low=a, high=b) for a, b in pairwise(edges)],
        tr("Failures"): failures,
    }
    yield tr(
        "A failure under warranty costs {claim} euros. Burn-in at the factory would cost {bench} euros a board for each hour, and {scrap} euros for each board that fails there.",
        claim=claim,
        bench=bench,
        scrap=scrap,
    )
    left = units - sum(failures[:6])
    yield Number(
        tr(
            "How many times higher is the hazard rate of the first class than that of the last? Use the survivors at the start of each."
        ),
        failures[0] / (units * 50) / (failures[6] / (left * 2000)),
        tr_in("unit", "times"),
        slips={
            failures[0] / failures[6]: tr(
                "That compares counts, and the classes are not equally wide."
            ),
            40 * failures[0] / failures[6]: tr("Fewer boards enter the last class than the first."),
        },
        hints=[tr("Each rate has its own survivors, and its own width.")],
        working=tr(
            "{first} / ({units} × 50), over {last} / ({left} × 2000).",
            first=failures[0],
            units=units,
            last=failures[6],
            left=left,
        ),
    )
    yield Written(
        tr(
            "Advise the maker, in half a page and one plot. Should the boards be burnt in, and for how long? Say what it saves, how sure you are, and what this record cannot tell."
        ),
        hints=[
            tr("Plot the hazard rate against age. Where does it stop falling?"),
            tr(
                "For each length of burn-in, add up the bench, the scrap, and the claims that are left."
            ),
            tr(
                "A board that is burnt in ends its warranty beyond 4000 h. What must you assume there?"
            ),
        ],
    )
