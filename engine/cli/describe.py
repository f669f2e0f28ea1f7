"""`describe`: what a file holds."""

from dataclasses import asdict
from typing import Any

from engine.cli.command import Command, Invocation, Output
from engine.data.table import DirectionTable, ScatterTable, Table
from engine.files.project_file import table_kind
from engine.report.analyses.fit.statistics import STATISTICS


def class_keys(table: Table) -> dict[str, Any]:
    """An open class has a nominal edge here, since JSON has no infinity."""
    axes = {"hs": table.hs} | ({"period": table.period} if isinstance(table, ScatterTable) else {})
    keys: dict[str, Any] = {}
    for name, classes in axes.items():
        keys[f"{name}_edges"] = classes.edges
        keys[f"{name}_open"] = {"bottom": classes.open_bottom, "top": classes.open_top}
    if isinstance(table, DirectionTable):
        keys |= {"directions": table.sectors.centres, "coming_from": table.coming_from}
    return keys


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
    }


def _describe(invocation: Invocation) -> Output:
    study = invocation.study()
    data = {"name": study.site.name, **table_keys(study.table)}
    return Output.of(study, data, STATISTICS.run(study))


COMMANDS = (
    Command(
        "describe", "Show what a file holds, and its statistics.", _describe, STATISTICS.options
    ),
)
