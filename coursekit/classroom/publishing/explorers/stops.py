"""Where the controls of an explorer may stand, when each setting needs a picture of its own.

Three sliders of 30 steps would need 27,000 pictures. So each slider keeps a few of its steps: its
start, those that the prose around it quotes, its ends, and then round values in the widest gaps.
"""

import itertools
import math
import re
from dataclasses import dataclass
from typing import Any

import ipywidgets as widgets

from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.show.explore.number_box import DIGITS
from coursekit.text import figure

# Numbers of pictures for one explorer. Each takes about 8 ms to draw, and 5 kB.
USUAL = 100  # gaps are filled up to this
MOST = 220  # to hold the numbers of the prose and the ends, or every step of a small explorer
DECIMALS = 10  # rounding to these makes 0.1 + 2 * 0.1 equal to 0.3
NUMBER = re.compile(r"(?<![\w.,])\d+(?:\s\d{3}\b)*(?:[.,]\d+)?")  # 0.5 or 0,5 or 16 000


@dataclass
class Control:
    """A slider, a tick box or a button.

    Attributes
    ----------
    name, label
        Its argument in the explorer's `draw`, and what the reader sees beside it.
    values, texts
        All that the live control offers, from left to right, and how it writes each.
    start
        The place in `values` at which it starts.
    stops
        The places in `values` that the pages offer, in order.
    """

    name: str
    label: str
    values: list[Any]
    texts: list[str]
    start: int
    stops: list[int]

    @property
    def is_switch(self) -> bool:
        """Whether it is only on or off."""
        return isinstance(self.values[0], bool)

    def place_of(self, wanted: Any) -> int | None:
        """The place of a value in `values`, or None if the live control does not stop there."""
        return self.values.index(wanted) if wanted in self.values else None

    def add(self, place: int) -> None:
        """Offer one more place."""
        self.stops = sorted({*self.stops, place})


def read_control(name: str, widget: Any) -> Control:
    """A live control, with no stop yet but its start."""
    values: list[Any]
    if isinstance(widget.value, bool):
        values, texts = [False, True], ["", ""]
    elif isinstance(widget, widgets.SelectionSlider):
        texts = [text for text, _ in widget.options]
        values = [value for _, value in widget.options]
    elif isinstance(widget, widgets.IntSlider | widgets.FloatSlider):
        steps = math.floor(round((widget.max - widget.min) / widget.step, DECIMALS))
        regular = [round(widget.min + k * widget.step, DECIMALS) for k in range(steps + 1)]
        values = sorted({*regular, widget.value})
        texts = [figure(value, DIGITS) for value in values]
    else:
        kind = type(widget).__name__
        raise InputError(
            tr("A page cannot show a {kind}. Use slider, selector, tick_box or toggle.", kind=kind)
        )
    start = values.index(widget.value)
    return Control(name, widget.description, values, texts, start, stops=[start])


def choose_stops(controls: list[Control], prose: str, required: dict[str, list[Any]]) -> bool:
    """Give each control its stops. Returns whether they can all move together.

    Parameters
    ----------
    controls
        As `read_control` gives them.
    prose
        The question and the answer that go with the explorer.
    required
        Values that must be offered, whatever that costs, by the name of the control.
    """
    add_required(controls, required)
    together = 2 ** len(controls) <= MOST
    is_small = math.prod(len(control.values) for control in controls) <= MOST
    if is_small or not together:
        for control in controls:
            control.stops = list(range(len(control.values)))
        return together

    for number in quoted_numbers(prose):
        for control in controls:
            if not control.is_switch:
                offer(controls, control, control.place_of(number), MOST)
    for control in controls:
        offer(controls, control, len(control.values) - 1, MOST)
        offer(controls, control, 0, MOST)
    fill_gaps(controls)
    return True


def add_required(controls: list[Control], required: dict[str, list[Any]]) -> None:
    """Add the stops that the cell's metadata asks for."""
    by_name = {control.name: control for control in controls}
    for name, values in required.items():
        if name not in by_name:
            known = ", ".join(by_name)
            raise InputError(
                tr(
                    'The "stops" of its metadata name {name}. Use one of: {known}.',
                    name=name,
                    known=known,
                )
            )
        for value in values:
            place = by_name[name].place_of(value)
            if place is None:
                raise InputError(
                    tr(
                        '{name} does not stop at {value}. Mend "stops" in its metadata.',
                        name=name,
                        value=value,
                    )
                )
            by_name[name].add(place)


def quoted_numbers(prose: str) -> list[float]:
    """The numbers in a text, in order, as English or French writes them.

    >>> quoted_numbers("From 9000 h to 16 000 h, with $P_3 = 0.5$ or $0{,}25$.")
    [9000.0, 16000.0, 0.5, 0.25]
    """
    plain = prose.replace("{,}", ",").replace(r"\,", " ")
    return [float("".join(found.split()).replace(",", ".")) for found in NUMBER.findall(plain)]


def offer(controls: list[Control], control: Control, place: int | None, limit: int) -> bool:
    """Add a stop, unless that makes more pictures than `limit`. Returns whether it was added."""
    if place is None or place in control.stops:
        return False
    # Each control must move. While one has a single stop, room is kept for its second.
    others = math.prod(max(len(other.stops), 2) for other in controls if other is not control)
    fits = len(control.stops) == 1 or others * (len(control.stops) + 1) <= limit
    if fits:
        control.add(place)
    return fits


def fill_gaps(controls: list[Control]) -> None:
    """Put a stop in the gap that is the greatest share of its slider, again and again."""
    unfinished = list(controls)
    while unfinished:
        control = max(unfinished, key=lambda each: len(widest_gap(each)) / len(each.values))
        if not offer(controls, control, roundest(control, widest_gap(control)), USUAL):
            unfinished.remove(control)


def widest_gap(control: Control) -> range:
    """The longest run of places at which a control does not stop."""
    edges = [-1, *control.stops, len(control.values)]
    return max((range(left + 1, right) for left, right in itertools.pairwise(edges)), key=len)


def roundest(control: Control, gap: range) -> int | None:
    """The place near the middle of a gap whose value has the fewest digits. None if it is empty."""
    quarter = len(gap) // 4
    middle = (gap.start + gap.stop - 1) / 2

    def awkwardness(place: int) -> tuple[int, bool, float]:
        """2 is better than 2.5, which is better than 2.4. Between equals, the middle wins."""
        digits = re.sub(r"\D", "", control.texts[place]).strip("0")
        return len(digits), not digits.endswith("5"), abs(place - middle)

    return min(gap[quarter : len(gap) - quarter], key=awkwardness, default=None)


def settings(controls: list[Control], together: bool) -> list[tuple[int, ...]]:
    """Each setting that needs a picture, as the place of every control. The start comes first."""
    start = tuple(control.start for control in controls)
    if together:
        every = list(itertools.product(*(control.stops for control in controls)))
    else:
        every = [
            (*start[:moved], place, *start[moved + 1 :])
            for moved, control in enumerate(controls)
            for place in control.stops
        ]
    return [start, *(setting for setting in every if setting != start)]
