"""`fatigue`: lumped sea states, and single waves by height and period."""

from typing import Any

from engine.analyses.uses.fatigue import FATIGUE, block_cells, fatigue_of
from engine.cli.command import Command, Idle, Invocation, Output
from engine.cli.json_keys import cell_class_keys
from engine.data.site import Site
from engine.joint.fitting import MODEL, MODEL_OPTIONS
from engine.uses.fatigue.chosen import BLOCKS, STATE_COUNT, Fatigue, FatigueState
from engine.uses.fatigue.lumping import Lumped


def _lumped_keys(found: Fatigue, lumped: Lumped) -> dict[str, Any]:
    return {
        "hs": lumped.hs,
        "tz": lumped.tz,
        "share": lumped.share,
        "waves_per_year": found.waves_per_year(lumped),
        "damage_share": lumped.damage / found.whole.damage,
    }


def _state_keys(found: Fatigue, state: FatigueState) -> dict[str, Any]:
    table, (rows, columns) = found.sea_states.table, block_cells(found, state)
    block = {
        "hs": table.hs.limits[[rows.start, rows.stop]].tolist(),
        "period": table.period.limits[[columns.start, columns.stop]].tolist(),
    }
    return {**_lumped_keys(found, state.lumped), "block": None if state.is_rest else block}


def _fatigue(invocation: Invocation) -> Output:
    study = invocation.study()
    found, waves = fatigue_of(study)
    data = {
        "slope": found.slope,
        "sea_states": found.sea_states.source,
        "lumped": _lumped_keys(found, found.whole),
        "waves_per_year": found.waves_per_year(found.whole),
        "states": [_state_keys(found, state) for state in found.states],
        **cell_class_keys(found.sea_states.table),
        "cell_shares": found.damage,
        "wave_table": {
            "height_edges": waves.heights.edges,
            "period_edges": waves.periods.edges,
            "cells": waves.counts,
        },
    }
    return Output.of(study, data, FATIGUE.run(study))


def _idle(site: Site) -> Idle:
    if BLOCKS.value(site.choices):
        yield (STATE_COUNT,), "as blocks are given"


COMMANDS = (
    Command(
        "fatigue",
        "Fatigue: lumped sea states, and waves a year by height and period.",
        _fatigue,
        (*FATIGUE.options, MODEL, *MODEL_OPTIONS),
        idle=_idle,
        example="site.xlsx --slope 4 --states 10",
    ),
)
