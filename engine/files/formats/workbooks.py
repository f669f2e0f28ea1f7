"""Excel and OpenDocument workbooks, checked for size before they are unpacked."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING
from xml.parsers.expat import ExpatError

from engine.errors import FileError
from engine.files.formats.grid import Cell, Sheet, address
from engine.files.formats.sheet_survey import Survey, errors_in_xls, survey_sheets
from engine.files.formats.streams import check_unpacked_size, damaged, whole_file
from engine.progress import Progress

if TYPE_CHECKING:
    from python_calamine import CalamineSheet

MAX_WORKBOOK_BYTES = 512 * 2**20
MAX_WORKBOOK_CELLS = 20_000_000
"""Counted from A1 to each sheet's last row and column, since memory is spent on all of that."""

_ENCRYPTED_PACKAGE = "EncryptedPackage".encode("utf-16-le")
_WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}


def read_workbook(path: Path, progress: Progress) -> Iterator[Sheet]:
    import python_calamine as calamine

    data = whole_file(path, MAX_WORKBOOK_BYTES)
    if not data.startswith(b"PK") and _ENCRYPTED_PACKAGE in data:
        raise _encrypted(path)
    surveys = _survey(path, data) if data.startswith(b"PK") else {}
    _check_cells(path, surveys)
    xls_errors = iter([] if data.startswith(b"PK") else errors_in_xls(data))
    try:
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
        for index, about in enumerate(book.sheets_metadata):
            progress(index / len(book.sheet_names))
            if about.typ == calamine.SheetTypeEnum.WorkSheet:
                sheet = book.get_sheet_by_index(index)
                if about.name not in surveys or not surveys[about.name].rows:
                    last_row, last_column = sheet.end or (0, 0)
                    surveys[about.name] = Survey(
                        last_row + 1, last_column + 1, next(xls_errors, {})
                    )
                    _check_cells(path, surveys)
                yield _sheet(sheet, surveys[about.name])
    except calamine.PasswordError as error:
        raise _encrypted(path) from error
    except BaseException as error:
        # A panic in calamine arrives as an exception whose class cannot be imported.
        if isinstance(error, calamine.CalamineError) or type(error).__name__ == "PanicException":
            raise damaged(path) from error
        raise


def _sheet(source: "CalamineSheet", survey: Survey) -> Sheet:
    rows: list[list[Cell]] = []
    if source.start:
        # A row at a time: `to_python` holds up every other thread until it has them all.
        indent: list[Cell] = [""] * source.start[1]
        rows = [[*indent, *row] for row in source.iter_rows()]
    for (row, column), text in survey.faults.items():
        rows += [[] for _ in range(row + 1 - len(rows))]
        rows[row] += [""] * (column + 1 - len(rows[row]))
        if rows[row][column] == "":
            rows[row][column] = text
    return Sheet(source.name, rows)


def _survey(path: Path, data: bytes) -> dict[str, Survey]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            parts = archive.infolist()
            check_unpacked_size(path, sum(part.file_size for part in parts), MAX_WORKBOOK_BYTES)
            names = set(archive.namelist())
            manifest = archive.read(each) if (each := "META-INF/manifest.xml") in names else b""
            if b"encryption-data" in manifest or any(part.flag_bits & 1 for part in parts):
                raise _encrypted(path)
            if not names & _WORKBOOK_PARTS:
                raise FileError(
                    f"“{path.name}” is an archive or a document, not a workbook. Unpack it and "
                    "open the file inside, or copy the table and paste it."
                )
            return survey_sheets(archive)
    except (
        zipfile.BadZipFile,
        zlib.error,
        ExpatError,
        EOFError,
        ValueError,
        RuntimeError,
    ) as error:
        raise damaged(path) from error


def _check_cells(path: Path, surveys: dict[str, Survey]) -> None:
    sizes = {name: survey.rows * survey.columns for name, survey in surveys.items()}
    if sum(sizes.values()) > MAX_WORKBOOK_CELLS:
        name = max(sizes, key=sizes.__getitem__)
        corner = address(surveys[name].rows - 1, surveys[name].columns - 1)
        raise FileError(
            f"“{path.name}” spans more than the limit of {MAX_WORKBOOK_CELLS:,} cells: the sheet "
            f"“{name}” reaches {corner}. Delete stray cells, or save the data that you need as csv."
        )


def _encrypted(path: Path) -> FileError:
    return FileError(
        f"“{path.name}” is protected by a password. Open it in Excel, save a copy without one, "
        "and import the copy."
    )
