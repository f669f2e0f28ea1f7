"""The design basis at a depth nearer the shore."""

import numpy as np

from engine.analyses.analysis import Analysis, Step
from engine.analyses.design.basis.tables import YEARS_COLUMN
from engine.analyses.design.extremes.parts import height_axis, year_columns
from engine.analyses.result import Result
from engine.analyses.study import Study
from engine.arrays import floats
from engine.design.nearshore import foreshore, goda
from engine.design.nearshore.approach import Approach
from engine.design.nearshore.options import SHORE_OPTIONS, slope_text, slopes_text
from engine.design.nearshore.review import shore_notes
from engine.design.nearshore.shore import NearshoreValue, Shore
from engine.design.return_values import YEARS, years_text
from engine.display.charts import Chart, ChartAxis, Layer, Line, Points
from engine.display.palette import series_ink
from engine.display.rounding import height_words, period_column
from engine.display.scales import LinearScale
from engine.display.tables import Column, ResultTable, Value

CANNOT_ARRIVE = "cannot arrive"
_PROFILE_POINTS = 30


def _heights(*titles: str) -> tuple[Column, ...]:
    return tuple(Column(each, "m") for each in titles)


def _seas(shore: Shore) -> ResultTable:
    def row(each: NearshoreValue) -> list[Value]:
        if each.absent:
            return [each.years, each.offshore_hs or "", "", "", each.absent, ""]
        found = (each.offshore_hs, each.equivalent_hs, each.tp, each.hs)
        return [each.years, *found, "breaking" if each.breaking else "shoaling"]

    start = "deep water" if shore.waves.depth is None else f"the site's {shore.waves.depth:g} m"
    way = f"to a shore that faces {shore.normal:g}°" if shore.approaches else "head on"
    note = (
        f"Carried from {start}, {way}. H₀′: the deep-water height that gives the same sea head on. "
        f"Hs: H1/3 by Goda's formulas, with a period of {goda.PERIOD_OVER_TP:g} Tp, for slopes of "
        f"{slopes_text(goda.SLOPES)} and H₀′/L₀ up to {goda.STEEPEST:g}."
    )
    if shore.approaches:
        note += " H₀′ is passed once in the return period by all the sectors, and Tp is theirs."
    columns = (
        *(YEARS_COLUMN, *_heights("Offshore Hs", "H₀′"), period_column("Tp")),
        *(Column("Hs", "m"), Column("Set by")),
    )
    title = f"Nearshore seas in {shore.depth:g} m of water, on a {slope_text(shore.slope)} slope"
    return ResultTable(title, columns, [row(each) for each in shore.values], note)


def _waves(shore: Shore) -> ResultTable:
    def row(each: NearshoreValue) -> list[Value]:
        local: list[Value] = [each.hm0, each.h2_percent, each.h01_percent]
        refused: list[Value] = ["", "out of range", ""]
        return [each.years, each.max_wave, each.wall_max_wave, *(local if each.hm0 else refused)]

    note = (
        "Hmax: Goda's mean of the highest 1/250 of that sea's waves, which is not the design "
        "basis' statistic; at a wall, for the depth five Hs to seaward. H2% and H0.1%: passed by "
        f"those shares of its waves, by Battjes and Groenendijk (2000), for slopes of "
        f"{slopes_text(foreshore.SLOPES)} and Hm0 below the depth."
    )
    columns = (YEARS_COLUMN, *_heights("Hmax", "At a wall", "Hm0", "H2%", "H0.1%"))
    rows = [row(each) for each in shore.values if not each.absent]
    return ResultTable(f"Nearshore waves in {shore.depth:g} m of water", columns, rows, note)


def sector_values(shore: Shore, sector: Approach) -> list[NearshoreValue]:
    if sector.arrives:
        return shore.of_sectors(shore.depth, [sector])
    absent = sector.part.absent if len(sector.angles) else CANNOT_ARRIVE
    return [NearshoreValue(each, absent=absent) for each in shore.years]


def _sectors(shore: Shore) -> ResultTable:
    rows: list[list[Value]] = [
        [sector.part.name, sector.angle, *(v.hs or v.absent for v in sector_values(shore, sector))]
        for sector in sorted(shore.approaches, key=lambda each: each.angle)
        if len(sector.angles)
    ]
    note = "Each is passed once in the return period by seas from that sector at the site."
    if others := len(shore.approaches) - len(rows):
        note += f" The other {others} travel away from this shore, and {CANNOT_ARRIVE}."
    columns = (Column("Sector"), Column("Off the normal", "°", ".0f"), *year_columns(shore.years))
    return ResultTable("Nearshore Hs by sector", columns, rows, note)


def _profile(study: Study, shore: Shore) -> Chart:
    highest = max(each.equivalent_hs or 0.0 for each in shore.values)
    deepest = min(max(4 * highest, 1.5 * shore.depth), shore.waves.depth or np.inf)
    depths = np.union1d(np.linspace(0, deepest, _PROFILE_POINTS)[1:], [shore.depth])
    heights = floats([[each.hs or np.nan for each in shore.at(depth)] for depth in depths])
    layers: list[Layer] = []
    given = [(index, each) for index, each in enumerate(shore.values) if each.hs]
    for index, value in sorted(given, key=lambda each: -each[1].years):
        ink = series_ink(sorted(shore.years).index(value.years))  # As the contours have them.
        layers += [
            Line(depths, heights[:, index], ink, years_text(value.years)),
            Points(floats([shore.depth]), floats([value.hs or np.nan]), ink),
        ]
    unit = study.table.height_unit
    return Chart(
        "nearshore",
        f"Hs towards the shore, on a {slope_text(shore.slope)} slope",
        ChartAxis(f"Depth ({unit})", (0.0, deepest), LinearScale(unit.metres)),
        height_axis(study, "Hs", (0.0, 1.1 * np.nanmax(heights))),
        tuple(layers),
    )


def _compute(study: Study) -> Result:
    shore = Shore.of(study.site, study.value(YEARS))
    sectors = [_sectors(shore)] if len(shore.approaches) > 1 else []
    tables = (_seas(shore), _waves(shore), *sectors)
    return Result(
        (_profile(study, shore),), tables, shore_notes(shore), summary=_summary(study, shore)
    )


def _summary(study: Study, shore: Shore) -> str:
    value = max(shore.values, key=lambda each: each.years)
    if not (value.hs and value.offshore_hs):
        return ""
    near, far = (height_words(study.table, each) for each in (value.hs, value.offshore_hs))
    return (
        f"The sea of {years_text(value.years)} has an Hs of {near} at the structure, against {far} "
        f"offshore. It {'is' if value.breaking else 'is not'} limited by breaking."
    )


NEARSHORE = Analysis(
    "nearshore",
    "Nearshore",
    Step.DESIGN.main("Nearshore"),
    _compute,
    "The design basis is carried over straight, parallel depth contours. Shoaling is "
    "Ks = √(cg₀/cg) and refraction Kr = √(cos θ₀/cos θ), by linear theory. In the surf zone H1/3 "
    "and Hmax are the least of β₀H₀′ + β₁d, βmax H₀′ and the unbroken height (Goda, 2000). H2% and "
    "H0.1% follow the two Weibull laws of Battjes and Groenendijk (2000), held at Rayleigh's.",
    (*SHORE_OPTIONS, YEARS),
    asked=lambda site: any(site.choices.get(each.key) for each in SHORE_OPTIONS),
)
