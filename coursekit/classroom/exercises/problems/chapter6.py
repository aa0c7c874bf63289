"""Chapter 6: dependability."""

from math import prod

from coursekit.classroom.exercises.draws import Draw
from coursekit.classroom.exercises.parts import Chance, Choice, Count, Number, Written
from coursekit.classroom.exercises.problem import Pieces, problem
from coursekit.classroom.exercises.problems.common import added, either
from coursekit.language import list_separator, number, phrase, tr, tr_in


@problem("6.1", phrase("A freezer of vaccines"), "warm-up", minutes=2)
def freezer(draw: Draw) -> Pieces:
    power, compressor, alarm = (
        draw("power", 0.15, 0.3, 0.01),
        draw("compressor", 0.08, 0.14, 0.01),
        draw("alarm", 0.03, 0.09, 0.01),
    )
    warm = either(power, compressor)
    yield tr(
        "In a year, a freezer loses its power with probability {power}, and its compressor fails with probability {compressor}. Either makes it warm up. The vaccines are lost if it warms up and its alarm is dead, which has probability {alarm}. The three events are independent.",
        power=power,
        compressor=compressor,
        alarm=alarm,
    )
    yield Chance(
        tr("What is the probability that the vaccines are lost?"),
        warm * alarm,
        slips={
            (power + compressor) * alarm: tr(
                "The sum counts twice the years in which both happen."
            ),
            power * compressor * alarm: tr("That needs both causes of warming, and one is enough."),
            warm: tr("That is the warming alone. The alarm must be dead too."),
        },
        hints=[
            tr("There is an OR gate under an AND gate (section 6.2)."),
            tr("Work out the OR gate first: F_1 + F_2 − F_1 F_2."),
        ],
        working=tr(
            "({power} + {compressor} − {product}) × {alarm}.",
            power=power,
            compressor=compressor,
            product=power * compressor,
            alarm=alarm,
        ),
    )


@problem("6.2", phrase("A review of a cable car"), "warm-up", minutes=5)
def cable_car(draw: Draw) -> Pieces:
    attribute, tool = draw.pick("attribute", range(4)), draw.pick("tool", range(2))
    findings = [
        tr("it runs for 900 h between two stops, on average"),
        tr("nine repairs in ten are over within an hour"),
        tr("it was ready to run for 98% of its opening hours"),
        tr("no single failure can make a cabin fall"),
    ]
    yield tr("An inspector is reviewing the dependability of a cable car.")
    yield Choice(
        tr(
            "She finds that {finding}. Which attribute is that about?",
            finding=draw.give("finding", findings[attribute]),
        ),
        {
            tr("Reliability"): tr("That asks whether it keeps running."),
            tr("Maintainability"): tr("That asks how soon it is repaired."),
            tr("Availability"): tr("That asks for what share of the time it is ready."),
            tr("Safety"): tr("That asks whether it can hurt anyone."),
        },
        attribute,
        hints=[tr("Section 6.1 gives each attribute its question.")],
        working=tr(
            "Reliability is about up times, maintainability about repair times, availability about the share of time that is up, and safety about harm."
        ),
    )
    questions = [
        tr("which combinations of failures could make the haul rope slip"),
        tr("what may follow once the haul rope has slipped, and at what cost"),
    ]
    yield Choice(
        tr(
            "She wants to know {question}. Which tool answers that?",
            question=draw.give("question", questions[tool]),
        ),
        {
            tr("A fault tree"): tr("That goes back from an event to its causes."),
            tr("An event tree"): tr("That goes forward from an event to its consequences."),
            tr("A Pareto chart"): tr(
                "That ranks failures that have been counted, and this one is too rare."
            ),
        },
        tool,
        hints=[tr("Is she looking back from the event, or ahead?")],
        working=tr(
            "A fault tree looks back to the causes, and an event tree ahead to the consequences."
        ),
    )
    yield Choice(
        tr("Which of these is a well-defined top event?"),
        {
            tr("A cabin passes the upper station's stop mark during one day's service"): "",
            tr("The cable car is unsafe"): tr(
                "What happens, where, and when? A vague top event has too many causes to list."
            ),
            tr("The brakes need better maintenance"): tr(
                "That is an opinion on a cure, and not an event."
            ),
            tr("Something fails at the upper station during one day's service"): tr(
                "That says where and when, but not what."
            ),
        },
        hints=[tr("A top event says what, where and when (section 6.2).")],
        working=tr("Only one of them says what happens, where, and over what time."),
    )
    symbol = draw.pick("symbol", range(3))
    lines = [
        tr("the cabin overruns if the service brake and the emergency brake both fail"),
        tr("the service brake fails if its pads are worn or its spring is broken"),
        tr("a broken spring has a known probability, and is not split further"),
    ]
    yield Choice(
        tr(
            "In her fault tree, {line}. Which symbol says so?",
            line=draw.give("line", lines[symbol]),
        ),
        {
            tr("A dome with a flat base: AND"): tr("That gate needs all its inputs together."),
            tr("A pointed shield: OR"): tr("That gate needs any one of its inputs."),
            tr("A circle: a basic event"): tr("That ends a branch, and has no inputs."),
            tr("A triangle: a transfer"): tr("That only says that the branch is drawn elsewhere."),
        },
        symbol,
        hints=[tr("The table of symbols is in section 6.2.")],
        working=tr(
            "'Both' is an AND gate, 'either' an OR gate, and an event that is not split is a basic event."
        ),
    )


