"""Sea states by class of hub-height wind, over the wind-Hs contour."""

import numpy as np

from engine.analyses.analysis import Analysis, Step, suits_any
from engine.analyses.result import Result
from engine.analyses.study import Study
from engine.arrays import Array, floats
from engine.display.charts import Cells, Chart, ChartAxis, Layer, Line, Points, Quantity
from engine.display.palette import GREY, Ink, Shading, series_ink
from engine.display.rounding import height_words, period_column
from engine.display.scales import LinearScale
from engine.display.tables import Column, ResultTable, Value
from engine.numbers import format_percent
from engine.uses.fatigue.lumping import SLOPE
from engine.uses.wind.classes import SEVERE_YEARS, WindClass, WindClimate, site_wind, wind_is_known
from engine.uses.wind.misalignment import ANGLES, Misalignment
from engine.uses.wind.options import WIND_OPTIONS
from engine.uses.wind.seas import has_wind

_DOTS = 90, 60
"""Records are drawn one to each cell of so fine a grid of wind and Hs."""
_ALIGNED = 30.0


def _name(each: WindClass) -> str:
    return f"{each.lower:g}–{each.upper:g}"


def _wind_axis(wind: WindClimate, top: float) -> ChartAxis:
    return ChartAxis(f"Wind speed at {wind.hub_height:g} m (m/s)", (0.0, top))


def _column(wind: WindClimate, name: str) -> Array:
    return floats([getattr(each, name) for each in wind.classes])


def _observed(wind: WindClimate) -> Layer:
    seas = wind.seas
    if not seas.are_records:
        edges = wind.to_hub * floats(seas.wind_classes.edges), floats(seas.hs_classes.edges)
        percent = 100 * seas.counts / seas.counts.sum()
        return Cells(*edges, percent, "Table (%)", number_format=".1f")
    across, up = (
        (values * (count / (1.001 * values.max() or 1.0))).astype(np.intp)
        for values, count in zip((seas.speed, seas.hs), _DOTS, strict=True)
    )
    slots = np.full(_DOTS[0] * _DOTS[1], -1)
    slots[across * _DOTS[1] + up] = np.arange(len(up))
    shown = np.r_[slots[slots >= 0], np.argmax(seas.hs)]
    return Points(wind.to_hub * seas.speed[shown], seas.hs[shown], Ink(GREY), "Records", size=2.0)


def _chart(study: Study, wind: WindClimate) -> Chart:
    layers, speeds, strongest = [_observed(wind)], _column(wind, "speed"), wind.classes[-1].upper
    if contour := wind.contour:
        x = np.r_[contour.speeds, contour.speeds[::-1]]
        y = np.r_[contour.upper, contour.lower[::-1]]
        layers.append(Line(x, y, series_ink(0), f"{SEVERE_YEARS:g}-year contour"))
        strongest = max(strongest, float(contour.speeds[-1]))
    if wind.design_hs:
        layers.append(
            Points(speeds, _column(wind, "severe_hs"), series_ink(0), "Severe", "triangle", 7.0)
        )
    fatigue = f"Fatigue, m = {study.value(SLOPE):g}"
    speeds = np.where([each.is_thin for each in wind.classes], np.nan, speeds)
    layers += [
        Line(speeds, _column(wind, "fatigue_hs"), series_ink(1, 2.0), fatigue),
        Line(speeds, _column(wind, "mean_hs"), series_ink(3, 2.0), "Normal"),
    ]
    unit, highest = study.table.height_unit, max(wind.design_hs or 0, float(wind.seas.hs.max()))
    heights = ChartAxis(
        f"Significant wave height, Hs ({unit})",
        (0.0, 1.1 * highest),
        LinearScale(unit.metres),
        Quantity.HS,
    )
    x_axis = _wind_axis(wind, 1.03 * strongest)
    return Chart("wind-waves", "Sea states by wind", x_axis, heights, tuple(layers))


