"""How long each record of a series stands for."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from engine.arrays import Array, floats
from engine.data.series.schedule import LATE, Seconds, longest_scheduled
from engine.numbers import format_number

Times = NDArray[np.datetime64]

_USUAL_STEPS = floats([1, 2, 5, 10, 15, 20, 30, 60, 120, 180, 240, 360, 480, 720, 1440]) / 60
_BLOCK = 24
# Lost records only lengthen intervals, so a low rank finds the step even if half are lost.
_RANK = 0.2
_JITTER = 0.12
_FULL_STEP = 0.6
_LONG = 1.15
_SAME_SEA_HOURS, _SAME_SEA_SHARE = 1 / 3, 0.3
"""A sea state takes 20 minutes to measure, so closer records before a long wait are of one."""


@dataclass(frozen=True, eq=False)
class Sampling:
    hours: Array
    """The time that each record stands for. Gaps add nothing."""
    even_steps: Array | None = None
    """If some records follow an uneven schedule: the even step that each one's amounts to."""

    @classmethod
    def of(cls, time: Times) -> "Sampling":
        """Of two or more rising times."""
        seconds = time.astype("datetime64[s]", copy=False).view(np.int64)
        apart = np.diff(seconds)
        if np.ptp(apart) == 0:
            return cls(np.full(len(time), _without_jitter(apart[:1] / 3600)[0]))
        intervals = np.empty(len(time))
        np.divide(apart, 3600, out=intervals[:-1])
        intervals[-1] = np.inf  # The last record is one that a gap follows.
        steps = _steps_in_force(intervals[:-1])
        reach = _schedule_reach(seconds, apart, intervals[:-1], steps)
        hours = _even_hours(intervals, steps)
        return _on_schedule(seconds, intervals, hours, steps, reach) if reach.any() else cls(hours)


def _schedule_reach(seconds: Seconds, apart: Seconds, intervals: Array, steps: Array) -> Array:
    """At each record, the longest interval of the schedule in force; zero where it is even."""
    # Short intervals may be too rare to set the step, and still be part of a schedule.
    short = steps[:-1]
    if (early := np.flatnonzero(intervals < _SAME_SEA_SHARE * short)).size:
        short = short.copy()
        for beside in (np.maximum(early - 1, 0), np.minimum(early + 1, len(short) - 1)):
            short[beside] = np.minimum(short[beside], intervals[early])
    long = np.flatnonzero(intervals > _LONG * short)
    slack = _slack(intervals[long], short[long])
    longest = _with_neighbours(longest_scheduled(seconds, long, apart[long], slack, _BLOCK) / 3600)
    # It may have spread into a stretch of slower sampling.
    longest[steps[:-1:_BLOCK] > LATE * longest] = 0
    return _by_record(longest, len(steps))


def _slack(long: Array, short: Array) -> Seconds:
    """How far a long interval may stray and still be the same one. It spoils both arrays."""
    long -= short
    long *= 0.4
    short *= 0.3
    np.minimum(long, short, out=long)
    return np.multiply(long, 3600, out=long).astype(np.int64)


def _steps_in_force(intervals: Array) -> Array:
    """At each record."""
    count, size = len(intervals), min(len(intervals), _BLOCK)
    rank = int(size * _RANK)
    steps = np.sort(intervals[: count - count % size].reshape(-1, size), axis=1)[:, rank]
    if count % size:
        steps = np.append(steps, np.sort(intervals[-size:])[rank])
    # A block in which the step changes reports the shorter one; a neighbour has the longer.
    return _by_record(_with_neighbours(_without_jitter(steps)), count + 1)


def _by_record(by_block: Array, count: int) -> Array:
    """The last record starts no interval, and goes with the one before."""
    sizes = np.diff(_BLOCK * np.arange(len(by_block)), append=count)
    return np.repeat(by_block, sizes)


def _with_neighbours(values: Array) -> Array:
    padded = np.pad(values, 1, mode="edge")
    return np.maximum(values, np.maximum(padded[:-2], padded[2:]))


