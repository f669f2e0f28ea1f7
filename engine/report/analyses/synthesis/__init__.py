"""Tables made from statistics of Hs or from a model, and how well they agree with observed ones."""

from engine.report.analyses.synthesis.among_sites import AMONG_SITES
from engine.report.analyses.synthesis.observed import SYNTHESIS, SYNTHESIS_RANKING
from engine.report.analyses.synthesis.refitted import REFIT
from engine.report.analysis import Analysis

ANALYSES: tuple[Analysis, ...] = (AMONG_SITES, SYNTHESIS, SYNTHESIS_RANKING, REFIT)
