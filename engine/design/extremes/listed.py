"""A list of annual maxima or storm peaks, as events to fit."""

from dataclasses import dataclass

import numpy as np

from engine.data.series.series import Series
from engine.data.tables.extremes import ExtremeKind, ExtremesTable
from engine.design.extremes.annual import AnnualMaxima
from engine.design.extremes.comparison import Comparison
from engine.design.extremes.fit import ANNUAL_FAMILIES, PEAK_FAMILIES, Events
from engine.design.extremes.options import ANNUAL_DISTRIBUTION, PEAK_DISTRIBUTION, THRESHOLD
from engine.design.extremes.part import Part
from engine.design.extremes.peaks import StormPeaks, exceeds, require_storms
from engine.design.uncertainty.options import seed_of
from engine.notes import Note
from engine.numbers import counted
from engine.options import Choices

_WIDEST_GAP = 7.0
"""In mean gaps. The lowest peak lies further above a true threshold once in a thousand lists."""


@dataclass(frozen=True, eq=False)
class _ListedMaxima(AnnualMaxima):
    cure = "Use a longer list, or the storm peaks of the same years."


def listed_events(table: ExtremesTable, choices: Choices) -> Events:
    """Their `part` holds only the listed heights, and `rows` are places in the list."""
    listed = table.extremes
    part = Part.whole(Series.of(listed.hs, state_hours=table.hours_per_state))
    if listed.kind is ExtremeKind.ANNUAL:
        return _ListedMaxima(part, np.arange(len(listed)), len(listed), 0.0, (), ())
    lowest, threshold, notes = float(listed.hs.min()), THRESHOLD.value(choices), []
    # The least of n exponential excesses is on average 1/n of their mean.
    gap = max((float(listed.hs.mean()) - lowest) / max(len(listed) - 1, 1), 1e-4 * lowest)
    if threshold is None:
        threshold = max(lowest - gap, 0.0)
        text = (
            f"The threshold is taken as {threshold:.3f} m, just below the lowest peak. Give the "
            "one that the list was made with, or a higher one."
        )
        notes.append(Note.method("threshold-of-list", text, THRESHOLD.key))
    elif threshold < lowest - _WIDEST_GAP * gap - _printed_step(table):
        notes.append(
            Note.decide(
                "threshold-below-list",
                f"The threshold of {threshold:g} m is well below the lowest peak, {lowest:.2f} m. "
                "If storms between them were left out of the list, the fit is wrong: raise it.",
                THRESHOLD.key,
            )
        )
    rows = np.flatnonzero(exceeds(part.records, threshold))
    return StormPeaks(part, rows, listed.years, threshold, tuple(notes), 0.0, None)


def _printed_step(table: ExtremesTable) -> float:
    steps = np.diff(np.unique(table.extremes.hs))
    return float(steps.min()) if steps.size else 0.0


def listed_fits(events: Events, choices: Choices) -> Comparison:
    seed = seed_of(choices)
    if not isinstance(events, StormPeaks):
        return Comparison.of(events, ANNUAL_FAMILIES, ANNUAL_DISTRIBUTION.value(choices), seed)
    require_storms(events)
    return Comparison.of(events, PEAK_FAMILIES, PEAK_DISTRIBUTION.value(choices), seed)


def described(events: Events) -> str:
    if not isinstance(events, StormPeaks):
        return f"{len(events)} listed annual maxima"
    return (
        f"{len(events)} listed storms above {events.threshold:.4g} m, in "
        f"{counted(events.years, 'year', '.4g')}"
    )
