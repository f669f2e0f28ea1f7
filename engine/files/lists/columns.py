"""Which of a list's columns hold the heights, the periods and the weights."""

import re
from collections.abc import Sequence

import numpy as np

from engine.arrays import Array
from engine.data.periods import PeriodKind
from engine.data.series.options import PERIOD_COLUMN
from engine.data.units import HIGHEST_HS, HOURS_PER_YEAR, HeightUnit
from engine.files.detection import height_words
from engine.files.detection.decisions import Decisions
from engine.files.detection.options import HEIGHT_UNIT, METRES_PER_UNIT, PERIOD_KIND
from engine.files.lists.listing import Listing
from engine.files.series.columns.layout import Column
from engine.files.series.columns.names import (
    PARTIAL,
    Meaning,
    Quantity,
    height_unit_in,
    meaning_of,
    words_of,
)
from engine.files.series.columns.plan import find_column
from engine.files.series.options import HS_COLUMN, NONE
from engine.files.tables.cells.cumulative import near_whole
from engine.files.tables.labels import words

HIGHEST = words.words(r"max[a-z]*|highest|largest|extremes?|peaks?|pico?|amax|pot")
WEIGHTS = words.words(r"weight[a-z]*|prob[a-z]*|occurr?[ae]nces?|likelihood|poids|pesos?")
_QUALIFIERS = re.compile(rf"{HIGHEST.pattern}|\b(annual|yearly|monthly|storms?|of|the)\b")
_NOT_WAVES = words.words(
    r"wind[a-z]*|wspd|gust|speed|current|level|tide|surge|rain[a-z]*|precip[a-z]*|flow|discharge"
    r"|temp[a-z]*|pressure|load|depth|duration|rank|index|id|no"
)
_CODES = (99, 99.9, 99.99, 999, 999.9, 999.99, 9999, 99999)
_CODES_IF_HIGHEST = (9.99, 9.999, 999, 999.9)
"""Heights that a sea could have, taken for codes if they top the list more than once."""


def name_of(column: Column) -> str:
    """In words, with `Hsmax` as two of them."""
    name = re.sub(r"\b(hs|hm0|swh)(max|peak)\b", r"\1 \2", words_of(column.words))
    return re.sub(r"\b(max|peak)(hs|hm0|swh)\b", r"\1 \2", name)


def _meaning(column: Column) -> Meaning:
    """A series passes over a column such as `max_hs`, which is just what a list holds."""
    if column.meaning.quantity is not Quantity.OTHER:
        return column.meaning
    return meaning_of(" ".join(_QUALIFIERS.sub(" ", name_of(column)).split()))


def is_of_single_waves(column: Column) -> bool:
    return bool(re.search(r"\bh ?max\b|\bindividual\b", name_of(column)))


def height_columns(listing: Listing) -> list[Column]:
    """Those named as heights that are equally likely: the maxima, if any is called so."""

    def merit(column: Column) -> tuple[bool, bool, int]:
        rank = _meaning(column).rank
        return rank >= PARTIAL // 3, not HIGHEST.search(name_of(column)), rank // 2

    named = [
        column
        for column in listing.numeric
        if _meaning(column).quantity is Quantity.HS and not is_of_single_waves(column)
        if not words.FREQUENCY.search(name_of(column))
    ]
    best = min(map(merit, named), default=None)
    singles = [column for column in listing.numeric if is_of_single_waves(column)]
    return [column for column in named if merit(column) == best] or singles


def holds_one_class(listing: Listing) -> bool:
    """Whether every row has the same height, or the same period."""
    axes = (c for c in listing.numeric if _meaning(c).quantity in (Quantity.HS, Quantity.PERIOD))
    return any(np.ptp(listing.numbers(column)) == 0 for column in axes)


def unnamed_columns(listing: Listing) -> list[Column]:
    """Those that nothing shows not to be heights."""
    return [
        column
        for column in listing.numeric
        if _meaning(column).quantity is Quantity.OTHER and not speaks_of_other(name_of(column))
        if not is_index(listing.numbers(column)) and min(column.numbers, default=1e9) < 1800
    ]


def speaks_of_other(text: str) -> bool:
    of_waves = words.QUANTITIES[words.Quantity.HEIGHT].search(text) or "wave" in text
    return bool(_NOT_WAVES.search(text)) and not of_waves


def is_index(values: Array) -> bool:
    steps = np.diff(values[np.isfinite(values)])
    return len(steps) > 1 and bool(steps[0] >= 1 and np.all(steps == steps[0]))


def adds_up_to_whole(weights: Array) -> bool:
    total = float(np.nansum(weights))
    return bool(near_whole(total)) or abs(total / HOURS_PER_YEAR - 1) < 0.005


def weight_columns(listing: Listing) -> list[Column]:
    """The likeliest first."""
    found = {}
    for column in listing.numeric:
        name = words.plain(column.words)
        if words.SUMMED.search(name) or re.search(r"\b(hz|peak|rad)\b", name):
            continue
        surely = bool(WEIGHTS.search(name))
        if surely or words.FREQUENCY_HEADING.search(name):
            values = listing.numbers(column)
            whole = adds_up_to_whole(values)
            counts = column.meaning.quantity is Quantity.FREQUENCY
            if (surely or whole or counts) and (surely or not is_index(values)):
                found[column] = (not whole, not surely)
    return sorted(found, key=found.__getitem__)


