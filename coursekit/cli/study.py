"""`coursekit study`: from a plant's work orders to a plan."""

import argparse
import json
import sys
from dataclasses import fields
from pathlib import Path
from typing import TYPE_CHECKING, Any

from coursekit.errors import InputError
from coursekit.language import phrase, tr, tr_in
from coursekit.logs.roles import ROLES
from coursekit.sentences import Option, as_flag, say

if TYPE_CHECKING:
    from coursekit.plant.result import Study

FILTERS = {
    "only": phrase("keep only the rows with this value"),
    "skip": phrase("set aside the rows with this value"),
    "only_containing": phrase("keep only the rows whose cell contains these words"),
    "skip_containing": phrase("set aside the rows whose cell contains these words"),
}
COSTS = {
    "preventive_cost": phrase(
        "the whole cost of a planned replacement, for all parts or as PART=X"
    ),
    "failure_cost": phrase("the whole cost of a failure, for all parts or as PART=X"),
}
LARGE_FILE = 20_000_000  # bytes: reading more takes long enough to be announced


def add_to(commands: Any) -> None:
    """Add the command, with its options in groups."""
    study = commands.add_parser(
        "study", help=tr("study work orders or a failure log, and plan"), allow_abbrev=False
    )
    study.set_defaults(run=run)
    study.epilog = tr("An option that takes a value, words, a period or a cost can be repeated.")
    study.add_argument(
        "file",
        type=Path,
        metavar=tr_in("value of an option", "FILE"),
        help=tr("a text file or a workbook"),
    )
    study.add_argument("--json", action="store_true", help=tr("print JSON, and nothing else"))

    add = study.add_argument_group(tr_in("study --help", "the report")).add_argument
    add(
        "--out",
        type=Path,
        metavar=tr_in("value of an option", "REPORT"),
        help=tr("write it as .html, .docx or .xlsx"),
    )
    add(
        "--title",
        metavar=tr_in("value of an option", "TEXT"),
        help=tr_in("study --help", "its title"),
    )
    add(
        "--author",
        metavar=tr_in("value of an option", "NAME"),
        help=tr_in("study --help", "its author"),
    )

    about = tr('They are found by themselves. --asset "" says that there is none.')
    add = study.add_argument_group(tr_in("study --help", "the columns"), about).add_argument
    add(
        "--sheet",
        metavar=tr_in("value of an option", "NAME"),
        help=tr("the sheet that holds the log"),
    )
    add("--dates", choices=["dayfirst", "monthfirst"], help=tr("how to read 03/04/2024"))
    for role in ROLES:
        if role.option:
            add(
                flag(role.option), metavar=tr_in("value of an option", "COLUMN"), help=tr(role.help)
            )

    add = study.add_argument_group(tr_in("study --help", "the orders")).add_argument
    rules = tr_in("value of an option", "RULES.csv")
    value = tr_in("value of an option", "VALUE")
    words = tr_in("value of an option", "WORDS")
    add("--parts", metavar=rules, help=tr("a part and its keywords on each row, for free text"))
    add("--causes", metavar=rules, help=tr("the same, to group the causes"))
    add(
        "--corrective", action="append", metavar=value, help=tr("a kind of order that is a failure")
    )
    add("--preventive", action="append", metavar=value, help=tr("one that is a planned renewal"))
    add("--other", action="append", metavar=value, help=tr("one that renews nothing"))
    add("--no-renewal", action="append", metavar=words, help=tr("in a text: it renews nothing"))
    add("--renewal", action="append", metavar=words, help=tr("in a text: it does renew the part"))
    for name, meaning in FILTERS.items():
        add(
            flag(name),
            action="append",
            metavar=tr_in("value of an option", "COLUMN=VALUE"),
            help=tr(meaning),
        )

    add = study.add_argument_group(tr_in("study --help", "the clock")).add_argument
    add(
        "--hours",
        metavar=tr_in("value of an option", "HOURS"),
        help=tr('when the plant runs, as in "Mon-Fri 06:00-22:00"'),
    )
    add(
        "--closed",
        action="append",
        metavar=tr_in("value of an option", "FIRST..LAST"),
        help=tr("a shutdown, both days included"),
    )
    add("--since", metavar="DATE", help=tr("the first day of the period to study"))
    add("--until", metavar="DATE", help=tr("its last day"))
    meaning = tr('when an asset came or went, as in "Pump A=..2023-08-31"')
    add(
        "--in-service",
        action="append",
        metavar=tr_in("value of an option", "ASSET=FIRST..LAST"),
        help=meaning,
    )

    add = study.add_argument_group(tr_in("study --help", "the plan")).add_argument
    add("--downtime-cost", metavar="X", help=tr("the cost of an hour of stop"))
    for name, meaning in COSTS.items():
        add(flag(name), action="append", metavar="X", help=tr(meaning))
    add(
        "--lead-time",
        default="30",
        metavar=tr_in("value of an option", "DAYS"),
        help=tr("the delay of a spare; default: 30"),
    )
    meaning = tr("which machines share the fit of a part; default: sisters")
    add("--pool", choices=["sisters", "all", "none"], default="sisters", help=meaning)