@problem("6.3", phrase("An operating theatre in the dark"), "core", minutes=8)
def theatre(draw: Draw) -> Pieces:
    grid, board = draw("grid", 0.2, 0.4, 0.05), draw("board", 0.002, 0.004, 0.0005)
    start, fuel, switch = (
        draw("start", 0.08, 0.14, 0.01),
        draw("fuel", 0.04, 0.07, 0.01),
        draw("switch", 0.05, 0.09, 0.01),
    )
    backup = either(start, fuel, switch)
    top = either(board, grid * backup)
    yield tr(
        "The top event is 'the theatre loses its power during one year'. It occurs if the switchboard burns out, or if the grid fails and the backup fails too. The backup fails if its engine does not start, or its fuel is bad, or its changeover sticks. The five basic events are independent."
    )
    yield {
        tr("Event"): [
            tr_in("basic event", "Switchboard"),
            tr_in("basic event", "Grid"),
            tr_in("basic event", "Engine"),
            tr_in("basic event", "Fuel"),
            tr_in("basic event", "Changeover"),
        ],
        tr("Probability"): [board, grid, start, fuel, switch],
    }
    yield Chance(
        tr("What is the probability that the backup fails?"),
        backup,
        slips={
            start + fuel + switch: tr(
                "That is the sum, which counts the overlaps more than once. Use the exact formula."
            ),
            start * fuel * switch: tr("That is an AND gate. Any one of the three is enough."),
        },
        hints=[
            tr("Draw the tree. Which gate joins these three events?"),
            tr("An OR gate fails to occur only if none of its inputs does."),
        ],
        working=tr(
            "1 − {not_start} × {not_fuel} × {not_switch}.",
            not_start=1 - start,
            not_fuel=1 - fuel,
            not_switch=1 - switch,
        ),
    )
    yield Chance(
        tr("What is the probability of the top event?"),
        top,
        within=0.005,
        slips={
            grid * backup: tr("You left out the switchboard."),
            board * grid * backup: tr("The switchboard is enough alone: the top gate is an OR."),
        },
        hints=[tr("No event is repeated, so you can go gate by gate, from the bottom up.")],
        working=tr(
            "The AND gate has {grid} × {backup} = {product}, and the top is 1 − {not_board} × (1 − {product}).",
            grid=grid,
            backup=backup,
            product=grid * backup,
            not_board=1 - board,
        ),
    )
    yield Count(
        tr("How many minimal cut sets does the tree have?"),
        4,
        slips={
            2: tr("The backup is not a basic event. Multiply out its three causes."),
            3: tr("One event causes the top event alone. That is a cut set too."),
            5: tr("That is the number of basic events."),
        },
        hints=[tr("Write the tree with + for OR and · for AND, and multiply out.")],
        working=tr("The switchboard alone, and the grid with each of the backup's three causes."),
    )


