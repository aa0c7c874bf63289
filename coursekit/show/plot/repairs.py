"""Pictures of repairs and of availability."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Patch

from coursekit import checks
from coursekit.errors import InputError
from coursekit.life.law import as_law
from coursekit.maintenance.indicators import Indicators
from coursekit.show.style import BLUE, DASHES, GREY, ORANGE, RED, axes, literal, with_unit
from coursekit.systems.blocks import System
from coursekit.systems.simulation import Simulation
from coursekit.text import probability

MOST_ROWS = 30


def timeline(
    record: Any, *, until: float | None = None, unit: str = "h", ax: Axes | None = None
) -> Axes:
    """The runs and stops of `ck.indicators`, or the first history of `ck.simulate`.

    An idle standby unit counts as up. By default, a long history is cut after 40 failures.

    >>> import coursekit as ck
    >>> timeline(ck.indicators([90, 110], [4, 8])).get_xlim()[1].item()
    212.0
    """
    checks.result(record, Indicators | Simulation, "ck.indicators or ck.simulate")
    if isinstance(record, Indicators):
        back = np.cumsum(record.uptimes[: record.failures] + record.downtimes)
        failed, end = back - record.downtimes, record.uptimes.sum() + record.downtimes.sum()
        rows = {"": np.c_[failed, failed + record.waiting, back]}
    else:
        table, end = record.history, record.horizon
        names = [*record.block_failures.index, ""]
        if len(names) > MOST_ROWS:
            raise InputError(f"This draws up to {MOST_ROWS} blocks. Read run.history instead.")
        rows = {name: table[table["block"] == name].iloc[:, 1:].to_numpy() for name in names}
    starts = np.sort(np.concatenate([x[:, 0] for name, x in rows.items() if name or len(rows) < 2]))
    usual = starts[40] if len(starts) > 40 and starts[40] else end
    end = usual if until is None else min(end, checks.positive(until, "until"))
    alt = "A timeline: long runs are broken by stops, each made of waiting and repair."
    ax = axes(with_unit("Time", unit), alt=alt, height=1.35 + 0.45 * len(rows), ax=ax)
    for y, times in enumerate(rows.values()):
        failed, begun, back = times[times[:, 0] < end].T
        ax.broken_barh([(0, end)], (y - 0.12, 0.24), color=BLUE, linewidth=0)
        for start, stop, colour in (failed, begun, ORANGE), (begun, back, RED):
            spans = [(a, b - a) for a, b in zip(start, stop, strict=True) if b > a]
            ax.broken_barh(spans, (y - 0.36, 0.72), color=colour, linewidth=0.6)
    labels = [literal(name) or ("System" if len(rows) > 1 else "Machine") for name in rows]
    ax.set_yticks(range(len(rows)), labels)
    ax.get_yticklabels()[-1].set_fontweight("bold")
    ax.set(xlim=(0, end), ylim=(len(rows) - 0.4, -0.6))
    ax.grid(axis="y", visible=False)
    phases = {"up": BLUE, "down": RED}
    if any((times[:, 1] > times[:, 0]).any() for times in rows.values()):
        phases = {"up": BLUE, "waiting": ORANGE, "in repair": RED}
    keys = [Patch(color=colour, label=name) for name, colour in phases.items()]
    ax.legend(handles=keys, loc="lower right", bbox_to_anchor=(1, 1), ncols=3, borderaxespad=0)
    return ax


def maintainability(
    repair: Any,
    *,
    down: Any = "all",
    crews: int | None = None,
    until: float | None = None,
    unit: str = "h",
    label: str | None = None,
    ax: Axes | None = None,
) -> Axes:
    """M(t) for a law of repair time, or for a system, with its `down` and `crews`.

    >>> from coursekit import Lognormal
    >>> maintainability(Lognormal(2, 0.6)).get_ylabel()
    'Share repaired, M(t)'
    """
    if isinstance(repair, System):
        repair.maintainability(0, down=down, crews=crews)  # it refuses a block with no repair
        laws = [block.repair for block in repair.components.values() if block.repair]
        usual = (sum if crews else max)([0, *(law.quantile(0.99) for law in laws)])
    else:
        repair = as_law(repair, "repair")
        usual = repair.quantile(0.995)
    t = np.linspace(0, checks.positive(usual if until is None else until, "until"), 201)
    is_system = isinstance(repair, System)
    done = repair.maintainability(t, down=down, crews=crews) if is_system else repair.cdf(t)
    alt = "The share of repairs that are over rises from 0 towards 1 with the time allowed."
    ax = axes(with_unit("Time since the failure, t", unit), "Share repaired, M(t)", alt=alt, ax=ax)
    ax.plot(t, done, DASHES[len(ax.lines) % len(DASHES)], label=(label := literal(label)))
    ax.margins(x=0)
    ax.set_ylim(0, 1.03)
    if label:
        ax.legend(loc="lower right")
    return ax


def availability(
    system: Any, *, until: float | None = None, unit: str = "h", ax: Axes | None = None
) -> Axes:
    """Availability over time: exact for a system, or as seen in the result of `ck.simulate`.

    >>> import coursekit as ck
    >>> pump = ck.Block("pump", ck.Exponential(0.01), repair=ck.Exponential(0.09))
    >>> availability(pump).get_legend().texts[1].get_text()
    'long run: 0.9'
    """
    checks.result(system, System | Simulation, "ck.Block, ck.series or ck.simulate")
    end = None if until is None else checks.positive(until, "until")
    if isinstance(system, Simulation):
        seen = system.point_availability.loc[:end]
        t, up, level, words = seen.index, seen.to_numpy(), system.availability, "mean"
    else:
        level, words = system.availability(), "long run"
        slowest = max((b.repair.mean() for b in system.components.values() if b.repair), default=1)
        t = np.linspace(0, end or 6 * slowest, 201)
        up = system.availability(t)
    alt = "Availability starts high, when all is new, and settles to a steady level."
    ax = axes(with_unit("Time t", unit), "Availability A(t)", alt=alt, ax=ax)
    ax.plot(t, up, color=BLUE, label="simulated" if words == "mean" else "at time t")
    ax.axhline(level, color=GREY, linestyle="--", label=f"{words}: {probability(level)}")
    ax.margins(x=0)
    ax.legend(loc="upper right")
    return ax
