import io
import zipfile

import docx
import numpy as np
import pytest
from docx.shared import Mm, Pt
from reading_word import cells_of, report_of, styled, table_after, table_headed

from engine.analyses.registry import ANALYSES
from engine.analyses.result import Result
from engine.analyses.study import Study
from engine.data.series.series import Series
from engine.data.series_site import site_from_series
from engine.data.site import Site
from engine.data.tables.classes import Classes
from engine.data.tables.table import ScatterTable
from engine.display.tables import Column, ResultTable
from engine.export.contents.outline import outline
from engine.export.contents.plan import _PICKS, LEADS
from engine.export.findings import EXPORTED, Findings, gather_findings
from engine.export.options import SECTION_TITLES, SECTIONS
from engine.files.examples import BALTIC, INDIA
from engine.notes import Level, Note

ONE_CELL = ResultTable("Title", (Column("Value"),), [[1.0]])


@pytest.fixture(scope="module")
def baltic():
    return gather_findings(Study(BALTIC.site()))


def test_the_outline_names_only_analyses_that_exist():
    assert {pick.id for picks in _PICKS.values() for pick in picks} | set(LEADS) <= set(EXPORTED)


def test_the_chosen_sections_that_can_be_made_are_written_in_their_order(baltic):
    document = report_of(baltic, ("storms", "directions", "operations", "summary"))
    assert styled(document, "Heading 1")[:3] == [
        *("Directions", "Design basis", "Appendix A: Checks by other methods")
    ]


def test_with_the_appendix_every_table_and_chart_appears_once(baltic):
    topics = [each for section in outline(baltic, [*SECTION_TITLES]) for each in section.topics]
    shown = [each for topic in topics for each in (*topic.tables, *topic.charts)]
    made = [each for _, result in baltic.results for each in (*result.tables, *result.charts)]

    def name(each):
        return getattr(each, "id", None) or f"{each.title} {each.texts()}"

    assert sorted(map(name, shown)) == sorted(set(map(name, made)))


def test_each_note_stands_where_its_level_puts_it(baltic):
    document = report_of(baltic)
    listed = {text: origin for origin, text in table_headed(document, "Assumption or warning")[1:]}
    assert list(listed) == [each.labelled for each in baltic.notes(Level.DECIDE, Level.CHECK)]
    assert all(listed.values())
    beside = [n for s in outline(baltic, SECTIONS.default) for t in s.topics for n in t.notes]
    assert beside and {each.level for each in beside} == {Level.METHOD}
    bullets = styled(document, "Report Bullet")
    for each in (*baltic.notes(Level.DECIDE), *beside):
        assert bullets.count(f"•\t{each.text}") == 1, each


def test_a_curve_that_is_not_drawn_has_no_note():
    findings = gather_findings(Study(INDIA.site()))

    def mentions_nmi(sections):
        bullets = styled(report_of(findings, sections), "Report Bullet")
        return any("The skewed log-normal density of Hs" in text for text in bullets)

    assert mentions_nmi(("appendix",)) and not mentions_nmi(SECTIONS.default)


def test_a_section_that_cannot_be_made_is_left_out_and_a_missing_basis_is_explained():
    table = ScatterTable(hs=Classes.of([0, 1]), period=Classes.of([4, 5]), cells=[[7]])
    document = report_of(gather_findings(Study(Site("One cell", table))))
    assert any("cannot be fitted" in text for text in styled(document, "Body Text"))
    assert not {"Extremes", "Contours"} & set(styled(document, "Heading 1"))


def test_a_series_reports_its_selection_its_storms_and_two_checksums():
    random = np.random.default_rng(1)
    times = np.datetime64("2000-01-01T00") + 24 * np.arange(3653)
    hs = random.weibull(1.5, len(times)) * 2
    series = Series.of(hs, times, (4 + 2 * np.sqrt(hs)) * random.lognormal(0, 0.1, len(hs)))
    site = site_from_series("Buoy", series, {"record-years": "2000-2008"})
    document = report_of(gather_findings(Study(site)))
    assert "3,288 sea states" in styled(document, "Body Text")[0]
    assert "Appendix A: Checks by other methods" in styled(document, "Heading 1")
    assert [row[0] for row in table_after(document, "Origin of the data")][-2:] == [
        "Table checksum",
        "Series checksum",
    ]
    assert not any("Drag" in each.text for each in document.paragraphs)


