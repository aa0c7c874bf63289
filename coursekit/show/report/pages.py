"""The pages of a report, in order: the manager's, the grounds, the plan, the plant, the details."""

from collections.abc import Iterator

from coursekit.language import list_separator, phrase, tr, tr_in
from coursekit.plant.plan import money
from coursekit.plant.reasons import hours
from coursekit.plant.result import Study
from coursekit.sentences import Spelling
from coursekit.show.report import details, figures, tables
from coursekit.show.report.blocks import Block, Bullets, Heading, Paragraph
from coursekit.text import figure, plural, probability, some

ON_THE_FIRST_PAGE = 8  # rows of its table: more would push it onto a second page
FIRST_STEPS = 3  # the parts or assets that it names when there is no task to change
WARNINGS = 2
LISTED = 60  # the most rows of a table of parts or assets
RANKED = 12
MONTHS = 36  # the latest; the figure and the workbook have them all
DOUBTS = 40
INDICATORS = phrase(
    "MTBF is the mean operating time between failures. MTTR is the mean time to restoration, "
    "waiting included. The availability counts failures alone, and is then given with planned "
    "stops too: the operational availability. A dash stands for what the log cannot give."
)
METHOD = phrase(
    "Each part's lives are counted in running hours, and a planned renewal ends a life as a "
    "suspension. The advised age has the least cost, averaged over every Weibull distribution "
    "that the lives allow. A change is advised only if it has under a 5% chance of costing 10% "
    "more than today, at the costs stated above."
)


def pages(study: Study, spell: Spelling) -> Iterator[Block]:
    """All the blocks of the report."""
    yield from for_the_manager(study, spell)
    yield from grounds(study, spell)
    if study.has_plan:
        yield from plan(study)
    yield from plant(study)
    yield from details.parts(study, spell)
    yield from details.assets(study, spell)
    yield from reading(study, spell)


def for_the_manager(study: Study, spell: Spelling) -> Iterator[Block]:
    """One page: what to do, what it saves, and how sure that is."""
    yield Heading(tr("What to do"))
    changes = study.plan.changes
    yield Paragraph(study.plan.headline, framed=True)
    if changes:
        yield tables.changes(changes).first(ON_THE_FIRST_PAGE)
    else:
        yield Bullets(first_steps(study, spell))
    yield Heading(tr("How sure this is"))
    yield Bullets(list(how_sure(study, spell)))
    yield Heading(tr_in("report", "The plant"))
    yield Paragraph(in_figures(study))


def first_steps(study: Study, spell: Spelling) -> list[str]:
    """Where to look, when there is no task to change."""
    if any(part.evidence.lives_are_sound for part in study.parts) and study.has_plan:
        tasks = study.plan.tasks[:FIRST_STEPS]  # the dearest, or those that fail the most
        return [
            tr("{name}: {text}", name=task.part.title, text=task.part.worded(spell))
            for task in tasks
        ]
    steps = []
    for asset in study.worst_first[:FIRST_STEPS]:
        advice = " ".join(remark.worded(spell) for remark in asset.remarks[:3])
        steps.append(tr("{name}: {text}", name=asset.label, text=advice))
    return steps


def how_sure(study: Study, spell: Spelling) -> Iterator[str]:
    """What the manager must know before signing."""
    for warning in study.log.warnings[:WARNINGS]:
        yield warning.worded(spell)
    changes = study.plan.changes
    if not changes:
        yield from (wish.worded(spell) for wish in study.wishes[:3])
        yield tr("All that was assumed is listed next.")
        return
    yield (
        tr(
            '"At least" is a limit that holds 95 times in 100, given how few failures there are. '
            "Below 0, it is the most that the change should add to the cost."
        )
    )
    yield from (sentence.worded(spell) for sentence in study.cost_basis)
    if any(task.part.evidence.eases_a_task for task in changes):
        yield (
            tr(
                "Some tasks are eased or dropped on their cost alone. Keep any that safety, the "
                "law or a warranty requires, and make the change in steps."
            )
        )
    yield tr("All that was assumed is listed next. Check it before acting.")


