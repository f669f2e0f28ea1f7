"""Return values by sector from a series' annual maxima."""

from engine.analyses.analysis import Analysis, Step
from engine.analyses.design.directions import parts
from engine.analyses.design.directions.return_values import (
    require_all_sectors,
    sector_chart,
)
from engine.analyses.design.extremes.parts import year_columns
from engine.analyses.result import Result
from engine.analyses.study import Study, has_dates
from engine.data.naming import comma_list
from engine.data.series.sampling import format_duration
from engine.data.site import Site
from engine.data.tables.table import DirectionTable
from engine.design.directions.annual import AnnualSectors, fit_annual_sectors
from engine.design.directions.return_values import AGREEMENT, Heights
from engine.design.extremes.cautions import far_beyond
from engine.design.extremes.chosen import chosen_maxima, site_selection
from engine.design.extremes.options import ANNUAL_DISTRIBUTION, ANNUAL_OPTIONS
from engine.design.return_values import YEARS, years_text
from engine.display.tables import Column, ResultTable, Value
from engine.notes import Note, aside


def has_dated_directions(site: Site) -> bool:
    return has_dates(site) and site.series is not None and site.series.direction is not None


def chosen_annual(study: Study, table: DirectionTable) -> AnnualSectors:
    require_all_sectors(study)
    return fit_annual_sectors(
        site_selection(study.site).part,
        table.sectors,
        study.value(ANNUAL_DISTRIBUTION),
        lambda part: chosen_maxima(part, study.site.choices),
    )


def _notes(
    annual: AnnualSectors, labels: list[str], years: tuple[float, ...], all_directions: Heights
) -> list[Note]:
    pairs = list(zip(labels, annual.sectors, strict=True))
    by_reason: dict[str, list[str]] = {}
    for label, each in pairs:
        if each.reason:
            by_reason.setdefault(each.reason, []).append(label)
    found = [
        Note.method("sector-maxima-unfitted", f"No fit for {comma_list(names)}. {reason}")
        for reason, names in by_reason.items()
    ]
    longest = max(years)
    combined, direct = all_directions[years.index(longest)], annual.direct.return_value(longest)
    if combined and direct and combined > (1 + AGREEMENT) * direct:
        found.append(
            Note.method(
                "sector-maxima-disagree",
                f"For {years_text(longest)} the sectors combine to {combined:.2f} m, but the "
                f"maxima of all directions give {direct:.2f} m. A storm that turns counts in "
                "several sectors, and a sector's few maxima may have a wide spread.",
            )
        )
    if min(years) <= 1:
        found.append(
            Note.method(
                "sector-maxima-period-too-short",
                "Annual maxima give no value for a return period of 1 year or less.",
            )
        )
    events = annual.direct.events
    return [*found, *far_beyond(years, events.years), *aside("annual", events.notes)]


def _sector_maxima(study: Study, table: DirectionTable) -> Result:
    annual, years, labels = chosen_annual(study, table), study.value(YEARS), table.column_labels()
    by_sector = [annual.sector_values(index, years) for index in range(len(labels))]
    combined, direct = annual.return_values(years), annual.direct
    rows: list[list[Value]] = [
        [
            label,
            each.records or None,
            len(each.fit.events) if each.fit else "",
            *([parts.NO_FIT] * len(years) if each.reason else heights),
        ]
        for label, each, heights in zip(labels, annual.sectors, by_sector, strict=True)
    ]
    records = direct.events.part.records
    rows.append(["All directions", len(records), "", *combined])
    rows.append(["Check: one fit to all", "", len(direct.events), *map(direct.return_value, years)])
    step = format_duration(records.step_hours)
    counts = (Column("Records", "", ".0f"), Column("Maxima", "", ".0f"))
    numbers = ResultTable(
        f"Hs return values by sector, {direct.family.name} annual maxima",
        (Column(table.column_title), *counts, *year_columns(years)),
        rows,
        f"For sea states of {step}. All directions combines the sectors as independent, and is "
        "never below the one fit to all.",
    )
    unfitted = [index for index, each in enumerate(annual.sectors) if each.reason]
    title = f"Return values from annual maxima, {step} sea states"
    chart = sector_chart(table, "sector-maxima", title, years, by_sector, combined, unfitted)
    selection = site_selection(study.site)
    notes = (*selection.meaning, *_notes(annual, labels, years, combined), *selection.notes)
    return Result((chart,), (numbers,), notes)


SECTOR_MAXIMA = Analysis(
    "sector-maxima",
    "Annual maxima by sector",
    Step.DESIGN.check,
    parts.on_table(_sector_maxima),
    "The highest Hs of each well-covered year in each sector, fitted by maximum likelihood. A "
    "year's maximum passes the T-year Hs with a chance of 1/T. For all directions, the sectors' "
    "chances of staying lower are multiplied.",
    (*ANNUAL_OPTIONS, YEARS),
    has_dated_directions,
)
