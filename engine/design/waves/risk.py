"""Return period, design life and the chance of meeting the event: any one from the other two."""

import math
from dataclasses import dataclass

from engine.errors import InputError


@dataclass(frozen=True)
class Risk:
    """probability = 1 − exp(−life/return period), with both times in years."""

    return_period: float
    life: float
    probability: float

    @classmethod
    def find_probability(cls, return_period: float, life: float) -> "Risk":
        _require_times(return_period, life)
        return cls(return_period, life, -math.expm1(-life / return_period))

    @classmethod
    def find_return_period(cls, life: float, probability: float) -> "Risk":
        _require_times(life)
        return cls(life / _expected_events(probability), life, probability)

    @classmethod
    def find_life(cls, return_period: float, probability: float) -> "Risk":
        _require_times(return_period)
        return cls(return_period, return_period * _expected_events(probability), probability)

    def chance_of(self, count: int) -> float:
        """Of exactly this many events in the life (Poisson)."""
        expected = self.life / self.return_period
        return math.exp(-expected) * expected**count / math.factorial(count)


def _require_times(*years: float) -> None:
    for each in years:
        if not 0 < each < math.inf:
            raise InputError(f"A time of {each:g} years cannot be used. Give a positive one.")


def _expected_events(probability: float) -> float:
    if not 0 < probability < 1:
        raise InputError(
            f"A risk of {100 * probability:g}% cannot be used. Give one above 0% and below 100%."
        )
    return -math.log1p(-probability)
