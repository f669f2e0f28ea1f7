"""A site's design basis: for any return period, Hs with its interval, periods and highest wave."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, wraps
from typing import TypeVar, TypeVarTuple

import numpy as np

from engine.arrays import Array, floats
from engine.data.series.options import SECTOR
from engine.data.site import Site
from engine.data.tables.table import DirectionTable
from engine.design.basis import methods
from engine.design.basis.curve import Curve, higher_of
from engine.design.basis.fit import Fit, Record
from engine.design.basis.of_tables import resampled
from engine.design.basis.options import CYCLONES, METHOD_NAMES
from engine.design.basis.parts import ALL_YEAR, Share, Sharer, joined, table_sectors
from engine.design.basis.periods import DesignPeriods
from engine.design.basis.sharing import Rates
from engine.design.basis.values import DesignValue, DesignWaves
from engine.design.directions.mixture import fit_sectors
from engine.design.directions.sector_laws import SECTOR_FIT
from engine.design.extremes.chosen import site_selection
from engine.design.extremes.fit import DEFAULT_LEVEL
from engine.design.extremes.options import GAP_HOURS
from engine.design.extremes.part import Part
from engine.design.uncertainty.options import BAND, seed_of
from engine.errors import FitError, InputError
from engine.joint.model import JointModel

TOO_RARE = "too rare"
_Given = TypeVarTuple("_Given")
T = TypeVar("T")


def _kept(method: Callable[["DesignBasis", *_Given], T]) -> Callable[["DesignBasis", *_Given], T]:
    """Tables, notes and parts ask for the same values. `cache` would keep every basis alive."""

    @wraps(method)
    def kept(basis: "DesignBasis", *given: *_Given) -> T:
        known: dict[Hashable, T] = vars(basis).setdefault(f"kept {method.__name__}", {})
        if given not in known:
            known[given] = method(basis, *given)
        return known[given]

    return kept


@dataclass(frozen=True, eq=False)
class DesignPart:
    """The site's own sea states, or a month, season or sector of them."""

    name: str
    kind: str
    time_share: float
    curve: Curve | None
    absent: str = TOO_RARE
    """Why it has no Hs, where it has none."""
    period_factor: float = 1.0
    """How much longer its storms' periods are than the joint model's."""
    within: "DesignPart | None" = None
    months: tuple[int, ...] = ()
    sector: int | None = None

    def heights(self, years: Sequence[float]) -> Array:
        return self.curve.at(years) if self.curve else np.full(len(years), np.nan)


