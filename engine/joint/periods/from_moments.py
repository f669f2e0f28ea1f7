"""A Weibull or a log-normal period from its moments at each Hs, fitted with a Weibull for Hs."""

from dataclasses import astuple, dataclass, replace

import numpy as np

from engine.arrays import Array
from engine.data.tables.table import ScatterTable
from engine.joint.definition import (
    CONDITIONAL,
    HS_LOCATION,
    describe_fit,
    fit_hs,
)
from engine.joint.model import Conditional, JointModel
from engine.joint.periods.likelihood import most_likely_period
from engine.joint.periods.moments import (
    SKEWNESS_RANGE,
    ClassMoments,
    PeriodMoments,
    RowMoments,
    SmoothMoments,
    fit_period_moments,
)
from engine.marginals.distribution import Distribution, Parameter
from engine.marginals.lognormal import Lognormal, lognormal_by_likelihood
from engine.marginals.paper import StraightLine
from engine.marginals.scoring import Unknown
from engine.marginals.weibull import WEIBULL, Weibull
from engine.options import Choices

MOMENTS_FORMULA = "with mean κ + ν h and standard deviation μ exp(δ h), or each class's own"


@dataclass(frozen=True)
class _OfMoments(Conditional):
    moments: PeriodMoments

    def steps(self) -> Array:
        return self.moments.steps()


class WeibullPeriod(_OfMoments):
    def given(self, hs: Array) -> Weibull:
        mean, std, skewness = self.moments.at(hs)
        # A period cannot be negative: where the skewness asks for that, it gives way.
        location = np.maximum(Weibull.from_moments(mean, std, skewness).location, 0.0)
        return Weibull.from_location(location, mean, std)

    def parameters(self) -> tuple[Parameter, ...]:
        return (*self.moments.parameters(), *self.moments.skewness_parameters())


class LognormalPeriod(_OfMoments):
    def given(self, hs: Array) -> Lognormal:
        mean, std, _ = self.moments.at(hs)
        return Lognormal.from_moments(mean, std)

    def parameters(self) -> tuple[Parameter, ...]:
        return self.moments.parameters()


_Shape = type[WeibullPeriod] | type[LognormalPeriod]


def _most_likely_trend(
    conditional: _Shape, table: ScatterTable, marginal: Distribution
) -> SmoothMoments:
    start = SmoothMoments.fit(RowMoments.of(table))

    def build(*values: float) -> WeibullPeriod | LognormalPeriod:
        mean, log_std = StraightLine(*values[:2]), StraightLine(*values[2:4])
        return conditional(replace(start, mean=mean, log_std=log_std, skewness=values[4]))

    # A low skewness puts the Weibull's lower limit below every cell, where the search can start.
    lines = (*astuple(start.mean), *astuple(start.log_std))
    unknowns = [*map(Unknown, lines), Unknown(-0.5, *SKEWNESS_RANGE)]
    trend = most_likely_period(table, marginal, build, unknowns).moments
    assert isinstance(trend, SmoothMoments)
    return trend


def _most_likely_classes(
    conditional: _Shape, table: ScatterTable, moments: ClassMoments
) -> ClassMoments:
    own = moments.own.copy()
    for row in moments.own_classes:
        histogram = table.row_histogram(row)
        if conditional is LognormalPeriod:
            fit = lognormal_by_likelihood(histogram)
            own[row, :2] = fit.mean(), fit.std()
        else:
            weibull = WEIBULL.fit(histogram, "likelihood").distribution
            assert isinstance(weibull, Weibull)
            found = weibull.moments()
            own[row] = found.mean, found.std, np.clip(found.skewness, *SKEWNESS_RANGE)
    return replace(moments, own=own)


def fit_moments_model(conditional: _Shape, table: ScatterTable, choices: Choices) -> JointModel:
    location = HS_LOCATION.value(choices)
    hs = fit_hs(WEIBULL, table, choices, location)
    by_class = CONDITIONAL.value(choices) == "by-class"
    if hs.estimator == "likelihood":
        trend = _most_likely_trend(conditional, table, hs.distribution)
        moments, notes = fit_period_moments(table, by_class, trend)
        if isinstance(moments, ClassMoments):
            moments = _most_likely_classes(conditional, table, moments)
        period_method = f"interval likelihood{' in each class' if by_class else ''}"
    else:
        moments, notes = fit_period_moments(table, by_class)
        period_method = "each class's moments" if by_class else "weighted regression of its moments"
    return JointModel(
        hs.distribution,
        conditional(moments),
        hs.notes + notes,
        f"{describe_fit('Hs', hs, location)}; the period by {period_method}.",
    )
