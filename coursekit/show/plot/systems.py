"""Block diagrams and networks. `block_layout` says where each box and wire goes."""

from matplotlib.axes import Axes

from coursekit.language import tr
from coursekit.show.plot.block_layout import framed
from coursekit.systems.blocks import System
from coursekit.systems.model import spelt_out


def block_diagram(system: System, t: float | None = None, *, ax: Axes | None = None) -> Axes:
    """Draw a system. Each block shows its fixed reliability or, given `t`, its R(t).

    Parameters
    ----------
    system
        A block, or any arrangement of blocks.
    t
        The age at which to show the blocks that have a life distribution, in its unit of time.
    ax
        Where to draw. By default it gets a figure of its own size.

    Examples
    --------
    >>> import coursekit as ck
    >>> [text.get_text() for text in block_diagram(ck.series(ck.Block("pump", 0.9))).texts]
    ['pump\\n0.9']
    """
    drawing = framed(system, t)
    structure = spelt_out(system) if system.inputs else repr(system)
    return drawing.show(tr("Block diagram: {structure}", structure=structure), ax)
