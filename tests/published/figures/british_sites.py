"""A, B and C from each site's printed moments. A row shows the parameter that differs most."""

import csv

from published.figure import Figure

import resources
from engine.marginals.weibull import Weibull

TITLE = "Weibull parameters of 18 British sites"
ORDER = 11


def figures():
    text = (resources.FOLDER / "data" / "british-isles-sites.csv").read_text(encoding="utf-8")
    sites = list(csv.DictReader(text.splitlines()))
    assert len(sites) == 18
    for site in sites:
        for variable in ("hs", "tz"):
            moments = (float(site[f"{variable}_{name}"]) for name in ("mean", "std", "skewness"))
            fit = Weibull.from_moments(*moments)
            pairs = [
                (letter.upper(), float(site[f"{variable}_{letter}"]), float(ours))
                for letter, ours in zip("abc", (fit.location, fit.scale, fit.shape), strict=True)
            ]
            letter, printed, ours = max(pairs, key=lambda pair: abs(pair[1] - pair[2]))
            name = f"{site['site']}, {variable.capitalize()}: {letter}"
            yield Figure(name, printed, ours, 0.03, "Burrows and Salih (1986)")
