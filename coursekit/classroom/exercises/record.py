"""What `check` leaves in a notebook's output for `grade` to read. Format 1 is frozen.

    {"format": 1, "exercise": "2.3", "variant": "zoé martin", "answers": {"a": 0.931, "b": 2}}

The variant is normalised, and a blank part is left out. There is no verdict in it to forge.

Records whose own output may be gone are kept under another type, which older releases pass over:

    {"time": 1798135200, "records": [{"format": 1, ...}], "code": "9f86d081884c"}
"""

from typing import Any, NamedTuple

from coursekit.errors import InputError
from coursekit.language import tr

MIME = "application/vnd.coursekit.answers+json"  # the type of output that it is saved under
KEPT = "application/vnd.coursekit.kept+json"
FORMAT = 1
LARGEST_ANSWER = 1e300  # JSON can hold whole numbers that no float can

Answers = dict[str, dict[str, float]]  # {exercise: {letter of the part: answer}}


class Record(NamedTuple):
    """One student's answers to one exercise, by the letter of each part."""

    exercise: str
    variant: str
    answers: dict[str, float]

    def written(self) -> dict[str, Any]:
        """The record as an output of a notebook."""
        return {MIME: {"format": FORMAT, **self._asdict()}}


class Kept(NamedTuple):
    """Answers that were checked earlier.

    Attributes
    ----------
    time
        That of the sheet's last check, in seconds since 1970. It only tells newer from older.
    records
        The answers as they then stood.
    code
        Beside a check, the fingerprint of its cell, which shows a later edit.
    """

    time: float
    records: list[Record]
    code: str = ""

    def written(self) -> dict[str, Any]:
        """The answers as an output of a notebook. With none, there is nothing to save."""
        if not self.records:
            return {}
        records = [record.written()[MIME] for record in self.records]
        return {KEPT: {"time": self.time, "records": records, "code": self.code}}


def read_kept(saved: Any) -> Kept | None:
    """The kept answers that a notebook saved, less any damaged record, or else None."""
    match saved:
        case {"time": time, "records": list(records), "code": str(code)} if is_answer(time):
            readable = [read_record(record) for record in records]
            return Kept(time, [record for record in readable if record], code)
    return None


def read_record(saved: Any) -> Record | None:
    """The record that a notebook saved, or None if it is damaged."""
    match saved:
        case {"format": int(version)} if version > FORMAT:
            raise InputError(tr("It was made by a newer coursekit. Update yours, and mark again."))
        case {"format": 1, "exercise": str(id), "variant": str(variant), "answers": dict(answers)}:
            if all(is_answer(answer) for answer in answers.values()):
                return Record(id, variant, answers)
    return None


def is_answer(saved: Any) -> bool:
    """Whether `check` could have saved this: a finite number, and not True or False."""
    return type(saved) in (int, float) and abs(saved) < LARGEST_ANSWER
