"""`coursekit grade`: the marks of the exercise sheets that were handed in."""

import argparse
import json
import sys
from pathlib import Path
from typing import Any

from coursekit.language import tr, tr_in


def add_to(commands: Any) -> None:
    """Add `grade` to the commands."""
    grade = commands.add_parser(
        "grade",
        help=tr("for teachers: mark handed-in exercise sheets"),
        epilog=tr(
            "No notebook is run: the answers that it saved are checked again. Errors, and answers "
            "that were typed or changed but not checked, are reported."
        ),
    )
    grade.set_defaults(run=run)
    grade.add_argument(
        "folder",
        type=Path,
        metavar=tr_in("value of an option", "FOLDER"),
        help=tr("where the notebooks are, or Moodle's zip of them"),
    )
    grade.add_argument(
        "--out", type=Path, metavar="marks.xlsx", help=tr("write a spreadsheet too: .xlsx or .csv")
    )
    grade.add_argument("--json", action="store_true", help=tr("print the scores as JSON"))


def run(options: argparse.Namespace) -> int:
    """Mark the sheets, and print the marks and what the teacher should look at."""
    from coursekit.classroom.exercises import marks
    from coursekit.classroom.exercises.marking import mark_all

    sheets, refused = mark_all(options.folder)
    if options.out:
        marks.save(sheets, refused, options.out)
    reports = [
        tr("{file} is not marked. {reason}", file=file, reason=reason)
        for file, reason in refused.items()
    ]
    reports += [
        tr("{file}: {note}", file=sheet.file, note=note) for sheet in sheets for note in sheet.notes
    ]

    if options.json:
        scores = [
            {"file": sheet.file, "score": sheet.score, "out_of": sheet.out_of} for sheet in sheets
        ]
        print(json.dumps(scores))
        for report in reports:
            print(report, file=sys.stderr)
        return 0

    for line in marks.summary(sheets):
        print(line)
    if reports:
        print(tr("\nTo look at:"))
    for report in reports:
        print(f"  {report}")
    if options.out:
        print(tr("\nThe marks are in {out}.", out=options.out))
    if options.out and options.out.suffix.lower() == ".csv":
        print(tr("If Excel shows them in one column, as it does in French, use --out marks.xlsx."))
    return 0
