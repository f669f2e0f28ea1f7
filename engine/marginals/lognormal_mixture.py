"""Two log-normal distributions mixed, such as the periods of wind sea and of swell."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr, ndtri

from engine.arrays import Array, floats
from engine.marginals.distribution import TINY, Distribution, Parameter, Values
from engine.marginals.lognormal import Lognormal

_MOST_STEPS = 60
_LAST_MOVE = 1e-7
"""The error that a step of Newton's leaves is about its square."""


def _density_ratio(z: Array, other: Array) -> Array:
    return floats(np.exp((other - z) * (other + z) / 2))


@dataclass(frozen=True, eq=False)
class LognormalMixture(Distribution):
    short: Lognormal
    long: Lognormal
    long_share: Values

    def _mixed(self, short: Array, long: Array) -> Array:
        return floats((1 - self.long_share) * short + self.long_share * long)

    def pdf(self, x: ArrayLike) -> Array:
        return self._mixed(self.short.pdf(x), self.long.pdf(x))

    def cdf(self, x: ArrayLike) -> Array:
        return self._mixed(self.short.cdf(x), self.long.cdf(x))

    def sf(self, x: ArrayLike) -> Array:
        return self._mixed(self.short.sf(x), self.long.sf(x))

    def class_probabilities(self, limits: ArrayLike) -> Array:
        return self._mixed(*(each.class_probabilities(limits) for each in (self.short, self.long)))

    def ppf(self, probability: ArrayLike) -> Array:
        return self.from_normal(ndtri(floats(probability)))

    def isf(self, exceedance: ArrayLike) -> Array:
        return self.from_normal(-ndtri(floats(exceedance)))

    def from_normal(self, z: ArrayLike) -> Array:
        """Newton's method on normal paper, kept between the two parts' own answers."""
        # The upper half is mirrored, so that the tail in use is always the accurate one.
        side, goal = np.where(floats(z) > 0, -1.0, 1.0), -np.minimum(np.abs(floats(z)), 37.0)
        mean_1, std_1, share_1 = side * self.short.log_mean, self.short.log_std, 1 - self.long_share
        mean_2, std_2, share_2 = side * self.long.log_mean, self.long.log_std, self.long_share
        first, second = mean_1 + std_1 * goal, mean_2 + std_2 * goal
        low, high = np.minimum(first, second), np.maximum(first, second)
        point, last_move = share_1 * first + share_2 * second, floats(np.inf)
        for _ in range(_MOST_STEPS):
            z_1, z_2 = (point - mean_1) / std_1, (point - mean_2) / std_2
            reached = ndtri(np.maximum(share_1 * ndtr(z_1) + share_2 * ndtr(z_2), TINY))
            slope = share_1 / std_1 * _density_ratio(z_1, reached)
            slope = slope + share_2 / std_2 * _density_ratio(z_2, reached)
            move = (goal - reached) / np.maximum(slope, 1e-100)
            short = reached < goal
            low, high = np.where(short, point, low), np.where(short, high, point)
            size = np.abs(move)
            sound = (size <= np.minimum(high - low, 0.7 * last_move)) | (size < _LAST_MOVE)
            move = np.where(sound, move, (low + high) / 2 - point)
            point, last_move = point + move, np.abs(move)
            if not (last_move >= _LAST_MOVE).any():
                break
        return floats(np.exp(side * point))

    def sample(self, generator: np.random.Generator, count: int) -> Array:
        z, long = generator.standard_normal(count), generator.random(count) < self.long_share
        return np.where(long, self.long.from_normal(z), self.short.from_normal(z))

    def mean(self) -> Array:
        return self._mixed(self.short.mean(), self.long.mean())

    def std(self) -> Array:
        mean = self.mean()
        squares = (each.std() ** 2 + (each.mean() - mean) ** 2 for each in (self.short, self.long))
        return np.sqrt(self._mixed(*squares))

    def parameters(self, unit: str) -> tuple[Parameter, ...]:
        return (
            *(each.of("short", "shorter part,") for each in self.short.parameters(unit)),
            *(each.of("long", "longer part,") for each in self.long.parameters(unit)),
            Parameter("long_share", "longer part, share", float(self.long_share)),
        )
