"""The periods and the spectrum of a design sea state."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.arrays import Array, floats
from engine.data.periods import KIND_UNKNOWN, PeriodKind, ratios_to_peak
from engine.data.series.own_periods import PeriodRatio
from engine.data.series.series import Series
from engine.data.series_site import site_period_ratio
from engine.data.site import Site
from engine.design.contours.limits import site_limits
from engine.design.waves.spectrum import peak_enhancement, peak_period
from engine.joint.model import JointModel
from engine.notes import Note, Notes

PERIOD_RANGE = (0.05, 0.95)
_HEIGHTS = floats(np.geomspace(0.02, 200, 60))
_DOUBT_DAYS = 3.0
"""Of high seas, at which a part's own periods count half. One storm says little of the next."""
_MEANS = (PeriodKind.TZ, PeriodKind.TM01)


@dataclass(frozen=True, eq=False)
class Spectra:
    """Of several sea states."""

    hs: Array
    tp: Array
    tz: Array
    tm01: Array
    gamma: Array


@dataclass(frozen=True, eq=False)
class DesignPeriods:
    """Heights are as the site gives them. A `factor` is a part's, and lengthens every period."""

    site: Site
    model: JointModel

    def quantiles(self, heights: Array, factor: float) -> Array:
        """For each height: the low end of the range, the median and the high end."""
        shares = floats([PERIOD_RANGE[0], 0.5, PERIOD_RANGE[1]])
        periods = self.model.period_given(heights[:, None]).ppf(shares)
        if factor == 1:
            return periods
        return site_limits(self.model).nearest_period(heights[:, None], factor * periods)

    def median(self, heights: Array) -> Array:
        """Interpolated, for the many heights of a sum."""
        return floats(np.interp(heights, _HEIGHTS, self._medians))

    def factor_of(self, records: Series | None) -> float:
        """How much longer the periods of these records, a part's highest, are than the model's."""
        if not records or records.period is None:
            return 1.0
        ratios = records.period.values / self.median(records.hs)
        if not (known := np.isfinite(ratios)).any():
            return 1.0
        days = float(records.hours[known].sum()) / 24
        return float(np.median(ratios[known]) ** (days / (days + _DOUBT_DAYS)))

    def spectra(self, heights: Array, period: Array, to_hs: float) -> Spectra:
        """By the records' own ratios where they have both kinds, and otherwise by JONSWAP's."""
        hs, kind = to_hs * heights, self._kind
        known = {kind: period} | {each: period * own.at(heights) for each, own in self._own.items()}
        tp = known[PeriodKind.TP] if PeriodKind.TP in known else peak_period(hs, period, kind)
        gamma = peak_enhancement(hs, tp)

        def of_kind(wanted: PeriodKind) -> Array:
            # The means are closer to one another than to the peak.
            nearest = next(each for each in (wanted, *_MEANS, kind) if each in known)
            return known[nearest] * (ratios_to_peak(wanted, gamma) / ratios_to_peak(nearest, gamma))

        return Spectra(hs, tp, of_kind(PeriodKind.TZ), of_kind(PeriodKind.TM01), gamma)

    @property
    def source(self) -> str:
        """Where Tp and Tz come from, in words."""
        ways = {True: "the records' own ratio in their storms", False: "a JONSWAP spectrum"}
        return " ".join(f"{each}: from it, by {ways[each in self._own]}." for each in self._derived)

    @property
    def notes(self) -> Notes:
        found = [note for ratio in self._own.values() for note in ratio.notes]
        if assumed := " or ".join(each for each in self._derived if each not in self._own):
            text = (
                f"The data give no {assumed}, so a JONSWAP spectrum stands in. It holds for a sea "
                "with one peak."
            )
            found.append(Note.method("periods-by-spectrum", text))
        return (*[KIND_UNKNOWN] * (self.model.period_kind is PeriodKind.UNKNOWN), *found)

    @property
    def _derived(self) -> list[PeriodKind]:
        return [each for each in (PeriodKind.TP, PeriodKind.TZ) if each is not self._kind]

    @property
    def _kind(self) -> PeriodKind:
        kind = self.model.period_kind
        return PeriodKind.TZ if kind is PeriodKind.UNKNOWN else kind

    @cached_property
    def _own(self) -> Mapping[PeriodKind, PeriodRatio]:
        if self.site.series is None or len(self.site.series.periods) < 2:
            return {}
        ratios = {
            wanted: site_period_ratio(self.site, self.model.period_kind, wanted)
            for wanted in (PeriodKind.TP, *_MEANS)
            if wanted is not self._kind
        }
        return {wanted: ratio for wanted, ratio in ratios.items() if ratio.is_own}

    @cached_property
    def _medians(self) -> Array:
        return self.model.period_given(_HEIGHTS).ppf(0.5)