@problem("6.4", phrase("A runaway reactor"), "core", minutes=10)
def reactor(draw: Draw) -> Pieces:
    letters = draw.shuffled("letters", "ABCDE")
    a, b, c, d, e = letters
    case = draw.pick("case", range(3))
    branches = [[[a, b], [a, c, d]], [[a, b, c], [a, d, e]], [[a, b, c], [a, d, f"{b}·{e}"]]][case]
    cuts = [[b + c, b + d], [b + d, b + e, c + d, c + e], [b + d, b + e, c + d]][case]
    formula = draw.give("formula", " · ".join(f"({added(sorted(branch))})" for branch in branches))
    p, terms = draw("p", 0.05, 0.12, 0.01), prod(map(len, branches))
    reduced = added([a, *sorted("·".join(sorted(cut)) for cut in cuts)])
    yield tr(
        "A chemical reactor runs away if its cooling fails and its emergency dump fails too. With + for OR and · for AND, the fault tree reads TOP = {formula}. The basic events are independent, and each has probability {p}.",
        formula=formula,
        p=p,
    )
    yield Count(
        tr("How many minimal cut sets are there?"),
        len(cuts) + 1,
        slips={
            terms: tr(
                "That is every term of the product. Some of them are absorbed by shorter ones."
            ),
            len(cuts): tr("Count the set of order 1 too."),
        },
        hints=[
            tr("Multiply out, and then simplify with the two rules of section 6.2."),
            tr("X · X = X, and X + X · Y = X: strike out each term that contains a shorter one."),
        ],
        working=tr("TOP = {reduced}.", reduced=reduced),
    )
    yield Choice(
        tr("Which event is a single point of failure?"),
        {
            tr("Event {letter}", letter=k): tr(
                "Let that event occur alone. Do both brackets occur?"
            )
            for k in sorted(letters[:4])
        },
        sorted(letters[:4]).index(a),
        hints=[tr("A single point of failure is a minimal cut set of order 1.")],
        working=tr("{a} is in both brackets, so it is enough alone.", a=a),
    )
    yield Number(
        tr("What does the rare-event approximation give for the top event?"),
        p + len(cuts) * p**2,
        slips={
            p: tr("That is the single point of failure alone."),
            (len(cuts) + 1) * p: tr(
                "A set of order 2 needs both its events: its probability is a product."
            ),
            len(cuts) * p**2: tr("You left out the set of order 1."),
        },
        hints=[tr("Add up the probabilities of the minimal cut sets (example 6.1).")],
        working=tr("{p} + {count} × {p}².", p=p, count=len(cuts)),
    )


