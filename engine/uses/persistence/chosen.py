"""Storm durations and weather windows of a site, as its choices say."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Generic, TypeVar

from engine.data.series.options import SECTOR
from engine.data.series.sampling import format_duration
from engine.data.site import Site
from engine.design.extremes.chosen import Selection, site_selection
from engine.design.extremes.options import GAP_HOURS, THRESHOLD
from engine.design.extremes.part import Part
from engine.design.extremes.peaks import automatic_threshold, automatic_threshold_note
from engine.notes import Note, Notes
from engine.numbers import format_percent
from engine.uses.persistence.durations import Durations, storm_durations
from engine.uses.persistence.options import WINDOW_HOURS, WINDOW_HS
from engine.uses.persistence.spells import Timeline
from engine.uses.persistence.windows import Windows, weather_windows

Row = TypeVar("Row")

_WELL_JUDGED = 0.8
_timeline = lru_cache(maxsize=2)(Timeline)
_windows = lru_cache(maxsize=2)(weather_windows)  # An edit of the table changes none.


@dataclass(frozen=True, eq=False)
class ByMonth(Generic[Row]):
    hs: float
    """The threshold or the limit."""
    months: list[Row]
    whole: Row
    notes: Notes


def _groups(part: Part) -> tuple[tuple[int, ...], ...]:
    return (*((month,) for month in part.months), part.months)


def _assumptions(site: Site, selection: Selection) -> Notes:
    if SECTOR.value(site.choices) is None:
        return selection.notes
    return (
        Note.method(
            "durations-ignore-sector", "Durations use every direction, not only the chosen sector."
        ),
        *selection.notes,
    )


def site_durations(site: Site) -> ByMonth[Durations]:
    """A spell is followed beyond the chosen months, to its end."""
    selection = site_selection(site)
    records, threshold, notes = selection.unbroken, THRESHOLD.value(site.choices), []
    part = selection.part
    if SECTOR.value(site.choices) is not None:
        part = Part.whole(records).in_months(part.months)
    if threshold is None:
        threshold, percentile = automatic_threshold(part, GAP_HOURS.value(site.choices))
        notes.append(automatic_threshold_note(threshold, percentile))
    *months, whole = storm_durations(_timeline(records), threshold, _groups(part))
    if not whole.share_of_group:
        notes.insert(
            0,
            Note.check(
                "no-spells",
                f"No sea state is above the threshold of {threshold:g} m: the maximum Hs is "
                f"{part.records.hs.max():.2f} m. Durations need a lower threshold.",
                "threshold",
            ),
        )
    if whole.cut:
        notes.append(
            Note.method(
                "spells-cut",
                f"{whole.cut} of the {whole.count} spells touch a gap or an end of the record. "
                "None is joined across a gap, so the longest may have been longer.",
            )
        )
    return ByMonth(threshold, months, whole, (*notes, *_assumptions(site, selection)))


def site_windows(site: Site) -> ByMonth[Windows]:
    selection = site_selection(site)
    records, notes = selection.unbroken, []
    limit, length = WINDOW_HS.value(site.choices), WINDOW_HOURS.value(site.choices)
    if limit is None:
        median = float(records.by_height.percentiles(50))
        limit = round(2 * median) / 2 if median >= 0.5 else float(f"{median:.1g}")
        notes.append(
            Note.method(
                "automatic-window-limit",
                f"The Hs limit is automatic: {limit:g} m, near the median, and not that of any "
                "particular operation.",
                "window-hs",
            )
        )
    *months, whole = _windows(_timeline(records), limit, length, _groups(selection.part))
    if whole.probability is None:
        notes.insert(
            0,
            Note.check(
                "no-windows", f"No stretch of the record runs for {length:g} h without a gap."
            ),
        )
    elif whole.probability == 0:
        notes.insert(
            0,
            Note.check(
                "no-windows", f"Hs never stays at or below {limit:g} m for {length:g} h on record."
            ),
        )
    elif whole.judged is not None and whole.judged < _WELL_JUDGED:
        notes.append(
            Note.method(
                "windows-hidden-by-gaps",
                f"Because of gaps only {format_percent(whole.judged)} of the starts can be judged, "
                "and the number of windows is too low.",
            )
        )
    if length < records.step_hours:
        notes.append(
            Note.method(
                "window-shorter-than-step",
                f"The window is shorter than the step of {format_duration(records.step_hours)}. Hs "
                "is taken as steady through each record.",
            )
        )
    return ByMonth(limit, months, whole, (*notes, *_assumptions(site, selection)))
