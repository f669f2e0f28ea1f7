"""The mean, spread and skewness of the period as functions of Hs."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from engine.arrays import Array, floats
from engine.data.tables.table import ScatterTable
from engine.errors import FitError
from engine.marginals.distribution import Parameter
from engine.marginals.paper import StraightLine
from engine.notes import Note, Notes

# A row is judged by its share, not its count, so that the fit is the same in any cell unit.
_SPARSE_SHARE = 0.005
_SPARSE_CELLS = 3
# Rows of a few cells give wild skewnesses; these keep the Weibull shape between 0.8 and 20.
SKEWNESS_RANGE = (-0.85, 2.8)


@dataclass(frozen=True, eq=False)
class RowMoments:
    """The moments of the period in each Hs class that holds observations."""

    rows: np.ndarray[tuple[int, ...], np.dtype[np.intp]]
    hs: Array
    shares: Array
    occupied_cells: Array
    mean: Array
    std: Array
    skewness: Array

    @classmethod
    @lru_cache(maxsize=4)  # Most models of a table ask.
    def of(cls, table: ScatterTable) -> "RowMoments":
        shares = table.hs_histogram.shares
        rows = np.flatnonzero(shares)
        cells, centres = table.cells[rows], table.period.centres
        weights = cells / cells.sum(axis=1, keepdims=True)
        occupied = np.count_nonzero(cells, axis=1)
        mean = weights @ centres
        deviations = centres - mean[:, None]
        squares = weights * deviations**2
        std, third = np.sqrt(squares.sum(axis=1)), (squares * deviations).sum(axis=1)
        skewness = np.divide(third, std**3, out=np.zeros_like(std), where=std**3 > 0)
        return cls(
            rows, table.hs.centres[rows], shares[rows], floats(occupied), mean, std, skewness
        )

    def with_spread(self) -> np.ndarray[tuple[int, ...], np.dtype[np.bool_]]:
        """Which rows tell something about the spread; a `FitError` if none does."""
        spread = self.std > 1e-6 * self.mean
        if not np.any(spread):
            raise FitError(
                "Each Hs class has all its observations in one period class, so the period has "
                "no spread to fit. Add data or use narrower period classes."
            )
        return spread


class PeriodMoments(ABC):
    @abstractmethod
    def at(self, hs: Array) -> tuple[Array, Array, Array]:
        """Mean, standard deviation and skewness. The first two are positive at any Hs."""

    @abstractmethod
    def parameters(self) -> tuple[Parameter, ...]:
        """Those of the mean and the standard deviation."""

    @abstractmethod
    def skewness_parameters(self) -> tuple[Parameter, ...]: ...

    def steps(self) -> Array:
        return floats([])


@dataclass(frozen=True)
class SmoothMoments(PeriodMoments):
    """Mean κ + ν Hs, standard deviation μ exp(δ Hs) and a constant skewness.

    Outside the observed range of Hs the spread is held, so that it neither vanishes nor
    explodes. So is a mean that falls with Hs.
    """

    mean: StraightLine
    log_std: StraightLine
    skewness: float
    hs_range: tuple[float, float]
    least_mean: float

    @classmethod
    def fit(cls, rows: RowMoments) -> "SmoothMoments":
        """Least squares, each row weighted by its share of the observations."""
        spread = rows.with_spread()
        shares = rows.shares[spread]
        skewness = np.average(np.clip(rows.skewness[spread], *SKEWNESS_RANGE), weights=shares)
        return cls(
            StraightLine.through(rows.hs, rows.mean, rows.shares),
            StraightLine.through(rows.hs[spread], np.log(rows.std[spread]), shares),
            float(skewness),
            (float(rows.hs[spread][0]), float(rows.hs[spread][-1])),
            float(rows.mean.min() / 2),
        )

    def at(self, hs: Array) -> tuple[Array, Array, Array]:
        held = np.clip(hs, *self.hs_range)
        mean = self.mean(np.where(self.mean.slope >= 0, hs, np.minimum(hs, self.hs_range[1])))
        mean = np.maximum(mean, self.least_mean)
        std = np.exp(np.clip(self.log_std(held), np.log(1e-6 * mean), np.log(2 * mean)))
        return mean, std, self.skewness + np.zeros_like(mean)

    def parameters(self) -> tuple[Parameter, ...]:
        at_zero = float(np.exp(np.clip(self.log_std.intercept, -600, 600)))
        return (
            Parameter("mean_intercept", "mean, intercept κ", self.mean.intercept, "s"),
            Parameter("mean_slope", "mean, slope ν", self.mean.slope, "s/m"),
            Parameter("std_intercept", "std, intercept μ", at_zero, "s"),
            Parameter("std_rate", "std, rate δ", self.log_std.slope, "1/m"),
            Parameter("std_held_below", "std, held below Hs", self.hs_range[0], "m"),
            Parameter("std_held_above", "std, held above Hs", self.hs_range[1], "m"),
        )

    def skewness_parameters(self) -> tuple[Parameter, ...]:
        return (Parameter("skewness", "skewness", self.skewness),)


@dataclass(frozen=True, eq=False)
class ClassMoments(PeriodMoments):
    """Each Hs class's own moments. Sparse classes, and Hs outside the table, take the trend."""

    trend: SmoothMoments
    edges: Array
    own: Array
    """A row for each class (mean, std, skewness), NaN where it borrows."""

    @classmethod
    def fit(cls, table: ScatterTable, rows: RowMoments) -> "ClassMoments":
        full = (rows.shares >= _SPARSE_SHARE * (1 - 1e-9)) & (rows.occupied_cells >= _SPARSE_CELLS)
        full &= rows.with_spread()
        own = np.full((len(table.hs), 3), np.nan)
        skewness = np.clip(rows.skewness, *SKEWNESS_RANGE)
        own[rows.rows[full]] = np.column_stack([rows.mean, rows.std, skewness])[full]
        return cls(SmoothMoments.fit(rows), floats(table.hs.edges), own)

    @property
    def own_classes(self) -> list[int]:
        return [int(row) for row in np.flatnonzero(~np.isnan(self.own[:, 0]))]

    def steps(self) -> Array:
        own = np.array(self.own_classes, int)
        edges = self.edges[np.union1d(own, own + 1)]
        return floats(edges[edges > 0])

    def at(self, hs: Array) -> tuple[Array, Array, Array]:
        padded = np.pad(self.own, ((1, 1), (0, 0)), constant_values=np.nan)
        own = padded[np.searchsorted(self.edges, hs, side="right")]
        values = np.where(np.isnan(own), np.stack(self.trend.at(hs), axis=-1), own)
        return values[..., 0], values[..., 1], values[..., 2]

    def parameters(self) -> tuple[Parameter, ...]:
        return (*self.trend.parameters(), *self._own(0, "mean", "s"), *self._own(1, "std", "s"))

    def skewness_parameters(self) -> tuple[Parameter, ...]:
        return (*self.trend.skewness_parameters(), *self._own(2, "skewness", ""))

    def _own(self, column: int, name: str, unit: str) -> list[Parameter]:
        return [
            Parameter(
                f"{name}_class_{row + 1}",
                f"{name} at Hs {self.edges[row]:.3g}–{self.edges[row + 1]:.3g} m",
                float(self.own[row, column]),
                unit,
            )
            for row in self.own_classes
        ]


def fit_period_moments(
    table: ScatterTable, by_class: bool, trend: SmoothMoments | None = None
) -> tuple[PeriodMoments, Notes]:
    """The moments, and what the user should know about them. The trend is regressed if absent."""
    rows = RowMoments.of(table)
    trend = trend or SmoothMoments.fit(rows)
    notes = []
    if trend.mean.slope < 0:
        notes.append(
            Note.check(
                "period-falls",
                f"The mean period falls as Hs rises. Above {trend.hs_range[1]:.2f} m it is held "
                "level.",
            )
        )
    if not by_class:
        return trend, tuple(notes)
    moments = replace(ClassMoments.fit(table, rows), trend=trend)
    if borrowed := len(rows.rows) - len(moments.own_classes):
        notes.append(
            Note.method(
                "sparse-classes-use-trend",
                f"{borrowed} sparse Hs classes (under {_SPARSE_SHARE:.1%} of the observations, or "
                f"fewer than {_SPARSE_CELLS} cells) take their period from the smooth trend.",
            )
        )
    return moments, tuple(notes)
