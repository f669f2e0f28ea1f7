"""The angle between the waves and the wind."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from engine.arrays import Array, floats, kept
from engine.data.series.against_wind import off_the_wind, runs_against_wind
from engine.data.series.series import Series
from engine.data.series.stepped_directions import DirectionSteps
from engine.design.directions.circular import concentrations
from engine.files.detection.options import DIRECTION_CONVENTION
from engine.notes import Note, Notes

_FEWEST = 20
"""Records, to say anything of their directions."""
ANGLES = floats(np.arange(-165, 181, 15))
"""The centres of the classes."""


@dataclass(frozen=True, eq=False)
class Misalignment:
    shares: Array
    """Of the time with both directions: a row for each of `ANGLES`, a column a class of wind."""
    means: Array
    concentrations: Array
    """Of a von Mises law in each class of wind. Both are NaN in a class with few directions."""

    def within(self, angle: float) -> float:
        """The share in the classes that are centred no further than this from zero."""
        return float(self.shares[np.abs(ANGLES) <= angle].sum())


def wrapped(degrees: Array) -> Array:
    """Into (−180, 180]."""
    return floats(180 - _within_a_turn(180 - degrees))


def _within_a_turn(degrees: Array) -> Array:
    """As `% 360`, which takes six times as long."""
    return floats(degrees - 360 * np.floor(degrees / 360))


def misalignments(records: Series, height: float) -> tuple[Array | None, Notes]:
    """The angles off the wind, wrapped, and turned about if a convention is reversed."""
    wind, speed = records.wind_direction(height), records.wind_speed(height)
    if wind is None or speed is None or records.direction is None:
        return None, ()
    turned = _within_a_turn(off_the_wind(records, wind.values, speed.values))
    if np.isnan(turned).all():
        return None, ()
    notes = wind.notes
    if runs_against_wind(records, height):
        turned = _within_a_turn(turned + 180)
        text = (
            "As read, the high seas run straight against the strong winds that raise them, so one "
            "of the two directions is that which they go to. The misalignment is turned by 180°. "
            "If it is the waves', set their convention: every sector depends on it."
        )
        notes += (Note.decide("waves-against-wind", text, DIRECTION_CONVENTION.key),)
    # Steps of 10° would fill classes of 15° unevenly.
    steps = DirectionSteps.of(turned)
    return wrapped(steps.scattered() if steps else turned), notes


def by_wind(angles: Array, shares: Array, groups: NDArray[np.intp], count: int) -> Misalignment:
    known = kept(np.isfinite(angles))
    angles, groups, shares = angles[known], groups[known], shares[known] / shares[known].sum()
    rows = ((angles - ANGLES[0] + 367.5) / 15).astype(np.intp) % len(ANGLES) * count
    cells = floats(np.bincount(rows + groups, shares, len(ANGLES) * count)).reshape(-1, count)
    radians = np.radians(angles, dtype=np.float32)
    along, across = (np.bincount(groups, shares * way(radians), count) for way in (np.cos, np.sin))
    totals = np.where(np.bincount(groups, minlength=count) >= _FEWEST, cells.sum(axis=0), np.nan)
    means = np.degrees(np.arctan2(across / totals, along / totals))
    lengths = np.minimum(np.nan_to_num(np.hypot(along, across) / totals), 1.0)
    fitted = np.where(np.isnan(totals), np.nan, concentrations(lengths))
    return Misalignment(cells, floats(means), fitted)
