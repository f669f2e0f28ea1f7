"""A structure's response by return period, and the seas that bring it."""

from dataclasses import replace

import numpy as np

from engine.analyses.analysis import Analysis, Step
from engine.analyses.result import Result
from engine.analyses.study import Study
from engine.analyses.uses.shares import share_axes, share_cells
from engine.arrays import floats
from engine.data.series.sampling import format_duration
from engine.data.tables.histogram import as_shares
from engine.design.contours.methods import METHODS
from engine.design.return_values import YEARS
from engine.display.chart_parts import path_line
from engine.display.charts import Chart, Points
from engine.display.palette import series_ink
from engine.display.rounding import height_words, period_column, period_words
from engine.display.tables import RETURN_PERIOD, Column, ResultTable, Value
from engine.files.devices.rao import RAO
from engine.uses.response.chosen import STOPS_SHORT, SiteResponse, site_response
from engine.uses.response.design import RESPONSE_GAMMA
from engine.uses.sea_states import SEA_STATES
from engine.uses.spectra import spectrum_name

_MOST_CELLS = 10
_NO_UNIT = "in the RAO's unit times metres"


def _amplitude(found: SiteResponse, title: str) -> Column:
    """With four digits of the highest, whatever the unit."""
    decimals = 3 - int(np.floor(np.log10(found.amplitudes[found.longest])))
    return Column(title, found.rao.unit, f".{max(decimals, 0)}f" if decimals < 7 else ".3e")


def _amount(found: SiteResponse, value: float) -> str:
    return f"{_amplitude(found, '').text(value)} {found.rao.unit}".strip()


def _table_note(found: SiteResponse) -> str:
    design, source = found.design, found.states.source
    unit = "" if found.rao.unit else f", and {_NO_UNIT}"
    text = f"The amplitude is from the mean{unit}. The seas have a {spectrum_name(found.gamma)}."
    ship = _amount(found, found.ship_amplitude)
    own = f"sums every cycle over the {source} alone, and gives {ship} at one cycle in 10⁸."
    if design is None:
        return f"{text} It {own}"
    hours, counted = format_duration(design.peak_hours), "every cycle counts"
    if design.counts_storms:
        counted = f"a storm counts once, as {hours} at its peak"
    if source != "model" and not design.basis.ordinary.counts_storms:
        own += " The amplitude is never below it."
    return (
        f"{text} They are those of the design basis, in which {counted}. The check {own}\n"
        f"The worst sea lies on the design contour, and lasts {hours}. Its likeliest maximum "
        "leaves out the chance of a high response in a commoner sea, so design to the amplitude, "
        "or to that fractile of its maximum."
    )


def _response_table(found: SiteResponse) -> ResultTable:
    table = found.states.table
    columns = (
        RETURN_PERIOD,
        _amplitude(found, "Amplitude"),
        _amplitude(found, f"Check: {found.states.source}"),
        Column(f"Worst sea: {table.height_name}", "m"),
        period_column(table.period_kind.symbol),
        _amplitude(found, "Likeliest max"),
        Column("Fractile", "", ".0%"),
    )
    rows: list[list[Value]] = []
    for years, amplitude, sea in zip(
        found.years, found.amplitudes.tolist(), found.worst, strict=True
    ):
        worst = sea and (sea.hs, sea.period, sea.likeliest_maximum, sea.fractile(amplitude))
        rows.append([years, amplitude, float(found.own.amplitudes(years)), *(worst or [None] * 4)])
    whole = ResultTable("Long-term response", columns, rows, _table_note(found))
    return whole if found.design else whole.with_columns([0, 1])


def _cells_table(found: SiteResponse) -> ResultTable:
    table = found.shares
    shares, heights, periods = as_shares(table.cells), table.row_labels(), table.column_labels()
    order = np.argsort(-shares, axis=None, kind="stable")[
        : min(_MOST_CELLS, np.count_nonzero(shares))
    ]
    rows: list[list[Value]] = [
        [heights[row], periods[column], float(shares[row, column])]
        for row, column in zip(*np.unravel_index(order, shares.shape), strict=True)
    ]
    return ResultTable(
        "Cells that contribute most",
        (Column(table.row_title), Column(table.column_title), Column("Share", "", ".1%")),
        rows,
        f"Of the times that the {max(found.years):g}-year response is passed.",
    )


def _chart(found: SiteResponse) -> Chart:
    table, years, sea = found.shares, max(found.years), found.worst[found.longest]
    cells = replace(share_cells(table, table.cells, "its exceedances"), backdrop=sea is not None)
    lines, points = [], []
    if sea:
        name = f"{years:g}-year {METHODS[sea.contour.method].name} contour"
        lines = [path_line(sea.contour.paths, series_ink(0), name)]
        place = floats([sea.period]), floats([sea.hs])
        points = [Points(*place, series_ink(0), "Worst sea state on it", "square", 7.0)]
    title = f"Seas that bring the {years:g}-year response, {_headline(found)}"
    return Chart("response", title, *share_axes(table, cells, lines), (cells, *lines, *points))


def _headline(found: SiteResponse) -> str:
    return _amount(found, found.amplitudes[found.longest])


def _summary(found: SiteResponse) -> str:
    table, sea = found.shares, found.worst[found.longest]
    text = f"By “{found.rao.name}”, the {max(found.years):g}-year amplitude is {_headline(found)}"
    if not found.rao.unit:
        text += f", {_NO_UNIT}"
    if any(note.code == STOPS_SHORT for note in found.notes):
        text += ", though the RAO stops inside the spectrum"
    if sea is None:
        return text + "."
    return (
        f"{text}. The worst sea state on the design contour has {table.height_name} "
        f"{height_words(table, sea.hs)} and {table.period_kind.symbol} {period_words(sea.period)}."
    )


def _compute(study: Study) -> Result:
    found = site_response(study.site)
    tables = _response_table(found), _cells_table(found)
    return Result((_chart(found),), tables, found.notes, summary=_summary(found))


RESPONSE = Analysis(
    "response",
    "Long-term response",
    Step.USES.main("Response"),
    _compute,
    "In each sea state the response has the moments mₙ = ∫ fⁿ |RAO|² S(f) df, and passes an "
    "amplitude x at a rate of √(m₂/m₀) exp(−x²/(2m₀)). The T-year amplitude is passed once in T "
    "years over the seas of the design basis. Where that counts storms, each "
    "counts once. The response is linear, with no forward speed.",
    (RAO, RESPONSE_GAMMA, YEARS, SEA_STATES),
    asked=lambda site: bool(site.choices.get(RAO.key)),
)
