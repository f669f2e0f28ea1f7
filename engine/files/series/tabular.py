"""The records of a text file or a worksheet."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from engine.data.series import QualityFlags
from engine.errors import InputError
from engine.files.decisions import Decisions
from engine.files.grid import Block, Sheet
from engine.files.reading import Excerpt, Region, Role
from engine.files.series.batches import MISALIGNED, Batch, Splitter
from engine.files.series.cells import COMPASS, Labels, as_numbers
from engine.files.series.dates import CLOCK_PARTS, date_fields, utc_times
from engine.files.series.layout import Column, Layout
from engine.files.series.names import Quantity, meaning_of
from engine.files.series.plan import Plan, choose_columns
from engine.files.series.records import Records, clean_records
from engine.files.series.stations import rows_of_one_point
from engine.files.series.time_plan import TimePlan, choose_time

_MOST_FLAGS = 200
_MOST_POINTS = 5000


def read_tabular(
    sheet: Sheet,
    layout: Layout,
    batches: Callable[[Splitter], Iterator[Batch]],
    decisions: Decisions,
) -> Records:
    """`sheet` need hold only the first rows; `batches` gives them all."""
    decisions.excerpt = Excerpt.of(sheet)
    times = choose_time(layout, decisions)
    plan = choose_columns([c for c in layout.columns if c not in times.columns.values()], decisions)
    decisions.excerpt = Excerpt.of(sheet, _regions(layout, times, plan))
    if sheet.separator == ",":
        _check_decimal_commas(layout, plan.hs)
    measured = [plan.hs, *plan.periods, *filter(None, [plan.direction])]
    places = layout.holding(Quantity.STATION)[:1] or layout.holding(Quantity.POSITION)[:2]
    places = sorted(places, key=lambda column: not column.name.lower().startswith("lat"))
    numeric = {column.index: True for column in measured}
    for part, column in times.columns.items():
        numeric[column.index] = part not in CLOCK_PARTS and (part != "date" or bool(times.epoch))
    numeric |= {column.index: False for column in (*places, plan.flag) if column}
    splitter = Splitter(len(layout.columns), numeric, sheet.separator)
    flags, points = Labels(_MOST_FLAGS), Labels(_MOST_POINTS)
    unreadable: defaultdict[int, Counter[str]] = defaultdict(Counter)
    pieces: defaultdict[int | str, list[NDArray[Any]]] = defaultdict(list)
    for batch in batches(splitter):
        for column in measured:
            pieces[column.index].append(as_numbers(batch[column.index], unreadable[column.index]))
        if times.columns:
            raw = {part: batch[column.index] for part, column in times.columns.items()}
            pieces["time"].append(date_fields(raw, times.epoch))
        if plan.flag:
            pieces["flag"].append(flags.number(batch[plan.flag.index]))
        if places:
            label = batch[places[0].index]
            label = label + b"," + batch[places[1].index] if places[1:] else label
            pieces["point"].append(points.number(label))
    _check_rows(splitter, sum(map(len, pieces[plan.hs.index])), layout, decisions)
    _check_cells(measured, plan, unreadable, decisions)
    whole = {key: np.concatenate(pieces.pop(key), axis=-1) for key in list(pieces)}
    named = bool(layout.holding(Quantity.STATION))
    if (
        len(points.codes) > 1
        and (rows := rows_of_one_point(whole, points, named, decisions)) is not None
    ):
        whole = {key: values[..., rows] for key, values in whole.items()}
    time = None
    if times.columns:
        time = utc_times(whole.pop("time"), times.order, times.zone, decisions)
    quality = None
    if plan.flag and flags.overflowed:
        decisions.warn(f"“{plan.flag.name}” has too many values for quality flags, and is ignored.")
    elif plan.flag:
        labels = sorted(flags.codes, key=lambda label: (len(label), label))
        codes = np.array([labels.index(label) for label in flags.codes], np.uint8)[whole["flag"]]
        quality = QualityFlags(plan.flag.name, tuple(labels), codes)
    values = {column.index: whole.pop(column.index) for column in measured}
    records = clean_records(plan, values, time, quality, layout.preamble, decisions)
    records.dropped.update(splitter.dropped)
    return records


def _regions(layout: Layout, times: TimePlan, plan: Plan) -> tuple[Region, ...]:
    roles = [(Role.HEIGHT, plan.hs), (Role.DIRECTION, plan.direction), (Role.FLAGS, plan.flag)]
    roles += [(Role.PERIOD, column) for column in plan.periods]
    roles += [(Role.TIME, column) for column in times.columns.values()]
    return tuple(
        Region(role, Block(layout.header_row, column.index, 10**7, column.index + 1))
        for role, column in roles
        if column
    )


def _check_decimal_commas(layout: Layout, hs: Column) -> None:
    last = layout.columns[-1]
    if hs.words and not last.words and hs.mostly(str.isdigit) and last.mostly(str.isdigit):
        raise InputError(
            "The rows have more cells than the header has names, as if commas were both the "
            "separator and the decimal mark. Save the file with semicolons, or name every column."
        )


def _check_rows(splitter: Splitter, count: int, layout: Layout, decisions: Decisions) -> None:
    if any(meaning_of(cell).quantity is Quantity.HS for row in splitter.notes for cell in row) and (
        splitter.dropped[MISALIGNED] > 2
    ):
        raise _columns_change()
    misaligned = splitter.dropped[MISALIGNED]
    message = f"{misaligned} of the rows do not have the {len(layout.columns)} cells of the others"
    if misaligned > 0.2 * count or not count:
        raise InputError(
            f"{message}, so their columns cannot be told apart. Save the file with a separator "
            "between cells that is not also the decimal mark."
        )
    if misaligned:
        decisions.warn(f"{message}, and are left out. The file may be cut short or damaged.")


def _columns_change() -> InputError:
    return InputError(
        "The columns change part of the way down the file. Save each part as a file of its own, "
        "and import them together."
    )


def _check_cells(
    measured: Sequence[Column],
    plan: Plan,
    unreadable: dict[int, Counter[str]],
    decisions: Decisions,
) -> None:
    for column in measured:
        texts = unreadable.get(column.index, Counter())
        if texts.pop(COMPASS, 0) and column is plan.direction:
            decisions.warn(
                f"“{column.name}” holds points of the compass. Use 8 or 16 sectors, to match them."
            )
        for text in list(texts)[:1000]:
            if text.lstrip("#% ") in column.words:
                del texts[text]
            elif meaning_of(text).quantity in (
                Quantity.HS,
                Quantity.PERIOD,
                Quantity.DIRECTION,
            ) and (meaning_of(text) != column.meaning):
                raise _columns_change()
        if faulty := [text for text in texts if re.search(r"\d", text) or texts[text] > 2]:
            decisions.warn(
                f"“{column.name}” is not a number in {sum(texts[text] for text in faulty)} of the "
                f"rows, as in “{faulty[0]}”. Those values are taken as missing."
            )
