"""Telling lists of extremes, and sea states with weights, from series and tables."""

import re
from dataclasses import dataclass, replace

import numpy as np

from engine.arrays import Array
from engine.errors import InputError
from engine.files.detection.decisions import Decisions
from engine.files.detection.options import (
    ANNUAL_MAXIMA,
    AUTOMATIC,
    READ_AS,
    STORM_PEAKS,
    WEIGHTED,
)
from engine.files.formats.grid import Sheet
from engine.files.lists import columns
from engine.files.lists.dates import Dates, read_dates
from engine.files.lists.listing import Listing
from engine.files.series.columns.layout import Column
from engine.files.series.columns.names import words_of
from engine.files.series.columns.plan import find_column
from engine.files.series.known_layouts import records_layout
from engine.files.series.options import HS_COLUMN
from engine.files.series.times.plan import time_columns
from engine.files.tables.finding.long_form import LUMPED_CASES, find_long_forms
from engine.files.tables.labels import words
from engine.files.tables.labels.label import read_label
from engine.files.tables.labels.runs import evenness
from engine.files.tables.options import FREQUENCY_COLUMN, HS_LABELS
from engine.options import Choices

RETURN_VALUES = "return-values"
_JUDGED_ROWS = 400
_FEWEST_UNSAID = 8
_DAYS_BETWEEN_STORMS = 2.0
_ANNUAL = words.words(
    r"(annual|yearly|block)( \w+){0,3} (max[a-z]*|extremes?|peaks?|highest)|amax|annmax|ams"
    r"|(max[a-z]*|highest)( \w+){0,3} (an+u[ae]l[a-z]*|(per|each|by) year)|jahresmax[a-z]*"
)
_PEAKS = words.words(
    r"storms|storm (peaks?|list|events?|catalog[a-z]*|max[a-z]*|name|id|no|number)|peaks|pot"
    r"|peak (hs|hm0|swh|sig[a-z]*|wave height)|(hs|hm0|swh) peak$|(hs|hm0|swh) peak m"
    r"|^(storm|hurricane|cyclone|typhoon)$|tempetes|temporales"
)


@dataclass(frozen=True)
class Verdict:
    kind: str
    """A value of `READ_AS`, or `RETURN_VALUES`."""
    doubt: str = ""
    """Why the user must say. The kind is then only the likeliest."""


def recognise(sheet: Sheet, file_name: str, choices: Choices) -> Verdict | None:
    """From the first rows. None for a series, a table or anything else."""
    asked = READ_AS.value(choices)
    if asked in (ANNUAL_MAXIMA, STORM_PEAKS, WEIGHTED):
        return Verdict(asked)
    head = replace(sheet, rows=sheet.rows[:_JUDGED_ROWS])
    listing = None if _plainly_a_series(head) else Listing.find(head)
    if listing is None or not listing.rows:
        return None
    if sum(bool(c.words and read_label(c.words)) for c in listing.layout.columns) > 1:
        return None
    try:
        dates = read_dates(listing, Decisions(choices))
        named = columns.height_columns(listing)
        if chosen := HS_COLUMN.value(choices).strip():
            named = [find_column(listing.layout.columns, chosen, HS_COLUMN)]
    except InputError:
        return None
    if named and asked == AUTOMATIC and _gives_return_values(listing):
        return Verdict(RETURN_VALUES)
    heights = named or columns.unnamed_columns(listing)
    texts = [
        *listing.layout.preamble[-12:],
        sheet.name,
        *map(columns.name_of, listing.layout.columns),
    ]
    said = _said(texts)
    if named and columns.weight_columns(listing):
        if sheet.rows[_JUDGED_ROWS:] and columns.holds_one_class(listing):
            return None  # They are the start of a table that lists every cell.
        if not said and not (dates and dates.one_a_year):
            return _weighted(listing, dates, choices)
        if any(not table.summed for table in find_long_forms(listing.written)):
            return None
    about = words_of(" ".join((file_name, *texts)))
    if asked != AUTOMATIC or not heights or (not named and columns.speaks_of_other(about)):
        return None
    said = said or _said([file_name])
    if dates and (dates.one_a_year or dates.exact or dates.monthly):
        return _by_dates(dates, heights[0], said) if named or said or not heights[2:] else None
    return _by_values(listing, heights[0], said) if named or said or not heights[1:] else None


def _plainly_a_series(sheet: Sheet) -> bool:
    """Most files are, and must not wait for the rest: many rows, of which most share a day."""
    layout = records_layout(sheet)
    parts = time_columns(layout.columns) if layout else {}
    if "day" in parts:
        days = parts["day"].samples
    elif "date" in parts and not parts["date"].numbers:
        days = tuple(cell[:10] for cell in parts["date"].samples)
    else:
        return False
    return len(days) > 100 and sum(map(str.__eq__, days, days[1:])) > 0.6 * len(days)


def _said(texts: list[str]) -> str:
    for kind, pattern in ((ANNUAL_MAXIMA, _ANNUAL), (STORM_PEAKS, _PEAKS)):
        if any(pattern.search(words_of(text)) for text in texts):
            return kind
    return ""


