"""Sharing a curve among months or sectors, so that they add up to it and none exceeds it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from engine.arrays import Array, floats
from engine.data.series.by_height import ByHeight
from engine.data.series.series import Series
from engine.design.basis.curve import Curve
from engine.design.extremes.peaks import peaks_among, rows_above, stormy_hours

_DRAWS = 300
_HEIGHTS, _RATES = 500, 160
_NEVER = 1e-200
STORMY_PERCENTILE = 95
_BORROWED_STORMS = 20
"""A part's mean excess is drawn towards the whole's, as if it had so many more storms like it."""
_TOP_STORMS = 10
"""Above so many highest storms, the parts' own tails are extrapolations."""
_TO_NEIGHBOURS = 0.25
"""A great storm could as well have come a month sooner or later. The next sector may be land."""


@dataclass(frozen=True, eq=False)
class Rates:
    """How often a year each height is passed: the estimate's row, then the plausible ones."""

    heights: Array
    rates: Array
    threshold: float
    """Below it the whole has no fit, and each part keeps its own count of storms."""

    @classmethod
    def of(cls, curve: Curve, with_draws: bool = True) -> "Rates":
        rates = curve.rates(_RATES)
        rows = np.vstack(
            [curve.heights(rates), *(curve.drawn(rates, _DRAWS) if with_draws else ())]
        )
        rows = np.maximum.accumulate(np.nan_to_num(rows), axis=1)
        # Closest among the low heights, where calm months and sheltered sectors lie.
        heights = floats(rows[0, -1] * np.linspace(0, 1, _HEIGHTS) ** 2.5)
        log_rates = np.log(rates)
        logs = [np.interp(heights, row, log_rates) for row in rows]
        return cls(heights, np.exp(logs), curve.threshold)

    @classmethod
    def total(cls, parts: Sequence["Rates"]) -> "Rates":
        return replace(parts[0], rates=floats(sum(each.rates for each in parts)))

    @property
    def first_fitted(self) -> int:
        return int(np.searchsorted(self.heights, self.threshold))

    def claim_of(self, own: Array) -> Array:
        """How often a part, by its `own` rates, has a storm in each step from `first_fitted`."""
        return floats(np.maximum(_per_step(own[:, self.first_fitted :]), _NEVER))

    def shared(self, owns: Sequence[Array], claims: Sequence[Array]) -> list["Rates"]:
        """The storms of each step in height go to the parts in proportion to their claims.

        The parts' own rates are large arrays, and become their shares in place.
        """
        first = self.first_fitted
        scale = _per_step(self.rates[:, first:]) / sum(claims)
        for own, claim in zip(owns, claims, strict=True):
            passed = np.cumsum((claim * scale)[:, ::-1], axis=1)[:, ::-1]
            own[:, :first] += passed[:, :1] - own[:, first, None]
            own[:, first:] = passed
        return [replace(self, rates=own) for own in owns]

    def curve_below(self, whole: Curve) -> Curve:
        """Held under `whole`, which interpolation could otherwise pass by a hair."""
        hazards = _hazards(self.rates[0])

        def heights(rates: Array) -> Array:
            own = np.interp(-np.log(rates), hazards, self.heights, left=np.nan)
            return np.minimum(own, whole.heights(rates))

        return Curve(
            heights,
            lambda rates, count: self._read(self.rates[1 : count + 1], rates),
            float(self.rates[0, 0]),
            self.threshold,
        )

    def _read(self, rows: Array, rates: Array) -> Array:
        """As `np.interp` in ln rate for each row, but with one bisection for them all."""
        last = len(self.heights) - 1
        flat, starts = rows.ravel(), (last + 1) * np.arange(len(rows))[:, None]
        low, left = np.tile(starts, len(rates)), last
        while left > 1:
            low += left // 2 * (flat[left // 2 :][low] >= rates)
            left -= left // 2
        before, after = _hazards(flat[low]), _hazards(flat[low + 1])
        low -= starts
        along = np.clip((-np.log(rates) - before) / np.maximum(after - before, _NEVER), 0, 1)
        found = self.heights[low] + along * np.diff(self.heights)[low]
        return np.where(rates > rows[:, :1], np.nan, found)


