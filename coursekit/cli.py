"""The `coursekit` command."""

import argparse
import io
import json
import re
import sys
from collections.abc import Sequence
from pathlib import Path

from coursekit.classroom.handout import course_home, hand_out
from coursekit.classroom.lab import open_lab
from coursekit.errors import InputError
from coursekit.text import counted

START_FLAGS = ("--no-lab", "--no-solutions", "-h", "--help")
COLUMNS = {
    "asset": "the machine",
    "date": "the day of the failure",
    "start": "when the stop began",
    "end": "when the stop ended",
    "uptime": "the running hours before the failure",
    "downtime": "how long the stop lasted",
    "cause": "the cause",
}
KEYWORDS = [*COLUMNS, "sheet", "dates", "only", "skip", "since", "until"]


def parser() -> argparse.ArgumentParser:
    top = argparse.ArgumentParser("coursekit", description="A course in reliability engineering.")
    commands = top.add_subparsers(dest="command", required=True)
    start = commands.add_parser(
        "start",
        help="make or update your copy of the course, and open it",
        epilog="A file that you changed is never replaced. Other options go to JupyterLab.",
    )
    start.add_argument(
        "folder",
        nargs="?",
        type=Path,
        default=Path("my-course"),
        metavar="FOLDER",
        help="default: my-course",
    )
    start.add_argument("--no-lab", action="store_true", help="copy, but do not open JupyterLab")
    start.add_argument("--no-solutions", action="store_true", help="leave the solutions out")
    edit = commands.add_parser("edit", help="for authors: open the checkout's own notebooks")
    edit.epilog = "Other options go to JupyterLab."
    refresh = commands.add_parser("refresh", help="for authors: re-run notebooks and save them")
    refresh.add_argument("notebooks", nargs="*", metavar="NOTEBOOK", help="default: all of them")
    add_study(commands.add_parser("study", help="study a failure log", allow_abbrev=False))
    return top


def add_study(study: argparse.ArgumentParser) -> None:
    study.epilog = 'Columns are found by their headers. --asset "" says that there is none.'
    add = study.add_argument
    add("file", type=Path, metavar="FILE", help="CSV, tab-separated text or xlsx")
    add("--out", type=Path, metavar="report.html", help="write the whole study as one page")
    add("--json", action="store_true", help="print the figures as JSON, and nothing else")
    add("--sheet", metavar="NAME", help="the sheet that holds the log")
    add("--dates", choices=["dayfirst", "monthfirst"], help="how to read 03/04/2024")
    for name, meaning in COLUMNS.items():
        add(f"--{name}", metavar="COLUMN", help=meaning)
    for name, verb in ("--only", "keep only"), ("--skip", "set aside"):
        add(name, action="append", metavar="COLUMN=VALUE", help=f"{verb} these rows; repeatable")
    add("--since", metavar="DATE", help="the first day of the period to study")
    add("--until", metavar="DATE", help="its last day")
    add("--preventive-cost", type=float, metavar="X", help="the cost of a planned replacement")
    add("--failure-cost", type=float, metavar="Y", help="the cost of a failure")


def split(arguments: Sequence[str]) -> tuple[list[str], list[str]]:
    """Ours, and JupyterLab's. From the first option that is not ours, a bare word is its value."""
    ours: list[str] = []
    theirs: list[str] = []
    for argument in arguments:
        foreign = argument not in START_FLAGS and (theirs or argument.startswith("-"))
        (theirs if foreign and arguments[0] in ("start", "edit") else ours).append(argument)
    return ours, theirs


def start(options: argparse.Namespace, lab_options: list[str]) -> int:
    if options.no_lab and lab_options:
        raise InputError(f"{lab_options[0]} is not an option here. See: coursekit start --help")
    report = hand_out(options.folder, solutions=not options.no_solutions)
    print(
        f"Your copy of the course is in {options.folder.resolve()} "
        f"({counted(len(report.added), 'file')} added, {len(report.updated)} updated)."
    )
    for name in report.behind:
        print(f"Kept your {name}. For the course's newer one, rename yours and start again.")
    return 0 if options.no_lab else open_lab(options.folder, lab_options)


def checkout() -> Path:
    if not ((home := course_home()) / "pyproject.toml").exists():
        raise InputError("This works on a clone of the repository. Run it there, with start.py.")
    return home


def refresh(names: list[str]) -> int:
    from coursekit.classroom import refresh as notebooks

    for path in notebooks.find_notebooks(course_home() if names else checkout(), names):
        print(f"{path.name}: {'saved' if notebooks.refresh(path) else 'unchanged'}", flush=True)
    return 0


def with_flags(message: object) -> str:
    """The library's dates="dayfirst" is the command's --dates dayfirst."""
    keyword = rf'(?<![\w"])({"|".join(KEYWORDS)}|preventive_cost|failure_cost)=(?:"(\w+)"|(?=\W|$))'
    return re.sub(
        keyword, lambda m: f"--{m[1].replace('_', '-')} {m[2] or ''}".strip(), str(message)
    )


def filters(pairs: list[str] | None, name: str) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for pair in pairs or []:
        column, sign, value = pair.partition("=")
        if not sign:
            raise InputError(f'--{name} takes COLUMN=VALUE, as in --{name} "Type=Planned stop".')
        found.setdefault(column.strip().lower(), []).append(value)
    return found


def study(options: argparse.Namespace) -> int:
    from coursekit.data.logs import read_log
    from coursekit.maintenance import studies

    if options.out:
        from coursekit.show.report import report, writable

        writable(options.out)  # refuse before the work, not after
    keywords = {name: getattr(options, name) for name in KEYWORDS}
    keywords |= {name: filters(keywords[name], name) for name in ("only", "skip")}
    log = read_log(options.file, **keywords)
    result = studies.study(log, options.preventive_cost, options.failure_cost)
    if options.out:
        report(result).save(options.out)
    if options.json:
        fields = ["name", *studies.FIGURES]
        assets = [{name: getattr(asset, name) for name in fields} for asset in result.assets]
        pairs = zip(log.problems["line"].tolist(), log.problems["message"], strict=True)
        problems = [{"line": line, "message": with_flags(message)} for line, message in pairs]
        print(json.dumps({"assets": assets, "problems": problems}, allow_nan=False))
    else:
        print(with_flags(f"{log}\n\n{result}"))
        print(f"\nThe report is in {options.out}.\n" if options.out else "", end="")
    return 0


def main(arguments: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):  # a Windows code page lacks most letters
        sys.stdout.reconfigure(errors="backslashreplace")
    ours, lab_options = split(sys.argv[1:] if arguments is None else arguments)
    options = parser().parse_args(ours)
    try:
        if options.command == "start":
            return start(options, lab_options)
        if options.command == "edit":
            return open_lab(checkout(), lab_options)
        if options.command == "study":
            return study(options)
        return refresh(options.notebooks)
    except InputError as refusal:
        print(with_flags(refusal) if options.command == "study" else refusal, file=sys.stderr)
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        sys.stdout = None
        return 0
    except OSError as error:
        fix = "Check that the folder can be written to, and that the disk is not full."
        print(f"Cannot use {error.filename}: {error.strerror}. {fix}", file=sys.stderr)
    return 1
