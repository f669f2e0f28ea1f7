"""A list of extremes as plain values, for the project file."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from engine.arrays import floats
from engine.data.periods import PeriodKind
from engine.data.tables.extremes import ExtremeKind, ExtremeList


def extremes_record(listed: ExtremeList) -> dict[str, Any]:
    periods = listed.periods
    return {
        "kind": listed.kind,
        "years": listed.years,
        "hs": listed.hs.tolist(),
        "times": listed.times,
        "periods": None if periods is None else [x if x > 0 else None for x in periods.tolist()],
        "period_kind": listed.period_kind,
    }


def read_extremes_record(record: Mapping[str, Any]) -> ExtremeList:
    periods = record["periods"]
    return ExtremeList(
        ExtremeKind(record["kind"]),
        floats(record["hs"]),
        float(record["years"]),
        tuple(map(str, record["times"])),
        None if periods is None else floats([each or np.nan for each in periods]),
        PeriodKind(record["period_kind"]),
    )
