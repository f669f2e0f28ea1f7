"""A series from a script's arrays."""

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import floats
from engine.data.periods import PeriodKind
from engine.data.series.series import Series
from engine.data.units import DEFAULT_STATE_HOURS, HIGHEST_HS, LONGEST_PERIOD
from engine.errors import InputError
from engine.files.detection.options import PERIOD_KIND, STATE_HOURS
from engine.options import Choices

ARRAY_OPTIONS = (PERIOD_KIND, STATE_HOURS)
_LIMITS = (
    (HIGHEST_HS, "An Hs of {:g} m", "metres"),
    (LONGEST_PERIOD, "A period of {:g} s", "seconds"),
    (720, "A direction of {:g}°", "degrees"),  # One that was turned may have passed north.
)


def series_of_arrays(
    hs: ArrayLike,
    time: ArrayLike | None,
    period: ArrayLike | None,
    direction: ArrayLike | None,
    choices: Choices,
) -> Series:
    """NaN is a missing value. A record without Hs or a time is a gap."""
    if time is not None and np.asarray(time).dtype.kind in "iuf":
        raise InputError("The times are plain numbers. Give datetimes, or text such as 2020-01-31.")
    try:
        heights = floats(hs)
        times = None if time is None else np.asarray(time, "datetime64[s]")
        others = [None if each is None else floats(each) for each in (period, direction)]
    except (TypeError, ValueError) as error:
        raise InputError(f"The arrays cannot be read: {error}. Give numbers and dates.") from None
    if any(
        each is not None and each.shape != (heights.size,) for each in (heights, times, *others)
    ):
        raise InputError("The arrays differ in length. Give one value a record in each.")
    rows = np.flatnonzero(np.isfinite(heights) & (times is None or ~np.isnat(times)))
    if not len(rows):
        raise InputError("No record has an Hs. Give at least one.")
    for values, (limit, named, unit) in zip((heights, *others), _LIMITS, strict=True):
        if values is not None and (beyond := values[rows][np.abs(values[rows]) > limit]).size:
            raise InputError(
                f"{named.format(beyond.max())} cannot be real. Give {unit}, and NaN for a "
                "missing value."
            )
    if times is not None:
        rows = rows[np.argsort(times[rows], kind="stable")]
    periods, directions = (None if each is None else each[rows] for each in others)
    kind = PERIOD_KIND.value(choices)
    return Series.of(
        heights[rows],
        None if times is None else times[rows],
        periods,
        PeriodKind(kind) if kind in set(PeriodKind) else PeriodKind.UNKNOWN,
        directions,
        STATE_HOURS.value(choices) or DEFAULT_STATE_HOURS,
    )
