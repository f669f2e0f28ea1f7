"""What a kind of model declares about itself, and the options that models share."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from engine.data.histogram import Histogram
from engine.data.table import ScatterTable
from engine.joint.model import JointModel
from engine.marginals.family import ESTIMATORS, Family, MarginalFit
from engine.options import Bounds, Choice, Choices, Option, OptionalNumber

ESTIMATOR = Choice(
    "estimator",
    "Fit by",
    "How the distributions are fitted. The usual way is interval likelihood for the DNV and "
    "OMAE 2020 models, and moments for the older ones.",
    "usual",
    {"usual": "The usual way", **ESTIMATORS},
)
CONDITIONAL = Choice(
    "conditional",
    "Period against Hs",
    "A smooth trend can be extended beyond the table. By class follows each row, as published.",
    "smooth",
    {"smooth": "Smooth trend", "by-class": "By class"},
)
HS_LOCATION = OptionalNumber(
    "hs-location",
    "Hs location A",
    "The lower limit of the Weibull distribution of Hs. Zero gives the 2-parameter form.",
    None,
    unit="m",
    bounds=Bounds(-100, 100),
    when_blank="fitted",
)
PERIOD_LOCATION = OptionalNumber(
    "period-location",
    "Period location A",
    "The lower limit of the Weibull distribution of the period. Zero gives the 2-parameter form.",
    None,
    unit="s",
    bounds=Bounds(0, 100),
    when_blank="fitted",
)


@dataclass(frozen=True, eq=False)
class ModelDefinition:
    id: str
    name: str
    formula: tuple[str, ...]
    """A line for each part, in plain text. `^` raises the next character or bracket."""
    source: str
    options: tuple[Option[Any], ...]
    """Every option that `fit` reads."""
    fit: Callable[[ScatterTable, Choices], JointModel]


def fit_marginal(
    family: Family,
    histogram: Histogram,
    choices: Choices,
    location: float | None = None,
    usual: str | None = None,
) -> MarginalFit:
    """Fit a family by the estimator that the user chose, or else by `usual` or its own default."""
    estimator = ESTIMATOR.value(choices)
    return family.fit(histogram, usual if estimator == ESTIMATOR.default else estimator, location)


def describe_fit(variable: str, fit: MarginalFit, location: float | None = None) -> str:
    held = "" if location is None else f", its location held at {location:g}"
    way = ESTIMATORS[fit.estimator]
    return f"{variable} by {way[0].lower()}{way[1:]}{held}"
