"""A long computation says how long it will take, so that nobody waits in silence."""

import warnings
from collections.abc import Iterator
from time import monotonic

from coursekit.language import tr

LONG_WAIT_S = 120  # anyone would wonder whether it is stuck
TIMED_FOR_S = 2  # long enough for a fair estimate, and short enough to be of use


def with_estimate(steps: range, advice: str) -> Iterator[int]:
    """The same steps. Once the first few are done, warn if the rest will take minutes.

    Parameters
    ----------
    steps
        Those of a loop, each about as long as the others.
    advice
        A sentence on how to make the work shorter.
    """
    start = monotonic()
    for done, step in enumerate(steps, start=1):
        yield step
        elapsed = monotonic() - start
        if elapsed >= TIMED_FOR_S:
            warn_of_long_wait(elapsed / done * (len(steps) - done), advice)
            yield from steps[done:]
            return


def warn_of_long_wait(seconds: float, advice: str) -> None:
    """Say how long is left, if that is long."""
    if seconds >= LONG_WAIT_S:
        minutes = round(seconds / 60)
        estimate = tr(
            "This needs about {minutes} more minutes. To stop it, interrupt Python.",
            minutes=minutes,
        )
        warnings.warn(f"{estimate} {advice}", stacklevel=1)
