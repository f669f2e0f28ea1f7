"""A site's operability, as its choices say."""

from dataclasses import dataclass, replace

import numpy as np

from engine.arrays import floats
from engine.data.periods import PeriodKind
from engine.data.series.options import SECTOR
from engine.data.series.sampling import format_duration
from engine.data.series.series import Series
from engine.data.series_site import site_period_ratio
from engine.data.site import Site
from engine.data.tables.table import ScatterTable, Table
from engine.design.extremes.chosen import site_selection
from engine.design.waves.heights import hs_factor
from engine.errors import InputError
from engine.notes import Note, Notes
from engine.numbers import format_percent
from engine.uses.operability.limit import Limit
from engine.uses.operability.of_records import Judged, Operation, Workability, judged
from engine.uses.operability.of_tables import TableShare, workable_share
from engine.uses.operability.options import ALLOWANCE, CAN_PAUSE, HOURS, LIMIT, WIND_LIMIT
from engine.uses.operability.waiting import BRIDGED_HOURS, Duration
from engine.uses.sea_states import SEA_STATES, site_sea_states

_MANY_CUT = 0.2


@dataclass(frozen=True, eq=False)
class Operability:
    limit: Limit
    """As typed, but against the kind of period of `table`."""
    table: Table
    """In Hs. That of the model, if the model is used."""
    source: str
    """As `SeaStates.source`."""
    whole: Workability
    months: list[Workability]
    """Of the start. None of them without dates."""
    notes: Notes


def uses_records(site: Site) -> bool:
    observed = SEA_STATES.value(site.choices) == "observed"
    return observed and site.series is not None and not site.table_edited


def gives_durations(site: Site) -> bool:
    """One sector's records do not follow one another."""
    dated = site.series is not None and site.series.time is not None
    return dated and uses_records(site) and SECTOR.value(site.choices) is None


def site_operability(site: Site, table: Table) -> Operability:
    """`table` is the site's, by period if it has periods."""
    site.require_sea_states()
    if (limit := LIMIT.value(site.choices)) is None:
        more = ", or a line against period such as Tp 6:2, 12:1" * isinstance(table, ScatterTable)
        raise InputError(f"Give the Hs limit of the work: a height in metres such as 1.5{more}.")
    if not table.total:
        raise InputError("The table is empty. Type or paste its cells.")
    to_hs, notes = hs_factor(table.height_name)
    used, drawn = limit.scaled(ALLOWANCE.value(site.choices) / to_hs), limit
    if isinstance(table, ScatterTable):
        used = replace(used, kind=limit.kind or table.period_kind)
        drawn, converted = _against(limit, table.period_kind, site)
    elif not limit.is_level:
        raise InputError("This site has no periods, so the limit must be one height, such as 1.5.")
    if uses_records(site):
        source, (whole, months, said) = "records", _of_records(site, used)
    else:
        if WIND_LIMIT.value(site.choices) is not None:
            raise InputError(
                "A wind limit needs records with wind speeds, and a table or a model has none. "
                "Clear the wind limit, or use the observed records."
            )
        line, months = drawn.scaled(ALLOWANCE.value(site.choices) / to_hs), []
        if SEA_STATES.value(site.choices) == "model":
            states = site_sea_states(site)
            source, table, said = "model", states.table, states.notes
            share = workable_share(states.finer or table, line)
        else:
            share = workable_share(table, line)
            source, said = "table", _table_notes(table, line, share)
        whole = Workability((), share.workable)
        said += converted if isinstance(table, ScatterTable) else ()
    if not limit.is_level and used.kind:
        notes += (Note.method("limit-period", f"The limit is against {used.kind.symbol}."),)
    if site.series is not None and site.series.time is not None and not gives_durations(site):
        text = "Durations need the observed records of every direction, with no cell edited."
        notes += (Note.method("no-durations", text),)
    shown = replace(table, hs=table.hs.scaled(to_hs), height_name="Hs") if to_hs != 1 else table
    return Operability(drawn, shown, source, whole, months, (*said, *notes))


