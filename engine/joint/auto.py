"""The recommended model: as flexible as the table can support, and cautious beyond it."""

import numpy as np

from engine.data.table import ScatterTable
from engine.joint.curved_period import fit_curved_periods
from engine.joint.definition import ModelDefinition
from engine.joint.model import JointModel
from engine.joint.period_moments import RowMoments
from engine.joint.resolution import resolved_observations
from engine.marginals.distribution import Distribution
from engine.marginals.family import require_classes
from engine.marginals.piecewise_weibull import fit_piecewise_weibull
from engine.options import Choices

# Successive sea states are alike, and years differ, so a long record is worth no more than this.
_LARGEST_SIZE = 2000.0
_SMALLEST_SIZE = 30.0
_STORMS_APART = 4.0
_GAIN = 2.0  # A smaller difference in AIC does not tell two models apart.


def _separate_storms(hs: Distribution, table: ScatterTable) -> tuple[str, ...]:
    """The penalty keeps a few storms from setting the tail, so say when it has overruled them."""
    edges, exceedance = table.hs_histogram.exceedance_points()
    apart = np.flatnonzero((exceedance < 0.01) & (exceedance > _STORMS_APART * hs.sf(edges)))
    if not len(apart):
        return ()
    return (
        f"The table holds over {_STORMS_APART:g} times as many sea states above "
        f"{edges[apart[0]]:.3g} m as the trend of the rest allows. If they are real, as where "
        "hurricanes pass, return values may be far too low: study those storms on their own.",
    )


def _fit(table: ScatterTable, choices: Choices) -> JointModel:
    require_classes(table.hs_histogram, 3, "this model")
    RowMoments.of(table).with_spread()
    resolved = resolved_observations(table)
    size = float(np.clip(resolved, _SMALLEST_SIZE, _LARGEST_SIZE))
    hs = fit_piecewise_weibull(table.hs_histogram, size)
    fits = fit_curved_periods(table, hs, size)
    aic = [2 * each.freedom - 2 * size * each.log_likelihood for _, each in fits]
    gain = aic[0] - aic[-1]
    period, why = fits[0][0], f"one log-normal, since a second does not lower the AIC by {_GAIN:g}"
    if gain > _GAIN:
        period, why = fits[1][0], f"a mixture of two log-normals, since its AIC is {gain:.1f} lower"
    basis = "the most allowed" if resolved >= size else "the least allowed"
    method = (
        f"Penalised interval likelihood, taking the table as {size:.0f} independent sea states "
        f"({'judged from the smallest step between its cells' if resolved == size else basis}). "
        f"That supports {len(hs.knots)} knots for Hs, with a Weibull tail of shape "
        f"{hs.shapes[-1]:.2f} above {hs.knots[-1]:.2f} m. The period is {why}."
    )
    return JointModel(hs, period, _separate_storms(hs, table), method)


AUTO = ModelDefinition(
    "auto",
    "Automatic",
    (
        "P(Hs > h) = exp(−H). Above knot i, H = Hi + ri ((h/hi)^Ci − 1)/Ci, with ri such that "
        "the density is continuous; below the first, H = H1 (h/h1)^C0.",
        "ln T given h has mean L + ½ ln(1 + h/m) and spread σ = exp(S). In a mixture the longer "
        "part has the share w = 1/(1 + exp(−W)), lies D σ above the other, and is exp(R) times "
        "as wide.",
        "L, S, W, D and R are Bézier curves in h/(h + m), held above the data.",
    ),
    "WaveClimate's own, and the one recommended",
    (),
    _fit,
)
