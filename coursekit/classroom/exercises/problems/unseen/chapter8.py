"""Chapter 8, for exams alone: reliability testing."""

from math import ceil, exp, log

from coursekit.classroom.exercises.draws import Draw
from coursekit.classroom.exercises.parts import Chance, Choice, Count, Derivation, Number
from coursekit.classroom.exercises.problem import Pieces, unseen
from coursekit.classroom.exercises.problems.chapter8 import (
    CONSTANTS,
    LOST_TWO,
    ROUND_UP,
    TWO_MORE,
    UPSIDE_DOWN,
    arrhenius,
    chi_square,
    chi_square_table,
)
from coursekit.language import phrase, tr


@unseen("8.U1", phrase("Beacons for a harbour"), minutes=28)
def beacons(draw: Draw) -> Pieces:
    units, hours, r = draw("units", 20, 30), draw("hours", 3000, 5000, 500), draw("failures", 2, 3)
    total = units * hours
    needed = draw.give("needed", total * draw.pick("needed", range(26, 31)) // 100_000 * 1000)
    q = chi_square(0.9, 2 * r + 2)

    yield tr(
        "A harbour needs radio beacons with an MTBF of {needed} h. Their hazard rate is constant. The maker ran {units} beacons for {hours} h each, as planned. There were {r} failures, each repaired at once.",
        needed=needed,
        units=units,
        hours=hours,
        r=r,
    )
    yield chi_square_table([0.1, 0.9, 0.95], 16)
    yield Number(
        tr("What MTBF does this test prove, with 90% confidence?"),
        2 * total / q,
        "h",
        marks=2,
        slips={
            total / r: tr("That is the estimate. A test proves its lower limit."),
            2 * total / chi_square(0.9, 2 * r): tr(TWO_MORE),
            total / q: tr(LOST_TWO),
        },
        working=tr(
            "2 × {total} / {q}, with {degrees} degrees of freedom.",
            total=total,
            q=q,
            degrees=2 * r + 2,
        ),
    )
    planned = needed * chi_square(0.9, 4) / 2
    yield Number(
        tr(
            "The harbour asks for a fresh test, which is passed with one failure or none. What total running time proves the need, at 90%?"
        ),
        planned,
        "h",
        marks=2,
        slips={needed * chi_square(0.9, 2) / 2: tr("That plan allows no failure.")},
        working=tr(
            "{needed} × {chi_square} / 2, with 4 degrees of freedom.",
            needed=needed,
            chi_square=chi_square(0.9, 4),
        ),
    )
    mean = planned * r / total
    yield Chance(
        tr(
            "If the true MTBF is the estimate from the maker's test, what is the probability that the fresh test is passed?"
        ),
        (1 + mean) * exp(-mean),
        marks=2,
        within=0.02,
        slips={exp(-mean): tr("The test is passed with one failure too.")},
        working=tr(
            "m = {planned} / {mtbf} = {mean}, and P = (1 + m) exp(−m).",
            planned=planned,
            mtbf=total / r,
            mean=mean,
        ),
    )

    yield tr("The maker would rather use what is known of its earlier beacons.")
    yield Derivation(
        tr(
            "A constant hazard rate λ has a gamma prior, whose density is in proportion to λ^(a − 1) exp(−λ s). A record then shows r failures in a running time t. Show that the posterior is a gamma too, and that its mean (a + r) / (s + t) is a weighted mean of a / s and r / t. You may use that the prior's mean is a / s."
        ),
        steps={
            tr("Writes the Poisson probability of the record, in proportion to λ^r exp(−λ t)."): 1,
            tr("Multiplies it by the prior, by Bayes' rule: λ^(a + r − 1) exp(−λ (s + t))."): 1,
            tr("Recognises a gamma, with a + r for a and s + t for s, and so its mean."): 1,
            tr("Writes the mean as (1 − w) a / s + w r / t, with the weight w = t / (s + t)."): 1,
        },
    )
    case = draw.pick("case", range(2))
    prior_r = draw("prior_failures", 3, 4)
    prior_t = draw.give("prior_hours", needed * [9, 3][case])
    both = prior_t + total
    degrees = 2 * (prior_r + r)
    low = 2 * both / chi_square(0.9, degrees)
    yield tr(
        "The prior is worth {prior_r} failures in {prior_t} h. Update it with the maker's test.",
        prior_r=prior_r,
        prior_t=prior_t,
    )
    yield Number(
        tr("Which MTBF has a posterior probability of 90% above it?"),
        low,
        "h",
        marks=3,
        slips={
            both / (prior_r + r): tr("That is the inverse of the mean rate."),
            2 * both / chi_square(0.9, degrees + 2): tr("A posterior has no two further degrees."),
        },
        working=tr(
            "2 × {both} / {chi_square}, with 2 × ({prior_r} + {r}) degrees of freedom.",
            both=both,
            chi_square=chi_square(0.9, degrees),
            prior_r=prior_r,
            r=r,
        ),
    )
    yield Choice(
        tr("What may the harbour conclude, at 90%?"),
        {
            tr("The need is met, but only if the prior is trusted"): tr(
                "Compare the last limit with the need."
            ),
            tr("The need is not shown, even with the prior"): tr(
                "Compare the last limit with the need."
            ),
            tr("The maker's test alone shows the need"): tr(
                "Compare the first limit with the need."
            ),
        },
        0 if low >= needed else 1,
        working=tr(
            "The need is {needed} h. The test alone gives {alone} h, and the posterior {low} h.",
            needed=needed,
            alone=2 * total / q,
            low=low,
        ),
    )


@unseen("8.U2", phrase("Springs for a railway's points"), minutes=28)
def springs(draw: Draw) -> Pieces:
    r, life = draw("r", 0.97, 0.99, 0.01), draw("life", 400, 600, 50)
    beta, exponent = draw("beta", 1.8, 2.2, 0.1), draw("exponent", 4, 5, 0.5)
    load = draw("load", 200, 300, 20)
    rig_load = draw.give("rig_load", load * draw.pick("rig", [135, 140]) // 100)
    cycles = draw.give("cycles", life * draw.pick("cycles", [50, 60]) // 100)

    yield tr(
        "A railway wants proof, at 90%, that a spring has a reliability of {r} at {life} thousand cycles, under a load of {load} N. Its life is Weibull, with β = {beta} at any load. It follows the inverse power model, with b = {exponent}. A rig runs each spring for {cycles} thousand cycles, under {rig_load} N.",
        r=r,
        life=life,
        load=load,
        beta=beta,
        exponent=exponent,
        cycles=cycles,
        rig_load=rig_load,
    )
    yield Derivation(
        tr(
            "A part has a Weibull life of known shape β, and must have the reliability R at a required life. A test runs n parts for w times that life, and is passed if none fails. Show that a part that only just meets the need passes with a probability of α or less if n ≥ ln α / (w^β ln R)."
        ),
        steps={
            tr("Writes ln R = −(t / η)^β at the required life t."): 1,
            tr("Finds that the logarithm of the reliability at w t is w^β ln R."): 1,
            tr(
                "Uses independence: the logarithm of the chance that all n survive is n w^β ln R."
            ): 1,
            tr("Sets that at most ln α, and turns the inequality on dividing, since ln R < 0."): 1,
        },
    )
    factor = (rig_load / load) ** exponent
    w = factor * cycles / life
    yield Number(
        tr("How many required lives does one spring's test stand for?"),
        w,
        marks=2,
        slips={
            factor: tr("That is the acceleration factor."),
            cycles / life / factor: tr(UPSIDE_DOWN),
        },
        working=tr(
            "AF = ({rig_load} / {load})^{exponent} = {factor}, and w = AF × {cycles} / {life}.",
            rig_load=rig_load,
            load=load,
            exponent=exponent,
            factor=factor,
            cycles=cycles,
            life=life,
        ),
    )
    enough = log(0.1) / (w**beta * log(r))
    yield Count(
        tr("How many springs must be tested, if none may fail? Keep five digits in your working."),
        ceil(enough),
        marks=2,
        slips={
            ceil(enough) - 1: tr(ROUND_UP),
            ceil(log(0.1) / (w * log(r))): tr("That is for β = 1."),
        },
        working=tr(
            "ln 0.1 / ({power} × ln {r}) = {enough}, rounded up.", power=w**beta, r=r, enough=enough
        ),
    )

    tested = draw("tested", 20, 30)
    broke_at = draw.give("broke_at", cycles * draw.pick("broke", range(6, 10)) // 10)
    s = (tested - 1) * cycles**beta + broke_at**beta
    q = chi_square(0.9, 4)
    rig_low = (2 * s / q) ** (1 / beta)
    yield tr(
        "Another laboratory has already run {tested} springs on such a rig. One broke, at {broke_at} thousand cycles, and the others lasted to the end.",
        tested=tested,
        broke_at=broke_at,
    )
    yield chi_square_table([0.1, 0.9, 0.95], 8)
    yield Number(
        tr("What is the one-sided 90% lower limit of η on the rig?"),
        rig_low,
        tr("thousand cycles"),
        marks=3,
        slips={
            s ** (1 / beta): tr("That is the estimate."),
            (2 * s / chi_square(0.9, 2)) ** (1 / beta): tr("That is the limit for no failure."),
        },
        working=tr(
            "S = {survivors} × {cycles}^{beta} + {broke_at}^{beta} = {s}, and η_L = (2 S / {q})^(1/β).",
            survivors=tested - 1,
            cycles=cycles,
            beta=beta,
            broke_at=broke_at,
            s=s,
            q=q,
        ),
    )
    proved = factor * rig_low * (-log(r)) ** (1 / beta)
    yield Number(
        tr("Up to what age does that prove a reliability of {r}, in use?", r=r),
        proved,
        tr("thousand cycles"),
        marks=3,
        within=0.02,
        slips={
            proved / factor: tr("That is on the rig. Multiply by the acceleration factor."),
            factor * rig_low: tr("That is the scale in use."),
        },
        working=tr(
            "{factor} × {rig_low} × (−ln {r})^(1/β). Compare it with the {life} that are required.",
            factor=factor,
            rig_low=rig_low,
            r=r,
            life=life,
        ),
    )


@unseen("8.U3", phrase("Lamps for a road tunnel"), minutes=26)
def lamps(draw: Draw) -> Pieces:
    units, hours = draw("units", 150, 250, 10), draw("hours", 2000, 3000, 250)
    chips, joints = draw("chips", 16, 22), draw("joints", 4, 6)
    case = draw.pick("case", range(2))
    use = draw.give("use", draw.pick("use", [range(35, 46), range(80, 86)][case]))
    chip_energy, joint_energy = draw("chip_energy", 0.75, 0.85, 0.05), 0.4
    mission = draw.give("mission", [20_000, 4000][case])
    total = units * hours

    yield tr(
        "A tunnel's lamps fail in two independent ways, each at a constant hazard rate: the chip, or a soldered joint. An oven ran {units} lamps at 110 °C for {hours} h, and each failed lamp was replaced at once. There were {chips} failures of chips, and {joints} of joints. The activation energy is {chip_energy} eV for a chip, and {joint_energy} eV for a joint. In the tunnel, the lamps run at {use} °C. {constants}",
        units=units,
        hours=hours,
        chips=chips,
        joints=joints,
        chip_energy=chip_energy,
        joint_energy=joint_energy,
        use=use,
        constants=tr(CONSTANTS),
    )
    chip_factor, joint_factor = arrhenius(chip_energy, use, 110), arrhenius(joint_energy, use, 110)
    yield Number(
        tr("What is the oven's acceleration factor, for a chip?"),
        chip_factor,
        marks=2,
        within=0.02,
        slips={1 / chip_factor: tr(UPSIDE_DOWN), joint_factor: tr("That is for a joint.")},
        working=tr(
            "AF = exp(({chip_energy} / k_B) (1 / {kelvin:.2f} − 1 / 383.15)).",
            chip_energy=chip_energy,
            kelvin=use + 273.15,
        ),
    )
    chip_rate, joint_rate = chips / total / chip_factor, joints / total / joint_factor
    rate = chip_rate + joint_rate
    yield Number(
        tr("Estimate the hazard rate of a lamp in the tunnel."),
        1e6 * rate,
        tr("per million hours"),
        marks=3,
        within=0.02,
        slips={
            1e6 * (chips + joints) / total / chip_factor: tr("Each mode has its own factor."),
            1e6 * (chips + joints) / total: tr("That is the rate in the oven."),
        },
        working=tr(
            "Chips give {chips} / ({total} × {chip_factor}) = {chip_rate} per hour, and joints {joints} / ({total} × {joint_factor}) = {joint_rate}. Add them.",
            chips=chips,
            total=total,
            chip_factor=chip_factor,
            chip_rate=chip_rate,
            joints=joints,
            joint_factor=joint_factor,
            joint_rate=joint_rate,
        ),
    )
    yield Derivation(
        tr(
            "A part has two independent failure modes, with constant hazard rates λ_1 and λ_2. Show that its life is exponential, and that mode 1 ends it with the probability λ_1 / (λ_1 + λ_2)."
        ),
        steps={
            tr("Multiplies the two reliabilities: R(t) = exp(−(λ_1 + λ_2) t)."): 1,
            tr(
                "Writes the chance that mode 1 ends the life between t and t + dt as R(t) λ_1 dt."
            ): 2,
            tr("Integrates from 0 to infinity."): 1,
        },
    )
    yield Number(
        tr("In the tunnel, how many failures of joints are expected for each failure of a chip?"),
        joint_rate / chip_rate,
        marks=2,
        within=0.03,
        slips={joints / chips: tr("That is in the oven, which favours the failures of chips.")},
        working=tr("{joint_rate} / {chip_rate}.", joint_rate=joint_rate, chip_rate=chip_rate),
    )
    yield Choice(
        tr("The maker can design out one mode. Which removal gains more in the tunnel?"),
        {
            tr("The joint's"): tr("Compare the two rates at the tunnel's temperature."),
            tr("The chip's"): tr("Compare the two rates in the tunnel, and not in the oven."),
        },
        case,
        working=tr("Remove the mode that has the higher rate in use."),
    )
    left = exp(-min(chip_rate, joint_rate) * mission)
    yield Chance(
        tr(
            "With that mode removed, what is the probability that a lamp fails within {mission} h?",
            mission=mission,
        ),
        1 - left,
        marks=2,
        within=0.03,
        slips={1 - exp(-rate * mission): tr("That is with both modes.")},
        working=tr(
            "1 − exp(−{rate} × {mission}).", rate=min(chip_rate, joint_rate), mission=mission
        ),
    )
