"""Which analyses each section of the report draws on, and which of their tables and charts."""

from collections.abc import Sequence
from typing import NamedTuple

from engine.analyses.analysis import Analysis, Step
from engine.data.site import Site
from engine.data.site_place import site_depth
from engine.design.basis.options import CRITERIA_BY
from engine.export.contents.pins import pins_of
from engine.export.findings import EXPORTED, can_be_made
from engine.export.options import SECTION_TITLES
from engine.joint.fitting import MODEL
from engine.joint.registry import DEFAULT_MODEL
from engine.uses.persistence.options import WINDOW_HOURS, WINDOW_HS

Which = slice | tuple[int, ...]
ALL, NONE, FIRST, TWO = slice(None), slice(0), slice(1), slice(2)
WORDS_ALONE = ("summary", "data", "methods", "warnings")
"""These sections have something to say without any analysis."""


class Pick(NamedTuple):
    """The workbook has all of the analysis' tables."""

    id: str
    tables: Which = ALL
    charts: Which = ALL


_PICKS = {
    "summary": (Pick("design-criteria", NONE, FIRST),),
    "data": (
        *(Pick("data-check", FIRST), Pick("time-plot"), Pick("coverage", NONE, NONE)),
        *(Pick("statistics", NONE, NONE), Pick("listed-extremes")),
    ),
    "climate": (
        *(Pick("climate", FIRST, FIRST), Pick("scatter-diagram")),
        *(Pick("period-range", NONE), Pick("year-to-year", NONE, FIRST)),
    ),
    "directions": (Pick("climate-by-sector", FIRST, NONE), Pick("wave-rose", NONE, FIRST)),
    "extremes": (Pick("design-working"), Pick("design-criteria", NONE, FIRST)),
    "contours": (Pick("environmental-contours", TWO),),
    "seasons": (Pick("design-by-time", TWO, (1,)),),
    "sectors": (Pick("design-by-sector", TWO),),
    "nearshore": (Pick("nearshore"),),
    "fatigue": (Pick("fatigue", FIRST),),
    "operability": (Pick("operability"), Pick("storm-durations", FIRST, NONE)),
    "power": (Pick("wave-power"),),
    "response": (Pick("response"),),
    "wind": (Pick("wind"),),
    "methods": (Pick("density"), Pick("model-quantiles"), Pick("parameters", NONE, NONE)),
    "parameters": (Pick("parameters"),),
    "fit": (
        *(Pick("goodness"), Pick("density")),
        *(Pick("hs-paper", NONE, FIRST), Pick("conditional-moments", NONE)),
    ),
    "storms": (
        *(Pick("design-checks"), Pick("storm-peaks", TWO, NONE)),
        *(Pick("threshold-stability", NONE, FIRST), Pick("annual-maxima", TWO, NONE)),
        *(Pick("ranking"), Pick("listed-maxima", TWO, NONE), Pick("listed-peaks", TWO, NONE)),
    ),
}
_WITHOUT_PERIODS = {
    "parameters": (
        Pick("sector-return-values", slice(2, None), NONE),
        Pick("hs-paper", ALL, NONE),
        *(Pick(each, slice(-1, None), NONE) for each in ("listed-maxima", "listed-peaks")),
    ),
    "fit": (
        *(Pick("hs-paper", NONE), Pick("sector-return-values", NONE, slice(1, None))),
        *(Pick("listed-maxima", NONE), Pick("listed-peaks", NONE)),
    ),
    "storms": (Pick("probable-extreme"),),
}
"""There is then no joint model, and the distributions of height stand in for it."""
_ALWAYS = ("design-criteria", "statistics", "data-check", "coverage", "parameters")
"""Their notes bear on the design values, whichever sections are written."""
LEADS = {
    "data-check": "The record was checked for gaps, duplicates and spikes.",
    "time-plot": "The sea states are plotted in the order in which they occurred.",
    "scatter-diagram": "The scatter diagram shows how often each sea state occurs.",
    "wave-rose": "The rose shows the share of the time in each sector, by height.",
    "design-criteria": "The curve of the design basis is set beside the observations.",
    "parameters": "These values, put into the model's formula, define the fitted distribution.",
    "goodness": "The smaller χ² and the misfit in high seas, the closer the model is to the data.",
    "ranking": "The other models were fitted to the same table, to show how much the choice of "
    "model matters.",
    "density": "Each contour of the model encloses the stated share of all sea states.",
    "model-quantiles": "The model's heights hold for ordinary seas, and the design basis for rarer "
    "ones.",
    "hs-paper": "Return values depend on how well a fit follows the highest points.",
    "conditional-moments": "The model's periods are set beside those observed at each height.",
    "design-checks": "Nothing in this appendix is for design. The distance between the methods is "
    "an uncertainty that no interval holds.",
    "environmental-contours": "A contour joins the combinations of height and period that have "
    "one return period. Check a structure along all of it, since a lower sea of another period "
    "may govern.",
    "storm-durations": "A spell lasts as long as Hs stays above the threshold.",
    "weather-windows": "A window is an unbroken time in which Hs stays at or below the limit.",
    "probable-extreme": "As a check, the highest classes are extended by a straight line.",
    "storm-peaks": "The highest Hs of each storm is fitted with several distributions.",
    "threshold-stability": "A sound threshold lies where the result changes little with it.",
    "annual-maxima": "The highest Hs of each year is fitted, which needs no threshold.",
}
"""What a reader who has never seen the window needs to know, beside an analysis' own summary."""


