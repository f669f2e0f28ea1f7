"""Whether a record's waves run against its wind, which shows a reversed convention."""

import numpy as np

from engine.arrays import Array, floats
from engine.data.series.series import Series

_FEWEST = 20
_STORMY = 0.8
_OPPOSED = -0.7
"""The mean cosine in storms. A swell that meets a wind off the land is not so closely opposed."""


def off_the_wind(records: Series, wind_from: Array, speed: Array) -> Array:
    """Wave less wind direction, both as coming from, and not wrapped. NaN in a calm of either."""
    turned = floats(records.directions() + 180 * (not records.coming_from) - wind_from)
    turned[(records.hs == 0) | ~(speed > 0)] = np.nan
    return turned


def runs_against_wind(records: Series, height: float = 10.0) -> bool:
    """Judged in high seas with strong winds, which come from the same side."""
    wind, speed = records.wind_direction(height), records.wind_speed(height)
    if wind is None or speed is None or records.direction is None:
        return False
    turned = off_the_wind(records, wind.values, speed.values)
    known = np.isfinite(turned)
    if np.count_nonzero(known) < _FEWEST:
        return False
    turned, hs, speeds = turned[known], records.hs[known], speed.values[known]
    stormy = (hs >= np.quantile(hs, _STORMY)) & (speeds >= np.quantile(speeds, _STORMY))
    return bool(stormy.sum() >= _FEWEST and np.cos(np.radians(turned[stormy])).mean() < _OPPOSED)
