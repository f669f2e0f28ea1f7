"""What a block of clipboard text is: cells, cells with this table's labels, or another table."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, takewhile

import numpy as np

from engine.arrays import Array
from engine.data.units import CellUnit
from engine.errors import InputError
from engine.numbers import parse_number
from gui.editor.cell_text import evident_decimal_mark, frequency

Rows = list[list[str]]


def split_block(text: str) -> Rows:
    """Blank cells and rows count: they clear the cells that they land on."""
    lines = text.splitlines()
    if "\t" not in text and ";" not in text and _is_spaced(lines):
        return [line.split() for line in lines if line.strip()]
    separator = ";" if ";" in text and "\t" not in text else "\t"
    rows = [[cell.strip() for cell in line.split(separator)] for line in lines]
    width = max(map(len, rows), default=0)
    return [row + [""] * (width - len(row)) for row in rows]


def _is_spaced(lines: Sequence[str]) -> bool:
    """As copied from a PDF. Rows of unequal length have lost their blanks, and cannot be placed."""
    filled = [line.strip() for line in lines if line.strip()]
    widths = {len(line.split()) for line in filled}
    if len(widths) != 1 or any(" " not in line or line.startswith("=") for line in filled):
        return False
    # "1 234" is one number, but a page is likelier to hold three cells than a million.
    return min(widths) > 2 or any(_number(line) is None for line in filled)


def without_caption(rows: Rows) -> Rows:
    """A copied result has two lines of caption above its table, and may have notes below it."""
    caption, body = rows[:2], list(takewhile(any, rows[2:]))
    lines = [*caption, *rows[2 + len(body) :]]
    if len(body) < 2 or any(any(line[1:]) for line in lines):
        return rows
    return body if all(line[0] and _number(line[0]) is None for line in caption) else rows


def block_values(rows: Rows, unit: CellUnit, system_mark: str) -> Array:
    """A spreadsheet on this machine writes the system's decimal mark, so that settles a tie."""
    mark = evident_decimal_mark(text for row in rows for text in row) or system_mark
    values = np.zeros((len(rows), len(rows[0])))
    for row, column in np.ndindex(values.shape):
        try:
            values[row, column] = frequency(rows[row][column], unit, mark)
        except InputError as error:
            raise InputError(
                f"Nothing was pasted. In row {row + 1}, column {column + 1} of the block, {error}"
            ) from None
    return values


@dataclass(frozen=True)
class Placed:
    """A block without its labels, and where they put it. None leaves that to the cursor."""

    rows: Rows
    top: int | None
    left: int | None


def placed_by_labels(rows: Rows, row_labels: Sequence[str], column_labels: Sequence[str]) -> Placed:
    """Strip a first row or column that holds a run of the table's own labels."""
    if len(rows) > 1 and len(rows[0]) > 1:
        top = _run_start([row[0] for row in rows[1:]], row_labels)
        left = _run_start(rows[0][1:], column_labels)
        if top is not None and left is not None:
            return Placed([row[1:] for row in rows[1:]], top, left)
    if len(rows) > 1 and (left := _run_start(rows[0], column_labels)) is not None:
        return Placed(rows[1:], None, left)
    if len(rows[0]) > 1 and (top := _run_start([row[0] for row in rows], row_labels)) is not None:
        return Placed([row[1:] for row in rows], top, None)
    return Placed(rows, None, None)


def _run_start(texts: Sequence[str], labels: Sequence[str]) -> int | None:
    wanted, known = [_canonical(text) for text in texts], [_canonical(label) for label in labels]
    starts = range(len(known) - len(wanted) + 1)
    return next((start for start in starts if known[start : start + len(wanted)] == wanted), None)


def _canonical(label: str) -> tuple[object, ...]:
    parts = label.replace("–", "-").replace(" ", "").split("-")
    return tuple(part if _number(part) is None else _number(part) for part in parts)


def _number(text: str) -> float | None:
    try:
        return parse_number(text.removesuffix("%"), "," if "," in text and "." not in text else ".")
    except InputError:
        return None


def has_word_labels(rows: Rows) -> bool:
    """Whether text along both the top and the side, or in the corner, heads a whole table."""

    def is_word(text: str) -> bool:
        return len(text) > 1 and _number(text) is None

    if len(rows) < 3 or len(rows[0]) < 3:
        return False
    return is_word(rows[0][0]) or sum(is_word(text) for row in rows for text in row) >= 3


def may_have_number_labels(rows: Rows) -> bool:
    """Whether an empty corner heads a first row and column that only rise or only fall."""

    def ordered(texts: Sequence[str]) -> bool:
        values = [_number(text) for text in texts]
        numbers = [value for value in values if value is not None]
        if len(numbers) < 2 or None in values[:-1]:  # The last may head the totals.
            return False
        return len(
            {np.sign(after - before) for before, after in pairwise(numbers)} - {0}
        ) == 1 and (len(set(numbers)) == len(numbers))

    side = [row[0] for row in rows[1:]]
    return rows[0][0] in ("", "0") and ordered(rows[0][1:]) and ordered(side)
