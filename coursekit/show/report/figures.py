"""The figures of a report, laid out for an A4 page."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from coursekit.language import phrase, tr, tr_in
from coursekit.life.fitting.fitted import Fit
from coursekit.life.trend import Trend
from coursekit.logs.dates import local_date
from coursekit.logs.invented import cause_label
from coursekit.plant.parts import PartStudy
from coursekit.plant.rankings import label_in
from coursekit.show import plot
from coursekit.show.report.blocks import PAGE_WIDTH, Picture
from coursekit.show.style import BLUE, GREY, ORANGE, RED, SKY, literal

BARS = 8  # the most in a Pareto chart
LONGEST_LABEL = 34  # letters
FAILURES_FOR_A_BAND = 6
ZONE_COLOURS = {"A": RED, "B": ORANGE, "C": SKY}
RANKED_BY = {
    "cost": (phrase("Cost of the failures"), phrase("Pareto chart of the cost of the failures.")),
    "downtime_h": (phrase("Downtime (h)"), phrase("Pareto chart of the downtime.")),
    "failures": (phrase("Failures"), phrase("Pareto chart of the number of failures.")),
}
MEASURES = {
    "failures": phrase("Failures"),
    "downtime": phrase("Downtime (h)"),
    "mean downtime": phrase("Mean downtime (h)"),
}


def grid(sheet: Figure, rows: int, columns: int, left: float = 0.7, top: float = 0.1) -> Any:
    """Axes whose margins, given in inches, leave room for their labels."""
    height = sheet.get_figheight()
    margins = {
        "left": left / PAGE_WIDTH,
        "right": 1 - 0.2 / PAGE_WIDTH,
        "top": 1 - top / height,
        "bottom": 0.45 / height,
        "wspace": 0.3,
        "hspace": 0.55,
    }
    return sheet.subplots(rows, columns, gridspec_kw=margins)


def small_legend(ax: Axes, place: Any) -> None:
    """The legend again, in the report's type."""
    ax.legend(loc=place, fontsize=8)


def weibull_paper(fit: Fit) -> Picture:
    """The failures, and the line of the fit."""

    def draw(sheet: Figure) -> None:
        """One panel."""
        band = fit.data.failures >= FAILURES_FOR_A_BAND
        ax = plot.weibull_paper(fit, band=band, ax=grid(sheet, 1, 1))
        ax.grid(False, which="minor")
        small_legend(ax, "lower right")

    caption = tr("Weibull paper. The points lie near the line if the distribution fits.")
    return Picture(caption, 3.1, draw)


def four_curves(fit: Fit) -> Picture:
    """R, F, f and the hazard rate."""

    def draw(sheet: Figure) -> None:
        """Four panels."""
        panels = plot.four_curves(fit.law, ax=grid(sheet, 2, 2, top=0.25))
        for ax in panels:
            ax.tick_params(labelsize=8)
            ax.locator_params(nbins=4)
        for ax in panels[:2]:
            ax.set_xlabel("")

    caption = tr(
        "The reliability, unreliability, density and hazard rate of the fitted distribution."
    )
    return Picture(caption, 3.1, draw)


def cost_curve(part: PartStudy) -> Picture:
    """The cost against the age of replacement, with today's practice."""

    def draw(sheet: Figure) -> None:
        """One panel."""
        plot.cost_curve(part, ax=grid(sheet, 1, 1)).legend(loc="lower right", fontsize=8, ncols=2)

    caption = tr("The cost of a running hour at one position, against the age of replacement.")
    return Picture(caption, 2.7, draw)


def trend(result: Trend) -> Picture:
    """The count of failures against the running time."""

    def draw(sheet: Figure) -> None:
        """One panel."""
        ax = plot.trend(result, ax=grid(sheet, 1, 1))
        small_legend(ax, "upper left" if result.laplace > 0 else "lower right")

    caption = tr("Failures against running time. The steps bend upwards if the asset gets worse.")
    return Picture(caption, 2.3, draw)


