"""The numbers of the environmental contours."""

from engine.analyses.design.contours.contour_set import ContourSet
from engine.analyses.study import Study
from engine.arrays import floats
from engine.data.periods import PeriodKind, steepness
from engine.data.series_site import site_period_ratio
from engine.design.contours.assessment import AssessedContour
from engine.design.contours.contour import CONTOUR_METHOD
from engine.design.contours.methods import METHODS
from engine.design.contours.observed import Cells, Records
from engine.design.extremes.peaks import DEFAULT_GAP_HOURS
from engine.design.return_values import years_text
from engine.design.uncertainty.options import BAND
from engine.display.rounding import period_column
from engine.display.tables import RETURN_PERIOD, Column, ResultTable, Value
from engine.numbers import counted, format_percent

_ON_THE_LINE = "A table does not say on which side of the line those in a cell on it lie."


def limit_columns(level: float) -> tuple[Column, Column]:
    share = format_percent(level)
    return Column(f"{share} band from", "m"), Column(f"{share} band to", "m")


def contour_tables(study: Study, found: ContourSet) -> tuple[ResultTable, ...]:
    longest_first = sorted(found.contours, key=lambda each: -each.contour.years)
    states = (_design_states(study, each) for each in longest_first)
    return (_tops(study, found), *states, _outside(study, found))


def _tops(study: Study, found: ContourSet) -> ResultTable:
    table, level = study.scatter, study.value(BAND)
    columns = [
        RETURN_PERIOD,
        Column(f"Highest {table.height_name}", "m"),
        period_column(f"{table.period_kind.symbol} there"),
    ]
    if level is not None and found.contours[0].band:
        columns += limit_columns(level)
    columns += [Column(f"Check: {overlay.model.name} alone", "m") for overlay in found.overlays]
    rows: list[list[Value]] = [
        [
            each.contour.years,
            each.contour.max_hs,
            each.contour.period_at_max_hs,
            *(each.band.max_hs_interval if each.band else ()),
            *(overlay.contours[index].max_hs for overlay in found.overlays),
        ]
        for index, each in enumerate(found.contours)
    ]
    title = f"{METHODS[study.value(CONTOUR_METHOD)].name} contours, {found.source.label}"
    note = f"For sea states of {study.model.state_hours:.3g} h."
    if found.source.basis:
        note += f" The periods and the lower seas are those of the {study.model.name} model."
    if found.contours[0].band and len(rows) > 1:
        note += " The chart leaves out a band that would overlap that of a longer return period."
    return ResultTable(title, tuple(columns), rows, note)


def _storms_outside(found: ContourSet, records: Records, years: float) -> ResultTable:
    rows: list[list[Value]] = [
        [
            each.contour.years,
            records.storms_among(records.beyond(each.contour.paths)),
            records.storms_among(records.hs > each.contour.max_hs),
            years / each.contour.years,
        ]
        for each in found.contours
    ]
    names = ("Spells outside", "Storms above the top", "Expected above the design Hs")
    note = (
        f"In {counted(years, 'year', '.3g')} of records. Sea states over {DEFAULT_GAP_HOURS:g} h "
        "apart count apart. Several times as many are expected outside a whole contour as "
        "above its top, "
        "most of them low seas of unusual period."
    )
    columns = (RETURN_PERIOD, *(Column(name, "", ".3g") for name in names))
    return ResultTable("Storms outside the contours", columns, rows, note)


def _outside(study: Study, found: ContourSet) -> ResultTable:
    basis, records = found.source.basis, found.observed
    if (
        basis
        and basis.fit.counts_storms
        and isinstance(records, Records)
        and records.time is not None
    ):
        return _storms_outside(found, records, basis.record.years)
    count, ranged = found.observed.count, isinstance(found.observed, Cells)
    names = ["In cells outside", "In cells on the line"] if ranged else ["Outside"]
    names += ["Expected outside", "Above the top", "Expected above"]
    columns = (RETURN_PERIOD, *(Column(name, "" if count else "%", ".3g") for name in names))
    rows: list[list[Value]] = []
    for each in found.contours:
        check, seen = each.check, each.check.observed_outside
        # A full cell on the line would swamp an estimate, though it may lie wholly inside.
        shares = [seen.least, seen.most - seen.least] if ranged else [seen.estimate]
        shares += [check.expected_outside, check.observed_above.estimate, check.expected_above]
        rows.append([each.contour.years, *(share * (count or 100) for share in shares)])
    notes = (
        f"Of {counted(count, 'observation', '.0f')}." if count else "As a share of the sea states.",
        _ON_THE_LINE if ranged else found.observed.note,
        "Expected is the model's probability outside the line as drawn, with any that was cut off.",
        METHODS[study.value(CONTOUR_METHOD)].meaning,
        "One storm gives many observations, so counts scatter widely about what is expected.",
    )
    return ResultTable("Observations outside the contours", columns, rows, " ".join(notes))


def _design_states(study: Study, found: AssessedContour) -> ResultTable:
    table, contour = study.scatter, found.contour
    kind = table.period_kind
    reckoned = PeriodKind.TP if kind is PeriodKind.TP else PeriodKind.TZ
    ratio = site_period_ratio(study.site, kind, reckoned)
    columns = (
        Column(table.height_name, "m"),
        Column(kind.symbol, "s"),
        Column(f"Steepness with {reckoned}, 1 in", "", ".1f"),
        Column("Note"),
    )
    rows: list[list[Value]] = []
    hs, period = floats([(state.hs, state.period) for state in found.states]).reshape(-1, 2).T
    ones_in = (1 / steepness(hs, ratio.at(hs) * period)).tolist()
    for state, one_in in zip(found.states, ones_in, strict=True):
        notes = ["top"] if state.hs == contour.max_hs else []
        notes += ["beyond the steepness limit"] if state.too_steep else []
        rows.append([state.hs, state.period, one_in, "; ".join(notes)])
    return ResultTable(
        f"Design sea states, {years_text(contour.years)}",
        columns,
        rows,
        f"Evenly spaced along the {METHODS[contour.method].name} contour, from its short periods "
        f"over its top to its long ones, for sea states of {contour.state_hours:.3g} h.",
    )
