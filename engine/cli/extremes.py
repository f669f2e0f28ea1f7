"""`extremes`: return values from storm peaks or annual maxima."""

from collections.abc import Iterable
from dataclasses import asdict, replace
from typing import Any

from engine.analyses.design.extremes.annual import ANNUAL_MAXIMA, compare_maxima
from engine.analyses.design.extremes.listed import LISTED
from engine.analyses.design.extremes.parts import interval_level
from engine.analyses.design.extremes.peaks import STORM_PEAKS, compare_peaks
from engine.analyses.study import Study
from engine.cli.command import Command, Idle, Invocation, Output
from engine.data.series.sampling import format_time
from engine.data.site import Site
from engine.data.tables.extremes import ExtremesTable
from engine.design.basis.options import BASIS
from engine.design.extremes.chosen import chosen_maxima, chosen_peaks, site_selection
from engine.design.extremes.fit import FAMILIES, ExtremeFit
from engine.design.extremes.listed import listed_events, listed_fits
from engine.design.extremes.options import (
    ANNUAL_DISTRIBUTION,
    GAP_HOURS,
    PEAK_DISTRIBUTION,
    THRESHOLD,
    YEAR_COVERAGE,
    YEAR_START,
)
from engine.design.return_values import YEARS
from engine.design.uncertainty.options import BAND, SEED
from engine.errors import InputError
from engine.options import Choice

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


def _method(invocation: Invocation, study: Study) -> str:
    """A list is of one kind, whatever the default is."""
    asked = _METHOD.value(invocation.choices)
    if not isinstance(study.table, ExtremesTable):
        return asked
    kind = study.table.extremes.kind
    if _METHOD.key in invocation.choices and asked != kind:
        raise InputError(f"--method {asked} does not go with a list of {kind.noun}. Leave it out.")
    return kind.value


def _storm_study(invocation: Invocation) -> tuple[Study, str]:
    own = (_METHOD.key, _DISTRIBUTION.key)
    shared = {key: text for key, text in invocation.choices.items() if key not in own}
    study = replace(invocation, choices=shared).study(or_extremes=True)
    method = _method(invocation, study)
    # The method asked for gives the design values, so its doubts keep their levels.
    choices = {BASIS.key: method}
    if wanted := invocation.choices.get(_DISTRIBUTION.key, "").strip().casefold():
        option = PEAK_DISTRIBUTION if method == "peaks" else ANNUAL_DISTRIBUTION
        if wanted not in option.items:
            raise InputError(
                f"--distribution {wanted} does not go with --method {method}. Choose from "
                f"{', '.join(option.items)}."
            )
        choices[option.key] = wanted
    site = study.site.with_choices(choices)
    invocation.opened[:] = [site]  # The flags are judged by this method.
    return replace(study, site=site), method


def _fit_keys(study: Study, fit: ExtremeFit) -> dict[str, Any]:
    estimates = fit.estimates(study.value(YEARS), interval_level(study))
    return {
        "distribution": fit.family.id,
        "parameters": fit.parameters,
        "upper_bound": fit.law.upper_bound,
        "return_values": [asdict(each) for each in estimates],
    }


def _extremes(invocation: Invocation) -> Output:
    study, method = _storm_study(invocation)
    table, choices = study.table, study.site.choices
    listed = table.extremes if isinstance(table, ExtremesTable) else None
    own: dict[str, Any]
    if isinstance(table, ExtremesTable):
        comparison = listed_fits(listed_events(table, choices), choices)
        result = LISTED[table.extremes.kind].compute(study)
        result = replace(result, notes=(*result.notes, *table.assumptions()))
        own = {"threshold": comparison.chosen.events.threshold, "gap_hours": None}
        own = own if method == "peaks" else {"years_left_out": []}
    elif method == "peaks":
        peaks = chosen_peaks(site_selection(study.site).part, choices)
        comparison, result = compare_peaks(study, peaks), STORM_PEAKS.compute(study)
        own = {"threshold": peaks.threshold, "gap_hours": peaks.gap_hours}
    else:
        maxima = chosen_maxima(site_selection(study.site).part, choices)
        comparison, result = compare_maxima(study, maxima), ANNUAL_MAXIMA.compute(study)
        own = {"years_left_out": [year.name for year in maxima.blocks if not year.used]}
    events = comparison.chosen.events
    times: Iterable[str | None]
    if listed:
        times = (listed.times[row] if listed.times else None for row in events.rows)
    else:
        times = map(format_time, events.time)
    data = {
        "method": method,
        "events": len(events),
        "events_per_year": events.rate,
        "valid_years": listed.years if listed else events.part.years,
        "state_hours": events.part.watched.step_hours,
        **own,
        "band": interval_level(study),
        **_fit_keys(study, comparison.chosen),
        "other_fits": [_fit_keys(study, fit) for fit in comparison.fits[1:]],
        "maxima": [{"time": time, "hs": hs} for time, hs in zip(times, events.hs, strict=True)],
    }
    return Output.of_records(study, data, result)


def _idle(site: Site) -> Idle:
    if isinstance(site.table, ExtremesTable):
        yield (GAP_HOURS, YEAR_START, YEAR_COVERAGE), "on a list"
    for method, options in _ONLY_FOR.items():
        if method != BASIS.value(site.choices):
            yield options, f"without --method {method}"


COMMANDS = (
    Command(
        "extremes",
        "Return values from the storm peaks or annual maxima of a series or a list.",
        _extremes,
        (_METHOD, _DISTRIBUTION, *_ONLY_FOR["peaks"], *_ONLY_FOR["annual"], YEARS, _LEVEL, SEED),
        idle=_idle,
        example="buoy.txt --method peaks --threshold 4 --years 1,100",
    ),
)
