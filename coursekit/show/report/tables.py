"""Every table of a study, whole. The pages show their first rows, and the workbook all of them."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd

from coursekit.language import phrase, tr, tr_in
from coursekit.life.fitting.ranks import median_ranks
from coursekit.life.lifedata import LifeData
from coursekit.logs.dates import local_date
from coursekit.logs.invented import UNKNOWN_CAUSE, asset_label, cause_label, some_assets
from coursekit.plant.costs import Cost, Source
from coursekit.plant.parts import PartStudy
from coursekit.plant.plan import Task
from coursekit.plant.practice import Rule
from coursekit.plant.rankings import label_in
from coursekit.plant.reasons import hours
from coursekit.plant.result import Study
from coursekit.sentences import Spelling
from coursekit.show.report.blocks import Column, Kind, Table
from coursekit.text import figure

RANKED = {
    "asset": phrase("The failures ranked by asset."),
    "part": phrase("The failures ranked by part."),
    "cause": phrase("The failures ranked by cause."),
}
MEASURES = ("failures", "downtime_h", "cost")
TODAY = {
    Rule.NONE: phrase("At failure"),
    Rule.AGE: phrase("After {period} h"),
    Rule.DATES: phrase("Fixed dates, every {period} h"),
    Rule.IRREGULAR: phrase("Now and then"),
}
NAMED = 4  # the most assets that a printed cell names


def column(name: str) -> Column:
    """A column that several tables have, with its title in the reader's language."""
    columns = {
        "asset": Column(tr_in("report", "Asset")),
        "assets": Column(tr_in("report", "Assets")),
        "part": Column(tr_in("report", "Part")),
        "cause": Column(tr_in("report", "Cause")),
        "failures": Column(tr_in("report", "Failures"), Kind.COUNT),
        "downtime_h": Column(tr_in("report", "Downtime (h)"), Kind.DECIMAL),
        "cost": Column(tr_in("report", "Cost"), Kind.MONEY),
        "period_h": Column(tr_in("report", "Period (h)"), Kind.NUMBER),
        "saving_low": Column(tr_in("report", "At least"), Kind.MONEY),
    }
    return columns[name]


def month_columns() -> tuple[Column, ...]:
    """The indicators of one month."""
    return (
        column("failures"),
        column("downtime_h"),
        Column(tr("Planned stops (h)"), Kind.DECIMAL),
        Column(tr_in("report", "Running (h)"), Kind.COUNT),
        Column("MTBF (h)", Kind.NUMBER),
        Column("MTTR (h)", Kind.NUMBER),
        Column(tr_in("report", "Availability"), Kind.PROBABILITY),
        Column(tr("With planned stops"), Kind.PROBABILITY),
    )


def life_columns() -> tuple[Column, ...]:
    """What is told of one life."""
    return (
        column("asset"),
        Column(tr_in("report", "Life (h)"), Kind.NUMBER),
        Column(tr_in("report", "Ended by")),
        Column(tr_in("report", "Rank"), Kind.NUMBER),
        Column("F", Kind.PROBABILITY),
    )


def today(part: PartStudy) -> str:
    """When the part is replaced today."""
    return tr(TODAY[part.today.rule], period=hours(part.today.period_h))


def changes(tasks: Sequence[Task]) -> Table:
    """The manager's table: what to do, and what it saves."""
    columns = (
        column("part"),
        column("assets"),
        Column(tr_in("report", "Replaced today")),
        Column(tr("What to do")),
        Column(tr("Saving a year"), Kind.MONEY),
        column("saving_low"),
    )
    rows = [
        (
            *(
                task.part.label,
                some_assets(task.part.assets, NAMED),
                today(task.part),
                task.instruction,
            ),
            *(task.saving, task.saving_low),
        )
        for task in tasks
    ]
    return Table(
        tr("The changes, the greatest saving first. Hours are running hours."), columns, rows
    )


def plan(study: Study, most_assets: int = NAMED) -> Table:
    """Every task, with its year's work and cost."""
    columns = (
        column("part"),
        column("assets"),
        Column(tr_in("report", "Task")),
        column("period_h"),
        Column(tr_in("report", "Weeks"), Kind.DECIMAL),
        Column(tr_in("report", "Jobs"), Kind.DECIMAL),
        Column(tr_in("report", "Failures"), Kind.DECIMAL),
        column("cost"),
        Column(tr_in("report", "Saving"), Kind.MONEY),
        column("saving_low"),
    )
    rows = [
        (
            *(task.part.label, some_assets(task.part.assets, most_assets), task.instruction),
            *(task.period_h, task.weeks, task.jobs, task.failures),
            *(task.cost, task.saving, task.saving_low),
        )
        for task in study.plan.tasks
    ]
    return Table(
        tr("The plan. A period takes about so many weeks. The other figures are for a year."),
        columns,
        rows,
    )


