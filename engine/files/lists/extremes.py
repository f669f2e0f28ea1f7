"""A list of annual maxima or storm peaks as a site's data."""

import re
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from engine.arrays import Array
from engine.data.naming import comma_list
from engine.data.periods import PeriodKind
from engine.data.tables.extremes import LIST_YEARS, ExtremeKind, ExtremeList, ExtremesTable
from engine.errors import InputError
from engine.files.detection.decisions import Decisions
from engine.files.detection.options import STATE_HOURS
from engine.files.detection.reading import Role
from engine.files.lists import columns
from engine.files.lists.dates import Dates, read_dates
from engine.files.lists.listing import Listing
from engine.files.series.columns.layout import Column
from engine.files.series.columns.names import Quantity
from engine.files.tables.labels import words
from engine.files.tables.meaning.durations import stated_hours
from engine.notes import Level, Note
from engine.numbers import counted

Rows = NDArray[np.intp]

_HIGHEST_USUAL = 14.0
_LEAST_MONTHS = 9
_STATED_YEARS = re.compile(
    r"(?:(?<!\b1 )(?<!\bone )(?<!\bonce )\b(?:in|over|covering|during)"
    r"|\b(?:length|duration|record|period of record)\W*)"
    r" (\d+(?:\.\d+)?) ?(?:years|yrs)\b|\b(\d+(?:\.\d+)?)[- ]years? (?:of|hindcast|record)"
)
_STATED_SPAN = re.compile(r"\b((?:19|20)\d\d) ?(?:-|–|to) ?((?:19|20)\d\d)\b")


def read_extremes(
    listing: Listing, kind: ExtremeKind, roles: dict[Column, Role], decisions: Decisions
) -> ExtremesTable | None:
    """None while the years that undated peaks cover are not known. `roles` gathers the columns."""
    column = columns.choose_height(listing, decisions)
    roles[column] = Role.HEIGHT
    _require_one_place(listing)
    hs, unit = columns.read_heights(listing, column, _HIGHEST_USUAL, decisions)
    rows = np.flatnonzero(hs > 0)
    _note_missing(listing, hs, decisions)
    if dates := read_dates(listing, decisions):
        roles |= dict.fromkeys(dates.columns, Role.TIME)
        for at in rows[np.isnan(dates.years[rows])][:1]:
            raise listing.fault(at, dates.columns[0], "so its height has no date")
        rows = rows[np.argsort(dates.years[rows], kind="stable")]
        held = replace(dates, years=dates.years[rows], labels=tuple(dates.labels[i] for i in rows))
        if kind is ExtremeKind.ANNUAL:
            rows = rows[_one_a_year(held, hs[rows], decisions)]
        else:
            _check_independence(held, decisions)
    if kind is ExtremeKind.ANNUAL:
        years: float | None = len(rows)
    else:
        years = _years_covered(listing, held if dates else None, decisions)
    periods, period_kind = None, PeriodKind.UNKNOWN
    if chosen := columns.choose_period(listing, decisions):
        roles[chosen[0]], period_kind = Role.PERIOD, chosen[1]
        periods = columns.read_periods(listing, chosen[0])[rows]
    if years is None:
        return None
    times = tuple(dates.labels[row] for row in rows) if dates else ()
    return ExtremesTable.of(
        ExtremeList(kind, hs[rows], years, times, periods, period_kind),
        height_unit=unit,
        height_name=_height_name(column, decisions),
        state_hours=STATE_HOURS.value(decisions.choices) or stated_hours(listing.layout.preamble),
    )


def _require_one_place(listing: Listing) -> None:
    for column in listing.layout.holding(Quantity.STATION):
        if len(places := dict.fromkeys(listing.texts(column))) > 1:
            raise InputError(
                f"“{column.name}” names {len(places)} places, whose extremes cannot be fitted "
                "together. Give the range that holds one, with the headings, or a file for each."
            )


def _note_missing(listing: Listing, hs: Array, decisions: Decisions) -> None:
    if lines := [str(listing.rows[at] + 1) for at in np.flatnonzero(~(hs > 0))]:
        shown = comma_list(lines)
        text = f"Rows with no height, or a code such as 9.99, are left out: {shown}."
        decisions.note(Note.check("extremes-missing", text))