@dataclass(frozen=True, eq=False)
class DesignBasis:
    site: Site
    method: str
    ordinary: Fit
    """With one population of storms."""
    cyclones: bool

    @property
    def method_name(self) -> str:
        heights_alone = self.method == "model" and self.model is None
        name = "Distribution of heights" if heights_alone else METHOD_NAMES[self.method]
        return name + (", with cyclones" if self.cyclones else "")

    @property
    def level(self) -> float:
        return BAND.value(self.site.choices) or DEFAULT_LEVEL

    @cached_property
    def record(self) -> Record:
        return methods.record_of(self.site)

    @cached_property
    def cyclonic(self) -> Fit:
        return methods.cyclone_fit(self.site, self.method)

    @cached_property
    def alternative(self) -> "DesignBasis":
        """With the other answer to whether cyclones pass."""
        return replace(self, cyclones=not self.cyclones)

    @cached_property
    def fit(self) -> Fit:
        """Saying that cyclones pass never lowers a design value."""
        if not self.cyclones:
            return self.ordinary
        ordinary, cyclonic = self.ordinary, self.cyclonic
        words = f"{cyclonic.description} Where it is higher, the ordinary fit holds: "
        curve = higher_of(ordinary.curve, cyclonic.curve)
        return replace(
            ordinary, curve=curve, description=words + ordinary.description, counts_storms=True
        )

    @cached_property
    def model(self) -> JointModel | None:
        """As fitted to the table. It gives the periods."""
        try:
            return methods.joint_model(self.site)
        except FitError:
            return None

    @cached_property
    def waves(self) -> DesignWaves | None:
        return None if self.model is None else DesignWaves.of(DesignPeriods(self.site, self.model))

    @cached_property
    def whole(self) -> DesignPart:
        """What the curve was fitted to."""
        covered = self.site.table.part
        if self._takes_a_share or not covered.name:
            name = ALL_YEAR + ", unrestricted" * self._takes_a_share
            return DesignPart(name, "all", 1.0, self.fit.curve)
        return DesignPart(covered.name, "selection", covered.share, self.fit.curve)

    @cached_property
    def own(self) -> DesignPart:
        """The whole, or the months or sector to which the site is restricted."""
        if not self._takes_a_share:
            return self.whole
        covered, share = self.site.table.part, self._selected
        if share.rates is None:
            raise FitError(f"There are no waves in {covered.name}. Choose another selection.")
        curve = share.curve(self.fit.curve)
        return DesignPart(covered.name, "selection", covered.share, curve, within=self.whole)

    @_kept
    def parts(self, kind: str) -> tuple[DesignPart, ...]:
        """By `month`, `season` or `sector`. An `InputError` says why the data have none."""
        if reason := self.lacks(kind):
            raise InputError(f"There are no design values by {kind}: {reason}.")
        return tuple(map(self._part, self._shares(kind)))

    def lacks(self, kind: str) -> str:
        """Why there are no parts of this kind; empty if there are."""
        series = self.site.series
        if series is None:
            by_sector = kind == "sector" and isinstance(self.site.table, DirectionTable)
            return "" if by_sector else "that needs a series, and this site has none"
        if kind != "sector":
            return "the records have no dates" if series.time is None else ""
        if series.direction is None:
            return "the records have no directions"
        restricted = SECTOR.value(self.site.choices) is not None
        return "the site is restricted to one sector already" if restricted else ""

    def values(
        self, years: Sequence[float], part: DesignPart | None = None
    ) -> tuple[DesignValue, ...]:
        part = part or self.own
        given = tuple(each for each, hs in zip(years, part.heights(years), strict=True) if hs > 0)
        found = dict(zip(given, self._values(part, given) if given else (), strict=True))
        return tuple(found.get(each, DesignValue(each)) for each in years)

    def adjusted_heights(self, years: Sequence[float], sector: DesignPart) -> Array:
        """To design every sector to these keeps the risk in all near that of the whole."""
        longer = floats(years) * len(self.parts("sector")) / 2
        return np.minimum(sector.heights(longer.tolist()), self.own.heights(years))

    @_kept
    def _values(self, part: DesignPart, years: tuple[float, ...]) -> list[DesignValue]:
        heights = part.heights(years)
        intervals = map(tuple, np.column_stack(self.limits(part, years)).tolist())
        values = list(map(DesignValue, years, heights.tolist(), intervals))
        if (waves := self.waves) is None:
            return values
        highest = None if waves.to_hs is None else self._highest(part, years)
        return waves.completed(values, part.period_factor, highest)

    @_kept
    def limits(self, part: DesignPart, years: tuple[float, ...]) -> tuple[Array, Array]:
        assert part.curve is not None
        low, high = part.curve.limits(years, self.level)
        if part.within is None:
            return low, high
        whole_low, whole_high = self.limits(part.within, years)
        return np.minimum(low, whole_low), np.minimum(high, whole_high)

    @_kept
    def _highest(self, part: DesignPart, years: tuple[float, ...]) -> Array:
        waves = self.waves
        assert part.curve is not None and waves is not None
        if part.within is not None:
            own = waves.highest(part.curve, self.fit, years, part.period_factor)
            return np.minimum(own, self._highest(part.within, years))
        fits = (self.ordinary, self.cyclonic) if self.cyclones else (self.ordinary,)
        return floats(np.max([waves.highest(fit.curve, fit, years, 1.0) for fit in fits], axis=0))

    @cached_property
    def _takes_a_share(self) -> bool:
        if self.method not in methods.OF_STORMS or self.site.series is None:
            return False
        return methods.fitted_part(self.site, self.method) is not site_selection(self.site).part

    def _sharer(self, rates: Rates, part: Part) -> Sharer:
        choices = self.site.choices
        return Sharer(rates, part, GAP_HOURS.value(choices), seed_of(choices))

    @cached_property
    def _rates(self) -> Rates:
        return Rates.of(self.fit.curve)

    @cached_property
    def _selected_months(self) -> dict[int, Share]:
        """As shares of the whole, in every direction."""
        selection = site_selection(self.site)
        months = self._sharer(self._rates, selection.whole).by_month()
        return {month: months[month] for month in selection.part.months}

    @cached_property
    def _selected(self) -> Share:
        selection, direction = site_selection(self.site), SECTOR.value(self.site.choices)
        part, share = selection.whole, Share("", "", 1.0, self._rates)
        if len(selection.part.months) < 12:
            part = part.in_months(selection.part.months)
            share = joined("", "", [*self._selected_months.values()], part.records)
        if direction is None or share.rates is None:
            return share
        sectors = self._sharer(share.rates, part).by_sector(selection.sectors)
        return sectors[int(selection.sectors.index_of(direction))]

    def _shares(self, kind: str) -> list[Share]:
        table = self.site.table
        if self.site.series is None:
            assert isinstance(table, DirectionTable)
            return table_sectors(
                self.fit.curve, fit_sectors(table, SECTOR_FIT.value(self.site.choices))
            )
        selection = site_selection(self.site)
        rates = self._selected.rates if self._takes_a_share else self._rates
        assert rates is not None
        sharer = self._sharer(rates, selection.part)
        if kind == "sector":
            return sharer.by_sector(selection.sectors)
        of_whole = self._takes_a_share and SECTOR.value(self.site.choices) is None
        months = self._selected_months if of_whole else sharer.by_month()
        return sharer.seasons(months) if kind == "season" else [*months.values()]

    def _part(self, share: Share) -> DesignPart:
        assert self.own.curve is not None
        curve = share.curve(self.own.curve)
        if curve and share.records is None:
            curve = resampled(curve, self.fit, self.record.years, seed_of(self.site.choices))
        factor = self.waves.periods.factor_of(share.records) if self.waves else 1.0
        absent = share.absent or TOO_RARE
        return DesignPart(
            share.name,
            share.kind,
            share.time_share,
            curve,
            absent,
            factor,
            self.own,
            share.months,
            share.sector,
        )


# Each view of a site asks for it, and its parts are worked out only once they are wanted.
@lru_cache(maxsize=8)
def design_basis(site: Site) -> DesignBasis:
    """A `FitError` if the site's method cannot be fitted. No other method stands in for it."""
    method = methods.chosen_method(site)
    cyclones = CYCLONES.value(site.choices) == "yes"
    return DesignBasis(site, method, methods.ordinary_fit(site, method), cyclones)