def picks(key: str, site: Site) -> list[Pick]:
    """Those that suit the site, and for which it has been given what they need."""
    found = [*_PICKS.get(key, ())]
    if key in ("appendix", "comparison"):
        every = EXPORTED.values()
        found = [Pick(each.id) for each in every if key == "appendix" or each.place.is_comparison]
    elif not EXPORTED["parameters"].suits(site):
        found += _WITHOUT_PERIODS.get(key, ())
    elif key == "methods" and MODEL.value(site.choices) != DEFAULT_MODEL:
        found.insert(0, Pick("parameters"))
    if key == "seasons" and "season" in CRITERIA_BY.value(site.choices):
        in_full = (2, 3) if EXPORTED["parameters"].suits(site) else (2,)
        found.append(Pick("design-by-time", in_full, NONE))
    if key == "sectors" and "sector" in CRITERIA_BY.value(site.choices):
        found.append(Pick("design-by-sector", (2, 3), NONE))
    elif key == "sectors" and site_depth(site) is not None:  # A depth is given for the crests.
        found.append(Pick("design-by-sector", (3,), NONE))
    if key == "operability" and {WINDOW_HS.key, WINDOW_HOURS.key} & site.choices.keys():
        found.append(Pick("weather-windows"))
    if key == "climate" and site.series is None:  # The section on data has the table itself.
        found = [each for each in found if each.id != "scatter-diagram"]
    return [each for each in found if each.id in EXPORTED and can_be_made(EXPORTED[each.id], site)]


def planned(sections: Sequence[str], site: Site) -> dict[str, list[str]]:
    """The titles under each section, as far as is known before anything is worked out."""
    found = {}
    for key in sections:
        shown = (each for each in picks(key, site) if (each.tables, each.charts) != (NONE, NONE))
        ids = [each.view for each in pins_of(site)] if key == "pinned" else [p.id for p in shown]
        if ids or key in WORDS_ALONE:
            titles = [EXPORTED[each].title for each in dict.fromkeys(ids)]
            bare = key == "appendix" or titles == [SECTION_TITLES[key]]
            found[key] = [] if bare else titles
    return found


def awaited(key: str, site: Site) -> Analysis | None:
    """The section's analysis that suits the site, but waits for what only the user can give."""
    own = (EXPORTED[pick.id] for pick in _PICKS.get(key, ()) if pick.id in EXPORTED)
    unasked = (each for each in own if each.suits(site) and not each.asked(site))
    return next((each for each in unasked if each.options_for(site)), None)


def wanting_uses(sections: Sequence[str], site: Site) -> list[Analysis]:
    """The uses among these sections that lack their input, or the kind of data that they take."""
    leading = (EXPORTED[_PICKS[key][0].id] for key in sections if key in _PICKS)
    return [e for e in leading if e.place.step is Step.USES and not can_be_made(e, site)]


def needed(sections: Sequence[str], site: Site) -> set[str]:
    """The ids of the analyses to work out."""
    return {*_ALWAYS, *(pick.id for key in sections for pick in picks(key, site))}
