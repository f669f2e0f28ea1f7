"""The classes along one axis of a table."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np

from engine.arrays import Array, read_only
from engine.errors import InputError
from engine.numbers import format_number, parse_number

MAX_CLASSES = 500
_LARGEST_EDGE = 1e6


@dataclass(frozen=True)
class Classes:
    """Adjoining classes [lower, upper), possibly uneven.

    An open end keeps a finite, nominal edge, which places its centre and draws its cell.
    Probabilities use `limits`, where that edge is zero or infinite.
    """

    edges: tuple[float, ...]
    open_bottom: bool = False
    open_top: bool = False

    def __post_init__(self) -> None:
        # Rounding removes the noise of unit conversion, so that equal classes compare equal.
        edges = tuple(round(float(edge), 10) + 0.0 for edge in self.edges)
        object.__setattr__(self, "edges", edges)
        _check_count(len(edges) - 1)
        for edge in edges:
            if not 0 <= edge <= _LARGEST_EDGE:
                raise InputError(
                    f"A class limit of {edge:g} cannot be used. "
                    f"Give limits from 0 to {_LARGEST_EDGE:.0f}."
                )
        for lower, upper in pairwise(edges):
            if upper <= lower:
                raise InputError(
                    f"Class limits must rise, but {upper:g} follows {lower:g}. Put them in order."
                )

    @classmethod
    def of(cls, edges: Iterable[float]) -> "Classes":
        """From limits whose last may be infinite: that class is as wide as the one before."""
        finite = [float(edge) for edge in edges]
        open_top = len(finite) > 2 and finite[-1] == math.inf
        if open_top:
            finite[-1] = 2 * finite[-2] - finite[-3]
        return cls(tuple(finite), open_top=open_top)

    @classmethod
    def regular(cls, start: float, stop: float, step: float) -> "Classes":
        """Even classes from `start` that reach at least `stop`."""
        if not step > 0 or not stop > start:
            raise InputError(
                f"Classes from {start:g} to {stop:g} in steps of {step:g} cannot be made. "
                "Give a positive step and an end above the start."
            )
        count = math.ceil(min((stop - start) / step - 1e-9, 1e9))
        _check_count(count)
        return cls(tuple(start + step * index for index in range(count + 1)))

    @classmethod
    def parse(cls, text: str) -> "Classes":
        """From `start:stop:step`, or a list of limits in which a last `inf` opens the top."""
        if text.count(":") == 2:
            return cls.regular(*(parse_number(part) for part in text.split(":")))
        parts = text.replace(";" if ";" in text else ",", " ").split()
        return cls.of(math.inf if part == "inf" else parse_number(part) for part in parts)

    def __len__(self) -> int:
        return len(self.edges) - 1

    @cached_property
    def centres(self) -> Array:
        return read_only([(lower + upper) / 2 for lower, upper in pairwise(self.edges)])

    @cached_property
    def widths(self) -> Array:
        return read_only(np.diff(self.edges))

    @cached_property
    def limits(self) -> Array:
        first = 0.0 if self.open_bottom else self.edges[0]
        last = math.inf if self.open_top else self.edges[-1]
        return read_only([first, *self.edges[1:-1], last])

    def scaled(self, factor: float) -> "Classes":
        return replace(self, edges=tuple(edge * factor for edge in self.edges))

    def labels(self, unit_size: float = 1.0, decimals: int | None = None) -> list[str]:
        """`0.5–1`, `<4` or `>12`, by default with just enough digits to tell the limits apart."""
        if decimals is None:
            decimals = max(2, 1 - math.floor(math.log10(self.widths.min() / unit_size)))
        texts = _edge_texts(self.edges, unit_size, decimals)
        labels = [f"{lower}–{upper}" for lower, upper in pairwise(texts)]
        if self.open_bottom:
            labels[0] = f"<{texts[1]}"
        if self.open_top:
            labels[-1] = f">{texts[-2]}"
        return labels


@lru_cache(maxsize=16)  # Each edit of a cell asks several times.
def _edge_texts(edges: tuple[float, ...], unit_size: float, decimals: int) -> tuple[str, ...]:
    return tuple(format_number(edge / unit_size, decimals) for edge in edges)


def _check_count(count: int) -> None:
    if count < 1:
        raise InputError("An axis needs at least one class. Give two or more limits.")
    if count > MAX_CLASSES:
        raise InputError(
            f"{count} classes are more than the limit of {MAX_CLASSES}. Use wider classes."
        )