def _gives_return_values(listing: Listing) -> bool:
    """Extremes on their plotting positions have return periods too, but not round ones."""
    return any(
        words.RETURN_PERIOD.search(columns.name_of(column))
        and all(years % 1 == 0 or years < 1 for years in column.numbers)
        for column in listing.numeric
    )


def _weighted(listing: Listing, dates: Dates | None, choices: Choices) -> Verdict | None:
    asked, column = READ_AS.value(choices), columns.weight_columns(listing)[0]
    whole = columns.adds_up_to_whole(listing.numbers(column))
    surely = bool(columns.WEIGHTS.search(words.plain(column.words)))
    if asked != "series":
        as_table = asked == "table" or HS_LABELS.value(choices) != AUTOMATIC
        for table in find_long_forms(listing.written, FREQUENCY_COLUMN.value(choices)):
            lumped = any(note.code == LUMPED_CASES for note in table.notes)
            labels = table.down.labels
            classes = len(labels) < 3 or evenness([each.low for each in labels]) == 1
            if as_table or not lumped or classes or any(x.low != x.high for x in labels):
                return None
    if not whole and len(listing.numeric) == 2 and _in_order(listing.numbers(column)):
        doubt = f"“{column.name}” may hold running sums: if so, head it “Exceedance” in the file."
        return Verdict(WEIGHTED, doubt)
    counts = re.search(r"count|frequen|hours", words.plain(column.words))
    if (surely and whole) or (not dates and (surely or whole or (counts and asked != "series"))):
        return Verdict(WEIGHTED)
    if asked != AUTOMATIC or (dates and not surely):
        return None
    doubt = f"“{column.name}” may say how often each row occurs, which a series would leave out."
    return Verdict(WEIGHTED, doubt)


def _by_dates(dates: Dates, heights: Column, said: str) -> Verdict | None:
    gaps, name = dates.gaps, columns.name_of(heights)
    highest = columns.HIGHEST.search(name) or columns.is_of_single_waves(heights)
    if len(gaps) < 2 or np.median(gaps) < _DAYS_BETWEEN_STORMS:
        return None
    if dates.one_a_year:
        unbroken = len(gaps) > 0.8 * np.ptp(dates.known)
        if said == ANNUAL_MAXIMA or (highest and unbroken):
            return Verdict(ANNUAL_MAXIMA)
        if said and not unbroken:
            return Verdict(STORM_PEAKS)
        return Verdict(ANNUAL_MAXIMA, "The file has one height a year, and does not say which.")
    if dates.monthly:
        doubt = "The file has one height a month. The highest of each year can be fitted."
        return Verdict(ANNUAL_MAXIMA, doubt) if said or highest else None
    if said:
        return Verdict(said)
    if np.mean(np.abs(gaps / np.median(gaps) - 1) < 0.05) > 0.6:
        return None
    return Verdict(STORM_PEAKS, f"The rows are unevenly some {np.median(gaps):.0f} days apart.")


def _by_values(listing: Listing, heights: Column, said: str) -> Verdict | None:
    values = listing.numbers(heights)
    values = values[values > 0]
    if len(values) < (2 if said else _FEWEST_UNSAID) or (
        not said and _are_thresholds(listing, values)
    ):
        return None
    # Ordinary seas fall far below their median, unless they are a short run of neighbours.
    lowest = values.min() / np.median(values)
    if said:
        ordinary = lowest < 0.25 or _follow_on(values)
        doubt = "The file speaks of extremes, but its heights look like ordinary sea states."
        return Verdict(said, doubt * bool(ordinary))
    highest = columns.HIGHEST.search(columns.name_of(heights))
    high = lowest > (0.3 if 4 < np.median(values) < 20 else 0.45) and not _follow_on(values)
    if high or highest:
        doubt = f"The heights have no dates, and none is below {values.min():.3g}."
        return Verdict(ANNUAL_MAXIMA, doubt)
    return None


def _in_order(values: Array) -> bool:
    return bool(np.all(np.diff(values) >= 0) or np.all(np.diff(values) <= 0))


def _follow_on(values: Array) -> bool:
    """Whether each is near the last, as in a record. Ranking does that to any list."""
    apart = np.mean(np.diff(values) ** 2)
    return len(values) > 15 and not _in_order(values) and bool(apart < 0.7 * values.var())


def _are_thresholds(listing: Listing, values: Array) -> bool:
    """Classes have even steps. Beside ranked extremes it is their probabilities that do."""

    def even(numbers: Array) -> bool:
        steps = np.abs(np.diff(numbers))
        return bool(np.mean(np.abs(steps - np.median(steps)) <= 0.2 * np.median(steps)) > 0.8)

    sums = [c for c in listing.numeric if words.SUMMED.search(words.plain(c.words))]
    if sums and _in_order(values) and not even(listing.numbers(sums[0])):
        return True
    return _in_order(values) and even(values)
