"""Keeping the design Hs of a project of format 1, whose method followed its edits and selection."""

from contextlib import suppress

from engine.data.months import share_of_year
from engine.data.series.options import MONTHS, RECORD_YEARS, SECTOR
from engine.data.series.selection import screened, sector_known
from engine.data.site import Site
from engine.errors import InputError

_METHOD = "criteria-from"
_LEAST_YEARS_FOR_PEAKS = 3.0


def with_former_method(site: Site) -> Site:
    """Names the method that the site had, so that it stays."""
    if site.series is None or site.series.time is None:
        return site
    method = site.choices.get(_METHOD, "auto").strip().casefold()
    with suppress(InputError):
        months, sector = MONTHS.value(site.choices), SECTOR.value(site.choices)
        if method == "auto":
            records = screened(site.series, site.choices)
            if years := RECORD_YEARS.value(site.choices):
                records = records.in_years(years)
            if months:
                records = records.in_months(months)
            if sector is not None:
                records = records.where(sector_known(records))
            watched = records.valid_years / (share_of_year(months) or 1.0)
            short = watched < _LEAST_YEARS_FOR_PEAKS
            method = "model" if site.series.periods and (short or site.table_edited) else "peaks"
        if method == "peaks" and (0 < len(months) < 12 or sector is not None):
            method = "selection"
        return site.with_choices({_METHOD: method})
    return site
