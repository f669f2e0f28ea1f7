"""Tables made from the records of a series."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from engine.arrays import Array, floats, kept
from engine.data.periods import KIND_OVERRIDDEN
from engine.data.sectors import Sectors
from engine.data.series.auto_classes import (
    class_indices,
    height_classes,
    nearest_class_indices,
    period_classes,
)
from engine.data.series.calms import CALMS_COUNTED
from engine.data.series.options import (
    BIN_BY,
    HS_EDGES_KEY,
    HS_WIDTH,
    PERIOD_EDGES_KEY,
    PERIOD_WIDTH,
    SPREAD_PERIODS,
    WIND_WIDTH,
)
from engine.data.series.selection import chosen_sectors
from engine.data.series.series import Mask, Series
from engine.data.series.stepped_periods import frequency_bands
from engine.data.tables.classes import Classes
from engine.data.tables.table import DirectionTable, HeightTable, ScatterTable, Table
from engine.data.tables.wind import WindTable
from engine.data.units import CellUnit
from engine.errors import InputError
from engine.notes import Level, Note, ranked, without_codes
from engine.numbers import format_number, format_percent
from engine.options import Choices

PERIODS_SPREAD = "periods-spread"
_FEW_LACKING = 0.01
"""Leaving out up to this share of the records moves no result, unless the highest is one."""


def bin_series(records: Series, choices: Choices) -> Table:
    """The kind of table that the choices ask for, of all the records given."""
    if BIN_BY.value(choices) == "direction":
        return bin_by_direction(records, choices)
    if BIN_BY.value(choices) == "wind":
        return bin_by_wind(records, choices)
    if records.period is not None:
        return bin_by_period(records, choices)
    table = bin_heights(records, choices)
    text = "The records have no wave period, so no scatter diagram can be made: only Hs is binned."
    return replace(table, notes=(*table.notes, Note.method("no-periods", text)))


def bin_heights(records: Series, choices: Choices) -> HeightTable:
    rows = _Rows(records, choices, records.hs > 0, "height")
    return HeightTable(cells=rows.count(np.zeros_like(rows.index), 1), **rows.details())


def bin_by_wind(records: Series, choices: Choices) -> WindTable:
    if (column := records.wind_speed()) is None:
        raise InputError("These records have no wind speed. Make the table by period instead.")
    rows = _Rows(records, choices, np.isfinite(column.values), "wind speed")
    speeds = column.values[rows.used]
    classes = height_classes(speeds, WIND_WIDTH.value(choices))
    cells = rows.count(nearest_class_indices(speeds, classes), len(classes))
    rows.notes += column.notes
    return WindTable(cells=cells, wind=classes, wind_height=column.height, **rows.details())


def bin_by_direction(records: Series, choices: Choices) -> DirectionTable:
    sectors = chosen_sectors(choices)
    index = records.sector_indices(sectors)
    rows = _Rows(records, choices, index >= 0, "direction")
    cells = _shared_over_steps(rows, sectors)
    return DirectionTable(
        cells=rows.count(index[rows.used], len(sectors)) if cells is None else cells,
        sectors=sectors,
        coming_from=records.coming_from,
        **rows.details(),
    )


def _shared_over_steps(rows: "_Rows", sectors: Sectors) -> Array | None:
    """None unless the directions were rounded, in steps that straddle the sectors' limits."""
    if (steps := rows.records.direction_steps) is None:
        return None
    centres, rounded = steps.centres[rows.used], steps.rounded[rows.used]
    values, index = np.unique(centres[rounded], return_inverse=True)
    shares = steps.shares(values, sectors)
    if np.all(shares.max(axis=1) == 1):
        return None
    columns = rows.records.sector_indices(sectors)[rows.used].copy()
    columns[rounded] = len(sectors) + index
    shares = np.vstack([np.eye(len(sectors)), shares])
    text = (
        f"The directions are rounded to {steps.step:g}°. Each such record is shared among the "
        "sectors that its step covers, so cells need not be whole."
    )
    rows.notes.append(Note.method("directions-spread", text))
    return rows.count(columns, len(shares)) @ shares


