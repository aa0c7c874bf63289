"""The working for each part and each asset that matters, as an examiner expects to see it."""

import math
from collections.abc import Iterator
from typing import Any

from coursekit.errors import InputError
from coursekit.language import tr, tr_in
from coursekit.life.fitting import fit
from coursekit.life.fitting.comparing import compare_laws
from coursekit.life.fitting.fitted import Fit
from coursekit.life.fitting.goodness import SIGNIFICANCE, goodness_of_fit
from coursekit.life.laws import Exponential, Lognormal, Weibull
from coursekit.plant.advice import Makeup
from coursekit.plant.assets import AssetStudy
from coursekit.plant.parts import PartStudy
from coursekit.plant.result import Study
from coursekit.sentences import Spelling
from coursekit.show.report import figures, tables
from coursekit.show.report.blocks import Block, Bullets, Column, Heading, Kind, Paragraph, Table
from coursekit.text import figure, limits, plural

WORKED = 10  # the most parts that get their whole working
DRAWN = 20  # and the most assets that get figures
WRITTEN = 100  # the most parts, and assets, that get their advice in words
LIVES = 70  # rows of a table of lives
RESAMPLES = 200  # enough to tell a p of 0.01 from one of 0.1, and quick
RIVALS: dict[str, Any] = {
    "Weibull": Weibull,
    "Exponential": Exponential,
    "Lognormal": Lognormal,
}


def that_matter(study: Study) -> list[PartStudy]:
    """The parts whose working is shown: those that save the most, then those that cost the most."""
    fitted = [task.part for task in study.plan.tasks if task.part.fit or task.part.action != "keep"]
    return fitted[:WORKED]


def parts(study: Study, spell: Spelling) -> Iterator[Block]:
    """A section for each part that matters, and a line for each of the others."""
    worked = that_matter(study)
    for part in worked:
        yield Heading(part.title, new_page=True)
        yield Paragraph(part.worded(spell), framed=True)
        yield from working(part)
    others = [task.part for task in study.plan.tasks if task.part not in worked]
    if others and study.has_plan:
        yield Heading(
            tr("The other parts") if worked else tr_in("report", "The parts"), new_page=bool(worked)
        )
        yield Bullets(
            [
                tr("{name}: {text}", name=part.title, text=part.worded(spell))
                for part in others[:WRITTEN]
            ]
        )
        if len(others) > WRITTEN:
            yield Paragraph(tr("The workbook has the reasons for all the parts."))


def working(part: PartStudy) -> Iterator[Block]:
    """The cost curve, then the fit behind it, then the lives behind that."""
    if part.evidence.decision:
        yield figures.cost_curve(part)
    if part.fit:
        yield figures.weibull_paper(part.fit)
        yield estimates(part.fit)
        yield Paragraph(verdict_on(part.fit))
        yield figures.four_curves(part.fit)
    yield tables.lives(part).first(LIVES)


def estimates(result: Fit) -> Table:
    """The parameters and the main lives, each with its limits."""
    values = {
        "beta": (tr_in("report", "Shape β"), result.law.beta),
        "eta": (tr("Scale η (h)"), result.law.eta),
        "B10": (tr("B10 life (h)"), result.law.quantile(0.1)),
        "mean": (tr("Mean life (h)"), result.law.mean()),
    }
    rows = []
    for name, (label, value) in values.items():
        low, high = result.interval(name)
        rows.append((label, value, low, high if high < math.inf else None))
    columns = (
        Column(tr_in("report", "Quantity")),
        *(
            Column(title, Kind.NUMBER)
            for title in (
                tr_in("report", "Estimate"),
                tr_in("report", "Lower limit"),
                tr_in("report", "Upper limit"),
            )
        ),
    )
    caption = tr(
        "The Weibull fit by maximum likelihood, with 95% limits: {census}.",
        census=result.data.census(),
    )
    return Table(caption, columns, rows)


