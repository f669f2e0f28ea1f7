"""`compare-sites` and `combine`: several sites side by side, or as one."""

import re
from collections.abc import Sequence
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from engine.cli.command import Command, Invocation, Output
from engine.cli.describe import table_keys
from engine.cli.several_sites import every_site
from engine.cli.synthesis_files import write_site
from engine.cli.synthesise import SAVE_SITE
from engine.data.combining import attributed, hours_observed, listed, time_shares
from engine.data.site import Project, Site
from engine.design.contours.contour import CONTOUR_METHOD
from engine.design.return_values import YEARS
from engine.errors import InputError, WaveClimateError
from engine.joint.fitting import MODEL, MODEL_OPTIONS
from engine.options import Bounds, Numbers, Option, Text
from engine.report.analyses.compare.combination import combination, combination_result
from engine.report.analyses.compare.contours import CONTOUR_YEARS, SITE_CONTOURS, Design, designs
from engine.report.analyses.compare.distributions import (
    EXCEEDED,
    SITE_DISTRIBUTIONS,
    Climate,
    climates,
)
from engine.report.analyses.compare.picking import SITES, names_in
from engine.report.study import Study, has_periods

WEIGHTS = Text(
    "weights",
    "Weights",
    "Each table's share of the time, in their order and on any scale, as in 3,9 or 1/4,3/4; or "
    "equal; or observed, for the time that each was observed.",
    "equal",
)
NAME = Text("name", "Name", "The name of the combined site.", "Combined")
_COMPARED_BY: tuple[Option[Any], ...] = (CONTOUR_METHOD, CONTOUR_YEARS, YEARS)
_WEIGHT = Numbers(WEIGHTS.key, WEIGHTS.label, WEIGHTS.help, (), bounds=Bounds(0))


def _picked(invocation: Invocation) -> Sequence[Site]:
    """In the order of --sites, if it is given."""
    sites = {site.name.strip(): site for site in every_site(invocation)}
    names = names_in(SITES.value(invocation.choices)) or list(sites)
    if missing := [name for name in names if name not in sites]:
        known = ", ".join(f"“{name}”" for name in sites)
        raise InputError(f"--sites: there is no site named {listed(missing)}. Choose from {known}.")
    if len(names) < 2:
        raise InputError(f"This needs two or more sites, and has only “{names[0]}”. Add another.")
    return [sites[name] for name in names]


def _site_keys(site: Site, climate: Climate, design: Design | None) -> dict[str, Any]:
    table, scatter = climate.table, climate.scatter
    contour = design and design.contour
    return {
        "name": site.name,
        "hs": asdict(table.hs_histogram.moments),
        "hs_exceeded": [{"share": share, "hs": climate.hs_exceeded(share)} for share in EXCEEDED],
        "period_kind": scatter and scatter.period_kind,
        "period": scatter and asdict(scatter.period_histogram.moments),
        "correlation": scatter and scatter.correlation,
        "observations": table.observation_count,
        "calm_fraction": table.calm_fraction,
        "state_hours": design.model.state_hours if design else table.state_hours,
        "model": design and design.model.id,
        "return_values": design and [asdict(value) for value in design.return_values],
        "contour": contour
        and {key: getattr(contour, key) for key in ("method", "years", "paths", "max_hs")},
    }


def _compare_sites(invocation: Invocation) -> Output:
    picked = _picked(invocation)
    # The flags decide what is compared, not what the first site of a project had chosen.
    asked = {each.key: each.format(each.value(invocation.choices)) for each in _COMPARED_BY}
    sites = tuple(site.with_choices({**asked, SITES.key: ""}) for site in picked)
    study = Study(sites[0], Project(sites))
    found, results = climates(study), [SITE_DISTRIBUTIONS.run(study)]
    fitted: dict[Site, Design] = {}
    reasons = []
    for site in found.sites:
        try:
            if has_periods(site):
                led = replace(study, site=site)
                made = designs(led)
                fitted = dict(zip(made.sites, made.values, strict=True))
                results.append(SITE_CONTOURS.run(led))
                break
        except WaveClimateError as error:
            reasons.append(f"“{site.name}” is left out. {error}")
    data = [_site_keys(s, c, fitted.get(s)) for s, c in zip(found.sites, found.values, strict=True)]
    warnings = [warning for result in results for warning in result.warnings]
    warnings += [*reasons, *attributed([(study.site.name, study.table.assumptions())])]
    return Output({"sites": data}, [table for each in results for table in each.tables], warnings)


def _weights(text: str, sites: Sequence[Site]) -> list[float]:
    if text.strip().casefold() == "equal":
        return [1.0] * len(sites)
    if text.strip().casefold() == "observed":
        return [hours_observed(site) for site in sites]
    # One at a time, since a list of numbers drops those that repeat.
    parts = re.split(r"[;\s]+" if ";" in text else r"[,\s]+", text.replace("%", ""))
    return [weight for part in parts for weight in _WEIGHT.value({WEIGHTS.key: f"{part};"})]


def _combine(invocation: Invocation) -> Output:
    choices, sites = invocation.choices, _picked(invocation)
    weights = _weights(WEIGHTS.value(choices), sites)
    site = combination(NAME.value(choices).strip() or NAME.default, sites, weights)
    shares = time_shares(sites, weights)
    result = combination_result(site, [s for s, w in zip(sites, weights, strict=True) if w])
    if path := SAVE_SITE.value(choices):
        write_site(site, Path(path), invocation.files)
    parts = [{"name": s.name, "share": share} for s, share in zip(sites, shares, strict=True)]
    data = {"name": site.name, "parts": parts, **table_keys(site.table)}
    assumed = [] if WEIGHTS.key in choices else ["No --weights are given, so they are equal."]
    return Output(data, result.tables, (*assumed, *result.warnings))


COMMANDS = (
    Command(
        "compare-sites",
        "Set the statistics, return values and contours of several sites side by side.",
        _compare_sites,
        (SITES, MODEL, *MODEL_OPTIONS, *_COMPARED_BY),
    ),
    Command(
        "combine",
        "Combine tables with weights: seasons into a year, or areas along a route.",
        _combine,
        (SITES, WEIGHTS, NAME, SAVE_SITE),
    ),
)