def in_figures(study: Study) -> str:
    """The failures and the downtime of the whole log, and the asset that has most of them."""
    sentences = [study.log.summary()[0]]
    failures = sum(asset.failures for asset in study.assets)
    downtime_h = sum(asset.downtime_h or 0 for asset in study.assets)
    worst = study.worst_first[0]
    if downtime_h:
        sentences.append(
            plural(
                "{count} failure cost {hours} h of production.",
                "{count} failures cost {hours} h of production.",
                failures,
                hours=figure(downtime_h),
            )
        )
    else:
        sentences.append(
            plural("It holds {count} failure.", "It holds {count} failures.", failures)
        )
    if downtime_h and len(study.assets) > 1:
        sentences.append(
            tr(
                "{name} lost the most: {hours} h.",
                name=worst.label,
                hours=figure(worst.downtime_h or 0),
            )
        )
    elif worst.availability is not None:
        sentences.append(
            tr("The availability is {availability}.", availability=probability(worst.availability))
        )
    return " ".join(sentences)


def grounds(study: Study, spell: Spelling) -> Iterator[Block]:
    """The assumptions and the costs."""
    yield Heading(tr("What the study assumed"), new_page=True)
    yield Bullets([sentence.worded(spell) for sentence in (*study.log.warnings, *study.assumed)])
    costs = tables.costs(study)
    if costs.rows:
        yield costs.first(LISTED)
    if study.wishes:
        yield Heading(tr("What more would help"), level=2)
        yield Bullets([wish.worded(spell) for wish in study.wishes])


def plan(study: Study) -> Iterator[Block]:
    """The tasks and the spares."""
    yield Heading(tr_in("report", "The plan"))
    yield Paragraph(tr(METHOD))
    if study.plan.periods_h:
        periods = some(map(hours, study.plan.periods_h), 20).replace(", ", list_separator())
        rounding_cost = money(round(study.plan.rounding_cost, 1))
        yield Paragraph(
            tr(
                "The new periods are rounded to these running hours: {periods}. That costs "
                "{rounding_cost} a year, which the savings allow for. Count a period from the "
                "part's last renewal, whether it was planned or not.",
                periods=periods,
                rounding_cost=rounding_cost,
            )
        )
    if study.plan.cost_today:
        yield Paragraph(
            tr(
                "In a year, the plan takes {jobs:.0f} planned jobs and costs {cost}, against "
                "{cost_today} today.",
                jobs=study.plan.jobs,
                cost=money(study.plan.cost),
                cost_today=money(study.plan.cost_today),
            )
        )
    yield tables.plan(study).without(*map(tables.column, ("period_h", "saving_low"))).first(LISTED)
    spares = tables.spares(study)
    if spares.rows:
        yield spares.first(LISTED)


def plant(study: Study) -> Iterator[Block]:
    """The indicators by asset and by month, and the Pareto rankings."""
    yield Heading(tr_in("report", "The indicators"))
    yield Paragraph(tr(INDICATORS))
    yield tables.assets(study).first(LISTED)
    if len(study.assets) > 4:
        yield Paragraph(
            tr("Among many assets, one in twenty has a trend p below 0.05 by chance alone.")
        )
    if len(study.by_month) > 1:
        yield figures.months(study.by_month)
        yield tables.months(study.by_month.tail(MONTHS))
    if study.paretos:
        yield Heading(tr("Where the failures are"))
    for by, ranked in study.paretos.items():
        yield figures.ranking(ranked)
        yield tables.ranking(by, ranked).first(RANKED)


def reading(study: Study, spell: Spelling) -> Iterator[Block]:
    """How the file was read, and the rows that were doubted."""
    yield Heading(tr("How the file was read"))
    yield Bullets(study.log.summary(spell, assumptions=False))
    if len(study.log.problems):
        yield tables.doubts(study, spell, DOUBTS)
