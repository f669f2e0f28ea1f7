"""The shifted gamma distribution of Hs, alone and by year or site."""

from engine.report.analyses.gamma.comparison import GAMMA_SITES, GAMMA_YEARS
from engine.report.analyses.gamma.single import SHIFTED_GAMMA
from engine.report.analysis import Analysis

ANALYSES: tuple[Analysis, ...] = (SHIFTED_GAMMA, GAMMA_YEARS, GAMMA_SITES)
