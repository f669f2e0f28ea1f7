"""The highest sea state of each well-covered year."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from engine.arrays import Array, floats
from engine.data.months import MONTH_DAYS
from engine.data.naming import comma_list
from engine.design.extremes.fit import Events
from engine.design.extremes.part import Part
from engine.notes import Note

LEAST_COVERAGE = 0.7
_STORMY_QUANTILE = 0.98


@dataclass(frozen=True)
class Year:
    name: str
    coverage: float
    """The lesser of the shares watched of its time and of its stormy season."""
    row: int | None
    """Its highest record, if the part has any in it."""
    used: bool
    rows: slice
    """All of the part's records in it."""


@dataclass(frozen=True, eq=False)
class AnnualMaxima(Events):
    """The T-year value is passed by a year's maximum with probability 1/T."""

    blocks: tuple[Year, ...]

    noun = "annual maxima"
    cure = "Years with poor coverage do not count. Use storm peaks, or a longer record."

    def plausible_rates(self, generator: np.random.Generator, count: int) -> Array:
        empty = self.years - len(self)
        return generator.beta(len(self) + 0.5, empty + 0.5, count) if empty else np.ones(count)


def _opening_month(months: tuple[int, ...], wanted: int) -> int:
    """A season is never cut in two by the turn of the year."""
    month = wanted
    while len(months) < 12 and month in months and (month - 2) % 12 + 1 in months:
        month = (month - 2) % 12 + 1
    return month


def _years(part: Part, first_month: int, least_coverage: float) -> list[Year]:
    records, coverage = part.records, part.storm_coverage
    time = records.times("Finding annual maxima")
    days = floats(MONTH_DAYS) * np.isin(np.arange(1, 13), part.months)
    stormy = np.flatnonzero(records.hs >= np.quantile(records.hs, _STORMY_QUANTILE))
    storm_hours = np.bincount(records.months[stormy] - 1, records.hours[stormy], 12)
    season = storm_hours / np.maximum(part.watched.coverage.times_covered, 1.0)
    shift = first_month - 1
    covered = np.pad(coverage.by_year_and_month.ravel(), (12 - shift, shift)).reshape(-1, 12)
    shares = np.minimum(
        *(covered @ np.roll(weights, -shift) / weights.sum() for weights in (days, season))
    )
    first_year = coverage.years[0] - 1
    months = (first_year - 1970 + np.arange(len(shares) + 1)) * 12 + shift
    edges = np.searchsorted(time, months.astype("datetime64[M]").astype(time.dtype))
    straddles = min(part.months) < first_month <= max(part.months)
    return [
        Year(
            f"{year}/{(year + 1) % 100:02}"
            if straddles
            else str(year + (max(part.months) < first_month)),
            float(share),
            int(start + records.hs[start:stop].argmax()) if stop > start else None,
            bool(share >= least_coverage - 1e-9),
            slice(start, stop),
        )
        for year, (share, (start, stop)) in enumerate(
            zip(shares, pairwise(edges), strict=True), first_year
        )
        if share > 0 or stop > start
    ]


def covered_years(part: Part, least_coverage: float) -> list[Year]:
    """Calendar years, unless the part's months run over the turn of the year."""
    return _years(part, _opening_month(part.months, 1), least_coverage)


def annual_maxima(
    part: Part, first_month: int = 1, least_coverage: float = LEAST_COVERAGE
) -> AnnualMaxima:
    """Coverage is that of `part.watched`, so a quiet year in a sector is not taken for a gap."""
    part.records.times("Finding annual maxima")
    part.require_records()
    blocks = _years(part, _opening_month(part.months, first_month), least_coverage)
    used, hs = [year for year in blocks if year.used], part.records.hs
    rows = np.array([y.row for y in used if y.row is not None and hs[y.row] > 0], np.intp)
    notes = []
    if poor := [year for year in blocks if not year.used]:
        names = comma_list([f"{year.name} ({int(100 * year.coverage)}%)" for year in poor])
        notes.append(
            Note.method(
                "years-left-out",
                f"Left out of the annual maxima, with under {least_coverage:.0%} of the year or of "
                f"its stormy season covered: {names}.",
                "year-coverage",
            )
        )
    if len(rows) and hs.max() > hs[rows].max():
        notes.append(
            Note.decide(
                "highest-year-left-out",
                f"The highest Hs, {hs.max():.2f} m, is in a year that is left out, so the annual "
                "maxima may give too low a value. Storm peaks include it.",
                "year-coverage",
            )
        )
    return AnnualMaxima(part, rows, len(used), 0.0, tuple(notes), tuple(blocks))