@problem("6.5", phrase("A slip in a safety case"), "core", minutes=8)
def safety_case(draw: Draw) -> Pieces:
    air, first, second = (
        draw("air", 0.01, 0.03, 0.005),
        draw("first", 0.05, 0.1, 0.01),
        draw("second", 0.06, 0.12, 0.01),
    )
    x, y, slip = either(air, first), either(air, second), draw.pick("slip", range(3))
    top = either(air, first * second)
    reports = [
        tr(
            "[1 − (1 − {air})(1 − {first})] × [1 − (1 − {air})(1 − {second})]",
            air=air,
            first=first,
            second=second,
        ),
        tr("1 − (1 − {air})(1 − {first})(1 − {second})", air=air, first=first, second=second),
        tr("{air} × {first} × {second}", air=air, first=first, second=second),
    ]
    values = [x * y, either(air, first, second), air * first * second]
    yield tr(
        "Two valves can each shut off the gas to a furnace, and one is enough. A valve fails to shut if it sticks, or if the compressed air is lost. One air line drives both. The air is lost with probability {air}, and the valves stick with probabilities {first} and {second}, all independently.",
        air=air,
        first=first,
        second=second,
    )
    yield tr(
        "A safety case gives the probability that the gas is not shut off as {report}.",
        report=draw.give("report", reports[slip]),
    )
    yield Choice(
        tr("What is wrong with the safety case?"),
        {
            tr("It counts the one air line as two"): tr(
                "How many times does the air appear in its formula?"
            ),
            tr("It takes any one event as enough"): tr("Is its formula a single OR gate?"),
            tr("It needs all three events together"): tr("Is its formula a single AND gate?"),
            tr("It leaves out the air"): tr("Look again: its probability is in the formula."),
        },
        slip,
        hints=[tr("Draw the tree that its formula describes. Is it this system?")],
        working=tr("The minimal cut sets are the air alone, and both valves sticking."),
    )
    yield Chance(
        tr("What is the right probability?"),
        top,
        slips={
            values[0]: tr(
                "You went gate by gate, with an event that is repeated. Reduce the formula first."
            ),
            values[1]: tr("One stuck valve is not enough."),
            values[2]: tr("The loss of the air is enough alone."),
            air: tr("That is the air alone. Both valves may stick, too."),
        },
        hints=[
            tr("Write (air + first) · (air + second), and reduce it until each event appears once.")
        ],
        working=tr(
            "TOP = air + first · second, so P = 1 − (1 − {air}) × (1 − {product}).",
            air=air,
            product=first * second,
        ),
    )


@problem("6.6", phrase("A dam's spillway"), "core", minutes=8)
def spillway(draw: Draw) -> Pieces:
    case = draw.pick("case", range(2))
    jam = draw("jam", *[(0.02, 0.03, 0.002), (0.002, 0.004, 0.0005)][case])
    grid, diesel = draw("grid", 0.2, 0.3, 0.02), draw("diesel", 0.04, 0.06, 0.005)
    sensor, phone, warden = (
        draw("sensor", 0.05, 0.1, 0.01),
        draw("phone", 0.1, 0.2, 0.02),
        draw("warden", 0.2, 0.3, 0.05),
    )
    sets = [jam, grid * diesel, sensor * phone * warden]
    yield tr(
        "The fault tree of 'the spillway gate stays shut in a flood' has three minimal cut sets: J alone; G with D; and S with P and W. The events are independent."
    )
    yield {
        tr("Event"): [
            tr("J: gate jams"),
            tr("G: grid fails"),
            tr("D: diesel fails"),
            tr("S: sensor fails"),
            tr("P: phone is cut"),
            tr("W: warden is away"),
        ],
        tr("Probability"): [jam, grid, diesel, sensor, phone, warden],
    }
    yield Number(
        tr("What does the rare-event approximation give for the top event?"),
        sum(sets),
        slips={
            jam + grid + diesel + sensor + phone + warden: tr(
                "You added the events. Add the cut sets, each of which is a product."
            ),
            jam: tr("That is the set of order 1 alone."),
        },
        hints=[
            tr("A cut set occurs if all its events do. The top event occurs if any cut set does.")
        ],
        working=f"{added(sets)}.",
    )
    yield Choice(
        tr("How does that sum compare with the exact probability?"),
        {
            tr("It is a little too high"): "",
            tr("It is a little too low"): tr(
                "What does a sum do with the floods in which two cut sets occur together?"
            ),
            tr("It is exact, since the sets share no event"): tr(
                "Sets that share no event can still occur together."
            ),
            tr("It is far too high"): tr(
                "The sum is well below 0.1. How large can the overlaps be?"
            ),
        },
        hints=[tr("See 'when is the approximation good enough?', in section 6.3.")],
        working=tr(
            "The sum counts the overlaps twice. The exact figure is {value}.", value=either(*sets)
        ),
    )
    yield Choice(
        tr(
            "There is money to halve the probability of one event. Which of these lowers the top event most?"
        ),
        {
            tr("J, the jam"): tr("Its set has the lowest order, but is it the likeliest set?"),
            tr("D, the diesel"): tr("Compare the probabilities of the three sets."),
            tr("W, the warden"): tr("That event is likely, but it needs two others with it."),
        },
        case,
        hints=[tr("Halving an event halves the cut set that it is in.")],
        working=tr(
            "The three sets have {chances}. Halve the largest.",
            chances=list_separator().join(map(number, sets)),
        ),
    )