def costs(study: Study, most_assets: int = NAMED) -> Table:
    """The cost of each kind of job, and where it comes from."""

    sources = {
        Source.GIVEN: tr_in("source of a cost", "given"),
        Source.LOGGED: tr_in("source of a cost", "from the log"),
        Source.ESTIMATED: tr_in("source of a cost", "estimated"),
    }

    def cells(cost: Cost) -> tuple[float, str]:
        """Its amount and its source."""
        return cost.amount, sources[cost.source]

    columns = (
        column("part"),
        column("assets"),
        Column(tr_in("report", "Planned job"), Kind.MONEY),
        Column(tr_in("report", "Its source")),
        Column(tr_in("report", "Failure"), Kind.MONEY),
        Column(tr_in("report", "Its source")),
    )
    parts = [(task.part, task.part.costs) for task in study.plan.tasks]
    rows = [
        (
            part.label,
            some_assets(part.assets, most_assets),
            *cells(both.preventive),
            *cells(both.failure),
        )
        for part, both in parts
        if both
    ]
    return Table(tr("The whole cost of one job, its stop included."), columns, rows)


def spares(study: Study, most_assets: int = NAMED) -> Table:
    """The stock of each part."""
    columns = (
        column("part"),
        column("assets"),
        Column(tr("Used a year"), Kind.DECIMAL),
        Column(tr("In a lead time"), Kind.DECIMAL),
        Column(tr_in("report", "Stock"), Kind.COUNT),
    )
    labels = {part.name: part.label for part in study.parts}
    rows = [
        (
            labels[store.part],
            some_assets(store.assets, most_assets),
            store.used,
            store.demand,
            store.stock,
        )
        for store in study.plan.stores
    ]
    days = figure(study.plan.lead_time)
    caption = tr(
        "The spares that last through a lead time of {days} days, 95 times in 100, if each job "
        "takes one. A vital part may deserve a spare even where this shows 0.",
        days=days,
    )
    return Table(caption, columns, rows)


def parts(study: Study, spell: Spelling) -> Table:
    """Each part's fit and decision, before any rounding."""
    columns = (
        *(
            column("part"),
            column("assets"),
            column("failures"),
            Column(tr_in("report", "Preventive"), Kind.COUNT),
        ),
        *(
            Column(tr_in("report", "Beta"), Kind.NUMBER),
            Column(tr_in("report", "Eta (h)"), Kind.NUMBER),
            Column(tr_in("report", "Replaced today")),
        ),
        *(column("period_h"), Column(tr_in("report", "Saving"), Kind.SHARE)),
        *(Column(tr_in("report", "At least"), Kind.SHARE), Column(tr_in("report", "Reason"))),
    )
    rows = [
        (
            *(part.label, ", ".join(map(asset_label, part.assets)), part.failures, part.preventive),
            *(part.beta, part.eta_h, today(part), part.period_h),
            *(part.saving, part.saving_low, part.worded(spell)),
        )
        for part in (task.part for task in study.plan.tasks)
    ]
    return Table(tr("Each part's fit and decision, before the periods are rounded."), columns, rows)


def assets(study: Study) -> Table:
    """Each asset's indicators, the most downtime first."""
    columns = (
        *(
            column("asset"),
            column("failures"),
            column("downtime_h"),
            Column(tr("Planned stops (h)"), Kind.DECIMAL),
        ),
        *(Column("MTBF (h)", Kind.NUMBER), Column("MTTR (h)", Kind.NUMBER)),
        Column(tr_in("report", "Availability"), Kind.PROBABILITY),
        Column(tr("With planned stops"), Kind.PROBABILITY),
        Column(tr_in("report", "Trend p"), Kind.NUMBER),
    )
    rows = [
        (
            *(asset.label, asset.failures, asset.downtime_h, asset.planned_h),
            *(asset.mean_uptime_h, asset.mttr_h),
            *(asset.availability, asset.operational_availability, asset.trend_p),
        )
        for asset in study.worst_first
    ]
    return Table(tr("The assets, the most downtime first."), columns, rows)


