"""A design sea state with its periods, and the design wave of the same return period."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from engine.arrays import Array, floats
from engine.data.site_place import site_depth
from engine.design.basis.curve import Curve
from engine.design.basis.fit import Fit
from engine.design.basis.highest_wave import HEIGHT_LAWS, WAVE_PERIOD_OVER_TP, DesignSeas
from engine.design.basis.options import WAVE_HEIGHTS
from engine.design.basis.periods import DesignPeriods, Spectra
from engine.design.waves.heights import hs_factor
from engine.design.waves.short_term import breaking_height, forristall_crests
from engine.errors import InputError


@dataclass(frozen=True)
class DesignValue:
    """In metres and seconds. None stands for no value."""

    years: float
    hs: float | None = None
    interval: tuple[float, float] | None = None
    period: float | None = None
    """The median at that Hs, of the site's kind."""
    period_range: tuple[float, float] | None = None
    max_wave: float | None = None
    """Passed once in the return period, as the crest is. Breaking limits neither."""
    tp: float | None = None
    tz: float | None = None
    gamma: float | None = None
    max_wave_period: float | None = None
    crest: float | None = None
    breaking_limit: float | None = None
    """The highest wave of that period at the site's depth, if the depth is known."""

    @property
    def breaks(self) -> bool:
        return (self.max_wave or 0) > (self.breaking_limit or np.inf)


@dataclass(frozen=True, eq=False)
class DesignWaves:
    periods: DesignPeriods
    to_hs: float | None
    """None for heights that cannot be turned into Hs, which have no spectrum and no waves."""
    depth: float | None

    @classmethod
    def of(cls, periods: DesignPeriods) -> "DesignWaves":
        try:
            to_hs = hs_factor(periods.site.table.height_name)[0]
        except InputError:
            to_hs = None
        return cls(periods, to_hs, site_depth(periods.site))

    def spectra(self, heights: Array, factor: float) -> Spectra:
        assert self.to_hs is not None
        return self.periods.spectra(heights, factor * self.periods.median(heights), self.to_hs)

    def highest(self, curve: Curve, fit: Fit, years: Sequence[float], factor: float) -> Array:
        """A row of wave heights and a row of crests."""
        seas = DesignSeas.of(curve, fit, floats(years), lambda hs: self.spectra(hs, factor))
        heights = HEIGHT_LAWS[WAVE_HEIGHTS.value(self.periods.site.choices)]
        crests = forristall_crests(seas.spectra.hs, seas.spectra.tm01, self.depth)
        return seas.passed_once([heights, crests])

    def completed(
        self, values: Sequence[DesignValue], factor: float, highest: Array | None
    ) -> list[DesignValue]:
        """`values` hold Hs alone."""
        heights = floats([each.hs or np.nan for each in values])
        periods = self.periods.quantiles(heights, factor)
        columns = {"period": periods[:, 1]}
        if self.to_hs is not None and highest is not None:
            spectra = self.periods.spectra(heights, periods[:, 1], self.to_hs)
            columns |= {"tp": spectra.tp, "tz": spectra.tz, "gamma": spectra.gamma}
            columns |= {"max_wave": highest[0], "crest": highest[1]}
            columns["max_wave_period"] = WAVE_PERIOD_OVER_TP * spectra.tp
            if self.depth is not None:
                columns["breaking_limit"] = breaking_height(columns["max_wave_period"], self.depth)
        return [
            replace(
                each,
                period_range=(float(periods[row, 0]), float(periods[row, 2])),
                **{name: column[row].item() for name, column in columns.items()},
            )
            for row, each in enumerate(values)
        ]
