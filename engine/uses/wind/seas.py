"""A site's sea states with their wind: its records, or its table of wind against Hs."""

from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np

from engine.arrays import Array, floats, kept
from engine.data.periods import PeriodKind
from engine.data.series.auto_classes import height_classes, nearest_class_indices
from engine.data.series.own_periods import record_periods
from engine.data.series.series import Series
from engine.data.series_site import selected_records
from engine.data.site import Site
from engine.data.tables.classes import Classes
from engine.data.tables.table import Table
from engine.data.tables.wind import WindTable
from engine.design.waves.heights import hs_factor
from engine.errors import InputError
from engine.notes import Level, Note, Notes
from engine.numbers import format_percent
from engine.uses.wind.misalignment import misalignments

_FEW_LACKING = 0.05
_HS_CLASSES = 150
_PARTS = 40
"""A table's class of wind is taken as so many even steps, since the hub's classes cut it."""


@dataclass(frozen=True, eq=False)
class WindSeas:
    """One entry of each array for each sea state, and the same sea states as a table."""

    speed: Array
    height: float | None
    """Of that wind, if the source states it."""
    hs: Array
    shares: Array
    tp: Array | None
    tz: Array | None
    """Both are NaN where a record has no period, or no waves."""
    misalignment: Array | None
    counts: Array
    """Sea states in each cell, with a row for each class of Hs."""
    hs_classes: Classes
    wind_classes: Classes
    are_records: bool
    notes: Notes


def has_wind(site: Site) -> bool:
    return isinstance(site.table, WindTable) or bool(site.series and site.series.wind_speed())


@dataclass(frozen=True)
class _Asked:
    """A table stands for the selection of records, since a new selection makes a new table."""

    table: Table
    series: Series | None
    column: str
    site: Site = field(compare=False)
    height: float = field(compare=False)


def site_wind_seas(site: Site, height: float) -> WindSeas:
    """With the wind that is given nearest to this height."""
    if not has_wind(site):
        raise InputError(
            "This site has no wind. Open a series that has a column of wind speed, or a table of "
            "Hs against wind speed."
        )
    column = site.series.wind_speed(height) if site.series else None
    return _wind_seas(_Asked(site.table, site.series, repr(column and column.role), site, height))


@lru_cache(maxsize=3)
def _wind_seas(asked: _Asked) -> WindSeas:
    site = asked.site
    if isinstance(site.table, WindTable) and (site.series is None or site.table_edited):
        return _of_table(site.table)
    return _of_records(selected_records(site), asked.height, site)


def _of_records(records: Series, height: float, site: Site) -> WindSeas:
    column = records.wind_speed(height)
    assert column is not None
    known = np.isfinite(column.values)
    if not np.any(known & (records.hs > 0)):
        raise InputError("No record in the selection has both wind and waves. Widen the selection.")
    to_hs, notes = hs_factor(site.table.height_name)
    used = kept(known)
    speed, hs, hours = column.values[used], to_hs * records.hs[used], records.hours[used]
    notes += column.notes + _lacking(records, known)
    if site.table_edited:
        text = "Wind and waves are taken from the records, without the edits to the table."
        notes += (Note.check("wind-without-edits", text),)
    periods: list[Array | None] = [None, None]
    for index, kind in enumerate((PeriodKind.TP, PeriodKind.TZ) if records.periods else ()):
        values, said = record_periods(records, kind)
        periods[index] = np.where(hs > 0, values[used], np.nan)
        notes += said
    turned, said = misalignments(records, height)
    hs_classes = height_classes(hs, 0.1 if hs.max() > 0.02 * _HS_CLASSES else 0.02)
    wind_classes = height_classes(speed, 1.0)
    cells = nearest_class_indices(hs, hs_classes) * len(wind_classes)
    cells += nearest_class_indices(speed, wind_classes)
    counts = np.bincount(cells, hours / records.step_hours, len(hs_classes) * len(wind_classes))
    return WindSeas(
        speed=speed,
        height=column.height,
        hs=hs,
        shares=hours / hours.sum(),
        tp=periods[0],
        tz=periods[1],
        misalignment=None if turned is None else turned[used],
        counts=floats(counts).reshape(len(hs_classes), -1),
        hs_classes=hs_classes,
        wind_classes=wind_classes,
        are_records=True,
        notes=(*notes, *said, *records.assumptions()),
    )


def _lacking(records: Series, known: np.typing.NDArray[np.bool_]) -> Notes:
    if known.all():
        return ()
    share = float(records.hours[~known].sum() / records.hours.sum())
    with_wind, without = records.hs[known].max(), records.hs[~known].max()
    text = (
        f"Records without wind, {format_percent(share)} of the time, count only in the design Hs. "
        f"Their highest Hs is {without:.2f} m, and the highest with wind is {with_wind:.2f} m."
    )
    level = Level.CHECK if share > _FEW_LACKING or without > with_wind else Level.METHOD
    return (Note("records-without-wind", level, text),)


def _of_table(table: WindTable) -> WindSeas:
    if not table.total:
        raise InputError("The table is empty. Type or paste its cells.")
    to_hs, notes = hs_factor(table.height_name)
    rows, columns = np.nonzero(table.cells)
    along = (np.arange(_PARTS) + 0.5) / _PARTS
    speed = floats(table.wind.edges)[columns, None] + table.wind.widths[columns, None] * along
    shares = table.cells[rows, columns] / table.total
    # Without a count, the rarest cell stands for one sea state.
    count = table.observation_count or min(1 / shares.min(), 100 * table.states_per_year)
    text = (
        "A table by wind has no periods. Its winds are spread evenly over each class, its heights "
        "are the class centres, and its fatigue states take Tz as growing with √Hs."
    )
    if table.calm_fraction:
        text += f" Its calms, {format_percent(table.calm_fraction)} of the time, are in no class."
    if table.wind.open_top and table.cells[:, -1].any():
        text += f" The open class of wind is taken to end at {table.wind.edges[-1]:.3g} m/s."
    return WindSeas(
        speed=speed.ravel(),
        height=table.wind_height,
        hs=np.repeat(to_hs * table.hs.centres[rows], _PARTS),
        shares=np.repeat(shares * (1 - table.calm_fraction) / _PARTS, _PARTS),
        tp=None,
        tz=None,
        misalignment=None,
        counts=table.cells * (count / table.total),
        hs_classes=table.hs.scaled(to_hs),
        wind_classes=table.wind,
        are_records=False,
        notes=(*notes, Note.method("wind-from-table", text), *table.assumptions()),
    )