@problem("6.7", phrase("A spill at a fuel depot"), "core", minutes=10)
def depot(draw: Draw) -> Pieces:
    spill, wall, boom = (
        draw("spill", 0.02, 0.06, 0.01),
        draw("wall", 0.8, 0.92, 0.02),
        draw("boom", 0.6, 0.8, 0.05),
    )
    costs = [
        draw("held", 10_000, 20_000, 2000),
        draw("caught", 100_000, 200_000, 20_000),
        draw("polluted", 1_000_000, 3_000_000, 250_000),
    ]
    paths = [spill * wall, spill * (1 - wall) * boom, spill * (1 - wall) * (1 - boom)]
    terms = [p * cost for p, cost in zip(paths, costs, strict=True)]
    yield tr(
        "In a year, a tank at a riverside depot spills with probability {spill}. The wall round it holds the spill with probability {wall}, and the cleaning then costs {held} euros. If the wall does not hold, a floating boom catches the fuel with probability {boom}, at a cost of {caught} euros in all. Otherwise the river is polluted, at {polluted} euros in all. A year with no spill costs nothing.",
        spill=spill,
        wall=wall,
        held=costs[0],
        boom=boom,
        caught=costs[1],
        polluted=costs[2],
    )
    yield Chance(
        tr("What is the probability that the river is polluted in a year?"),
        paths[2],
        slips={
            paths[2] / spill: tr(
                "That is once a spill has happened. The path starts one fork earlier."
            ),
            spill * (1 - boom): tr("The fuel only reaches the boom if the wall has not held."),
            paths[1]: tr("That is the scenario in which the boom works."),
        },
        hints=[tr("Draw the event tree (section 6.4), and multiply along the path.")],
        working=tr(
            "{spill} × {not_wall} × {not_boom}.", spill=spill, not_wall=1 - wall, not_boom=1 - boom
        ),
    )
    yield Number(
        tr("What is the risk, or expected loss?"),
        sum(terms),
        tr("euros a year"),
        slips={
            sum(terms) / spill: tr("That is the mean cost of one spill. Most years have none."),
            terms[2]: tr("That is the worst scenario alone."),
        },
        hints=[tr("The risk is the sum, over all the scenarios, of probability times cost.")],
        working=added(f"{p} × {cost}" for p, cost in zip(paths, costs, strict=True)) + ".",
    )
    yield Number(
        tr("What is the most that it is worth paying each year for a boom that never fails?"),
        paths[2] * (costs[2] - costs[1]),
        tr("euros a year"),
        slips={
            terms[2]: tr(
                "Those spills do not vanish. They are caught by the boom, which has a cost too."
            )
        },
        hints=[tr("Work out the risk again with a perfect boom, and take the difference.")],
        working=tr(
            "The worst scenario becomes the middle one: {worst} × ({polluted} − {caught}).",
            worst=paths[2],
            polluted=costs[2],
            caught=costs[1],
        ),
    )