def choose_height(listing: Listing, decisions: Decisions) -> Column:
    columns = listing.layout.columns
    decisions.items[HS_COLUMN.key] = {column.name: column.name for column in columns}
    if chosen := decisions.chosen(HS_COLUMN):
        column = find_column(columns, chosen, HS_COLUMN)
        decisions.use(HS_COLUMN, column.name)
        return column
    named = height_columns(listing)
    likely = named or unnamed_columns(listing) or columns
    first, rest = likely[0], _QUALIFIERS.sub("", name_of(likely[0])).split()
    if named and not named[1:]:
        decisions.use(HS_COLUMN, first.name)
    elif not likely[1:] and set(rest) <= {"value", "values", "x", "data", *METRES_PER_UNIT}:
        decisions.guess(HS_COLUMN, first.name, f"The column “{first.name}” is taken as Hs.")
    else:
        decisions.likely[HS_COLUMN.key] = {c.name: ", ".join(c.samples[:3]) for c in likely}
        decisions.ask(HS_COLUMN, first.name, "Which column holds the Hs to use?")
    return first


def choose_period(listing: Listing, decisions: Decisions) -> tuple[Column, PeriodKind] | None:
    """The first, or else the one that the user names or whose kind they ask for."""
    columns = listing.layout.columns
    decisions.items[PERIOD_COLUMN.key] = {c.name: c.name for c in columns} | {NONE: "None"}
    chosen, kind = decisions.chosen(PERIOD_COLUMN), decisions.chosen(PERIOD_KIND)
    found = [
        column
        for column in listing.numeric
        if _meaning(column).quantity is Quantity.PERIOD and _meaning(column).rank < PARTIAL
        if not re.search(r"\b(f(p|peak|req[a-z]*)|hz|return)\b", name_of(column))
    ]
    found.sort(key=lambda column: _meaning(column).kind != kind)
    if chosen:
        found = [] if chosen == NONE else [find_column(columns, chosen, PERIOD_COLUMN)]
    decisions.use(PERIOD_COLUMN, found[0].name if found else NONE)
    if not found:
        return None
    return found[0], PeriodKind(decisions.use(PERIOD_KIND, kind or _meaning(found[0]).kind))


def stated_kind(column: Column) -> PeriodKind:
    return _meaning(column).kind


def read_periods(listing: Listing, column: Column) -> Array:
    values = listing.checked_numbers(column)
    values[(values <= 0) | np.isin(values, _CODES)] = np.nan
    for at in np.flatnonzero(values > 60)[:1]:
        raise listing.fault(at, column, "which is no wave period in seconds")
    return values


def read_heights(
    listing: Listing, column: Column, highest_usual: float, decisions: Decisions
) -> tuple[Array, HeightUnit]:
    """In metres, with NaN where one is missing. `highest_usual` is of their median."""
    values = listing.checked_numbers(column)
    values[values < 0] = np.nan
    real = values[(values > 0) & ~np.isin(values, _CODES)]
    if not real.size:
        raise listing.fault(0, column, f"and no row of “{column.name}” has a wave height")
    unit = _unit(column, listing.layout.preamble, float(np.median(real)), highest_usual, decisions)
    size = METRES_PER_UNIT[unit]
    values[np.isin(values, _CODES) & ((values * size > HIGHEST_HS) | (values >= 9999))] = np.nan
    top = values == np.nanmax(values, initial=0)
    if 1 < top.sum() < np.isfinite(values).sum() and values[top][0] in _CODES_IF_HIGHEST:
        values[top] = np.nan
    broken = np.flatnonzero(values % 1 > 0)
    if size <= METRES_PER_UNIT["cm"] and broken.size and values[broken].max() < 30:
        raise listing.fault(broken[0], column, "as if thousands had a separator")
    limit = HIGHEST_HS * (2 if is_of_single_waves(column) else 1)
    for at in np.flatnonzero(values * size > limit)[:1]:
        raise listing.fault(at, column, "which is higher than any sea")
    return values * size, HeightUnit.FEET if unit == "ft" else HeightUnit.METRES


def _unit(
    column: Column, notes: Sequence[str], typical: float, highest_usual: float, decisions: Decisions
) -> str:
    if chosen := decisions.chosen(HEIGHT_UNIT):
        return decisions.use(HEIGHT_UNIT, chosen)
    sizes = ((highest_usual, "m"), (50, "ft"), (1500, "cm"), (np.inf, "mm"))
    likeliest = next(unit for limit, unit in sizes if typical <= limit)
    lines = [
        words.plain(line).partition("depth")[0]
        for line in notes
        if re.search(r"\b(units?|heights?|hs|hm0)\b", words.plain(line))
    ]
    stated = column.unit if column.unit in METRES_PER_UNIT else ""
    unknown = height_words.scaled_unit(column.words) or (
        not stated and height_words.foreign_unit(" ".join((column.words, *lines)))
    )
    if unknown := unknown or (not stated and height_words.bracketed_unit(column.words)):
        return height_words.ask_about_unit(unknown, likeliest, decisions)
    if stated := stated or height_unit_in(" ".join(map(words.without_amounts, lines))):
        return decisions.use(HEIGHT_UNIT, stated)
    if likeliest == "m":
        text = f"“{column.name}” has no unit, and is taken as metres."
        return decisions.guess(HEIGHT_UNIT, "m", text)
    question = f"“{column.name}” is typically {typical:.3g}, high for metres. What is its unit?"
    return decisions.ask(HEIGHT_UNIT, likeliest, question)