def run(options: argparse.Namespace) -> int:
    """Read, study, write the report if one is asked for, and print."""
    from coursekit.logs.reading import read_log
    from coursekit.plant.studies import study

    if options.out:
        from coursekit.show.report import report, writable

        writable(options.out)  # refuse before the work, not after
    reading = reading_options(options)
    preventive_cost = costs_by_part(options.preventive_cost, "preventive_cost")
    failure_cost = costs_by_part(options.failure_cost, "failure_cost")
    lead_time = number(options.lead_time, "lead_time")

    if options.file.is_file() and options.file.stat().st_size > LARGE_FILE:
        progress(tr("Reading {name}...", name=options.file.name))
    log = read_log(options.file, **reading)
    result = study(log, preventive_cost, failure_cost, lead_time=lead_time, pool=options.pool)
    if options.out:
        shown = None if options.json else progress
        page = report(result, options.title, options.author, spell=as_flag, progress=shown)
        page.save(options.out)

    if options.json:
        print(json.dumps(as_json(result), allow_nan=False))
        return 0
    print(log.worded(as_flag, assumptions=False), result.worded(as_flag), sep="\n\n")
    if options.out:
        print("\n" + tr("The report is in {path}.", path=options.out))
    return 0


def progress(news: str) -> None:
    """Tell how far the work is, apart from the results."""
    print(news, file=sys.stderr, flush=True)


def flag(name: str) -> str:
    """The flag for an argument of `read_log` or `study`."""
    return as_flag(Option(name))


def reading_options(options: argparse.Namespace) -> dict[str, Any]:
    """The arguments of `read_log`, from the flags of the same names."""
    from coursekit.logs.options import Options

    reading = {field.name: getattr(options, field.name) for field in fields(Options)}
    form = tr_in("value of an option", "COLUMN=VALUE")
    for name in FILTERS:
        by_column: dict[str, list[str]] = {}
        for column, value in pairs(reading[name], name, form, tr("Type=Planned stop")):
            by_column.setdefault(column.lower(), []).append(value)
        reading[name] = by_column
    form = tr_in("value of an option", "ASSET=FIRST..LAST")
    services = pairs(options.in_service, "in_service", form, tr("Pump A=..2023-08-31"))
    reading["in_service"] = dict(services)
    if options.downtime_cost is not None:
        reading["downtime_cost"] = number(options.downtime_cost, "downtime_cost")
    return reading


def pairs(typed: list[str] | None, name: str, form: str, example: str) -> list[tuple[str, str]]:
    """The two sides of each NAME=VALUE that was given to an option."""
    found = []
    for pair in typed or []:
        left, sign, right = pair.partition("=")
        if not sign:
            words = phrase("{option} takes {form}, as in {example}.")
            raise InputError(
                say(words, option=Option(name), form=form, example=Option(name, example))
            )
        found.append((left.strip(), right))
    return found


def costs_by_part(typed: list[str] | None, name: str) -> float | dict[str, float] | None:
    """One cost for every part, or one for each part that is named and "" for the others."""
    costs = {}
    for pair in typed or []:
        part, _, amount = pair.rpartition("=")
        costs[part.strip()] = number(amount, name)
    if set(costs) <= {""}:
        return costs.get("")
    return costs


def number(typed: str, name: str) -> float:
    """A number with a decimal point. A comma may mark decimals or thousands, so it is refused."""
    try:
        return float(typed)
    except ValueError:
        words = phrase(
            '{option} takes a number such as 1500 or 12.5, with no comma or unit, not "{typed}".'
        )
        raise InputError(say(words, option=Option(name), typed=typed)) from None


def as_json(study: "Study") -> dict[str, Any]:
    """The figures, under the keys that docs/logs.md describes."""
    from coursekit.plant import assets, parts

    def values(result: object, names: tuple[str, ...]) -> dict[str, Any]:
        """Some attributes of a result."""
        return {name: getattr(result, name) for name in names}

    doubts = study.log.doubts(as_flag)
    plan = study.plan
    totals = ("periods_h", "jobs", "cost", "cost_today", "saving", "saving_low", "rounding_cost")
    amounts = ("period_h", "weeks", "jobs", "failures", "cost", "saving", "saving_low")
    months = study.by_month.rename(index=str).reset_index()
    return {
        "assets": [values(asset, ("name", *assets.FIGURES)) for asset in study.assets],
        "problems": doubts[["line", "message"]].to_dict("records"),
        "parts": [
            values(part, ("name", "assets", *parts.FIGURES)) | {"reason": part.worded(as_flag)}
            for part in study.parts
        ],
        "forecasts": [
            {"name": asset.name, "hours": float(asset.forecast.horizon[0])}
            | values(asset.forecast, ("expected", "low", "high"))
            for asset in study.assets
            if asset.forecast
        ],
        "assumptions": [assumption.worded(as_flag) for assumption in study.assumed],
        "plan": {
            **values(plan, totals),
            "tasks": [
                values(task.part, ("name", "assets", "action")) | values(task, amounts)
                for task in plan.tasks
            ],
            "spares": [store._asdict() for store in plan.stores],
        },
        "planned_stops": [
            values(asset, ("name", "planned_h", "operational_availability"))
            for asset in study.assets
        ],
        "months": months.astype(object).where(months.notna(), None).to_dict("records"),
    }
