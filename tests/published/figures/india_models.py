"""χ² is by class, on 1000 parts and before the pooled term."""

from published.figure import Figure

import engine
from engine.data.periods import PeriodKind, ratio_to_peak
from engine.files.examples import INDIA
from engine.joint.goodness import assess
from engine.marginals.weibull import WEIBULL

TITLE = "Weather Station India: moments and joint models"
ORDER = 10
PAPER = "Burrows and Salih (1986)"


def figures():
    table = INDIA.site().table
    hs, period = table.hs_histogram.moments, table.period_histogram.moments
    for name, ours, recomputed, printed in (
        ("Hs mean (m)", hs.mean, 3.370, 3.36),
        ("Hs standard deviation (m)", hs.std, 2.074, 2.07),
        ("Hs skewness", hs.skewness, 1.526, 1.44),
        ("Tz mean (s)", period.mean, 9.429, 9.43),
        ("Tz standard deviation (s)", period.std, 1.292, 1.29),
        ("Tz skewness", period.skewness, 0.516, 0.52),
        ("Correlation", table.correlation, 0.613, 0.617),
    ):
        yield Figure(name, recomputed, ours, 0.0006, "Recomputed")
        if name == "Hs skewness":
            note = "It rests on the rows above 34 ft, which are uncertain in our copy."
            yield Figure(name, printed, ours, None, PAPER, note)
        else:
            yield Figure(name, printed, ours, 0.01, PAPER)

    for model_id, key, name, value in (
        ("lognormal-2d", "hs_log_mean", "Mean of ln Hs", 1.037),
        ("lognormal-2d", "hs_log_std", "Standard deviation of ln Hs", 0.615),
        ("lognormal-2d", "period_log_mean", "Mean of ln Tz", 2.235),
        ("lognormal-2d", "period_log_std", "Standard deviation of ln Tz", 0.135),
        ("lognormal-2d", "period_log_correlation", "Correlation of the logs", 0.558),
        ("nmi", "hs_log_skewness", "NMI K", -0.359),
        ("weibull-2d", "period_k_squared", "2-D Weibull k²", 0.639),
    ):
        yield Figure(name, value, engine.fit(table, model_id).parameters[key], 0.0006, "Recomputed")

    for model_id, recomputed, printed in (
        ("weibull-weibull", 55, 69.9),
        ("weibull-lognormal", 53, 66.5),
        ("lognormal-2d", 65, 82.2),
        ("nmi", 68, 85.7),
        ("weibull-2d", 69, 86.9),
    ):
        model = engine.fit(table, model_id, conditional="by-class")
        ours, name = assess(model, table).chi2_unpooled, f"χ², {model.name}"
        yield Figure(name, recomputed, ours, 0.5, "Recomputed")
        yield Figure(name, printed, ours, None, PAPER, "Its pooling is not stated. Same order.")

    line = WEIBULL.fit(table.hs_histogram, "paper", location=0.8).distribution
    for name, printed, ours in (("B (m)", 2.70, line.scale), ("C", 1.22, line.shape)):
        name = f"Line on Weibull paper with A = 0.80 m: {name}"
        note = "Drawn by eye; ours is by least squares."
        yield Figure(name, printed, ours, 0.05 * printed, "Battjes (1970)", note)

    for kind, ratio in ((PeriodKind.TZ, 0.778), (PeriodKind.TM01, 0.835), (PeriodKind.TE, 0.904)):
        yield Figure(f"{kind}/Tp at γ = 3.3", ratio, ratio_to_peak(kind), 0.001, "Recomputed")