@problem("6.8", phrase("Dust in a flour mill"), "long problem", minutes=20)
def flour_mill(draw: Draw) -> Pieces:
    leak, bearing, static = (
        draw("leak", 0.1, 0.2, 0.01),
        draw("bearing", 0.12, 0.2, 0.01),
        draw("static", 0.05, 0.08, 0.01),
    )
    vent, staffed = draw("vent", 0.8, 0.9, 0.02), draw("staffed", 0.25, 0.4, 0.05)
    small, large, grave = (
        draw("vented", 40_000, 80_000, 10_000),
        draw("wrecked", 600_000, 900_000, 100_000),
        draw("injuries", 4_000_000, 6_000_000, 500_000),
    )
    spark = either(bearing, static)
    top, worst = leak * spark, (1 - vent) * staffed
    each = vent * small + (1 - vent) * (1 - staffed) * large + worst * grave
    saving = (top - leak * either(bearing / 2, static)) * each
    yield tr(
        "The dust in a flour mill explodes if a duct leaks, and either a bearing runs hot or a static spark occurs. Over a year, these three independent events have probabilities {leak}, {bearing} and {static}.",
        leak=leak,
        bearing=bearing,
        static=static,
    )
    yield tr(
        "After an explosion, a vent opens with probability {vent}, and the loss is {small} euros. If it stays shut, the building is wrecked. The loss is then {large} euros if the building is empty, and {grave} euros if people are inside, which has probability {staffed}.",
        vent=vent,
        small=small,
        large=large,
        grave=grave,
        staffed=staffed,
    )
    yield Chance(
        tr("What is the probability of an explosion in a year?"),
        top,
        slips={
            leak * (bearing + static): tr(
                "The sum counts twice the years with both sources of ignition."
            ),
            leak * bearing * static: tr("One source of ignition is enough."),
        },
        hints=[tr("Draw the fault tree: an AND gate, with an OR gate as one of its inputs.")],
        working=tr("{leak} × {spark}.", leak=leak, spark=spark),
    )
    yield Number(
        tr("What is the mean cost of one explosion?"),
        each,
        "euros",
        slips={
            each + worst * large: tr(
                "The branches of a fork exclude each other: the building is empty, or it is not."
            ),
            worst * grave: tr("That is the worst scenario alone."),
            top * each: tr("That is for a year. Here the explosion has happened."),
        },
        hints=[tr("Draw the event tree that starts from the explosion. It has three scenarios.")],
        working=tr(
            "{vent} × {small} + {empty} × {large} + {worst} × {grave}.",
            vent=vent,
            small=small,
            empty=(1 - vent) * (1 - staffed),
            large=large,
            worst=worst,
            grave=grave,
        ),
    )
    yield Number(
        tr("What is the risk, or expected loss?"),
        top * each,
        tr("euros a year"),
        slips={each: tr("That is for one explosion. Most years have none.")},
        hints=[
            tr(
                "The top event of the fault tree is the initiating event of the event tree (section 6.6)."
            )
        ],
        working=tr("{top} × {each}.", top=top, each=each),
    )
    yield Number(
        tr(
            "Regular inspection would halve the probability of a hot bearing. By how much would the risk fall?"
        ),
        saving,
        tr("euros a year"),
        within=0.02,
        slips={
            top * each / 2: tr("Only one of the two sources of ignition is halved."),
            leak * bearing / 2 * each: tr(
                "In some of those years, a spark would have set off the dust anyway."
            ),
        },
        hints=[tr("Only the fault tree changes. Work out its top event again.")],
        working=tr(
            "The top event becomes {new_top}, so the fall is ({top} − {new_top}) × {each}.",
            new_top=leak * either(bearing / 2, static),
            top=top,
            each=each,
        ),
    )
    yield Choice(
        tr(
            "Sealing the ducts would halve the probability of a leak, for the same price. Which is the better buy?"
        ),
        {
            tr("Sealing, since the leak is in every cut set"): "",
            tr("Inspection, since it removes a source of ignition"): tr(
                "It leaves the other source as it is. Work out both savings."
            ),
            tr("They are equal, since each halves one event"): tr(
                "Where an event sits in the tree counts too."
            ),
        },
        hints=[tr("List the minimal cut sets. Which of them does each measure touch?")],
        working=tr(
            "Sealing halves the whole risk, and saves {saving} euros a year.", saving=top * each / 2
        ),
    )


