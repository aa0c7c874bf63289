"""A figure that follows its sliders at once, and is a still picture where no kernel runs."""

import base64
import html
import textwrap
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import ipywidgets as widgets
import matplotlib as mpl
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox

from coursekit.language import language, list_separator, tr
from coursekit.show.explore.number_box import takes_numbers, with_box
from coursekit.show.explore.quick_png import quick_png
from coursekit.show.style import GREY, STYLE, WIDTH, as_picture
from coursekit.show.ticks import localise_ticks
from coursekit.text import figure as rounded

MARK = "Explorer: "  # starts its repr in every language: the book finds an explorer's cell by it
DPI = 100  # of the live picture: a sharper one would lag behind the slider
PICTURE_WIDTH = f"{WIDTH * DPI:.0f}px"
LETTERS_PER_LINE = 106  # that fit under the still picture
OPTION_DIGITS = 7  # so that a selector shows its values as they were typed
# A screen reader announces a "status" when it changes. The class keeps MathJax off dollar signs.
CAPTION_ATTRIBUTES = 'role="status" class="tex2jax_ignore" style="font-size:1.15em;line-height:1.4"'


def look() -> dict[str, Any]:
    """The size of a control: two fit side by side above the picture, with their labels whole."""
    return {"style": {"description_width": "165px"}, "layout": {"width": "410px"}}


def slider(label: str, value: float, low: float, high: float, step: float) -> widgets.Widget:
    """A slider over evenly spaced numbers.

    Parameters
    ----------
    label
        What it sets, with the unit.
    value
        Where it starts.
    low, high, step
        Its two ends, and its smallest move. It gives whole numbers if `step` is an int.
    """
    settings = {"description": label, "value": value, "min": low, "max": high, "step": step}
    if isinstance(step, int):
        return widgets.IntSlider(**settings, **look())
    _, _, decimals = f"{step:g}".partition(".")
    return widgets.FloatSlider(**settings, readout_format=f".{len(decimals)}f", **look())


def selector(label: str, value: Any, options: Sequence[Any] | Mapping[str, str]) -> widgets.Widget:
    """A slider over listed values.

    Parameters
    ----------
    label
        What it sets, with the unit.
    value
        The option at which it starts.
    options
        Words or numbers, from left to right. A dict gives the words to show for each value.
    """
    labelled = []
    for option in options:
        if isinstance(options, Mapping):
            text = options[option]
        else:
            text = option if isinstance(option, str) else rounded(option, OPTION_DIGITS)
        labelled.append((text, option))
    return widgets.SelectionSlider(description=label, value=value, options=labelled, **look())


def tick_box(label: str) -> widgets.Widget:
    """A box to tick, which starts empty."""
    return widgets.Checkbox(description=label, value=False, **look())


def toggle(label: str) -> widgets.Widget:
    """A button that stays pressed until it is pressed again."""
    return widgets.ToggleButton(description=label, layout={"width": "auto", "min_width": "100px"})


@contextmanager
def stage(rows: int = 1, columns: int = 1, height: float = 3.7) -> Iterator[list[Axes]]:
    """New Axes for an explorer. What is drawn on them inside this block never moves.

    Parameters
    ----------
    rows, columns
        How many panels there are, down and across.
    height
        That of the whole figure, in inches.
    """
    with mpl.rc_context(STYLE):
        figure = Figure((WIDTH, height), dpi=DPI)
        grid = figure.subplots(rows, columns, squeeze=False)
        localise_ticks(figure)
        yield list(grid.flat)
    for ax in figure.axes:
        ax.set_autoscale_on(False)


