"""`criteria`: the design basis."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict
from typing import Any

from engine.analyses.design.basis.checks import checks_result, other_methods, own_checks
from engine.analyses.design.basis.criteria import DESIGN_BASIS, shown_kinds
from engine.cli.command import Command, Invocation, Output
from engine.cli.json_keys import basis_keys
from engine.data.acceptance import with_acceptances
from engine.data.site_place import site_depth
from engine.data.tables.time_part import TABLE_MONTHS
from engine.design.basis.basis import TOO_RARE, DesignBasis, DesignPart, design_basis
from engine.design.basis.checks import Check, checks_of
from engine.design.basis.methods import BASIS_OPTIONS
from engine.design.basis.options import CRITERIA_BY, WAVE_HEIGHTS
from engine.design.extremes.cautions import FAR_BEYOND
from engine.design.return_values import YEARS
from engine.design.uncertainty.options import BAND_OPTIONS, DECORRELATION, RESAMPLES
from engine.joint.fitting import MODEL, MODEL_OPTIONS
from engine.notes import ranked, texts_of


def _values(basis: DesignBasis, part: DesignPart, years: Sequence[float]) -> list[dict[str, Any]]:
    found = []
    for value in basis.values(years, part):
        flags = ["beyond record"] * (value.years > FAR_BEYOND * basis.record.years)
        flags += ["breaking"] * value.breaks
        if value.hs is None:
            flags = ["return period too short" if part.absent == TOO_RARE else part.absent]
        found.append({**asdict(value), "flags": flags, "capped_by": None})
    if part.kind == "sector":
        for keys, hs in zip(found, basis.adjusted_heights(years, part), strict=True):
            keys["adjusted_hs"] = hs
    return found


def _group_keys(
    basis: DesignBasis, part: DesignPart, years: Sequence[float], checks: Mapping[str, Check]
) -> dict[str, Any]:
    return {
        "name": part.name,
        "kind": part.kind,
        "share_of_all": part.time_share,
        "record_years": None if basis.record.source == "assumed" else basis.record.years,
        "return_values": _values(basis, part, years),
        "methods": {
            key: {
                "description": check.description,
                "state_hours": check.state_hours,
                "return_values": [asdict(value) for value in check.estimates],
                "warnings": texts_of(check.notes),
            }
            for key, check in checks.items()
        },
    }


def _criteria(invocation: Invocation) -> Output:
    study = invocation.study(or_extremes=True)
    basis, years = design_basis(study.site), study.value(YEARS)
    result, checks = DESIGN_BASIS.run(study), own_checks(study, basis)
    others = [part for kind in shown_kinds(basis) for part in basis.parts(kind)]
    others += [basis.own.within] if basis.own.within else []
    groups = [_group_keys(basis, basis.own, years, checks)]
    groups += [_group_keys(basis, part, years, checks_of(basis, part, years)) for part in others]
    data = {
        **basis_keys(basis),
        "model": basis.model and basis.model.id,
        "period_kind": basis.model and basis.model.period_kind,
        "state_hours": basis.fit.state_hours,
        "depth": site_depth(study.site),
        "wave_heights": study.value(WAVE_HEIGHTS),
        "band": basis.level,
        "record_years": groups[0]["record_years"],
        "return_values": groups[0]["return_values"],
        "groups": groups,
    }
    compared = checks_result(study, basis, checks).tables if other_methods(basis, checks) else ()
    tables = (*result.tables, *(each.with_heights_in(study.table.height_unit) for each in compared))
    return Output(
        data,
        tables,
        with_acceptances(study.site, ranked((*result.notes, *study.table.assumptions()))),
    )


COMMANDS = (
    Command(
        "criteria",
        "The design basis: Hs, its periods, Hmax and the crest for each return period.",
        _criteria,
        (
            *(YEARS, CRITERIA_BY, *BASIS_OPTIONS, WAVE_HEIGHTS, TABLE_MONTHS),
            *(*BAND_OPTIONS, MODEL, *MODEL_OPTIONS),
        ),
        idle=lambda site: [((RESAMPLES, DECORRELATION), "on the design basis's own interval")],
        example="buoy.txt --cyclones no --years 1,10,100 --criteria-by season",
    ),
)
