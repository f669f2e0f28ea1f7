"""What the report and the workbook hold, as an export gathers it."""

import io
import re
from dataclasses import replace

import numpy as np
import openpyxl
import pytest
from published.simulated_storms import climate
from reading_word import captioned, report_of, styled

from engine.analyses.registry import ANALYSES
from engine.analyses.study import Study
from engine.data.periods import PeriodKind
from engine.data.series.columns import PeriodColumn
from engine.data.series.series import Series
from engine.data.series_site import rebinned, site_from_series
from engine.data.tables.entering import entered
from engine.data.units import HeightUnit
from engine.display.editing.staleness import stamp
from engine.export.contents.gathering import gather_for_export, missed
from engine.export.contents.outline import outline
from engine.export.contents.pins import PINS_KEY, pinned, pins_of
from engine.export.contents.plan import planned
from engine.export.findings import gather_findings
from engine.export.options import SECTION_TITLES, SECTIONS
from engine.export.workbook.book import workbook_bytes
from engine.files.examples import BALTIC, INDIA

DOCUMENTS = {"parts": "word,workbook"}


def reported(site, **choices):
    return gather_for_export(Study(site), DOCUMENTS | choices)[1]


def sheet_names(findings, **choices):
    data = io.BytesIO(workbook_bytes(findings, choices))
    return openpyxl.load_workbook(data, read_only=True).sheetnames


def topics_by_section(findings):
    return {each.key: each.topics for each in outline(findings, SECTIONS.default)}


@pytest.fixture(scope="module")
def buoy():
    """With every default section."""
    random = np.random.default_rng(3)
    time = np.datetime64("2000-01-01T00") + 6 * np.arange(6 * 1461)
    hs = np.round(climate(random, len(time)) + 0.05, 2)
    tz = (3 + 2.5 * np.sqrt(hs)) * random.lognormal(0, 0.08, len(hs))
    series = Series.of(hs, time, tz, PeriodKind.TZ, random.uniform(150, 340, len(hs)))
    choices = {"cyclones": "no", "overlay": "dnv", "to-depth": "9", "bed-slope": "0.02"}
    return reported(pinned(site_from_series("Buoy", series, choices), "histograms"))


@pytest.mark.parametrize("of", ["buoy", "table"])
def test_outside_the_appendix_there_is_one_100_year_hs(of, buoy):
    table = INDIA.site().with_choices({"cyclones": "no", "overlay": "dnv"})
    findings = buoy if of == "buoy" else reported(table)

    def heights(document):
        found = []
        for title, (heads, *rows), _ in captioned(document):
            if title.startswith("Nearshore"):  # Another place, but for its first column.
                heads = heads[:2]
            for at, head in enumerate(heads):
                if re.search(r"^(Highest |Offshore )?Hs \(m|alone", head):
                    found += [row[at] for row in rows if "100" in row[:at][:2]]
                elif re.match("100.year", head):
                    parts = re.search(r"by (month|season|sector)", title)
                    found += [row[at] for row in rows if not parts or row[0].startswith("All")]
        text = " ".join(each.text for each in document.paragraphs)
        quoted = r"(?:100-year Hs|Hs for 100 years|contour for 100 years) \w+ ([\d.]+)"
        return found + re.findall(quoted, text)

    body = report_of(findings, [key for key in SECTIONS.default if key not in ("storms", "pinned")])
    assert len(heights(body)) >= 4 and len(set(heights(body))) == 1
    sections = topics_by_section(findings)
    assert not any(each.analysis.place.is_check for each in sections.get("pinned", ()))
    assert sections["storms"][-1].analysis.id == "environmental-contours"
    assert len(set(heights(report_of(findings, ["storms"])))) > 5


def test_every_section_opens_with_sentences_and_is_as_the_window_foretold(buoy):
    sections = topics_by_section(buoy)
    assert list(sections) == list(planned(SECTIONS.default, buoy.site)) == list(SECTIONS.default)
    for key in ("climate", "directions", "extremes", "contours", "seasons", "sectors", "nearshore"):
        assert re.search(r"\d m\b", sections[key][0].lead), key


@pytest.mark.parametrize(
    ("choices", "added"),
    [
        ({}, []),
        ({"depth": "60"}, ["Design waves by sector"]),
        ({"criteria-by": "sector"}, ["Design values by sector, in full", "Design waves by sector"]),
    ],
)
def test_a_depth_or_asking_by_sector_puts_the_sectors_crests_in_the_report(buoy, choices, added):
    findings = replace(buoy, site=buoy.site.with_choices(choices))
    (topic,) = topics_by_section(findings)["sectors"]
    assert [each.title for each in topic.tables[2:]] == added
    assert all("not adjusted for risk" in each.note for each in topic.tables[2:])


def test_the_default_workbook_has_at_most_15_sheets_named_after_the_sections(buoy):
    names = sheet_names(buoy)
    assert len(names) <= 15 and set(names[3:-1]) <= set(SECTION_TITLES.values())


def test_only_what_is_written_is_worked_out_unless_every_sheet_is_wanted():
    site = INDIA.site()
    assert not reported(site).result("fatigue") and not reported(site).result("residuals")
    own, report = gather_for_export(Study(site), DOCUMENTS | {"workbook-sheets": "all"})
    assert {"Residuals", "Fatigue"} <= set(sheet_names(own, **{"workbook-sheets": "all"}))
    assert not report.result("residuals")


def test_tables_of_one_title_with_other_numbers_are_all_written():
    findings = gather_findings(Study(INDIA.site()), ("hs-paper", "histograms"))
    first, second = (result.tables[0] for _, result in findings.results)
    assert first.title == second.title and first.texts() != second.texts()
    (appendix,) = outline(findings, ["appendix"])
    assert {first, second} <= {table for topic in appendix.topics for table in topic.tables}


