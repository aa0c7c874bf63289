"""Where the branches of an event tree go, in points: a row a scenario, and a column a fork."""

from itertools import groupby

from coursekit.language import tr
from coursekit.show.plot.drawing import LINE, Drawing, box_size, measure, wrapped
from coursekit.show.style import BLUE, GREY, spaced
from coursekit.systems.event_trees import EventTree
from coursekit.text import figure, probability

BRANCH_LETTERS = 16  # in one line of a branch's name
START_LETTERS = 10  # in one line of the first event's box
NARROWEST_NAME = 70  # room for the probability under a short name
BRANCH_PADDING = 16  # a branch is this much longer than the longest name
START_WIRE = 16  # from the first event's box to the first fork
ROW_GAP = 8  # between the words of one row and those of the next
CLEARANCE = 2  # between a branch and its words
TABLE_COLUMNS = (20, 88, 175)  # from the end of the branches to each column's centre


class EventTreeLayout:
    """The plan of one event tree.

    Parameters
    ----------
    tree
        What to draw.
    headings
        The question of each column of forks, from the left. There may be none.
    """

    def __init__(self, tree: EventTree, headings: list[str]) -> None:
        """Size the rows and the columns to fit the largest name."""
        self.tree = tree
        self.headings = [wrapped(heading, BRANCH_LETTERS) for heading in headings]
        self.drawing = Drawing()
        names = {name for scenario in tree.paths for name in scenario.path}
        sizes = [measure(wrapped(name, BRANCH_LETTERS)) for name in names]
        heading_sizes = [measure(heading) for heading in self.headings]
        widest = max(width for width, _ in sizes + heading_sizes)
        tallest = max(height for _, height in sizes)
        self.column_width = max(widest, NARROWEST_NAME) + BRANCH_PADDING
        self.row_height = tallest + LINE + ROW_GAP
        self.right = self.column_width * max(len(scenario.path) for scenario in tree.paths)

    def draw(self) -> Drawing:
        """The branches, the first event on their left, and the table on their right."""
        every_row = list(range(len(self.tree.paths)))
        y = self._draw_fork(every_row, level=0)
        self.drawing.wire((-START_WIRE, y), (0, y))
        name = wrapped(self.tree.name, START_LETTERS)
        if name:
            width, _ = box_size(name)
            self.drawing.box(-START_WIRE - width / 2, y, name)
        self._draw_table()
        self._draw_headings()
        return self.drawing

    def _draw_fork(self, rows: list[int], level: int) -> float:
        """Draw the branches that the scenarios of these rows take next, and return the fork's y."""
        scenarios = self.tree.paths
        x = level * self.column_width
        heights = []
        for name, group in groupby(rows, key=lambda row: scenarios[row].path[level]):
            branch_rows = list(group)
            scenario = scenarios[branch_rows[0]]
            if len(scenario.path) == level + 1:  # no fork follows, so it runs on to the table
                y = branch_rows[0] * self.row_height
                end = self.right
            else:
                y = self._draw_fork(branch_rows, level + 1)
                end = x + self.column_width
            self.drawing.wire((x, y), (end, y))
            self._label_branch(x + self.column_width / 2, y, name, scenario.chances[level])
            heights.append(y)
        self.drawing.wire((x, heights[0]), (x, heights[-1]))
        return (heights[0] + heights[-1]) / 2

    def _label_branch(self, x: float, y: float, name: str, chance: float) -> None:
        """Write a branch's name above it, and its probability below."""
        text = wrapped(name, BRANCH_LETTERS)
        _, height = measure(text)
        self.drawing.words(x, y - CLEARANCE - height / 2, text)
        self.drawing.words(x, y + CLEARANCE + LINE / 2, probability(chance), GREY)

    def _draw_headings(self) -> None:
        """The question of each column, above all the branches."""
        foot = self.drawing.bounds.top - ROW_GAP
        for level, heading in enumerate(self.headings):
            _, height = measure(heading)
            left = level * self.column_width
            self.drawing.words(left + self.column_width / 2, foot - height / 2, heading, BLUE)

    def _draw_table(self) -> None:
        """The number, the probability and the cost of each scenario, under a heading."""
        self._draw_table_row(-LINE - ROW_GAP, ["", tr("Probability"), tr("Cost")], BLUE)
        for row, scenario in enumerate(self.tree.paths):
            chance = probability(scenario.probability)
            cost = spaced(figure(scenario.cost))
            self._draw_table_row(row * self.row_height, [f"S{row + 1}", chance, cost], "black")

    def _draw_table_row(self, y: float, cells: list[str], colour: str) -> None:
        """One line of that table."""
        for x, text in zip(TABLE_COLUMNS, cells, strict=True):
            self.drawing.words(self.right + x, y, text, colour)
