"""How often the 90% interval of the 50-year Hs holds the truth, in percent. The target is 80 to 97.

The records are simulated: 3-hourly, with a yearly cycle, and with an autocorrelation that falls to
1/e in the memory stated. Each figure is from 100 records (`auto`) or 200, with 50 resamples each,
so its own standard error is 2 to 4 points. A table is the same record binned, without its dates.
"""

from published.figure import Figure
from simulated_climate import coverage, record

TITLE = "Coverage of the uncertainty band"
ORDER = 41
SLOW = True
RECORDS = {"auto": 100, "weibull-lognormal": 200}

MIS_SET = "The decorrelation time is only half of the memory, which makes the band too narrow."
SHORT = "One year often lacks the worst storms. The result warns of it."
CASES = (
    # model, from a table, years, memory (h), decorrelation time (h), why there is no target
    ("auto", False, 10, 24, None, ""),
    ("auto", True, 10, 24, 24, ""),
    ("auto", True, 10, 48, 24, ""),
    ("auto", False, 1, 24, None, SHORT),
    ("weibull-lognormal", False, 10, 48, None, ""),
    ("weibull-lognormal", False, 4, 24, None, ""),
    ("weibull-lognormal", True, 1, 24, 24, ""),
    ("weibull-lognormal", True, 10, 48, 48, ""),
    ("weibull-lognormal", True, 10, 48, 24, MIS_SET),
)


def figures():
    for model, as_table, years, memory, decorrelation, note in CASES:
        choices = {"model": model, "resamples": "50"}
        name = f"{'Table' if as_table else 'Series'} of {years} yr, memory {memory} h, `{model}`"
        if decorrelation:
            choices["decorrelation-hours"] = str(decorrelation)
            name += f", decorrelation {decorrelation} h"
        records = (record(seed, years, memory) for seed in range(RECORDS[model]))
        share = round(100 * coverage(records, as_table, choices), 1)
        yield Figure(name, 88.5, share, None if note else 8.5, "Middle of the target", note)
