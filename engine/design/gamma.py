"""The shifted gamma distribution of Hs with an upper cut-off, after Leyden and Dally."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from engine.arrays import Array, floats
from engine.data.auto_classes import class_indices, height_classes
from engine.data.classes import Classes
from engine.data.histogram import Histogram, Moments
from engine.data.series import Series
from engine.data.series_site import selected_records
from engine.data.site import Site
from engine.data.table import Table
from engine.errors import FitError, InputError
from engine.joint.model import exceedance_probability
from engine.joint.open_class import (
    centres_warning,
    likelihood_note,
    too_open_for_centres,
)
from engine.marginals.gamma_likelihood import GAMMA_WITH_LIKELIHOOD
from engine.marginals.shifted_gamma import ShiftedGamma
from engine.options import Bounds, OptionalNumber

CUT_OFF = OptionalNumber(
    "cut-off",
    "Upper cut-off",
    "Leave out heights above this, to bring the skewness below 2. Leyden and Dally used 3 m. "
    "A trimmed fit gives no return values.",
    None,
    "m",
    Bounds(0, 1000, exclusive=True),
    "none",
)
PEAKLESS_SKEWNESS = 2.0
_FEWEST_HEIGHTS = 3
_SAMPLE = 5000


def fine_classes(hs: Array) -> Classes:
    """Narrow enough to show the peak, by which the paper judges a fit; its own are 0.2 m."""
    usual = height_classes(hs)
    steps = np.diff(np.unique(hs[:_SAMPLE].round(4)))
    for width in (0.1, 0.2):
        resolved = len(steps) > 0 and steps.min() < 0.11
        if resolved and max(hs.std() / 5, hs.max() / 200) < width < usual.widths[0]:
            return height_classes(hs, width)
    return usual


@dataclass(frozen=True, eq=False)
class Heights:
    """Weighted heights that are not calm: records, or the centres of a table's classes."""

    values: Array
    weights: Array
    count: float | None
    """Observations, if their number is known."""
    classes: Classes
    """For drawing them."""
    binned: bool
    name: str = "Hs"

    @classmethod
    def of_table(cls, table: Table) -> "Heights":
        shares = table.hs_histogram.shares
        count = None if table.synthesised else table.observation_count
        return cls(table.hs.centres, shares, count, table.hs, True, table.height_name)

    @classmethod
    def of_records(cls, records: Series) -> "Heights":
        waves = records.hs > 0
        if not waves.any():
            raise InputError("Every record is a calm (Hs = 0), so there is nothing to fit.")
        hs = records.hs[waves]
        return cls(hs, records.hours[waves], len(hs), fine_classes(hs), False)

    @classmethod
    def of_site(cls, site: Site) -> "Heights":
        """The records themselves, unless there are none or their table was edited by hand."""
        if site.series is None or site.table_edited:
            return cls.of_table(site.table)
        return replace(cls.of_records(selected_records(site)), name=site.table.height_name)

    @cached_property
    def moments(self) -> Moments:
        return Moments.of(self.values, self.weights)

    @cached_property
    def histogram(self) -> Histogram:
        weights = self.weights
        if not self.binned:
            index = np.clip(class_indices(self.values, self.classes), 0, len(self.classes) - 1)
            weights = floats(np.bincount(index, weights, len(self.classes)))
        return Histogram(self.classes, weights, self.name)

    def up_to(self, cut_off: float) -> "Heights":
        """A class that the cut-off divides keeps its lower part, in proportion."""
        if self.binned:
            lower, widths = floats(self.classes.edges[:-1]), self.classes.widths
            kept = np.clip(np.round((cut_off - lower) / widths, 9), 0, 1)
            weights = self.weights * kept
            values = np.where(kept > 0, lower + kept * widths / 2, self.values)
            count = self.count and self.count * float(weights.sum() / self.weights.sum())
        else:
            # The margin keeps a 3.0 that was stored in single precision.
            inside = self.values <= cut_off * (1 + 2e-7)
            values, weights, count = self.values[inside], self.weights[inside], int(inside.sum())
        if not weights.sum() > 0:
            raise InputError(
                f"A cut-off of {cut_off:g} m leaves no observations. Raise it, or clear it."
            )
        return replace(self, values=values, weights=weights, count=count)


