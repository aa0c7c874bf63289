"""The box beside a slider, in which a number can be typed as it is written in class.

A slider's own box is read by the browser, which stops at the first comma or space: it takes 0,4
for 0 and 1 000 for 1, and says nothing. This one is read in Python.
"""

import math
from collections.abc import Callable
from typing import Any

import ipywidgets as widgets

from coursekit.language import localised, tr
from coursekit.text import figure

BOX_WIDTH = "76px"  # room for seven digits
DIGITS = 7  # so that a box shows a number as it was typed


def typed_number(text: str) -> float | None:
    """The number in a box, or None if there is none.

    >>> typed_number("0,4"), typed_number("1 000"), typed_number("−2e3"), typed_number("ten")
    (0.4, 1000.0, -2000.0, None)
    """
    without_spaces = "".join(text.split())
    try:
        number = float(without_spaces.replace(",", ".").replace("−", "-"))
    except ValueError:
        return None
    return number if math.isfinite(number) else None


def takes_numbers(control: Any) -> bool:
    """Whether a control is a slider over numbers."""
    if isinstance(control, widgets.SelectionSlider):
        return not isinstance(control.value, str)
    return isinstance(control, widgets.IntSlider | widgets.FloatSlider)


def nearest_stop(slider: Any, number: float) -> float:
    """The value that a slider can take, and that is nearest to a number."""
    if isinstance(slider, widgets.SelectionSlider):
        stops = [value for _, value in slider.options]
        return min(stops, key=lambda stop: abs(stop - number))
    within_ends = min(max(number, slider.min), slider.max)
    if isinstance(slider, widgets.IntSlider):
        return round(within_ends)
    return within_ends


def shown_value(slider: Any) -> str:
    """Where a slider stands: with the decimals of its step, unless more were typed."""
    if isinstance(slider, widgets.FloatSlider):
        usual = format(slider.value, slider.readout_format)
        if math.isclose(float(usual), slider.value):
            return localised(usual)
    return figure(slider.value, DIGITS)


def with_box(slider: Any, tell: Callable[[str], None]) -> widgets.Widget:
    """A slider and its box, which follow each other.

    Parameters
    ----------
    slider
        One that `takes_numbers`.
    tell
        It is given a sentence whenever what was typed cannot be used as it is.
    """
    box = widgets.Text(
        shown_value(slider),
        placeholder=slider.description,  # a screen reader takes it for the name of the box
        continuous_update=False,
        layout={"width": BOX_WIDTH, "flex": "none"},
    )

    def follow_slider(_change: object = None) -> None:
        """Show where the slider stands."""
        box.value = shown_value(slider)

    def follow_box(_change: object) -> None:
        """Move the slider to what was typed."""
        if box.value == shown_value(slider):
            return
        number = typed_number(box.value)
        if number is None:
            tell(
                tr(
                    "Type one number in the box, with no unit, such as {example}.",
                    example=shown_value(slider),
                )
            )
        else:
            slider.value = nearest_stop(slider, number)
            if not math.isclose(slider.value, number):
                typed = figure(number, DIGITS)
                nearest = shown_value(slider)
                tell(
                    tr(
                        "This slider does not stop at {typed}. The nearest value is {nearest}.",
                        typed=typed,
                        nearest=nearest,
                    )
                )
        follow_slider()

    slider.observe(follow_slider, "value")
    box.observe(follow_box, "value")
    pair = widgets.HBox([slider, box], layout={"width": slider.layout.width, "margin": "0 2px"})
    pair.add_class("ck-slider")  # for the style sheet of the slides
    slider.readout = False
    slider.layout.width = "auto"
    slider.layout.flex = "1"
    return pair
