"""`contour`: environmental contours, and Ochi's confidence domains."""

from dataclasses import asdict, replace
from typing import Any

from engine.analyses.design.basis.tables import design_table
from engine.analyses.design.contours.contour_set import contour_set
from engine.analyses.design.contours.domains import DOMAINS, domain_result, domain_set
from engine.analyses.design.contours.environmental import ENVIRONMENTAL_CONTOURS, contour_result
from engine.analyses.design.contours.extreme import (
    LINE_FROM,
    PER_YEAR,
    PROBABLE_EXTREME,
    probable_extremes,
)
from engine.analyses.design.contours.return_band import RETURN_BAND
from engine.analyses.result import Result
from engine.analyses.study import Study
from engine.cli.command import Command, Invocation, Output
from engine.cli.json_keys import banded_return_values, basis_keys
from engine.design.basis.methods import BASIS_OPTIONS
from engine.design.basis.options import CONTOURS_OF
from engine.design.contours.assessment import Assessed, AssessedContour
from engine.design.contours.confidence_domains import CONFIDENCE
from engine.design.contours.contour import CONTOUR_METHOD
from engine.design.return_values import YEARS
from engine.design.uncertainty.options import BAND, BAND_OPTIONS
from engine.errors import FitError, InputError
from engine.joint.fitting import MODEL, MODEL_OPTIONS
from engine.notes import Note
from engine.options import Choice

_OCHI = "ochi"
# Other commands have a --method too, so a site holds this one under a key of its own.
_METHOD = Choice(
    "method",
    CONTOUR_METHOD.label,
    f"{CONTOUR_METHOD.help} Ochi's domains take --confidence in place of return periods.",
    CONTOUR_METHOD.default,
    {**CONTOUR_METHOD.items, _OCHI: "Ochi"},
)
_OCHI_OPTIONS = (CONFIDENCE, LINE_FROM, PER_YEAR)


def _contour(invocation: Invocation) -> Output:
    method = _METHOD.value(invocation.choices)
    for option in (*BAND_OPTIONS, *BASIS_OPTIONS) if method == _OCHI else _OCHI_OPTIONS:
        if option.key in invocation.choices:
            cure = "Choose another method" if method == _OCHI else f"Add --method {_OCHI}"
            raise InputError(f"--{option.key} does not apply to {method}. {cure}, or leave it out.")
    if CONTOURS_OF.value(invocation.choices) == "model":
        for option in BASIS_OPTIONS:
            if option.key in invocation.choices and option not in BAND_OPTIONS:
                raise InputError(
                    f"--{option.key} does not apply to a model's own contours. Add --contours-of "
                    "basis, or leave it out."
                )
    study = invocation.study()
    if method == _OCHI:
        return _domains(study)
    if _METHOD.key in invocation.choices:
        study = replace(study, site=study.site.with_choices({CONTOUR_METHOD.key: method}))
    return _environmental(study)


def _model_keys(study: Study, method: str, observations: float | None) -> dict[str, Any]:
    return {
        "model": study.model.id,
        "method": method,
        "period_kind": study.model.period_kind,
        "state_hours": study.model.state_hours,
        "observations": observations,
    }


def _shape_keys(check: Assessed) -> dict[str, Any]:
    return {
        "max_hs": check.max_hs,
        "period_at_max_hs": check.period_at_max_hs,
        "paths": check.paths,
    }


def _contour_keys(found: AssessedContour, banded: bool) -> dict[str, Any]:
    check, band = found.check, found.band
    keys = {"years": found.contour.years, **_shape_keys(check)}
    for name, seen, expected in (
        ("share_outside", check.observed_outside, check.expected_outside),
        ("share_above", check.observed_above, check.expected_above),
    ):
        keys[name] = _share_keys(seen.estimate, seen.least, seen.most, expected)
    # A released key, though no contour is left too long.
    keys["design_states"] = [{**asdict(state), "too_long": False} for state in found.states]
    if banded:
        keys["max_hs_interval"] = band and band.max_hs_interval
        keys["band_paths"] = band and {"inner": band.inner, "outer": band.outer}
    return keys


def _share_keys(*shares: float) -> dict[str, float]:
    names = ("observed", "at_least", "at_most", "expected")
    return {name: min(max(share, 0.0), 1.0) for name, share in zip(names, shares, strict=True)}


def _environmental(study: Study) -> Output:
    found, banded = contour_set(study), study.value(BAND) is not None
    data = {
        **_model_keys(study, study.value(CONTOUR_METHOD), found.observed.count),
        "contours": [_contour_keys(each, banded) for each in found.contours],
        "contours_of": CONTOURS_OF.value(study.site.choices),
    }
    contours = replace(ENVIRONMENTAL_CONTOURS, compute=lambda _: contour_result(study, found))
    if (basis := found.source.basis) is None:
        data["return_values"] = banded_return_values(study)
        return Output.of(study, data, RETURN_BAND.run(study), contours.run(study))
    years = study.value(YEARS)
    data |= basis_keys(basis)
    data["return_values"] = [
        {**asdict(found.source.return_value(each.years)), "interval": each.interval}
        for each in basis.values(years)
    ]
    design = Result(tables=(design_table(basis, years).with_heights_in(study.table.height_unit),))
    return Output.of(study, data, design, contours.run(study))


def _domains(study: Study) -> Output:
    found = domain_set(study)
    contours = []
    for coefficient, check in found.checks.items():
        seen = check.observed_outside
        outside = (seen.estimate, seen.most, seen.least, check.expected_outside)
        inside = _share_keys(*(1 - share for share in outside))
        contours.append({"confidence": coefficient, **_shape_keys(check), "share_inside": inside})
    try:
        extremes, extreme = probable_extremes(study), PROBABLE_EXTREME.run(study)
    except FitError as error:
        note = Note.method("no-probable-extreme", f"There is no probable extreme. {error}")
        extremes, extreme = [], Result(notes=(note,))
    data = {
        **_model_keys(study, _OCHI, found.observed.count),
        "centre": found.domains.centre,
        "contours": contours,
        "probable_extremes": [asdict(each) for each in extremes],
    }
    domains = replace(DOMAINS, compute=lambda _: domain_result(study, found))
    return Output.of(study, data, domains.run(study), extreme)


COMMANDS = (
    Command(
        "contour",
        "Environmental contours with their design sea states, or Ochi's confidence domains.",
        _contour,
        (
            MODEL,
            *MODEL_OPTIONS,
            _METHOD,
            YEARS,
            CONTOURS_OF,
            *BASIS_OPTIONS,
            *BAND_OPTIONS,
            *_OCHI_OPTIONS,
        ),
        example="site.xlsx --method iform --years 1,20",
    ),
)
