"""Storm peaks over a threshold."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from engine.arrays import Array
from engine.data.series.by_height import ByHeight
from engine.data.series.sampling import format_duration, format_time
from engine.data.series.series import Mask, Series
from engine.design.extremes.fit import Events
from engine.design.extremes.part import SHORT_GAP_HOURS, Part
from engine.errors import FitError
from engine.notes import Note
from engine.numbers import counted

DEFAULT_GAP_HOURS = 48.0
_PERCENTILES = (99, 98, 97, 95, 93, 90, 85, 80)
_STORMS_WANTED = 30
_CLEARLY = 1 + 1e-6
_LONG_DROPOUT_HOURS = 6.0
_NEAR = np.timedelta64(2, "h")
_HIGHEST_STORMS = 3
"""So few hold up the far tail, and a higher peak in one of them would move the design Hs."""
BROKEN_STORM = "record-breaks-in-storm"


@dataclass(frozen=True, eq=False)
class StormPeaks(Events):
    """The T-year value is passed by one storm in T years, on average."""

    gap_hours: float
    percentile: int | None
    """The percentile of Hs that gave the threshold, if it is automatic."""

    noun = "storm peaks"
    cure = "Lower the threshold, or use a longer record."

    def plausible_rates(self, generator: np.random.Generator, count: int) -> Array:
        return generator.gamma(len(self) + 0.5, size=count) / self.years


def exceeds(records: Series, height: float) -> Mask:
    """A height stored in single precision must not pass its own value by a rounding error."""
    return records.hs > height * _CLEARLY


def peak_rows(records: Series, threshold: float, gap_hours: float) -> NDArray[np.intp]:
    return peaks_among(records, np.flatnonzero(exceeds(records, threshold)), gap_hours)


def rows_above(ranked: ByHeight, threshold: float) -> NDArray[np.intp]:
    """Those that `exceeds` picks."""
    return ranked.rows_from(np.nextafter(threshold * _CLEARLY, np.inf))


def peaks_among(records: Series, above: NDArray[np.intp], gap_hours: float) -> NDArray[np.intp]:
    """The highest record of each storm. Exceedances over `gap_hours` apart are separate storms."""
    if not above.size:
        return above
    apart = np.diff(records.seconds()[above]) / 3600
    # Neighbouring records are one storm even where the step is longer than the gap.
    breaks = np.flatnonzero(apart > gap_hours)
    opens = np.append(0, breaks[apart[breaks] > 1.5 * records.hours[above[breaks]]] + 1)
    hs, lengths = records.hs[above], np.diff(opens, append=len(above))
    tops = np.flatnonzero(hs == np.repeat(np.maximum.reduceat(hs, opens), lengths))
    first_tops: NDArray[np.intp] = above[tops[np.searchsorted(tops, opens)]]
    return first_tops


def stormy_hours(ranked: ByHeight, threshold: float) -> float:
    """Of the records that `exceeds` picks."""
    return float(ranked.hours_above(threshold * _CLEARLY))


def automatic_threshold(part: Part, gap_hours: float) -> tuple[float, int]:
    """The 99th percentile of Hs, lowered by steps to the 80th until enough storms pass it."""
    wanted = np.clip(10 * part.years, 10, _STORMS_WANTED)
    tried = []
    heights = part.records.by_height.percentiles(_PERCENTILES)
    for percent, height in zip(_PERCENTILES, heights, strict=True):
        threshold = float(f"{height:.3g}")
        tried.append((len(peak_rows(part.records, threshold, gap_hours)), percent, threshold))
        if tried[-1][0] >= wanted:
            break
    _, percent, threshold = max(tried)
    return threshold, percent


def automatic_threshold_note(threshold: float, percentile: int) -> Note:
    return Note.method(
        "automatic-threshold",
        f"The threshold is automatic: {threshold:g} m, which Hs exceeds {100 - percentile}% of "
        "the time. Results can change with it.",
        "threshold",
    )


def _dropouts_beside(part: Part, rows: NDArray[np.intp]) -> Array:
    """For each peak, the hours of a long gap so near that it may hide a higher one; or else 0."""
    time, hours = part.watched.times(), part.watched.hours[:-1]
    missing = np.diff(part.watched.seconds()) / 3600 - hours
    gaps = np.flatnonzero(missing >= np.maximum(_LONG_DROPOUT_HOURS, hours))
    steps = (hours[gaps] * 3600).astype("timedelta64[s]")
    peaks = part.records.times()[rows]
    beside = np.zeros(len(rows))
    for edges, inwards in ((time[gaps], 1), (time[gaps + 1], -1)):
        month = (edges + inwards * steps).astype("datetime64[M]").astype(np.int64) % 12 + 1
        dropout = np.isin(month, part.months)  # The other months are no dropout.
        edges, lengths = edges[dropout], missing[gaps][dropout]
        first, last = sorted((0 * _NEAR, inwards * _NEAR))
        nearest = np.searchsorted(edges, peaks + first)
        near = nearest < np.searchsorted(edges, peaks + last, "right")
        beside[near] = np.maximum(beside[near], lengths[nearest[near]])
    beside[time[-1] - peaks <= _NEAR] = np.inf  # Storms do carry buoys away.
    return beside


def _dropout_notes(part: Part, rows: NDArray[np.intp]) -> list[Note]:
    lengths, hs = _dropouts_beside(part, rows), part.records.hs[rows]
    times, notes = part.records.times()[rows], []
    highest = np.argsort(-hs, kind="stable")[:_HIGHEST_STORMS]
    broken = [
        f"for {'good' if np.isinf(lengths[at]) else format_duration(lengths[at])} at the peak of "
        f"{hs[at]:.2f} m on {format_time(times[at])} UTC"
        for at in highest
        if lengths[at]
    ]
    if broken:
        which = "its highest storm" if lengths[highest[0]] else "one of its highest storms"
        text = (
            f"The record breaks off during {which}: {', and '.join(broken)}. The sea may have "
            "been higher in the gap, so design values may be too low. Check it against a "
            "hindcast or a nearby record."
        )
        notes.append(Note.decide(BROKEN_STORM, text))
    if lesser := np.count_nonzero(lengths) - len(broken):
        text = (
            f"The record breaks off for {format_duration(_LONG_DROPOUT_HOURS)} or more beside "
            f"{lesser} of the lesser storm peaks, so those storms may have been higher."
        )
        notes.append(Note.method("record-breaks-beside-peaks", text))
    return notes


def storm_peaks(
    part: Part, threshold: float | None = None, gap_hours: float = DEFAULT_GAP_HOURS
) -> StormPeaks:
    """The rate counts only the time that was watched. There may be no storms."""
    part.records.times("Finding storms")
    part.require_records()
    percentile = None
    if threshold is None:
        threshold, percentile = automatic_threshold(part, gap_hours)
    rows = peak_rows(part.records, threshold, gap_hours)
    years, notes = part.storm_years, []
    if years > part.years:
        notes.append(
            Note.method(
                "short-gaps-observed",
                f"Gaps of up to {format_duration(SHORT_GAP_HOURS)} seldom hide a storm, so the "
                f"storm rate counts them as observed: {counted(years, 'year', '.3g')}, where the "
                f"records alone make {part.years:.3g}. Peaks that fell in those gaps are missed, "
                "so heights may be low.",
            )
        )
    notes += _dropout_notes(part, rows)
    return StormPeaks(part, rows, years, threshold, tuple(notes), gap_hours, percentile)


def require_storms(peaks: StormPeaks) -> None:
    if not len(peaks):
        raise FitError(
            f"No sea state is above the threshold of {peaks.threshold:g} m: the maximum Hs is "
            f"{peaks.part.records.hs.max():.2f} m. Lower the threshold."
        )