def test_a_use_is_a_section_and_a_sheet_when_ticked_and_given_what_it_needs():
    uses = {"sections": "operations,power,response,wind"}
    findings = reported(INDIA.site().with_choices({"limit-hs": "2"}), **uses)
    titles = ["Operability", "Fatigue", "Wave power"]
    assert styled(report_of(findings, [uses["sections"]]), "Heading 1")[:-1] == titles
    assert [name for name in sheet_names(findings, **uses) if name in titles] == titles


def test_the_report_of_a_site_in_feet_is_in_metres_with_its_chart_edits():
    site = INDIA.site()
    site = replace(site, source="", table=replace(site.table, height_unit=HeightUnit.FEET))
    (chart,) = ANALYSES["density"].run(Study(site)).charts
    edits = {"title": "Ours", "title-for": stamp(chart), "y-to": "50", "y-for": chart.y.label}
    edits["y-label"] = "Height (ft)"
    findings = reported(site.with_choices({f"chart.contours.{k}": v for k, v in edits.items()}))
    (drawn,) = findings.result("density").charts
    assert (drawn.title, drawn.y.label, drawn.set_aside) == ("Ours", "Height (m)", ())
    assert drawn.span("y")[1] == pytest.approx(15.24)
    words = report_of(findings).element.xpath("//w:t/text()")
    words += [axis.label for each in findings.charts for axis in (each.x, each.y)]
    assert not re.search(r"\bft\b", " ".join(words))


def test_a_pinned_view_keeps_its_choices_and_edits_and_other_design_values_become_a_check():
    site = INDIA.site().with_choices({"enclosed": "0.8", "chart.contours.legend": "right"})
    site = pinned(pinned(site, "density"), "environmental-contours")
    site = site.with_choices({"enclosed": "0.6", "chart.contours.legend": "none", "cyclones": "no"})
    density, _ = topics_by_section(reported(site))["pinned"]
    assert density.charts[0].legend_place == "right" and "0.8" in density.lead
    sections = topics_by_section(reported(site.with_choices({"cyclones": "yes"})))
    assert [each.analysis.id for each in sections["pinned"]] == ["density"]
    assert sections["storms"][-1].tables[0].title.startswith("Check: IFORM")


def test_a_pin_keeps_the_kind_of_its_period_when_the_site_takes_another_column(buoy):
    records = buoy.site.series.in_years([2000])
    peak = PeriodColumn("Peak", PeriodKind.TP, 1.3 * records.period.values)
    site = site_from_series("", replace(records, periods=(*records.periods, peak)))
    later = rebinned(pinned(site, "density"), {"period-column": "Peak", "months": "DJF"})
    then = pins_of(later)[0].site_as_pinned(later)
    assert (later.table.period_kind, then.table.period_kind) == ("Tp", "Tz")
    assert np.array_equal(then.table.cells, site.table.cells)


@pytest.mark.parametrize(
    "text", ["{", "3", '[{"view": [], "choices": {}}, {"view": "density"}, 1]']
)
def test_damaged_pins_are_passed_over(text):
    assert pins_of(INDIA.site().with_choices({PINS_KEY: text})) == []


def test_the_user_is_told_of_what_they_set_up_and_the_report_lacks():
    site = pinned(INDIA.site().with_choices({"to-depth": "8"}), "site-contours")
    assert [each.split("”")[0] for each in missed(reported(site))] == [
        "“Nearshore",
        f"“{ANALYSES['site-contours'].title}",
    ]


@pytest.mark.parametrize("parts", ["word", "workbook"])
def test_the_user_is_told_what_a_ticked_use_lacks(parts):
    choices = {"parts": parts, "sections": "summary,nearshore,operability,power,response,wind"}
    said = missed(reported(INDIA.site(), **choices))
    needs = ("Give the Hs limit", "needs an RAO", "has no wind")
    assert [each for each, text in zip(needs, said, strict=True) if each not in text] == []
    (no_periods,) = missed(reported(BALTIC.site(), parts=parts, sections="fatigue"))
    assert no_periods.startswith("“Fatigue” is left out.") and "period" in no_periods


def test_the_report_says_that_a_series_table_was_edited_by_hand(buoy):
    site = site_from_series("Year", buoy.site.series.in_years([2000]), {"model": "lognormal-2d"})
    sections = ["summary", "data", "warnings"]
    for each, count in ((site, 0), (replace(site, table=entered(site.table, {(1, 1): 99})), 3)):
        document = report_of(reported(each, sections=",".join(sections)), sections)
        assert "".join(document.element.xpath("//w:t/text()")).count("edited by hand") == count


def test_the_cover_has_what_was_typed_and_room_to_sign():
    cover = {"title": "Quay 4", "client": "Port", "revision": "B", "prepared-by": "A. N."}
    document = report_of(reported(INDIA.site(), sections="warnings"), ["warnings"], **cover)
    assert styled(document, "Title") == ["Quay 4"] == [document.core_properties.title]
    assert styled(document, "Cover Item")[-5:-1] == [
        *("Client\tPort", "Revision\tB", "Prepared by\tA. N.", "Checked by\t")
    ]
    assert "Revision B" in document.sections[0].footer.paragraphs[0].text


@pytest.mark.parametrize("view", ["design-criteria", "environmental-contours", "fatigue"])
def test_a_sentence_quotes_its_first_height_and_period_as_a_table_prints_them(view):
    result = ANALYSES[view].run(Study(INDIA.site()))
    printed = {text for table in result.tables for row in table.texts() for text in row}
    for unit in "ms":
        assert re.search(rf"([\d.]+) {unit}\b", result.summary)[1] in printed
