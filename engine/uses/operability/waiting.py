"""How long an operation takes from being ready to being done, for a start at every record."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from engine.arrays import Array, floats
from engine.data.series.series import Mask, Series
from engine.data.units import HOURS_PER_YEAR
from engine.uses.persistence.spells import Survival

BRIDGED_HOURS = 6.0
"""A sea changes little in this time, and a buoy drops a record or two too often to stop at each."""
_FINEST_SECONDS = 600
_LONGEST_WAIT = round(HOURS_PER_YEAR * 3600)
_MOST_UNSEEN = 0.02
"""Of the starts. If more outlast the longest wait that was seen to end, the mean is not known."""

Seconds = NDArray[np.int64]
Rows = NDArray[np.intp]


@dataclass(frozen=True)
class Duration:
    """Hours, with the work itself. None where the record ends or breaks off too soon to tell."""

    mean: float | None = None
    p10: float | None = None
    p50: float | None = None
    p90: float | None = None
    at_once: float | None = None
    """The share of the starts with no wait."""
    cut: float | None = None
    """The share of the starts whose end a gap hides."""


@dataclass(frozen=True, eq=False)
class Starts:
    """They are counted a stretch at a time, since a grid of durations passes over them 30 times.

    Within a stretch the starts are a tick apart and weigh alike, and the wait is either the same
    for each or a tick shorter than for the one before.
    """

    records: Series

    @cached_property
    def _weights(self) -> Seconds:
        return np.round(self.records.hours * 3600).astype(np.int64)

    @cached_property
    def _spans(self) -> tuple[Seconds, Rows]:
        """How long each record holds, and the row after each that a gap or the end follows."""
        own = self._weights
        missing = np.diff(self.records.seconds("Finding durations")) - own[:-1]
        late = np.flatnonzero(missing > 0)
        joined = missing[late] <= np.maximum(BRIDGED_HOURS * 3600, own[late] // 2)
        # A record that is only late or early keeps its step, so that windows stay whole.
        spans, held = own.copy(), late[joined]
        spans[held] *= 1 + np.round(missing[held] / own[held]).astype(np.int64)
        return spans, np.append(late[~joined] + 1, len(own))

    @cached_property
    def _clock(self) -> Seconds:
        return np.append(0, np.cumsum(self._spans[0]))

    @cached_property
    def _months(self) -> NDArray[np.int32]:
        return self.records.months - 1

    @cached_property
    def _tick(self) -> int:
        return max(round(min(self.records.steps) * 3600), _FINEST_SECONDS)

    @cached_property
    def _opens_stretch(self) -> Mask:
        """Whatever the weather. The place after the last record does too."""
        spans, stops = self._spans
        even = spans == self._tick
        alike = even[1:] & even[:-1] & (np.diff(self._weights) == 0) & (np.diff(self._months) == 0)
        opens = np.pad(~alike, 1, constant_values=True)
        opens[stops] = True
        return opens

    def _stretches(self, length: int, *changes: Rows) -> Rows:
        """The first start of each, then the number of starts. The waits turn at `changes`."""
        opens = self._opens_stretch.copy()
        too_late = np.searchsorted(self._clock, self._clock[self._spans[1]] - length, "right")
        for rows in (too_late, *changes):
            opens[rows] = True
        return np.flatnonzero(opens)

    def _unbroken_waits(self, workable: Mask, length: int) -> tuple[Rows, Seconds, Mask]:
        """The stretches, the wait of the first start in each, and whether it falls from there."""
        clock = self._clock
        opens, closes = _runs(workable)
        long = np.flatnonzero(clock[closes] - clock[opens] >= length)
        opens, closes = opens[long], closes[long]
        # A window serves every start up to the last that leaves room for the work.
        served = np.minimum(np.searchsorted(clock, clock[closes] - length, "right"), closes)
        edges = self._stretches(length, opens, served)
        waits = _repeated(np.append(clock[opens], 2 * clock[-1]), served, edges) - clock[edges[:-1]]
        return edges, np.maximum(waits, 0), waits > 0

    def _paused_waits(self, workable: Mask, length: int) -> tuple[Rows, Seconds, Mask]:
        spans, stops = self._spans
        done = np.append(0, np.cumsum(spans * workable))
        lost = np.append(self._clock - done, 2 * self._clock[-1])
        opens, closes = _runs(workable)
        overrun = np.searchsorted(done, done[np.append(closes, stops)] - length, "right")
        edges = self._stretches(length, opens, closes, overrun)
        firsts = edges[:-1]
        waits = lost[np.searchsorted(done, done[firsts] + length)] - lost[firsts]
        return edges, waits, ~workable[firsts]

    def durations(
        self, workable: Mask, hours: float, can_pause: bool, groups: list[tuple[int, ...]]
    ) -> list[Duration]:
        """For the starts in each group of months.

        A start that meets a gap took at least that long (Kaplan and Meier, 1958). Such starts
        are mostly long waits, so leaving them out would flatter the result.
        """
        length, stops = round(hours * 3600), self._spans[1]
        find = self._paused_waits if can_pause else self._unbroken_waits
        edges, waits, falling = find(workable, length)
        room = _repeated(self._clock[stops] - length, stops[:-1], edges) - self._clock[edges[:-1]]
        cut = waits > room
        slots = self._slot(np.minimum(waits, room)) * (room >= 0)
        time = self._tally(edges, slots, (falling | cut) & (room >= 0), cut)
        sums = (time[:, [month - 1 for month in group]].sum(axis=1) for group in groups)
        return [self._duration(hours, hidden, ended) for ended, hidden in sums]

    def _slot(self, waits: Seconds) -> Seconds:
        """The nearest tick, from 1. Slot 0 is for starts too near a gap to tell anything."""
        return (waits + self._tick + self._tick // 2) // self._tick

    def _tally(self, edges: Rows, slots: Seconds, falling: Mask, cut: Mask) -> Array:
        """The weight of the starts: ended and then cut, by month, by slot."""
        firsts, counts = edges[:-1], np.diff(edges)
        longest = int(self._slot(np.array(_LONGEST_WAIT)))
        slots = np.minimum(slots, longest + counts)
        width = int(slots.max()) + 2
        # Each stretch adds to a range of slots. Whole seconds cancel exactly where it ends.
        after = (self._months[firsts] + 12 * cut) * width + slots + 1
        reach = np.where(falling, counts, 1)
        weights = floats(self._weights[firsts] * np.where(falling, 1, counts))
        steps = np.bincount(after - reach, weights, 24 * width)
        steps -= np.bincount(after, weights, 24 * width)
        time = np.cumsum(steps).reshape(2, 12, width)
        if width > longest + 1:
            time[1, :, longest] += time[..., longest + 1 :].sum(axis=(0, 2))
        return floats(time[..., : longest + 1])

    def _duration(self, hours: float, cut: Array, ended: Array) -> Duration:
        total = float(cut.sum() + ended.sum())
        at_risk = np.cumsum((cut + ended)[:0:-1])[::-1]
        seen = np.flatnonzero(at_risk)
        if not seen.size:
            return Duration(cut=1.0 if total else None)
        longer = floats(np.cumprod(1 - ended[1:][seen] / at_risk[seen]))
        lasting = Survival(hours + floats(seen) * self._tick / 3600, longer)
        return Duration(
            lasting.mean() if longer[-1] <= _MOST_UNSEEN else None,
            *(lasting.quantile(0.1), lasting.quantile(0.5), lasting.quantile(0.9)),
            at_once=1 - float(longer[0]),
            cut=float(cut.sum()) / total,
        )


def _runs(state: Mask) -> tuple[Rows, Rows]:
    """The first row of each run in this state, and the one after its last."""
    changes = np.flatnonzero(np.diff(state, prepend=False, append=False))
    return changes[::2], changes[1::2]


def _repeated(values: Seconds, until: Rows, edges: Rows) -> Seconds:
    """For each stretch. A value holds up to its row in `until`, and the last to the end."""
    return np.repeat(
        values, np.diff(np.searchsorted(edges, until), prepend=0, append=len(edges) - 1)
    )
