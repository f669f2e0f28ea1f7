"""One file's columns as numbers in SI units, with NaN for every missing value."""

import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from engine.arrays import Array
from engine.data.periods import PeriodKind, steepness
from engine.data.sampling import Times
from engine.data.series import HS_ORIGIN, Mask, PeriodColumn, QualityFlags, kind_overridden
from engine.data.series_options import PERIOD_COLUMN
from engine.errors import InputError
from engine.files import height_words
from engine.files.angles import Angles, ask_which_way, without_zero
from engine.files.decisions import Decisions
from engine.files.import_options import DIRECTIONS, HEIGHT_UNIT, METRES_PER_UNIT, PERIOD_KIND
from engine.files.series import names
from engine.files.series.directions import as_bearings
from engine.files.series.layout import Column
from engine.files.series.options import MISSING_VALUES, NONE
from engine.files.series.plan import Plan
from engine.numbers import format_number

HIGHEST_HS = 30.0
SHORTEST_PERIOD, LONGEST_PERIOD = 0.3, 40.0
MISSING_HS = "Hs missing"

_LARGE_CODES = (99, 99.9, 99.99, 99.999, 999, 999.9, 999.99, 999.999)
_CODES = (9.9, 9.99, 9.999, *_LARGE_CODES)
_GROUPED_CODE = 9.999
"""What 9,999 comes to when its comma is read as a decimal mark."""
_HIGHEST_MEDIAN = 6.0
_UNIT_TOPICS = ("unit", "height", "hauteur")


@dataclass
class Records:
    """In the file's order, faulty rows included."""

    time: Times | None
    hs: Array
    periods: list[PeriodColumn]
    direction: Array | None
    coming_from: bool
    flags: QualityFlags | None
    dropped: Counter[str] = field(default_factory=Counter)
    origin: dict[str, str] = field(default_factory=dict)


def clean_records(
    plan: Plan,
    values: Mapping[int, Array],
    time: Times | None,
    flags: QualityFlags | None,
    notes: Sequence[str],
    decisions: Decisions,
) -> Records:
    """`values` are by column index, and are changed in place. `notes` may state a unit."""
    for column in values.values():
        for code in MISSING_VALUES.value(decisions.choices):
            column[np.isclose(column, code, rtol=1e-6, atol=0)] = np.nan
    periods = _periods(plan, values, decisions)
    hs = _heights(plan.hs, values[plan.hs.index], periods, notes, decisions)
    if other := height_words.height_of_highest(plan.hs.name):
        decisions.warn(f"The heights are “{other}”, not Hs, and so are all results from them.")
    direction, coming_from = None, True
    origin = {HS_ORIGIN: plan.hs.name}
    if plan.direction:
        direction = _directions(values[plan.direction.index])
    if plan.direction and direction is not None:
        direction, angles = as_bearings(plan.direction, direction, notes, decisions)
        coming_from = _convention(plan.direction, angles, notes, decisions)
        origin["Direction column"] = plan.direction.name
    return Records(time, hs, periods, direction, coming_from, flags, origin=origin)


def _stands_out(values: Array, code: float) -> Mask:
    """Where a value that could be real is far too common beside its neighbours to be so."""
    at: Mask = np.abs(values - code) < 1e-6 * abs(code)
    count = np.count_nonzero(at)
    if count:
        near = np.count_nonzero(np.abs(values - code) < 0.15 * abs(code)) - count
        if count < 2 + 3 * near:
            at[:] = False
    return at