def all_estimates(study: Study) -> Table:
    """The estimates and the test of fit of every part that matters, as one table."""
    rows = []
    columns: tuple[Column, ...] = ()
    for part in that_matter(study):
        if part.fit:
            table = estimates(part.fit)
            columns = (tables.column("part"), *table.columns, Column(tr("Test of fit")))
            rows.append((part.title, *table.rows[0], verdict_on(part.fit)))
            rows += [(part.title, *row, None) for row in table.rows[1:]]
    return Table(
        tr("The Weibull fits of the parts that matter most, with 95% limits."), columns, rows
    )


def verdict_on(result: Fit) -> str:
    """Whether the Weibull distribution is rejected."""
    try:
        test = goodness_of_fit(result, RESAMPLES, seed=0)
    except InputError:
        return tr("The failures are too few for a test of fit.")
    figures_of_test = tr(
        "Kolmogorov-Smirnov test of fit: D = {statistic}, against {critical_value} at the 5% "
        "level (p = {p_value}, from {resamples} simulated samples).",
        statistic=figure(test.statistic, 3),
        critical_value=figure(test.critical_value, 3),
        p_value=figure(test.p_value, 2),
        resamples=RESAMPLES,
    )
    if test.p_value > SIGNIFICANCE:
        verdict = tr("The Weibull distribution is not rejected.")
    else:
        verdict = tr(
            "The Weibull distribution is rejected: look for mixed causes or rounded dates, and "
            "take the period and the saving as rough."
        )
    return f"{figures_of_test} {verdict}"


def assets(study: Study, spell: Spelling) -> Iterator[Block]:
    """A section for each asset: its advice, its causes and its trend."""
    yield Heading(tr("Asset by asset"), new_page=True)
    for place, asset in enumerate(study.worst_first[:WRITTEN]):
        yield Heading(
            plural(
                "{name}: {count} failure",
                "{name}: {count} failures",
                asset.failures,
                name=asset.label,
            ),
            level=2,
        )
        yield Paragraph(" ".join(remark.worded(spell) for remark in asset.remarks), framed=True)
        if place < DRAWN:
            yield from evidence_on(asset)
    if len(study.assets) > DRAWN:
        yield Paragraph(
            tr(
                "Only the {drawn} assets with the most downtime have figures. Study any other "
                "alone, by filtering the rows.",
                drawn=DRAWN,
            )
        )


def evidence_on(asset: AssetStudy) -> Iterator[Block]:
    """Its figures. The uptimes of a machine with no named parts are fitted here, to describe it."""
    if asset.failures and len(asset.paretos["failures"]) > 1:
        yield figures.causes(asset.paretos)
    if asset.trend:
        yield figures.trend(asset.trend)
    if asset.fit and asset.makeup == Makeup.SEVERAL_CAUSES:
        yield figures.weibull_paper(asset.fit)
    if asset.fit and asset.makeup in (Makeup.SEVERAL_CAUSES, Makeup.ONE_PART):
        yield rivals(asset.fit)


def rivals(result: Fit) -> Table:
    """Three distributions fitted to the same uptimes."""
    laws = {
        "Exponential": tr_in("report", "Exponential"),
        "Lognormal": tr_in("report", "Lognormal"),
    }
    rows = []
    for name, row in compare_laws(result.data, list(RIVALS.values())).iterrows():
        parameters = ""
        if not math.isnan(row["aic"]):
            parameters = with_limits(fit(result.data, RIVALS[name]))
        verdict = tr_in("verdict", row["verdict"])
        rows.append((laws.get(name, name), parameters, row["aic"], verdict))
    columns = (
        *(Column(tr_in("report", "Distribution")), Column(tr("Parameters (95% limits)"))),
        *(Column("AIC", Kind.DECIMAL), Column(tr_in("report", "Verdict"))),
    )
    return Table(
        tr("Three distributions for the uptimes, in hours. A trend spoils all."), columns, rows
    )


def with_limits(result: Fit) -> str:
    """Each parameter of a fit, with its limits."""
    texts = []
    for name, value in result.parameters.items():
        low, high = limits(*result.interval(name))
        texts.append(
            tr(
                "{name} = {value} ({low} to {high})",
                name=tr_in("report", "rate") if name == "rate" else name,
                value=figure(value),
                low=low,
                high=high,
            )
        )
    return tr_in("between items", "; ").join(texts)
