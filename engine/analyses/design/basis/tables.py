"""The design basis in numbers."""

from collections.abc import Callable, Sequence

from engine.analyses.design.extremes.parts import interval_columns, year_columns
from engine.arrays import Array
from engine.data.periods import PeriodKind
from engine.data.series.sampling import format_duration
from engine.data.site_place import site_depth
from engine.design.basis.basis import DesignBasis, DesignPart
from engine.design.basis.highest_wave import STORM_PEAK_HOURS, WAVE_PERIOD_OVER_TP
from engine.design.basis.options import CRITERIA_BY, WAVE_HEIGHTS
from engine.design.basis.periods import PERIOD_RANGE
from engine.design.basis.values import DesignValue
from engine.design.return_values import years_text
from engine.display.rounding import WAVE_HEIGHT, period_column
from engine.display.tables import Column, ResultTable, Value

YEARS_COLUMN = Column("Years", "", ".6g")
WAVES_TITLE = "Design waves"
_MEANING = (
    "The T-year value of a {0} is passed within it once in T calendar years, on average. Their "
    "rates add up to that of the whole, so a design to each one's own value is passed more often."
)


def _sea_columns(basis: DesignBasis) -> tuple[Column, ...]:
    name = basis.site.table.height_name
    columns = [YEARS_COLUMN, Column(name, "m"), *interval_columns(basis.level)]
    if basis.model is None:
        return tuple(columns)
    symbol = basis.model.period_kind.symbol
    if has_waves(basis):
        columns += [period_column("Tp"), period_column("Tz"), Column("γ", "", ".1f")]
    if _has_third_period(basis):
        columns.append(period_column(symbol))
    return (*columns, *(period_column(f"{symbol} {share:.0%}") for share in PERIOD_RANGE))


def has_waves(basis: DesignBasis) -> bool:
    return basis.waves is not None and basis.waves.to_hs is not None


def _has_third_period(basis: DesignBasis) -> bool:
    kind = basis.model and basis.model.period_kind
    return not has_waves(basis) or kind in (PeriodKind.TE, PeriodKind.TM01)


def _sea_row(basis: DesignBasis, part: DesignPart, value: DesignValue) -> list[Value]:
    if value.hs is None or value.interval is None:
        return [value.years, part.absent, *[""] * (len(_sea_columns(basis)) - 2)]
    row: list[Value] = [value.years, value.hs, *value.interval]
    if value.period_range is None:
        return row
    row += [value.tp, value.tz, value.gamma] * has_waves(basis)
    return [*row, *[value.period] * _has_third_period(basis), *value.period_range]


def _wave_columns(basis: DesignBasis) -> tuple[Column, ...]:
    heights = (YEARS_COLUMN, Column("Hmax", "m", WAVE_HEIGHT), period_column("Period of Hmax"))
    if site_depth(basis.site) is None:
        return (*heights, Column("Crest, deep water", "m", WAVE_HEIGHT))
    return (*heights, Column("Crest", "m", WAVE_HEIGHT), Column("Breaks above", "m", WAVE_HEIGHT))


def _wave_row(basis: DesignBasis, part: DesignPart, value: DesignValue) -> list[Value]:
    found: list[Value] = [value.max_wave, value.max_wave_period, value.crest, value.breaking_limit]
    row: list[Value] = [value.years, *([part.absent, "", "", ""] if value.hs is None else found)]
    return row[: len(_wave_columns(basis))]


def _subject(basis: DesignBasis) -> str:
    return f", {basis.own.name}" * (basis.own.kind != "all")


def design_table(basis: DesignBasis, years: Sequence[float]) -> ResultTable:
    rows = [_sea_row(basis, basis.own, each) for each in basis.values(years)]
    title = f"Design basis{_subject(basis)}: {basis.method_name.lower()}"
    return ResultTable(title, _sea_columns(basis), rows, design_explanation(basis))


def design_explanation(basis: DesignBasis) -> str:
    record, notes = basis.record, [f"{basis.site.table.height_name}: {basis.fit.description}"]
    if basis.own.within is not None:
        notes.append(f"These values are the share of those storms that falls in {basis.own.name}.")
    if basis.ordinary.extremes is None:
        length = years_text(float(f"{record.years:.3g}"))
        source = f" ({record.source})" if record.source else ""
        notes.append(f"The interval is that of a record of {length}{source}.")
    if basis.waves is not None:
        model = basis.waves.periods.model
        symbol = model.period_kind.symbol
        notes.append(f"{symbol}: the median at that height, by the {model.name} model.")
        if has_waves(basis):
            notes.append(f"{basis.waves.periods.source} γ: from Tp/√Hs, held between 1 and 5.")
    return " ".join(notes)


