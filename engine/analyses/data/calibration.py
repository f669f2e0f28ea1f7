"""A corrected hindcast against the measurements, before and after."""

from dataclasses import astuple

import numpy as np

from engine.analyses.analysis import Analysis, Step
from engine.analyses.result import Result
from engine.analyses.study import Study
from engine.arrays import floats
from engine.data.calibration.correction import formula_of, matching_quantiles
from engine.data.calibration.pairs import Agreement
from engine.data.series.calibration import Calibration
from engine.data.tables.table import Table
from engine.display.charts import Cells, Chart, ChartAxis, Line, Points
from engine.display.palette import GUIDE_INK, series_ink
from engine.display.rounding import height_words
from engine.display.scales import LinearScale
from engine.display.tables import Column, ResultTable, Value

_SOURCES = ("Hindcast", "Measured")
_CELLS_ACROSS = 60
_TABLED = (0.5, 0.9, 0.99, 0.999)
_OWN_NOTES = ("hindcast-corrected", "calibration-")


def _charts(table: Table, found: Calibration, highest: float) -> tuple[Chart, ...]:
    """`highest` is the hindcast's highest Hs of all, before correction."""
    paired = float(found.model.max())
    known, guessed = floats(np.linspace(0, paired, 60)), floats(np.linspace(paired, highest, 60))

    def chart(key: str, title: str, top: float, *layers: Cells | Line | Points) -> Chart:
        scale, ends = LinearScale(table.height_unit.metres), floats([0, top])
        x, y = (ChartAxis(f"{each} {table.row_title}", (0, top), scale) for each in _SOURCES)
        return Chart(key, title, x, y, (*layers, Line(ends, ends, GUIDE_INK, "Equal")))

    top = 1.05 * max(paired, float(found.measured.max()))
    edges = floats(np.linspace(0, top, _CELLS_ACROSS + 1))
    counts = np.histogram2d(found.measured, found.model, (edges, edges))[0]
    law = [Line(known, found.corrected(known), series_ink(0, 2), "Correction")]
    if highest > paired:
        law.append(Line(guessed, found.corrected(guessed), series_ink(2, 2), "A guess"))
    quantiles = Points(*matching_quantiles(found.model, found.measured), label="Quantiles")
    peak = Points(
        known[-1:], floats([found.measured.max()]), label="Highest", marker="cross", size=6
    )
    reach = max(top, 1.05 * highest, 1.05 * float(found.corrected(guessed)[-1]))
    return (
        chart("calibration-quantiles", "Quantile against quantile", reach, *law, quantiles, peak),
        chart("calibration-pairs", "Pairs in time", top, Cells(edges, edges, counts, "Pairs")),
    )


def _tables(found: Calibration) -> tuple[ResultTable, ...]:
    both = {"As given": found.model, "Corrected": found.corrected(found.model)}
    columns = (
        *(Column("Hindcast"), Column("Pairs", "", ".0f")),
        *(Column(title, "m", ".3f") for title in ("Bias", "RMSE")),
        *(Column(title, "", ".3f") for title in ("Correlation", "Scatter index", "Without bias")),
    )
    rows: list[list[Value]] = [
        [name, len(hs), *astuple(Agreement.of(hs, found.measured))] for name, hs in both.items()
    ]
    note = (
        f"Against “{found.measured_name}”, {found.span}. Bias is hindcast − measured. The scatter "
        "index is the RMSE over the measured mean; without bias, the errors' standard deviation "
        "over that mean. The corrected row is of the pairs that the correction was fitted to."
    )
    names = (*(f"P{100 * share:g}" for share in _TABLED), "Highest")
    heights = [np.quantile(hs, (*_TABLED, 1)).tolist() for hs in (found.measured, *both.values())]
    return (
        ResultTable("Hindcast against measurements", columns, rows, note),
        ResultTable(
            "Percentiles of the pairs",
            (Column("Percentile"), *(Column(title, "m") for title in ("Measured", *both))),
            [*zip(names, *heights, strict=True)],
            f"The corrected Hs is {formula_of(found)}, in metres.",
        ),
    )


def _calibration(study: Study) -> Result:
    table, series = study.table, study.site.series
    assert series is not None and series.calibration is not None
    found = series.calibration
    highest = float((series.hs.max() / found.factor) ** (1 / found.power))
    if np.isclose(highest, paired := float(found.model.max())) or highest < paired:
        highest = paired
    given = Agreement.of(found.model, found.measured)
    summary = (
        f"Over {len(found.model):,} pairs with “{found.measured_name}”, the hindcast was "
        f"{height_words(table, abs(given.bias))} too {'low' if given.bias < 0 else 'high'} on "
        f"average, with a correlation of {given.correlation:.2f}. The correction takes its highest "
        f"paired Hs from {height_words(table, paired)} to {height_words(table, found.guess_above)}"
        ", and is a guess above that."
    )
    notes = tuple(note for note in series.notes if note.code.startswith(_OWN_NOTES))
    return Result(_charts(table, found, highest), _tables(found), notes, summary=summary)


CALIBRATION = Analysis(
    "calibration",
    "Hindcast against measurements",
    Step.DATA.main("Calibration"),
    _calibration,
    "The record with the shorter step is averaged over each step of the other. The correction, "
    "a × Hs^b, is fitted by least squares to the logarithms of matching quantiles, spaced evenly "
    "on Gumbel paper. Periods are scaled by the square root of the heights' ratio.",
    suits=lambda site: site.series is not None and site.series.calibration is not None,
)
ANALYSES = (CALIBRATION,)
