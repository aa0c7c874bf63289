"""The controls for what no log tells: the plant's calendar, its costs, and the report's heading."""

from typing import Any

import ipywidgets as widgets

from coursekit.language import phrase, tr, tr_in
from coursekit.show.upload import typed
from coursekit.show.upload.folds import Fold, hint
from coursekit.show.upload.labels import choices_of, label_of
from coursekit.show.upload.typed import Amount


class CalendarFold(Fold):
    """The shutdowns and the `period`. The working `hours` matter most, so they are shown apart."""

    title = phrase("Shutdowns and dates")
    names = ("closed", "since", "until", "in_service")
    SERVICE = phrase("Pump A = ..2023-08-31")

    def build(self) -> list[widgets.Widget]:
        """Boxes for days, and for periods."""
        self.hours = self.line(label_of("hours"), tr("such as Mon-Fri 06:00-22:00"))
        self.closed = self.lines(label_of("closed"), "2023-08-01..2023-08-21\n2023-12-25")
        self.in_service = self.lines(label_of("in_service"), tr(self.SERVICE))
        self.period = {
            "since": self.line(label_of("since"), "2024-01-01"),
            "until": self.line(label_of("until"), "2024-12-31"),
        }
        how = hint(
            tr(
                "Write one period a line, with two dots between its first and last days. Give "
                "dates of service only for a machine that came or went during the log."
            )
        )
        return [how, self.closed, self.in_service, widgets.VBox(list(self.period.values()))]

    def options(self) -> dict[str, Any]:
        """The options of the clock."""
        service = typed.named_values(self.in_service.value, "in_service", tr(self.SERVICE))
        return {
            "hours": self.hours.value.strip() or None,
            "closed": typed.lines(self.closed.value) or None,
            "in_service": service or None,
            **{name: box.value.strip() or None for name, box in self.period.items()},
        }


class CostsFold(Fold):
    """The options of the plan. The `hourly` cost matters most, so it is shown apart."""

    title = phrase("Costs, spares and pooling")
    names = ("preventive_cost", "failure_cost", "lead_time", "pool")
    ONE_PART = phrase("Seal = 400")

    def build(self) -> list[widgets.Widget]:
        """Each cost can be given for every part, and part by part."""
        self.hourly = self._amount("downtime_cost", tr("such as 400"))
        self.costs = [
            self._amount("preventive_cost", tr("as in the log")),
            self._amount("failure_cost", tr("as in the log")),
        ]
        self.by_part = [
            self.lines(tr("Cost of a planned job, part by part"), tr(self.ONE_PART)),
            self.lines(tr("Cost of a failure, part by part"), tr(self.ONE_PART)),
        ]
        self.lead_time = self._amount("lead_time", "30")
        self.pool = self.choice("pool", choices_of("pool"))
        how = hint(
            tr(
                "A cost typed here is that of the whole job, stop included, and replaces the "
                "log's. Sister machines have names that differ only in their numbering."
            )
        )
        pairs = [widgets.VBox(pair) for pair in zip(self.costs, self.by_part, strict=True)]
        return [how, *pairs, widgets.VBox([self.lead_time, self.pool])]

    def _amount(self, name: str, example: str) -> Amount:
        """The box of an option that takes a number."""
        return Amount(name, self.line(label_of(name), example))

    def options(self) -> dict[str, Any]:
        """The arguments of `study`."""
        options = {"downtime_cost": self.hourly.given() or None, "pool": self.pool.value}
        lead_time = self.lead_time.given()
        if lead_time is not None:
            options["lead_time"] = lead_time
        for amount, box in zip(self.costs, self.by_part, strict=True):
            name = amount.option
            for_all = amount.given() or None
            texts = typed.named_values(box.value, name, tr(self.ONE_PART))
            by_part = {part: typed.number(text, name) for part, text in texts.items()}
            if by_part and for_all:
                by_part[""] = for_all
            options[name] = by_part or for_all
        return options


class HeadingFold(Fold):
    """What the first page of the report says of itself."""

    title = phrase("Title and author of the report")

    def build(self) -> list[widgets.Widget]:
        """Three boxes, all of which may stay empty."""
        self.boxes = {
            "title": self.line(label_of("title")),
            "author": self.line(label_of("author")),
            "date": self.line(tr("Date of the report"), tr_in("default date", "today")),
        }
        return list(self.boxes.values())

    def options(self) -> dict[str, Any]:
        """The arguments of `report`."""
        return {name: box.value.strip() or None for name, box in self.boxes.items()}