def _heights(
    column: Column,
    values: Array,
    periods: Sequence[PeriodColumn],
    notes: Sequence[str],
    decisions: Decisions,
) -> Array:
    values[(values < 0) & (values > -1e-3)] = 0.0  # Unpacking leaves a calm a hair below zero.
    in_millimetres = (decisions.chosen(HEIGHT_UNIT) or column.unit) == "mm"
    # A storm's Hs in millimetres passes the usual codes, so only the codes themselves go.
    coded = np.isin(np.floor(values), (9999, 99999)) if in_millimetres else values >= 9999
    values[(values < 0) | coded] = np.nan
    doubtful = {}
    highest = np.fmax.reduce(values, initial=0)
    for code in _CODES:
        if code <= highest + 1e-3 and (at := _stands_out(values, code)).any():
            doubtful[code] = np.count_nonzero(at)
            values[at] = np.nan
    if not np.isfinite(values).any():
        raise InputError(f"“{column.name}” has no valid wave height. Choose another Hs column.")
    size = METRES_PER_UNIT[_height_unit(column, values, periods, notes, decisions)]
    for code, count in doubtful.items():
        if code * size <= HIGHEST_HS:
            decisions.warn(
                f"{code:g} appears {count} times in “{column.name}”, with hardly a value near it. "
                "It is taken as a code for missing data."
            )
    values *= size
    impossible = values > HIGHEST_HS
    if (odd := values[impossible & ~np.isin(np.round(values / size, 3), _CODES)]).size:
        decisions.warn(
            f"Hs is above {HIGHEST_HS:g} m, up to {format_number(odd.max(), 2)} m, in {odd.size} "
            "of the rows. No sea is so high, so they are taken as missing."
        )
    values[impossible] = np.nan
    return values