@pytest.mark.parametrize(
    ("classes", "parts", "turned"), [(8, 1, False), (26, 1, True), (70, 4, False)]
)
def test_a_wide_table_turns_the_page_or_is_split_and_loses_no_cell(classes, parts, turned):
    cells = 1000 + np.arange(2.0 * classes).reshape(2, classes)
    table = ScatterTable(
        hs=Classes.of([0, 1, 2]), period=Classes.regular(0, classes, 1), cells=cells
    )
    document = report_of(Findings(Site("", table), (), ()), ("data", "warnings"))
    grids = [cells_of(each) for each in document.tables[1:]]
    assert len(grids) >= parts and (parts > 1 or len(grids) == 1)
    assert [each.page_width > each.page_height for each in document.sections] == (
        [False, True, False] if turned else [False]
    )
    assert all(grid[2][0] == "1–2" for grid in grids)
    assert [float(text) for grid in grids for text in grid[2][1:]] == [*cells[1], cells[1].sum()]


def company_template():
    document = docx.Document()
    document.sections[0].page_width = Mm(180)
    document.sections[0].header.paragraphs[0].text = "Our firm: {{site}}, {{job}}"
    document.styles["Heading 1"].font.size = Pt(31)
    document.styles["Heading 1"].style_id = "berschrift1"
    document.styles["Caption"].delete()
    cover = document.add_paragraph("Cover of {{si")
    cover.add_run("te}} here")
    document.add_paragraph("{{report}}")
    document.add_paragraph("Terms")
    saved, template = io.BytesIO(), io.BytesIO()
    document.save(saved)
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(template, "w") as dotx:
        for name in source.namelist():
            dotx.writestr(name, source.read(name).replace(b"document.main+", b"template.main+"))
    return template.getvalue()


def test_a_company_template_keeps_its_cover_header_page_and_styles(baltic):
    document = report_of(baltic, template=company_template(), job="J-7")
    texts, page = [each.text for each in document.paragraphs], document.sections[0]
    assert texts[:2] == ["Cover of Baltic Sea, autumn here", "Wave climate and design criteria"]
    assert texts[-1] == "Terms"
    assert page.header.paragraphs[0].text == "Our firm: Baltic Sea, autumn, J-7"
    assert "Method" in styled(document, "Heading 1") and styled(document, "Caption")
    assert document.styles["Heading 1"].font.size == Pt(31)
    room = page.page_width - page.left_margin - page.right_margin
    assert max(shape.width for shape in document.inline_shapes) <= room


def test_the_summary_carries_only_what_is_to_decide():
    notes = (Note.check("a", "Assumed."), Note.decide("b", "Unsettled."), Note.method("c", "So."))
    findings = Findings(INDIA.site(), ((ANALYSES["parameters"], Result(notes=notes)),), ())
    assert styled(report_of(findings, ("summary",)), "Report Bullet") == ["•\tUnsettled."]


@pytest.mark.parametrize(("band", "listed"), [("", False), ("0.9", True)])
def test_the_settings_of_a_band_are_listed_only_if_there_is_one(band, listed):
    site = INDIA.site().with_choices({"band": band})
    findings = Findings(site, ((ANALYSES["return-band"], Result(tables=(ONE_CELL,))),), ())
    settings = table_headed(report_of(findings, ("methods", "appendix")), "Setting")
    assert ("Resamples" in [row[1] for row in settings]) == listed


def test_the_cover_and_the_summary_of_a_season_say_which(baltic):
    document = report_of(baltic, ("summary",))
    assert styled(document, "Subtitle") == ["Baltic Sea, autumn, Sep–Nov only"]
    assert "(Sep–Nov only)" in styled(document, "Body Text")[0]
