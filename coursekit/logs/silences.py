"""Assets that are silent for far longer than their own gaps allow: were they in service at all?

If n gaps of an asset fill a time T at a steady rate, the chance that a silence of S comes before
or after them all is (T / (T + S))^n.
"""

import numpy as np
import pandas as pd

from coursekit.checks import Array
from coursekit.language import phrase
from coursekit.logs.calendars import Calendar
from coursekit.logs.cells import quoted
from coursekit.logs.dates import DAY, written_day
from coursekit.logs.history import firsts
from coursekit.logs.invented import asset_label
from coursekit.logs.remarks import NOTHING, Remarks, doubt
from coursekit.sentences import Option, say

BY_CHANCE = 1e-3  # for one asset
BY_CHANCE_IN_ALL = 0.01  # for all of them together, or a large fleet would always raise a doubt
TIMES_THE_LONGEST_GAP = 2  # failures come in bursts, so the chance alone would cry wolf
SHORTEST = 30 * DAY  # nobody retires a machine for less
LEFT = phrase(
    "{asset} has no order after {day}, for far longer than its own gaps allow. Did it leave "
    "service? Say until when it ran with {option}. A study leaves that silence out until then."
)
ENTERED = phrase(
    "{asset} has no order before {day}, for far longer than its own gaps allow. It is taken to "
    "have run all that time. If it entered service late, say when with {option}."
)


def find_silences(
    events: pd.DataFrame,
    whole_log: pd.DataFrame,
    calendar: Calendar,
    service: pd.DataFrame,
    lines: Array,
) -> tuple[Array, Remarks]:
    """Which assets fall silent at the end, and a doubt for each silence at either end."""
    opening = max(calendar.opening, whole_log["start"].min())
    closing = min(calendar.closing, whole_log["start"].max())
    starts = events["start"].to_numpy()
    worked = calendar.open_seconds(starts)
    is_first = firsts(events)
    first = np.flatnonzero(is_first)
    last = np.append(first[1:], len(events)) - 1
    gaps = np.where(is_first, 0, np.diff(worked, prepend=0))
    gap_count = np.add.reduceat((gaps > 0).astype(int), first)
    longest_gap = np.maximum.reduceat(gaps, first)
    active = worked[last] - worked[first]

    def too_long(silence: Array) -> Array:
        """Which of these silences, one for each asset, chance does not explain."""
        far_longer = (gap_count > 0) & (silence > TIMES_THE_LONGEST_GAP * longest_gap)
        share = np.divide(active, active + silence, out=np.ones(len(first)), where=far_longer)
        return share**gap_count < min(BY_CHANCE, BY_CHANCE_IN_ALL / len(first))

    late = too_long(worked[first] - calendar.open_seconds(opening))
    late &= (starts[first] - opening > SHORTEST) & np.isinf(service["enters"].to_numpy())
    gone = too_long(calendar.open_seconds(closing) - worked[last])
    gone &= (closing - starts[last] > SHORTEST) & np.isinf(service["leaves"].to_numpy())

    remarks = NOTHING
    for words, places in (ENTERED, first[late]), (LEFT, last[gone]):
        for event in events.iloc[places].itertuples():
            day = written_day(event.start)
            message = say(
                words, asset=quoted(asset_label(event.asset)), day=day, option=Option("in_service")
            )
            remarks += doubt(lines[event.row], message, prominent=True)
    return gone, remarks
