"""What an engineer should know before signing a design basis."""

from collections.abc import Sequence

import numpy as np

from engine.data.naming import comma_list
from engine.data.series.selection import sector_known
from engine.data.series_site import direction_table
from engine.data.tables.extremes import ExtremesTable
from engine.data.tables.time_part import TABLE_MONTHS
from engine.design.basis.basis import DesignBasis, DesignPart
from engine.design.basis.fit import states_a_storm
from engine.design.basis.methods import OF_STORMS, fitted_table, joint_model
from engine.design.basis.options import BASIS, COUNT, CYCLONES
from engine.design.basis.parts import NO_DATA
from engine.design.basis.wave_review import broken_parts, broken_seas, wave_notes
from engine.design.directions.mixture import fit_sectors
from engine.design.directions.sector_laws import SECTOR_FIT
from engine.design.extremes import cautions
from engine.design.extremes.chosen import chosen_peaks, site_selection
from engine.design.extremes.peaks import BROKEN_STORM
from engine.design.return_values import YEARS, duration_assumptions, years_text
from engine.design.uncertainty.options import RECORD_LENGTH
from engine.design.waves.heights import hs_factor
from engine.errors import FitError, InputError
from engine.notes import Note, Notes, ranked, without_codes
from engine.numbers import format_percent

_MOSTLY_KNOWN = 0.8


def basis_notes(basis: DesignBasis, years: Sequence[float]) -> Notes:
    return ranked((*sea_state_notes(basis, years), *wave_notes(basis, years)))


def sea_state_notes(basis: DesignBasis, years: Sequence[float]) -> Notes:
    """For what quotes Hs and its periods, and no single wave."""
    site = basis.site
    return ranked(
        (
            *_cyclones(basis, max(years)),
            *_below_measured(basis, years),
            *broken_seas(basis, years),
            *_of_fit(basis, years),
            *_broken_storms(basis),
            *_of_record(basis, years),
            *_of_periods(basis),
            *(() if isinstance(site.table, ExtremesTable) else duration_assumptions(site.table)),
            *(site_selection(site).notes if site.series is not None else ()),
            *_unused_months(basis),
        )
    )


def _named(basis: DesignBasis, years: float) -> str:
    return f"{years:g}-year {basis.site.table.height_name}"


def _cyclones(basis: DesignBasis, years: float) -> list[Note]:
    if CYCLONES.value(basis.site.choices) != CYCLONES.default:
        return []
    text = "Do tropical cyclones pass here? The record alone cannot tell."
    try:
        no, yes = (each.own.heights([years])[0] for each in (basis, basis.alternative))
    except FitError:
        no = yes = np.nan
    if np.isfinite(no + yes):
        name = _named(basis, years)
        text += f" The {name} is {no:.2f} m if not, as given, and {yes:.2f} m if they do."
    return [Note.decide("cyclones-not-said", text, CYCLONES.key)]


def _below_measured(basis: DesignBasis, years: Sequence[float]) -> list[Note]:
    record = basis.record
    pairs = zip(years, basis.own.heights(years), strict=True)
    within = max(record.years, record.highest_once_in)
    low = [(each, hs) for each, hs in pairs if each > within and hs < (record.highest or 0)]
    if not low:
        return []
    longest, hs = max(low)
    measured = f"{record.highest:.2f} m" + " or more" * (
        basis.site.series is None and basis.method not in OF_STORMS
    )
    cure = (
        "Another method may follow it better" if basis.cyclones else "If it was a cyclone, say so"
    )
    return [
        Note.decide(
            "below-measured",
            f"The {longest:g}-year design {basis.site.table.height_name}, {hs:.2f} m, is below "
            f"the {measured} measured within "
            f"{years_text(float(f'{within:.3g}'))}. That sea may be a rare one, or a faulty "
            f"record. {cure}.",
            BASIS.key if basis.cyclones else CYCLONES.key,
        )
    ]


def _of_fit(basis: DesignBasis, years: Sequence[float]) -> list[Note]:
    site, fit = basis.site, basis.ordinary
    found = list(fit.notes)
    if fit.extremes is not None:
        doubts = (
            *cautions.tail_cautions(fit.extremes, years),
            *cautions.rigid_tail(fit.extremes),
            *cautions.event_cautions(fit.extremes.events, years),
        )
        has_all = np.isfinite(basis.own.heights(years)).all()
        found += without_codes(
            doubts, "fit-below-record", *["return-period-too-short"] * bool(has_all)
        )
    if basis.method not in OF_STORMS:
        if not fit.counts_storms and not basis.cyclones:
            found += _counts_states(basis, max(years))
        found += _raised(basis, max(years))
        if site.table_edited and fitted_table(site) is site.table:
            text = "The design Hs is fitted to the table as edited by hand, not to the records."
            found.append(Note.check("table-edited", text, BASIS.key))
        return found
    if site.table_edited:
        found.append(
            Note.check(
                "edits-reach-model-only",
                "The table has been edited, but the design Hs comes from the records. Only the "
                "periods follow the edits, unless Hs is taken from the joint model.",
                BASIS.key,
            )
        )
    if fit.state_hours != fitted_table(site).hours_per_state:
        found.append(
            Note.check(
                "durations-differ",
                "The design Hs is for the step of the records, which is not the site's sea-state "
                "duration.",
                "state-hours",
            )
        )
    return found


