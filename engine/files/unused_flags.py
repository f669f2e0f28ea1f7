"""Flags for a series that are given with a table, and the reverse. None passes without a word."""

from collections.abc import Sequence
from dataclasses import replace

from engine.data.series_options import MONTHS, RECORD_YEARS, SECTOR
from engine.data.site import Site
from engine.errors import InputError
from engine.files.import_options import DIRECTIONS, HEIGHT_UNIT, PERIOD_KIND, STATE_HOURS
from engine.files.series.options import SERIES_OPTIONS
from engine.files.tables.reader import TABLE_OPTIONS
from engine.options import Choices

_FOR_BOTH = (HEIGHT_UNIT, PERIOD_KIND, DIRECTIONS, STATE_HOURS)
_FOR_TABLES = tuple(option for option in TABLE_OPTIONS if option not in _FOR_BOTH)


def noting_unused_flags(site: Site, choices: Choices) -> Site:
    """A selection is refused, since the whole table's numbers would pass for those of the part."""
    if site.series is None:
        for option in (MONTHS, RECORD_YEARS, SECTOR):
            if option.value(choices) != option.default:
                raise InputError(
                    f"--{option.key} selects records of a series, and “{site.name}” is a table. "
                    "Leave it out, or open the series or a table of that part alone."
                )
    foreign = SERIES_OPTIONS if site.series is None else _FOR_TABLES
    flags = [f"--{each.key}" for each in foreign if each.value(choices) != each.default]
    if not flags:
        return site
    kind = "table" if site.series is None else "series"
    return with_warnings(site, [f"This is a {kind}, so {', '.join(flags)} had no effect."])


def with_warnings(site: Site, warnings: Sequence[str]) -> Site:
    table = replace(site.table, warnings=(*warnings, *site.table.warnings))
    return replace(site, table=table) if warnings else site
