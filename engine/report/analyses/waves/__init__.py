"""Individual waves, fatigue counts, risk and limiting steepness."""

from engine.report.analyses.waves import fatigue, heights, risk, steepness

ANALYSES = (heights.WAVE_HEIGHTS, fatigue.WAVE_COUNTS, risk.RISK_CALCULATOR, steepness.STEEPNESS)
