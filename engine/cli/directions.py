"""`directions`: statistics and return values by sector."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from engine.analyses.analysis import as_check
from engine.analyses.design.basis.criteria import BY_SECTOR
from engine.analyses.design.directions import ANALYSES
from engine.analyses.design.directions.annual import SECTOR_MAXIMA, chosen_annual
from engine.analyses.design.directions.return_values import (
    SECTOR_VALUES,
    chosen_values,
    require_all_sectors,
)
from engine.analyses.design.directions.rose import SHARE_OF
from engine.analyses.result import Result
from engine.analyses.study import Study
from engine.cli.command import Command, Invocation, Output, run_those_that_can
from engine.cli.json_keys import basis_keys
from engine.data.series.series import Series
from engine.data.series_site import direction_table, table_records
from engine.data.tables.table import DirectionTable
from engine.design.basis.basis import design_basis
from engine.design.basis.methods import BASIS_OPTIONS
from engine.design.basis.review import sea_state_notes
from engine.design.directions import statistics
from engine.design.return_values import YEARS
from engine.errors import FitError


def _return_keys(years: Sequence[float], heights: Iterable[float | None]) -> list[dict[str, Any]]:
    return [{"years": each, "hs": hs} for each, hs in zip(years, heights, strict=True)]


def _direction_keys(each: statistics.ClassDirections) -> dict[str, Any]:
    moments = each.moments
    return {
        "share": each.share,
        "mean_direction": moments and moments.mean,
        "variance": moments and moments.variance,
        "spread": moments and moments.spread,
        "concentration": each.concentration,
    }


def _table_keys(
    table: DirectionTable, years: Sequence[float], records: Series | None
) -> dict[str, Any]:
    missing = _return_keys(years, [None] * len(years))
    limits = table.hs.limits
    return {
        "height_name": table.height_name,
        "coming_from": table.coming_from,
        "state_hours": table.hours_per_state,
        "calm_fraction": table.calm_fraction,
        "sectors": [
            {
                "direction": each.direction,
                "share": each.share,
                "observations": each.observations,
                "mean_hs": each.moments and each.moments.mean,
                "std_hs": each.moments and each.moments.std,
                "return_values": missing,
            }
            for each in statistics.heights_by_sector(table, records)
        ],
        "classes": [
            {"lower": limits[row], "upper": limits[row + 1], **_direction_keys(each)}
            for row, each in enumerate(statistics.directions_by_class(table, records))
        ],
        "overall": _direction_keys(statistics.all_directions(table, records)),
        "colligation": statistics.colligation(table),
        "predicted": statistics.von_mises_table(table),
        "return_values": missing,
    }


def _directions(invocation: Invocation) -> Output:
    study = invocation.study()
    table, years = direction_table(study.site), study.value(YEARS)
    require_all_sectors(study)
    data = _table_keys(table, years, table_records(study.site))
    results, notes = run_those_that_can(study, (BY_SECTOR, *ANALYSES), FitError)
    if BY_SECTOR in results:
        basis = design_basis(study.site)
        data |= basis_keys(basis) | {"return_values": _return_keys(years, basis.own.heights(years))}
        for keys, part in zip(data["sectors"], basis.parts("sector"), strict=True):
            keys["return_values"] = _return_keys(years, part.heights(years))
            adjusted = basis.adjusted_heights(years, part)
            for value, hs in zip(keys["return_values"], adjusted, strict=True):
                value["adjusted_hs"] = hs
        notes += sea_state_notes(basis, years)
    if SECTOR_VALUES in results:
        values = chosen_values(study, table)
        data["fitted_return_values"] = _return_keys(years, values.omnidirectional)
        for keys, heights in zip(data["sectors"], values.by_sector, strict=True):
            keys["fitted_return_values"] = _return_keys(years, heights)
    if SECTOR_MAXIMA in results:
        annual = chosen_annual(study, table)
        data["annual_return_values"] = _return_keys(years, annual.return_values(years))
        for index, keys in enumerate(data["sectors"]):
            keys["annual_return_values"] = _return_keys(years, annual.sector_values(index, years))
    said = (*notes, *table.assumptions())
    shown_results = [as_check(r, said) if each.place.is_check else r for each, r in results.items()]
    # The assumptions to report are those of the table by direction, not of one by period.
    shown = Study(replace(study.site, table=table))
    return Output.of(shown, data, *shown_results, Result(notes=tuple(notes)))


COMMANDS = (
    Command(
        "directions",
        "Wave height by direction: statistics, von Mises fits and return values by sector.",
        _directions,
        (YEARS, SHARE_OF, *BASIS_OPTIONS),
        example="buoy.txt --years 10,100",
    ),
)
