"""The highest Hs in which work goes on: one height, or a line against period."""

import re
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import Array, floats
from engine.data.periods import PeriodKind
from engine.errors import InputError
from engine.numbers import format_exact, parse_number
from engine.options import Bounds, Option

_HEIGHTS, _PERIODS = Bounds(0, 100), Bounds(0, 1000)
_KINDS = {kind.casefold(): kind for kind in PeriodKind if kind is not PeriodKind.UNKNOWN}
_FORM = "Give a height such as 1.5, or points of period:Hs such as Tp 6:2, 12:1."


@dataclass(frozen=True)
class Limit:
    """Straight between its points and level beyond them. Two at one period make a step."""

    heights: tuple[float, ...]
    periods: tuple[float, ...] = (0.0,)
    kind: PeriodKind | None = None
    """None is the table's own."""

    @property
    def is_level(self) -> bool:
        return min(self.heights) == max(self.heights)

    def at(self, periods: ArrayLike) -> Array:
        return floats(np.interp(floats(periods), self.periods, self.heights))

    def scaled(self, factor: float) -> "Limit":
        return replace(self, heights=tuple(factor * each for each in self.heights))


@dataclass(frozen=True, eq=False)
class LimitOption(Option[Limit | None]):
    unit: str = "m"
    when_blank: str = "e.g. 1.5"

    def parse(self, text: str) -> Limit | None:
        if not text.strip():
            return None
        if ":" not in text:
            try:
                height = parse_number(text)
            except InputError:
                raise InputError(f"“{text.strip()}” is not a limit. {_FORM}") from None
            return Limit((_HEIGHTS.check(height),))
        parts = re.split(r"[;\s]+" if ";" in text else r"[,\s]+", re.sub(r"\s*:\s*", ":", text))
        parts = [part for part in parts if part]
        kind = _KINDS.get(parts[0].casefold())
        periods, heights = zip(*map(_point, parts[bool(kind) :]), strict=True)
        for earlier, later in pairwise(periods):
            if later < earlier:
                raise InputError(f"{later:g} s follows {earlier:g} s. Put the periods in order.")
        return Limit(heights, periods, kind)

    def format(self, value: Limit | None) -> str:
        if value is None or len(value.heights) == 1:
            return format_exact(value.heights[0]) if value else ""
        points = zip(value.periods, value.heights, strict=True)
        text = ", ".join(f"{format_exact(period)}:{format_exact(hs)}" for period, hs in points)
        return f"{value.kind or ''} {text}".strip()


def _point(text: str) -> tuple[float, float]:
    if text.count(":") != 1:
        raise InputError(f"“{text}” is not a point of the line. {_FORM}")
    period, hs = map(parse_number, text.split(":"))
    return _PERIODS.check(period), _HEIGHTS.check(hs)
