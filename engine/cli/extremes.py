"""`extremes`, `durations`, `windows` and `criteria`: storm statistics and design criteria."""

from collections.abc import Sequence
from dataclasses import asdict, replace
from typing import Any

from engine.cli.command import Command, Invocation, Output
from engine.data.sampling import format_time
from engine.data.time_part import TABLE_MONTHS
from engine.design.criteria.assembly import design_criteria
from engine.design.criteria.options import BASIS, CRITERIA_BY
from engine.design.criteria.rows import GroupCriteria
from engine.design.directions.sector_laws import SECTOR_FIT
from engine.design.extremes.chosen import chosen_maxima, chosen_peaks, site_selection
from engine.design.extremes.fit import FAMILIES, ExtremeFit
from engine.design.extremes.options import (
    ANNUAL_DISTRIBUTION,
    ANNUAL_OPTIONS,
    GAP_HOURS,
    PEAK_DISTRIBUTION,
    PEAK_OPTIONS,
    THRESHOLD,
    YEAR_COVERAGE,
    YEAR_START,
)
from engine.design.persistence.chosen import site_durations, site_windows
from engine.design.persistence.durations import Durations
from engine.design.persistence.options import WINDOW_HOURS, WINDOW_HS
from engine.design.persistence.windows import Windows
from engine.design.return_values import YEARS
from engine.design.uncertainty.options import BAND, BAND_OPTIONS, SEED
from engine.errors import InputError
from engine.joint.fitting import MODEL, MODEL_OPTIONS
from engine.options import Choice
from engine.report.analyses.extremes.annual import ANNUAL_MAXIMA, compare_maxima
from engine.report.analyses.extremes.criteria import criteria_result
from engine.report.analyses.extremes.parts import interval_level
from engine.report.analyses.extremes.peaks import STORM_PEAKS, compare_peaks
from engine.report.analyses.extremes.persistence import duration_result, window_result
from engine.report.analysis import Result
from engine.report.study import Study

# These belong to the command alone: a site keeps one distribution for each method.
_METHOD = Choice(
    "method",
    "Method",
    "Fit storm peaks over a threshold, or annual maxima.",
    "peaks",
    {"peaks": "Storm peaks", "annual": "Annual maxima"},
)
_DISTRIBUTION = Choice(
    "distribution",
    "Distribution",
    "For peaks: weibull (the default), pareto or exponential. For annual maxima: gumbel (the "
    "default) or gev.",
    "",
    {family.id: family.name for family in FAMILIES.values()},
)
_LEVEL = replace(BAND, help="The confidence level of the intervals.", default=0.9)
_ONLY_FOR = {"peaks": (THRESHOLD, GAP_HOURS), "annual": (YEAR_START, YEAR_COVERAGE)}


def _output(study: Study, data: dict[str, Any], result: Result, more: Sequence[str] = ()) -> Output:
    """Unlike `Output.of`, without the table's assumptions: storms come from the records."""
    tables = [table.with_heights_in(study.table.height_unit) for table in result.tables]
    return Output(data, tables, (*result.warnings, *more))


def _storm_study(invocation: Invocation, method: str) -> Study:
    choices = dict(invocation.choices)
    choices.pop(_METHOD.key, None)
    if wanted := choices.pop(_DISTRIBUTION.key, "").strip().casefold():
        option = PEAK_DISTRIBUTION if method == "peaks" else ANNUAL_DISTRIBUTION
        if wanted not in option.items:
            raise InputError(
                f"--distribution {wanted} does not go with --method {method}. Choose from "
                f"{', '.join(option.items)}."
            )
        choices[option.key] = wanted
    return replace(invocation, choices=choices).study()


def _fit_keys(study: Study, fit: ExtremeFit) -> dict[str, Any]:
    estimates = fit.estimates(study.value(YEARS), interval_level(study))
    return {
        "distribution": fit.family.id,
        "parameters": fit.parameters,
        "upper_bound": fit.law.upper_bound,
        "return_values": [asdict(each) for each in estimates],
    }


