"""Lines of constant density, each named by the probability that it encloses."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from contourpy import LineType, contour_generator
from scipy.special import ndtri

from engine.arrays import Array
from engine.errors import FitError
from engine.joint.model import JointModel
from engine.marginals.distribution import TINY

_ROWS = 200
_KNOTS = 9
_COLUMNS_PER_KNOT = 14
_NEGLIGIBLE = 1e-3
"""What a grid may leave out, as a part of the probability outside its line."""


@dataclass(frozen=True, eq=False)
class DensityLine:
    enclosed: float
    density: float
    paths: tuple[Array, ...]
    """Closed, each an array of (Hs, period) rows."""


@dataclass(frozen=True, eq=False)
class DensityGrid:
    """Cells between quantiles of Hs and, in each row, quantiles of the period at that Hs.

    It follows the model, not the table, so no line is cut short at the table's edge, and a
    narrow ridge is drawn as finely as a broad one.
    """

    hs_edges: Array
    period_edges: Array
    """A row of edges for each row of cells."""
    density: Array
    mass: Array

    @cached_property
    def _ranked(self) -> tuple[Array, Array]:
        """Densities, ascending, and the probability of any lower."""
        order = np.argsort(self.density, axis=None)
        mass = self.mass.ravel()[order]
        return self.density.ravel()[order], np.cumsum(mass) - mass / 2

    @cached_property
    def _mesh(self) -> tuple[Array, Array, Array]:
        """Period, Hs and log density at the cells' centres, the grid's edge and a border."""
        logs = np.log(np.maximum(np.pad(self.density, 1, mode="edge"), TINY))
        period = np.pad(_centres_and_ends(self.period_edges), ((2, 2), (1, 1)), mode="edge")
        hs = np.pad(_centres_and_ends(self.hs_edges), 1, mode="edge")
        hs = np.repeat(hs[:, None], period.shape[1], axis=1)
        return period, hs, np.pad(logs, 1, constant_values=-np.inf)

    def density_leaving(self, outside: float) -> float:
        """The density of the line that leaves this probability outside."""
        densities, lower = self._ranked
        return float(np.interp(outside, lower, densities))

    def paths_at(self, density: float) -> tuple[Array, ...]:
        # Logarithms interpolate well in the tails, and a border far below closes every line.
        level = math.log(max(density, TINY))
        period, hs, logs = self._mesh
        tracer = contour_generator(
            period, hs, np.maximum(logs, level - 10), line_type=LineType.Separate
        )
        return tuple(np.asarray(path)[:, ::-1] for path in tracer.lines(level))


def _centres(edges: Array) -> Array:
    return (edges[..., :-1] + edges[..., 1:]) / 2


def _centres_and_ends(edges: Array) -> Array:
    return np.concatenate([edges[..., :1], _centres(edges), edges[..., -1:]], axis=-1)


def density_grid(model: JointModel, outside: float) -> DensityGrid:
    """A grid that reaches well beyond a line that leaves this probability outside."""
    return _grid(model, math.ceil(-ndtri(min(outside * _NEGLIGIBLE, 1e-4))))


@lru_cache(maxsize=16)
def _grid(model: JointModel, reach: int) -> DensityGrid:
    hs_edges = model.hs_from_normal(np.linspace(-reach, reach, _ROWS + 1))
    hs_edges = np.union1d(hs_edges, model.beside_steps())
    hs_edges = hs_edges[np.r_[True, np.diff(hs_edges) > 1e-9 * hs_edges[1:]]]
    if len(hs_edges) < _KNOTS:
        raise FitError("This model puts nearly every sea state at one Hs. Choose another model.")
    hs = _centres(hs_edges)[:, None]
    conditional = model.period_given(hs)
    # Quantiles can be costly, so only a few are exact and the rest lie evenly between them.
    sides = np.split(np.linspace(-reach, reach, _KNOTS), [_KNOTS // 2])
    knots = np.hstack(
        [np.broadcast_to(conditional.from_normal(side), (len(hs), len(side))) for side in sides]
    )
    knots = np.maximum(knots, 0.0)
    parts = np.arange(_COLUMNS_PER_KNOT) / _COLUMNS_PER_KNOT
    between = knots[:, :-1, None] + np.diff(knots)[:, :, None] * parts
    period_edges = np.column_stack([between.reshape(len(hs), -1), knots[:, -1]])

    in_row = conditional.pdf(_centres(period_edges))
    shares = in_row * np.diff(period_edges)
    shares /= np.maximum(shares.sum(axis=1, keepdims=True), TINY)
    # The first row takes all below it, such as what a negative location puts at zero.
    row_mass = model.hs.class_probabilities(np.r_[-np.inf, hs_edges[1:]])
    return DensityGrid(
        hs_edges, period_edges, model.hs.pdf(hs) * in_row, row_mass[:, None] * shares
    )


def density_lines(model: JointModel, enclosed: Sequence[float]) -> tuple[DensityLine, ...]:
    grid, lines = density_grid(model, 1 - max(enclosed)), []
    for share in enclosed:
        density = grid.density_leaving(1 - share)
        lines.append(DensityLine(share, density, grid.paths_at(density)))
    return tuple(lines)
