"""A series' wind, Hmax and partitions in SI units, with NaN for every missing value."""

import re
from collections.abc import Mapping, Sequence

import numpy as np

from engine.arrays import Array
from engine.data.series.columns import FurtherColumn, Measure
from engine.data.units import HIGHEST_HS
from engine.files.detection.angles import Angles, decide_angles
from engine.files.detection.decisions import Decisions
from engine.files.detection.options import METRES_PER_UNIT
from engine.files.detection.speeds import speed_unit
from engine.files.series.columns.further import Further
from engine.files.series.columns.layout import Column
from engine.files.series.columns.names import words_of
from engine.files.series.columns.remarks import naming
from engine.files.series.values.directions import without_missing_codes
from engine.files.series.values.missing_codes import stands_out
from engine.files.series.values.periods import as_seconds
from engine.notes import Note, Notes

_HIGHEST_WIND = 90.0
_SENSOR_HEIGHT = re.compile(
    r"(?:anemometer|wind(?: sensor| speeds?)?)\W+(?:\w+\W+){0,2}?(?:height|elevation|at)\D{0,12}"
    r"(\d+(?:\.\d+)?) ?(?:m|met(?:re|er)s?)\b(?!/)"
)
_GOING_TO = re.compile(r"\b(to dir\w*|towards?|going to|blow\w* to|oceanographic)\b|\bto$")


class FurtherValues:
    """Partitions and Hmax follow the whole sea's unit and angles, unless they state their own."""

    def __init__(
        self,
        values: Mapping[int, Array],
        notes: Sequence[str],
        metres: float,
        angles: Angles,
        radians: bool,
    ) -> None:
        self._values, self._notes = values, notes
        self._metres, self._angles, self._radians = metres, angles, radians

    def columns(self, found: Sequence[Further]) -> list[FurtherColumn]:
        """The first of each role that holds anything but zeros."""
        kept: dict[object, FurtherColumn] = {}
        for each in found:
            values, notes = self._cleaned(each)
            if not np.any(values > 0):
                continue
            values.flags.writeable = False  # Or the column would copy it.
            name = each.column.name + (f", {each.northward.name}" if each.northward else "")
            height = each.height
            if each.measure in (Measure.WIND_SPEED, Measure.WIND_DIRECTION):
                height = height or self._sensor_height()
            column = FurtherColumn(
                name, each.measure, values, each.partition, each.kind, height, notes
            )
            kept.setdefault(column.role, column)
        return list(kept.values())

    def _cleaned(self, each: Further) -> tuple[Array, Notes]:
        column, values = each.column, self._values[each.column.index].copy()
        if each.northward:
            north = self._values[each.northward.index]
            speed, notes = self._speed(column, np.hypot(values, north))
            if each.measure is Measure.WIND_SPEED:
                return speed, notes
            return np.where(speed > 0, np.degrees(np.arctan2(-values, -north)) % 360, np.nan), ()
        if each.measure is Measure.WIND_SPEED:
            return self._speed(column, values)
        if each.measure is Measure.PERIOD:
            return as_seconds(column, values), ()
        if each.measure.is_direction:
            return self._bearings(column, values, each.measure is Measure.WIND_DIRECTION), ()
        for code in (9.99, 99, 99.9, 99.99, 999, 999.9, 9999):
            values[stands_out(values, code)] = np.nan
        values *= METRES_PER_UNIT.get(column.unit, self._metres)
        highest = HIGHEST_HS * (1.5 if each.measure is Measure.HMAX else 1)
        return np.where((values >= 0) & (values <= highest), values, np.nan), ()

    def _speed(self, column: Column, values: Array) -> tuple[Array, Notes]:
        about_wind = [line for line in self._notes if "wind" in line.casefold()]
        lines = (*naming(column, self._notes), *about_wind)
        texts = (column.words, *map(_without_currents, lines))
        size = next(filter(None, map(speed_unit, map(words_of, texts))), None)
        for code in (99, 99.9, 99.99):
            values[stands_out(values, code)] = np.nan
        values *= size or 1.0
        values[(values < 0) | (values > _HIGHEST_WIND)] = np.nan
        text = f"“{column.name}” has no unit, and is taken as m/s."
        return values, () if size else (Note.check("wind-unit-assumed", text),)

    def _bearings(self, column: Column, values: Array, of_wind: bool) -> Array:
        if without_missing_codes(values) is None:
            return values
        if column.unit == "rad" or (self._radians and not of_wind and column.unit != "deg"):
            values = np.degrees(values)
        if not of_wind:
            return self._angles.bearings(values)
        values = decide_angles([column.words], (), Decisions({})).bearings(values)
        return (values + 180) % 360 if _GOING_TO.search(words_of(column.words)) else values

    def _sensor_height(self) -> float | None:
        stated = (_SENSOR_HEIGHT.search(line[:500].casefold()) for line in self._notes)
        return next((float(match[1]) or None for match in stated if match), None)


def _without_currents(line: str) -> str:
    clauses = re.split(r"[,;]", line.casefold())
    return " ".join(each for each in clauses if "wind" in each or "current" not in each)