def _extremes(invocation: Invocation) -> Output:
    method = _METHOD.value(invocation.choices)
    study = _storm_study(invocation, method)
    part, choices = site_selection(study.site).part, study.site.choices
    own: dict[str, Any]
    if method == "peaks":
        peaks = chosen_peaks(part, choices)
        comparison, result = compare_peaks(study, peaks), STORM_PEAKS.compute(study)
        own = {"threshold": peaks.threshold, "gap_hours": peaks.gap_hours}
    else:
        maxima = chosen_maxima(part, choices)
        comparison, result = compare_maxima(study, maxima), ANNUAL_MAXIMA.compute(study)
        own = {"years_left_out": [year.name for year in maxima.blocks if not year.used]}
    events = comparison.chosen.events
    data = {
        "method": method,
        "events": len(events),
        "events_per_year": events.rate,
        "valid_years": part.years,
        "state_hours": part.watched.step_hours,
        **own,
        "band": interval_level(study),
        **_fit_keys(study, comparison.chosen),
        "other_fits": [_fit_keys(study, fit) for fit in comparison.fits[1:]],
        "maxima": [
            {"time": format_time(time), "hs": hs}
            for time, hs in zip(events.time, events.hs, strict=True)
        ],
    }
    unused = [
        f"--{option.key} is not used: it belongs to --method {other}."
        for other, options in _ONLY_FOR.items()
        for option in options
        if other != method and option.key in invocation.choices
    ]
    return _output(study, data, result, unused)


def _group_keys(row: Durations | Windows) -> dict[str, Any]:
    keys = ("months", "share_of_group", "share_of_all", "per_year")
    return {key: getattr(row, key) for key in keys}


def _duration_keys(row: Durations) -> dict[str, Any]:
    return {
        **_group_keys(row),
        "count": row.count,
        "cut": row.cut,
        "mean_hours": row.lengths.mean(),
        "median_hours": row.lengths.quantile(0.5),
        "p90_hours": row.lengths.quantile(0.9),
        "longest_hours": row.longest_hours,
    }


def _window_keys(row: Windows) -> dict[str, Any]:
    return {
        **_group_keys(row),
        "probability": row.probability,
        "median_wait_hours": row.waits.quantile(0.5),
        "p90_wait_hours": row.waits.quantile(0.9),
    }


def _durations(invocation: Invocation) -> Output:
    study = invocation.study()
    found = site_durations(study.site)
    data = {
        "threshold": found.hs,
        "whole": _duration_keys(found.whole),
        "by_month": [*map(_duration_keys, found.months)],
    }
    return _output(study, data, duration_result(study, found))


def _windows(invocation: Invocation) -> Output:
    study = invocation.study()
    found = site_windows(study.site)
    data = {
        "window_hs": found.hs,
        "window_hours": study.value(WINDOW_HOURS),
        "whole": _window_keys(found.whole),
        "by_month": [*map(_window_keys, found.months)],
    }
    return _output(study, data, window_result(study, found))


def _criteria_keys(each: GroupCriteria) -> dict[str, Any]:
    return {
        "name": each.group.name,
        "kind": each.group.kind,
        "share_of_all": each.group.share,
        "record_years": each.record_years,
        "return_values": [asdict(value) for value in each.values],
        "methods": {
            key: {
                "description": method.description,
                "state_hours": method.state_hours,
                "return_values": [asdict(value) for value in method.estimates],
                "warnings": (*method.doubts, *method.warnings),
            }
            for key, method in each.methods.items()
        },
    }


def _criteria(invocation: Invocation) -> Output:
    study = invocation.study()
    criteria = design_criteria(study.site)
    own, model = criteria.own, criteria.own.methods["model"].model
    data = {
        "criteria_from": own.basis,
        "model": model and model.id,
        "period_kind": model and model.period_kind,
        "state_hours": own.methods[own.basis].state_hours,
        "band": criteria.level,
        "return_values": [asdict(value) for value in own.values],
        "groups": [*map(_criteria_keys, criteria.groups)],
    }
    result = criteria_result(study, criteria)
    return _output(study, data, result, study.table.assumptions())


COMMANDS = (
    Command(
        "extremes",
        "Return values of a series from storm peaks or annual maxima.",
        _extremes,
        (_METHOD, _DISTRIBUTION, *_ONLY_FOR["peaks"], *_ONLY_FOR["annual"], YEARS, _LEVEL, SEED),
    ),
    Command("durations", "How long storms last, by month.", _durations, (THRESHOLD,)),
    Command("windows", "Weather windows and waits, by month.", _windows, (WINDOW_HS, WINDOW_HOURS)),
    Command(
        "criteria",
        "The design-criteria table: Hs, period and highest wave for each return period.",
        _criteria,
        (
            *(YEARS, BASIS, CRITERIA_BY, TABLE_MONTHS, *BAND_OPTIONS, MODEL, *MODEL_OPTIONS),
            *(*PEAK_OPTIONS, *ANNUAL_OPTIONS, SECTOR_FIT),
        ),
    ),
)
