"""The period given Hs as one log-normal or a mixture of two, whose parameters curve with Hs.

Each parameter is a Bézier curve in a coordinate that runs from 0 to 1 as Hs rises. Such a curve
stays within the range of its control values, so bounds on those hold at any Hs. The coordinate
levels off smoothly towards calm, where a table's classes are too coarse to show a trend, and beyond
the data, where the period then grows as at a constant steepness. The log-normals are of
the period as `confined` maps it, which gives both tails their physical shape.
"""

from dataclasses import dataclass, replace

import numpy as np
from scipy.special import expit

from engine.arrays import Array, floats
from engine.data.periods import period_at_steepness
from engine.data.tables.table import ScatterTable
from engine.joint.model import Conditional
from engine.joint.periods.confined import ConfinedPeriod, Confines
from engine.joint.periods.likelihood import (
    NODE_WEIGHTS,
    STRAY,
    OccupiedCells,
    log_period_trend,
    normal_terms,
)
from engine.joint.reach import Reach
from engine.marginals.distribution import Distribution, Parameter
from engine.marginals.likelihood import settled
from engine.marginals.lognormal import Lognormal
from engine.marginals.lognormal_mixture import LognormalMixture
from engine.marginals.scoring import Optimum, Penalty, Scores, Unknown, maximise, steady

DEGREE = 4
# The curves level off below these fractions of the typical Hs. A table shows the mean period
# nearer to calm than it shows the spread.
_MEAN_FOOT, _SPREAD_FOOT = 0.25, 0.6
# A few odd periods in the lowest class would otherwise flare the foot of every contour.
_CALM_STIFFNESS = 2.0
# The long tail thins from a little beyond the table's 99% period, which spikes do not move.
_LONG_SHARE, _LONG_MARGIN = 0.99, 1.2


@dataclass(frozen=True)
class _Curve:
    key: str
    symbol: str
    expected: Unknown
    doubt: float
    """How far its level may lie from the expected one, as a standard deviation."""
    bend: float
    """The same for the step from one control value to the next."""
    fades: bool = False
    """Whether it ends at zero. The highest seas are storms alone, and two groups of periods there
    would put a shoulder on a contour."""


_CURVES = (
    _Curve("level", "L", Unknown(0.0), 3.0, 0.2),
    _Curve("log_spread", "S", Unknown(0.0, np.log(0.04), 0.0), 3.0, 0.2),
    _Curve("long_odds", "W", Unknown(-0.3, -4.0, 4.0), 1.5, 1.0),
    _Curve("separation", "D", Unknown(1.5, 0.0, 8.0), 0.9, 2.0, fades=True),
    _Curve("spread_ratio", "R", Unknown(0.0, -1.2, 1.2), 0.5, 0.25, fades=True),
)


@dataclass(frozen=True, eq=False)
class CurvedPeriod(Conditional):
    typical_hs: float
    top_hs: float
    floor: float
    """The shortest period at an Hs of 1 m."""
    long: float
    """The period beyond which the tail thins, in a low sea."""
    controls: Array
    """A row for each of `_CURVES`; only the first two for a single log-normal."""

    def bases(self, hs: Array) -> Array:
        """That of the mean, then that of the other curves: a row for each control value."""
        lows, high = floats([[_MEAN_FOOT], [_SPREAD_FOOT]]) * self.typical_hs, self.top_hs
        # Smooth forms of max(hs, low), then of min(that, high), by fourth powers.
        powers = np.square(np.append(hs, [0.0, np.inf]) ** 2) + lows**4
        rise = 1 / (1 + self.typical_hs * np.sqrt(np.sqrt(1 / powers + high**-4)))
        s = (rise[:, :-2] - rise[:, -2:-1]) / (rise[:, -1:] - rise[:, -2:-1])
        rest = 1 - s
        early, both, late = rest * rest, s * rest, s * s
        terms = early**2, 4 * early * both, 6 * both**2, 4 * both * late, late**2
        return floats(terms).swapaxes(0, 1).reshape(2, DEGREE + 1, *np.shape(hs))

    def growth(self, hs: Array) -> Array:
        return np.log1p(hs / self.typical_hs) / 2

    def confines(self, hs: Array) -> Confines:
        floor = self.floor * np.sqrt(hs)
        return Confines(floor, np.hypot(self.long, floor))

    def given(self, hs: Array) -> Distribution:
        return ConfinedPeriod(self._free(hs), self.confines(hs))

    def _free(self, hs: Array) -> Lognormal | LognormalMixture:
        of_mean, of_others = self.bases(np.ravel(hs))
        level = (self.controls[0] @ of_mean).reshape(np.shape(hs))
        others = self.controls[1:] @ of_others
        log_spread, *mixing = others.reshape(len(others), *np.shape(hs))
        mean, spread = level + self.growth(hs), np.exp(log_spread)
        if not mixing:
            return Lognormal(mean, spread)
        share, gap, ratio = expit(mixing[0]), mixing[1] * spread, mixing[2]
        return LognormalMixture(
            Lognormal(mean - gap * share, spread * np.exp(-ratio * share)),
            Lognormal(mean + gap * (1 - share), spread * np.exp(ratio * (1 - share))),
            share,
        )

    def parameters(self) -> tuple[Parameter, ...]:
        return (
            Parameter("typical_hs", "typical Hs m", self.typical_hs, "m"),
            Parameter("top_hs", "curves level off near Hs", self.top_hs, "m"),
            Parameter("floor", "shortest at Hs 1 m, b", self.floor, "s"),
            Parameter("long", "tail thins beyond c0", self.long, "s"),
            *(
                Parameter(f"{curve.key}_{k}", f"curve {curve.symbol}{k}", float(value))
                for curve, row in zip(_CURVES, self.controls, strict=False)
                for k, value in enumerate(row)
            ),
        )


