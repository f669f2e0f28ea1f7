"""`durations` and `windows`: how long storms and calm spells last."""

from typing import Any

from engine.analyses.uses.persistence import duration_result, window_result
from engine.cli.command import Command, Invocation, Output
from engine.design.extremes.options import THRESHOLD
from engine.uses.persistence.chosen import site_durations, site_windows
from engine.uses.persistence.durations import Durations
from engine.uses.persistence.options import WINDOW_HOURS, WINDOW_HS
from engine.uses.persistence.windows import Windows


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
    return Output.of_records(study, data, duration_result(study, found))


def _windows(invocation: Invocation) -> Output:
    study = invocation.study()
    found = site_windows(study.site)
    data = {
        "window_hs": found.hs,
        "window_hours": study.value(WINDOW_HOURS),
        "whole": _window_keys(found.whole),
        "by_month": [*map(_window_keys, found.months)],
    }
    return Output.of_records(study, data, window_result(study, found))


COMMANDS = (
    Command(
        "durations",
        "How long storms last, by month.",
        _durations,
        (THRESHOLD,),
        example="buoy.txt --threshold 4",
    ),
    Command(
        "windows",
        "Weather windows and waits, by month.",
        _windows,
        (WINDOW_HS, WINDOW_HOURS),
        example="buoy.txt --window-hs 1.5 --window-hours 36",
    ),
)
