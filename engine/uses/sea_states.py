"""The weighted sea states that every use sums over: a site's records, its table or its model."""

from dataclasses import dataclass, field, replace
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike, NDArray

from engine.arrays import Array, floats
from engine.data.periods import PeriodKind
from engine.data.series.auto_classes import nearest_class_indices
from engine.data.series.own_periods import record_periods
from engine.data.series.series import Series
from engine.data.series_site import scatter_table, site_period_ratio, table_records
from engine.data.site import Site
from engine.data.tables.classes import Classes
from engine.data.tables.table import ScatterTable
from engine.data.units import HOURS_PER_YEAR
from engine.design.waves.heights import hs_factor
from engine.errors import InputError
from engine.joint.fitting import fit_chosen_model
from engine.joint.model import JointModel
from engine.notes import Note, Notes, ranked
from engine.numbers import format_percent
from engine.options import Choice

SEA_STATES = Choice(
    "sea-states",
    "Sea states",
    "Observed: the records, or the table where there are none or it was edited. "
    "Model: the fitted one, which also holds seas too rare to have been seen.",
    "observed",
    {"observed": "Observed", "model": "Fitted model"},
)
_RAREST_SHOWN, _RAREST_SUMMED = 1e-6, 1e-11
"""The chance of an Hs above a model's classes, and above its highest sea state."""
_LONGEST_SHOWN = 1e-3
_MOST_ADDED = 40
"""Classes at either end. A heavy tail would otherwise call for thousands."""
_FINE_CLASSES = 120
"""About how many steps a model is summed in, along each axis."""


@dataclass(frozen=True, eq=False)
class SeaStates:
    """One entry of each array for each sea state. Calms are none of them: they add to no sum."""

    hs: Array
    """Metres, and Hs even if the table holds another height."""
    period: Array
    kind: PeriodKind
    shares: Array
    """Of the time that the table covers. With `calm_fraction` they add up to 1."""
    rows: NDArray[np.intp]
    columns: NDArray[np.intp]
    """With `rows`, the cell of `table` that each lies in."""
    table: ScatterTable
    """In its own kinds of height and period. A model's has classes added to hold its tails."""
    source: str
    """“records”, “table” or “model”."""
    notes: Notes
    records: Series | None = None
    """The same sea states in the same order, if they are records: for their wind or dates."""
    month_shares: Array | None = None
    """If they have dates: each month's share of the time, calms included."""
    finer: ScatterTable | None = None
    """Of a model: the narrow classes whose centres these sea states are."""

    @property
    def calm_fraction(self) -> float:
        return self.table.calm_fraction

    @property
    def hours_per_year(self) -> float:
        """What a share of 1 amounts to in a calendar year: less for a season or a sector."""
        return HOURS_PER_YEAR * self.table.part.share

    def mean(self, values: ArrayLike) -> float:
        """Over the time covered, of something that is zero in a calm."""
        return float(np.sum(self.shares * floats(values)))

    def by_cell(self, values: ArrayLike = 1.0) -> Array:
        """What each cell of `table` adds to that mean."""
        height, width = self.table.cells.shape
        cells = self.rows * width + self.columns
        sums = np.bincount(cells, self.shares * floats(values), height * width)
        return floats(sums).reshape(height, width)

    def by_month(self, values: ArrayLike) -> Array | None:
        """That mean in each of the 12 months: NaN for one not on record, None without dates."""
        if self.records is None or self.month_shares is None:
            return None
        sums = np.bincount(self.records.months - 1, self.shares * floats(values), 12)
        return floats(sums / np.where(self.month_shares > 0, self.month_shares, np.nan))


@dataclass(frozen=True)
class _Asked:
    """All that the sea states depend on. Any other choice of the site's leaves them as they are."""

    table: object
    series: Series | None
    model: JointModel | None
    kind: PeriodKind | None
    site: Site = field(compare=False)


def site_sea_states(site: Site, kind: PeriodKind | None = None) -> SeaStates:
    """As `SEA_STATES` says, with periods of this kind; by default, of the table's own."""
    site.require_sea_states()
    model = None
    if SEA_STATES.value(site.choices) == "model":
        model = fit_chosen_model(scatter_table(site), site.choices)
    return _sea_states(_Asked(site.table, site.series, model, kind, site))


