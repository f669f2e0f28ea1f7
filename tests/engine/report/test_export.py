import io
from dataclasses import fields

import numpy as np
import openpyxl
import pytest
from PIL import Image

import engine
from engine.data.classes import Classes
from engine.data.periods import PeriodKind
from engine.data.sectors import Sectors
from engine.data.site import Site
from engine.data.table import DirectionTable, HeightTable, ScatterTable
from engine.data.units import CellUnit, HeightUnit
from engine.files.examples import INDIA
from engine.files.importing import read_sites
from engine.report.export import workbook_file
from engine.report.findings import gather_findings
from engine.report.study import Study

HEIGHTS = Classes.of([0, 1 / 3, 1, 2.5, np.inf])
CELLS = np.array([[1, 0, 2 / 3], [4, 9, 1], [0, 3, 5], [0, 0, 0.25]])
TABLES = {
    "india": INDIA.site().table,
    "uneven, open, in feet": ScatterTable(
        hs=HEIGHTS,
        period=Classes((2, 4, 7, 9), open_bottom=True),
        cells=CELLS,
        period_kind=PeriodKind.TE,
        cell_unit=CellUnit.HOURS,
        height_unit=HeightUnit.FEET,
        observations=77,
        state_hours=0.5,
        calm_fraction=0.159,
        synthesised=True,
        warnings=("A guess.",),
    ),
    "directions": DirectionTable(
        hs=HEIGHTS, sectors=Sectors(3), cells=CELLS, coming_from=False, height_name="Mean height"
    ),
    "heights": HeightTable(hs=HEIGHTS, cells=CELLS[:, :1]),
}


def workbook_of(site):
    return workbook_file(gather_findings(Study(site)))


@pytest.mark.parametrize("table", TABLES.values(), ids=TABLES)
def test_a_workbook_reads_back_to_the_same_site(table, tmp_path):
    (tmp_path / "book.xlsx").write_bytes(workbook_of(Site("=1+1", table, "Credit")))
    (site,) = read_sites([tmp_path / "book.xlsx"], {})
    assert (site.name, site.source, type(site.table)) == ("=1+1", "Credit", type(table))
    assert site.table.cells == pytest.approx(table.cells, rel=1e-14)
    assert site.table.observation_count == pytest.approx(table.observation_count)
    for name in {field.name for field in fields(table)} - {"cells", "observations"}:
        assert getattr(site.table, name) == getattr(table, name), name


def test_totals_are_formulas_whose_values_are_stored(india):
    data = workbook_of(Site("India", india))
    assert openpyxl.load_workbook(io.BytesIO(data))["Table"]["R5"].value == "=SUM(B5:Q5)"
    stored = openpyxl.load_workbook(io.BytesIO(data), data_only=True)["Table"]
    assert (stored["R5"].value, stored["R29"].value) == (9, 1000)


def test_a_cell_changed_in_excel_is_read_back_changed(india, tmp_path):
    book = openpyxl.load_workbook(io.BytesIO(workbook_of(Site("India", india))))
    book["Table"]["B5"] = 12
    book.save(tmp_path / "book.xlsx")
    assert engine.read_table(tmp_path / "book.xlsx").cells[0, 0] == 12


def test_report_writes_the_workbook_and_each_chart_in_three_formats(
    waveclimate, india_csv, tmp_path
):
    result = waveclimate(
        "report", india_csv, "missing.csv", "--out", tmp_path, "--model", "nmi", "--json"
    )
    assert result.status == 2 and "missing.csv" in result.err
    assert sorted(result.data["files"]) == sorted(map(str, tmp_path.iterdir()))
    stems = [
        {path.stem for path in tmp_path.glob(f"*.{suffix}")} for suffix in ("png", "svg", "pdf")
    ]
    assert stems[0] == stems[1] == stems[2] >= {"india-contours", "india-hs-weibull-paper"}
    with Image.open(tmp_path / "india-contours.png") as image:
        assert image.info["dpi"] == pytest.approx((300, 300), abs=0.01)
    assert ">NMI log-normal</text>" in (tmp_path / "india-contours.svg").read_text(encoding="utf-8")
    book = openpyxl.load_workbook(tmp_path / "india.xlsx")
    wanted = {
        "Table",
        "Model table",
        "Statistics",
        "Model parameters",
        "Model ranking",
        "Return values",
    }
    assert wanted <= set(book.sheetnames)
    rows = {row[0]: row[1] for row in book["Model parameters"].values}
    assert rows["Hs skewness of logs K"] == pytest.approx(-0.359, abs=6e-4)
