"""Weibull for Hs, with a Weibull or a log-normal period fitted to the conditional moments."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from engine.arrays import Array
from engine.data.table import ScatterTable
from engine.joint.definition import (
    CONDITIONAL,
    ESTIMATOR,
    HS_LOCATION,
    ModelDefinition,
    describe_fit,
    fit_marginal,
)
from engine.joint.model import Conditional, JointModel
from engine.joint.period_moments import PeriodMoments, fit_period_moments
from engine.marginals.distribution import Parameter
from engine.marginals.lognormal import Lognormal
from engine.marginals.weibull import WEIBULL, Weibull
from engine.options import Choices

WEIBULL_HS_FORMULA = "P(Hs > h) = exp(−((h − A)/B)^C)"
_MOMENTS_FORMULA = "with mean κ + ν h and standard deviation μ exp(δ h), or each class's own"


@dataclass(frozen=True)
class WeibullPeriod(Conditional):
    moments: PeriodMoments

    def given(self, hs: Array) -> Weibull:
        mean, std, skewness = self.moments.at(hs)
        # A period cannot be negative: where the skewness asks for that, it gives way.
        location = np.maximum(Weibull.from_moments(mean, std, skewness).location, 0.0)
        return Weibull.from_location(location, mean, std)

    def parameters(self) -> tuple[Parameter, ...]:
        return (*self.moments.parameters(), *self.moments.skewness_parameters())


@dataclass(frozen=True)
class LognormalPeriod(Conditional):
    moments: PeriodMoments

    def given(self, hs: Array) -> Lognormal:
        mean, std, _ = self.moments.at(hs)
        return Lognormal.from_moments(mean, std)

    def parameters(self) -> tuple[Parameter, ...]:
        return self.moments.parameters()


def _fit(
    conditional: Callable[[PeriodMoments], Conditional], table: ScatterTable, choices: Choices
) -> JointModel:
    location = HS_LOCATION.value(choices)
    hs = fit_marginal(WEIBULL, table.hs_histogram, choices, location)
    by_class = CONDITIONAL.value(choices) == "by-class"
    moments, warnings = fit_period_moments(table, by_class)
    period_method = "each class's moments" if by_class else "weighted regression of its moments"
    return JointModel(
        hs.distribution,
        conditional(moments),
        hs.warnings + warnings,
        f"{describe_fit('Hs', hs, location)}; the period by {period_method}.",
    )


WEIBULL_WEIBULL = ModelDefinition(
    "weibull-weibull",
    "Weibull–Weibull",
    (WEIBULL_HS_FORMULA, f"The period given h is 3-parameter Weibull, {_MOMENTS_FORMULA}."),
    "Burrows and Salih (1986)",
    (ESTIMATOR, HS_LOCATION, CONDITIONAL),
    partial(_fit, WeibullPeriod),
)

WEIBULL_LOGNORMAL = ModelDefinition(
    "weibull-lognormal",
    "Weibull–log-normal",
    (WEIBULL_HS_FORMULA, f"The period given h is log-normal, {_MOMENTS_FORMULA}."),
    "Burrows and Salih (1986)",
    (ESTIMATOR, HS_LOCATION, CONDITIONAL),
    partial(_fit, LognormalPeriod),
)
