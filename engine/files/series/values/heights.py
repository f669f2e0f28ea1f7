"""A series' Hs column in metres, with NaN for every missing value."""

from collections.abc import Sequence

import numpy as np

from engine.arrays import Array
from engine.data.periods import steepness
from engine.data.series.series import PeriodColumn
from engine.data.units import HIGHEST_HS
from engine.errors import InputError
from engine.files.detection import height_words
from engine.files.detection.decisions import Decisions
from engine.files.detection.options import HEIGHT_UNIT, METRES_PER_UNIT
from engine.files.series.columns import names
from engine.files.series.columns.layout import Column
from engine.files.series.columns.remarks import said_of
from engine.files.series.values.missing_codes import stands_out
from engine.notes import Note
from engine.numbers import format_number

_LARGE_CODES = (99, 99.9, 99.99, 99.999, 999, 999.9, 999.99, 999.999)
_CODES = (9.9, 9.99, 9.999, *_LARGE_CODES)
_HIGHEST_MEDIAN = 6.0
_UNIT_TOPICS = ("unit", "height", "hauteur")


def clean_heights(
    column: Column,
    values: Array,
    periods: Sequence[PeriodColumn],
    notes: Sequence[str],
    decisions: Decisions,
) -> tuple[Array, float]:
    """With the metres in the file's unit."""
    values[(values < 0) & (values > -1e-3)] = 0.0  # Unpacking leaves a calm a hair below zero.
    in_millimetres = (decisions.chosen(HEIGHT_UNIT) or column.unit) == "mm"
    # A storm's Hs in millimetres passes the usual codes, so only the codes themselves go.
    coded = np.isin(np.floor(values), (9999, 99999)) if in_millimetres else values >= 9999
    values[(values < 0) | coded] = np.nan
    doubtful = {}
    highest = np.fmax.reduce(values, initial=0)
    for code in _CODES:
        if code <= highest + 1e-3 and (at := stands_out(values, code)).any():
            doubtful[code] = np.count_nonzero(at)
            values[at] = np.nan
    if not np.isfinite(values).any():
        raise InputError(f"“{column.name}” has no valid wave height. Choose another Hs column.")
    size = METRES_PER_UNIT[_height_unit(column, values, periods, notes, decisions)]
    if size <= METRES_PER_UNIT["cm"]:
        _refuse_grouped_thousands(column, values)
    for code, count in doubtful.items():
        if code * size <= HIGHEST_HS:
            decisions.note(
                Note.check(
                    "missing-code",
                    f"{code:g} appears {count} times in “{column.name}”, with hardly a value near "
                    "it. It is taken as a code for missing data.",
                )
            )
    values *= size
    impossible = values > HIGHEST_HS
    high = values[impossible]
    if (odd := high[~np.isin(np.round(high / size, 3), _CODES)]).size:
        decisions.note(
            Note.check(
                "heights-impossible",
                f"Hs is above {HIGHEST_HS:g} m, up to {format_number(odd.max(), 2)} m, in "
                f"{odd.size} of the rows. No sea is so high, so they are taken as missing.",
            )
        )
    values[impossible] = np.nan
    return values, size


def hmax_below_hs(hs: Array, hmax: Array) -> bool:
    """In most records, which no sea allows."""
    known = np.count_nonzero((hs > 0) & (hmax > 0))
    return bool(np.count_nonzero((hmax > 0) & (hmax < hs)) > known / 2)


def _refuse_grouped_thousands(column: Column, values: Array) -> None:
    """Read as a decimal, a storm of 1,234 mm would pass for a calm."""
    broken, whole = values[values > np.floor(values)], values[values == np.floor(values)]
    if broken.size and whole.size and 1 < broken.min() <= broken.max() < 30 < whole.max():
        written = f"{broken[0]:.3f}".replace(".", ",")
        raise InputError(
            f"“{column.name}” holds numbers such as {written} among whole ones, as if thousands "
            "had a separator. Save the file without it."
        )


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
    stated = stated or said_of(column, notes, names.height_unit_in, _UNIT_TOPICS)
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
        or said_of(column, notes, height_words.foreign_unit, _UNIT_TOPICS)
        or said_of(column, notes, height_words.scaled_unit, _UNIT_TOPICS)
    )
