"""Fitted to the first ten years' table (0.5 m × 1 s) and scored on the later years.

Tail error is the mean error of the 99%, 99.9% and 1-year Hs. Buoy A was among the climates on
which `auto` was tuned.
"""

from pathlib import Path

from published.buoy_scores import scores
from published.figure import Figure

TITLE = "Buoy A: predicting years that the model has not seen"
ORDER = 16
SLOW = True
SHARED = Path(__file__).resolve().parents[4] / "shared"


def figures():
    divergence, error = scores(SHARED, "auto")
    for source, their_divergence, their_error in (
        ("virocon 2.4, DNV model, raw series", 0.066, 5.9),
        ("virocon 2.4, OMAE2020 model, raw series", 0.079, 6.9),
    ):
        note = "A rival's score; lower is better."
        yield Figure("auto: KL divergence", their_divergence, divergence, None, source, note)
        yield Figure("auto: tail error (%)", their_error, 100 * error, None, source, note)
    divergence, error = scores(SHARED, "auto", reverse=True)
    source, note = "virocon 2.4, DNV model, raw series", "Fitted to the later years instead."
    yield Figure("auto, reversed: KL divergence", 0.043, divergence, None, source, note)
    yield Figure("auto, reversed: tail error (%)", 5.6, 100 * error, None, source, note)
    divergence, error = scores(SHARED, "omae2020")
    source = "An independent fit by interval likelihood"
    yield Figure("omae2020: KL divergence", 0.051, divergence, 0.003, source)
    yield Figure("omae2020: tail error (%)", 8.4, 100 * error, 0.3, source)
