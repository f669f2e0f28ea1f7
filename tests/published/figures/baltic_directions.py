"""The paper worked from counts, but prints its table in whole percent, with 11 cells as “<1”."""

from published.figure import Figure

from engine.design.directions import statistics
from engine.design.directions.circular import CircularMoments, concentrations
from engine.design.directions.return_values import sector_return_values
from engine.files.examples import BALTIC

TITLE = "The Baltic Sea: directions"
ORDER = 70
PAPER = "“Joint distribution of wave directions and heights”"
ROUNDED = "The printed table is too coarsely rounded here."
MEANS = (0.8, 0.7, 0.6, 0.6, 0.6, 0.8, 1.3, 1.1)
STDS = (0.4, 0.3, 0.3, 0.3, 0.3, 0.5, 0.7, 0.6)
DIRECTIONS = (189, 239, 264, 273, 276, 275, 275)
VARIANCES = (0.60, 0.68, 0.38, 0.13, 0.09, 0.05, 0.03)
SPREADS = (78, 86, 56, 30, 25, 18, 14)
PRINTED_K = (0.8, 0.7, 1.8, 4.2, 6.5, 7.2, 7.8)
RECOMPUTED_K = (0.87, 0.68, 1.60, 4.18)
HUNDRED_YEARS = (2.7, 2.4, 2.3, 2.4, 2.7, 4.0, 5.1, 4.4, 5.1)


def from_printed_variances():
    for row, variance in enumerate(VARIANCES):
        spread, k = CircularMoments(0, 1 - variance).spread, float(concentrations(1 - variance))
        yield Figure(f"Spread at D = {variance} (°)", SPREADS[row], spread, 0.6, PAPER)
        name = f"Von Mises k at D = {variance}"
        if row < 4:
            yield Figure(name, RECOMPUTED_K[row], k, 0.006, "Recomputed")
        if row in (0, 1, 3):
            yield Figure(name, PRINTED_K[row], k, 0.1, PAPER)
        else:
            note = "The printed k does not follow from the printed D."
            yield Figure(name, PRINTED_K[row], k, None, PAPER, note)


def figures():
    table = BALTIC.site().table
    yield from from_printed_variances()
    for sector, mean, std in zip(statistics.heights_by_sector(table), MEANS, STDS, strict=True):
        name, moments = f"Height from {sector.label}", sector.moments
        yield Figure(f"{name}, mean (m)", mean, moments.mean, 0.13, PAPER)
        yield Figure(f"{name}, standard deviation (m)", std, moments.std, 0.13, PAPER)
    for row, each in enumerate(statistics.directions_by_class(table)):
        name, moments = f"Direction at {table.row_labels()[row]} m", each.moments
        tolerance, note = (8, "") if row < 3 else (None, ROUNDED)
        yield Figure(f"{name}, mean (°)", DIRECTIONS[row], moments.mean, tolerance, PAPER, note)
        tolerance, note = (0.05, "") if row < 2 else (None, ROUNDED)
        yield Figure(f"{name}, D", VARIANCES[row], moments.variance, tolerance, PAPER, note)
    overall = statistics.all_directions(table).moments
    yield Figure("All directions, D", 0.59, overall.variance, 0.04, PAPER)
    yield Figure("All directions, spread (°)", 76, overall.spread, 4, PAPER)

    values = sector_return_values(table, [100])
    note = "Printed from annual maxima, which we lack. Ours is from the table, with 3 h states."
    for label, printed, (ours,) in zip(
        [*table.column_labels(), "all directions"],
        HUNDRED_YEARS,
        [*values.by_sector, values.omnidirectional],
        strict=True,
    ):
        yield Figure(f"100-year mean height, {label} (m)", printed, ours, None, PAPER, note)
