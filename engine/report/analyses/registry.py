"""Every analysis. The window, `report` and the exports find them here."""

from typing import Any

from engine.data.site import Site
from engine.options import Option
from engine.report.analyses import (
    compare,
    contours,
    directions,
    extremes,
    fit,
    gamma,
    series,
    synthesis,
    waves,
)
from engine.report.analysis import Analysis

ANALYSES = {
    analysis.id: analysis
    for package in (fit, contours, series, extremes, waves, directions, compare, gamma, synthesis)
    for analysis in package.ANALYSES
}

ANALYSIS_OPTIONS: tuple[Option[Any], ...] = tuple(
    dict.fromkeys(option for analysis in ANALYSES.values() for option in analysis.options)
)


def analyses_for(site: Site) -> list[Analysis]:
    return [analysis for analysis in ANALYSES.values() if analysis.suits(site)]