def _height_unit(
    column: Column,
    values: Array,
    periods: Sequence[PeriodColumn],
    notes: Sequence[str],
    decisions: Decisions,
) -> str:
    if chosen := decisions.chosen(HEIGHT_UNIT):
        decisions.use(HEIGHT_UNIT, chosen)
        return chosen
    every = slice(None, None, len(values) // 100_000 + 1)
    sample = np.where(np.isin(values[every], _LARGE_CODES), np.nan, values[every])
    waves = sample[sample > 0]
    typical = float(np.median(waves)) if waves.size else 1.0
    stated = column.unit if column.unit in METRES_PER_UNIT else ""
    if unknown := _unknown_unit(column, notes):
        return height_words.ask_about_unit(unknown, "m" if typical < 6 else "cm", decisions)
    stated = stated or _said(column, notes, names.height_unit_in, _UNIT_TOPICS)
    if stated and 0.005 < typical * METRES_PER_UNIT[stated] < 15:
        return decisions.use(HEIGHT_UNIT, stated)
    too_steep = bool(periods) and (
        np.count_nonzero(steepness(sample, periods[0].values[every]) > 0.11) > 0.1 * waves.size
    )
    described = f"“{column.name}” is typically {format_number(typical, 2)}"
    if not stated and typical <= _HIGHEST_MEDIAN and not too_steep:
        decisions.guess(HEIGHT_UNIT, "m", f"“{column.name}” has no unit, and is taken as metres.")
        return "m"
    if not stated and 30 < typical < 400:
        decisions.guess(HEIGHT_UNIT, "cm", f"{described}, so it is taken as centimetres.")
        return "cm"
    likeliest = "m" if typical < 1 else "ft" if typical < 20 else "cm" if typical < 400 else "mm"
    doubt = f"which cannot be {stated}" if stated else "which is high or steep for metres"
    decisions.ask(HEIGHT_UNIT, likeliest, f"{described}, {doubt}. What is its unit?")
    return likeliest


def _unknown_unit(column: Column, notes: Sequence[str]) -> str:
    below = f"({column.words.removeprefix(column.name).strip(' ()[]')})"  # A row of units.
    scaled = height_words.scaled_unit(column.words) or height_words.scaled_unit(below)
    if scaled or column.unit in METRES_PER_UNIT:
        return scaled
    return (
        height_words.foreign_unit(column.words.replace("_", " "))
        or height_words.bracketed_unit(f"{column.words} {below}", of_heights=True)
        or _said(column, notes, height_words.foreign_unit, _UNIT_TOPICS)
        or _said(column, notes, height_words.scaled_unit, _UNIT_TOPICS)
    )


def _said(
    column: Column, notes: Sequence[str], read: Callable[[str], str], topics: Sequence[str]
) -> str:
    """What the notes above the records say of this column, or failing that of its topic."""
    own = names.words_of(column.name).split()[:1]
    lines = [(line, names.words_of(line)) for line in notes]
    for about in (
        [line for line, words in lines if own and own[0] in words.split()],
        [
            line
            for line, words in lines
            if any(topic in words for topic in topics)
            and not any(other in words for other in ("wind", "depth", "sensor", "anemo", "tide"))
        ],
    ):
        if len(answers := {read(line) for line in about} - {""}) == 1:
            return answers.pop()
    return ""


def _periods(plan: Plan, values: Mapping[int, Array], decisions: Decisions) -> list[PeriodColumn]:
    found = []
    for column in plan.periods:
        seconds = values[column.index]
        seconds[~(seconds > 0)] = np.nan
        is_frequency = names.words_of(column.name).startswith(("fp", "peak freq"))
        if column.unit == "Hz" or is_frequency:
            seconds[(seconds > 2) | (seconds < 1e-3)] = np.nan
            seconds = 1 / seconds
        impossible = (seconds < SHORTEST_PERIOD) | (seconds > LONGEST_PERIOD)
        seconds[impossible | _stands_out(seconds, _GROUPED_CODE)] = np.nan
        found.append(PeriodColumn(column.name, column.meaning.kind, seconds))
    counts = {period: np.count_nonzero(np.isfinite(period.values)) for period in found}
    chosen = decisions.chosen(PERIOD_COLUMN)
    if found and chosen and not counts[found[0]]:
        raise InputError(f"“{found[0].name}” has no valid period. Choose another period column.")
    if found and not any(counts.values()):
        decisions.warn(f"“{found[0].name}” holds no possible wave period.")
    found = [period for period in found if counts[period]]
    if not chosen:
        found.sort(key=lambda period: bool(counts[period] < 0.8 * max(counts.values())))
    if not found:
        decisions.use(PERIOD_COLUMN, NONE)
        return []
    kind = decisions.chosen(PERIOD_KIND)
    if kind and not chosen:
        found.sort(key=lambda period: (period.kind != kind, period.kind is not PeriodKind.UNKNOWN))
    first = found[0]
    for warning in kind_overridden(f"“{first.name}”", first.kind, PeriodKind(kind or first.kind)):
        decisions.warn(warning)
    if kind and not chosen and found[1:] and first.kind is PeriodKind.UNKNOWN != kind:
        decisions.warn(f"No column is named as {kind}, so “{first.name}” is taken for it.")
    decisions.use(PERIOD_COLUMN, first.name)
    decisions.use(PERIOD_KIND, kind or first.kind.value)
    found[0] = PeriodColumn(first.name, PeriodKind(kind or first.kind), first.values, chosen)
    if not kind and first.kind is PeriodKind.UNKNOWN:
        warning = f"“{first.name}” does not say which kind of period it is. Set it if you know."
        decisions.guess(PERIOD_KIND, first.kind.value, warning)
    return found


def _directions(values: Array) -> Array | None:
    values[np.abs(values) > 360] = np.nan
    # Bearings from −180° to 180° have many negative values; codes for missing have one or two.
    negative = np.unique(values[values < 0])
    if len(np.setdiff1d(np.round(negative, 3), (-1, -9, -9.9, -9.99, -99, -99.9, -99.99))):
        for code in (-99, -99.9, -99.99):
            values[_stands_out(values, code)] = np.nan
    else:
        values[values < 0] = np.nan
    values[_stands_out(values, 99.99) | _stands_out(values, _GROUPED_CODE)] = np.nan
    return values if np.isfinite(values).any() else None


def _convention(column: Column, angles: Angles, notes: Sequence[str], decisions: Decisions) -> bool:
    def read(text: str) -> str:
        if not angles.are_bearings:
            # A code such as MWD implies “from” only for a bearing.
            text = re.sub(r"\b(mwd|vmdr|vped)\b", "", without_zero(text))
        return {True: "from", False: "to", None: ""}[names.coming_from(text)]

    telling = [line for line in notes if "direc" in line.casefold() and "range" not in line]
    telling = [line for line in telling if not any(character.isdigit() for character in line)]
    answer = decisions.chosen(DIRECTIONS) or read(column.words)
    answer = answer or _said(column, telling, read, ("direc",))
    if answer:
        decisions.use(DIRECTIONS, answer)
    elif not angles.are_bearings:
        answer = ask_which_way(decisions)
    else:
        warning = f"“{column.name}” is taken as the direction that the waves come from."
        decisions.guess(DIRECTIONS, "from", warning)
    return answer != "to"
