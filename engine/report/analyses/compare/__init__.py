"""Several sites side by side, or combined."""

from engine.report.analyses.compare.contours import SITE_CONTOURS
from engine.report.analyses.compare.distributions import SITE_DISTRIBUTIONS
from engine.report.analysis import Analysis

ANALYSES: tuple[Analysis, ...] = (SITE_DISTRIBUTIONS, SITE_CONTOURS)
