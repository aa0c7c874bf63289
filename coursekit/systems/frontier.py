"""Whether a network's source is cut off from its sink, by frontier-based search.

The links are decided one by one. The frontier is the source, the sink, and the junctions that have
both decided links and links to come. All that matters of the past is which junctions of the
frontier are joined to each other, so the many pasts that agree on that are followed as one.

A state gives each junction of the frontier its leader: the place of the first junction that it is
joined to. The source is first and the sink second: in (0, 1, 0), the third junction is joined to
the source. All the states of one link are held in one array, each as a column.

References
----------
G. Hardy, C. Lucet and N. Limnios, "K-terminal network reliability measures with binary decision
diagrams", IEEE Transactions on Reliability 56 (2007).
"""

from collections.abc import Hashable, Sequence

import numpy as np

from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.systems.bdd import FALSE, FIRST_QUESTION, TRUE, Diagram, Integers
from coursekit.systems.tables import distinct, packed, unpacked

Ends = Sequence[tuple[Hashable, Hashable]]

SOURCE = 0  # its place in the frontier
SINK = 1
MOST_STATES = 30_000_000  # over all the links: some ten seconds
MOST_LEADERS = 50_000_000  # in the states of one link together: about 1 GB while they are sorted
LARGEST_KEY = 2**63  # of a whole number in numpy


def disconnection(ends: Ends, source: Hashable, sink: Hashable) -> Diagram:
    """The diagram of "no working links join the source to the sink". Variable k: link k has failed.

    Each state becomes a node. From the last link back, the states that lead to the same two nodes
    are one node, and a state that leads to one node either way needs no question.

    Parameters
    ----------
    ends
        The two junctions of each link.
    source, sink
        The junctions that must stay joined.
    """
    moves_by_link = search(ends, source, sink)
    levels = []
    lows = []
    highs = []
    next_number = FIRST_QUESTION
    final_answers = np.array([FALSE, TRUE], dtype=np.int32)
    node_of_outcome = final_answers
    for link in reversed(range(len(moves_by_link))):
        if_working, if_failed = node_of_outcome[moves_by_link.pop()]
        matters = if_working != if_failed
        halves, which = distinct(packed(if_working[matters], if_failed[matters]))
        node_of_state = if_working
        node_of_state[matters] = next_number + which
        node_of_outcome = np.concatenate([final_answers, node_of_state])
        next_number += len(halves)

        low, high = unpacked(halves)
        levels.append(np.full(len(halves), link, dtype=np.int32))
        lows.append(low.astype(np.int32))
        highs.append(high.astype(np.int32))
    root = int(node_of_outcome[FIRST_QUESTION])
    return Diagram(
        np.concatenate(levels), np.concatenate(lows), np.concatenate(highs), root, len(ends)
    )


def search(ends: Ends, source: Hashable, sink: Hashable) -> list[Integers]:
    """For each link, what follows each state: a row for the link working, and one for it failed.

    An outcome is FALSE if the sink is reached, TRUE if it is cut off, or else a state of the next
    link. Those are numbered from 2.

    Parameters
    ----------
    ends, source, sink
        As for `disconnection`.
    """
    last_link = {junction: link for link, pair in enumerate(ends) for junction in pair}
    frontier = [source, sink]
    states: Integers = np.array([[SOURCE], [SINK]], dtype=np.int16)
    moves_by_link: list[Integers] = []
    states_so_far = 0
    for link, (a, b) in enumerate(ends):
        states_so_far += states.shape[1]
        if states_so_far > MOST_STATES or states.size > MOST_LEADERS:
            raise too_dense()
        for junction in (a, b):
            if junction not in frontier:  # it starts as its own leader
                alone = np.full((1, states.shape[1]), len(frontier), dtype=states.dtype)
                states = np.concatenate([states, alone])
                frontier.append(junction)
        states = np.concatenate([joined(states, frontier.index(a), frontier.index(b)), states], 1)

        unfinished = [place for place, each in enumerate(frontier) if last_link[each] > link]
        leaders = states[unfinished]
        can_grow = (leaders == SOURCE).any(axis=0) & (leaders == SINK).any(axis=0)
        moves = np.where(states[SINK] == SOURCE, FALSE, TRUE).astype(np.int32)
        states = states.compress(can_grow, axis=1)
        for junction in (a, b):
            if last_link[junction] == link and junction not in (source, sink):
                states = without(states, frontier.index(junction))
                frontier.remove(junction)

        states, which = distinct_states(states)
        moves[can_grow] = FIRST_QUESTION + which
        moves_by_link.append(moves.reshape(2, -1))
    return moves_by_link


def joined(states: Integers, a: int, b: int) -> Integers:
    """The states once two junctions are joined: the later leader's group follows the earlier.

    Parameters
    ----------
    states
        A column for each.
    a, b
        Two places in the frontier.
    """
    earlier = np.minimum(states[a], states[b])
    later = np.maximum(states[a], states[b])
    return np.where(states == later, earlier, states)


def without(states: Integers, place: int) -> Integers:
    """The states once a junction leaves the frontier. If it led a group, the next member does.

    Parameters
    ----------
    states
        A column for each.
    place
        That of the junction.
    """
    before = states[:place]
    after = states[place + 1 :]
    if len(after) == 0:
        return before
    followed_it = after == place
    successor = (place + followed_it.argmax(axis=0)).astype(states.dtype)
    moved_up = np.where(after > place, after - 1, after)
    return np.concatenate([before, np.where(followed_it, successor, moved_up)])


def distinct_states(states: Integers) -> tuple[Integers, Integers]:
    """The different states, and which of them each state is.

    The leader of place k is one of k + 1, so the leaders are the digits of one whole number.
    """
    keys: Integers = np.zeros(states.shape[1], dtype=np.int64)
    possible = 1
    for place in range(SINK + 1, len(states)):
        if possible * (place + 1) >= LARGEST_KEY:  # number the keys so far afresh, to make room
            found, keys = distinct(keys)
            possible = len(found)
        keys = keys * (place + 1) + states[place]
        possible *= place + 1
    found, which = distinct(keys)
    example = np.empty(len(found), dtype=np.intp)
    example[which] = np.arange(len(which))
    return states.take(example, axis=1), which


def too_dense() -> InputError:
    """The refusal for a network with too many states."""
    return InputError(
        tr(
            "This network is too dense to solve exactly: the limit is about that of a mesh of 11 "
            "by 11 junctions. Leave out its weakest links, which gives a lower bound on the "
            "reliability, or merge the two ends of its strongest, which gives an upper bound."
        )
    )