def _broken_storms(basis: DesignBasis) -> list[Note]:
    """A lost storm lowers every method's fit. That of storm peaks says so itself."""
    series = basis.site.series
    if series is None or series.time is None or basis.method in ("peaks", "selection"):
        return []
    try:
        peaks = chosen_peaks(site_selection(basis.site).part, basis.site.choices)
    except FitError:
        return []
    return [note for note in peaks.notes if note.code == BROKEN_STORM]


def _counts_states(basis: DesignBasis, years: float) -> list[Note]:
    hs, lower = basis.own.heights([years, years / states_a_storm(basis.fit.state_hours)])
    if not lower < hs:
        return []
    return [
        Note.method(
            "counts-states",
            "Every sea state of a storm is counted, which is the convention for a table and is "
            f"cautious. Counting storms, as from a series, gives a {_named(basis, years)} of "
            f"{lower:.2f} m for {hs:.2f} m; it is not safe where cyclones pass.",
            COUNT.key,
        )
    ]


def _raised(basis: DesignBasis, years: float) -> list[Note]:
    if not basis.fit.raised or basis.model is None:
        return []
    curve = basis.ordinary.curve
    own, raised = float(basis.model.hs.isf(1 / (years * curve.most))), curve.at([years])[0]
    if not own < raised:
        return []
    text = (
        f"The model alone gives a {_named(basis, years)} of {own:.2f} m, but its tail lies below "
        "the table's own cells, which are fine enough to resolve a century. It is raised to them, "
        f"which gives {raised:.2f} m."
    )
    return [Note.check("raised-to-cells", text)]


def _of_record(basis: DesignBasis, years: Sequence[float]) -> list[Note]:
    if basis.record.source != "assumed":
        return cautions.far_beyond(years, basis.record.years)
    lead = "The record's length is unknown"
    if basis.site.table.synthesised:
        lead = "A synthesised table is for screening only. It has no record"
    text = f"{lead}, so the interval is that of a record of {years_text(basis.record.years)}."
    return [Note.check("record-length-unknown", text, RECORD_LENGTH.key)]


def _of_periods(basis: DesignBasis) -> Notes:
    try:
        if joint_model(basis.site) is None or basis.waves is None:
            listed = isinstance(basis.site.table, ExtremesTable)
            raise FitError("A list gives no joint model." if listed else "The site has no periods.")
    except FitError as error:
        return (Note.method("no-joint-model", f"There is no period or highest wave. {error}"),)
    try:
        return basis.waves.periods.notes + hs_factor(basis.site.table.height_name)[1]
    except InputError as error:
        return (Note.method("no-highest-wave", f"There is no highest wave. {error}"),)


def _unused_months(basis: DesignBasis) -> list[Note]:
    if basis.site.series is None or not TABLE_MONTHS.value(basis.site.choices):
        return []
    text = "The months that the table covers are taken from its series, not as typed."
    return [Note.method("table-months-unused", text, TABLE_MONTHS.key)]


def part_notes(basis: DesignBasis, parts: Sequence[DesignPart]) -> Notes:
    found = [*broken_parts(basis, parts, YEARS.value(basis.site.choices))]
    if unseen := [each.name for each in parts if each.absent == NO_DATA]:
        text = f"The record is too short or broken to give values for {comma_list(unseen)}."
        found.append(Note.method("part-not-fitted", text))
    if basis.method == "sectors":
        table = direction_table(basis.site)
        laws = fit_sectors(table, SECTOR_FIT.value(basis.site.choices)).sectors
        if thin := [each.heights.label for each in laws if each.reason]:
            text = f"{comma_list(thin)}: too few waves for a fit, so the whole's tail is used."
            found.append(Note.method("sector-borrows-tail", text))
    if basis.site.series is not None and any(each.kind == "sector" for each in parts):
        records = site_selection(basis.site).part.records
        known = sector_known(records)
        if (share := float(np.average(known, weights=records.hours))) < _MOSTLY_KNOWN:
            found.append(
                Note.check(
                    "directions-partly-known",
                    f"Directions are known for {format_percent(share)} of the time. All the storms "
                    "are shared among the sectors as those of that time are.",
                )
            )
    return tuple(found)
