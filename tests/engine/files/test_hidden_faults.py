"""Cells and flags that could pass without a word."""

import io
import re
import zipfile

import openpyxl
import pytest

from engine.files.examples import BALTIC
from engine.files.importing import Files, Pasted
from engine.files.site_sheet import site_csv


def rows(cell):
    header = ["Hs (m) \\ Tz (s)", "4-5", "5-6", "6-7"]
    return [header, ["0-1", 10, 20, 30], ["1-2", 5, cell, 9], ["2-3", 1, 2, 3]]


def workbook(*sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for cells in sheets:
        sheet = book.create_sheet()
        for row in cells:
            sheet.append(row)
    book.save(saved := io.BytesIO())
    return saved


def test_a_footnote_in_a_web_page_is_not_another_digit(tmp_path):
    lines = ("".join(f"<td>{cell}" for cell in row) for row in rows("8<sup>1</sup>"))
    (tmp_path / "a.html").write_bytes(f"<table><tr>{'<tr>'.join(lines)}</table>".encode())
    assert "Cell C3 holds “8^1”" in Files([tmp_path / "a.html"]).read({}).refusal


def test_an_unsaved_formula_is_found_where_the_xml_has_prefixes(tmp_path):
    path = tmp_path / "a.xlsx"
    with zipfile.ZipFile(workbook(rows("=4+4"))) as old, zipfile.ZipFile(path, "w") as new:
        for name in old.namelist():
            data = old.read(name)
            if "worksheets/" in name:
                data = re.sub(rb"<(/?)(?=\w)", rb"<\1x:", data).replace(b"xmlns=", b"xmlns:x=")
            new.writestr(name, data)
    assert "Cell C3 holds a formula" in Files([path]).read({}).refusal


def test_a_flag_for_an_exported_table_is_applied_or_reported():
    exported = Pasted(site_csv(BALTIC.site()).decode())
    (site,) = exported.read({"direction-convention": "to", "height-unit": "ft"}).sites
    assert not site.table.coming_from
    assert "--height-unit had no effect" in site.table.warnings[0]
    assert not any("come from" in warning for warning in site.table.warnings)


def test_a_faulty_table_beside_an_exported_one_is_reported(tmp_path):
    exported = [line.split(",") for line in site_csv(BALTIC.site()).decode().splitlines()]
    (tmp_path / "a.xlsx").write_bytes(workbook(exported, rows("eight")).getvalue())
    assert "“eight”" in Files([tmp_path / "a.xlsx"]).read({}).refusal


@pytest.mark.parametrize(("encoding", "stray"), [("utf-8", b"\xeb"), ("cp949", b"")])
def test_degree_signs_survive_a_stray_byte_and_a_korean_code_page(tmp_path, encoding, stray):
    header = "Hs (m),0°,60°,120°,180°,240°,300°\n"
    text = f"파고\n{header}0-1,9,8,7,6,5,4\n1-2,4,3,2,1,2,3\n2-3,1,0,0,1,0,0\n"
    (tmp_path / "a.csv").write_bytes(stray + text.encode(encoding))
    (site,) = Files([tmp_path / "a.csv"]).read({}).accepted_sites()
    assert site.table.cells.sum(axis=0).tolist() == [14, 11, 9, 8, 7, 7]
