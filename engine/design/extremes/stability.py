"""How the fit to storm peaks changes with the threshold."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.special import stdtrit

from engine.arrays import Array, floats
from engine.design.extremes.fit import PEAK_FAMILIES, ExtremeFit, fit_events
from engine.design.extremes.part import Part
from engine.design.extremes.peaks import StormPeaks, exceeds, peak_rows, peaks_among
from engine.errors import FitError

_THRESHOLDS = 24
_LOWEST_PERCENTILE = 80
_LEAST_STORMS = 10


@dataclass(frozen=True, eq=False)
class Step:
    peaks: StormPeaks
    fits: dict[str, ExtremeFit]

    def mean_excess(self, level: float) -> Array:
        """Like the two below: the estimate, then the ends of its interval."""
        excess = self.peaks.hs - self.peaks.threshold
        error = excess.std(ddof=1) / np.sqrt(len(excess))
        margin = stdtrit(len(excess) - 1, (1 + level) / 2) * error
        return floats(excess.mean() + margin * floats([0, -1, 1]))

    def shape(self, level: float) -> Array:
        fit = self.fits["pareto"]
        return _with_limits(fit.law.shape, fit.draws[0].shape, level)

    def modified_scale(self, level: float) -> Array:
        """Scale − shape × threshold, which is constant where the Pareto law holds."""
        fit = self.fits["pareto"]
        best, drawn = (law.scale - law.shape * law.location for law in (fit.law, fit.draws[0]))
        return _with_limits(best, drawn, level)


def _with_limits(best: float | Array, drawn: float | Array, level: float) -> Array:
    low, high = np.quantile(drawn, [(1 - level) / 2, (1 + level) / 2])
    return floats([best, min(low, best), max(high, best)])


# The steps do not depend on the threshold, so dragging it costs nothing here.
@lru_cache(maxsize=2)
def threshold_steps(part: Part, gap_hours: float, seed: int) -> tuple[Step, ...]:
    """From the 80th percentile of Hs to the highest threshold that leaves ten storms."""
    part.require_records()
    records = part.records
    lowest = float(records.by_height.percentiles(_LOWEST_PERCENTILE))
    above = np.flatnonzero(exceeds(records, lowest))
    heights = np.sort(records.hs[peaks_among(records, above, gap_hours)])
    highest = heights[-_LEAST_STORMS - 1] if len(heights) > _LEAST_STORMS else lowest
    high, steps = records.at(above), []
    for threshold in np.unique(np.linspace(lowest, highest, _THRESHOLDS)).tolist():
        rows = above[peak_rows(high, threshold, gap_hours)]
        peaks = StormPeaks(part, rows, part.storm_years, threshold, (), gap_hours, None)
        try:
            fits = {family.id: fit_events(peaks, family.id, seed) for family in PEAK_FAMILIES}
        except FitError:
            continue
        steps.append(Step(peaks, fits))
    if len(steps) < 2:
        raise FitError(
            f"Stability plots need over {_LEAST_STORMS} storms of different heights, and this "
            f"record has {len(heights)} above {lowest:.2f} m. Use a longer record."
        )
    return tuple(steps)
