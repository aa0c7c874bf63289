"""The decimal comma on the ticks of a figure, with no help from the system's locale.

matplotlib replaces an axis's formatter whenever its scale or its ticks are set. So the commas are
put in at the last moment, by an invisible artist that is drawn before all the others.
"""

import math
import re
from typing import Any

from matplotlib import ticker
from matplotlib.artist import Artist
from matplotlib.axes import Axes

from coursekit.language import NO_BREAK_SPACE, language

OF_NUMBERS = (  # the formatters that only ever write numbers
    ticker.ScalarFormatter,
    ticker.LogFormatter,
    ticker.LogitFormatter,
    ticker.PercentFormatter,
    ticker.EngFormatter,
    ticker.StrMethodFormatter,
    ticker.FormatStrFormatter,
)
OF_ANY_TEXT = (ticker.FixedFormatter, ticker.FuncFormatter)  # these may write names too
NUMERAL = re.compile(r"(?P<number>-?\d+(?:\.(?P<decimals>\d+))?) ?(?P<percent>%?)")
THOUSANDS_COMMA = re.compile(r"(?<=\d),(?=\d{3}(?!\d))")
DECIMAL_POINT = re.compile(r"(?<=\d)\.(?=\d)")
PERCENT_SIGN = re.compile(r"(?<=\d) ?%")


def localise_ticks(figure: Any) -> None:
    """In French, give the decimal comma to every axis that a figure has or will have."""
    is_done = any(isinstance(artist, CommaSetter) for artist in figure.artists)
    if language() == "fr" and not is_done:
        figure.add_artist(CommaSetter()).set(zorder=-math.inf, in_layout=False)


class CommaSetter(Artist):
    """It draws nothing: when its turn comes, it sees to the formatters of its figure."""

    def draw(self, renderer: Any) -> None:
        """Put the commas on each Axes."""
        figure: Any = self.figure
        for ax in figure.axes:
            set_commas(ax)


def set_commas(ax: Axes) -> None:
    """Wrap the formatters of these Axes and of their insets. Dates and categories are left."""
    for ticks in (ax.xaxis.major, ax.xaxis.minor, ax.yaxis.major, ax.yaxis.minor):
        if isinstance(ticks.formatter, OF_NUMBERS + OF_ANY_TEXT):
            ticks.formatter = WithCommas(ticks.formatter)
    for inset in ax.child_axes:
        set_commas(inset)  # type: ignore[arg-type]


class WithCommas(ticker.Formatter):
    """The labels of another formatter, with their numbers written the French way."""

    def __init__(self, plain: ticker.Formatter) -> None:
        self.plain = plain
        self.axis = plain.axis

    def __getattr__(self, name: str) -> Any:
        """The other formatter's settings, so that `ax.ticklabel_format` still works."""
        if not name.startswith("set_"):
            raise AttributeError(name)
        return getattr(self.plain, name)

    def __call__(self, x: float, pos: int | None = None) -> str:
        """The label of the tick at x."""
        return self.rewritten(self.plain(x, pos), x)

    def format_ticks(self, values: list[float]) -> list[str]:
        """The labels of all the ticks, which share their number of decimals."""
        labels = self.plain.format_ticks(values)
        return [self.rewritten(label, x) for label, x in zip(labels, values, strict=True)]

    def format_data_short(self, value: float) -> str:
        """What an interactive window shows under the pointer."""
        return self.plain.format_data_short(value)

    def get_offset(self) -> str:
        """What is written once, at the end of the axis."""
        return with_commas(self.plain.get_offset())

    def rewritten(self, label: str, x: float) -> str:
        """A label with its commas, unless it is somebody's text."""
        if isinstance(self.plain, OF_NUMBERS) or is_value_of(str(label), x):
            return with_commas(str(label))
        return label


def is_value_of(label: str, x: float) -> bool:
    """Whether a label gives the value of its tick. A name does not, even if it is all digits.

    >>> is_value_of("0.33", 1 / 3), is_value_of("2.5%", 0.025), is_value_of("1.2", 1)
    (True, True, False)
    """
    found = NUMERAL.fullmatch(label.replace("−", "-"))
    if found is None:
        return False
    last_digit = 10.0 ** -len(found["decimals"] or "")
    values = [x, 100 * x] if found["percent"] else [x]
    return any(abs(float(found["number"]) - value) < 0.6 * last_digit for value in values)


def with_commas(label: str) -> str:
    """The label of a number, in French. In mathematics, braces keep a space from the comma.

    >>> with_commas("0.25"), with_commas("$2.5 x$")
    ('0,25', '$2{,}5 x$')
    """
    if label.startswith("$") and label.endswith("$"):
        return DECIMAL_POINT.sub("{,}", label)
    grouped = THOUSANDS_COMMA.sub(NO_BREAK_SPACE, label)
    return PERCENT_SIGN.sub(f"{NO_BREAK_SPACE}%", DECIMAL_POINT.sub(",", grouped))