def _height_name(column: Column, decisions: Decisions) -> str:
    if columns.is_of_single_waves(column):
        text = "The list's heights are “Hmax”, not Hs, and so are all results from it."
        decisions.note(Note.check("height-not-hs", text))
        return "Hmax"
    name = columns.name_of(column)
    if "height" in name and not (words.SIGNIFICANT.search(name) or "sig" in name.split()):
        text = f"“{column.name}” is taken as Hs, not as the height of single waves."
        decisions.note(Note.check("heights-taken-as-hs", text))
    return "Hs"


def _one_a_year(dates: Dates, hs: Array, decisions: Decisions) -> Rows:
    if dates.one_a_year:
        return np.arange(len(hs))
    years, first, counts = np.unique(np.floor(dates.years), return_index=True, return_counts=True)
    if not dates.monthly:
        raise InputError(
            f"The list has {counts.max()} heights for {years[counts.argmax()]:.0f}, so these are "
            "not annual maxima. Keep the highest of each year, or read them as storm peaks."
        )
    full = counts >= _LEAST_MONTHS
    if not full.any():
        raise InputError(f"No year has {_LEAST_MONTHS} months. Read them as storm peaks.")
    text = "Each year's highest month is taken."
    if short := [f"{year:.0f}" for year in years[~full]]:
        text += f" Left out, with under {_LEAST_MONTHS} months: {comma_list(short)}."
    decisions.note(Note.check("highest-month-taken", text))
    spans = zip(first[full], counts[full], strict=True)
    return np.array([start + hs[start : start + count].argmax() for start, count in spans])


def _check_independence(dates: Dates, decisions: Decisions) -> None:
    if dates.exact and (close := np.flatnonzero(dates.gaps < 0.99)).size:
        decisions.note(
            Note.decide(
                "peaks-not-apart",
                f"Some peaks ({close.size}) are within a day of the last, as at "
                f"{dates.labels[close[0] + 1]}. Each counts as a storm: keep one row for each.",
            )
        )


def _years_covered(listing: Listing, dates: Dates | None, decisions: Decisions) -> float | None:
    if decisions.chosen(LIST_YEARS):
        return LIST_YEARS.value(decisions.choices)
    span = float(np.ptp(dates.known)) if dates else 0.0
    years, source = _stated_years(listing), "as the text above them says"
    level = Level.CHECK
    if dates and span and not span - 1 < years < 2 * span + 2:
        count, source = len(dates.known), "from their first and last dates"
        # The record began before the first storm and ended after the last, by a mean gap each.
        years = max(round(span * (count + 1) / (count - 1)), round(span, 1), 0.1)
        years = span + 1 if not np.any(dates.known % 1) else years
        longest = float(np.diff(dates.known).max())
        if longest > max(2.0, 12 * years / count):
            source += f", though for {longest:.1f} years on end there is none"
            level = Level.DECIDE
    if not years:
        question = (
            f"In how many years of record were these storm peaks found (“{LIST_YEARS.label}”)?"
        )
        decisions.ask(LIST_YEARS, "", question)
        return None
    text = (
        f"The storm peaks are taken to cover {counted(years, 'year', '.4g')}, {source}. If the "
        "record had gaps, give the years without them, or design values will be too low."
    )
    decisions.guess(LIST_YEARS, f"{years:.6g}", text, level)
    return float(years)


def _stated_years(listing: Listing) -> float:
    """Zero unless the notes above the list agree on one length."""
    lines = [words.plain(line) for line in listing.layout.preamble]
    lines = [line for line in lines if not words.RETURN_PERIOD.search(line)]
    found = {float(m[1] or m[2]) for line in lines for m in _STATED_YEARS.finditer(line)}
    spans = {int(m[2]) - int(m[1]) + 1.0 for line in lines for m in _STATED_SPAN.finditer(line)}
    found = found or spans
    return max(found.pop(), 0.0) if len(found) == 1 else 0.0
