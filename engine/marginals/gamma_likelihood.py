"""The shifted gamma family with interval likelihood among its estimators."""

from dataclasses import replace

import numpy as np

from engine.arrays import Array
from engine.data.histogram import Histogram
from engine.marginals.family import require_classes
from engine.marginals.likelihood import location_unknown, log_unknown, most_likely, spread
from engine.marginals.shifted_gamma import SHIFTED_GAMMA, ShiftedGamma


def _by_likelihood(histogram: Histogram, location: float | None) -> ShiftedGamma:
    require_classes(histogram, 3, "the likelihood of a shifted gamma distribution")
    mean, std = histogram.moments.mean, spread(histogram)
    shift = location_unknown(histogram, mean - 2 * std / max(histogram.moments.skewness, 0.3))

    # The mean and the standard deviation, unlike k and λ, hardly move as the shift does.
    def build(shift_in_stds: Array, mean_in_stds: Array, log_std: Array) -> ShiftedGamma:
        above = np.maximum(mean_in_stds - shift_in_stds, 0.01) * std
        variance = np.exp(2 * log_std)
        return ShiftedGamma(shift_in_stds * std, above**2 / variance, above / variance)

    centre = replace(shift, start=max(mean / std, shift.start + 0.5), high=np.inf)
    return most_likely(histogram, build, (shift, centre, log_unknown(std, std / 100, std * 100)))


GAMMA_WITH_LIKELIHOOD = replace(
    SHIFTED_GAMMA, estimators={**SHIFTED_GAMMA.estimators, "likelihood": _by_likelihood}
)
