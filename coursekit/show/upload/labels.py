"""What the form calls each option. Every message names an option by this label."""

from coursekit.language import phrase, tr
from coursekit.logs.roles import ROLES
from coursekit.sentences import Option

LABELS = {role.option: role.label for role in ROLES if role.option} | {
    "sheet": phrase("Sheet"),
    "dates": phrase("Dates"),
    "corrective": phrase("Failure"),
    "preventive": phrase("Planned renewal"),
    "other": phrase("Renews nothing"),
    "no_renewal": phrase("Words of orders that renew nothing"),
    "renewal": phrase("Words of orders that do renew"),
    "parts": phrase("Keywords for parts"),
    "causes": phrase("Keywords for causes"),
    "hours": phrase("Working hours"),
    "closed": phrase("Shutdowns"),
    "since": phrase("First day to study"),
    "until": phrase("Last day to study"),
    "in_service": phrase("Dates of service"),
    "only": phrase("Keep rows by value"),
    "skip": phrase("Skip rows by value"),
    "only_containing": phrase("Keep rows by words"),
    "skip_containing": phrase("Skip rows by words"),
    "downtime_cost": phrase("Cost of an hour of stop"),
    "preventive_cost": phrase("Cost of a planned job"),
    "failure_cost": phrase("Cost of a failure"),
    "lead_time": phrase("Days to get a spare"),
    "pool": phrase("Machines that share a fit"),
    "title": phrase("Title"),
    "author": phrase("Author"),
}
# The options that take one of a few values, and the words for each.
CHOICES = {
    "dates": {"dayfirst": phrase("Day first (31/01)"), "monthfirst": phrase("Month first (01/31)")},
    "pool": {
        "sisters": phrase("Sister machines"),
        "all": phrase("All machines"),
        "none": phrase("Each machine alone"),
    },
}
FORMATS = {
    ".html": phrase("Web page (.html)"),
    ".docx": phrase("Word (.docx)"),
    ".xlsx": phrase("Excel (.xlsx)"),
}


def label_of(name: str) -> str:
    """The label of an option, in the reader's language."""
    return tr(LABELS[name])


def choices_of(name: str) -> dict[str, str]:
    """The values that an option takes, if they are few, with the reader's words for each."""
    return {value: tr(words) for value, words in CHOICES.get(name, {}).items()}


def as_label(option: Option) -> str:
    """An option as the form shows it.

    >>> as_label(Option("hours")), as_label(Option("dates", "dayfirst"))
    ('“Working hours”', '“Dates: Day first (31/01)”')
    """
    label = label_of(option.name) if option.name in LABELS else option.name
    if option.value is None:
        return tr("“{label}”", label=label)
    if not option.value:
        return tr("“{label}: ”", label=label)
    value = choices_of(option.name).get(option.value, option.value)
    return tr("“{label}: {value}”", label=label, value=value)
