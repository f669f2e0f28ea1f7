"""Excel and OpenDocument workbooks, checked for size before they are unpacked."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path

from engine.errors import FileError
from engine.files.grid import Block, Sheet
from engine.files.streams import check_unpacked_size, damaged, open_bytes
from engine.progress import Progress

MAX_WORKBOOK_BYTES = 512 * 2**20

_ENCRYPTED_PACKAGE = "EncryptedPackage".encode("utf-16-le")


def read_workbook(path: Path, progress: Progress) -> Iterator[Sheet]:
    import python_calamine as calamine

    with open_bytes(path) as stream:
        chunks = []
        while chunk := stream.read(2**24):
            chunks.append(chunk)
            check_unpacked_size(path, sum(map(len, chunks)), MAX_WORKBOOK_BYTES)
    data = b"".join(chunks)
    if data.startswith(b"PK"):
        _check_archive(path, data)
    elif _ENCRYPTED_PACKAGE in data:
        raise _encrypted(path)
    try:
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
        for index, about in enumerate(book.sheets_metadata):
            progress(index / len(book.sheet_names))
            if about.typ == calamine.SheetTypeEnum.WorkSheet:
                sheet = book.get_sheet_by_index(index)
                merged = tuple(
                    Block(top, left, bottom + 1, right + 1)
                    for (top, left), (bottom, right) in sheet.merged_cell_ranges or ()
                )
                yield Sheet(about.name, sheet.to_python(skip_empty_area=False), merged)
    except calamine.PasswordError as error:
        raise _encrypted(path) from error
    except calamine.CalamineError as error:
        raise damaged(path) from error


def _check_archive(path: Path, data: bytes) -> None:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            parts = archive.infolist()
    except (zipfile.BadZipFile, zlib.error) as error:
        raise damaged(path) from error
    check_unpacked_size(path, sum(part.file_size for part in parts), MAX_WORKBOOK_BYTES)


def _encrypted(path: Path) -> FileError:
    return FileError(
        f"“{path.name}” is protected by a password. Open it in Excel, save a copy without one, "
        "and import the copy."
    )
