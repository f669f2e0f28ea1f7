"""A series' period columns in seconds, the one to use first."""

import re
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from engine.arrays import Array
from engine.data.periods import KIND_UNKNOWN, PeriodKind
from engine.data.series.options import PERIOD_COLUMN
from engine.data.series.series import PeriodColumn
from engine.data.units import LONGEST_PERIOD
from engine.errors import InputError
from engine.files.detection.decisions import Decisions
from engine.files.detection.options import PERIOD_KIND
from engine.files.series.columns import names
from engine.files.series.columns.layout import Column
from engine.files.series.columns.plan import Plan
from engine.files.series.options import NONE
from engine.files.series.values.missing_codes import GROUPED_CODE, stands_out
from engine.notes import Note

SHORTEST_PERIOD = 0.3
_OF_FREQUENCY = re.compile(r"^f ?p|\bpeak ?fr(eq\w*)?\b|\bfreq\w* peak\b")


def as_seconds(column: Column, values: Array) -> Array:
    values[~(values > 0)] = np.nan
    if column.unit == "Hz" or _OF_FREQUENCY.search(names.words_of(column.name)):
        values[(values > 2) | (values < 1e-3)] = np.nan
        values = 1 / values
    impossible = (values < SHORTEST_PERIOD) | (values > LONGEST_PERIOD)
    values[impossible | stands_out(values, GROUPED_CODE)] = np.nan
    return values


def _are_frequencies(column: Column, values: Array) -> bool:
    if column.unit or _OF_FREQUENCY.search(names.words_of(column.name)):
        return False
    some = values[:: len(values) // 1000 + 1]
    some = some[some > 0]
    return bool(some.size and 1 / LONGEST_PERIOD < np.median(some) < SHORTEST_PERIOD)


def clean_periods(
    plan: Plan, values: Mapping[int, Array], decisions: Decisions
) -> list[PeriodColumn]:
    found: list[PeriodColumn] = []
    for column in plan.periods:
        given = values[column.index]
        if not found and decisions.chosen(PERIOD_COLUMN) and _are_frequencies(column, given):
            text = f"“{column.name}” is too small for periods, and is taken as frequencies in Hz."
            decisions.note(Note.check("periods-from-frequencies", text, PERIOD_COLUMN.key))
            column = replace(column, unit="Hz")
        seconds = as_seconds(column, given)
        seconds.flags.writeable = False  # Or the column would copy it.
        stated = column.meaning.kind
        found.append(PeriodColumn(column.name, stated, seconds, stated_kind=stated))
    counts = {period: np.count_nonzero(np.isfinite(period.values)) for period in found}
    chosen = decisions.chosen(PERIOD_COLUMN)
    if found and chosen and not counts[found[0]]:
        raise InputError(f"“{found[0].name}” has no valid period. Choose another period column.")
    if found and not any(counts.values()):
        decisions.note(
            Note.check(
                "periods-impossible",
                f"“{found[0].name}” holds no possible wave period.",
                PERIOD_COLUMN.key,
            )
        )
    found = [period for period in found if counts[period]]
    if not chosen:
        found.sort(key=lambda period: bool(counts[period] < 0.8 * max(counts.values())))
    if not found:
        decisions.use(PERIOD_COLUMN, NONE)
        return []
    kind = decisions.chosen(PERIOD_KIND)
    if kind and not chosen:
        found.sort(key=lambda period: (period.kind != kind, period.kind is not PeriodKind.UNKNOWN))
    first = found[0]
    if kind and not chosen and found[1:] and first.kind is PeriodKind.UNKNOWN != kind:
        decisions.note(
            Note.check(
                "guessed-period-column",
                f"No column is named as {kind}, so “{first.name}” is taken for it.",
                PERIOD_COLUMN.key,
            )
        )
    decisions.use(PERIOD_COLUMN, first.name)
    decisions.use(PERIOD_KIND, kind or first.kind.value)
    found[0] = replace(first, kind=PeriodKind(kind or first.kind), alias=chosen)
    if not kind and first.kind is PeriodKind.UNKNOWN:
        decisions.guess(PERIOD_KIND, first.kind.value)
        decisions.note(KIND_UNKNOWN)
    return found
