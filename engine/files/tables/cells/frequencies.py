"""The scale of a table's frequencies: their unit, the calms, and cells too small to print."""

import numpy as np

from engine.arrays import Array
from engine.data.series.calms import CALMS_COUNTED
from engine.data.units import HOURS_PER_YEAR, SHARE_UNITS, CellUnit
from engine.files.detection.decisions import Decisions
from engine.files.tables.cells.conditional import refuse_separate_scales
from engine.files.tables.cells.cumulative import near_whole
from engine.files.tables.cells.margins import MarginReport
from engine.files.tables.finding.found import FoundTable
from engine.files.tables.finding.values import Values, number_in
from engine.files.tables.labels import words
from engine.files.tables.meaning.axis_names import axis_words
from engine.files.tables.meaning.captions import Captions
from engine.files.tables.options import CALMS, CELL_UNIT
from engine.notes import Level, Note
from engine.numbers import format_exact, format_percent

_SIGNS = {"%": CellUnit.PERCENT, "‰": CellUnit.PER_MILLE}
_LEAST_TRACE, _MOST_TRACE = 0.05, 0.95
_LARGEST_FIT = 10**7


def stated_calms(captions: Captions, values: Values, report: MarginReport) -> tuple[float, str]:
    """The calms as printed, and their sign if they have one."""
    if report.calms is not None:
        return report.calms, report.calms_sign
    text, sign = captions.calms() or ("0", "")
    return float(np.nan_to_num(number_in(text, "." if sign else values.decimal_mark))), sign


def decide_unit(
    table: FoundTable,
    captions: Captions,
    values: Values,
    cells: Array,
    calms: float,
    decisions: Decisions,
) -> CellUnit:
    if chosen := decisions.chosen(CELL_UNIT):
        return CellUnit(chosen)
    total = float(cells.sum() + values.trace_limits.sum() / 4)
    whole = near_whole(total, 0.03) or near_whole(total + calms, 0.03)
    integers = values.resolution == 1 and not values.trace_limits.any()
    texts = [table.heading, *axis_words(table), *captions.titles, *captions.own]
    stated = _SIGNS.get(values.sign) or words.first_stated(
        words.CELL_UNITS, map(words.without_amounts, texts)
    )
    refuse_separate_scales(cells, table)
    if stated and stated.whole and total < 1.1 * stated.whole:
        # A spreadsheet keeps 12% as 0.12.
        unit = SHARE_UNITS[whole] if whole == 1 and not values.sign else stated
        return CellUnit(decisions.use(CELL_UNIT, unit))
    counted = stated is CellUnit.COUNTS or (stated is None and captions.observations() == total)
    round_total = any(abs(total / each - 1) < 1e-3 for each in (1e4, 1e5, 1e6))
    if stated is CellUnit.HOURS and whole not in (1, 100):
        return CellUnit(decisions.use(CELL_UNIT, stated))
    if counted and integers:
        return CellUnit(decisions.use(CELL_UNIT, CellUnit.COUNTS))
    if whole and (not integers or near_whole(total, 0.01) or near_whole(total + calms, 0.01)):
        unit = SHARE_UNITS[whole]
        if whole == 1 or (whole == 100 and not integers):
            return CellUnit(decisions.use(CELL_UNIT, unit))
    elif not integers and abs(total / HOURS_PER_YEAR - 1) < 0.005:
        unit = CellUnit.HOURS
    else:
        unit = CellUnit.COUNTS if integers and not round_total else CellUnit.WEIGHTS
    taken = "relative weights" if unit is CellUnit.WEIGHTS else unit.label
    text = f"The cells, which added up to {total:.8g} when read, are taken as {taken}."
    level = Level.METHOD  # The cells are used in proportion, whatever their unit.
    if unit is CellUnit.WEIGHTS and 50 < total < 100:
        text += " If they are percentages, part of the table or the calms are missing."
        level = Level.CHECK
    return CellUnit(decisions.guess(CELL_UNIT, unit, text, level))


def decide_calms(
    printed: float, sign: str, unit: CellUnit, total: float, decisions: Decisions
) -> float:
    """As a fraction of all the time."""
    if decisions.chosen(CALMS):
        return (CALMS.value(decisions.choices) or 0.0) / 100
    if not printed:
        return 0.0
    whole = _SIGNS.get(sign, unit).whole
    fraction = printed / (whole or total + printed)
    decisions.use(CALMS, format_exact(round(100 * fraction, 6)))
    decisions.note(
        Note.method(
            CALMS_COUNTED,
            f"Calms take {format_percent(fraction)} of the time, and are taken as outside the "
            "cells.",
            CALMS.key,
        )
    )
    return fraction


def fill_traces(
    cells: Array, values: Values, totals: dict[int, Array], whole: float | None
) -> Array:
    """Give each cell such as `<1` a share that brings the sums towards the printed totals.

    Rounded totals cannot all be met. This is the least-squares compromise between them and
    half of each cell's bound, with every rounding error taken as uniform.
    """
    limits = values.trace_limits
    traces = limits / 2
    places = np.nonzero(limits)
    lines, wanted, variances = [], [], []
    for axis, printed in totals.items():
        for line in np.intersect1d(places[axis], np.flatnonzero(~np.isnan(printed))):
            rounded = cells.take(line, axis)
            lines.append((axis, line))
            wanted.append(printed[line] - rounded.sum())
            variances.append((np.count_nonzero(rounded) + 1) * values.resolution**2)
    if lines and len(lines) * len(places[0]) <= _LARGEST_FIT:
        members = np.array([places[axis] == line for axis, line in lines], dtype=float)
        spread = members * limits[places] ** 2
        misfit = np.array(wanted) - members @ traces[places]
        traces[places] += spread.T @ np.linalg.solve(
            spread @ members.T + np.diag(variances), misfit
        )
    least, most = _LEAST_TRACE * limits, _MOST_TRACE * limits
    traces = np.clip(traces, least, most)
    for _ in range(30 if whole else 0):
        traces = np.clip(traces * ((whole or 0) - cells.sum()) / traces.sum(), least, most)
    return cells + traces