class Explorer(widgets.VBox):
    """Controls, a picture that follows them, and a sentence that reads the picture.

    Axes, ticks and labels take most of the time of a redraw. So they are drawn once and kept as
    pixels, and each step draws over them only what `draw` added. This is known as blitting.

    Parameters
    ----------
    figure
        That of the Axes made by `stage`, with all that never moves already drawn.
    draw
        It gets the value of each control, adds what moves to the figure, and returns a sentence.
    alt
        A sentence that describes the picture, for a reader who cannot see it.
    **controls
        The widgets, each under the name of its argument in `draw`.

    Attributes
    ----------
    controls
        The widgets by name. Setting the `value` of one redraws the picture.
    reading
        The sentence that `draw` last returned.
    moving
        What `draw` last added to the figure, from back to front.
    """

    def __init__(self, figure: Any, draw: Callable[..., str], alt: str, **controls: Any) -> None:
        """Put the widgets together, and draw the first picture."""
        self.figure = figure
        self.draw = draw
        self.controls = controls
        self.canvas = FigureCanvasAgg(figure)
        self.image = widgets.Image(format="url", layout={"max_width": "100%"})
        self.caption = widgets.HTML(layout={"max_width": PICTURE_WIDTH})
        self.reading = ""
        self.moving: list[Artist] = []
        self._scenery = set(self._artists())
        self._backdrops: dict[tuple[float, ...], Any] = {}

        wrapping = {"flex_flow": "row wrap", "max_width": PICTURE_WIDTH}
        boxed = [
            with_box(control, self._remark) if takes_numbers(control) else control
            for control in controls.values()
        ]
        control_row = widgets.HBox(boxed, layout=wrapping)
        children = [control_row, self.image, self.caption]
        super().__init__(children, layout={"align_items": "flex-start"})

        figure.set_label(alt)
        self._fix_layout()
        for control in controls.values():
            control.observe(self._redraw, "value")
        self._redraw()

    def _artists(self) -> list[Artist]:
        """Everything that is on the Axes now."""
        return [artist for ax in self.figure.axes for artist in ax.get_children()]

    def _fix_layout(self) -> None:
        """Lay the figure out once, with its legend, so that nothing jumps as a slider moves."""
        with mpl.rc_context(STYLE):
            self._set_scene(self._values())
            if any(has_labelled_artists(ax) for ax in self.figure.axes):
                self.figure.legend(
                    loc="outside upper center", ncols=5, fontsize=11, columnspacing=1.3
                )
            self.figure.draw_without_rendering()
        self.figure.set_layout_engine("none")

    def _values(self) -> dict[str, Any]:
        """The present value of each control, by its name."""
        return {name: control.value for name, control in self.controls.items()}

    def _set_scene(self, values: dict[str, Any]) -> None:
        """Take away what `draw` added last time, and call it with these values."""
        for artist in self.moving:
            artist.remove()
        try:
            self.reading = self.draw(**values)
        finally:  # even if it failed halfway, what it added must go next time
            added = [artist for artist in self._artists() if artist not in self._scenery]
            self.moving = sorted(added, key=Artist.get_zorder)

    def _backdrop(self) -> Any:
        """The pixels of all that does not move, for the present limits of the axes."""
        limits = tuple(limit for ax in self.figure.axes for limit in ax.viewLim.extents)
        if limits not in self._backdrops:
            for artist in self.moving:
                artist.set_visible(False)
            self.canvas.draw()
            height, width, _ = self.canvas.buffer_rgba().shape
            whole = Bbox.from_bounds(0, 0, width, height)  # the figure's box may lack a row
            self._backdrops[limits] = self.canvas.copy_from_bbox(whole)
            for artist in self.moving:
                artist.set_visible(True)
        return self._backdrops[limits]

    def paint(self, values: dict[str, Any]) -> tuple[np.ndarray, np.ndarray]:
        """Draw for these values, given by the names of the controls, which do not move.

        It sets `reading`, and returns two arrays of RGBA pixels: the backdrop alone, and the whole
        picture. The next drawing overwrites the second.
        """
        with mpl.rc_context(STYLE):
            self._set_scene(values)
            backdrop = self._backdrop()
            self.canvas.restore_region(backdrop)
            for artist in self.moving:
                self.figure.draw_artist(artist)
        return np.asarray(backdrop), np.asarray(self.canvas.buffer_rgba())

    def _redraw(self, _change: object = None) -> None:
        """Send the browser a new picture and a new caption."""
        _, pixels = self.paint(self._values())
        png = quick_png(pixels)
        # A browser shows a data address sooner than the "blob" that it makes of plain PNG bytes.
        self.image.value = b"data:image/png;base64," + base64.b64encode(png)
        self.caption.value = f"<div {CAPTION_ATTRIBUTES}>{html.escape(self.reading)}</div>"

    def _remark(self, sentence: str) -> None:
        """Say something above the reading, until the next move."""
        lines = f"<b>{html.escape(sentence)}</b><br>{html.escape(self.reading)}"
        self.caption.value = f"<div {CAPTION_ATTRIBUTES}>{lines}</div>"

    def _settings(self) -> str:
        """Where each slider stands. Tick boxes and buttons are left out."""
        settings = []
        for control in self.controls.values():
            value = control.value
            if isinstance(value, float):
                value = rounded(value)
            elif isinstance(value, str) and isinstance(control, widgets.SelectionSlider):
                value = next(text for text, option in control.options if option == value)
            if not isinstance(value, bool):
                settings.append(f"{control.description} = {value}")
        separator = "; " if language() == "en" else list_separator()
        return separator.join(settings)

    def _still_picture(self) -> tuple[str, dict[str, Any]]:
        """The picture with its reading and its settings written under it, as `as_picture` gives."""
        settings = self._settings()
        if settings:
            invitation = tr("{settings}. Run the cell to get the controls.", settings=settings)
        else:
            invitation = tr("Run the cell to get the controls.")
        text = "\n".join(
            textwrap.fill(line, LETTERS_PER_LINE) for line in (self.reading, invitation)
        )
        with mpl.rc_context(STYLE):
            note = self.figure.text(
                0.01, -0.01, text, va="top", size=10.5, color=GREY, parse_math=False
            )
            picture = as_picture(self.figure)
        note.remove()
        return picture

    def __repr__(self) -> str:
        """What the picture shows, the settings and the reading."""
        description = self.figure.get_label()
        return "\n".join([f"{MARK}{description}", self._settings(), self.reading])

    def _repr_mimebundle_(self, **options: Any) -> Any:
        """The live widget, a still picture for GitHub, and text whose numbers nbval checks."""
        png, metadata = self._still_picture()
        live = super()._repr_mimebundle_(**options)
        bundle = {**live, "text/plain": repr(self), "image/png": png}
        return bundle, {"image/png": metadata}


def has_labelled_artists(ax: Axes) -> bool:
    """Whether anything on these Axes belongs in a legend."""
    handles, _ = ax.get_legend_handles_labels()
    return bool(handles)
