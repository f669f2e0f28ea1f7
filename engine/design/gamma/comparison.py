"""Shifted gamma fits of several years or sites beside the long-term one (Leyden and Dally)."""

from collections.abc import Sequence
from dataclasses import astuple, dataclass, replace
from itertools import pairwise

import numpy as np

from engine.arrays import Array, floats
from engine.data.series.auto_classes import height_classes
from engine.data.series.options import MONTHS, SECTOR
from engine.data.series.series import Series
from engine.data.series_site import selected_records
from engine.data.site import Site
from engine.design.gamma.fit import GammaFit, GammaFits
from engine.design.gamma.heights import Heights
from engine.errors import FitError, WaveClimateError
from engine.marginals.shifted_gamma import ShiftedGamma
from engine.notes import Note, Notes, texts_of


def parameter_values(distribution: ShiftedGamma) -> Array:
    return floats(astuple(distribution))


@dataclass(frozen=True, eq=False)
class Member:
    fits: GammaFits
    coverage: float | None = None
    well_covered: bool = True

    @property
    def counted(self) -> bool:
        """Whether it enters the mean and spread of the parameters."""
        return self.well_covered and self.fits.used.distribution is not None


@dataclass(frozen=True, eq=False)
class Comparison:
    long_term: GammaFits
    members: tuple[Member, ...]
    notes: Notes

    def summary(self) -> dict[str, Array]:
        fits = (member.fits.used.required() for member in self.members if member.counted)
        return parameter_summary(floats([parameter_values(fit) for fit in fits]))


def parameter_summary(rows: Array) -> dict[str, Array]:
    """The paper's standard deviation divides by n − 1."""
    return {
        "mean": rows.mean(axis=0),
        "std": rows.std(axis=0, ddof=1),
        "min": rows.min(axis=0),
        "max": rows.max(axis=0),
    }


def _compared(
    long_term: GammaFits, members: Sequence[Member], notes: list[Note], need: str
) -> Comparison:
    long_term.used.required()
    for fits in (member.fits for member in members if member.well_covered):
        if fits.used.reason:
            notes.append(
                Note.method("gamma-not-fitted", f"{fits.name} has no fit. {fits.used.reason}")
            )
    if sum(member.counted for member in members) < 2:
        raise FitError(" ".join([need, *texts_of(notes)]))
    if peakless := [member.fits.name for member in members if member.fits.used.peakless]:
        notes.insert(
            0,
            Note.method(
                "gamma-peakless",
                f"The skewness is 2 or more, so k ≤ 1 and the fit has no peak, in {len(peakless)} "
                f"of {len(members)}: {', '.join(peakless)}. The cure is an upper cut-off.",
                "cut-off",
            ),
        )
    return Comparison(long_term, tuple(members), tuple(notes))


def _coverage(
    records: Series, months: Sequence[int], start: np.datetime64, end: np.datetime64
) -> float:
    """The recorded share of these months, by default all, between two firsts of a month."""
    calendar = np.arange(start, end + np.timedelta64(1, "M"))
    wanted = np.isin(calendar[:-1].astype(int) % 12 + 1, months or range(1, 13))
    possible = floats(np.diff(calendar.astype("datetime64[h]")))[wanted].sum()
    first, last = np.searchsorted(records.times(), calendar[[0, -1]].astype("datetime64[s]"))
    return min(float(records.hours[first:last].sum() / possible), 1.0)


