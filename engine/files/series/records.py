"""One file's columns as numbers in SI units, with NaN for every missing value."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from engine.arrays import Array
from engine.data.sampling import Times
from engine.data.series import HS_ORIGIN, PeriodColumn, QualityFlags
from engine.files import height_words
from engine.files.angles import Angles, ask_which_way, without_zero
from engine.files.decisions import Decisions
from engine.files.import_options import (
    DIRECTION_CONVENTION,
)
from engine.files.series import names
from engine.files.series.directions import as_bearings, without_missing_codes
from engine.files.series.heights import clean_heights
from engine.files.series.layout import Column
from engine.files.series.notes import said_of
from engine.files.series.options import MISSING_VALUES
from engine.files.series.periods import clean_periods
from engine.files.series.plan import Plan


@dataclass
class Records:
    """In the file's order, faulty rows included."""

    time: Times | None
    hs: Array
    periods: list[PeriodColumn]
    direction: Array | None
    coming_from: bool
    flags: QualityFlags | None
    dropped: Counter[str] = field(default_factory=Counter)
    origin: dict[str, str] = field(default_factory=dict)


def clean_records(
    plan: Plan,
    values: Mapping[int, Array],
    time: Times | None,
    flags: QualityFlags | None,
    notes: Sequence[str],
    decisions: Decisions,
) -> Records:
    """`values` are by column index, and are changed in place. `notes` may state a unit."""
    for column in values.values():
        for code in MISSING_VALUES.value(decisions.choices):
            column[np.isclose(column, code, rtol=1e-6, atol=0)] = np.nan
    periods = clean_periods(plan, values, decisions)
    hs = clean_heights(plan.hs, values[plan.hs.index], periods, notes, decisions)
    if other := height_words.height_of_highest(plan.hs.name):
        decisions.warn(f"The heights are “{other}”, not Hs, and so are all results from them.")
    direction, coming_from = None, True
    origin = {HS_ORIGIN: plan.hs.name}
    if plan.direction:
        direction = without_missing_codes(values[plan.direction.index])
    if plan.direction and direction is not None:
        direction, angles = as_bearings(plan.direction, direction, notes, decisions)
        coming_from = _convention(plan.direction, angles, notes, decisions)
        origin["Direction column"] = plan.direction.name
    return Records(time, hs, periods, direction, coming_from, flags, origin=origin)


def _convention(column: Column, angles: Angles, notes: Sequence[str], decisions: Decisions) -> bool:
    def read(text: str) -> str:
        if not angles.are_bearings:
            # A code such as MWD implies “from” only for a bearing.
            text = re.sub(r"\b(mwd|vmdr|vped)\b", "", without_zero(text))
        return {True: "from", False: "to", None: ""}[names.coming_from(text)]

    telling = [line for line in notes if "direc" in line.casefold() and "range" not in line]
    telling = [line for line in telling if not any(character.isdigit() for character in line)]
    answer = decisions.chosen(DIRECTION_CONVENTION) or read(column.words)
    answer = answer or said_of(column, telling, read, ("direc",))
    if answer:
        decisions.use(DIRECTION_CONVENTION, answer)
    elif not angles.are_bearings:
        answer = ask_which_way(decisions)
    else:
        warning = f"“{column.name}” is taken as the direction that the waves come from."
        decisions.guess(DIRECTION_CONVENTION, "from", warning)
    return answer != "to"