def bin_by_period(records: Series, choices: Choices) -> ScatterTable:
    column = records.period
    if column is None:
        raise InputError("These records have no wave period, so no scatter diagram can be made.")
    rows = _Rows(records, choices, np.isfinite(column.values), "period")
    periods, symbol = column.values[rows.used], column.kind.symbol
    explicit = choices.get(PERIOD_EDGES_KEY, "").strip()
    width = PERIOD_WIDTH.value(choices)
    classes = Classes.parse(explicit) if explicit else period_classes(periods, width)
    bands = frequency_bands(periods, classes) if SPREAD_PERIODS.value(choices) else None
    if bands is None:
        classes, index = _placed(periods, classes, symbol, "s", rows.notes)
        cells = rows.count(index, len(classes))
    else:
        if explicit:
            classes, _ = _placed(periods, classes, symbol, "s", rows.notes)
        else:
            reach = floats([bands.lower.min(), bands.upper.max()])
            classes = period_classes(reach, classes.widths[0])
        cells = rows.count(bands.index_of(periods), len(bands.values)) @ bands.shares(classes)
        rows.notes.append(
            Note.method(
                PERIODS_SPREAD,
                f"{symbol} takes only {len(bands.values)} values, from a grid of frequencies. Each "
                "record is shared among the classes that its band covers, so cells need not be "
                "whole.",
                SPREAD_PERIODS.key,
            )
        )
    return ScatterTable(
        cells=cells,
        period=classes,
        period_kind=column.kind,
        stated_kind=column.stated_kind,
        period_column=column.name,
        **rows.details(),
    )


def _placed(
    values: Array, classes: Classes, name: str, unit: str, notes: list[Note]
) -> tuple[Classes, NDArray[np.intp]]:
    """Each value's class. An end class is opened to hold any values beyond it."""
    index = class_indices(values, classes)
    below, above = np.count_nonzero(index < 0), np.count_nonzero(index == len(classes))
    for count, is_open, side, edge, reach in (
        (below, classes.open_bottom, "below", classes.edges[0], values.min()),
        (above, classes.open_top, "at or above", classes.edges[-1], values.max()),
    ):
        if count and not is_open:
            notes.append(
                Note.check(
                    "end-class-opened",
                    f"{name} is {side} the classes' limit of {edge:g} {unit} in {count} of the "
                    f"records, reaching {format_number(reach, 2)} {unit}. The end class is left "
                    "open to hold them. More classes would show them in full.",
                )
            )
    opened = replace(
        classes,
        open_bottom=classes.open_bottom or bool(below),
        open_top=classes.open_top or bool(above),
    )
    return opened, index.clip(0, len(classes) - 1) if below or above else index


class _Rows:
    """The height classes of the records that a table can hold, and what all tables share."""

    def __init__(self, records: Series, choices: Choices, known: Mask, needed: str) -> None:
        waves = records.hs > 0
        self.records = records
        used = known & waves
        self.used = kept(used)
        if not used.any():
            raise InputError(
                f"None of the {len(records)} records has both waves and a {needed}, so there is "
                "nothing to put in a table. Choose other columns or a wider selection."
            )
        # A table has its own words for the calms, and its own kind of period.
        self.notes = list(without_codes(records.assumptions(), CALMS_COUNTED, KIND_OVERRIDDEN))
        self.calm_fraction = float(records.hours[~waves].sum() / records.hours.sum())
        if calms := np.count_nonzero(~waves):
            self.notes.append(
                Note.method(
                    CALMS_COUNTED,
                    f"{calms} {'record is a calm' if calms == 1 else 'records are calms'} (Hs = "
                    f"0), {format_percent(self.calm_fraction)} of the time, and not in the cells.",
                )
            )
        hs = records.hs[self.used]
        if (lacking := records.hs[waves & ~known]).size:
            text = (
                f"The table leaves out {lacking.size} of {len(records)} records for want of a "
                f"{needed}. Their highest Hs is {format_number(lacking.max(), 2)} m; "
                f"the highest in the table is {format_number(hs.max(), 2)} m."
            )
            matters = lacking.max() > hs.max() or lacking.size > _FEW_LACKING * len(records)
            level = Level.CHECK if matters else Level.METHOD
            self.notes.append(Note("records-not-in-table", level, text))
        explicit = choices.get(HS_EDGES_KEY, "").strip()
        width = HS_WIDTH.value(choices)
        classes = Classes.parse(explicit) if explicit else height_classes(hs, width)
        self.classes, self.index = _placed(hs, classes, "Hs", "m", self.notes)
        hours = records.hours[self.used]
        # A stray record between two others does not make counts misleading.
        even = np.abs(hours - records.step_hours).sum() <= 1e-3 * hours.sum()
        self.weights = None if even else hours
        self.states = float(len(hours))
        if records.even_steps is not None:
            self.states = max(1.0, float(np.round(np.sum(hours / records.even_steps[self.used]))))

    def count(self, columns: NDArray[np.intp], width: int) -> Array:
        cells = np.bincount(self.index * width + columns, self.weights, len(self.classes) * width)
        return floats(cells).reshape(-1, width)

    def details(self) -> dict[str, Any]:
        return {
            "hs": self.classes,
            "cell_unit": CellUnit.COUNTS if self.weights is None else CellUnit.HOURS,
            "observations": self.states,
            "state_hours": self.records.step_hours,
            "calm_fraction": self.calm_fraction,
            "notes": ranked(self.notes),
        }
