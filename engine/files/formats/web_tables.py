"""Web pages and Excel's 2003 XML, which data portals often serve under the name “.xls”."""

import re
from html.parser import HTMLParser
from pathlib import Path

from engine.errors import FileError
from engine.files.formats.grid import Cell, Sheet
from engine.files.formats.streams import damaged, whole_file
from engine.files.formats.text import detect_encoding
from engine.files.formats.workbooks import MAX_WORKBOOK_CELLS
from engine.progress import Progress

MAX_MARKUP_BYTES = 128 * 2**20
_LONGEST_SPAN = 1000
_FED_AT_ONCE = 2**18
_UNSEEN = ("script", "style", "head", "xml", "comment", "documentproperties", "worksheetoptions")
_PARAGRAPHS = ("p", "div", "br", "li", "caption", "h1", "h2", "h3", "h4", "h5", "h6")
_ROWS, _CELLS = ("tr", "row"), ("td", "th", "cell")


def read_markup(path: Path, progress: Progress) -> list[Sheet]:
    """A page is one sheet, with its tables and the text between them one below another."""
    data = whole_file(path, MAX_MARKUP_BYTES)
    text, page = data.decode(detect_encoding(data), errors="replace"), _Page(path)
    for start in range(0, len(text), _FED_AT_ONCE):
        progress(start / len(text))
        page.feed(text[start : start + _FED_AT_ONCE])
    page.close()
    if not page.tables_begun:
        raise FileError(
            f"“{path.name}” is a web page or XML with no table in it, whatever its name. Download "
            "it again, or open it in Excel and save it as xlsx."
        )
    if page.tables_ended < page.tables_begun:
        raise damaged(path)
    return [Sheet(name, rows) for name, rows in page.sheets if any(rows)]


def _count(text: str | None, default: int, most: int = _LONGEST_SPAN) -> int:
    return min(int(text), most) if text and re.fullmatch(r"[0-9]{1,9}", text) else default


class _Page(HTMLParser):
    def __init__(self, path: Path) -> None:
        super().__init__()
        self._path = path
        self.sheets: list[tuple[str, list[list[Cell]]]] = [("", [])]
        self.tables_begun = self.tables_ended = self._cells = 0
        self._unseen = ""
        self._text: list[str] = []
        self._cell: dict[str, str | None] | None = None
        """The attributes of the cell that is open."""
        self._merged_until: dict[int, int] = {}
        """By column: the last row that a cell above reaches down to."""

    @property
    def _rows(self) -> list[list[Cell]]:
        return self.sheets[-1][1]

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        tag = tag.rpartition(":")[2]
        given = {name.rpartition(":")[2]: value for name, value in attrs}
        if tag in ("body", "table"):  # A head need not be closed.
            self._unseen = "" if self._unseen == "head" else self._unseen
        if self._unseen or tag in _UNSEEN:
            self._unseen = self._unseen or tag
        elif tag == "data" and self._cell is not None:
            self._cell["type"] = given.get("type")
        elif tag == "sup" and "".join(self._text)[-1:].isdigit():
            self._text.append("^")  # Or a 9 with footnote 1 would read as 91.
        elif tag in _PARAGRAPHS:
            self._end_paragraph()
        elif tag in ("worksheet", "table", *_ROWS, *_CELLS):
            self._end_text()
            self._begin(tag, given)

    def _begin(self, tag: str, given: dict[str, str | None]) -> None:
        if tag == "worksheet":
            self.sheets.append((given.get("name") or f"Sheet{len(self.sheets)}", []))
        elif tag == "table":
            self.tables_begun += 1
            self._merged_until = {}
        elif tag in _ROWS:
            added = max(_count(given.get("index"), 0, 2**20) - len(self._rows), 1)
            self._spend(added)
            self._rows.extend([] for _ in range(added))
        elif self._rows:
            self._cell = given

    def handle_endtag(self, tag: str) -> None:
        tag = tag.rpartition(":")[2]
        if self._unseen:
            self._unseen = "" if tag == self._unseen else self._unseen
        elif tag in _PARAGRAPHS:
            self._end_paragraph()
        elif tag in ("table", *_ROWS, *_CELLS):
            self._end_text()
            if tag == "table":
                self.tables_ended += 1
                self._rows.append([])

    def handle_data(self, data: str) -> None:
        if not self._unseen:
            self._text.append(data)

    def _end_paragraph(self) -> None:
        if self._cell is None:
            self._end_text()
        else:
            self._text.append(" ")

    def _end_text(self) -> None:
        text, cell = " ".join("".join(self._text).split()), self._cell
        self._text, self._cell = [], None
        if cell is not None:
            self._place(_value(text, cell), cell)
        elif text:
            self._rows.append([text])

    def _place(self, value: Cell, cell: dict[str, str | None]) -> None:
        row, number = self._rows[-1], len(self._rows)
        column = max(len(row), _count(cell.get("index"), 1, 2**14) - 1)
        while self._merged_until.get(column, 0) >= number:
            column += 1
        width = max(_count(cell.get("colspan"), 1 + _count(cell.get("mergeacross"), 0)), 1)
        height = _count(cell.get("rowspan"), 1 + _count(cell.get("mergedown"), 0))
        self._spend(column + width - len(row))
        row += [*[""] * (column - len(row)), value, *[""] * (width - 1)]
        if height > 1:
            self._merged_until |= dict.fromkeys(range(column, column + width), number + height - 1)

    def _spend(self, cells: int) -> None:
        self._cells += cells
        if self._cells > MAX_WORKBOOK_CELLS:
            raise FileError(
                f"“{self._path.name}” spans more than the limit of {MAX_WORKBOOK_CELLS:,} cells. "
                "Save the data that you need as csv."
            )


def _value(text: str, cell: dict[str, str | None]) -> Cell:
    """Excel keeps a number's every digit beside its rounded text."""
    exact = text if cell.get("type") == "Number" else cell.get("num") or ""
    plain = cell.get("type") or re.fullmatch(r"[\d.,]+", text)
    return float(exact) if plain and re.fullmatch(r"-?\d+(\.\d+)?([eE][-+]?\d+)?", exact) else text
