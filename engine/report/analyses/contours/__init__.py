"""Environmental contours, return values with their band, and Ochi's methods."""

from engine.report.analyses.contours.domains import DOMAINS
from engine.report.analyses.contours.environmental import ENVIRONMENTAL_CONTOURS
from engine.report.analyses.contours.extreme import PROBABLE_EXTREME
from engine.report.analyses.contours.return_band import RETURN_BAND
from engine.report.analysis import Analysis

ANALYSES: tuple[Analysis, ...] = (ENVIRONMENTAL_CONTOURS, RETURN_BAND, PROBABLE_EXTREME, DOMAINS)