def _single(u: Array, spread: Array) -> tuple[Array, list[Array]]:
    """Each cell's probability at each node, and its derivative by each curve."""
    mass, shift, stretch = normal_terms(u)
    return mass, [-shift / spread, -stretch]


def _mixture(
    u: Array, spread: Array, odds: Array, gap: Array, ratio: Array
) -> tuple[Array, list[Array]]:
    long = expit(odds)
    short = 1 - long
    weights = floats([long, -short])  # Each group lies off the mean by the other's share.
    sharp = np.exp(ratio * weights)
    (mass_1, mass_2), shifts, (stretch_1, stretch_2) = normal_terms(
        (u[:, None] + gap * weights) * sharp
    )
    (shift_1, shift_2), both = shifts * sharp, short * long
    shift, stretch = short * shift_1 + long * shift_2, short * stretch_1 + long * stretch_2
    by_gap = both * (shift_1 - shift_2)
    return short * mass_1 + long * mass_2, [
        -shift / spread,
        gap * by_gap - stretch,
        both * (mass_2 - mass_1 + gap * shift + ratio * stretch),
        by_gap,
        both * (stretch_1 - stretch_2),
    ]


def curve_scores(frame: CurvedPeriod, cells: OccupiedCells) -> Scores:
    hs = cells.hs[cells.rows].T
    bases = frame.bases(hs).repeat([1, len(_CURVES) - 1], axis=0)
    flat, weighted = bases.reshape(len(bases), DEGREE + 1, -1), bases * NODE_WEIGHTS[:, None]
    logs = np.log(frame.confines(hs).freed(cells.periods.T[:, None])) - frame.growth(hs)

    def scores(coefficients: Array) -> tuple[Array, Array]:
        controls = coefficients.reshape(-1, 1, DEGREE + 1)
        curves = controls @ flat[: len(controls)]
        level, log_spread, *mixing = curves.reshape(-1, *hs.shape)
        spread = np.exp(log_spread)
        u = (logs - level) / spread
        mass, slopes = _mixture(u, spread, *mixing) if mixing else _single(u, spread)
        probability = NODE_WEIGHTS @ mass + STRAY
        gradients = np.einsum("pnc,pknc->pkc", slopes, weighted[: len(slopes)]) / probability
        return np.log(probability), gradients.reshape(len(coefficients), -1)

    return scores


def _search(
    scores: Scores, shares: Array, curves: tuple[_Curve, ...], start: Array, size: float
) -> Optimum:
    count = DEGREE + 1
    doubts, bends = floats([(each.doubt * np.sqrt(count), each.bend) for each in curves]).T
    levels = np.diag(np.repeat(1 / doubts, count))
    steps = np.kron(np.diag(1 / bends), np.diff(np.eye(count), axis=0))
    steps[DEGREE] *= _CALM_STIFFNESS  # The first step of S.
    rows = np.vstack([levels, steps])
    expected = np.repeat([each.expected.start for each in curves], count)
    unknowns = [
        Unknown(0.0, 0.0, 0.0)
        if curve.fades and k == DEGREE
        else replace(curve.expected, start=value)
        for curve, row in zip(curves, start, strict=True)
        for k, value in enumerate(row)
    ]
    rows /= np.sqrt(size)
    return maximise(scores, shares, unknowns, Penalty(rows, rows @ expected), 1e-6)


def _frame(table: ScatterTable) -> CurvedPeriod:
    """All but the curves."""
    histogram, below = table.hs_histogram, np.cumsum(table.period_histogram.shares)
    long = _LONG_MARGIN * np.interp(_LONG_SHARE, steady(np.r_[0, below]), table.period.edges)
    floor = period_at_steepness(1.0, Reach.of(table).steepest)
    typical, top = steady(histogram.moments.mean), histogram.occupied_range[1]
    return CurvedPeriod(float(typical), top, float(floor), float(long), floats([]))


def fit_curved_periods(
    table: ScatterTable, marginal: Distribution, size: float
) -> list[tuple[CurvedPeriod, Optimum]]:
    """With one part and with two, by penalised likelihood of `size` independent sea states."""
    frame = _frame(table)
    cells = OccupiedCells.of(table, marginal)
    scores = curve_scores(frame, cells)
    level, _, spread = steady(floats(log_period_trend(table)))
    centres = level - np.log(2) / 2, np.log(spread), *(each.expected.start for each in _CURVES[2:])
    curves = tuple(
        replace(curve, expected=replace(curve.expected, start=centre))
        for curve, centre in zip(_CURVES, centres, strict=True)
    )
    start = np.repeat(floats(centres)[:, None], DEGREE + 1, axis=1)
    start[1] += 1  # From a narrow start, the search would give up a steep sea as a stray.
    single = _search(scores, cells.shares, curves[:2], start[:2], size)
    start[:2] = np.reshape(settled(single, "the period"), (2, -1))
    start[1] -= np.log1p(centres[3] ** 2 / 4) / 2  # Parting the two must not widen the whole.
    return [
        (replace(frame, controls=each.coefficients.reshape(-1, DEGREE + 1)), each)
        for each in (single, _search(scores, cells.shares, curves, start, size))
        if each.settled
    ]
