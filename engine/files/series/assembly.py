"""From the records of one or more files to a series: joined, in order, without faulty rows."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import reduce
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from engine.arrays import Array
from engine.data.periods import PeriodKind
from engine.data.series.columns import FurtherColumn, Measure, Place
from engine.data.series.sampling import Times, format_time, rises
from engine.data.series.series import PeriodColumn, QualityFlags, Series, sampling_of
from engine.errors import InputError
from engine.files.detection.decisions import Decisions
from engine.files.detection.options import PERIOD_KIND, SERIES_FILES
from engine.files.series.columns.cells import BLANK
from engine.files.series.values.records import Records
from engine.notes import Note, ranked
from engine.numbers import format_number

MISSING_HS = "Hs missing"
NO_DATE = "Date missing or unreadable"
REPEATED = "Duplicate of another record"
CONFLICTING = "Duplicate time with another Hs"
_Values = TypeVar("_Values", bound=NDArray[Any])


def joined(parts: Sequence[Records], decisions: Decisions) -> Records:
    """Periods are matched by kind, since providers rename their columns over the years."""
    if len(parts) == 1:
        return parts[0]
    times = [part.time for part in parts if part.time is not None]
    if 0 < len(times) < len(parts):
        raise InputError("Only some of these files have dates. Import the others separately.")
    if len({part.origin.get("Point") for part in parts}) > 1:
        decisions.note(
            Note.decide(
                "places-joined", "The files are not all for the same point.", SERIES_FILES.key
            )
        )

    def column(pieces: Sequence[Array | None]) -> Array:
        return np.concatenate(
            [
                np.full(len(part.hs), np.nan) if piece is None else piece
                for part, piece in zip(parts, pieces, strict=True)
            ]
        )

    periods: dict[str, PeriodColumn] = {}
    taken: set[PeriodColumn] = set()
    for model in (period for part in parts for period in part.periods):
        if model not in taken:
            matches = [_match(model, [p for p in part.periods if p not in taken]) for part in parts]
            taken.update(filter(None, matches))
            _note_mixed_kinds(model, matches, decisions)
            values = column([match.values if match else None for match in matches])
            periods.setdefault(model.name, replace(model, values=values))
    counts = {p: np.count_nonzero(np.isfinite(p.values)) for p in periods.values()}
    ordered = sorted(counts, key=lambda period: bool(counts[period] < 0.8 * max(counts.values())))
    if kind := decisions.chosen(PERIOD_KIND):
        ordered.sort(key=lambda period: period.kind != kind)
    directed = [part for part in parts if part.direction is not None]
    coming_from = directed[0].coming_from if directed else True
    turned = [
        None if part.direction is None else part.direction + 180 * (part.coming_from != coming_from)
        for part in parts
    ]

    def alike(model: FurtherColumn, part: Records) -> Array | None:
        found = next((each.values for each in part.further if each.role == model.role), None)
        turns = model.measure is Measure.DIRECTION and part.coming_from != coming_from
        return (found + 180) % 360 if turns and found is not None else found

    models: dict[object, FurtherColumn] = {}
    for each in (each for part in parts for each in part.further):
        models.setdefault(each.role, each)
    return Records(
        np.concatenate(times) if times else None,
        np.concatenate([part.hs for part in parts]),
        ordered,
        column(turned) % 360 if directed else None,
        coming_from,
        _joined_flags(parts),
        sum((part.dropped for part in parts), Counter()),
        {**parts[0].origin, "Files joined": str(len(parts))},
        [replace(m, values=column([alike(m, part) for part in parts])) for m in models.values()],
        reduce(Place.filled_from, (part.place for part in parts)),
    )


def _match(model: PeriodColumn, periods: Sequence[PeriodColumn]) -> PeriodColumn | None:
    alike = [period for period in periods if period.kind is model.kind]
    named = [period for period in alike if period.name == model.name]
    return next(iter(named if model.kind is PeriodKind.UNKNOWN else named or alike), None)


def _note_mixed_kinds(
    model: PeriodColumn, matches: Sequence[PeriodColumn | None], decisions: Decisions
) -> None:
    """The joined column remembers only the kind that its first file states."""
    stated = {match.stated_kind for match in matches if match} - {PeriodKind.UNKNOWN}
    if stated - {model.kind, model.stated_kind}:
        text = (
            f"The files give the period as {' or '.join(sorted(stated))}, but it is taken as "
            f"{model.kind} in all of them. The values are not converted."
        )
        decisions.note(Note.decide("period-kinds-mixed", text, PERIOD_KIND.key))


def _joined_flags(parts: Sequence[Records]) -> QualityFlags | None:
    present = [part.flags for part in parts if part.flags]
    every = [
        part.flags or QualityFlags("", (BLANK,), np.zeros(len(part.hs), np.uint8)) for part in parts
    ]
    labels = sorted({label for flags in every for label in flags.labels})
    if not present or len(labels) > 255:
        return None
    codes = [np.array([labels.index(x) for x in f.labels], np.uint8)[f.codes] for f in every]
    meanings = {label: words for flags in present for label, words in flags.meanings.items()}
    return QualityFlags(present[0].name, tuple(labels), np.concatenate(codes), meanings)


def assemble(records: Records, decisions: Decisions) -> Series:
    dropped, origin, time = Counter(records.dropped), dict(records.origin), records.time
    origin["Rows read"] = str(len(records.hs) + dropped.total())
    valid = np.isfinite(records.hs)
    dropped[MISSING_HS] = len(valid) - int(np.count_nonzero(valid))
    if time is not None:
        dated = ~np.isnat(time)
        dropped[NO_DATE] = _check_dates(records.hs[valid & ~dated], valid.sum(), decisions)
        valid &= dated
        first, last = np.fmin.reduce(time), np.fmax.reduce(time)
        origin["Rows run"] = f"{format_time(first)} to {format_time(last)}"
    if not valid.any():
        raise InputError("No row has a valid wave height. Check the Hs column and its unit.")
    rows: NDArray[np.intp] | slice = slice(None)
    if not valid.all() or (time is not None and not rises(time)):
        rows = np.flatnonzero(valid)
        if time is not None:
            rows = _in_order(records, time, rows, dropped, decisions)

    def kept(values: _Values) -> _Values:
        return _handed_over(values[rows])  # type: ignore[return-value]

    hs, time = kept(records.hs), None if time is None else kept(time)
    flags = records.flags
    further = (replace(each, values=kept(each.values)) for each in records.further)
    sampling = sampling_of(time, len(hs))
    return Series(
        hs=hs,
        hours=_handed_over(sampling.hours),
        even_steps=None if sampling.even_steps is None else _handed_over(sampling.even_steps),
        time=time,
        periods=tuple(replace(p, values=kept(p.values)) for p in records.periods),
        direction=None if records.direction is None else kept(records.direction),
        coming_from=records.coming_from,
        flags=flags and replace(flags, codes=flags.codes[rows]),
        further=tuple(each for each in further if not np.isnan(each.values).all()),
        place=records.place,
        dropped={reason: count for reason, count in dropped.items() if count},
        origin=origin,
        notes=ranked(decisions.notes),
    )


def _handed_over(values: _Values) -> _Values:
    """Read-only, so that the series need not copy it."""
    values.flags.writeable = False
    return values


def _check_dates(lost: Array, total: int, decisions: Decisions) -> int:
    if lost.size > 0.2 * total:
        raise InputError(
            f"The date cannot be read in {lost.size} of {total} rows. Write dates as "
            "2020-01-31 18:00, choose other time columns, or choose none."
        )
    if lost.size:
        decisions.note(
            Note.check(
                "rows-undated",
                f"The date cannot be read in {lost.size} of the rows, which are left out. "
                f"Their highest Hs is {format_number(lost.max(), 2)} m.",
            )
        )
    return lost.size


def _in_order(
    records: Records,
    time: Times,
    rows: NDArray[np.intp],
    dropped: Counter[str],
    decisions: Decisions,
) -> NDArray[np.intp]:
    """The rows by rising time. Of those that share a time, the first in the file is kept."""
    stamps = time[rows]
    if rises(stamps):
        return rows
    rows = rows[np.argsort(stamps, kind="stable")]
    stamps, hs = time[rows], records.hs[rows]
    first = np.append(True, stamps[1:] != stamps[:-1])
    differs = np.abs(hs - hs[first][np.cumsum(first) - 1]) > 1e-6
    conflicts = int(np.count_nonzero(differs))
    dropped[CONFLICTING], dropped[REPEATED] = conflicts, int(np.count_nonzero(~first)) - conflicts
    when = format_time(stamps[np.argmax(differs)])
    if conflicts > max(0.25 * len(rows), 2):
        raise InputError(
            f"{conflicts} of {len(rows)} rows repeat the time of another, such as {when}, with a "
            "different Hs. If they are from different places, import them as separate sites. "
            "If the hour is missing, choose the time columns, or none."
        )
    if conflicts:
        decisions.note(
            Note.check(
                "times-repeated",
                f"In {conflicts} of the rows a time such as {when} comes again with a different "
                "Hs. The first is kept; the highest left out is "
                f"{format_number(hs[differs].max(), 2)} m.",
            )
        )
    return np.compress(first, rows)
