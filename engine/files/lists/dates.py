"""When each row of a list happened: a full date, or only a year and perhaps a month."""

import re
from dataclasses import dataclass

import numpy as np

from engine.arrays import Array, floats
from engine.files.detection.decisions import Decisions
from engine.files.lists.listing import Listing
from engine.files.series.columns.cells import as_texts
from engine.files.series.columns.layout import Column
from engine.files.series.columns.names import words_of
from engine.files.series.options import NONE, TIME_COLUMN
from engine.files.series.times.dates import date_fields, utc_times
from engine.files.series.times.plan import choose_time, time_columns

DAYS_A_YEAR = 365.2425


@dataclass(frozen=True, eq=False)
class Dates:
    years: Array
    """Such as 1979.25. NaN where a row has none."""
    labels: tuple[str, ...]
    columns: tuple[Column, ...]
    exact: bool
    """Whether they give the day."""

    @property
    def known(self) -> Array:
        return np.sort(self.years[np.isfinite(self.years)])

    @property
    def gaps(self) -> Array:
        """In days."""
        return floats(np.diff(self.known) * DAYS_A_YEAR)

    @property
    def one_a_year(self) -> bool:
        """In calendar years, or in years that open with any other month."""
        shifts = np.arange(12 if np.any(self.known % 1) else 1) / 12
        return any(np.all(np.diff(np.floor(self.known + shift)) > 0) for shift in shifts)

    @property
    def monthly(self) -> bool:
        months = np.diff(np.floor(12 * self.known + 0.04))
        return len(months) > 11 and bool(np.mean(months == 1) > 0.8)


def read_dates(listing: Listing, decisions: Decisions) -> Dates | None:
    chosen = decisions.chosen(TIME_COLUMN)
    year = _year_column(listing)
    if chosen == NONE or not listing.rows:
        return None
    if (chosen and not (year and chosen == year.name)) or time_columns(listing.layout.columns):
        return _full_dates(listing, decisions)
    if year is None:
        return None
    years, labels = listing.numbers(year), listing.as_written(year)
    if _are_calendar_years(year):
        years[years < 1000] = np.nan  # Such as the return periods of results below the list.
    month = next((each for each in listing.numeric if each.meaning.part == "month"), None)
    if month is None:
        return Dates(years, tuple(labels), (year,), False)
    months = listing.numbers(month)
    labels = [f"{label}-{number:02.0f}" for label, number in zip(labels, months, strict=True)]
    return Dates(years + (months - 0.5) / 12, tuple(labels), (year, month), False)


def _full_dates(listing: Listing, decisions: Decisions) -> Dates | None:
    plan = choose_time(listing.layout, decisions)
    if not plan.columns:
        return None
    raw = {part: as_texts(listing.texts(column)) for part, column in plan.columns.items()}
    times = utc_times(date_fields(raw, plan.epoch), plan.order, plan.zone, decisions)
    years = times.astype("datetime64[Y]")
    start, end = years.astype(times.dtype), (years + np.timedelta64(1, "Y")).astype(times.dtype)
    labels = (str(time)[:16].replace("T", " ").removesuffix(" 00:00") for time in times)
    decimal = floats(years.astype(np.int64) + 1970 + (times - start) / (end - start))
    return Dates(decimal, tuple(labels), tuple(plan.columns.values()), True)


def _are_calendar_years(column: Column) -> bool:
    return sum(1800 <= value <= 2200 for value in column.numbers) > 0.7 * len(column.numbers)


def _year_column(listing: Listing) -> Column | None:
    for column in listing.numeric:
        name, values = words_of(column.words), floats(column.numbers)
        named = column.meaning.part == "year" or re.search(r"year\b|season|winter|jahr", name)
        in_range = _are_calendar_years(column)
        # The years of a simulation are only numbered.
        if (in_range and (named or not name)) or (name == "year" and not np.any(values % 1)):
            return column
    return None
