"""Uneven sampling that repeats, such as waves at 40 and 50 minutes past each hour.

A long interval is a gap only if the instrument would have sampled in it. One that is empty in
cycle after cycle, with records at both its ends, is part of the schedule.
"""

import numpy as np
from numpy.typing import NDArray

Seconds = NDArray[np.int64]
Rows = NDArray[np.intp]

LATE = 1.45
"""Of a schedule's longest interval. A record that is lost beside it mostly adds more."""
_DAY = 86_400
_CYCLES = 16
"""Records lost at random, even 4 in 10, leave one slot empty so often once in two million."""
_FEWEST_REPEATS = 6
_MOST_LONG_IN_A_CYCLE = 4
_MOST_TRIED = 20_000
_SAMPLED = 100


def longest_scheduled(
    time: Seconds, long: Rows, lengths: Seconds, slack: Seconds, block: int
) -> Seconds:
    """In each block of intervals, the longest of the `long` ones that repeats within `slack`."""
    longest = np.zeros(-(-(len(time) - 1) // block), np.int64)
    if (lengths >= _DAY).any():
        long, slack, lengths = (each[lengths < _DAY] for each in (long, slack, lengths))
    if len(long) <= _FEWEST_REPEATS:
        return longest
    cycles, blocks = _likely_cycles(time[long[:_MOST_TRIED]]), long // block
    # In a long record one of a length shows the schedule of its block, far quicker than all.
    if len(long) > _MOST_TRIED:
        differs = (blocks[1:] > blocks[:-1]) | (np.abs(np.diff(lengths)) > slack[1:])
        rows = np.flatnonzero(np.append(True, differs))
        long, slack, lengths, blocks = (each[rows] for each in (long, slack, lengths, blocks))
    waiting, untried = np.arange(len(long)), np.ones(len(long), np.bool_)
    while waiting.size:
        # A block's longest goes first: if that repeats, the others need no trial.
        own, order = blocks[waiting], lengths[waiting] * len(long) + waiting
        firsts = np.flatnonzero(np.diff(own, prepend=-1))
        left = np.maximum.reduceat(order, firsts) % len(long)
        untried[left] = False
        trial = np.array([long[left] + 1, time[long[left]], lengths[left], slack[left]])
        for shift in (sign * cycle for cycle in cycles for sign in (1, -1)):
            if left.size and (found := _repeating(time, trial, shift)).size:
                longest[blocks[left[found]]] = lengths[left[found]]
                left, trial = np.delete(left, found), np.delete(trial, found, axis=1)
        waiting = waiting[untried[waiting] & (longest[own] == 0)]
    return longest


def _likely_cycles(starts: Seconds) -> list[int]:
    """A day holds most cycles a whole number of times; the rest show in the long intervals."""
    lags = range(1, _MOST_LONG_IN_A_CYCLE + 1)
    seen = (60 * round(float(np.median(starts[lag:] - starts[:-lag])) / 60) for lag in lags)
    return sorted({3600, _DAY, *(cycle for cycle in seen if 0 < cycle <= 2 * _DAY)})


def _repeating(time: Seconds, intervals: Seconds, shift: int) -> Rows:
    """Which intervals stay empty when moved by `shift` repeatedly.

    Each is a column: the record that ends it, its start, its length and its slack.
    """
    following, start, length, slack = intervals
    alive, repeats = np.arange(len(start)), np.zeros(len(start), np.intp)
    some = slice(None, None, len(start) // _SAMPLED + 1)
    strides = np.searchsorted(time, (start[some] + slack[some] + shift), "right") - following[some]
    stride = np.sort(strides)[len(strides) // 2]
    for _ in range(_CYCLES):
        start = start + shift
        following, after = _first_after(time, start + slack, following + stride)
        wait = after - start
        if not (empty := (wait >= length - slack) | (following == len(time))).all():
            kept = np.flatnonzero(empty)
            alive, repeats, start, length, slack, following, wait = (
                each[kept] for each in (alive, repeats, start, length, slack, following, wait)
            )
            if not alive.size:
                break
        on_time = np.abs(time.take(following - 1, mode="clip") - start) <= slack
        repeats += on_time & (wait > slack) & (wait <= LATE * length)
    return alive[repeats >= _FEWEST_REPEATS]


def _first_after(
    time: Seconds, moments: Seconds, guess: Rows, steps: int = 2
) -> tuple[Rows, Seconds]:
    """The first record after each moment, and its time. A close guess spares the search."""
    after = time.take(guess, mode="clip")
    early = after <= moments
    wrong = np.flatnonzero(early | (time.take(guess - 1, mode="clip") > moments))
    if steps and len(wrong) > _SAMPLED:
        nearer = guess[wrong] + 2 * early[wrong] - 1
        guess[wrong], after[wrong] = _first_after(time, moments[wrong], nearer, steps - 1)
    else:
        guess[wrong] = found = np.searchsorted(time, moments[wrong], side="right")
        after[wrong] = time.take(found, mode="clip")
    return guess, after
