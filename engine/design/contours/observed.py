"""The observations that fall outside a contour, beside what the model expects."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from engine.arrays import Array, floats
from engine.data.series.sampling import Times
from engine.data.series_site import selected_records
from engine.data.site import Site
from engine.data.tables.table import ScatterTable
from engine.design.contours.geometry import Paths, contains, shares_inside
from engine.design.extremes.peaks import DEFAULT_GAP_HOURS

_SLICES = np.linspace(1e-6, 1 - 1e-6, 25)
_TRAPEZOID = floats([0.5, *[1] * (len(_SLICES) - 2), 0.5])
_ROUNDING = 1e-9


@dataclass(frozen=True)
class Share:
    """Of all the observations. A table does not say where in a cell they lie, hence the range."""

    estimate: float
    least: float
    most: float


@dataclass(frozen=True, eq=False)
class Records:
    hs: Array
    """Ascending."""
    period: Array
    weights: Array
    time: Times | None
    note = "The records themselves are counted, without calms."

    @property
    def count(self) -> float:
        return len(self.hs)

    @cached_property
    def _known(self) -> dict[bytes, NDArray[np.bool_]]:
        return {}

    def beyond(self, paths: Paths) -> NDArray[np.bool_]:
        """Which lie outside. It is kept, since a contour's chart and its tables each ask."""
        if (key := np.concatenate(paths).tobytes()) not in self._known:
            self._known[key] = ~contains(paths, self.hs, self.period)
        return self._known[key]

    def outside(self, paths: Paths) -> Share:
        share = float(self.weights[self.beyond(paths)].sum())
        return Share(share, share, share)

    def above(self, hs: float) -> Share:
        share = float(self.weights[np.searchsorted(self.hs, hs, side="right") :].sum())
        return Share(share, share, share)

    def storms_among(self, chosen: NDArray[np.bool_]) -> int:
        assert self.time is not None
        apart = np.diff(np.sort(self.time[chosen])) / np.timedelta64(1, "h")
        return int(chosen.any()) + int(np.count_nonzero(apart > DEFAULT_GAP_HOURS))


@dataclass(frozen=True, eq=False)
class Cells:
    table: ScatterTable
    note = (
        "The observations are taken as spread evenly in each cell, which overstates those "
        "outside. The range is from the cells wholly outside to all that are partly so."
    )

    @property
    def count(self) -> float | None:
        return None if self.table.synthesised else self.table.observation_count

    def outside(self, paths: Paths) -> Share:
        table = self.table
        levels = floats(table.hs.edges[:-1])[:, None] + table.hs.widths[:, None] * _SLICES
        inside = shares_inside(paths, levels.ravel(), floats(table.period.edges))
        slices = 1 - inside.reshape(len(table.hs), len(_SLICES), -1)
        return self._share(floats(_TRAPEZOID @ slices / _TRAPEZOID.sum()))

    def above(self, hs: float) -> Share:
        classes = self.table.hs
        parts = np.clip((floats(classes.edges[1:]) - hs) / classes.widths, 0, 1)
        return self._share(np.broadcast_to(parts[:, None], self.table.cells.shape))

    def _share(self, parts: Array) -> Share:
        table = self.table
        shares = table.cells / table.total
        # What an open class holds may lie anywhere beyond its nominal edge.
        possibly = parts > _ROUNDING
        possibly[-1] |= table.hs.open_top
        estimate = float((shares * np.where(parts > _ROUNDING, parts, 0)).sum())
        return Share(estimate, shares[parts > 1 - _ROUNDING].sum(), shares[possibly].sum())


Observations = Records | Cells


def observations(site: Site, table: ScatterTable) -> Observations:
    """The records of a series, unless the table that was fitted has been edited."""
    if site.series is None or (table is site.table and site.table_edited):
        return Cells(table)
    records = selected_records(site)
    assert records.period is not None
    ranked = records.by_height
    used = ranked.rows[(ranked.hs > 0) & np.isfinite(records.period.values)[ranked.rows]]
    hours = records.hours[used]
    time = None if records.time is None else records.time[used]
    return Records(records.hs[used], records.period.values[used], hours / hours.sum(), time)