def ranking(ranked: pd.DataFrame) -> Picture:
    """One of the study's Pareto tables, by the measure that orders it."""
    measure = next(name for name in RANKED_BY if name in ranked)
    label, caption = map(tr, RANKED_BY[measure])
    top = ranked.head(BARS)
    labels = [label_in(ranked.index.name, name) for name in top.index]

    def draw(sheet: Figure) -> None:
        """One panel."""
        ax = grid(sheet, 1, 1, left=room_for(labels))
        lying_bars(ax, top[measure].fillna(0), top["zone"], label)
        ax.set_yticks(range(len(top)), map(short, labels))

    return Picture(tr("{caption} Zone A is red.", caption=caption), 0.7 + 0.22 * len(top), draw)


def causes(paretos: dict[str, pd.DataFrame]) -> Picture:
    """The causes of one asset, by each measure, in the order of the main one."""
    names = paretos.get("downtime", paretos["failures"]).index[:BARS]
    labels = [cause_label(name) for name in names]

    def draw(sheet: Figure) -> None:
        """A panel for each measure."""
        panels = np.ravel(grid(sheet, 1, len(paretos), left=room_for(labels)))
        for ax, (measure, ranked) in zip(panels, paretos.items(), strict=True):
            ranked = ranked.reindex(names)
            lying_bars(ax, ranked["amount"].fillna(0), ranked["zone"], tr(MEASURES[measure]))
            ax.set_yticks([])
        panels[0].set_yticks(range(len(names)), map(short, labels))

    caption = tr("The main causes. Red marks those that make up 80% of each measure.")
    return Picture(caption, 0.7 + 0.22 * len(names), draw)


def lying_bars(ax: Axes, amounts: pd.Series, zones: pd.Series, label: str) -> None:
    """Bars from the top down, coloured by zone."""
    colours = [ZONE_COLOURS.get(zone, GREY) for zone in zones]
    ax.barh(range(len(amounts)), amounts.to_numpy(float), color=colours)
    ax.set(xlabel=label, ylim=(len(amounts) - 0.4, -0.6))
    ax.xaxis.set_major_locator(MaxNLocator(3))
    ax.grid(False, axis="y")


def short(name: object) -> str:
    """A user's text as a label."""
    text = " ".join(str(name).split())
    return literal(text if len(text) <= LONGEST_LABEL else f"{text[: LONGEST_LABEL - 1]}…")


def room_for(names: list[str]) -> float:
    """The inches that the longest of these labels needs, even in capitals."""
    return 0.25 + 0.085 * max(len(short(name)) for name in names)


def months(by_month: pd.DataFrame) -> Picture:
    """The failures, and the hours of stop if they are known."""
    has_stops = by_month["downtime_h"].notna().any()
    places = np.arange(len(by_month))
    labelled = places[:: len(places) // 7 + 1]

    def draw(sheet: Figure) -> None:
        """One or two panels, one above the other."""
        panels = np.ravel(grid(sheet, 2 if has_stops else 1, 1, top=0.25))
        panels[0].bar(places, by_month["failures"], color=RED)
        panels[0].set_title(tr("Failures"))
        panels[0].yaxis.set_major_locator(MaxNLocator(4, integer=True))
        if has_stops:
            failed = by_month["downtime_h"]
            panels[1].bar(places, failed, color=RED, label=tr_in("hours of stop", "failures"))
            label = tr_in("hours of stop", "planned")
            panels[1].bar(places, by_month["planned_h"], bottom=failed, color=BLUE, label=label)
            panels[1].set_title(tr("Hours of stop"))
            panels[1].legend(loc="lower right", bbox_to_anchor=(1, 0.97), ncols=2, fontsize=8)
        for ax in panels:
            ax.set_xticks(labelled, [local_date(str(month)) for month in by_month.index[labelled]])
            ax.grid(False, axis="x")

    caption = tr("All the assets, month by month. The first and last months may not be whole.")
    return Picture(caption, 3.2 if has_stops else 1.9, draw)
