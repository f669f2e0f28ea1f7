"""How finely a table's cells resolve a frequency, and what rounding has taken from them."""

from functools import lru_cache

import numpy as np

from engine.data.tables.proofreading import MOST_DECIMALS, last_digit
from engine.data.tables.table import Table
from engine.data.units import HOURS_PER_YEAR, CellUnit
from engine.notes import Note, Notes
from engine.numbers import counted

CELLS_ROUNDED = "cells-rounded"
_SMALL_CELLS = 0.1
_LARGEST_SHARES_TOTAL = 102.0


@lru_cache(maxsize=4)  # Every model of a table asks, several times.
def resolved_observations(table: Table) -> float:
    """The total over the smallest step between cells: the count, in whatever unit it is given."""
    values = np.unique(np.append(table.cells, 0.0))
    steps = np.diff(values)
    found = table.total / max(steps[steps > 1e-6 * values[1:]].min(), 1e-15 * table.total)
    return float(round(min(found, table.observations or np.inf)))


def sample_size(table: Table) -> float:
    """The number of observations to fit with, which no single cell can change much.

    A known count comes first, since rebinning, converting and resampling all keep it. Without one,
    the cell a tenth of the way up from the smallest is taken for one observation.
    """
    cells = np.sort(table.cells[table.cells > 0])
    small = float(cells[min(max(int(_SMALL_CELLS * len(cells)), 2), len(cells) // 2)])
    count = table.observation_count
    if count is not None and table.cell_unit is CellUnit.COUNTS:
        if count <= _LARGEST_SHARES_TOTAL and np.mean(cells % 1 > 0) > 0.5:
            count = table.observations  # These may be shares under another name.
        elif small % 1 == 0 and np.mean(cells % small == 0) > 0.9:
            count /= small  # Counts that have all been multiplied hold no more than before.
    return float(round(count or table.total / max(small, 1e-15 * table.total)))


def printed_step(table: Table) -> float | None:
    """The last printed digit of cells that were rounded."""
    return last_digit(table.cells)


def erased_tail(table: Table) -> Notes:
    """A note if a cell could hold observations and still have been printed as zero."""
    if table.synthesised:
        return ()
    if carried := tuple(each for each in table.notes if each.code == CELLS_ROUNDED):
        return carried
    if table.cell_unit is CellUnit.COUNTS or table.total == 0:
        return ()
    step = printed_step(table)
    if step is None:
        return ()
    hidden, count = step / 2 / table.total, table.observation_count
    hours = table.hours_per_state
    if count is not None:
        erased = hidden * count >= 1
    elif table.cell_unit is CellUnit.HOURS:
        erased = False
    else:
        # Steps well above the last digit show that each observation is there to be seen.
        unrounded = resolved_observations(table) * hidden < 0.25
        erased = not unrounded and hidden * 50 * HOURS_PER_YEAR * table.part.share >= hours
    if not erased:
        return ()
    a_year = hidden * HOURS_PER_YEAR * table.part.share
    duration = counted(a_year, "hour", ".2g" if a_year < 10 else ".0f")
    text = (
        f"The cells are rounded to {step:g} ({table.cell_unit.label}), so any that occurs for "
        f"under {duration} a year shows as empty. That erases part of "
        "the tail, and return values may be too low. Counts, or more digits, would keep it."
    )
    return (Note.check(CELLS_ROUNDED, text),)


def rounding_step(table: Table) -> float | None:
    """The last digit of shares, if it hides observations. Cells marked “<1” may lie below it."""
    if table.synthesised or not table.cell_unit.whole:
        return None
    cells, count = table.cells[table.cells > 0], table.observation_count or np.inf
    for decimals in range(MOST_DECIMALS + 1):
        step, digits = 10.0**-decimals, cells * 10**decimals
        printed = digits[digits > 1 - 1e-6]
        if 2 * len(printed) > len(cells) and np.all(np.abs(printed - np.round(printed)) < 1e-6):
            return step if step / table.total * count >= 2 else None
    return None
