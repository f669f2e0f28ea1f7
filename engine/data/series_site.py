"""A site whose table is binned from a series."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache

import numpy as np

from engine.data.periods import PeriodKind
from engine.data.series.binning import bin_by_direction, bin_by_period, bin_series
from engine.data.series.options import (
    BINNING_KEYS,
    KEEP_FLAGS,
    MONTHS,
    PERIOD_COLUMN,
    RECORD_YEARS,
    SECTOR_COUNT,
)
from engine.data.series.own_periods import PeriodRatio, period_ratio
from engine.data.series.partitions import partition_called, partition_series
from engine.data.series.selection import screened, selected
from engine.data.series.series import Series
from engine.data.site import Site
from engine.data.site_place import PLACE_OPTIONS
from engine.data.tables.editing import AnyTable
from engine.data.tables.table import DirectionTable, ScatterTable
from engine.errors import InputError
from engine.options import Choices


def site_from_series(
    name: str, series: Series, choices: Choices | None = None, source: str = ""
) -> Site:
    choices = dict(choices or {})
    table = _binned(bin_series, series, choices)
    return Site(name, table, source, choices, series=series, binned=table)


def partition_site(site: Site, name: str) -> Site:
    """A site of the wind sea or a swell, with the same selection of flags, months and years."""
    series = partition_series(unscreened_records(site), name)
    kept = (KEEP_FLAGS, MONTHS, RECORD_YEARS, SECTOR_COUNT, *PLACE_OPTIONS)
    choices = {each.key: site.choices[each.key] for each in kept if each.key in site.choices}
    title = f"{site.name} ({partition_called(unscreened_records(site), name)})"
    made = site_from_series(title, series, choices, site.source)
    return replace(made, table=_with_details(made.table, site))


def rebinned(site: Site, changes: Choices) -> Site:
    """Bin again with changed choices. This discards edits: ask first if `site.table_edited`."""
    series, choices = unscreened_records(site), {**site.choices, **changes}
    table = _binned(bin_series, series, choices)
    return replace(
        site, choices=choices, series=series, table=_with_details(table, site), binned=table
    )


def selected_records(site: Site) -> Series:
    """The records behind the site's table. `period` is the chosen one; see `assumptions()`."""
    return selected(unscreened_records(site), site.choices)[0]


def screened_records(site: Site) -> Series:
    """The same, but of every month, year and sector."""
    return screened(unscreened_records(site), site.choices)


def table_records(site: Site) -> Series | None:
    """The records to take statistics from; None for a bare table, or one edited by hand."""
    return None if site.series is None or site.table_edited else selected_records(site)


def site_period_ratio(site: Site, kind: PeriodKind, wanted: PeriodKind) -> PeriodRatio:
    """The site's own if its records give both kinds, and otherwise that of a standard spectrum."""
    has_both = site.series is not None and len(site.series.periods) > 1 and kind is not wanted
    if not has_both:
        return PeriodRatio.standard(kind, wanted)
    chosen = tuple((key, site.choices[key]) for key in BINNING_KEYS if key in site.choices)
    return _own_ratio(unscreened_records(site), chosen, kind, wanted)


# The editor asks at every change, and must not wait for a long record to be sorted again.
@lru_cache(maxsize=4)
def _own_ratio(
    series: Series, chosen: tuple[tuple[str, str], ...], kind: PeriodKind, wanted: PeriodKind
) -> PeriodRatio:
    return period_ratio(selected(series, dict(chosen))[0], kind, wanted)


def scatter_table(site: Site) -> ScatterTable:
    """The table shown, with any edits, if it is by period; otherwise binned afresh."""
    if isinstance(site.table, ScatterTable):
        return site.table
    if site.series is None:
        raise InputError("This needs a table of Hs by period, and this site's has no periods.")
    return _with_details(_binned(bin_by_period, unscreened_records(site), site.choices), site)


def direction_table(site: Site) -> DirectionTable:
    """The table shown, with any edits, if it is by direction; otherwise binned afresh."""
    if isinstance(site.table, DirectionTable):
        return site.table
    if site.series is None:
        raise InputError("This needs a table of Hs by direction, or a series with directions.")
    return _with_details(_by_direction(unscreened_records(site), tuple(site.choices.items())), site)


# Typing in the table by period must not bin the records again.
@lru_cache(maxsize=1)
def _by_direction(series: Series, choices: tuple[tuple[str, str], ...]) -> DirectionTable:
    return _binned(bin_by_direction, series, dict(choices))


def unscreened_records(site: Site) -> Series:
    """The site's series, with any facts about it that the user has corrected on the table."""
    series, table = site.series, site.table
    if series is None:
        raise InputError("This needs a series of sea states, and this site has only a table.")
    if isinstance(table, ScatterTable) and series.periods:
        series = series.with_period_kind(PERIOD_COLUMN.value(site.choices), table.period_kind)
    if isinstance(table, DirectionTable) and table.coming_from != series.coming_from:
        series = replace(series, coming_from=table.coming_from)
    if series.time is None and table.state_hours not in (None, series.step_hours):
        series = replace(series, hours=np.full(len(series), table.state_hours))
    return series


def _binned(
    binning: Callable[[Series, Choices], AnyTable], series: Series, choices: Choices
) -> AnyTable:
    records, part = selected(series, choices)
    return replace(binning(records, choices), part=part)


def _with_details(table: AnyTable, site: Site) -> AnyTable:
    """Carry over the details that the user set, which are not edits of the cells."""
    shown = site.table
    set_by_user = site.binned is not None and shown.state_hours != site.binned.state_hours
    return replace(
        table,
        height_unit=shown.height_unit,
        height_name=shown.height_name,
        state_hours=shown.state_hours if set_by_user else table.state_hours,
    )
