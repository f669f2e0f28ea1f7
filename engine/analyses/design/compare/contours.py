"""The contours and return values of several sites, each on its own design basis."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from weakref import WeakKeyDictionary

import numpy as np

from engine.analyses.analysis import Analysis, Step
from engine.analyses.design.compare.parts import Inks, SharedPeriod, assumed_at
from engine.analyses.design.compare.picking import SITES, Compared, compared, site_items
from engine.analyses.result import Result
from engine.analyses.return_periods import LongestReturnPeriod
from engine.analyses.study import Study
from engine.arrays import floats
from engine.data.naming import attributed
from engine.data.site import Site
from engine.design.basis.contours import ContourSource
from engine.design.basis.options import CONTOURS_OF
from engine.design.basis.review import sea_state_notes
from engine.design.contours.contour import CONTOUR_METHOD, Contour, environmental_contour
from engine.design.return_values import (
    YEARS,
    ReturnValue,
    value_notes,
    years_text,
)
from engine.display.chart_parts import hs_axis, joined
from engine.display.charts import Chart, ChartAxis
from engine.display.scales import LogScale
from engine.display.tables import Column, ResultTable, Value
from engine.joint.model import JointModel
from engine.notes import Level, Note, aside, at_level

CONTOUR_YEARS = LongestReturnPeriod(
    "contour-years",
    "Contour",
    "The return period of the contour that is drawn for each site.",
    50.0,
    "years",
    YEARS.bounds,
)


@dataclass(frozen=True, eq=False)
class Design:
    source: ContourSource
    contour: Contour
    return_values: Sequence[ReturnValue]
    notes: Sequence[Note]

    @property
    def model(self) -> JointModel:
        return self.source.fitted

    @property
    def method(self) -> str:
        basis = self.source.basis
        return basis.method_name if basis else self.source.label


# A site never changes, so an edit to one of fifty costs one fit. Each keeps its latest result.
_designs: WeakKeyDictionary[Site, tuple[object, Design]] = WeakKeyDictionary()


def designs(study: Study) -> Compared[Design]:
    asked = study.value(CONTOUR_METHOD), study.value(CONTOUR_YEARS), study.value(YEARS)
    method, contour_years, years = asked

    def design(site: Site) -> Design:
        known = _designs.get(site)
        if known and known[0] == asked:
            return known[1]
        own = Study(site)
        source = known[1].source if known else ContourSource.of(site, own.model)
        contour = environmental_contour(source.model_at(contour_years), method, contour_years)
        values = [*map(source.return_value, years)]
        if source.basis:
            doubts = at_level(sea_state_notes(source.basis, years), Level.DECIDE, Level.CHECK)
        else:
            doubts = value_notes(own.scatter, values)
        made = Design(source, contour, values, (*contour.notes, *doubts))
        _designs[site] = asked, made
        return made

    return compared(study, design)


def _table(study: Study, found: Compared[Design]) -> ResultTable:
    columns = (
        Column("Site"),
        *(Column(years_text(years), "m") for years in study.value(YEARS)),
        *(Column("Top of contour", "m"), Column("T at top", "s"), Column("Period")),
        *(Column("Sea state", "h", ".3g"), Column("Hs from"), Column("Model")),
    )
    rows: list[list[Value]] = [
        [
            site.name,
            *(value.hs for value in each.return_values),
            *(each.contour.max_hs, each.contour.period_at_max_hs, each.model.period_kind.value),
            *(each.model.state_hours, each.method, each.model.name),
        ]
        for site, each in zip(found.sites, found.values, strict=True)
    ]
    note = f"{_title(study)}. Each site has its own method, model and kind of period."
    return ResultTable(f"Return values of {study.table.height_name} by site", columns, rows, note)


def _title(study: Study) -> str:
    method = CONTOUR_METHOD.items[study.value(CONTOUR_METHOD)]
    of_models = " of the models alone" * (study.value(CONTOURS_OF) == "model")
    return f"{method} contours{of_models}, {years_text(study.value(CONTOUR_YEARS))}"


def contours_result(study: Study, found: Compared[Design]) -> Result:
    sites, each = found.sites, found.values
    inks = Inks.of(sites, [design.contour.max_hs for design in each])
    sources = [f"{design.method.lower()}; {design.model.name}" for design in each]
    if len(set(sources)) > 1:
        names = [f"{name} ({source})" for name, source in zip(inks.names, sources, strict=True)]
        inks = replace(inks, names=names)
    period = SharedPeriod.of(sites, [design.model.period_kind for design in each])
    contours = [
        (
            joined(path[:, 1] * ratio.at(path[:, 0]) for path in design.contour.paths),
            joined(path[:, 0] for path in design.contour.paths),
        )
        for design, ratio in zip(each, period.ratios, strict=True)
    ]
    asked = (*study.value(YEARS), study.value(CONTOUR_YEARS))
    years = np.geomspace(min(*asked, 1.0), max(*asked, 10.0), 12)
    levels = [(years, floats([d.source.return_value(y).hs for y in years])) for d in each]
    shortest, longest = (pick(design.model.state_hours for design in each) for pick in (min, max))
    hours = f"{shortest:.3g}" + f"–{longest:.3g}" * (longest > shortest) + " h sea states"
    heights = hs_axis(study.table)
    from_zero = replace(heights, limits=(0.0, 1.1 * max(d.contour.max_hs for d in each)))
    charts = (
        Chart("sites-contours", _title(study), period.axis, from_zero, inks.lines(contours)),
        Chart(
            "sites-return-values",
            f"Return values, {hours}",
            ChartAxis("Return period (years)", (years[0], years[-1]), LogScale()),
            heights,
            inks.lines(levels),
        ),
    )
    notes = list(found.notes)
    if longest > shortest:
        notes.append(
            Note.method(
                "sites-differ-in-duration",
                f"The sites have {hours}, and shorter ones give higher return values. To compare "
                "like with like, give them one duration in their details.",
                "state-hours",
            )
        )
    notes += period.notes
    notes += aside(
        "compared", attributed((s.name, d.notes) for s, d in zip(sites, each, strict=True))
    )
    notes += assumed_at(sites[1:])
    return Result(charts, (_table(study, found),), tuple(notes), items=site_items(study))


SITE_CONTOURS = Analysis(
    "site-contours",
    "Contours by site",
    Step.DESIGN.comparison,
    lambda study: contours_result(study, designs(study)),
    "One environmental contour for each site, and its design Hs. Each comes from that site's "
    "design basis and model, so it agrees with the site's own results. "
    "Periods of another kind are converted by the ratio in the site's own records, or else "
    "by that of a JONSWAP spectrum.",
    (SITES, CONTOUR_METHOD, CONTOUR_YEARS),
)