def wave_table(basis: DesignBasis, years: Sequence[float]) -> ResultTable:
    """For a basis that `has_waves`."""
    rows = [_wave_row(basis, basis.own, each) for each in basis.values(years)]
    passer, depth = "one wave (Battjes, 1970)", site_depth(basis.site)
    if basis.fit.counts_storms:
        passer = f"one storm, taken as {format_duration(STORM_PEAK_HOURS)} at its peak"
    law = WAVE_HEIGHTS.items[WAVE_HEIGHTS.value(basis.site.choices)]
    water = "assuming deep water" if depth is None else f"at a depth of {depth:g} m"
    note = (
        f"Hmax and the crest are each passed once in the return period, by {passer}. They are not "
        f"the most probable highest of the design sea state. Hmax: trough to crest, with {law} "
        f"heights; its period is {WAVE_PERIOD_OVER_TP:g} Tp. Crest: above still water, without "
        f"tide or surge, by Forristall (2000) for a short-crested sea, {water}. Neither is reduced "
        "for breaking"
    )
    note += (
        "."
        if depth is None
        else ", which sets in at the lower of Miche's limit and 0.78 times the depth."
    )
    return ResultTable(WAVES_TITLE + _subject(basis), _wave_columns(basis), rows, note)


def _matrix(
    basis: DesignBasis, kind: str, years: Sequence[float], heights: Callable[[DesignPart], Array]
) -> tuple[tuple[Column, ...], list[list[Value]]]:
    def row(part: DesignPart, found: Array) -> list[Value]:
        return [
            part.name,
            part.time_share,
            *(hs if hs > 0 else part.absent for hs in found.tolist()),
        ]

    columns = (Column(CRITERIA_BY.items[kind]), Column("Share of all time", "", ".1%"))
    whole = row(basis.own, basis.own.heights(years))
    if kind == "sector":
        whole[0] = "All directions"
    rows = [row(part, heights(part)) for part in basis.parts(kind)]
    return (*columns, *year_columns(years)), [*rows, whole]


def matrices(basis: DesignBasis, kind: str, years: Sequence[float]) -> list[ResultTable]:
    """Hs of each part against the return period; for sectors, also adjusted for their risk."""
    title, note = f"Design {basis.site.table.height_name} by {kind}", _MEANING.format(kind)
    plain = _matrix(basis, kind, years, lambda part: part.heights(years))
    if kind != "sector":
        return [ResultTable(title, *plain, note)]
    count = len(basis.parts(kind))
    adjusted = _matrix(basis, kind, years, lambda part: basis.adjusted_heights(years, part))
    of_risk = (
        f"Each sector's value for {count / 2:g} times the return period, but no more than that for "
        "all directions. Use these to design to every sector at once."
    )
    width = f"Each sector is {360 / count:g}° wide, and is named by its centre."
    return [
        ResultTable(title, *plain, f"{width} {note}"),
        ResultTable(f"{title}, adjusted for risk", *adjusted, of_risk),
    ]


def parts_in_full(basis: DesignBasis, kind: str, years: Sequence[float]) -> list[ResultTable]:
    parts = [part for part in basis.parts(kind) if part.curve]
    values = [(part, each) for part in parts for each in basis.values(years, part)]
    first = Column(CRITERIA_BY.items[kind])
    note = f"Periods are the model's, scaled to those of the highest seas of each {kind}."
    unadjusted = " These values are not adjusted for risk." * (kind == "sector")
    seas = ResultTable(
        f"Design values by {kind}, in full",
        (first, *_sea_columns(basis)),
        [[part.name, *_sea_row(basis, part, each)] for part, each in values],
        (note * bool(basis.model) + unadjusted).strip(),
    )
    if not has_waves(basis):
        return [seas]
    waves = ResultTable(
        f"Design waves by {kind}",
        (first, *_wave_columns(basis)),
        [[part.name, *_wave_row(basis, part, each)] for part, each in values],
        f"Each is passed within its {kind} once in the return period, and is defined as for the "
        f"design waves of the whole.{unadjusted}",
    )
    return [seas, waves]
