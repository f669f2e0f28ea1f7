"""The recommended model: as flexible as the table can support, and cautious beyond it."""

from engine.data.resolution import sample_size
from engine.data.table import ScatterTable
from engine.joint.curved_period import fit_curved_periods
from engine.joint.definition import ModelDefinition
from engine.joint.model import JointModel
from engine.joint.open_class import likelihood_note
from engine.joint.period_moments import RowMoments
from engine.joint.rare_storms import NOTABLE_SLACK, fit_with_storms, storm_warnings
from engine.marginals.family import require_classes
from engine.marginals.piecewise_weibull import PiecewiseWeibull
from engine.options import Choices

# Successive sea states are alike, and years differ, so a long record is worth no more than this.
_LARGEST_SIZE = 2000.0
_SMALLEST_SIZE = 30.0
_GAIN = 4.0  # A smaller difference in AIC does not tell two models apart.
_GAIN_A_STATE = 0.005  # Rounding a large table's cells can alone give a second group this much.
_SENSITIVE_SIZE = 900  # In smaller tables the size moves return values by several percent.


def _needed_gain(size: float) -> float:
    return max(_GAIN, _GAIN_A_STATE * size)


def _judged_size(table: ScatterTable, size: float) -> tuple[str, ...]:
    if table.observation_count is not None or table.synthesised or size >= _SENSITIVE_SIZE:
        return ()
    return (
        f"The number of observations is not given, and is taken as {size:.0f} from the smallest "
        "cells. Return values depend on it: enter it in the site's details.",
    )


def _describe(hs: PiecewiseWeibull, slack: float, size: float, gain: float) -> str:
    """What was chosen, in plain words, and then the figures behind it."""
    tail = "follows the trend of the table's storms"
    if slack >= NOTABLE_SLACK:
        tail = "is raised to follow a few storms that stand above the rest"
    elif slack >= 0.01:
        tail += ", raised a little towards the highest"
    needed = _needed_gain(size)
    groups, why = "one group", f"A second group of periods does not lower the AIC by {needed:.3g}."
    if gain > needed:
        groups = "a shorter and a longer group, such as wind sea and swell"
        why = f"The second group of periods lowers the AIC by {gain:.1f}."
    eased = f", its penalty eased by {slack:.0%}" if slack >= 0.01 else ""
    return (
        f"The curve for Hs {tail}. The periods at each Hs form {groups}. "
        f"The fit is by penalised interval likelihood, taking the table as {size:.0f} independent "
        f"sea states. Hs has {len(hs.knots)} knots and a Weibull tail of shape "
        f"{hs.shapes[-1]:.2f} above {hs.knots[-1]:.2f} m{eased}. {why}"
    )


def _fit(table: ScatterTable, choices: Choices) -> JointModel:
    histogram = table.hs_histogram
    require_classes(histogram, 3, "this model")
    RowMoments.of(table).with_spread()
    observations = max(sample_size(table), _SMALLEST_SIZE)
    size = min(observations, _LARGEST_SIZE)
    hs, slack = fit_with_storms(histogram, size, observations)
    fits = fit_curved_periods(table, hs, size)
    aic = [2 * each.freedom - 2 * size * each.log_likelihood for _, each in fits]
    gain = aic[0] - aic[-1]
    period = fits[-1 if gain > _needed_gain(size) else 0][0]
    warnings = likelihood_note(histogram) + storm_warnings(hs, histogram, slack)
    warnings += _judged_size(table, size)
    return JointModel(hs, period, warnings, _describe(hs, slack, size, gain))


AUTO = ModelDefinition(
    "auto",
    "Automatic",
    (
        "This model draws a smooth curve through the table's wave heights and continues it to "
        "rarer storms. The periods at each height form one group, or two if the table shows them.",
        "Hs: P(Hs > h) = exp(−H), a Weibull whose shape C changes at each knot. Above knot i, "
        "H = Hi + ri ((h/hi)^Ci − 1)/Ci, with ri such that the density is continuous; below the "
        "first, H = H1 (h/h1)^C0.",
        "Period: ln T has mean L + ½ ln(1 + h/m) and spread σ = exp(S). Of two groups, the longer "
        "has the share w = 1/(1 + exp(−W)), lies D σ above the other, and is exp(R) times as wide.",
        "L, S, W, D and R are Bézier curves in h that level off near calm and above the data.",
    ),
    "WaveClimate's own, and the one recommended",
    (),
    _fit,
)
