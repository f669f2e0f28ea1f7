"""What calamine does not tell: a sheet's extent before it is unpacked, and its faulty cells.

Calamine allocates the whole rectangle around a sheet's cells, and gives an error value or a
formula without a saved result as an empty cell, which a table would read as zero.
"""

import html
import posixpath
import re
import struct
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.parsers import expat

from engine.files.formats.grid import column_number

_FILLED_COLUMN = re.compile(rb'<c r="([A-Z]{1,3})\d+"[^>]*(?<!/)>')
_FILLED_CELL = re.compile(rb'<c r="[A-Z]{1,3}(\d+)"[^>]*(?<!/)>')
_ERROR = re.compile(rb'<c r="([A-Z]+)(\d+)"[^>]* t="e"[^>]*>(?:<f[^>]*/>|<f[^<]*</f>)?<v>([^<]*)')
_UNSAVED = re.compile(
    rb'<c r="([A-Z]+)(\d+)"(?![^>]* t="str")[^>]*>'
    rb"<f[^>]*?(?:/>|>([^<]*)</f>)(?:<v ?/>|<v></v>)?</c>"
)
_XLS_WORKSHEET = b"\x09\x08\x10\x00\x00\x06\x10\x00"
# A Formula record whose result is an error, or a BoolErr record that is one.
_XLS_ERROR = re.compile(
    rb"\x06\x00..(...\x00)..\x02\x00.\x00\x00\x00\xff\xff|\x05\x02\x08\x00(...\x00)...\x01",
    re.DOTALL,
)


@dataclass
class Survey:
    rows: int = 0
    columns: int = 0
    faults: dict[tuple[int, int], str] = field(default_factory=dict)


def survey_sheets(archive: zipfile.ZipFile) -> dict[str, Survey]:
    """By the sheet's name. Empty for a kind of workbook that is not XML."""
    parts = set(archive.namelist())
    if "content.xml" in parts:
        return _survey_open_document(archive)
    if not {"xl/workbook.xml", "xl/_rels/workbook.xml.rels"} <= parts:
        return {}
    targets = {
        link.get("Id"): posixpath.normpath(posixpath.join("/xl", link.get("Target", "")))[1:]
        for link in _elements(archive.read("xl/_rels/workbook.xml.rels"), "Relationship")
    }
    return {
        sheet.get("name", ""): _survey_excel(archive.read(targets[sheet.get("id")]))
        for sheet in _elements(archive.read("xl/workbook.xml"), "sheet")
        if targets.get(sheet.get("id")) in parts
    }


def errors_in_xls(data: bytes) -> list[dict[tuple[int, int], str]]:
    """For each worksheet of a binary workbook, from the records that hold an error value."""
    return [
        {
            struct.unpack("<HH", match[1] or match[2]): "#ERROR"
            for match in _XLS_ERROR.finditer(records)
        }
        for records in data.split(_XLS_WORKSHEET)[1:]
    ]


def _local(name: str) -> str:
    return name.rpartition(":")[2]


def _elements(xml: bytes, tag: str) -> list[dict[str, str]]:
    found = []

    def start(name: str, attributes: dict[str, str]) -> None:
        if _local(name) == tag:
            found.append({_local(key): value for key, value in attributes.items()})

    parser = expat.ParserCreate()
    parser.StartElementHandler = start
    parser.Parse(xml, True)
    return found


def _survey_excel(xml: bytes) -> Survey:
    if prefixed := re.search(rb"<(\w+:)sheetData", xml[: 2**20]):  # As .NET programs write it.
        xml = xml.replace(b"<" + prefixed[1], b"<").replace(b"</" + prefixed[1], b"</")
    letters = {match[1] for match in _FILLED_COLUMN.finditer(xml)}
    survey = Survey(columns=max((column_number(each.decode()) for each in letters), default=0))
    # Rows come in order, so the last filled cell is sought from the end.
    size = 2**16
    while letters and not (rows := _FILLED_CELL.findall(xml[-size:])):
        size *= 16
    survey.rows = int(rows[-1]) if letters else 0
    for pattern, sign, prefix in ((_ERROR, b't="e"', ""), (_UNSAVED, b"<f", "=")):
        found = (each for piece in _pieces(xml) if sign in piece for each in pattern.findall(piece))
        for column, row, text in found:
            place = int(row) - 1, column_number(column.decode()) - 1
            survey.faults[place] = prefix + html.unescape(text.decode(errors="replace"))
    return survey


def _pieces(xml: bytes) -> Iterator[bytes]:
    """Of whole rows, since one search through a long sheet would hold up every other thread."""
    start = 0
    while (end := xml.find(b"</row>", start + 2**18)) > 0:
        yield xml[start:end]
        start = end
    yield xml[start:]


def _survey_open_document(archive: zipfile.ZipFile) -> dict[str, Survey]:
    surveys: dict[str, Survey] = {}
    survey = Survey()
    row = column = 0

    def start(name: str, attributes: dict[str, str]) -> None:
        nonlocal survey, row, column
        if name == "table:table":
            survey, row = surveys.setdefault(attributes.get("table:name", ""), Survey()), 0
        elif name == "table:table-row":
            row, column = row + int(attributes.get("table:number-rows-repeated", 1)), 0
        elif name in ("table:table-cell", "table:covered-table-cell"):
            column += int(attributes.get("table:number-columns-repeated", 1))
            if "office:value-type" in attributes:
                survey.rows, survey.columns = row, max(survey.columns, column)
            if attributes.get("calcext:value-type") == "error":
                survey.faults[row - 1, column - 1] = "#ERROR"

    parser = expat.ParserCreate()
    parser.StartElementHandler = start
    with archive.open("content.xml") as stream:
        parser.ParseFile(stream)
    return surveys
