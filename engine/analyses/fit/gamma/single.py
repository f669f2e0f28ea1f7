"""One site's shifted gamma distribution, raw and trimmed."""

import numpy as np

from engine.analyses.analysis import Analysis, Step, suits_any
from engine.analyses.fit.gamma import parts
from engine.analyses.result import Result
from engine.analyses.study import Study
from engine.design.gamma.fit import CUT_OFF, GammaFits, curing_cut_off
from engine.design.gamma.heights import Heights
from engine.design.return_values import YEARS, duration_assumptions
from engine.display.chart_parts import data_label
from engine.display.palette import series_ink
from engine.display.tables import RETURN_PERIOD, Column, ResultTable, Value
from engine.notes import Note, aside


def site_fits(study: Study) -> GammaFits:
    fits = GammaFits.of(study.site.name, Heights.of_site(study.site), study.value(CUT_OFF))
    if fits.raw.distribution is None:
        fits.used.required()
    return fits


def gamma_return_values(study: Study, fits: GammaFits) -> list[tuple[float, float]]:
    """Years and Hs; none for a trimmed fit."""
    if fits.used.trimmed:
        return []
    hours, share = study.table.hours_per_state, study.table.time_share
    return [(years, fits.used.return_value(years, hours, share)) for years in study.value(YEARS)]


def _notes(fits: GammaFits, cut_off: float | None) -> list[Note]:
    used, heights = fits.used, fits.raw.heights
    notes = [Note.method("gamma-not-fitted", used.reason)] if used.reason else []
    notes += aside("gamma", fits.raw.open_class_notes)
    if used.peakless:
        cure = curing_cut_off(heights)
        text = (
            f"The skewness is {used.skewness:.2f}. From 2 up, k ≤ 1 and the "
            "shifted gamma has no peak. The cure is an upper cut-off"
            + (f": try {cure:.3g} m." if cure else ", but none helps here.")
        )
        notes.append(Note.method("gamma-peakless", text, CUT_OFF.key))
    notes += parts.trimming_note(fits, cut_off)
    on_a_limit = np.isclose(heights.classes.edges, cut_off or 0).any()
    if used.trimmed and heights.binned and not on_a_limit:
        notes.append(
            Note.method(
                "cut-off-divides-class",
                "The cut-off divides a class, whose observations are taken as even in it.",
                "cut-off",
            )
        )
    if used.distribution:
        # That of a peakless fit is given above, with its cure.
        cautions = used.distribution.cautions(used.heights.histogram)
        notes += [each for each in cautions if each.code != "gamma-peakless"]
    return notes


def _compute(study: Study) -> Result:
    cut_off, table = study.value(CUT_OFF), study.table
    fits = site_fits(study)
    named = {"Raw": fits.raw} | ({"Trimmed": fits.used} if fits.used.trimmed else {})
    fitted = {name: fit for name, fit in named.items() if fit.distribution}
    x = parts.drawn_heights(fits.raw.heights)
    lines = [
        parts.curve(fit.required(), x, series_ink(int(fit.trimmed)), f"{name} fit", fit.kept)
        for name, fit in fitted.items()
    ]
    chart = parts.density_chart(
        "shifted-gamma", f"Shifted gamma of {table.height_name}", table, fits, lines, cut_off
    )
    tables = [
        ResultTable(
            f"Shifted gamma of {table.height_name}",
            (Column("Data"), *parts.STATISTIC_COLUMNS, *parts.PARAMETER_COLUMNS),
            [[name, *parts.statistics(fit), *parts.parameters(fit)] for name, fit in named.items()],
            "From class centres." if fits.raw.heights.binned else "From the records.",
        )
    ]
    notes = _notes(fits, cut_off)
    if values := gamma_return_values(study, fits):
        columns = (RETURN_PERIOD, Column(table.height_name, "m"))
        note = (
            f"For sea states of {table.hours_per_state:.3g} h. Leyden and Dally "
            "offer this distribution for the climate, not for extremes: compare other models."
        )
        tables.append(ResultTable("Return values, untrimmed shifted gamma", columns, values, note))
        notes += duration_assumptions(table)

    histogram = fits.raw.heights.histogram
    limits = np.where(histogram.classes.limits > 0, histogram.classes.limits, -np.inf)
    shares = [fit.kept * fit.required().class_probabilities(limits) for fit in fitted.values()]
    labels = histogram.classes.labels(table.height_unit.metres)
    by_class = np.column_stack([histogram.shares, *shares]).tolist()
    rows: list[list[Value]] = [[label, *row] for label, row in zip(labels, by_class, strict=True)]
    titles = (data_label(table), *(f"{name} fit" for name in fitted))
    tables.append(
        ResultTable(
            "Occurrence in each class",
            (Column(table.row_title), *(Column(title, "", ".2%") for title in titles)),
            rows,
            "The trimmed fit is scaled to the share that it keeps." if fits.used.trimmed else "",
        )
    )
    slider = parts.cut_off_slider(fits.raw.heights, cut_off)
    return Result((chart,), tuple(tables), tuple(notes), slider)


SHIFTED_GAMMA = Analysis(
    "shifted-gamma",
    "Shifted gamma",
    Step.FIT.more,
    _compute,
    f"{parts.METHOD} An upper cut-off lowers the skewness; a trimmed fit gives no return values.",
    (CUT_OFF, YEARS),
    suits_any,
)
