"""`Study`: all that was found in a log."""

from dataclasses import dataclass
from functools import cached_property

import pandas as pd

from coursekit import checks
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.logs.cells import key, quoted, some_quoted
from coursekit.logs.log import Log
from coursekit.plant import assets, assumptions, months, parts, rankings
from coursekit.plant.assets import AssetStudy
from coursekit.plant.costs import Prices
from coursekit.plant.parts import PartStudy
from coursekit.plant.plan import Plan
from coursekit.sentences import Sentence, Spelling, as_argument
from coursekit.text import plural, wrapped

SHOWN = 12  # the most parts, and the most assets, that a study prints; the report has the rest


@dataclass(frozen=True, repr=False, eq=False)
class Study:
    """The study of a `log`.

    Attributes
    ----------
    assets
        One result for each asset, also reached as study["name"].
    parts
        One result for each part, or several where its machines differ. See also `part`.
    plan
        The tasks with their round periods, what they cost and save in a year, and the spares.
    prices, assumed
        The costs that were given, and the `assumptions` before they are put into words.

    >>> from coursekit import load, read_log, study
    >>> result = study(read_log(load("compressor")))
    >>> result.table[["failures", "downtime_h"]].to_dict("records")
    [{'failures': 18, 'downtime_h': 181.0}]
    >>> result.part("all").action, result.worded().splitlines()[0]
    ('keep', 'What the study assumed')
    """

    log: Log
    assets: tuple[AssetStudy, ...]
    parts: tuple[PartStudy, ...]
    plan: Plan
    prices: Prices
    assumed: tuple[Sentence, ...]

    def __getitem__(self, name: str) -> AssetStudy:
        for asset in self.assets:
            if key(asset.name) == key(str(name)):
                return asset
        for asset in self.assets:
            if key(asset.label) == key(str(name)):
                return asset
        known = some_quoted(asset.name for asset in self.assets)
        raise InputError(
            tr(
                "There is no asset {name}. The assets are: {known}.",
                name=quoted(str(name)),
                known=known,
            )
        )

    __iter__ = None  # or Python would ask for the assets named 0, 1, 2...

    def part(self, name: str, asset: str | None = None) -> PartStudy:
        """The study of one part.

        Parameters
        ----------
        name
            The part, in any letter case.
        asset
            A machine that carries it. It is needed if the part's machines are not all alike.
        """
        checks.single(name, "name")
        among = self.parts if asset is None else self[asset].parts
        found = [part for part in among if key(part.name) == key(str(name))]
        if not found:
            known = some_quoted(dict.fromkeys(part.name for part in among))
            raise InputError(
                tr(
                    "There is no part {name}. The parts are: {known}.",
                    name=quoted(str(name)),
                    known=known,
                )
            )
        if len(found) > 1:
            examples = some_quoted(part.assets[0] for part in found)
            raise InputError(
                tr(
                    "{name} is not alike on all its machines. Name one of them with asset=, such "
                    "as {examples}.",
                    name=quoted(found[0].name),
                    examples=examples,
                )
            )
        return found[0]

    @property
    def assumptions(self) -> tuple[str, ...]:
        """What the figures rest on, each with the option that changes it."""
        return tuple(str(assumption) for assumption in self.assumed)

    @property
    def cost_basis(self) -> tuple[Sentence, ...]:
        """What a job is taken to cost, for a reader who will set no option."""
        choices = assumptions.on_costs(self.log, self.parts, self.prices)
        return tuple(choice.made for choice in choices)

    @property
    def wishes(self) -> tuple[Sentence, ...]:
        """What one more column would add."""
        return tuple(assumptions.wished(self.log, self.parts))

    @property
    def table(self) -> pd.DataFrame:
        """The main figures, one asset a row. NaN stands for what the log cannot give."""
        rows = [[getattr(asset, name) for name in assets.FIGURES] for asset in self.assets]
        index = pd.Index([asset.name for asset in self.assets], name="asset")
        return pd.DataFrame(rows, index, list(assets.FIGURES), float).astype({"failures": int})

    @property
    def part_table(self) -> pd.DataFrame:
        """The main figures, one part a row. NaN stands for what the log cannot give."""
        rows = [[getattr(part, name) for name in parts.FIGURES] for part in self.parts]
        table = pd.DataFrame(rows, columns=list(parts.FIGURES))
        table.insert(0, "assets", [", ".join(part.assets) for part in self.parts])
        table.index = pd.Index([part.name for part in self.parts], name="part")
        return table.astype({"beta": float, "eta_h": float, "period_h": float})

    @cached_property
    def by_month(self) -> pd.DataFrame:
        """The indicators of all the assets together, one month a row. Empty with no dates."""
        totals = pd.concat([asset.monthly_totals for asset in self.assets])
        has_stops = bool(self.log.orders["lost_h"].notna().any())
        return months.with_indicators(totals.groupby("month").sum(), has_stops=has_stops)

    @cached_property
    def paretos(self) -> dict[str, pd.DataFrame]:
        """The failures ranked by "asset", "part" and "cause", where the log has several of them.

        The order is that of their cost if the log has costs, or else their downtime or number.
        """
        return rankings.rankings(self.log, self.prices.downtime_cost)

    @property
    def worst_first(self) -> list[AssetStudy]:
        """The assets, from the one with the most downtime."""
        return sorted(self.assets, key=lambda asset: (-(asset.downtime_h or 0), -asset.failures))

    @property
    def has_plan(self) -> bool:
        """Whether the log says enough of parts, planned work or costs for a plan to be shown."""
        return assumptions.make_a_plan(self.log, self.parts)

    def worded(self, spell: Spelling = as_argument) -> str:
        """The whole study as text, with each option spelt as this user types it."""
        checks.function(spell, "spell")
        assumed = [f"- {assumption.worded(spell)}" for assumption in self.assumed]
        blocks = [wrapped([tr("What the study assumed"), *assumed])]
        if self.has_plan:
            blocks += [tr("The plan\n{plan}", plan=self.plan), self._parts_in_words(spell)]
        blocks += [asset.worded(spell) for asset in self.worst_first[:SHOWN]]
        if len(self.assets) > SHOWN:
            blocks.append(
                plural(
                    "And {count} asset with less downtime: see the report.",
                    "And {count} assets with less downtime: see the report.",
                    len(self.assets) - SHOWN,
                )
            )
        if self.wishes:
            wishes = [f"- {wish.worded(spell)}" for wish in self.wishes]
            blocks.append(wrapped([tr("What more would help"), *wishes]))
        return "\n\n".join(blocks)

    def _parts_in_words(self, spell: Spelling) -> str:
        """The reasons for the plan's first tasks."""
        lines = [tr("The reasons, part by part")]
        if self.plan.periods_h:
            lines.append(tr("Each gives the part's best age. The plan rounds it: follow the plan."))
        for task in self.plan.tasks[:SHOWN]:
            lines.append(
                "- " + tr("{name}: {text}", name=task.part.title, text=task.part.worded(spell))
            )
        if len(self.parts) > SHOWN:
            lines.append(
                plural(
                    "And {count} more part: see the report.",
                    "And {count} more parts: see the report.",
                    len(self.parts) - SHOWN,
                )
            )
        return wrapped(lines)

    def __repr__(self) -> str:
        return self.worded()
