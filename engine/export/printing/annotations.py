"""Text inside the plot: the numbers of cells, and labels that keep off each other and the data."""

from dataclasses import dataclass, replace
from itertools import compress

import numpy as np

from engine.arrays import Array, floats
from engine.display.charts import Area, Cells, Label, Line
from engine.display.palette import FOREGROUND, GREY, Ink
from engine.export.printing.lettering import (
    SMALLEST_FONT,
    Box,
    Typeface,
    Words,
    plain,
    with_symbols,
)
from engine.export.printing.plot_area import PlotArea, overlapping

_AROUND = floats([(1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1)])
_SLIDES = 30
_STAND_OFFS = (1, 3, 5, 8, 12, 17, 24)  # In half the height of a label.
_SMALLEST_AMONG_CURVES = 5.3
_MOST_BEHIND_CURVES = 250
"""Digits. With more, the eye loses the curves, and the shades say as much."""


@dataclass(frozen=True)
class PlacedLabel:
    words: Words
    box: Box
    leader: Array | None
    """From the point to a label that had to stand off from it."""


def ink_colour(ink: Ink) -> str:
    return "#000000" if ink.colour == FOREGROUND else ink.colour


def cell_numbers(area: PlotArea, face: Typeface, largest: float) -> list[Words] | None:
    """All in one size, or None if that would be too small to read or too crowded."""
    found, size = [], largest
    layers = [layer for layer in area.chart.layers if isinstance(layer, Cells)]
    for cells in layers:
        rows, columns, boxes = area.cell_boxes(cells)
        for row, column, corners in zip(rows, columns, boxes.tolist(), strict=True):
            box, pieces = Box(*corners), plain(cells.text(row, column).replace("-", "−"))
            if "e−" in pieces[0][0]:
                pieces = plain(pieces[0][0].replace("e−0", "e−"))
            size = min(size, box.width / (face.width(pieces, 1) + 0.35), box.height / 0.95)
            found.append((pieces, box))
    # Among curves, numbers need more size to be read than in a table.
    curves = any(isinstance(layer, Line) for layer in area.chart.legend)
    if size < (min(_SMALLEST_AMONG_CURVES, largest) if curves else SMALLEST_FONT):
        return None
    digits = sum(len(pieces[0][0]) for pieces, _ in found)
    if digits > _MOST_BEHIND_CURVES and any(each.backdrop for each in layers):
        return None
    numbers = (face.line(pieces, size).at(*box.centre) for pieces, box in found)
    return [each for each in numbers if area.frame.holds(each.box)]


def uncovered(numbers: list[Words], area: PlotArea) -> list[Words]:
    """A number under a marker could be misread, so its cell's shade speaks for it."""
    boxes = floats([each.box for each in numbers]).reshape(-1, 4)
    hidden = overlapping(boxes, area.markers).any(axis=1)
    return list(compress(numbers, np.ravel(~hidden)))


def place_labels(
    area: PlotArea, face: Typeface, size: float, numbers: list[Words], verbatim: tuple[str, ...]
) -> tuple[list[PlacedLabel], list[str]]:
    """The labels, each clear of the numbers, and the texts of any that found no room."""
    placed: list[PlacedLabel] = []
    crowded = []
    number_boxes = floats([each.box.padded(0.15 * size) for each in numbers]).reshape(-1, 4)
    for label in (layer for layer in area.chart.layers if isinstance(layer, Label)):
        point = floats([area.x(label.x), area.y(label.y)])
        if not label.text.strip() or not area.frame.padded(1).holds(Box(*point, *point)):
            continue
        words = face.line(with_symbols(label.text.strip(), verbatim), size)
        half = (
            floats([words.width + 0.3 * size, 0.74 * size + 2 * max(words.descent, 0.2 * size)]) / 2
        )
        own, centres, costs, starts = _candidates(area, label, point, half, bool(numbers))
        led = np.isfinite(starts[:, 0])
        starts = np.where(led[:, None], starts, point)
        corners = floats(area.frame.padded(-0.6)).reshape(2, 2)
        inside = np.clip(centres, corners[0] + half, corners[1] - half)
        costs = costs + 0.05 * np.abs(inside - centres).sum(axis=1)
        boxes = np.hstack([inside - half, inside + half])
        costs += 20 * overlapping(boxes, area.markers).sum(axis=1).clip(max=3)
        costs[overlapping(boxes, number_boxes).any(axis=1)] = np.inf
        free = np.isfinite(costs)
        for layer, samples in area.strokes.items():
            if not area.chart.round:
                crossing = free & (led | (layer is not own))
                weight = 0.5 if isinstance(layer, Area) or layer.ink.colour == GREY else 2.0
                if layer is own:  # On another of its pieces, the label would seem to name that.
                    weight = 40.0
                costs[crossing] += weight * overlapping(boxes[crossing], samples).any(axis=1)
        taken = floats([each.box for each in placed]).reshape(-1, 4)
        for share in (0.25, 0.5, 0.75):  # A leader should not run through another label.
            passed = starts + share * (np.clip(starts, boxes[:, :2], boxes[:, 2:]) - starts)
            costs += 2 * led * overlapping(np.tile(passed, 2), taken).any(axis=1)
        costs[overlapping(boxes, taken).any(axis=1)] = np.inf
        best = int(np.argmin(costs))
        if np.isinf(costs[best]) or 2 * half[0] > area.frame.width:
            crowded.append(words.text)
            continue
        colour = "#555555" if label.ink.colour == GREY else ink_colour(label.ink)
        nearest = np.clip(starts[best], boxes[best, :2], boxes[best, 2:])
        leader = floats([starts[best], nearest]) if led[best] else None
        words = replace(words.at(*inside[best]), colour=colour)
        placed.append(PlacedLabel(words, Box(*boxes[best]), leader))
    return placed, crowded