def _even_hours(intervals: Array, steps: Array) -> Array:
    """The step, or the time until the next record if that follows well within it."""
    short = np.flatnonzero(intervals < (1 - 2 * _JITTER) * steps)
    early = intervals[short] < _FULL_STEP * steps[short]
    # Near a change of step, a short interval is the other step.
    own = short[early | np.isin(intervals[short], steps[::_BLOCK])]
    hours = steps.copy()
    hours[own] = intervals[own]
    # An extra record shares one step with the record before it.
    extra = short[early] + 1
    hours[extra] = np.minimum(hours[extra], intervals[extra])
    hours[-1] = hours[-2]
    return hours


def _on_schedule(
    seconds: Seconds, intervals: Array, hours: Array, steps: Array, reach: Array
) -> Sampling:
    """It corrects `hours` and `steps` in place."""
    bridged = intervals <= LATE * reach
    same_sea = (intervals <= _SAME_SEA_HOURS) & (intervals < _SAME_SEA_SHARE * reach)
    uneven = reach > 0
    # Schedules are told apart by their longest interval, which is the same throughout a block.
    blocks, longest = np.arange(0, len(reach), _BLOCK), reach.max()
    ratios = longest / np.where(uneven[blocks], reach[blocks], longest)
    schedules = np.round(2 * np.log2(ratios)).astype(np.intp)
    time = np.bincount(schedules, np.add.reduceat(np.where(bridged, intervals, 0), blocks))
    states = np.bincount(schedules, np.add.reduceat(bridged & ~same_sea, blocks, dtype=np.int8))
    even = _without_jitter(np.maximum(np.round(3600 * time / np.maximum(states, 1)), 1) / 3600)
    np.copyto(steps, np.repeat(even[schedules], _BLOCK)[: len(steps)], where=uneven)
    np.copyto(hours, intervals, where=bridged)
    # Before a gap, the records of one sea state last one step between them.
    last, firsts = np.flatnonzero(uneven & ~bridged), np.flatnonzero(np.append(True, ~same_sea))
    first = firsts[np.searchsorted(firsts, last, side="right") - 1]
    left = np.round(3600 * steps[last] - (seconds[last] - seconds[first])) / 3600
    hours[last] = np.maximum(left, steps[last] / 10)
    return Sampling(hours, steps)


def _without_jitter(steps: Array) -> Array:
    between = np.sqrt(_USUAL_STEPS[:-1] * _USUAL_STEPS[1:])
    nearest = _USUAL_STEPS[np.searchsorted(between, steps)]
    return np.where(np.abs(steps / nearest - 1) <= _JITTER, nearest, steps)


def rises(time: Times) -> bool:
    stamps = time.view(np.int64)  # Far quicker to compare. NaT is the lowest, so it can only lead.
    return bool(np.all(stamps[1:] > stamps[:-1])) and not np.isnat(time[:1]).any()


def step_shares(sampling: Sampling) -> dict[float, float]:
    """Each step that covers at least 1% of the time, with its share, the commonest first."""
    hours = sampling.hours
    each = hours if sampling.even_steps is None else sampling.even_steps
    if each.min() == each.max():
        return {float(each[0]): 1.0}
    if each is hours:
        steps, counts = np.unique(hours, return_counts=True)
        shares = steps * counts / hours.sum()
    else:
        steps, index = np.unique(each, return_inverse=True)
        shares = np.bincount(index, hours) / hours.sum()
    order = np.argsort(-shares, kind="stable")
    return {float(steps[i]): float(shares[i]) for i in order if i == order[0] or shares[i] >= 0.01}


def format_duration(hours: float) -> str:
    if hours < 1 / 60:
        return f"{format_number(hours * 3600, 1)} s"
    if hours < 1:
        return f"{format_number(hours * 60, 1)} min"
    return f"{format_number(hours, 1)} h" if hours < 48 else f"{format_number(hours / 24, 1)} days"


def format_time(time: np.datetime64) -> str:
    return str(time.astype("datetime64[m]")).replace("T", " ")
