"""`operability`: the workable share, and the duration of an operation with waiting."""

from typing import Any

from engine.analyses.uses.operability import OPERABILITY, operability_of
from engine.cli.command import Command, Invocation, Output
from engine.joint.fitting import MODEL, MODEL_OPTIONS
from engine.uses.operability.chosen import gives_durations
from engine.uses.operability.grid import GRID_HOURS, DurationGrid
from engine.uses.operability.of_records import Workability
from engine.uses.operability.options import CAN_PAUSE, HOURS
from engine.uses.operability.waiting import Duration


def _duration_keys(duration: Duration) -> dict[str, Any]:
    hours = {f"{name}_hours": getattr(duration, name) for name in ("mean", "p10", "p50", "p90")}
    return {**hours, "share_no_wait": duration.at_once, "share_cut": duration.cut}


def _keys(row: Workability) -> dict[str, Any]:
    durations = _duration_keys(row.duration or Duration())
    return {"months": row.months, "workable": row.workable, **durations}


def _operability(invocation: Invocation) -> Output:
    study = invocation.study()
    found = operability_of(study)
    grid = DurationGrid.of(study.site).rows(study.progress) if gives_durations(study.site) else {}
    data = {
        "sea_states": found.source,
        "hours": study.value(HOURS),
        "can_pause": study.value(CAN_PAUSE),
        "whole": _keys(found.whole),
        "by_month": [*map(_keys, found.months)],
        "grid": [
            {"limit_hs": hs, "hours": hours, **_duration_keys(duration)}
            for hs, durations in grid.items()
            for hours, duration in zip(GRID_HOURS, durations, strict=True)
        ],
    }
    return Output.of(study, data, OPERABILITY.run(study))


COMMANDS = (
    Command(
        "operability",
        "The workable share of the time, and the duration of an operation with waiting.",
        _operability,
        (*OPERABILITY.options, MODEL, *MODEL_OPTIONS),
        example="buoy.txt --limit-hs 1.5 --hours 24",
    ),
)
