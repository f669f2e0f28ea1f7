"""The long-term distribution of individual wave heights: Rayleigh laws weighted by 1/Tz."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.polynomial.hermite_e import hermegauss
from numpy.typing import ArrayLike

from engine.arrays import Array, floats
from engine.data.periods import PeriodKind
from engine.data.series.own_periods import PeriodRatio, record_periods
from engine.data.series.series import Series
from engine.data.tables.histogram import as_shares
from engine.data.tables.table import ScatterTable
from engine.data.tables.time_part import TimePart
from engine.data.units import HOURS_PER_YEAR
from engine.errors import InputError
from engine.joint.model import JointModel
from engine.marginals.inversion import solve_rising
from engine.marginals.weibull import Weibull, weibull_line
from engine.notes import Note, Notes
from engine.numbers import counted

SECONDS_PER_YEAR = HOURS_PER_YEAR * 3600
_HS_PER_HEIGHT = {"Mean height": math.sqrt(8 / math.pi), "Hrms": math.sqrt(2)}

# Evenly spaced in normal space, the sum converges quickly and reaches sea states of 1 in 10²⁸.
_HS_NODES = np.linspace(-5.0, 11.0, 321)
_PERIOD_STRIDE = 4
_PERIOD_NODES, _PERIOD_WEIGHTS = hermegauss(7)
_SHORTEST_PERIOD = 0.2
"""Of the median. A law that reaches down to zero would otherwise have no mean of 1/T."""
_HS_GROUP, _LAST_GROUP = 0.01, 1000.0
"""Metres. Sea states so close in Hs are summed as one, or a long series would be slow."""
_LINE_POINTS = 24
_LINE_BELOW = 0.2


@dataclass(frozen=True, eq=False)
class IndividualWaves:
    """The waves of a set of sea states. There are none in calms."""

    hs: Array
    shares: Array
    """Of the time that is not calm."""
    frequencies: Array
    """The mean of 1/Tz at each Hs."""
    mean_period: float
    calm_fraction: float
    part: TimePart
    notes: Notes

    @classmethod
    def of_records(cls, records: Series, table: ScatterTable) -> "IndividualWaves":
        """The same sum over the records that `table` was binned from, each with its own Tz."""
        periods, period_notes = record_periods(records, PeriodKind.TZ)
        to_hs, height_notes = hs_factor(table.height_name)
        used = (records.hs > 0) & np.isfinite(periods)
        hs, notes = to_hs * records.hs[used], period_notes + height_notes
        return cls.of_states(hs, periods[used], records.hours[used], table, notes)

    @classmethod
    def of_states(
        cls, hs: Array, tz: Array, weights: Array, table: ScatterTable, notes: Notes = ()
    ) -> "IndividualWaves":
        """`table` gives the calms, and the part of the time that these sea states stand for."""
        groups = np.round(np.minimum(hs, _LAST_GROUP) / _HS_GROUP).astype(np.intp)
        shares = as_shares(weights)
        time, heights, waves = (np.bincount(groups, shares * each) for each in (1, hs, 1 / tz))
        held = time > 0
        return cls(
            heights[held] / time[held],
            floats(time[held]),
            waves[held] / time[held],
            float(shares @ tz),
            table.calm_fraction,
            table.part,
            notes,
        )

    @classmethod
    def of_table(cls, table: ScatterTable, to_tz: PeriodRatio | None = None) -> "IndividualWaves":
        """Battjes's equation 28, on class centres. `to_tz` is the site's own, if it has one."""
        to_tz = to_tz or PeriodRatio.standard(table.period_kind, PeriodKind.TZ)
        to_hs, height_notes = hs_factor(table.height_name)
        cells = as_shares(table.cells)
        periods = to_tz.at(table.hs.centres)[:, None] * table.period.centres
        rows = cells.sum(axis=1) > 0
        shares = cells[rows].sum(axis=1)
        return cls(
            table.hs.centres[rows] * to_hs,
            shares,
            (cells / periods)[rows].sum(axis=1) / shares,
            float((cells * periods).sum()),
            table.calm_fraction,
            table.part,
            to_tz.notes + height_notes,
        )

    @classmethod
    def of_model(
        cls, model: JointModel, height_name: str = "Hs", to_tz: PeriodRatio | None = None
    ) -> "IndividualWaves":
        """Battjes's equation 22, which also counts sea states beyond the table."""
        to_tz = to_tz or PeriodRatio.standard(model.period_kind, PeriodKind.TZ)
        to_hs, height_notes = hs_factor(height_name)
        hs, shares = model.hs_from_normal(_HS_NODES), as_shares(np.exp(-(_HS_NODES**2) / 2))
        periods = model.period_given(hs[::_PERIOD_STRIDE, None]).from_normal(_PERIOD_NODES)
        median = periods[:, [len(_PERIOD_NODES) // 2]]
        periods = np.maximum(periods, np.maximum(_SHORTEST_PERIOD * median, 1e-3))
        periods = periods * to_tz.at(hs[::_PERIOD_STRIDE, None])

        def mean_at_nodes(values: Array) -> Array:
            means = values @ as_shares(_PERIOD_WEIGHTS)
            return floats(np.interp(_HS_NODES, _HS_NODES[::_PERIOD_STRIDE], means))

        return cls(
            np.maximum(hs * to_hs, 1e-9),
            shares,
            mean_at_nodes(1 / periods),
            float(shares @ mean_at_nodes(periods)),
            model.calm_fraction,
            model.part,
            to_tz.notes + height_notes,
        )

    @property
    def mean_frequency(self) -> float:
        return float(self.shares @ self.frequencies)

    @property
    def seconds_per_wave(self) -> float:
        """Over the time that the table covers, calms included."""
        return 1 / ((1 - self.calm_fraction) * self.mean_frequency)

    @property
    def waves_per_year(self) -> float:
        """In a calendar year."""
        return SECONDS_PER_YEAR * self.part.share / self.seconds_per_wave

    def _rayleigh(self, heights: ArrayLike) -> Array:
        return np.exp(-2 * (floats(heights)[..., None] / self.hs) ** 2)

    def exceedance(self, heights: ArrayLike) -> Array:
        """The share of all waves that are higher."""
        weighted = self._rayleigh(heights) @ (self.shares * self.frequencies)
        return np.minimum(weighted / self.mean_frequency, 1.0)

    def conventional_exceedance(self, heights: ArrayLike) -> Array:
        """As if every sea state brought as many waves: Battjes's equation 23."""
        return np.minimum(self._rayleigh(heights) @ self.shares, 1.0)

    def return_exceedance(self, years: ArrayLike) -> Array:
        """One over the number of waves in each return period."""
        counts = floats(years) * self.waves_per_year
        if not np.all((counts > 1) & (counts < np.inf)):
            raise InputError(
                f"A return period of {counted(np.min(floats(years)), 'year', 'g')} holds less than "
                f"one wave, which takes {SECONDS_PER_YEAR / self.waves_per_year:.3g} s. "
                "Give a longer one."
            )
        return 1 / counts

    def return_heights(self, years: ArrayLike, conventional: bool = False) -> Array:
        """The height that one wave exceeds in each return period, on average."""
        target = self.return_exceedance(years)
        exceedance = self.conventional_exceedance if conventional else self.exceedance
        # In ln H, since a heavy tail puts the highest node far above the answer.
        top = np.log(self.hs.max() * np.sqrt(1 - np.log(target) / 2))
        return np.exp(solve_rising(lambda log: -exceedance(np.exp(log)), -target, top - 40, top))

    def class_counts(self, limits: ArrayLike) -> tuple[Array, Array]:
        """Waves a year between neighbouring limits, and their mean period (NaN if none)."""
        within = -np.diff(self._rayleigh(limits), axis=0)
        seconds = self.waves_per_year / self.mean_frequency * self.shares
        counts = within @ (seconds * self.frequencies)
        return counts, within @ seconds / np.where(counts > 0, counts, np.nan)


def hs_factor(height_name: str) -> tuple[float, Notes]:
    """What to multiply a table's height by to get Hs, and the assumption to show the user."""
    if height_name == "Hs":
        return 1.0, ()
    if height_name not in _HS_PER_HEIGHT:
        raise InputError(
            f"This needs Hs, and the table's heights are “{height_name}”, which cannot be "
            "converted. Use a table of Hs, of mean height or of Hrms."
        )
    factor = _HS_PER_HEIGHT[height_name]
    return factor, (
        Note.check(
            "height-converted",
            f"Hs is taken as {factor:.3f} × {height_name}, as in a Rayleigh sea.",
        ),
    )


def line_heights(waves: IndividualWaves) -> Array:
    """Even steps up to twice the highest Hs, about the highest wave of the record."""
    return floats(np.linspace(0, 2 * waves.hs.max(), _LINE_POINTS + 1)[1:])


def fit_line(waves: IndividualWaves) -> Weibull:
    """The 2-parameter Weibull line through a table's waves.

    Like Battjes's, it passes over the low waves, which bend away from it.
    """
    heights = line_heights(waves)
    exceedance = waves.exceedance(heights)
    used = (exceedance < _LINE_BELOW) & (exceedance > 0)
    return weibull_line(heights[used], exceedance[used])
