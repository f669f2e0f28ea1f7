"""The position and the depth of water, from columns or from the lines above the records."""

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np

from engine.arrays import Array, floats
from engine.data.series.columns import Place
from engine.files.detection.options import METRES_PER_UNIT
from engine.files.series.columns.cells import is_number
from engine.files.series.columns.further import part_of_place
from engine.files.series.columns.layout import Column
from engine.files.series.columns.names import unit_of

_LIMITS = {"latitude": 90, "longitude": 360, "depth": 11_000}
_DRIFT_DEGREES = 0.5
"""A platform that moves further has no one position."""
_SHALLOWEST = 1.5
"""A lesser depth is that of a sensor."""
_NUMBER = r"[-+]?\d+(?:\.\d+)?"
_MINUTES = r"(?:\s*[°º]\s*(?:(\d+(?:\.\d+)?)\s*['′]\s*(?:(\d+(?:\.\d+)?)\s*(?:\"|″|''))?)?)?"
_LEAD = r"(?:\s*[(\[][^)\]]*[)\]])?[\s:=,;]*"
_ANGLE = rf"{_LEAD}({_NUMBER}){_MINUTES}\s*(?:deg\w*\s*)?(?:([nsew])(?:orth|outh|ast|est)?\b)?"
_LATITUDE = re.compile(rf"\blat(?:itude?)?\b{_ANGLE}")
_LONGITUDE = re.compile(rf"\blon(?:g|gitude?)?\b{_ANGLE}")
_PAIR = re.compile(rf"({_NUMBER}){_MINUTES}\s*([ns])\b[\s,;/]*({_NUMBER}){_MINUTES}\s*([ew])\b")
_SOUTH_OR_WEST = re.compile(r"[(\[](°|deg[a-z]*)?[ _]?(s|w|south|west)[)\]]", re.IGNORECASE)
_DEPTH = re.compile(
    r"(?:(?:water|bottom|site) depth|(?:^|[,;:.#%!\d]|\b[nsewm]\b)\s*depth"
    r"|profondeur|profundidad|wassertiefe)"
    rf"({_LEAD})(?:of |is )?({_NUMBER})\s*(ft|feet)?"
)


def place_in_columns(columns: Mapping[str, Column], values: Mapping[int, Array]) -> Place:
    def stated(part: str, column: Column) -> Array:
        if part == "depth":
            return values[column.index] * METRES_PER_UNIT.get(column.unit, 1.0)
        reversed_ = _SOUTH_OR_WEST.search(column.words)
        return -np.abs(values[column.index]) if reversed_ else values[column.index]

    return place_of({part: stated(part, column) for part, column in columns.items()})


def place_of(parts: Mapping[str, Array]) -> Place:
    """From all the values that are given for each part of it."""
    found = {}
    for part, values in parts.items():
        values = values.ravel()[:: values.size // 10_000 + 1]
        values = values[(np.abs(values) <= _LIMITS[part]) & ~np.isin(np.abs(values), (999, 9999))]
        if not values.size:
            continue
        low, middle, high = np.quantile(values, (0.05, 0.5, 0.95), method="nearest")
        if part == "depth":
            # Some give the level of the bed. A lone −99 or −9 is more likely a missing value.
            if abs(middle) >= _SHALLOWEST and round(middle, 2) not in (-9, -99, -99.9, -999.9):
                found[part] = round(abs(float(middle)), 3)
        elif min(high - low, 360 - high + low) <= _DRIFT_DEGREES:
            found[part] = round(float(middle - 360 * (middle > 180)), 5)
    if not ({"latitude", "longitude"} <= set(found) and (found["latitude"] or found["longitude"])):
        return Place(depth=found.get("depth"))
    return Place(**found)


def place_in_heading(rows: Sequence[Sequence[str]]) -> Place:
    """Stated in words, or in a row of values under a row of names."""
    parts: dict[str, float] = {}
    for names, cells in pairwise(rows):
        if len(names) == len(cells) > 1 and not any(map(is_number, names)):
            for name, cell in zip(names, cells, strict=True):
                if (part := part_of_place(name)) and re.fullmatch(_NUMBER, cell):
                    size = METRES_PER_UNIT.get(unit_of(name), 1.0) if part == "depth" else 1.0
                    parts.setdefault(part, float(cell) * size)
    for row in rows:
        line = " ".join(row)[:500].casefold().replace("_", " ").replace("−", "-")
        line = re.sub(r"(?<![\d.,])(\d+),(\d+)(?![\d.,])", r"\1.\2", line)
        if pair := _PAIR.search(line):
            parts.setdefault("latitude", _degrees(*pair.groups()[:4]))
            parts.setdefault("longitude", _degrees(*pair.groups()[4:]))
        for part, pattern in (("latitude", _LATITUDE), ("longitude", _LONGITUDE)):
            if (match := pattern.search(line)) and not re.search(r"lat\w*\W+lon", line):
                parts.setdefault(part, _degrees(*match.groups()))
        if match := _DEPTH.search(line):
            feet = match[3] or re.search("ft|feet", match[1])
            parts.setdefault("depth", float(match[2]) * (METRES_PER_UNIT["ft"] if feet else 1))
    return place_of({part: floats([value]) for part, value in parts.items()})


def _degrees(whole: str, minutes: str | None, seconds: str | None, side: str | None) -> float:
    size = abs(float(whole)) + float(minutes or 0) / 60 + float(seconds or 0) / 3600
    return -size if whole.startswith("-") or side in ("s", "w") else size
