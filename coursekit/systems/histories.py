"""Random failures and repairs of the blocks. Times are in units of the horizon."""

import math
from collections import deque
from collections.abc import Iterator
from heapq import heappop, heappush
from typing import Any

import numpy as np

from coursekit.checks import Array
from coursekit.life.law import Law
from coursekit.systems.blocks import Standby
from coursekit.systems.model import Vote
from coursekit.systems.networks import distances
from coursekit.systems.solving import walk

OVER = 1.5  # where an outage ends if it outlasts its run
SHARES = (np.arange(32) + 0.5) / 32


def drawn(law: Law | None, horizon: float, rng: np.random.Generator, shape: Any) -> Array:
    """Random times; a negative one counts as 0. With no law, the repair never ends."""
    if law is None:
        return np.full(shape, OVER)
    with np.errstate(all="ignore"):
        return np.clip(law._draw(rng, shape) / horizon, 0, OVER)


def cycles(block: Any, horizon: float) -> float:
    """Roughly how often a block fails in one run."""
    if block.repair is None:
        return 1
    both = (np.clip(law.quantile(SHARES) / horizon, 0, 1) for law in (block.life, block.repair))
    return 1 / max(sum(times.mean() for times in both), 1e-300)


def alone(block: Any, horizon: float, usual: float, runs: int, rng: Any) -> tuple[Array, ...]:
    """The failures, starts of repair and returns of a block that never waits for another.

    It draws the `usual` number of cycles for every run at once, then more for those not yet over.
    """
    origin = 2.0 * np.arange(runs)
    if not isinstance(block.life, Law):
        lost = origin[rng.random(runs) >= block.life]
        return lost, lost, lost + OVER
    clock, size, pieces = np.zeros(runs), math.ceil(usual), []
    while len(clock):
        lives, repairs = (
            drawn(x, horizon, rng, (len(clock), size)) for x in (block.life, block.repair)
        )
        back = np.cumsum(lives + repairs, axis=1) + clock[:, None]
        failed = np.maximum(back - repairs, 0)
        inside = failed < 1
        pieces.append([(x + origin[:, None])[inside] for x in (failed, np.minimum(back, OVER))])
        going = back[:, -1] < 1
        clock, origin, size = back[going, -1], origin[going], max(size // 8, min(size, 16))
    starts, ends = map(np.concatenate, zip(*pieces, strict=True))
    return starts, starts, ends


def stream(law: Law | None, horizon: float, rng: np.random.Generator) -> Iterator[float]:
    while True:
        yield from drawn(law, horizon, rng, 1024).tolist()


class Crew:
    def __init__(self, size: int) -> None:
        self.free, self.queue = size, deque[int]()


class Workshop:
    """Blocks that wait for a crew, or for their turn in standby, followed event by event."""

    def __init__(
        self, nodes: list[Any], crews: dict[Any, tuple[str, int]], horizon: float, rng: Any
    ) -> None:
        self.rng, self.crews = rng, crews
        self.groups = [node for node in nodes if isinstance(node, Standby)]  # inner ones first
        self.blocks = [node for node in nodes if not node.inputs]
        self.lives = [stream(block.life, horizon, rng) for block in self.blocks]
        self.repairs = [stream(block.repair, horizon, rng) for block in self.blocks]
        self.place = {block: k for k, block in enumerate(self.blocks)}
        self.parts = [*dict.fromkeys(node for group in self.groups for node in walk(group))]
        self.members = {u: set(u.components.values()) for g in self.groups for u in g.inputs}
        self.spared = {self.place[node] for node in self.parts if node in self.place}
        self.records: dict[Any, Any] = {node: ([], [], []) for node in self.blocks + self.groups}

    def run(self, origin: float) -> None:
        """One history. Each block has one event to come: its failure, or the end of its repair."""
        lives, repairs, records = self.lives, self.repairs, list(self.records.values())
        pools = {name: Crew(size) for name, size in self.crews.values()}
        pool = [pools[self.crews[b][0]] if b in self.crews else Crew(1) for b in self.blocks]
        self.down = down = [False] * len(lives)
        self.due = due = [next(life) for life in lives]
        self.events = events = sorted((time, k) for k, time in enumerate(due))
        self.active = {group: group.inputs[0] for group in self.groups}
        self.stuck: set[Any] = set()
        self.resting: dict[int, float] = {}  # the life left in each idle block
        self.switch_over(0.0, origin)
        while events and events[0][0] < 1:
            now, k = heappop(events)
            if now != due[k]:
                continue  # it was put to rest before this failure came
            crew, turn = pool[k], None
            down[k] = not down[k]
            if down[k]:
                records[k][0].append(origin + now)
                due[k] = math.inf
                if crew.free:
                    crew.free, turn = crew.free - 1, k
                else:
                    crew.queue.append(k)
            else:
                records[k][2].append(origin + now)
                due[k] = now + next(lives[k])
                heappush(events, (due[k], k))
                if crew.queue:
                    turn = crew.queue.popleft()
                else:
                    crew.free += 1
            if turn is not None:
                records[turn][1].append(origin + now)
                due[turn] = now + next(repairs[turn])
                heappush(events, (due[turn], turn))
            if k in self.spared:
                self.switch_over(now, origin)
        for failures, *later in records:
            for times in later:
                times += [origin + OVER] * (len(failures) - len(times))

    def switch_over(self, now: float, origin: float) -> None:
        """Start a spare wherever the running unit is down, and stop the clocks of idle blocks."""
        down: dict[Any, bool] = {}
        for node in self.parts:
            if not node.inputs:
                down[node] = node in self.place and self.down[self.place[node]]
            elif isinstance(node, Standby):
                down[node] = self.choose(node, down)
                failures, _, returns = self.records[node]
                if down[node] != (len(failures) > len(returns)):
                    (failures if down[node] else returns).append(origin + now)
            elif isinstance(node, Vote):
                down[node] = sum(down[part] for part in node.inputs) >= node.fails_at
            else:
                links = [link for link in node.links if not down[link[2]]]
                down[node] = node.sink not in distances(links, node.source)
        waiting = (u for g in self.groups for u in g.inputs if u is not self.active[g])
        idle = set().union(*(self.members[unit] for unit in waiting))
        for k in self.spared:
            if self.blocks[k] not in idle and k in self.resting:
                self.due[k] = now + self.resting.pop(k)
                heappush(self.events, (self.due[k], k))
            elif self.blocks[k] in idle and not self.down[k] and k not in self.resting:
                self.resting[k], self.due[k] = self.due[k] - now, math.inf

    def choose(self, group: Any, down: dict[Any, bool]) -> bool:
        """Whether the group is down. After a failed changeover, it waits for its running unit."""
        if not down[self.active[group]]:
            self.stuck.discard(group)
        elif group not in self.stuck and (ready := [u for u in group.inputs if not down[u]]):
            if group.switch == 1 or self.rng.random() < group.switch:
                self.active[group] = ready[0]
            else:
                self.stuck.add(group)
        return down[self.active[group]]