def _table(study: Study, wind: WindClimate) -> ResultTable:
    named = {
        "share": Column("Time", "", ".2%"),
        "records": Column("Records", "", ".0f"),
        "mean_hs": Column("Normal Hs", "m"),
        "mean_tp": period_column("Normal Tp"),
        "severe_hs": Column("Severe Hs", "m"),
        "severe_tp": period_column("Severe Tp"),
        "fatigue_hs": Column("Fatigue Hs", "m"),
        "fatigue_tp": period_column("Fatigue Tp"),
        "fatigue_tz": period_column("Fatigue Tz"),
        "damage_share": Column("Damage", "", ".1%"),
    }
    rows: list[list[Value]] = [
        [_name(each), *(getattr(each, key) for key in named)] for each in wind.classes
    ]
    severe = "design Hs"
    if wind.contour:
        severe = "contour at the class's centre, and the design Hs from its top upwards"
    note = (
        f"Normal: the means of the class. Severe: the {SEVERE_YEARS:g}-year {severe}, with the "
        "design basis' median Tp at that Hs. Fatigue: the same damage as the class, for an S-N "
        f"slope of {study.value(SLOPE):g}."
    )
    title = f"Sea states by wind at {wind.hub_height:g} m"
    columns = (Column("Wind", "m/s"), *named.values())
    return ResultTable(title, columns, rows, note).without_empty_columns()


def _misalignment(wind: WindClimate, found: Misalignment) -> tuple[Chart, ResultTable]:
    filled = np.flatnonzero(found.shares.any(axis=0))
    classes = wind.classes[: filled[-1] + 1]
    percent = 100 * found.shares[:, : len(classes)]
    edges = floats([0, *(each.upper for each in classes)]), np.r_[ANGLES - 7.5, ANGLES[-1] + 7.5]
    chart = Chart(
        "wind-misalignment",
        "Misalignment",
        _wind_axis(wind, classes[-1].upper),
        ChartAxis("Wave less wind direction (°)", (edges[1][0], edges[1][-1])),
        (Cells(*edges, percent, "Share of the time (%)", number_format=".1f"),),
    )
    fits = zip(found.means[filled], found.concentrations[filled], strict=True)
    rows: list[list[Value]] = [
        [f"{angle:g}", *row[filled].tolist()] for angle, row in zip(ANGLES, percent, strict=True)
    ]
    note = (
        "Wave less wind direction, both as coming from, in percent of the time that has both. A "
        "positive angle puts the waves clockwise of the wind."
    )
    laws = "; ".join(
        f"{_name(classes[index])} m/s, {mean:.0f}° and {concentration:.2f}"
        for index, (mean, concentration) in zip(filled, fits, strict=True)
        if np.isfinite(mean)
    )
    note += f" Von Mises mean and concentration: {laws}." * bool(laws)
    columns = (Column("Angle", "°"), *(Column(f"{_name(classes[at])} m/s") for at in filled))
    return chart, ResultTable("Misalignment by wind", columns, rows, note, Shading.AMOUNT)


def _summary(study: Study, wind: WindClimate) -> str:
    usual = max(wind.classes, key=lambda each: each.share)
    worst = max(wind.classes, key=lambda each: each.damage_share)
    text = (
        f"The commonest wind at {wind.hub_height:g} m is {_name(usual)} m/s, with a mean Hs of "
        f"{height_words(study.table, usual.mean_hs or 0)}, and the waves do most fatigue damage at "
        f"{_name(worst)} m/s."
    )
    if wind.design_hs:
        first = next(each for each in wind.classes if (each.severe_hs or 0) >= wind.design_hs)
        winds = f"winds from {first.lower:g} m/s" if first.lower else "every wind"
        text += (
            f" The severe Hs is the {SEVERE_YEARS:g}-year design Hs, "
            f"{height_words(study.table, wind.design_hs)}, in {winds}."
        )
    if wind.misalignment:
        share = format_percent(round(wind.misalignment.within(_ALIGNED), 2))
        text += f" Waves come within {_ALIGNED + 7.5:g}° of the wind for {share} of the time."
    return text


def wind_result(study: Study) -> Result:
    wind = site_wind(study.site)
    charts, tables = [_chart(study, wind)], [_table(study, wind)]
    if wind.misalignment:
        chart, table = _misalignment(wind, wind.misalignment)
        charts, tables = [*charts, chart], [*tables, table]
    return Result(tuple(charts), tuple(tables), wind.notes, summary=_summary(study, wind))


WIND = Analysis(
    "wind",
    "Wind and waves",
    Step.USES.main("Wind"),
    wind_result,
    "Normal, severe and fatigue sea states in classes of hub-height wind. The severe Hs is the "
    "upper side of the 50-year IFORM contour of wind and Hs (Winterstein and others, 1993), which "
    "tops out at the design Hs and is held there in stronger winds. The contour gives no design "
    "wind speed. Where cyclones pass, the severe Hs is by default the design Hs in every wind.",
    WIND_OPTIONS,
    suits_any,
    applies=lambda site, option: has_wind(site),
    asked=wind_is_known,
)
