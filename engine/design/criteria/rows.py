"""The design values of one group, and the checks on them."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from engine.design.criteria.groups import Group
from engine.design.criteria.methods import Method
from engine.design.criteria.options import METHOD_NAMES
from engine.design.extremes import cautions
from engine.design.waves.heights import maximum_wave_heights
from engine.errors import InputError

PERIOD_RANGE = (0.05, 0.95)
_SHORTEST_ANNUAL = 5.0
"""Below this many years, annual maxima are lower than the other methods by definition."""
_ROUNDING = 0.005

METHODS_DIFFER = "methods differ"
ABOVE = {"all": "above all-year", "selection": "above selection"}
NO_FIT = "no fit"
TOO_SHORT = "return period too short"
DOUBTFUL_TAIL = "doubtful tail"
BEYOND_RECORD = "beyond record"


@dataclass(frozen=True)
class Criterion:
    """None stands for no data."""

    years: float
    hs: float | None
    interval: tuple[float, float] | None
    period: float | None
    period_range: tuple[float, float] | None
    max_wave: float | None
    flags: tuple[str, ...]
    capped_by: str | None = None
    """The flag of the lowest whole that this value exceeds. That whole's row is the one to use."""


@dataclass(frozen=True, eq=False)
class GroupCriteria:
    group: Group
    methods: Mapping[str, Method]
    basis: str
    record_years: float | None
    height_name: str
    wholes: Mapping[str, Method]
    """The basis method on each group that holds this one, by the flag for exceeding it."""

    @property
    def years(self) -> list[float]:
        return [each.years for each in self.methods[self.basis].estimates]

    @cached_property
    def compared(self) -> dict[str, list[float | None]]:
        """The heights that should agree, by the method's name."""
        return {
            METHOD_NAMES[key].lower(): [
                None if key == "annual" and each.years < _SHORTEST_ANNUAL else each.hs
                for each in method.estimates
            ]
            for key, method in self.methods.items()
        }

    def spread(self, index: int) -> float | None:
        """The highest method over the lowest, less one."""
        heights = [hs for each in self.compared.values() if (hs := each[index])]
        return max(heights) / min(heights) - 1 if len(heights) > 1 else None

    @cached_property
    def values(self) -> tuple[Criterion, ...]:
        return tuple(map(self._criterion, range(len(self.years))))

    def _criterion(self, index: int) -> Criterion:
        estimate, model = self.methods[self.basis].estimates[index], self.methods["model"].model
        years, hs = estimate.years, estimate.hs
        if hs is None:
            reason = TOO_SHORT if self.methods[self.basis].fitted else NO_FIT
            return Criterion(years, None, None, None, None, None, (reason,))
        exceeded = self._exceeded(index, hs)
        flags = (*exceeded, *self._doubts(index))
        cap = min(exceeded, key=exceeded.__getitem__, default=None)
        if model is None:
            return Criterion(years, hs, estimate.interval, None, None, None, flags, cap)
        periods = model.period_given(hs)
        low, median, high = (float(periods.ppf(p)) for p in (PERIOD_RANGE[0], 0.5, PERIOD_RANGE[1]))
        wave = self._max_wave(index, hs)
        return Criterion(years, hs, estimate.interval, median, (low, high), wave, flags, cap)

    def _max_wave(self, index: int, hs: float) -> float | None:
        """The model's own wave for this return period, kept in proportion to the design Hs."""
        joint = self.methods["model"]
        own = joint.estimates[index]
        if joint.model is None or not own.hs:
            return None
        try:
            return maximum_wave_heights(joint.model, [own.years], self.height_name)[0] * hs / own.hs
        except InputError:
            return None

    def _exceeded(self, index: int, hs: float) -> dict[str, float]:
        tops = {flag: each.heights[index] for flag, each in self.wholes.items()}
        return {flag: top for flag, top in tops.items() if top is not None and hs > top + _ROUNDING}

    def _doubts(self, index: int) -> tuple[str, ...]:
        record = self.record_years
        raised = {
            METHODS_DIFFER: 1 + (self.spread(index) or 0) > cautions.DISAGREEMENT,
            DOUBTFUL_TAIL: bool(self.methods[self.basis].doubts),
            BEYOND_RECORD: record is not None and self.years[index] > cautions.FAR_BEYOND * record,
        }
        return tuple(flag for flag, is_raised in raised.items() if is_raised)
