"""Maximum likelihood, and draws of the parameters for intervals, on grids that close in."""

import numpy as np

from engine.arrays import Array, floats
from engine.design.extremes.laws import Law
from engine.design.extremes.likelihoods import Likelihood

_NEGLIGIBLE = 12.0
"""A node this far below the best in log density holds no probability that matters."""
_CLOSING_STEPS = 12


def _grid(box: Array, points: int) -> tuple[Array, Array]:
    """The centres of equal cells that fill the box, and the cells' sides."""
    if len(box) == 1:  # As below, in a fraction of the time.
        low, high = box[0].tolist()
        count = points if high > low else 1
        side = (high - low) / count
        return floats(low + side * np.arange(0.5, count)[:, None]), floats([side])
    counts = np.where(box[:, 1] > box[:, 0], points, 1)
    sides = (box[:, 1] - box[:, 0]) / counts
    # The first side runs fastest.
    cells = np.indices(tuple(counts[::-1])).reshape(len(box), -1)[::-1].T
    return floats(box[:, 0] + sides * (cells + 0.5)), floats(sides)


def _around(nodes: Array, margin: Array, limits: Array) -> Array:
    low, high = nodes.min(axis=0) - margin, nodes.max(axis=0) + margin
    return floats([np.maximum(low, limits[:, 0]), np.minimum(high, limits[:, 1])]).T


def _log_density(likelihood: Likelihood, nodes: Array, power: int) -> tuple[Array, Array]:
    """With the rate maximised or integrated out, which differ only in `power`; and Σg."""
    with np.errstate(all="ignore"):
        total, log_slopes = likelihood.terms(nodes)
        density = log_slopes - power * np.log(total)
    return np.where(np.isfinite(density), density, -np.inf), total


def _is_plane(likelihood: Likelihood) -> bool:
    return sum(high > low for low, high in likelihood.box) > 1


def most_likely(likelihood: Likelihood) -> Law:
    count, limits = len(likelihood.values), floats(likelihood.box)
    points, later_points, margin = (40, 20, 4) if _is_plane(likelihood) else (120, 24, 1)
    box = limits
    for _ in range(_CLOSING_STEPS):
        nodes, sides = _grid(box, points)
        density, total = _log_density(likelihood, nodes, count)
        best = [int(density.argmax())]
        if sides.max() < 1e-6:
            break
        box, points = _around(nodes[best], margin * sides, limits), later_points
    law = likelihood.law(nodes[best], count / total[best])
    return type(law)(*(float(np.ravel(each)[0]) for each in (law.location, law.scale, law.shape)))


def plausible(likelihood: Likelihood, generator: np.random.Generator, count: int) -> Law:
    """Draws from the posterior under a prior that is flat in location, shape and ln scale.

    For a family of location and scale alone their quantiles are exact confidence limits.
    Unlike a bootstrap, they allow for a tail heavier than the sample's.
    """
    power, limits = len(likelihood.values) + likelihood.rate_power, floats(likelihood.box)
    box, points = limits, 48 if _is_plane(likelihood) else 200
    for _ in range(3):
        nodes, sides = _grid(box, points)
        density, total = _log_density(likelihood, nodes, power)
        density += likelihood.log_prior(nodes)
        box = _around(nodes[density > density.max() - _NEGLIGIBLE], sides, limits)
    weights = np.exp(density - density.max())
    chosen = generator.choice(len(nodes), count, p=weights / weights.sum())
    return likelihood.law(nodes[chosen], generator.gamma(power, size=count) / total[chosen])
