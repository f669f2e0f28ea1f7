"""Fatigue: where the damage comes from, the lumped sea states, and the single waves."""

import numpy as np

from engine.analyses.analysis import Analysis, Step
from engine.analyses.design.extremes.parts import height_text
from engine.analyses.design.waves.sources import wave_axis
from engine.analyses.result import Result
from engine.analyses.study import Study
from engine.arrays import Array, floats
from engine.data.tables.classes import Classes
from engine.display.chart_parts import bars, hs_axis, joined, period_axis
from engine.display.charts import Cells, Chart, ChartAxis, Label, Layer, Line
from engine.display.palette import series_ink
from engine.display.rounding import height_words, period_column, period_words
from engine.display.scales import LogScale
from engine.display.sketches import BlockSketch
from engine.display.tables import Column, ResultTable, Value
from engine.numbers import format_percent
from engine.uses.fatigue.chosen import BLOCKS, STATE_COUNT, Fatigue, FatigueState, site_fatigue
from engine.uses.fatigue.lumping import SLOPE
from engine.uses.fatigue.wave_table import WAVE_CLASS_WIDTH, WaveTable, wave_table
from engine.uses.sea_states import SEA_STATES

_INK = series_ink(0)
_FEWEST_LISTED, _FEWEST_DRAWN = 1e-4, 1e-3
_SMALLEST_SHOWN = 0.05
"""Percent of the damage. Most cells do less, and their numbers would bury the rest."""


def block_cells(found: Fatigue, state: FatigueState) -> tuple[slice, slice]:
    """Its block, less any empty classes at the ends."""
    rows, columns = np.nonzero((found.groups == state.number) & (found.damage > 0))
    return slice(rows.min(), rows.max() + 1), slice(columns.min(), columns.max() + 1)


def _shown(found: Fatigue) -> tuple[slice, slice]:
    """The occupied classes, less a model's far tails."""
    modelled = found.sea_states.source == "model" or found.sea_states.table.synthesised
    floor = 1e-4 if modelled else 0.0
    rows, columns = np.nonzero((found.damage > floor) | (found.sea_states.by_cell() > floor))
    return slice(0, rows.max() + 1), slice(columns.min(), columns.max() + 1)


def _blocks(found: Fatigue, percent: Array, shown: tuple[slice, slice]) -> list[Layer]:
    table, groups = found.sea_states.table, found.groups[shown]
    y, x = floats(table.hs.edges), floats(table.period.edges)[shown[1].start :]
    rest = next((state.number for state in found.states if state.is_rest), -1)
    padded = np.pad(groups, 1, constant_values=rest)
    xs, ys = [], []
    for row, column in np.argwhere(padded[1:-1, 1:] != padded[1:-1, :-1]):
        xs.append(x[[column, column]])
        ys.append(y[[row, row + 1]])
    for row, column in np.argwhere(padded[1:, 1:-1] != padded[:-1, 1:-1]):
        xs.append(x[[column, column + 1]])
        ys.append(y[[row, row]])
    layers: list[Layer] = [Line(joined(xs), joined(ys), _INK, "Lumped into one sea state")]
    for place, state in enumerate(found.states, 1):
        rows, columns = np.nonzero(groups == state.number)
        # A label among numbers would be moved, perhaps into another block.
        blank = percent[shown][rows, columns] == 0
        if blank.any() and not state.is_rest:
            away = np.hypot(rows - rows.mean(), columns - columns.mean())
            best = np.where(blank, away, np.inf).argmin()
            across, up = x[columns[best] :][:2].mean(), y[rows[best] :][:2].mean()
            layers.append(Label(float(across), float(up), f"S{place}", _INK))
    return layers


def _chart(study: Study, found: Fatigue) -> Chart:
    table, shown = found.sea_states.table, _shown(found)
    x, y = table.period.edges, table.hs.edges
    percent = np.where(100 * found.damage < _SMALLEST_SHOWN, 0.0, 100 * found.damage)
    legend = f"Share of the damage (%), blank below {_SMALLEST_SHOWN:g}"
    cells = Cells(floats(x), floats(y), percent, legend, number_format=".1f")
    return Chart(
        "fatigue-damage",
        f"Fatigue damage by sea state, S-N slope {found.slope:g}",
        period_axis(table, (x[shown[1].start], x[shown[1].stop])),
        hs_axis(table, (y[0], y[shown[0].stop])),
        (cells, *_blocks(found, percent, shown)),
        sketch=BlockSketch(BLOCKS.key, study.value(BLOCKS), x, y, BLOCKS.format),
    )


def _span(classes: Classes, part: slice, unit: float = 1.0) -> str:
    open_top = classes.open_top and part.stop == len(classes)
    ends = classes.edges[part.start], classes.edges[part.stop]
    return Classes(ends, open_top=open_top).labels(unit, 2)[0]


