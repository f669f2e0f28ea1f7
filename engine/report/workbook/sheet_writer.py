"""Writing formatted blocks down an Excel sheet."""

import math
import re
from collections.abc import Sequence

from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, Cell
from openpyxl.formatting.rule import ColorScaleRule
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from engine.report.palette import Shading
from engine.report.tables import NO_DATA, ResultTable, Value

BOLD = Font(name="Calibri", size=11, bold=True)
_TITLE = Font(name="Calibri", size=14, bold=True)
_NOTE = Font(name="Calibri", size=10, color="595959")
_HEADER_FILL = PatternFill("solid", fgColor="DDE8F0")
_RULE = Border(bottom=Side("thin", color="7F7F7F"))
_TEXT_WIDTH = 100  # Characters across which a paragraph wraps.
_NARROWEST, _WIDEST = 8, 46


def excel_format(number_format: str, value: Value = None) -> str:
    """Excel's form of a Python format. Significant digits have none, and need the value."""
    if number_format.endswith("g") and isinstance(value, float | int) and math.isfinite(value):
        digits, _, exponent = format(value, number_format).partition("e")
        decimals = len(digits.partition(".")[2])
        number_format = (
            ".0f" if 1000 <= abs(value) < 1e9 else f".{decimals}{'e' if exponent else 'f'}"
        )
    match = re.search(r"\.(\d+)([fe%])$", number_format)
    if not match:
        return "General"
    digits = ("0." + "0" * int(match[1])).rstrip(".")
    return digits + {"f": "", "e": "E+00", "%": "%"}[match[2]]


def _aligned(numeric: bool) -> Alignment:
    # The indent keeps text clear of the numbers in the column before it.
    return Alignment(horizontal="right") if numeric else Alignment(horizontal="left", indent=1)


class SheetWriter:
    def __init__(self, sheet: Worksheet, title: str, subtitle: str) -> None:
        self.sheet = sheet
        self.row = 4
        """The next free row, from one."""
        self._widths: dict[int, float] = {}
        self._paragraphs: list[tuple[int, int, str]] = []
        self.put(1, 1, title).font = _TITLE
        self.put(2, 1, subtitle).font = _NOTE

    def put(self, row: int, column: int, value: Value) -> Cell:
        cell = self.sheet.cell(row, column)
        assert isinstance(cell, Cell)
        if isinstance(value, str) or value is None or not math.isfinite(value):
            text = ILLEGAL_CHARACTERS_RE.sub("", value) if isinstance(value, str) else NO_DATA
            if text:
                cell.value = text
                cell.data_type = "s"  # Or a name such as =1+1 would become a formula.
        else:
            cell.value = float(value)
        return cell

    def make_room(self, column: int, text: str) -> None:
        self._widths[column] = max(self._widths.get(column, 0), len(text) + 3)

    def header(self, titles: Sequence[str], numeric: Sequence[bool]) -> None:
        for column, (title, right) in enumerate(zip(titles, numeric, strict=True), 1):
            cell = self.put(self.row, column, title)
            cell.font, cell.fill, cell.border = BOLD, _HEADER_FILL, _RULE
            cell.alignment = _aligned(right)
            self.make_room(column, title)
        self.row += 1

    def heading(self, text: str) -> None:
        self.put(self.row, 1, text).font = BOLD
        self.row += 1

    def paragraph(self, text: str, column: int = 1) -> None:
        for line in text.split("\n") if column == 1 else [text]:
            cell = self.put(self.row, column, line)
            cell.font, cell.alignment = _NOTE, Alignment(wrap_text=True, vertical="top")
            self._paragraphs.append((self.row, column, line))
            self.row += 1

    def table(self, table: ResultTable) -> None:
        self.heading(table.title)
        numeric = table.numeric_columns
        self.header([column.heading for column in table.columns], numeric)
        first = self.row
        alignments = [_aligned(each) for each in numeric]
        for values in table.rows:
            for index, (column, value) in enumerate(zip(table.columns, values, strict=True)):
                cell = self.put(self.row, index + 1, value)
                cell.number_format = excel_format(column.number_format, value)
                cell.alignment = alignments[index]
                self.make_room(index + 1, column.text(value))
            self.row += 1
        if table.shading and table.rows:
            self.shade(first, self.row - 1, len(table.columns), table.shading)
        if table.note:
            self.paragraph(table.note)
        self.row += 1

    def shade(self, first_row: int, last_row: int, last_column: int, shading: Shading) -> None:
        cells = f"B{first_row}:{get_column_letter(last_column)}{last_row}"
        if shading is Shading.AMOUNT:
            rule = ColorScaleRule("min", None, "FFFFFF", end_type="max", end_color="61A8D0")
        else:
            rule = ColorScaleRule("min", None, "E59B61", "num", 0, "FFFFFF", "max", None, "61A8D0")
        self.sheet.conditional_formatting.add(cells, rule)

    def warnings(self, warnings: Sequence[str]) -> None:
        if warnings:
            self.heading("Assumptions and warnings")
            for warning in warnings:
                self.paragraph(warning)
            self.row += 1

    def finish(self) -> None:
        """Size the columns and paragraphs, and set the sheet to print one page wide."""
        widths: list[float] = []
        while len(widths) < max(self._widths, default=0) or sum(widths) < _TEXT_WIDTH:
            wanted = self._widths.get(len(widths) + 1, 0)
            widths.append(min(max(wanted, _NARROWEST), _WIDEST))
            self.sheet.column_dimensions[get_column_letter(len(widths))].width = widths[-1]
        for row, column, text in self._paragraphs:
            self.sheet.merge_cells(None, row, column, row, len(widths))
            # Excel does not fit the height of merged cells.
            lines = math.ceil(len(text) / (0.95 * sum(widths[column - 1 :])))
            self.sheet.row_dimensions[row].height = min(14 * max(lines, 1) + 1, 400)
        self.sheet.sheet_view.showGridLines = False
        self.sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        self.sheet.page_setup.fitToHeight = 0
        self.sheet.page_setup.paperSize = 9  # A4
        self.sheet.page_setup.orientation = "landscape" if sum(widths) > 125 else "portrait"
