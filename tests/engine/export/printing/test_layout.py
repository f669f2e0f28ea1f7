"""Nothing overlaps, is clipped or is hidden."""

import io
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from page_faults import page_faults
from PIL import Image

from engine.analyses.study import Study
from engine.arrays import floats
from engine.data.site import Project
from engine.display.charts import Area, Chart, ChartAxis, Label, Line, Points
from engine.display.palette import series_ink
from engine.display.scales import NamedScale
from engine.export.findings import gather_findings
from engine.export.printing.page import lay_out
from engine.export.printing.render import print_chart
from engine.export.printing.style import PrintStyle, print_style
from engine.files.examples import EXAMPLES, INDIA
from engine.files.importing import read_sites

STYLES = {
    "A4": {},
    "half width": {"chart-size": "half", "chart-footer": "Job 1234, revision B"},
    "slide, legend inside": {"chart-size": "slide", "chart-legend": "inside"},
    "legend at the right": {"chart-legend": "right", "chart-colours": "greyscale"},
}
UNIT = ChartAxis("Hs (m)", (0, 1))


@cache
def charts_of(example):
    site = example.site()
    others = (each.site() for each in EXAMPLES if each != example)
    return gather_findings(Study(site, Project((site, *others)))).charts


def faults_of(charts, name, choices):
    found = {each.id: page_faults(lay_out(each, name, print_style(choices))) for each in charts}
    return {chart_id: faults for chart_id, faults in found.items() if faults}


@pytest.mark.parametrize("choices", STYLES.values(), ids=STYLES)
@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.name)
def test_no_text_overlaps_and_no_legend_hides_data_on_the_examples(example, choices):
    assert len(charts_of(example)) > 10
    assert faults_of(charts_of(example), example.name, choices) == {}


@pytest.mark.parametrize("name", ["series/nora3_wind_wave.csv", "scatter/sam_humboldt.csv"])
def test_no_text_overlaps_on_real_files(shared, name):
    site = read_sites([shared / "samples" / name], {})[0]
    charts = gather_findings(Study(site)).charts
    for choices in (STYLES["A4"], STYLES["half width"]):
        assert faults_of(charts, site.name, choices) == {}


def test_the_check_finds_overlapping_words_and_a_legend_over_data():
    line = Line(floats([0, 1]), floats([0, 1]), series_ink(0), "Diagonal")
    page = lay_out(Chart("c", "Title", UNIT, UNIT, (line,)), "", PrintStyle())
    page.margin_words.append(replace(page.margin_words[0], x=page.margin_words[0].x + 3))
    page.legend = page.area.frame.padded(-50)
    assert page_faults(page) == ["“Title” overlaps “Title”", "the legend hides Diagonal"]


def test_the_ink_of_words_lies_in_the_boxes_that_the_layout_gave_them():
    chart = Chart("c", "Waves, Tz and Hmax, Ty", UNIT, ChartAxis("Yearly Tp (s)", (0, 1e7)), ())
    style = PrintStyle(dpi=288)
    page = lay_out(chart, "Site", style)
    png = print_chart(chart, "Site", ("png",), style).files["png"]
    ink = np.asarray(Image.open(io.BytesIO(png)).convert("L"))[::-1] < 128

    def pixels(box):
        left, bottom, right, top = (max(0, round(4 * side)) for side in box)
        return ink[bottom:top, left:right]

    for words in page.words:
        filled = np.flatnonzero(pixels(words.box).any(axis=int(words.upright)))
        assert np.ptp(filled) / 4 == pytest.approx(words.width, abs=2.5)
    for box in (page.area.frame.padded(4), *(words.box.padded(0.8) for words in page.words)):
        pixels(box)[:] = False
    assert not ink.any()


@pytest.mark.parametrize(
    "layer",
    [
        Line(floats([0, 1]), floats([0.95, 0.95]), series_ink(0), "Two far ends"),
        Area(floats([-1, 2, 2, -1]), floats([-1, -1, 2, 2]), label="Everywhere"),
        Points(floats([0.05]), floats([0.95]), label="One"),
    ],
    ids=lambda layer: layer.label,
)
def test_a_legend_that_would_hide_data_goes_below_with_a_warning(layer):
    page = lay_out(Chart("c", "T", UNIT, UNIT, (layer,)), "", PrintStyle(legend="upper-left"))
    assert page.legend.top < page.area.frame.bottom
    assert "would hide data" in page.warnings[0]


def test_a_legend_goes_to_the_clear_corner():
    line = Line(floats([0, 1]), floats([0, 1]), series_ink(0), "Diagonal")
    page = lay_out(Chart("c", "T", UNIT, UNIT, (line,)), "", PrintStyle(legend="inside"))
    (x, y), frame = page.legend.centre, page.area.frame
    assert frame.holds(page.legend) and x < frame.centre[0] and y > frame.centre[1]


def test_labels_at_one_point_all_find_room_or_are_reported():
    labels = tuple(Label(0.5, 0.5, f"Station {number}") for number in range(40))
    page = lay_out(Chart("c", "T", UNIT, UNIT, labels), "", PrintStyle())
    shown = {label.words.text for label in page.labels}
    assert len(shown) >= 4 and page_faults(page) == []
    assert all(label.text in shown or label.text in page.warnings[0] for label in labels)


def test_long_names_and_many_sites_fit_half_a_page():
    names = tuple(f"Northern approach buoy {number}" for number in range(12))
    lines = (Line(floats([0, 11]), floats([0, 1]), series_ink(i), n) for i, n in enumerate(names))
    axis = ChartAxis("Site", (-0.5, 11.5), NamedScale(names=names))
    chart = Chart("c", "Sites", axis, UNIT, tuple(lines))
    crowded = lay_out(chart, "W" * 80, print_style({"chart-size": "half", "chart-width": "50"}))
    assert page_faults(crowded) == [] and crowded.warnings
    page = lay_out(chart, "Route", print_style({"chart-size": "half"}))
    assert page_faults(page) == []
    text = " ".join(words.text for words in page.frame.words)
    assert all(name in text for name in names)


def test_large_counts_give_way_to_the_contours_over_them():
    contours = next(each for each in charts_of(INDIA) if each.id == "contours")
    cells, *lines = contours.layers
    busy = replace(contours, layers=(replace(cells, values=9 * cells.values + 10), *lines))
    assert lay_out(contours, "", PrintStyle()).numbers
    page = lay_out(busy, "", PrintStyle())
    assert not page.numbers and any("up to" in each.text for each in page.margin_words)


def test_a_font_too_large_for_the_page_is_reduced_with_a_warning():
    style = print_style({"chart-size": "half", "chart-font-size": "36"})
    page = lay_out(next(each for each in charts_of(INDIA) if each.id == "contours"), "India", style)
    assert page_faults(page) == []
    assert any("reduced" in warning for warning in page.warnings)