@problem("6.9", phrase("Which part of a lift matters?"), "going further", minutes=10)
def lift(draw: Draw) -> Pieces:
    sensor, brake, catch = (
        draw("sensor", 0.004, 0.008, 0.0005),
        draw("brake", 0.02, 0.04, 0.005),
        draw("catch", 0.05, 0.08, 0.01),
    )
    q, q1, q0 = either(sensor, brake * catch), either(sensor, catch), sensor
    yield tr(
        "A mine's lift fails to stop if its speed sensor fails, or if its brake and its safety catch both fail. These three independent events have probabilities {sensor}, {brake} and {catch}. This exercise needs section 6.5.",
        sensor=sensor,
        brake=brake,
        catch=catch,
    )
    yield Number(
        tr("What is the Fussell-Vesely importance of the brake?"),
        (q - q0) / q,
        slips={
            q0 / q: tr("That is the share that would be left with a perfect brake."),
            q1 - q0: tr("That is Birnbaum's measure."),
            100 * (q - q0) / q: tr("That is a percentage. Give a fraction: 0.25 for 25%."),
        },
        hints=[tr("Work out the top event Q as it is, and Q_0 with a brake that cannot fail.")],
        working=tr("(Q − Q_0) / Q = ({q} − {q0}) / {q}.", q=q, q0=q0),
    )
    yield Number(
        tr("How many times likelier is the top event while the brake is out of order?"),
        q1 / q,
        tr_in("unit", "times"),
        slips={
            q / q0: tr("That is the risk reduction worth."),
            1 / brake: tr("The sensor's share of the top event does not grow."),
        },
        hints=[tr("This is the risk achievement worth. Set the brake's probability to 1.")],
        working=tr("Q_1 / Q = {q1} / {q}.", q1=q1, q=q),
    )


@problem("6.10", phrase("A level crossing"), "open study", minutes=45)
def crossing(draw: Draw) -> Pieces:
    detector, power = draw("detector", 2e-5, 5e-5, 1e-5), draw("power", 1e-5, 3e-5, 1e-5)
    lamps, barrier = draw("lamps", 0.002, 0.004, 0.001), draw("barrier", 0.004, 0.008, 0.001)
    trains, car, hit = (
        draw("trains", 8000, 15_000, 1000),
        draw("car", 0.04, 0.08, 0.01),
        draw("hit", 0.2, 0.4, 0.05),
    )
    cost = draw("cost", 2_000_000, 4_000_000, 500_000)
    top = either(detector, power, lamps * barrier)
    yield tr(
        "A level crossing gives no warning of a train if its lamps stay dark and its barrier stays up. Each of the two fails through a fault of its own, or if the one train detector fails, or if the one power supply does. The four events are independent."
    )
    yield {
        tr("Event"): [
            tr_in("basic event", "Detector"),
            tr_in("basic event", "Power"),
            tr_in("basic event", "Lamps"),
            tr_in("basic event", "Barrier"),
        ],
        tr("Probability, for one train"): [detector, power, lamps, barrier],
    }
    yield tr(
        "There are {trains} trains a year. With no warning, a car is on its way across with probability {car}, and is then hit with probability {hit}. A collision is valued at {cost} euros. Three changes are on offer, at a cost a year: a second, independent detector for 6000 euros; a battery that makes a loss of power ten times rarer, for 2000 euros; and a better barrier that fails half as often, for 9000 euros.",
        trains=trains,
        car=car,
        hit=hit,
        cost=cost,
    )
    yield Number(
        tr("What is the risk today?"),
        trains * top * car * hit * cost,
        tr("euros a year"),
        slips={
            trains
            * either(detector, power, lamps)
            * either(detector, power, barrier)
            * car
            * hit
            * cost: tr(
                "You went gate by gate, but the detector and the power are repeated events."
            ),
            top * car * hit * cost: tr("That is for one train."),
        },
        hints=[
            tr("Find the minimal cut sets of 'no warning' first."),
            tr("Then follow the event tree to a collision, and count the trains."),
        ],
        working=tr(
            "No warning has probability {top}, so the risk is {trains} × {top} × {car} × {hit} × {cost}.",
            top=top,
            trains=trains,
            car=car,
            hit=hit,
            cost=cost,
        ),
    )
    yield Written(
        tr(
            "Advise the railway, in one page with both trees. Which changes should it buy? Which of your figures would have to be wrong to change that? Is money the right measure here, and what would your changes do to the availability of the road?"
        ),
        hints=[
            tr("Work out the risk with each change, and set its fall against the price."),
            tr(
                "With two detectors, either of which can close the crossing, what happens to the false alarms?"
            ),
        ],
    )