def _against(limit: Limit, kind: PeriodKind, site: Site) -> tuple[Limit, Notes]:
    own = replace(limit, kind=None if kind is PeriodKind.UNKNOWN else kind)
    if limit.kind is None or limit.kind is kind or limit.is_level:
        return own, ()
    ratio = site_period_ratio(site, kind, limit.kind)
    periods = np.maximum.accumulate(floats(limit.periods) / ratio.at(limit.heights))
    return replace(own, periods=tuple(periods.tolist())), ratio.notes


def _table_notes(table: Table, limit: Limit, share: TableShare) -> Notes:
    text = "The share is that of the table."
    if share.most > share.least:
        text += (
            " Sea states are spread evenly over the cells that the limit crosses. However they "
            f"lie, it is from {format_percent(share.least)} to {format_percent(share.most)}."
        )
    if table.calm_fraction:
        text += f" Calms, {format_percent(table.calm_fraction)} of the time, are workable."
    notes = (Note.method("workable-share-of", text, SEA_STATES.key), *table.part.assumptions)
    if table.hs_histogram.open_share and max(limit.heights) > table.hs.edges[-2]:
        text = (
            f"The limit reaches into the open top class, whose heights are not known, so the "
            f"share may be out by up to {format_percent(table.hs_histogram.open_share)} of the "
            "time. Use the fitted model."
        )
        notes += (Note.check("limit-in-open-class", text, SEA_STATES.key),)
    return notes


def judged_records(site: Site, kind: PeriodKind | None) -> tuple[Judged, tuple[int, ...]]:
    """With every month, since work that starts in the chosen ones runs on into the others."""
    selection = site_selection(site)
    in_sector = SECTOR.value(site.choices) is not None
    records = selection.part.records if in_sector else selection.unbroken
    return judged(records, kind, WIND_LIMIT.value(site.choices) is not None), selection.part.months


def _operation(site: Site, limit: Limit) -> Operation:
    choices = site.choices
    return Operation(
        limit, WIND_LIMIT.value(choices), HOURS.value(choices), CAN_PAUSE.value(choices)
    )


def _of_records(site: Site, limit: Limit) -> tuple[Workability, list[Workability], Notes]:
    records, months = judged_records(site, None if limit.is_level else limit.kind)
    groups = [*((month,) for month in months), months]
    *each, whole = records.by_group(_operation(site, limit), groups, gives_durations(site))
    text = "The share is that of the records: a record is workable if it is below every limit."
    notes = [Note.method("workable-share-of", text, SEA_STATES.key), *records.notes]
    notes += [*site.table.part.assumptions, *site_selection(site).notes]
    if whole.duration:
        notes += _duration_notes(whole.duration, records.records, HOURS.value(site.choices))
    return whole, each, tuple(notes)


def _duration_notes(duration: Duration, records: Series, hours: float) -> list[Note]:
    notes = []
    if duration.mean is None:
        text = (
            "The record ends or breaks off before the longest waits do, so the mean duration is "
            "not known. It takes a longer record, shorter work or a higher limit."
        )
        notes.append(Note.check("waits-unseen", text, LIMIT.key))
    if duration.cut:
        text = (
            f"A record holds through a gap of up to {BRIDGED_HOURS:g} h. A longer gap or the end "
            f"of the record hides the finish of {format_percent(duration.cut)} of the starts, "
            "which count as taking at least as long as they were followed."
        )
        notes.append((Note.check if duration.cut > _MANY_CUT else Note.method)("starts-cut", text))
    if hours < records.step_hours:
        text = (
            f"The work is shorter than the step of {format_duration(records.step_hours)}. Hs is "
            "taken as steady through each record."
        )
        notes.append(Note.method("window-shorter-than-step", text))
    return notes
