"""A fitted joint model. Density, cell probabilities and sampling are written once, here."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field

import numpy as np
from numpy.polynomial.legendre import leggauss
from numpy.typing import ArrayLike

from engine.arrays import Array, floats
from engine.data.periods import PeriodKind
from engine.data.tables.classes import Classes
from engine.data.tables.time_part import ALL_TIME, TimePart
from engine.data.units import DEFAULT_STATE_HOURS, HOURS_PER_YEAR
from engine.errors import InputError
from engine.joint.reach import Reach
from engine.marginals.distribution import TINY, Distribution, Parameter
from engine.notes import Notes, texts_of
from engine.numbers import counted

_SMALLEST_HS = 1e-6  # Keeps ln Hs and powers of Hs finite in the conditionals.
_LARGEST_HS = 1e9
_NODES, _WEIGHTS = leggauss(12)
_NODES, _WEIGHTS = (_NODES + 1) / 2, _WEIGHTS / 2


class Conditional(ABC):
    """How the period is distributed at each Hs."""

    @abstractmethod
    def given(self, hs: Array) -> Distribution:
        """One distribution whose parameters have the shape of `hs`, which is positive."""

    @abstractmethod
    def parameters(self) -> tuple[Parameter, ...]: ...

    def steps(self) -> Array:
        """The heights at which it jumps, as it does when fitted class by class."""
        return floats([])


def exceedance_probability(years: float, state_hours: float, *, time_share: float = 1.0) -> float:
    """Chance that one sea state exceeds the level with this return period in calendar years.

    `time_share` is the share of a year that such sea states take up: see `Table.time_share`.
    """
    if not (0 < years < np.inf and 0 < state_hours < np.inf):
        raise InputError(
            f"A return period of {counted(years, 'year', 'g')} with sea states of "
            f"{counted(state_hours, 'hour', 'g')} cannot be used. Both must be positive."
        )
    probability = state_hours / (years * HOURS_PER_YEAR * time_share)
    if probability >= 1:
        rare = f", since these take up {time_share:.2%} of the time" if time_share < 1 else ""
        raise InputError(
            f"A return period of {counted(years, 'year', 'g')} holds less than one sea state of "
            f"{counted(state_hours, 'hour', 'g')}{rare}. Give a longer one."
        )
    return max(probability, TINY)


@dataclass(frozen=True, eq=False)
class JointModel:
    """The sea states that are not calm. Whatever the marginal puts below zero counts as zero."""

    hs: Distribution
    period: Conditional
    notes: Notes = ()
    method: str = ""
    """How it was fitted, in words."""
    id: str = ""
    name: str = ""
    period_kind: PeriodKind = PeriodKind.UNKNOWN
    calm_fraction: float = 0.0
    state_hours: float = DEFAULT_STATE_HOURS
    part: TimePart = ALL_TIME
    reach: Reach = field(default_factory=Reach)
    """Of the table that it was fitted to. No contour is cut inside it."""

    @property
    def warnings(self) -> tuple[str, ...]:
        return texts_of(self.notes)

    @property
    def time_share(self) -> float:
        """The share of a calendar year that its sea states take up."""
        return self.part.share * (1 - self.calm_fraction)

    def period_given(self, hs: ArrayLike) -> Distribution:
        return self.period.given(np.clip(floats(hs), _SMALLEST_HS, _LARGEST_HS))

    def beside_steps(self) -> Array:
        """Each step of the period, with an Hs just below and just above it.

        A line with no points there would cut a corner that holds many sea states.
        """
        return np.outer(self.period.steps(), [1 - 1e-7, 1, 1 + 1e-7]).ravel()

    def pdf(self, hs: ArrayLike, period: ArrayLike) -> Array:
        return np.where(floats(hs) < 0, 0.0, self.hs.pdf(hs) * self.period_given(hs).pdf(period))

    def hs_from_normal(self, z: ArrayLike) -> Array:
        return np.maximum(self.hs.from_normal(z), 0.0)

    def sample(self, generator: np.random.Generator, count: int) -> tuple[Array, Array]:
        """Independent sea states, as Hs and period."""
        hs = np.maximum(self.hs.sample(generator, count), 0.0)
        return hs, self.period_given(hs).sample(generator, count)

    def exceedance_probability(self, years: float, state_hours: float | None = None) -> float:
        hours = self.state_hours if state_hours is None else state_hours
        return exceedance_probability(years, hours, time_share=self.time_share)

    def return_value(self, years: float, state_hours: float | None = None) -> float:
        """The Hs exceeded by one sea state in `years`, on average."""
        return max(float(self.hs.isf(self.exceedance_probability(years, state_hours))), 0.0)

    def hs_quadrature(self, limits: ArrayLike) -> tuple[Array, Array]:
        """Nodes and probabilities, a row for each Hs class, to integrate over that class.

        The nodes are spaced in probability, so a density that is infinite at the Weibull
        location, or a class that is open, needs no special care.
        """
        bounds = np.where(floats(limits) > 0, floats(limits), -np.inf)
        mass = self.hs.class_probabilities(bounds)[:, None]
        below = self.hs.cdf(bounds[:-1])[:, None] + mass * _NODES
        above = self.hs.sf(bounds[1:])[:, None] + mass * (1 - _NODES)
        lower_half = below < 0.5
        nodes = np.empty_like(below)
        nodes[lower_half] = self.hs.ppf(np.maximum(below[lower_half], TINY))
        nodes[~lower_half] = self.hs.isf(np.clip(above[~lower_half], TINY, 0.5))
        return np.clip(nodes, floats(limits)[:-1, None], floats(limits)[1:, None]), mass * _WEIGHTS

    def probabilities_between(self, hs_limits: ArrayLike, period_limits: ArrayLike) -> Array:
        nodes, weights = self.hs_quadrature(hs_limits)
        at_nodes = self.period_given(nodes[:, :, None]).class_probabilities(period_limits)
        return floats((weights[:, :, None] * at_nodes).sum(axis=1))

    def cell_probabilities(self, hs: Classes, period: Classes) -> Array:
        """The integral over each cell. What is missing from 1 falls outside the table."""
        return self.probabilities_between(hs.limits, period.limits)

    def parameter_list(self) -> tuple[Parameter, ...]:
        return (
            *(parameter.of("hs", "Hs") for parameter in self.hs.parameters("m")),
            *(each.of("period", self.period_kind.symbol) for each in self.period.parameters()),
        )

    @property
    def parameters(self) -> dict[str, float]:
        return {parameter.key: parameter.value for parameter in self.parameter_list()}
