"""A figure that follows its sliders at once, and is a still picture where no kernel runs."""

import base64
import html
import struct
import textwrap
import zlib
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import ipywidgets as widgets
import matplotlib as mpl
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from coursekit.show.style import GREY, STYLE, WIDTH, as_picture
from coursekit.text import figure as rounded

DPI = 100


def look() -> dict[str, Any]:
    return {"style": {"description_width": "165px"}, "layout": {"width": "410px"}}


def slider(label: str, value: float, low: float, high: float, step: float) -> widgets.Widget:
    settings = {"description": label, "value": value, "min": low, "max": high, "step": step}
    if isinstance(step, int):
        return widgets.IntSlider(**settings, **look())
    decimals = len(f"{step:g}".partition(".")[2])
    return widgets.FloatSlider(**settings, readout_format=f".{decimals}f", **look())


def selector(label: str, value: Any, options: Sequence[Any]) -> widgets.Widget:
    """A slider over listed values."""
    shown = [(o if isinstance(o, str) else rounded(o, 7), o) for o in options]
    return widgets.SelectionSlider(description=label, value=value, options=shown, **look())


def tick_box(label: str) -> widgets.Widget:
    return widgets.Checkbox(description=label, value=False, **look())


def toggle(label: str) -> widgets.Widget:
    return widgets.ToggleButton(description=label, layout={"width": "auto", "min_width": "100px"})


@contextmanager
def stage(rows: int = 1, columns: int = 1, height: float = 3.7) -> Iterator[list[Axes]]:
    """New Axes for an explorer. What is drawn on them inside this block never moves."""
    with mpl.rc_context(STYLE):
        figure = Figure((WIDTH, height), dpi=DPI)
        yield list(figure.subplots(rows, columns, squeeze=False).flat)
    for ax in figure.axes:
        ax.set_autoscale_on(False)


def quick_png(pixels: np.ndarray) -> bytes:
    """A PNG with no row filters: three times as fast as Pillow, which always tries them all."""

    def chunk(kind: bytes, content: bytes) -> bytes:
        return (
            struct.pack(">I", len(content))
            + kind
            + content
            + struct.pack(">I", zlib.crc32(kind + content))
        )

    height, width, _ = pixels.shape
    rows = np.pad(pixels.reshape(height, -1), ((0, 0), (1, 0)))
    header = chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 6, 0, 0, 0))
    return (
        b"\x89PNG\r\n\x1a\n"
        + header
        + chunk(b"IDAT", zlib.compress(rows.data, 1))
        + chunk(b"IEND", b"")
    )


class Explorer(widgets.VBox):
    """`draw` gets the value of each control, adds what moves to the figure, and returns a sentence.

    Axes, ticks and labels take most of the time of a redraw. So they are drawn once and kept as
    pixels, and each step draws over them only what `draw` added.
    """

    def __init__(self, figure: Any, draw: Callable[..., str], alt: str, **controls: Any) -> None:
        self.figure, self.draw, self.controls = figure, draw, controls
        self.canvas = FigureCanvasAgg(figure)
        self.image = widgets.Image(format="url", layout={"max_width": "100%"})
        self.caption = widgets.HTML(layout={"max_width": f"{WIDTH * DPI:.0f}px"})
        self.reading = ""
        self.moving: list[Artist] = []
        self._scenery = {artist for ax in figure.axes for artist in ax.get_children()}
        self._backdrops: dict[tuple[float, ...], Any] = {}
        row = {"flex_flow": "row wrap", "max_width": f"{WIDTH * DPI:.0f}px"}
        children = [widgets.HBox([*controls.values()], layout=row), self.image, self.caption]
        super().__init__(children, layout={"align_items": "flex-start"})
        figure.set_label(alt)
        with mpl.rc_context(STYLE):
            self._set_scene()
            if any(ax.get_legend_handles_labels()[0] for ax in figure.axes):
                figure.legend(loc="outside upper center", ncols=5, fontsize=11, columnspacing=1.3)
            figure.draw_without_rendering()
        figure.set_layout_engine("none")
        for control in controls.values():
            control.observe(self._redraw, "value")
        self._redraw()

    def _set_scene(self) -> None:
        for artist in self.moving:
            artist.remove()
        try:
            self.reading = self.draw(**{name: c.value for name, c in self.controls.items()})
        finally:
            added = [a for ax in self.figure.axes for a in ax.get_children()]
            self.moving = sorted(
                (a for a in added if a not in self._scenery), key=Artist.get_zorder
            )

    def _backdrop(self) -> Any:
        """The pixels of all that does not move, for the present limits of the axes."""
        limits = tuple(x for ax in self.figure.axes for x in ax.viewLim.extents)
        if limits not in self._backdrops:
            for artist in self.moving:
                artist.set_visible(False)
            self.canvas.draw()
            self._backdrops[limits] = self.canvas.copy_from_bbox(self.figure.bbox)
            for artist in self.moving:
                artist.set_visible(True)
        return self._backdrops[limits]

    def _redraw(self, _change: object = None) -> None:
        with mpl.rc_context(STYLE):
            self._set_scene()
            self.canvas.restore_region(self._backdrop())
            for artist in self.moving:
                self.figure.draw_artist(artist)
        png = quick_png(np.asarray(self.canvas.buffer_rgba()))
        # A browser shows a data address sooner than the "blob" that it makes of plain PNG bytes.
        self.image.value = b"data:image/png;base64," + base64.b64encode(png)
        # The class keeps MathJax away from any dollar sign in the reading.
        attributes = 'role="status" class="tex2jax_ignore" style="font-size:1.15em;line-height:1.4"'
        self.caption.value = f"<div {attributes}>{html.escape(self.reading)}</div>"

    def _settings(self) -> str:
        return "; ".join(
            f"{c.description} = {rounded(c.value) if isinstance(c.value, float) else c.value}"
            for c in self.controls.values()
            if not isinstance(c.value, bool)
        )

    def __repr__(self) -> str:
        return f"Explorer: {self.figure.get_label()}\n{self._settings()}\n{self.reading}"

    def _repr_mimebundle_(self, **options: Any) -> Any:
        """The live widget, a still picture for GitHub, and text whose numbers nbval checks."""
        lines = [
            self.reading,
            f"{self._settings()}. Run the cell to get the controls.".removeprefix(". "),
        ]
        text = "\n".join(textwrap.fill(line, 106) for line in lines)
        with mpl.rc_context(STYLE):
            note = self.figure.text(
                0.01, -0.01, text, va="top", size=10.5, color=GREY, parse_math=False
            )
            png, metadata = as_picture(self.figure)
        note.remove()
        bundle = {
            **super()._repr_mimebundle_(**options),
            "text/plain": repr(self),
            "image/png": png,
        }
        return bundle, {"image/png": metadata}
