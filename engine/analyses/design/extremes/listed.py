"""A list of annual maxima or storm peaks, and its fits."""

from dataclasses import replace

import numpy as np

from engine.analyses.analysis import Analysis, Step
from engine.analyses.design.extremes import parts
from engine.analyses.design.extremes.annual import ANNUAL_MAXIMA
from engine.analyses.result import Result
from engine.analyses.study import Study
from engine.arrays import floats
from engine.data.site import Site
from engine.data.tables.extremes import ExtremeKind, ExtremesTable
from engine.design.extremes.fit import Events
from engine.design.extremes.listed import described, listed_events, listed_fits
from engine.design.extremes.options import ANNUAL_DISTRIBUTION, PEAK_DISTRIBUTION, THRESHOLD
from engine.design.extremes.peaks import StormPeaks
from engine.design.return_values import YEARS
from engine.display.charts import Chart, ChartAxis, Layer, Points
from engine.display.rounding import period_column
from engine.display.tables import Column, ResultTable, Value
from engine.errors import FitError

_MOST_SHOWN = 100


def list_table(table: ExtremesTable) -> ResultTable:
    listed = table.extremes
    rows = np.sort(np.argsort(-listed.hs, kind="stable")[:_MOST_SHOWN]).tolist()
    columns = [Column("When" if listed.times else "Number"), Column(table.height_name, "m")]
    cells: list[list[Value]] = [
        [listed.times[row] if listed.times else str(row + 1), float(listed.hs[row])] for row in rows
    ]
    if listed.periods is not None:
        columns.append(period_column(listed.period_kind.symbol))
        for each, period in zip(cells, listed.periods[rows].tolist(), strict=True):
            each.append(period if period > 0 else None)
    title = f"The {f'{len(rows)} highest ' * (len(rows) < len(listed))}{listed.kind.noun}"
    note = (
        f"{listed.description}, from {listed.hs.min():.2f} to {listed.hs.max():.2f} m, with a mean "
        f"of {listed.hs.mean():.2f} m."
    )
    return ResultTable(title, tuple(columns), cells, note)


def _list_chart(study: Study, table: ExtremesTable, events: Events | None = None) -> Chart:
    listed, limits = table.extremes, (0.0, 1.08 * float(table.extremes.hs.max()))
    axis, places = ChartAxis("Place in the list"), floats(range(1, len(listed) + 1))
    if listed.decimal_years is not None:
        axis, places = ChartAxis("Year"), listed.decimal_years
    noun = listed.kind.noun.capitalize()
    layers: list[Layer] = [Points(places, listed.hs, label=noun, size=4)]
    if isinstance(events, StormPeaks):
        layers.append(parts.threshold_handle(study, events, "y"))
        limits = parts.threshold_range(events, *limits)
    heights = parts.height_axis(study, table.height_name, limits)
    return Chart(
        "listed-extremes" if events is None else "listed-threshold",
        noun,
        axis,
        heights,
        tuple(layers),
    )


def _the_list(study: Study) -> Result:
    table = study.table
    assert isinstance(table, ExtremesTable)
    return Result((_list_chart(study, table),), (list_table(table),), table.assumptions())


def _fits(study: Study) -> Result:
    table, choices = study.table, study.site.choices
    assert isinstance(table, ExtremesTable)
    events = listed_events(table, choices)
    dragged = (_list_chart(study, table, events),) if isinstance(events, StormPeaks) else ()
    try:
        comparison = listed_fits(events, choices)
    except FitError as error:
        if not dragged:
            raise
        # The chart stays, so that a threshold dragged too far can be dragged back.
        return Result(dragged, notes=(parts.no_storm_fit(error),))
    note = (
        f"{described(events)}. The values are for sea states as long as those of the list. Each "
        f"interval takes its distribution to be the right one (seed {comparison.chosen.seed})."
    )
    charts = (parts.return_level_chart, parts.quantile_chart)
    return Result(
        (*dragged, *(each(study, comparison, "listed") for each in charts)),
        (
            replace(parts.return_value_table(study, comparison, ""), note=note),
            parts.parameter_table(comparison.fits),
        ),
        comparison.notes(study.value(YEARS)),
    )


def _lists(site: Site, kind: ExtremeKind) -> bool:
    return isinstance(site.table, ExtremesTable) and site.table.extremes.kind is kind


THE_LIST = Analysis(
    "listed-extremes",
    "The list",
    Step.DATA.main("The list"),
    _the_list,
    "The annual maxima or storm peaks as they were listed, without the record behind them.",
    (),
    lambda site: isinstance(site.table, ExtremesTable),
)
LISTED_MAXIMA = Analysis(
    "listed-maxima",
    "Fits to the annual maxima",
    Step.FIT.main("Fitted extremes"),
    _fits,
    ANNUAL_MAXIMA.method.replace("The highest Hs of each well-covered year", "The listed maxima"),
    (ANNUAL_DISTRIBUTION, YEARS),
    lambda site: _lists(site, ExtremeKind.ANNUAL),
)
LISTED_PEAKS = replace(
    LISTED_MAXIMA,
    id="listed-peaks",
    title="Fits to the storm peaks",
    method="The listed peaks above a threshold (Coles, 2001), fitted by maximum likelihood with "
    "the exponential, generalised Pareto and Weibull distributions. The T-year Hs has a chance of "
    "1/(T × storms a year) in one storm. Drag the threshold on the chart.",
    options=(THRESHOLD, PEAK_DISTRIBUTION, YEARS),
    suits=lambda site: _lists(site, ExtremeKind.PEAKS),
)
LISTED = {ExtremeKind.ANNUAL: LISTED_MAXIMA, ExtremeKind.PEAKS: LISTED_PEAKS}