@dataclass(frozen=True, eq=False)
class GammaFit:
    heights: Heights
    """Those that were fitted."""
    kept: float = 1.0
    """Their share of all the heights."""

    @property
    def trimmed(self) -> bool:
        return self.kept < 1

    @property
    def by_likelihood(self) -> bool:
        """In place of the paper's moments, which a well-filled open class would spoil."""
        heights = self.heights
        return heights.binned and not self.trimmed and too_open_for_centres(heights.histogram)

    @property
    def open_class_notes(self) -> tuple[str, ...]:
        if not self.heights.binned or self.trimmed:
            return ()
        if self.by_likelihood:
            return likelihood_note(self.heights.histogram)
        cure = "A model fitted by interval likelihood avoids that."
        return centres_warning(self.heights.histogram, cure=cure)

    @cached_property
    def _outcome(self) -> ShiftedGamma | str:
        values = self.heights.values[self.heights.weights > 0]
        if not np.any((values > values.min()) & (values < values.max())):
            return (
                f"A shifted gamma distribution needs {_FEWEST_HEIGHTS} different heights or "
                "classes. Add data, use narrower classes, or raise any cut-off."
            )
        try:
            if self.by_likelihood:
                fit = GAMMA_WITH_LIKELIHOOD.fit(self.heights.histogram, "likelihood")
                assert isinstance(fit.distribution, ShiftedGamma)
                return fit.distribution
            return ShiftedGamma.from_moments(self.heights.moments, self.heights.name)
        except FitError as error:
            return str(error)

    @property
    def distribution(self) -> ShiftedGamma | None:
        """None where the statistics allow no fit; `reason` then says why."""
        return None if isinstance(self._outcome, str) else self._outcome

    @property
    def reason(self) -> str:
        return self._outcome if isinstance(self._outcome, str) else ""

    def required(self) -> ShiftedGamma:
        if isinstance(self._outcome, str):
            raise FitError(self._outcome)
        return self._outcome

    @property
    def skewness(self) -> float:
        """That of the fitted curve, which by moments is that of the heights."""
        if self.by_likelihood and self.distribution:
            return float(2 / np.sqrt(self.distribution.shape))
        return self.heights.moments.skewness

    @property
    def peakless(self) -> bool:
        return self.skewness >= PEAKLESS_SKEWNESS

    def return_value(self, years: float, state_hours: float, time_share: float = 1.0) -> float:
        if self.trimmed:
            raise FitError(
                "A trimmed fit leaves out the storms, so it gives no return values. "
                "Clear the cut-off."
            )
        exceedance = exceedance_probability(years, state_hours, time_share=time_share)
        return max(float(self.required().isf(exceedance)), 0.0)


@dataclass(frozen=True, eq=False)
class GammaFits:
    """One set of heights, raw and as the cut-off leaves it."""

    name: str
    raw: GammaFit
    used: GammaFit
    """The raw fit itself, where nothing is cut off."""

    @classmethod
    def of(cls, name: str, heights: Heights, cut_off: float | None) -> "GammaFits":
        raw = GammaFit(heights)
        if cut_off is None:
            return cls(name, raw, raw)
        lower = heights.up_to(cut_off)
        same = lower.weights.shape == heights.weights.shape
        if same and np.array_equal(lower.weights, heights.weights):
            return cls(name, raw, raw)
        kept = float(lower.weights.sum() / heights.weights.sum())
        return cls(name, raw, GammaFit(lower, min(kept, float(np.nextafter(1, 0)))))

    def distance(self, distribution: ShiftedGamma | None) -> float | None:
        """Kolmogorov-Smirnov distance from the heights in use, at their class limits."""
        if distribution is None:
            return None
        edges, exceedance = self.used.heights.histogram.exceedance_points()
        return float(np.abs(distribution.sf(edges) - exceedance).max()) if len(edges) else None


def curing_cut_off(heights: Heights) -> float | None:
    """A high class limit that brings the skewness between 0 and 2."""
    histogram = heights.histogram
    low, high = histogram.occupied_range
    # A long series is slow to trim, so a limit must first pass on its histogram.
    binned = replace(
        heights, values=heights.classes.centres, weights=histogram.weights, binned=True
    )
    for edge in reversed([edge for edge in heights.classes.edges if low < edge < high]):
        fits = (GammaFit(each.up_to(edge)) for each in (binned, heights))
        if all(fit.distribution and not fit.peakless for fit in fits):
            return edge
    return None
