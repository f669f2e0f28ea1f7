"""The intersection of the half-planes that each leave the probability α outside.

The probabilities come from quadrature along rays in standard normal space, not from samples, so
there is no seed, and a long return period costs no more than a short one.
"""

import numpy as np
from scipy.special import ndtri

from engine.arrays import Array, floats
from engine.design.contours.geometry import closed
from engine.joint.model import JointModel
from engine.marginals.distribution import TINY

_RAYS = (np.arange(96) + 0.5) * 2 * np.pi / 96
_DIRECTIONS = np.linspace(0, 2 * np.pi, 96, endpoint=False)
_OFFSETS = floats([-1.5, -0.9, -0.5, -0.25, -0.1, 0, 0.1, 0.25, 0.45, 0.7, 1, 1.5, 2.5])
"""From the IFORM radius, near which nearly all the probability beyond a tangent lies."""
_TRIALS = (1, 3, 5, 7, 9)
"""The circles whose tangents are tried; the level that is wanted lies between two of them."""


def direct_sampling(model: JointModel, exceedance: float) -> tuple[Array, ...]:
    index = float(-ndtri(exceedance))
    radii = np.maximum(index + _OFFSETS, 0)
    hs = model.hs_from_normal(np.outer(radii, np.cos(_RAYS)))
    period = model.period_given(hs).from_normal(np.outer(radii, np.sin(_RAYS)))
    points = np.stack([hs, np.maximum(period, 0)], axis=1)
    normals = _even_normals(points[np.searchsorted(_OFFSETS, 0)])
    # Along a ray, a state that has passed a line is taken to stay beyond it.
    reach = normals @ points
    for circle in range(1, len(radii)):
        np.maximum(reach[circle], reach[circle - 1], out=reach[circle])
    trials = reach[list(_TRIALS)].max(axis=2)
    indices = floats([-ndtri(_probability_beyond(trial, reach, radii)) for trial in trials])
    levels = floats([np.interp(index, *each) for each in zip(indices.T, trials.T, strict=True)])
    # The first line is level, so the marginal gives it exactly.
    levels[0] = normals[0, 0] * max(float(model.hs.isf(exceedance)), 0.0)
    corners = _corners(normals, levels)
    return (closed(*corners.T),) if len(corners) > 2 else ()


def _even_normals(outline: Array) -> Array:
    """Directions that would be evenly spread if the outline were stretched until it was round."""
    covariance = np.cov(outline)
    whitening = np.linalg.inv(np.linalg.cholesky(covariance + 1e-12 * np.eye(2)))
    return floats(np.column_stack([np.cos(_DIRECTIONS), np.sin(_DIRECTIONS)]) @ whitening)


def _probability_beyond(levels: Array, reach: Array, radii: Array) -> Array:
    """For each direction. A ray that crosses the line at radius r leaves exp(−r²/2) beyond it."""
    short = (reach <= levels[:, None]).sum(axis=0, dtype=np.uint8)
    direction, ray = np.nonzero(short < len(radii))
    after = np.maximum(short[direction, ray], 1)
    inner, outer = reach[after - 1, direction, ray], reach[after, direction, ray]
    part = np.maximum(levels[direction] - inner, 0) / np.maximum(outer - inner, 1e-12)
    radius = radii[after - 1] + part * (radii[after] - radii[after - 1])
    beyond = np.bincount(direction, np.exp(-(radius**2) / 2), len(levels)) / len(_RAYS)
    return floats(np.clip(beyond, TINY, 1 - 1e-9))


def _corners(normals: Array, levels: Array) -> Array:
    """Where each line that bounds the intersection starts to do so, in order."""
    lengths = np.linalg.norm(normals, axis=1)
    normals, levels = normals / lengths[:, None], levels / lengths
    feet, along = normals * levels[:, None], normals[:, ::-1] * [-1, 1]
    rate, room = along @ normals.T, levels - feet @ normals.T
    crossing = np.abs(rate) > 1e-12
    distance = room / np.where(crossing, rate, 1)
    start = np.where(crossing & (rate < 0), distance, -np.inf).max(axis=1)
    end = np.where(crossing & (rate > 0), distance, np.inf).min(axis=1)
    bounding = (start < end) & (crossing | (room > -1e-9)).all(axis=1)
    return floats(feet[bounding] + start[bounding, None] * along[bounding])
