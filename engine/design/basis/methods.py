"""Which method gives a site's design Hs, and that method's fit."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import Any

from engine.arrays import Array
from engine.data.series_site import scatter_table
from engine.data.site import Site
from engine.data.site_place import DEPTH
from engine.data.tables.extremes import ExtremesTable
from engine.data.tables.table import DirectionTable, ScatterTable, Table
from engine.design.basis import cyclones, of_lists, of_storms
from engine.design.basis.fit import Fit, Record
from engine.design.basis.of_tables import of_table, raised_to_cells
from engine.design.basis.options import BASIS, COUNT, CYCLONES, METHOD_NAMES
from engine.design.directions.return_values import sector_return_values
from engine.design.directions.sector_laws import SECTOR_FIT
from engine.design.extremes.chosen import site_selection
from engine.design.extremes.options import ANNUAL_OPTIONS, GAP_HOURS, PEAK_OPTIONS, THRESHOLD
from engine.design.extremes.part import Part
from engine.design.return_values import YEARS, record_years
from engine.design.uncertainty.options import ASSUMED_RECORD_YEARS, RECORD_LENGTH, SEED, seed_of
from engine.errors import FitError
from engine.joint.fitting import MODEL, fit_chosen_model
from engine.joint.model import JointModel
from engine.joint.models.auto import fit_heights
from engine.notes import Notes, without_codes
from engine.options import Option

LEAST_YEARS_FOR_PEAKS = 3.0
BASIS_OPTIONS: tuple[Option[Any], ...] = (
    *(CYCLONES, COUNT, BASIS, *PEAK_OPTIONS, *ANNUAL_OPTIONS, SECTOR_FIT, RECORD_LENGTH, DEPTH),
)
"""What a command that gives a design value takes."""
OF_STORMS = ("peaks", "selection", "annual")


def chosen_method(site: Site) -> str:
    """The user's, or else one that depends on the kind of data alone, so that no edit moves it."""
    if isinstance(site.table, ExtremesTable):
        return of_lists.only_method(site.table, site.choices)
    method, series = BASIS.value(site.choices), site.series
    dated = series is not None and series.time is not None
    if method in OF_STORMS and not dated:
        raise FitError(
            f"{METHOD_NAMES[method]} need a series with dates, and this site has none. Take Hs "
            "from the joint model."
        )
    if method == "auto":
        long = series is not None and series.valid_years >= LEAST_YEARS_FOR_PEAKS
        method = "peaks" if dated and long else "model"
    by_direction = series is None and isinstance(site.table, DirectionTable)
    return "sectors" if by_direction else method


def fitted_part(site: Site, method: str) -> Part:
    """The records that a method of storms is fitted to.

    Chosen months or a sector take their share of the whole's storms, unless a threshold was set
    on their own.
    """
    selection = site_selection(site)
    of_whole = method == "peaks" and THRESHOLD.value(site.choices) is None
    return selection.whole if of_whole else selection.part


def fitted_table(site: Site) -> Table:
    """By period wherever the site has periods, whichever table it shows."""
    return scatter_table(site) if site.series and site.series.periods else site.table


def joint_model(site: Site) -> JointModel | None:
    """None for a site without periods."""
    table = fitted_table(site)
    return fit_chosen_model(table, site.choices) if isinstance(table, ScatterTable) else None


def record_of(site: Site) -> Record:
    table = site.table
    if site.series is not None:
        part = site_selection(site).part
        return Record(part.years, highest=float(part.records.hs.max()))
    if isinstance(table, ExtremesTable):
        return Record(table.extremes.years, highest=float(table.extremes.hs.max()))
    rows = table.hs_histogram.shares.nonzero()[0]
    highest = None if table.synthesised else float(table.hs.edges[rows[-1]])
    if years := RECORD_LENGTH.value(site.choices):
        return Record(years, "as given", highest)
    if years := record_years(table):
        return Record(years, "from the number of observations", highest)
    once_in = 1 / (table.hs_histogram.shares[rows[-1]] * table.states_per_year)
    return Record(ASSUMED_RECORD_YEARS, "assumed", highest, float(once_in))


def ordinary_fit(site: Site, method: str) -> Fit:
    if isinstance(site.table, ExtremesTable):
        return of_lists.ordinary_fit(site.table, site.choices)
    if method in OF_STORMS:
        options = (SEED, *(ANNUAL_OPTIONS if method == "annual" else PEAK_OPTIONS))
        choices = tuple((o.key, site.choices[o.key]) for o in options if o.key in site.choices)
        try:
            return _of_storms(fitted_part(site, method), method == "annual", choices)
        except FitError as error:
            raise FitError(
                f"{METHOD_NAMES[method]} give no design Hs. {error} Or choose another method "
                f"under “{BASIS.label}” (--{BASIS.key})."
            ) from None
    if site.series is not None:
        site_selection(site).part.require_spread()
    table = fitted_table(site)
    notes: Notes
    isf: Callable[[Array], Array]
    if isinstance(table, DirectionTable) and method == "sectors":
        values = sector_return_values(
            table, YEARS.value(site.choices), SECTOR_FIT.value(site.choices)
        )
        isf, name, notes = (
            values.mixture.isf,
            "The sum of the sectors' Weibull fits",
            without_codes(values.doubts, "sector-not-fitted"),
        )
    elif model := joint_model(site):
        isf, name, notes = model.hs.isf, f"{model.name} model", model.notes
    else:
        hs, notes = fit_heights(table)
        isf, name = hs.isf, "A smooth curve through the heights"
    storms, raised = COUNT.value(site.choices) == "storms", None
    if method == "model" and MODEL.value(site.choices) == MODEL.default:
        raised = raised_to_cells(table, isf)
    if raised:
        isf, name = raised, f"{name}, raised to the table's own heights where it lies below them"
    return replace(
        of_table(table, isf, name, storms, record_of(site).years, seed_of(site.choices)),
        notes=notes,
        raised=bool(raised),
    )


def cyclone_fit(site: Site, method: str) -> Fit:
    seed = seed_of(site.choices)
    if isinstance(site.table, ExtremesTable):
        return of_lists.cyclone_fit(site.table, seed)
    if method in OF_STORMS:
        return _of_cyclones(fitted_part(site, method), GAP_HOURS.value(site.choices), seed)
    return cyclones.of_table(fitted_table(site), record_of(site).years, seed)


# Typing in a series' table, or choosing another model, must not find its storms again.
@lru_cache(maxsize=4)
def _of_storms(part: Part, annual: bool, choices: tuple[tuple[str, str], ...]) -> Fit:
    if annual:
        return of_storms.of_maxima(*of_storms.maxima_fit(part, dict(choices)))
    return of_storms.of_peaks(*of_storms.peaks_fit(part, dict(choices)))


_of_cyclones = lru_cache(maxsize=4)(cyclones.of_series)