def compare_years(
    site: Site, first_month: int, least_coverage: float, cut_off: float | None
) -> Comparison:
    """Years that open in `first_month`. The long-term fit takes every selected record."""
    records = selected_records(site)
    time = records.times("Comparing years")
    whole = Heights.of_records(records)
    # A sector's records are few by nature, so coverage is judged without it.
    every_sector = site.with_choices({SECTOR.key: ""})
    watched = records if SECTOR.value(site.choices) is None else selected_records(every_sector)
    first, last = records.years[[0, -1]] - (records.months[[0, -1]] < first_month)
    starts = ((np.arange(first, last + 2) - 1970) * 12 + first_month - 1).astype("datetime64[M]")
    members, notes = [], []
    for year, span in enumerate(pairwise(starts), int(first)):
        name = str(year) if first_month == 1 else f"{year}/{(year + 1) % 100:02}"
        start, end = np.searchsorted(time, np.array(span).astype(time.dtype))
        waves = records.hs[start:end] > 0
        if not waves.any():
            continue
        hs, hours = records.hs[start:end][waves], records.hours[start:end][waves]
        coverage = _coverage(watched, MONTHS.value(site.choices), *span)
        try:
            fits = GammaFits.of(name, Heights(hs, hours, len(hs), whole.classes, False), cut_off)
        except WaveClimateError as error:
            notes.append(Note.method("gamma-year-left-out", f"{name} is left out. {error}"))
        else:
            members.append(Member(fits, coverage, coverage >= least_coverage))
    if poor := [f"{m.fits.name} ({m.coverage:.0%})" for m in members if not m.well_covered]:
        notes.append(
            Note.method(
                "gamma-years-not-counted",
                f"Years covered less than {least_coverage:.0%} are left out of the mean and "
                f"spread of the parameters: {', '.join(poor)}.",
                "year-coverage",
            )
        )
    if site.table_edited:
        notes.append(
            Note.method(
                "gamma-years-unedited",
                "The years come from the records, without the edits made to the table.",
            )
        )
    need = "Comparing years needs two or more that are well covered and can be fitted."
    return _compared(GammaFits.of("Long-term", whole, cut_off), members, notes, need)


def compare_sites(sites: Sequence[Site], cut_off: float | None) -> Comparison:
    """The long-term fit pools the sites, which may be the years of one place as separate tables."""
    members: list[Member] = []
    notes, spans = [], []
    for site in sites:
        try:
            if site.table.height_name != sites[0].table.height_name:
                raise FitError(f"It holds “{site.table.height_name}”, unlike the first site.")
            heights = Heights.of_site(site)
            members.append(Member(GammaFits.of(site.name, heights, cut_off)))
        except WaveClimateError as error:
            notes.append(Note.method("site-left-out", f"“{site.name}” is left out. {error}"))
            continue
        spans.append(_hours_observed(site, heights))
        if site.table.synthesised:
            notes.append(
                Note.method(
                    "gamma-site-synthesised", f"“{site.name}” is synthesised, not observed."
                )
            )
    need = "Comparing sites needs two or more that can be fitted. Open another table or series."
    if len(members) < 2:
        raise FitError(" ".join([need, *texts_of(notes)]))
    if None in spans:
        notes.append(
            Note.method(
                "gamma-equal-weights",
                "Not every site states its number of observations, so all weigh the same when "
                "pooled.",
            )
        )
    lengths = [1.0 if None in spans else each or 1.0 for each in spans]
    raw = _pooled([member.fits.raw.heights for member in members], lengths)
    pooled = GammaFits.of("Pooled", raw, None)
    if any(member.fits.used.trimmed for member in members):
        # Each site is trimmed in its own classes before they are pooled.
        kept = [each * member.fits.used.kept for each, member in zip(lengths, members, strict=True)]
        lower = _pooled([member.fits.used.heights for member in members], kept)
        share = min(sum(kept) / sum(lengths), float(np.nextafter(1, 0)))
        pooled = replace(pooled, used=GammaFit(lower, share))
    return _compared(pooled, members, notes, need)


def _hours_observed(site: Site, heights: Heights) -> float | None:
    if not heights.binned:
        return float(heights.weights.sum())
    return heights.count and heights.count * site.table.hours_per_state


def _pooled(parts: Sequence[Heights], lengths: Sequence[float]) -> Heights:
    values = np.concatenate([part.values for part in parts])
    weights = np.concatenate(
        [p.weights / p.weights.sum() * length for p, length in zip(parts, lengths, strict=True)]
    )
    counts = [part.count for part in parts if part.count is not None]
    count = sum(counts) if len(counts) == len(parts) else None
    return Heights(values, weights, count, height_classes(values), False, parts[0].name)