def _candidates(
    area: PlotArea, label: Label, point: Array, half: Array, among_numbers: bool
) -> tuple[Line | None, Array, Array, Array]:
    """The line that a label names, its possible centres, their costs, and where each one's leader
    starts, or NaN if it needs none."""
    side = 1 - 2 * floats(label.anchor).clip(0, 1)
    reach = half + 2.5 * area.scale
    if found := _own_line(area, label, point):
        line, path, start = found
        # A label may slide along its line and still name it.
        distance = np.append(0, np.cumsum(np.hypot(*np.diff(path, axis=0).T)))
        origin = np.interp(start, np.arange(len(path)), distance)
        slides = half[1] * np.arange(-_SLIDES, _SLIDES + 1)
        wanted = origin + slides
        if np.allclose(path[0], path[-1], atol=0.5) and distance[-1] > 0:
            wanted %= distance[-1]
        on_line = np.column_stack([np.interp(wanted, distance, path[:, axis]) for axis in (0, 1)])
        seen = overlapping(floats([area.frame.padded(1)]), np.tile(on_line, 2))[0]
        costs = np.where(seen, 0.08 * np.abs(slides) / half[1], np.inf)
        starts = np.full(on_line.shape, np.nan)
        near = on_line + side * half, costs, starts
        feet = on_line[seen][:: _SLIDES // 6]
    else:
        line, feet = None, point[None]
        rings = [point + _AROUND * (reach + extra * half[1]) for extra in (0, 2, 4, 7)]
        costs = np.append(0.0, np.repeat([1.2, 3.5, 4.5, 6.0], len(_AROUND)))
        starts = np.where(costs[:, None] > 3, point, np.nan)
        near = np.vstack([point + side * reach, *rings]), costs, starts
    if not among_numbers:
        return line, *near
    # A line may lie wholly among numbers, and its label must then stand off beyond them.
    offsets = np.vstack([_AROUND * (reach + extra * half[1]) for extra in _STAND_OFFS])
    starts = np.repeat(feet, len(offsets), axis=0)
    offsets = np.tile(offsets, (len(feet), 1))
    far = starts + offsets, 4 + 0.6 * np.hypot(*offsets.T) / half[1], starts
    centres, costs, starts = (np.concatenate(pair) for pair in zip(near, far, strict=True))
    return line, centres, costs, starts


def _own_line(area: PlotArea, label: Label, point: Array) -> tuple[Line, Array, float] | None:
    """The line of the label's colour that passes through its point, that piece, and how far in."""
    best, found = 1.0, None
    for line in area.chart.layers:
        if isinstance(line, Line) and line.ink.colour == label.ink.colour and len(line.x) > 1:
            path = area.path(line)
            gaps = np.nan_to_num(np.hypot(*(path - point).T), nan=np.inf)
            if gaps[index := int(np.argmin(gaps))] < best:
                breaks = np.flatnonzero(np.isinf(gaps))
                first = int(breaks[breaks < index].max(initial=-1)) + 1
                stop = int(breaks[breaks > index].min(initial=len(path)))
                best, found = gaps[index], (line, path[first:stop], float(index - first))
    return found
