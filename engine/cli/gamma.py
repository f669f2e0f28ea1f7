"""`gamma`: the shifted gamma distribution of one site, or of several years or sites."""

from dataclasses import asdict
from typing import Any

from engine.analyses.fit.gamma.comparison import GAMMA_SITES, GAMMA_YEARS, sites_of, years_of
from engine.analyses.fit.gamma.single import SHIFTED_GAMMA, gamma_return_values, site_fits
from engine.analyses.study import Study
from engine.cli.command import Command, Idle, Invocation, Output
from engine.cli.several_sites import every_site
from engine.data.naming import attributed
from engine.data.site import Project, Site
from engine.design.extremes.options import YEAR_COVERAGE, YEAR_START
from engine.design.gamma.comparison import Comparison
from engine.design.gamma.fit import CUT_OFF, GammaFit, GammaFits
from engine.design.return_values import YEARS
from engine.notes import ranked
from engine.options import Choice

COMPARE = Choice(
    "compare",
    "Compare",
    "Set the years of a series, or the sites in all the files, beside their long-term fit.",
    "none",
    {"none": "Nothing", "years": "Years", "sites": "Sites"},
)
_PARAMETERS = ("shift", "shape", "rate")


def _fit_keys(fit: GammaFit) -> dict[str, Any]:
    return {
        "observations": fit.heights.count,
        "share": fit.kept,
        **asdict(fit.heights.moments),
        "parameters": fit.distribution and asdict(fit.distribution),
    }


def _fits_keys(fits: GammaFits) -> dict[str, Any]:
    trimmed = _fit_keys(fits.used) if fits.used.trimmed else None
    return {"name": fits.name, "raw": _fit_keys(fits.raw), "trimmed": trimmed}


def _comparison_keys(comparison: Comparison) -> dict[str, Any]:
    overall = comparison.long_term.used.distribution
    return {
        "long_term": _fits_keys(comparison.long_term),
        "members": [
            {
                **_fits_keys(member.fits),
                "coverage": member.coverage,
                "counted": member.counted,
                "ks_distance": member.fits.distance(member.fits.used.distribution),
                "long_term_ks_distance": member.fits.distance(overall),
            }
            for member in comparison.members
        ],
        "parameter_summary": {
            name: dict(zip(_PARAMETERS, values, strict=True))
            for name, values in comparison.summary().items()
        },
    }


def _gamma(invocation: Invocation) -> Output:
    compare = COMPARE.value(invocation.choices)
    if compare == "sites":
        sites = every_site(invocation)
        study = Study(sites[0], Project(sites))
        data = {"cut_off": study.value(CUT_OFF), **_comparison_keys(sites_of(study))}
        result = GAMMA_SITES.run(study)
        assumed = attributed((site.name, site.table.assumptions()) for site in sites)
        return Output(data, result.tables, ranked((*result.notes, *assumed)))
    study = invocation.study()
    data = {"cut_off": study.value(CUT_OFF)}
    if compare == "years":
        return Output.of(study, data | _comparison_keys(years_of(study)), GAMMA_YEARS.run(study))
    fits = site_fits(study)
    data |= {
        **_fits_keys(fits),
        "state_hours": study.table.hours_per_state,
        "return_values": [{"years": y, "hs": hs} for y, hs in gamma_return_values(study, fits)],
    }
    return Output.of(study, data, SHIFTED_GAMMA.run(study))


def _idle(site: Site) -> Idle:
    if (compared := COMPARE.value(site.choices)) != "years":
        yield (YEAR_START, YEAR_COVERAGE), "without --compare years"
    if compared != COMPARE.default:
        yield (YEARS,), "as a comparison gives no return values"


COMMANDS = (
    Command(
        "gamma",
        "Fit the shifted gamma distribution to Hs, and compare years or sites.",
        _gamma,
        (CUT_OFF, COMPARE, YEAR_START, YEAR_COVERAGE, YEARS),
        idle=_idle,
        example="buoy.txt --compare years",
    ),
)
