"""The columns of a list, cell by cell. A list is short, and every row of it counts."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import zip_longest

import numpy as np

from engine.arrays import Array
from engine.files.formats.grid import Block, Cell, Sheet, address
from engine.files.series.columns.cells import as_numbers, as_texts, is_missing, is_number
from engine.files.series.columns.date_text import is_clock, is_date
from engine.files.series.columns.layout import Column, Layout, cell_as_text
from engine.files.series.columns.names import Quantity
from engine.files.series.known_layouts import records_layout
from engine.files.series.sources.spectra import Spectra
from engine.files.tables.finding.found import CellError
from engine.files.tables.labels import words

_MOST_ROWS_TURNED = 8
_SEASON = re.compile(r"((?:18|19|20)\d\d) ?[-/–] ?(?:\d\d)?(\d\d)")
_SUMMARY = words.words(
    r"(grand )?totals?|sum|mean|average|avg|median|max(imum)?|min(imum)?|std|stdev|sd|count"
    r"|st(andar)?d\.? ?dev[a-z]*\.?"
)


@dataclass(frozen=True, eq=False)
class Listing:
    written: Sheet
    sheet: Sheet
    """The same, with seasons as years and percentages without their signs."""
    layout: Layout

    @classmethod
    def find(cls, written: Sheet) -> "Listing | None":
        written = _with_decimal_commas(written)
        sheet = _tidied(written)
        layout = records_layout(sheet) or records_layout(_without_names(sheet))
        if isinstance(layout, Spectra):  # Their heights are in no column of the sheet.
            return None
        seen = list(sheet.rows)
        while layout and (spoilt := _taken_for_heading(seen, layout)):
            seen[spoilt] = seen[layout.first_row]
            layout = records_layout(_without_names(replace(sheet, rows=seen)))
        return cls(written, sheet, layout) if layout else None

    @cached_property
    def rows(self) -> list[int]:
        """Up to the last with a number, without repeated headings and printed statistics."""
        header = self.sheet.rows[self.layout.header_row]
        filled = [
            index
            for index, row in enumerate(self.sheet.rows)
            if index >= self.layout.first_row
            and any(cell != "" for cell in row)
            and (row != header or self.layout.header_row == self.layout.first_row)
            and not _is_aside([cell_as_text(cell) for cell in row if cell != ""])
        ]
        while filled and not _has_figures(self.sheet.rows[filled[-1]]):
            filled.pop()
        return filled

    @cached_property
    def numeric(self) -> list[Column]:
        return [column for column in self.layout.columns if column.mostly(is_number)]

    def texts(self, column: Column) -> list[str]:
        return [cell_as_text(self.sheet.cell(row, column.index)) for row in self.rows]

    def as_written(self, column: Column) -> list[str]:
        return [cell_as_text(self.written.cell(row, column.index)) for row in self.rows]

    def numbers(self, column: Column) -> Array:
        """NaN where a cell holds none."""
        texts = as_texts(self.texts(column))
        values = as_numbers(texts, Counter()) if len(texts) else np.zeros(0)
        return np.where(np.isfinite(values), values, np.nan)

    def checked_numbers(self, column: Column) -> Array:
        """NaN only where a cell says that it is missing."""
        values, texts = self.numbers(column), self.texts(column)
        width = len(self.layout.columns)
        for at, row in enumerate(self.rows):
            if np.isnan(values[at]) and not is_missing(texts[at]):
                raise self.fault(at, column, "which is not a number")
            if self.sheet.separator and any(self.sheet.rows[row][width:]):
                raise self.fault(at, column, "in a line with more values than the others")
            if self.sheet.separator == " " and len(self.sheet.rows[row]) < width:
                raise self.fault(at, column, "in a line with fewer values than the others")
        return values

    def fault(self, at: int, column: Column, why: str) -> CellError:
        """`at` is a place in `rows`."""
        row = self.rows[at]
        text = cell_as_text(self.written.cell(row, column.index))[:40]
        return CellError(
            f"Cell {address(row, column.index)} {f'holds “{text}”' if text else 'is empty'}, "
            f"{why}. Correct it, or give the range that holds the list.",
            Block(row, column.index, row + 1, column.index + 1),
        )

    def block(self, column: Column) -> Block:
        bottom = max(self.rows, default=self.layout.first_row) + 1
        return Block(self.layout.header_row, column.index, bottom, column.index + 1)


def _opens_with_figures(row: Sequence[Cell]) -> bool:
    texts = [text for text in map(cell_as_text, row) if text]
    return bool(texts) and all(re.match(r"\d\S*$|\d{4}-", text) for text in texts)


def _taken_for_heading(rows: Sequence[Sequence[Cell]], layout: Layout) -> int | None:
    """A spoilt row of the list, which would otherwise hide itself and those above it."""

    def numbers(row: int) -> list[bool]:
        texts = map(cell_as_text, rows[row])
        return [is_number(text) or is_date(text) for text in texts]

    header, first = layout.header_row, layout.first_row
    for row in range(max(header, 1), first):
        parts_the_rows = numbers(row - 1) == numbers(first) and not layout.holding(Quantity.HS)
        texts = [*map(cell_as_text, rows[row])]
        figures = _opens_with_figures(texts) or any(map(is_number, texts[:1]))
        no_heading = row > header or not any(words.SIGNIFICANT.search(x.casefold()) for x in texts)
        figures |= no_heading and any(re.search(r"\d[.,]\d", text) for text in texts)
        alike = figures and len(texts) - len(rows[first]) in (0, 1)
        if rows[row] != rows[first] and (parts_the_rows or alike):
            return row
    return None


def _has_figures(row: Sequence[Cell]) -> bool:
    return any(map(is_number, map(cell_as_text, row))) or _opens_with_figures(row)


def _is_aside(cells: Sequence[str]) -> bool:
    """A comment or a statistic. With a date, “Max” is the name of a storm."""
    if cells[0].startswith("#") and not is_missing(cells[0]):
        return True
    name = words.plain(cells[0])
    storm = name == "max" and any(map(is_date, cells))
    return not storm and bool(_SUMMARY.fullmatch(name.rstrip(":")))


def upright(sheet: Sheet) -> Sheet:
    """With a row of years, and the few rows below it, turned into columns."""
    if len(sheet.rows) <= _MOST_ROWS_TURNED:
        for at, row in enumerate(sheet.rows):
            years = [text for text in map(cell_as_text, row[1:]) if text]
            if len(years) > 3 and all(re.fullmatch(r"(19|20)\d\d", text) for text in years):
                turned = [*map(list, zip_longest(*sheet.rows[at:], fillvalue=""))]
                return replace(sheet, rows=[*sheet.rows[:at], *turned], lines=())
    return sheet


def _with_decimal_commas(sheet: Sheet) -> Sheet:
    """A lone column of numbers such as 6,23 has been split at them."""
    if sheet.separator != ",":
        return sheet
    split = [row for row in sheet.rows if len(row) > 1]
    if not split or not all(re.fullmatch(r"\d+,\d+", ",".join(map(str, row))) for row in split):
        return sheet
    # Under no heading they could be two columns, unless one is written as in 6,05.
    decimals = (str(row[1]) for row in split)
    headed = len(sheet.rows[0]) == 1 and not is_number(str(sheet.rows[0][0]))
    if not (headed or any(each[0] == "0" and each[1:] for each in decimals)):
        return sheet
    return replace(sheet, rows=[[",".join(map(str, row))] for row in sheet.rows], separator=";")


def _tidied(sheet: Sheet) -> Sheet:
    texts = (cell for row in sheet.rows for cell in row[:4] if isinstance(cell, str))
    spans = [match for text in texts if (match := _SEASON.fullmatch(text.strip()))]
    # Alone, 2010-11 could be November.
    seasons = all((int(match[1]) + 1) % 100 == int(match[2]) for match in spans)
    years = {match[0]: match[1] for match in spans if seasons}

    def tidy(cell: Cell) -> Cell:
        if not isinstance(cell, str):
            return cell
        if cell.endswith("%") and is_number(cell[:-1].strip()):
            return cell[:-1]
        return years.get(cell.strip(), cell)

    return replace(sheet, rows=[[*map(tidy, row)] for row in sheet.rows])


def _without_names(sheet: Sheet) -> Sheet:
    """Beside a single number, a storm's name would make its row pass for a heading."""

    def kept(text: str) -> bool:
        return not text or is_number(text) or is_date(text) or is_clock(text)

    rows = [[*map(cell_as_text, row)] for row in sheet.rows]
    return replace(
        sheet,
        rows=[
            [text if kept(text) else "NA" for text in row] if any(map(is_number, row)) else row
            for row in rows
        ],
    )
