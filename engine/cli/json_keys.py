"""The parts of the JSON that several commands share."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from engine.analyses.study import Study
from engine.data.tables.table import DirectionTable, ScatterTable, Table
from engine.data.tables.wind import WindTable
from engine.design.basis.basis import DesignBasis
from engine.design.basis.options import CYCLONES
from engine.design.return_values import YEARS, return_values
from engine.design.uncertainty.options import BAND
from engine.design.uncertainty.return_intervals import chosen_intervals
from engine.files.project.archive import table_kind
from engine.joint.goodness import Goodness
from engine.joint.model import JointModel
from engine.notes import Note, texts_of


def class_keys(table: Table) -> dict[str, Any]:
    """An open class has a nominal edge here, since JSON has no infinity."""
    axes = {"hs": table.hs} | ({"period": table.period} if isinstance(table, ScatterTable) else {})
    keys: dict[str, Any] = {}
    if isinstance(table, WindTable):
        axes["wind"], keys["wind_height"] = table.wind, table.wind_height
    for name, classes in axes.items():
        keys[f"{name}_edges"] = classes.edges
        keys[f"{name}_open"] = {"bottom": classes.open_bottom, "top": classes.open_top}
    if isinstance(table, DirectionTable):
        keys |= {"directions": table.sectors.centres, "coming_from": table.coming_from}
    return keys


def cell_class_keys(table: ScatterTable) -> dict[str, Any]:
    """What a grid of `cell_shares` lies on."""
    edges = {"hs_edges": table.hs.edges, "period_edges": table.period.edges}
    return {**edges, "period_kind": table.period_kind}


def table_keys(table: Table) -> dict[str, Any]:
    scatter = table if isinstance(table, ScatterTable) else None
    return {
        "kind": table_kind(table),
        "period_kind": scatter and scatter.period_kind,
        "height_name": table.height_name,
        "hs": asdict(table.hs_histogram.moments),
        "period": scatter and asdict(scatter.period_histogram.moments),
        "correlation": scatter and scatter.correlation,
        **class_keys(table),
        "cells": table.cells,
        "total": table.total,
        "cell_unit": table.cell_unit,
        "observations": table.observation_count,
        "state_hours": table.state_hours,
        "calm_fraction": table.calm_fraction,
        "part": {"name": table.part.name, "share": table.part.share},
    }


def goodness_keys(goodness: Goodness) -> dict[str, Any]:
    return {
        "chi2": goodness.chi2,
        "chi2_per_observation": goodness.chi2_per_observation,
        "chi2_unpooled": goodness.chi2_unpooled,
        "chi2_total": goodness.sample_size,
        "hs_fit": asdict(goodness.hs),
        "period_fit": asdict(goodness.period),
        "tail_error": goodness.tail.error,
        "tail_bias": goodness.tail.bias,
        "outside": goodness.outside,
    }


def model_keys(model: JointModel, years: Sequence[float]) -> dict[str, Any]:
    return {
        "model": model.id,
        "parameters": model.parameters,
        "fit_method": model.method,
        "period_kind": model.period_kind,
        "state_hours": model.state_hours,
        "return_values": [asdict(value) for value in return_values(model, years)],
    }


def banded_return_values(study: Study) -> list[dict[str, Any]]:
    """`return_values` for JSON. With --band each has an `interval`, null if there can be none."""
    years = study.value(YEARS)
    values = [asdict(value) for value in return_values(study.model, years)]
    if study.value(BAND) is not None:
        intervals = chosen_intervals(study.site, years)
        for index, value in enumerate(values):
            value["interval"] = None if intervals is None else intervals[index]
    return values


def note_keys(notes: Sequence[Note]) -> dict[str, Any]:
    return {
        "notes": [
            {"code": each.code, "level": each.level, "text": each.text}
            | ({"accepted": each.accepted} if each.accepted else {})
            for each in notes
        ],
        "warnings": texts_of(notes),
    }


def basis_keys(basis: DesignBasis) -> dict[str, Any]:
    return {
        "criteria_from": basis.method,
        "cyclones": CYCLONES.value(basis.site.choices),
        "count": "storms" if basis.fit.counts_storms else "states",
        "basis": basis.fit.description,
    }
