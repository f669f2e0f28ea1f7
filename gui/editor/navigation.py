"""Where Excel's keys take the cursor."""

from dataclasses import dataclass

from engine.arrays import Array

Cell = tuple[int, int]
DOWN, UP, RIGHT, LEFT = (1, 0), (-1, 0), (0, 1), (0, -1)


@dataclass(frozen=True)
class Block:
    rows: range
    columns: range

    @classmethod
    def at(cls, corner: Cell, shape: tuple[int, ...] = (1, 1)) -> "Block":
        return cls(range(corner[0], corner[0] + shape[0]), range(corner[1], corner[1] + shape[1]))

    @classmethod
    def between(cls, first: Cell, second: Cell) -> "Block":
        return cls(*(range(min(ends), max(ends) + 1) for ends in zip(first, second, strict=True)))

    @property
    def corner(self) -> Cell:
        return self.rows.start, self.columns.start

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.rows), len(self.columns)

    @property
    def slices(self) -> tuple[slice, slice]:
        return slice(self.rows.start, self.rows.stop), slice(self.columns.start, self.columns.stop)

    def next_within(self, cell: Cell, step: Cell) -> Cell:
        """Enter and Tab go round a selected block without leaving it."""
        if step[0]:
            order = [(row, column) for column in self.columns for row in self.rows]
        else:
            order = [(row, column) for row in self.rows for column in self.columns]
        return order[(order.index(cell) + sum(step)) % len(order)] if cell in order else order[0]

    def stretched_to(self, cell: Cell) -> "Block":
        """As the fill handle stretches it: along the one axis that the cell is farther out on."""
        spans = [
            range(min(span.start, place), max(span.stop, place + 1))
            for span, place in zip((self.rows, self.columns), cell, strict=True)
        ]
        if len(spans[0]) - len(self.rows) >= len(spans[1]) - len(self.columns):
            return Block(spans[0], self.columns)
        return Block(self.rows, spans[1])


def edge_of_data(values: Array, cell: Cell, step: Cell) -> Cell:
    """Ctrl with an arrow: the end of this run of filled cells, or the start of the next."""

    def after(here: Cell) -> Cell | None:
        row, column = here[0] + step[0], here[1] + step[1]
        return (row, column) if 0 <= row < len(values) and 0 <= column < values.shape[1] else None

    following = after(cell)
    in_run = bool(following and values[cell] and values[following])
    while following and (values[following] or not in_run):
        cell, following = following, after(following)
        if not in_run and values[cell]:
            break
    return cell
