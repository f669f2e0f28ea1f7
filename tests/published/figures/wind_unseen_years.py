"""Each record with wind is cut into an earlier and a later half. The design basis and the severe
sea states are fitted to one half, and the storms (over 48 h apart) that pass the severe Hs of their
class of wind are counted in the other. An exact contour of hourly states has 6 hours above it in
50 years. Where cyclones pass, the severe Hs is the design Hs in every wind, which one storm in 50
years should pass. The method was shaped with these records in view, so only the years are
unseen."""

import json
from pathlib import Path

import numpy as np
from published.figure import Figure

from engine.data.series_site import rebinned
from engine.files.opening import open_sites
from engine.uses.wind.classes import site_wind

TITLE = "Severe sea states on unseen years"
ORDER = 91
SLOW = True
RECORDS = Path(__file__).resolve().parents[4] / "shared" / "records"


def passed(site, fitted_years):
    """The storms, the years watched, and the highest ratio of Hs to the severe Hs."""
    years = f"{fitted_years[0]}-{fitted_years[-1]}"
    classes = site_wind(rebinned(site, {"record-years": years})).classes
    speed = site.series.wind_speed().values
    unseen = site.series.where(~np.isin(site.series.years, fitted_years) & np.isfinite(speed))
    limits = [each.upper for each in classes[:-1]]
    places = np.searchsorted(limits, unseen.wind_speed().values, side="right")
    ratios = unseen.hs / np.array([each.severe_hs for each in classes])[places]
    hours = unseen.time[ratios > 1].astype("int64") / 3600
    return int(np.sum(np.diff(hours, prepend=-np.inf) > 48)), unseen.valid_years, ratios.max()


def figures():
    found = {"Without": [], "With cyclones": [], "With cyclones, if the contour is chosen": []}
    for record in json.loads((RECORDS / "records.json").read_text()):
        (site,) = open_sites([RECORDS / record["file"]], {})
        if site.series.wind_speed() is None:
            continue
        cyclones = "yes" if record["cyclones"] else "no"
        site = site.with_choices({"cyclones": cyclones, "wind-height": "10", "hub-height": "10"})
        halves = np.array_split(np.unique(site.series.years), 2)
        counts, watched, ratios = zip(*(passed(site, half) for half in halves), strict=True)
        found["With cyclones" if record["cyclones"] else "Without"] += zip(
            counts, watched, strict=True
        )
        if record["cyclones"]:
            chosen = site.with_choices({"severe-from": "contour"})
            found["With cyclones, if the contour is chosen"] += (
                passed(chosen, half)[:2] for half in halves
            )
        note = f"In {sum(watched):.0f} years. Hs reaches {max(ratios):.2f} times the severe Hs."
        yield Figure(f"Storms: {site.name}", None, sum(counts), None, record["climate"], note, ())
    for sites, scores in found.items():
        storms, years = np.sum(scores, axis=0)
        note = f"{storms:.0f} in {years:.0f} years."
        yield Figure("Storms in 50 years", None, 50 * storms / years, None, sites, note, (1, 6))
