from engine.report.analysis import Analysis

ANALYSES: tuple[Analysis, ...] = ()