def _hazards(rates: Array) -> Array:
    return floats(-np.log(np.maximum(rates, _NEVER)))


def _per_step(rates: Array) -> Array:
    steps = rates.copy()
    flat = steps.ravel()  # Far quicker than by rows, whose ends are then put back.
    flat[:-1] = flat[:-1] - flat[1:]
    steps[:, -1] = rates[:, -1]
    return steps


def shared_by_storms(
    whole: Rates,
    everything: "Storms",
    parts: Sequence["Storms"],
    years: Sequence[float],
    beside: Array,
    seed: int,
) -> list[Rates]:
    """By the parts' fitted tails. What those leave unexplained goes where the highest storms fell.

    `beside` is 1 for each pair of neighbouring months.
    """
    generator, heights = np.random.default_rng(seed), whole.heights
    owns = [
        each.rates(heights, y, everything, generator) for each, y in zip(parts, years, strict=True)
    ]
    claims = [whole.claim_of(each) for each in owns]
    level = max(np.sort(everything.peaks)[::-1][: _TOP_STORMS + 1][-1], whole.threshold)
    top = min(int(np.searchsorted(heights, level)), len(heights) - 1)
    highest = [each[:, top - whole.first_fitted :] for each in claims]
    fitted = floats(sum(highest))
    needed = _per_step(whole.rates[:1])[:, top:] + _NEVER
    # In the parts' own units, since the whole may count sea states where they count storms.
    unexplained = np.maximum(needed / needed[:, :1] * fitted[:, :1] - fitted, 0.0)
    excess = floats([np.maximum(each.peaks - level, 0).sum() for each in parts]) / years
    seen = excess + _TO_NEIGHBOURS * beside @ excess
    counts = np.tile(_TOP_STORMS * seen[:, None] / (seen.sum() or 1.0), len(fitted))
    counts[:, 1:] = generator.gamma(counts[:, 1:])
    for claim, count in zip(highest, counts, strict=True):
        claim += count[:, None] / _TOP_STORMS * unexplained
    return whole.shared(owns, claims)


@dataclass(frozen=True, eq=False)
class Storms:
    """The storms of some records, above a threshold of their own."""

    ranked: ByHeight
    threshold: float
    excesses: Array

    @classmethod
    def of(cls, series: Series, ranked: ByHeight, gap_hours: float) -> "Storms":
        """`ranked` is some of the series, with waves. Without dates, each high sea is a storm."""
        threshold = min(float(ranked.percentiles(STORMY_PERCENTILE)), 0.99 * ranked.hs[-1])
        rows = rows_above(ranked, threshold)
        if series.time is not None:
            rows = peaks_among(series, rows, gap_hours)
        return cls(ranked, threshold, series.hs[rows] - threshold)

    @property
    def peaks(self) -> Array:
        return self.threshold + self.excesses

    def rates(
        self, heights: Array, years: float, whole: "Storms", generator: np.random.Generator
    ) -> Array:
        """Exponential excesses, whose mean is uncertain; the first row allows for that."""
        count = len(self.excesses) + _BORROWED_STORMS
        typical = self.threshold or float(self.excesses.mean())
        borrowed = whole.excesses.mean() * typical / (whole.threshold or typical)
        total = self.excesses.sum() + _BORROWED_STORMS * borrowed
        first = np.searchsorted(heights, self.threshold, "right")
        excess = heights[first:] - self.threshold
        # What was borrowed steadies the estimate, but is little evidence.
        evidence = len(self.excesses) + 3
        decay = generator.gamma(evidence, size=(_DRAWS, 1)) / evidence * count / total
        storms = np.append(len(self.excesses), generator.gamma(len(self.excesses), size=_DRAWS))
        tails = np.exp(np.vstack([0.0, -decay]) * excess)
        tails[0] = (1 + excess / total) ** -count
        # Below the threshold, a storm is taken to last as long as those above it do.
        stormy = stormy_hours(self.ranked, self.threshold)
        rates = np.outer(storms / years, np.maximum(self.ranked.hours_above(heights) / stormy, 1))
        rates[:, first:] *= tails
        return floats(rates)
