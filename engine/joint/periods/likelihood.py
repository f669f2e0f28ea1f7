"""Interval likelihood of the period given Hs, over the cells of a table."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
from numpy.polynomial.legendre import leggauss
from numpy.typing import NDArray
from scipy.special import ndtr

from engine.arrays import Array, floats
from engine.data.tables.histogram import as_shares
from engine.data.tables.table import ScatterTable
from engine.joint.model import Conditional
from engine.joint.periods.moments import RowMoments
from engine.marginals.distribution import Distribution
from engine.marginals.likelihood import settled
from engine.marginals.lognormal import Lognormal, normal_pdf
from engine.marginals.scoring import NUDGE, Scores, Unknown, by_differences, maximise, nudged

C = TypeVar("C", bound=Conditional)

_NODES, _WEIGHTS = leggauss(3)
_NODES, NODE_WEIGHTS = (_NODES + 1) / 2, _WEIGHTS / 2
_RESOLVED_SHARE = 1e-12
STRAY = 1e-7
"""Any cell may hold a stray record this often, so that one bad cell cannot drag a fit to it."""


@dataclass(frozen=True, eq=False)
class OccupiedCells:
    """Each is integrated over its Hs class as well as its period class."""

    hs: Array
    """Three nodes for each class of the table, spaced by the marginal's probability."""
    rows: NDArray[np.intp]
    periods: Array
    """Each cell's two limits."""
    shares: Array

    @classmethod
    def of(cls, table: ScatterTable, marginal: Distribution) -> "OccupiedCells":
        shares = as_shares(table.cells)
        rows, columns = np.nonzero(shares > _RESOLVED_SHARE)
        periods = table.period.limits[np.column_stack([columns, columns + 1])]
        return cls(class_nodes(table, marginal), rows, periods, shares[rows, columns])


def class_nodes(table: ScatterTable, marginal: Distribution) -> Array:
    limits, edges = table.hs.limits, floats(table.hs.edges)
    above = marginal.sf(limits)
    mass = -np.diff(above)[:, None]
    spaced = marginal.isf(np.clip(above[:-1, None] - mass * _NODES, 1e-300, 1 - 1e-15))
    even = edges[:-1, None] + table.hs.widths[:, None] * _NODES
    return np.maximum(np.where(mass > _RESOLVED_SHARE, spaced, even), 1e-6)


def most_likely_period(
    table: ScatterTable,
    marginal: Distribution,
    build: Callable[..., C],
    unknowns: Sequence[Unknown],
) -> C:
    """`build` takes one argument for each unknown, as arrays that broadcast against Hs."""
    RowMoments.of(table).with_spread()
    cells = OccupiedCells.of(table, marginal)
    usual = build(*(each.start for each in unknowns)).given(cells.hs)
    scores = (_lognormal_scores if isinstance(usual, Lognormal) else _any_scores)(build, cells)
    return build(*settled(maximise(scores, cells.shares, unknowns, tolerance=1e-9), "the period"))


def _any_scores(build: Callable[..., Conditional], cells: OccupiedCells) -> Scores:
    hs = cells.hs[cells.rows].T[..., None]

    def probabilities(sets: Array) -> Array:
        given = build(*sets[:, :, None, None, None]).given(hs)
        return floats(NODE_WEIGHTS @ given.class_probabilities(cells.periods)[..., 0] + STRAY)

    return by_differences(probabilities)


def _lognormal_scores(build: Callable[..., Conditional], cells: OccupiedCells) -> Scores:
    """Differences are taken of each Hs class's mean and spread alone, not of every cell."""
    logs = np.log(np.clip(cells.periods.T[:, None], 1e-100, 1e100))

    def scores(coefficients: Array) -> tuple[Array, Array]:
        given = build(*nudged(coefficients)[:, :, None, None]).given(cells.hs.T)
        assert isinstance(given, Lognormal)
        curves = np.empty((2, len(coefficients) + 1, *cells.hs.T.shape))
        curves[0], curves[1] = given.log_mean, given.log_std
        mean, spread = curves[:, 0].take(cells.rows, -1)
        mass, shift, stretch = normal_terms((logs - mean) / spread)
        probability = NODE_WEIGHTS @ mass + STRAY
        slopes = floats([shift, stretch]) * (NODE_WEIGHTS[:, None] / -NUDGE / spread / probability)
        moves = (curves[:, 1:] - curves[:, :1]).take(cells.rows, -1)
        return np.log(probability), np.einsum("pnc,pknc->kc", slopes, moves)

    return scores


def normal_terms(z: Array) -> tuple[Array, Array, Array]:
    """The changes in Φ(z), φ(z) and z φ(z) from a cell's lower limit to its upper."""
    below, density = ndtr(z), normal_pdf(z)
    moment = z * density
    return below[1] - below[0], density[1] - density[0], moment[1] - moment[0]


def log_period_trend(table: ScatterTable) -> tuple[float, float, float]:
    """Where a search starts: ln T at the mean Hs, its slope against ln Hs, and its spread."""
    shares, logs = as_shares(table.cells), np.log(table.period.centres)
    hs = np.log(table.hs.centres / table.hs_histogram.moments.mean)
    centred = hs - table.hs_histogram.log_moments.mean + np.log(table.hs_histogram.moments.mean)
    covariance, variance = centred @ shares @ logs, shares.sum(axis=1) @ centred**2
    slope = float(np.clip(covariance / max(variance, 1e-9), -1, 1))
    residuals = logs - slope * hs[:, None]
    level = float((shares * residuals).sum())
    within = (table.period.widths / table.period.centres) ** 2 / 12
    return level, slope, float(np.sqrt((shares * ((residuals - level) ** 2 + within)).sum()))