def months(by_month: pd.DataFrame) -> Table:
    """The indicators of all the assets together."""
    rows = [(local_date(str(month)), *values) for month, *values in by_month.itertuples()]
    caption = tr("All the assets, month by month.")
    if rows:
        caption = tr("All the assets, month by month from {month}.", month=rows[0][0])
    return Table(caption, (Column(tr_in("report", "Month")), *month_columns()), rows)


def months_by_asset(study: Study) -> Table:
    """The indicators of each asset."""
    rows = [
        (asset.label, local_date(str(month)), *values)
        for asset in study.assets
        for month, *values in asset.by_month.itertuples()
    ]
    columns = (column("asset"), Column(tr_in("report", "Month")), *month_columns())
    return Table(tr("Each asset, month by month."), columns, rows)


def ranking(by: str, ranked: pd.DataFrame) -> Table:
    """One of the study's Pareto tables."""
    measures = [name for name in MEASURES if name in ranked]
    columns = (
        column(by),
        *map(column, measures),
        *(
            Column(tr_in("report", "Share"), Kind.SHARE),
            Column(tr_in("report", "Running share"), Kind.SHARE),
            Column(tr_in("report", "Zone")),
        ),
    )
    rows = [(label_in(by, name), *values) for name, *values in ranked.itertuples()]
    return Table(tr(RANKED[by]), columns, rows)


def causes_by_asset(study: Study) -> Table:
    """The causes of each asset that has any, by the failures and by the downtime."""
    rows = []
    for asset in study.assets:
        hours = asset.stops.groupby("cause")["downtime_h"]
        totals = pd.DataFrame({"failures": hours.size(), "hours": hours.sum(min_count=1)})
        if list(totals.index) != [UNKNOWN_CAUSE]:
            ranked = totals.sort_values(["hours", "failures"], ascending=False)
            rows += [(asset.label, cause_label(cause), *row) for cause, *row in ranked.itertuples()]
    columns = (column("asset"), column("cause"), column("failures"), column("downtime_h"))
    return Table(tr("The causes of each asset."), columns, rows)


def lives(part: PartStudy) -> Table:
    """The lives from the shortest, with the rank and the F of each failure."""
    caption = tr("The lives. Ranks are Johnson's, and F is Benard's (rank − 0.3) / (lives + 0.4).")
    return Table(caption, life_columns(), list(ranked_lives(part)))


def all_lives(study: Study) -> Table:
    """The same, for every part."""
    sound = [part for part in study.parts if part.evidence.lives_are_sound]
    rows = [(part.label, *row) for part in sound for row in ranked_lives(part)]
    caption = tr("The lives of every part. Ranks are among the assets that share a fit.")
    return Table(caption, (column("part"), *life_columns()), rows)


def ranked_lives(part: PartStudy) -> Iterator[tuple[Any, ...]]:
    """The rows of the table of lives. At equal ages, failures come first."""
    endings = {
        "failure": tr_in("end of a life", "failure"),
        "preventive": tr_in("end of a life", "planned renewal"),
        "still running": tr_in("end of a life", "still running"),
    }
    table = part.lives.round(7)
    failed = table["ended_by"] == "failure"
    points: Iterator[Any] = iter(())
    if failed.any():
        ranks = median_ranks(LifeData(table["hours"], failed))
        points = zip(ranks["rank"].tolist(), ranks["cdf"].tolist(), strict=True)
    in_order = table.iloc[np.lexsort((~failed, table["hours"]))]
    for asset, length, ending in in_order.itertuples(index=False):
        rank, share = next(points) if ending == "failure" else (None, None)
        yield asset_label(asset), length, endings[ending], rank, share


def doubts(study: Study, spell: Spelling, most: int | None = None) -> Table:
    """The rows that the reader doubted, or the gravest of them."""
    found = study.log.doubts(spell, most)[["line", "asset", "message"]]
    columns = (
        Column(tr_in("report", "Line"), Kind.COUNT),
        column("asset"),
        Column(tr_in("report", "Doubt")),
    )
    caption = tr("The doubtful rows.")
    if len(found) < len(study.log.problems):
        caption = tr(
            "The {count} gravest of the {total} doubts: the workbook has them all.",
            count=len(found),
            total=len(study.log.problems),
        )
    rows = [
        (line, asset_label(asset), doubt) for line, asset, doubt in found.itertuples(index=False)
    ]
    return Table(caption, columns, rows)