@lru_cache(maxsize=4)
def _sea_states(asked: _Asked) -> SeaStates:
    site, table = asked.site, scatter_table(asked.site)
    if not table.total:
        raise InputError("The table is empty. Type or paste its cells.")
    kind = asked.kind or table.period_kind
    if not asked.model and (records := table_records(site)):
        states = _of_records(records, table, kind)
        source = f"the {len(states.hs)} records"
    else:
        states = _of_model(asked.model, table) if asked.model else _of_table(table)
        source = f"the {asked.model.name} model" if asked.model else "the table's class centres"
        if kind is not table.period_kind:
            ratio = site_period_ratio(site, table.period_kind, kind)
            periods = states.period * ratio.at(states.hs)
            states = replace(states, period=periods, kind=kind, notes=states.notes + ratio.notes)
    to_hs, height_notes = hs_factor(table.height_name)
    text = f"The sea states are those of {source}, with {kind.symbol} as their period."
    if table.calm_fraction:
        text += f" Calms, {format_percent(table.calm_fraction)} of the time, have no waves."
    # A report gives each code once, and its uses call for different periods.
    said = Note.method(f"sea-states-in-{kind.lower()}", text, SEA_STATES.key)
    notes = ranked((said, *states.notes, *height_notes, *table.part.assumptions))
    return replace(states, hs=states.hs * to_hs, notes=notes)


def _of_records(records: Series, table: ScatterTable, kind: PeriodKind) -> SeaStates:
    """One without a period is left out, as it is from the table."""
    in_use, calm = records.periods[0].values, records.hs == 0
    periods, notes = (in_use, ()) if kind is table.period_kind else record_periods(records, kind)
    used = ~calm & np.isfinite(in_use)
    hours, own = records.hours, records.where(used)
    shares = own.hours * ((1 - table.calm_fraction) / own.hours.sum())
    month_shares = None
    if records.time is not None:
        month_shares = floats(
            np.bincount(own.months - 1, shares, 12)
            + np.bincount(records.months[calm] - 1, hours[calm] / hours.sum(), 12)
        )
    notes += tuple(note for note in table.notes if note.code in _OF_RECORDS)
    rows, columns = (
        nearest_class_indices(own.hs, table.hs),
        nearest_class_indices(in_use[used], table.period),
    )
    return SeaStates(
        *(own.hs, periods[used], kind, shares, rows, columns),
        *(table, "records", notes, own, month_shares),
    )


_OF_RECORDS = ("records-not-in-table", "seasonal-bias", "records-selected")


def _of_table(table: ScatterTable) -> SeaStates:
    notes = tuple(note for note in table.assumptions() if note.code == "open-top-class")
    return _at_centres(table.hs, table.period, table.cells, table, "table", notes)


def _of_model(model: JointModel, table: ScatterTable) -> SeaStates:
    shown, summed = model.hs.isf(floats([_RAREST_SHOWN, _RAREST_SUMMED]))
    longest = float(model.period_given(table.hs.centres).isf(_LONGEST_SHOWN).max())
    hs, period = _extended(table.hs, shown), _extended(table.period, longest)
    fine_hs, fine_period = split_classes(_extended(hs, summed)), split_classes(period)
    cells = np.maximum(model.cell_probabilities(fine_hs, fine_period), 0.0)
    wider = ScatterTable(
        hs=hs,
        period=period,
        cells=np.zeros((len(hs), len(period))),
        **{name: getattr(table, name) for name in _CARRIED},
    )
    states = _at_centres(fine_hs, fine_period, cells, wider, "model", model.notes)
    finer = replace(wider, hs=fine_hs, period=fine_period, cells=cells)
    return replace(states, table=replace(wider, cells=states.by_cell()), finer=finer)


_CARRIED = ("period_kind", "height_unit", "height_name", "state_hours", "calm_fraction", "part")


def _at_centres(
    hs: Classes, period: Classes, cells: Array, table: ScatterTable, source: str, notes: Notes
) -> SeaStates:
    rows, columns = np.nonzero(cells)
    heights, periods = hs.centres[rows], period.centres[columns]
    shares = cells[rows, columns] * ((1 - table.calm_fraction) / cells.sum())
    places = nearest_class_indices(heights, table.hs), nearest_class_indices(periods, table.period)
    return SeaStates(heights, periods, table.period_kind, shares, *places, table, source, notes)


def _extended(classes: Classes, top: float) -> Classes:
    """From zero to at least `top`, in the widths of the end classes, and open above."""
    edges, widths = classes.edges, classes.widths
    steps = np.arange(1, _MOST_ADDED + 1)
    below, above = edges[0] - widths[0] * steps[::-1], edges[-1] + widths[-1] * steps
    added_below = [0.0, *below[below > widths[0] / 4]] if edges[0] > 0 else []
    return Classes((*added_below, *edges, *above[above < top + widths[-1]]), open_top=True)


def split_classes(classes: Classes) -> Classes:
    parts = max(1, _FINE_CLASSES // len(classes))
    places = np.arange(len(classes) * parts + 1) / parts
    edges = np.interp(places, np.arange(len(classes) + 1), classes.edges)
    return replace(classes, edges=tuple(edges))
