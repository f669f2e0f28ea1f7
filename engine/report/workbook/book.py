"""A site's workbook: a summary, its table, and a sheet for each analysis."""

import io
import re
import zipfile
from collections.abc import Mapping

from openpyxl import Workbook

from engine.files.names import safe_sheet_name
from engine.files.site_sheet import RESULT_MARK
from engine.report.findings import Findings
from engine.report.workbook.sheet_writer import SheetWriter
from engine.report.workbook.table_sheet import write_table_sheet
from engine.version import VERSION

_IN_SUMMARY = ("statistics", "return-values")


def workbook_bytes(findings: Findings) -> bytes:
    site = findings.site
    book = Workbook()
    book.remove(book.worksheets[0])
    book.properties.creator = f"WaveClimate {VERSION}"

    def new_sheet(title: str) -> SheetWriter:
        sheet = book.create_sheet(safe_sheet_name(title, book.sheetnames))
        return SheetWriter(sheet, f"{site.name}: {title}", f"{RESULT_MARK}, version {VERSION}")

    summary = new_sheet("Summary")
    for analysis, result in findings.results:
        for table in result.tables if analysis.id in _IN_SUMMARY else ():
            summary.table(table)
    summary.warnings(findings.warnings)
    summary.finish()

    totals = {2: write_table_sheet(book.create_sheet("Table"), site)}
    for analysis, result in findings.results:
        if result.tables:
            writer = new_sheet(analysis.title)
            for table in result.tables:
                writer.table(table)
            if len(result.tables) == 1:
                writer.sheet.freeze_panes = "B6" if result.tables[0].shading else "A6"
            writer.heading("Method")
            writer.paragraph(analysis.method)
            writer.row += 1
            writer.warnings(result.warnings)
            writer.finish()
    stream = io.BytesIO()
    book.save(stream)
    return _with_formula_values(stream.getvalue(), totals)


def _with_formula_values(workbook: bytes, values: Mapping[int, Mapping[str, float]]) -> bytes:
    """Store each formula's result, by sheet number and address.

    openpyxl cannot, and without them Excel's protected view and other readers show no totals.
    """
    by_member = {f"xl/worksheets/sheet{number}.xml": each for number, each in values.items()}
    formula = re.compile(r'(<c r="(\w+)"[^>]*><f>[^<]*</f>)<v\s*(?:/>|></v>)')
    stream = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(workbook)) as source,
        zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as target,
    ):
        for member in source.namelist():
            data = source.read(member)
            if results := by_member.get(member):
                filled = formula.sub(
                    lambda match: f"{match[1]}<v>{results[match[2]]!r}</v>",
                    data.decode(),
                )
                data = filled.encode()
            target.writestr(member, data)
    return stream.getvalue()
