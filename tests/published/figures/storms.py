"""Return values of a Gumbel law with location 8 m and scale 1 m."""

from published.figure import Figure

from engine.design.extremes.laws import ExtremeValue

TITLE = "Annual maxima"
ORDER = 60


def figures():
    for years, hs in ((20, 10.97), (50, 11.90), (200, 13.30)):
        ours = float(ExtremeValue(8.0, 1.0, 0.0).isf(1 / years))
        yield Figure(f"{years}-year Hs (m)", hs, ours, 0.005, "Recomputed")
