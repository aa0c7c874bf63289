"""All that a user can say about a log, checked once and kept as one frozen value."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any

import pandas as pd

from coursekit import checks
from coursekit.errors import InputError
from coursekit.language import phrase
from coursekit.logs.cells import quoted
from coursekit.logs.formats.sheets import as_text
from coursekit.logs.keywords import Rules, read_keywords, read_rules
from coursekit.logs.roles import ROLES
from coursekit.sentences import Option, say

Filter = Mapping[str, tuple[str, ...]]  # columns, each with some values
KINDS = ("corrective", "preventive", "other")
FILTERS = ("only", "skip", "only_containing", "skip_containing")


@dataclass(frozen=True)
class Options:
    """The arguments of `read_log`, which says what each one means.

    What may be one value or several is a tuple here. `parts` and `causes` are their rules, in
    order, even if they came from a file.
    """

    sheet: str | None = None
    dates: str | None = None
    asset: str | None = None
    date: str | None = None
    start: str | None = None
    end: str | None = None
    uptime: str | None = None
    downtime: str | None = None
    cause: str | None = None
    only: Filter = field(default_factory=dict)
    skip: Filter = field(default_factory=dict)
    since: Any = None
    until: Any = None
    part: str | None = None
    kind: str | None = None
    cost: str | None = None
    text: str | None = None
    parts: Rules = ()
    causes: Rules = ()
    corrective: tuple[str, ...] = ()
    preventive: tuple[str, ...] = ()
    other: tuple[str, ...] = ()
    no_renewal: tuple[str, ...] = ()
    renewal: tuple[str, ...] = ()
    hours: str | None = None
    closed: tuple[str, ...] = ()
    in_service: Mapping[str, str] = field(default_factory=dict)
    only_containing: Filter = field(default_factory=dict)
    skip_containing: Filter = field(default_factory=dict)
    downtime_cost: float | None = None
    status: str | None = None

    def named_columns(self) -> dict[str, str]:
        """The roles whose column the user named, or said that there is none."""
        named = {role.name: getattr(self, role.option) for role in ROLES if role.option}
        return {role: name for role, name in named.items() if name is not None}

    def changed(self, **changes: Any) -> "Options":
        """These options with some others, as a user gives them. None stands for the default.

        >>> Options().changed(corrective="PM01").corrective
        ('PM01',)
        """
        known = [each.name for each in fields(self)]
        for name in changes:
            if name not in known:
                words = phrase("There is no option {name}. The options are: {known}.")
                raise InputError(say(words, name=quoted(name), known=", ".join(known)))
        return replace(self, **{name: checked(name, value) for name, value in changes.items()})


def checked(name: str, value: Any) -> Any:
    """One option in the form in which it is kept."""
    default = getattr(Options(), name)
    if value is None or (type(value) is type(default) and value == default):
        return default
    if name == "dates":
        return checks.choice(value, "dates", ["dayfirst", "monthfirst"])
    if name in FILTERS:
        return checked_filter(name, value)
    if name in ("parts", "causes"):
        return read_rules(value, name)
    if name in ("no_renewal", "renewal"):
        return read_keywords(value, name)
    if name in (*KINDS, "closed"):
        return as_texts(value)
    if name == "hours":
        return checked_hours(value)
    if name == "in_service":
        return checked_service(value)
    if name == "downtime_cost":
        return checked_cost(value)
    if getattr(value, "ndim", 0) and name not in ("since", "until"):
        words = phrase("{option} must be one name, in quotes, but it is {what}.")
        raise InputError(say(words, option=Option(name), what=checks.described(value)))
    return value


def as_texts(given: Any) -> tuple[str, ...]:
    """One value or several, each as a cell would hold it."""
    values = given if pd.api.types.is_list_like(given) else [given]
    return tuple(as_text(value) for value in values)


def checked_hours(given: Any) -> str | None:
    """The working hours as one text. A missing value must not pass for "round the clock"."""
    if isinstance(given, float):
        words = phrase('{option} takes text such as "Mon-Fri 8h-16h", but it is {what}.')
        raise InputError(say(words, option=Option("hours"), what=checks.described(given)))
    return "; ".join(as_texts(given)).strip() or None


def checked_filter(name: str, given: Any) -> Filter:
    """Columns, each with the values that choose rows."""
    if not isinstance(given, Mapping):
        words = phrase("{option} pairs columns with values, as in {example}.")
        raise InputError(say(words, option=Option(name), example='{"Type": "Breakdown"}'))
    return {column: as_texts(values) for column, values in given.items()}


def checked_service(given: Any) -> dict[str, str]:
    """Assets, each with its period of service."""
    periods = given.values() if isinstance(given, Mapping) else [None]
    if not all(isinstance(text, str) and (".." in text or "…" in text) for text in periods):
        words = phrase(
            "{option} gives each asset a period such as 2021-03-01..2023-08-31. Either date may "
            "be left out, but not the two dots."
        )
        raise InputError(say(words, option=Option("in_service")))
    return {as_text(asset): text for asset, text in given.items()}


def checked_cost(given: Any) -> float:
    """The cost of one hour of stop."""
    try:
        return checks.duration(given, "downtime_cost")
    except InputError:
        words = phrase("{option} must be a number, 0 or more, but it is {what}.")
        option = Option("downtime_cost")
        raise InputError(say(words, option=option, what=checks.described(given))) from None
