"""Lines of constant density, each named by the probability that it encloses."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from contourpy import LineType, contour_generator
from scipy.special import ndtri

from engine.arrays import Array, floats
from engine.joint.model import JointModel
from engine.marginals.paper import normal_exceedance

_STEPS = 110


@dataclass(frozen=True, eq=False)
class DensityLine:
    enclosed: float
    density: float
    paths: tuple[Array, ...]
    """Closed, each an array of (Hs, period) rows."""


def density_lines(model: JointModel, enclosed: Sequence[float]) -> tuple[DensityLine, ...]:
    """The grid follows the model, not the table, so no line is cut short at the table's edge."""
    if not enclosed:
        return ()
    reach = float(-ndtri(min((1 - max(enclosed)) / 500, 1e-4)))
    quantiles = model.hs_from_normal(np.linspace(-reach, reach, _STEPS // 2))
    hs_edges = np.unique(np.r_[quantiles, np.linspace(quantiles[0], quantiles[-1], _STEPS)])
    hs_edges = hs_edges[np.r_[True, np.diff(hs_edges) > 1e-9 * hs_edges[-1]]]
    hs = (hs_edges[:-1] + hs_edges[1:]) / 2
    period_edges = _period_edges(model, reach)
    period = np.sqrt(period_edges[:-1] * period_edges[1:])

    row_density = model.hs.class_probabilities(hs_edges) / np.diff(hs_edges)
    density = row_density[:, None] * model.period_given(hs[:, None]).pdf(period)
    mass = density * np.outer(np.diff(hs_edges), np.diff(period_edges))
    order = np.argsort(density, axis=None)
    outside = np.cumsum(mass.ravel()[order]) / mass.sum()
    levels = np.interp(1 - floats(enclosed), outside, density.ravel()[order])

    # Logarithms interpolate well in the tails, and a border far below closes every line.
    floor = levels.min() * 1e-6
    tracer = contour_generator(
        np.r_[period_edges[0], period, period_edges[-1]],
        np.r_[hs_edges[0], hs, hs_edges[-1]],
        np.log(np.maximum(np.pad(density, 1), floor)),
        line_type=LineType.Separate,
    )
    return tuple(
        DensityLine(
            share,
            float(level),
            tuple(np.asarray(path)[:, ::-1] for path in tracer.lines(np.log(level))),
        )
        for share, level in zip(enclosed, levels, strict=True)
    )


def _period_edges(model: JointModel, reach: float) -> Array:
    """Spaced in the logarithm over every period within `reach` standard normal units."""
    z = np.linspace(-reach, reach, 13)
    tail = np.maximum(normal_exceedance(np.sqrt(np.maximum(reach**2 - z**2, 4))), 1e-7)
    conditional = model.period_given(model.hs_from_normal(z))
    longest = float(conditional.isf(tail).max())
    shortest = max(float(conditional.ppf(tail).min()), longest / 200)
    return np.geomspace(shortest * 0.97, longest * 1.03, 3 * _STEPS // 2)
