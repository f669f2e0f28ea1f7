from engine.report.analyses.extremes.annual import ANNUAL_MAXIMA
from engine.report.analyses.extremes.peaks import STORM_PEAKS
from engine.report.analyses.extremes.persistence import DURATIONS, WINDOWS
from engine.report.analyses.extremes.stability import STABILITY
from engine.report.analysis import Analysis

ANALYSES: tuple[Analysis, ...] = (STORM_PEAKS, STABILITY, ANNUAL_MAXIMA, DURATIONS, WINDOWS)
