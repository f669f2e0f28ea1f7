"""Sea states that each come with a weight, such as clusters or lumped load cases, as a table."""

import re
from typing import Any

import numpy as np

from engine.arrays import Array
from engine.data.periods import KIND_UNKNOWN, PeriodKind
from engine.data.tables.classes import Classes
from engine.data.tables.table import HeightTable, ScatterTable, Table
from engine.data.units import HOURS_PER_YEAR, SHARE_UNITS, CellUnit
from engine.errors import InputError
from engine.files.detection.decisions import Decisions
from engine.files.detection.reading import Role
from engine.files.lists import columns
from engine.files.lists.listing import Listing
from engine.files.series.columns.layout import Column
from engine.files.series.columns.plan import find_column
from engine.files.tables.cells.cumulative import near_whole
from engine.files.tables.finding.long_form import LUMPED_CASES
from engine.files.tables.labels import words
from engine.files.tables.options import CELL_UNIT, FREQUENCY_COLUMN
from engine.notes import Note

WEIGHTS_SHARED = "weights-shared"
_HIGHEST_USUAL = 7.0
_PERIOD_WIDTH = 0.5


def read_weighted(listing: Listing, roles: dict[Column, Role], decisions: Decisions) -> Table:
    """`roles` gathers the columns used."""
    column, weighing = columns.choose_height(listing, decisions), _choose(listing, decisions)
    roles |= {column: Role.HEIGHT, weighing: Role.CELLS}
    weights = _weights(listing, weighing)
    hs, unit = columns.read_heights(listing, column, _HIGHEST_USUAL, decisions)
    used = weights > 0
    for at in np.flatnonzero(used & np.isnan(hs))[:1]:
        raise listing.fault(at, column, "but its row has a weight")
    details: dict[str, Any] = {
        "height_unit": unit,
        "cell_unit": _unit(weighing, weights, decisions),
    }
    rows, down = _shares(hs[used], 0.25 if hs[used].max() > 2.5 else 0.1)
    down *= weights[used, None]
    decisions.note(
        Note.decide(
            LUMPED_CASES,
            f"These are {used.sum()} weighted sea states. They serve for means, fatigue and power, "
            "but hold little of the tail: take design values from the series or its scatter "
            "diagram.",
        )
    )
    text = "Each weight is shared between the nearest classes, so that the list's means are kept."
    decisions.note(Note.method(WEIGHTS_SHARED, text))
    if (chosen := columns.choose_period(listing, decisions)) is None:
        return HeightTable(hs=rows, cells=down.sum(axis=0)[:, None], **details)
    period, kind = chosen
    roles[period] = Role.PERIOD
    periods = columns.read_periods(listing, period)
    for at in np.flatnonzero(used & np.isnan(periods))[:1]:
        raise listing.fault(at, period, "but its row has a weight")
    classes, across = _shares(periods[used], _PERIOD_WIDTH)
    if kind is PeriodKind.UNKNOWN:
        decisions.note(KIND_UNKNOWN)
    return ScatterTable(
        hs=rows,
        period=classes,
        cells=down.T @ across,
        period_kind=kind,
        stated_kind=columns.stated_kind(period),
        **details,
    )


def _choose(listing: Listing, decisions: Decisions) -> Column:
    decisions.items[FREQUENCY_COLUMN.key] = {each.name: each.name for each in listing.numeric}
    if chosen := decisions.chosen(FREQUENCY_COLUMN):
        found = [find_column(listing.layout.columns, chosen, FREQUENCY_COLUMN)]
    elif not (found := columns.weight_columns(listing)):
        raise InputError(f"No column is named as weights. Give it with --{FREQUENCY_COLUMN.key}.")
    if found[1:]:
        text = f"The weights are taken from the column “{found[0].name}”."
        decisions.guess(FREQUENCY_COLUMN, found[0].name, text)
    decisions.use(FREQUENCY_COLUMN, found[0].name)
    return found[0]


def _weights(listing: Listing, column: Column) -> Array:
    weights, texts = listing.checked_numbers(column), listing.texts(column)
    plain = any(text.isdigit() and int(text) for text in texts)
    for at, text in enumerate(texts):
        if not weights[at] >= 0:
            raise listing.fault(at, column, "which is no weight")
        if plain and re.fullmatch(r"[1-9]\d{0,2},\d{3}", text):
            raise listing.fault(at, column, "as if thousands had a separator")
    if not weights.any():
        raise InputError(f"“{column.name}” holds only zeros. Choose another column of weights.")
    return weights


def _unit(column: Column, weights: Array, decisions: Decisions) -> CellUnit:
    total = float(weights.sum())
    stated = words.first_stated(words.CELL_UNITS, [column.words])
    unit: CellUnit
    if stated is CellUnit.COUNTS and not np.any(weights % 1):
        unit = stated
    elif whole := near_whole(total):
        unit = SHARE_UNITS[whole]
    elif abs(total / HOURS_PER_YEAR - 1) < 0.005:
        unit = CellUnit.HOURS
    elif "prob" in column.words.casefold() and total < 1:
        unit = CellUnit.FRACTION
    else:
        unit = stated if stated and stated is not CellUnit.COUNTS else CellUnit.WEIGHTS
    return CellUnit(decisions.use(CELL_UNIT, decisions.chosen(CELL_UNIT) or unit))


def _shares(values: Array, width: float) -> tuple[Classes, Array]:
    """A row for each value: its shares of the two centres that it lies between."""
    first = max(np.floor(values.min() / width - 0.5), 0)
    last = max(np.ceil(values.max() / width - 0.5), first)
    classes = Classes.regular(first * width, (last + 1) * width, width)
    within = np.clip(values, classes.centres[0], classes.centres[-1])
    shares = np.round(1 - np.abs(within[:, None] - classes.centres) / width, 12)
    return classes, np.maximum(shares, 0.0)