def _states_table(found: Fatigue) -> ResultTable:
    table, whole = found.sea_states.table, found.whole
    named = []
    for place, state in enumerate(found.states, 1):
        heights, periods = block_cells(found, state)
        spans = _span(table.hs, heights, table.height_unit.metres), _span(table.period, periods)
        named.append(((f"S{place}", *(("The rest", "") if state.is_rest else spans)), state.lumped))
    rows: list[list[Value]] = [
        [
            *(*names, each.hs, each.tz, each.share, each.share * found.sea_states.hours_per_year),
            *(found.waves_per_year(each), each.damage / whole.damage),
        ]
        for names, each in (*named, (("All as one", "", ""), whole))
    ]
    columns = (
        *(Column("State"), Column(f"Block, {table.row_title}")),
        *(Column(f"Block, {table.column_title}"), Column("Hs", "m"), period_column("Tz")),
        *(Column("Time", "", ".2%"), Column("Hours a year", "", ".1f")),
        *(Column("Waves a year", "", ".0f"), Column("Damage", "", ".1%")),
    )
    others = " and ".join(
        f"{found.damage_kept(slope):.1%} at {slope:g}"
        for slope in (found.slope - 1, found.slope + 1)
        if slope >= 1
    )
    note = (
        f"Each has the time, the waves and the damage of its block at a slope of {found.slope:g}. "
        f"At other slopes they give {others}. Stress is taken in proportion to wave height at "
        "every period: near a resonance, keep the periods apart."
    )
    return ResultTable(f"Lumped sea states, S-N slope {found.slope:g}", columns, rows, note)


def _waves_table(study: Study, waves: WaveTable) -> ResultTable:
    unit = study.table.height_unit
    totals = waves.counts.sum(axis=1)
    numbers = np.column_stack([waves.counts, totals, np.cumsum(totals[::-1])[::-1]])
    titles = (*(f"{each} s" for each in waves.periods.labels()), "All", "This class and above")
    columns = (Column(f"Height ({unit})"), *(Column(title, "", ".3g") for title in titles))
    listed = np.where(numbers < _FEWEST_LISTED, 0.0, numbers).tolist()
    rows = [
        [label, *row] for label, row in zip(waves.heights.labels(unit.metres), listed, strict=True)
    ]
    note = (
        f"{totals.sum():.0f} waves a year in all. The columns are the waves' own periods. Less "
        f"than one wave in {1 / _FEWEST_LISTED:.0f} years is given as 0."
    )
    return ResultTable("Waves a year by height and period", columns, rows, note)


def _waves_chart(study: Study, waves: WaveTable) -> Chart:
    counts = waves.counts.sum(axis=1)
    drawn = np.maximum(counts[:-1] - _FEWEST_DRAWN, 0)  # The open class has no width to draw.
    return Chart(
        "waves-per-year",
        "Waves a year by height",
        wave_axis(study.table, (0.0, waves.heights.edges[-2])),
        ChartAxis("Waves a year in the class", (_FEWEST_DRAWN, 3 * counts.max()), LogScale()),
        (bars(waves.heights, drawn, base=_FEWEST_DRAWN),),
    )


def _summary(study: Study, found: Fatigue) -> str:
    table, whole = found.sea_states.table, found.whole
    from_top = np.cumsum(found.damage.sum(axis=1)[::-1])[::-1]
    row = int(np.flatnonzero(from_top >= 0.5)[-1])
    time = float(found.sea_states.by_cell()[row:].sum())
    return (
        f"At an S-N slope of {found.slope:g}, one sea state of Hs {height_words(table, whole.hs)} "
        f"and Tz {period_words(whole.tz)} gives the same damage and the same "
        f"{found.waves_per_year(whole) / 1e6:.3g} million waves a year. Seas with "
        f"{table.height_name} above {height_text(study, table.hs.edges[row])} take "
        f"{format_percent(time)} of the time and do {from_top[row]:.0%} of the damage."
    )


def fatigue_of(study: Study) -> tuple[Fatigue, WaveTable]:
    found = site_fatigue(study.site)
    return found, wave_table(found.sea_states, study.value(WAVE_CLASS_WIDTH))


def _fatigue(study: Study) -> Result:
    found, waves = fatigue_of(study)
    return Result(
        (_chart(study, found), _waves_chart(study, waves)),
        (_states_table(found), _waves_table(study, waves)),
        (*found.notes, waves.note),
        summary=_summary(study, found),
    )


FATIGUE = Analysis(
    "fatigue",
    "Fatigue",
    Step.USES.main("Fatigue"),
    _fatigue,
    "Where stress is in proportion to wave height, damage goes as Σ p Hs^m/Tz for an S-N slope m. "
    "A block of cells is lumped into one sea state with the same time, waves and damage (after "
    "Kühn, 2001). Single waves have Rayleigh heights and the periods of Longuet-Higgins (1983).",
    (SLOPE, STATE_COUNT, BLOCKS, WAVE_CLASS_WIDTH, SEA_STATES),
)
