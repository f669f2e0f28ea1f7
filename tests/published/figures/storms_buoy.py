"""Buoy A of the environmental contour benchmark, 1996-2005: peaks above 4 m, 48 h apart."""

from pathlib import Path

from published.figure import Figure

from engine.design.extremes.fit import fit_events
from engine.design.extremes.part import Part
from engine.design.extremes.peaks import storm_peaks
from engine.files.opening import open_sites

TITLE = "Storm peaks"
ORDER = 61
SLOW = True
BUOY = Path(__file__).resolve().parents[4] / "shared" / "buoy" / "a-first-10-years.txt"


def figures():
    peaks = storm_peaks(Part.whole(open_sites((BUOY,), {})[0].series), 4.0, 48.0)
    pareto, exponential = (fit_events(peaks, name) for name in ("pareto", "exponential"))
    for name, reference, ours, tolerance in (
        ("Storms", 58, len(peaks), 0),
        ("Valid years", 9.446, peaks.years, 0.001),
        ("Generalised Pareto shape", -0.341, pareto.law.shape, 0.001),
        ("Generalised Pareto scale (m)", 1.357, pareto.law.scale, 0.001),
        ("Generalised Pareto 100-year Hs (m)", 7.5, pareto.return_value(100), 0.05),
        ("Exponential scale (m)", 1.003, exponential.law.scale, 0.001),
        ("Exponential 100-year Hs (m)", 10.44, exponential.return_value(100), 0.005),
    ):
        yield Figure(name, reference, ours, tolerance, "Recomputed")
