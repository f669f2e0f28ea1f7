"""Storm durations and weather windows by month."""

from collections.abc import Sequence

import numpy as np

from engine.analyses.analysis import Analysis, Step
from engine.analyses.design.extremes.parts import height_text
from engine.analyses.result import Result
from engine.analyses.study import Study, has_dates
from engine.arrays import floats
from engine.data.months import MONTH_NAMES
from engine.data.series.options import MONTHS
from engine.design.extremes.options import THRESHOLD
from engine.display.charts import Chart, ChartAxis, Label, Layer, Line, Points
from engine.display.palette import series_ink
from engine.display.scales import LinearScale, NamedScale
from engine.display.tables import Column, ResultTable, Value
from engine.notes import Note
from engine.uses.persistence.chosen import ByMonth, site_durations, site_windows
from engine.uses.persistence.durations import Durations
from engine.uses.persistence.options import WINDOW_HOURS, WINDOW_HS
from engine.uses.persistence.windows import Windows

_SHARES_NOTE = (
    "as a share of the recorded time of that row's months, and of all the recorded time in the "
    "table."
)


def _shares(state: str) -> tuple[Column, Column]:
    return Column(f"{state}, of that month", "", ".1%"), Column("Of all time", "", ".2%")


def months_name(months: tuple[int, ...]) -> str:
    if len(months) == 1:
        return MONTH_NAMES[months[0] - 1]
    return "All year" if len(months) == 12 else MONTHS.format(months)


def _by_month(
    key: str,
    title: str,
    y: ChartAxis,
    rows: Sequence[Durations | Windows],
    curves: dict[str, Sequence[float | None]],
) -> Chart:
    names = tuple(months_name(row.months)[:3] for row in rows)
    places, layers = floats(range(len(names))), list[Layer]()
    for index, (label, values) in enumerate(curves.items()):
        known = floats([np.nan if value is None else value for value in values])
        ink = series_ink(index)
        layers += [Line(places, known, ink, label), Points(places, known, ink)]
    if y.limits is None:
        top = max((value or 0 for values in curves.values() for value in values), default=0)
        y = ChartAxis(y.label, (0, 1.08 * top or 1), y.scale)
    if y.limits and all(value is None for values in curves.values() for value in values):
        layers.append(Label((len(names) - 1) / 2, sum(y.limits) / 2, "No data"))
    x = ChartAxis("Month", (-0.5, len(names) - 0.5), NamedScale(names=names))
    return Chart(key, title, x, y, tuple(layers))


def _spell_lengths(found: Durations) -> tuple[Value, ...]:
    if found.share_of_group == 0:
        return ("none",) * 4
    lengths = found.lengths
    return lengths.mean(), lengths.quantile(0.5), lengths.quantile(0.9), found.longest_hours


def duration_result(study: Study, found: ByMonth[Durations]) -> Result:
    months, above = found.months, f"above {height_text(study, found.hs)}"
    lengths: dict[str, Sequence[float | None]] = {
        "Mean": [each.lengths.mean() for each in months],
        "9 in 10 within": [each.lengths.quantile(0.9) for each in months],
        "Longest seen": [each.longest_hours for each in months],
    }
    charts = (
        _by_month("storm-durations", f"Spells {above}", ChartAxis("Duration (h)"), months, lengths),
        _by_month(
            "storm-time",
            f"Time {above}",
            ChartAxis("Share of that month (%)", scale=LinearScale(0.01)),
            months,
            {"Observed": [each.share_of_group for each in months]},
        ),
    )
    rows: list[list[Value]] = [
        [
            *(months_name(each.months), each.share_of_group, each.share_of_all, each.per_year),
            *_spell_lengths(each),
            *((None, None) if each.share_of_group is None else (each.count, each.cut)),
        ]
        for each in (*months, found.whole)
    ]
    columns = (
        *(Column("Month"), *_shares("Time above"), Column("Spells a year")),
        *(Column(title, "h", ".1f") for title in ("Mean", "Median", "9 in 10 within", "Longest")),
        *(Column("Seen", "", ".0f"), Column("Cut by gaps", "", ".0f")),
    )
    note = (
        f"A spell is an unbroken run of records {above}, and belongs to the month in which it "
        f"begins. The time above is given {_SHARES_NOTE}"
    )
    table = ResultTable(f"Storm durations {above}", columns, rows, note)
    return Result(charts, (table,), found.notes)


def window_result(study: Study, found: ByMonth[Windows]) -> Result:
    months, length = found.months, study.value(WINDOW_HOURS)
    limit = f"Hs ≤ {height_text(study, found.hs)}"
    chances: dict[str, Sequence[float | None]] = {
        f"{length:g} h window open": [each.probability for each in months],
        limit: [each.share_of_group for each in months],
    }
    waits: dict[str, Sequence[float | None]] = {
        "Median": [each.waits.quantile(0.5) for each in months],
        "9 in 10 within": [each.waits.quantile(0.9) for each in months],
    }
    share = ChartAxis("Share of that month (%)", (0, 1.02), LinearScale(0.01))
    wait = f"Wait for a {length:g} h window"
    charts = (
        _by_month("weather-windows", f"Windows, {limit}", share, months, chances),
        _by_month("window-waits", wait, ChartAxis("Wait (h)"), months, waits),
    )
    rows: list[list[Value]] = [
        [
            *(months_name(each.months), each.share_of_group, each.share_of_all, each.probability),
            *(each.per_year, each.waits.quantile(0.5), each.waits.quantile(0.9)),
        ]
        for each in (*months, found.whole)
    ]
    columns = (
        *(Column("Month"), *_shares("Workable"), Column("Chance of a window", "", ".1%")),
        *(Column("Windows a year", "", ".1f"), Column("Median wait", "h", ".0f")),
        Column("9 in 10 within", "h", ".0f"),
    )
    note = (
        f"The time with {limit} is given {_SHARES_NOTE} The chance is the share of that month's "
        f"starts that are followed by {length:g} h of it. Windows are counted end to end, and "
        "never across a gap. A wait has no data where gaps hide its end."
    )
    table = ResultTable(f"Weather windows of {length:g} h, {limit}", columns, rows, note)
    notes = found.notes
    if all(each is None for each in waits["Median"]):
        notes += (
            Note.method(
                "no-waits",
                "No wait can be given: the record ends or breaks off before most waits do. It "
                "takes a longer record, a shorter window or a higher Hs limit.",
            ),
        )
    return Result(charts, (table,), notes)


DURATIONS = Analysis(
    "storm-durations",
    "Storm durations",
    Step.USES.more,
    lambda study: duration_result(study, site_durations(study.site)),
    "Unbroken runs of records above the storm threshold, by the month in which they begin. A run "
    "that a gap cuts short counts as lasting at least that long (Kaplan and Meier, 1958).",
    (THRESHOLD,),
    has_dates,
)
WINDOWS = Analysis(
    "weather-windows",
    "Weather windows",
    Step.USES.more,
    lambda study: window_result(study, site_windows(study.site)),
    "For work that is ready to start at any time in a month: the chance that Hs stays at or "
    "below a limit for the length of the window, and the wait until it does. A gap in the record "
    "is neither calm nor storm.",
    (WINDOW_HS, WINDOW_HOURS),
    has_dates,
)
