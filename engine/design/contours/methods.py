"""The constructions of a contour, each from a model and the chance α that a state exceeds it."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from engine.arrays import Array
from engine.design.contours.density_lines import density_grid
from engine.design.contours.direct_sampling import direct_sampling
from engine.design.contours.geometry import closed
from engine.joint.model import JointModel

_ANGLES = np.linspace(0, 2 * np.pi, 360, endpoint=False)


@dataclass(frozen=True)
class Method:
    name: str
    paths: Callable[[JointModel, float], tuple[Array, ...]]
    meaning: str
    """What it lets one expect outside."""
    tops_at_return_value: bool = True


def _circle(model: JointModel, radius: float) -> tuple[Array, ...]:
    angles = _ANGLES
    if len(steps := model.beside_steps()):
        cosines = -ndtri(model.hs.sf(steps)) / radius
        extra = np.arccos(cosines[np.abs(cosines) < 1])
        angles = np.sort(np.r_[angles, extra, 2 * np.pi - extra])
    hs = model.hs_from_normal(radius * np.cos(angles))
    return (closed(hs, model.period_given(hs).from_normal(radius * np.sin(angles))),)


def _iform(model: JointModel, exceedance: float) -> tuple[Array, ...]:
    return _circle(model, -ndtri(exceedance))


def _isorm(model: JointModel, exceedance: float) -> tuple[Array, ...]:
    return _circle(model, np.sqrt(-2 * np.log(exceedance)))


def _highest_density(model: JointModel, exceedance: float) -> tuple[Array, ...]:
    grid = density_grid(model, exceedance)
    return grid.paths_at(grid.density_leaving(exceedance))


def _constant_density(model: JointModel, exceedance: float) -> tuple[Array, ...]:
    hs = max(float(model.hs.isf(exceedance)), 0.0)
    shortest, longest = model.period_given(hs).ppf([0.001, 0.9])
    periods = np.linspace(shortest, longest, 200)
    return density_grid(model, exceedance).paths_at(float(model.pdf(hs, periods).max()))


METHODS = {
    "iform": Method(
        "IFORM",
        _iform,
        "One sea state in a return period is expected above the top of an IFORM contour, and "
        "several times as many outside the whole of it.",
    ),
    "isorm": Method(
        "ISORM",
        _isorm,
        "One sea state in a return period is expected outside the whole of an ISORM contour, so "
        "its top lies above the Hs of that return period.",
        tops_at_return_value=False,
    ),
    "direct-sampling": Method(
        "Direct sampling",
        direct_sampling,
        "One sea state in a return period is expected beyond each tangent of a direct-sampling "
        "contour, and several times as many outside the whole of it.",
    ),
    "highest-density": Method(
        "Highest density",
        _highest_density,
        "One sea state in a return period is expected outside the whole of a highest-density "
        "contour, so its top lies above the Hs of that return period.",
        tops_at_return_value=False,
    ),
    "constant-density": Method(
        "Constant density",
        _constant_density,
        "A constant-density contour passes through the Hs of its return period. Its construction "
        "does not fix the number expected outside it.",
    ),
}
