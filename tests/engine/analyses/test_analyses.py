"""What must hold for every registered analysis."""

from collections import defaultdict
from dataclasses import replace

import numpy as np
import pytest
from synthetic_sites import coastal_sites

from engine.analyses.registry import ANALYSES, analyses_for
from engine.analyses.study import Study
from engine.cli.registry import COMMANDS
from engine.data.periods import PeriodKind
from engine.data.site import Project, Site
from engine.data.tables.classes import Classes
from engine.data.tables.table import HeightTable, ScatterTable
from engine.data.units import HeightUnit
from engine.display.charts import Cells, Line, Points
from engine.display.scales import NORMAL_PAPER, WEIBULL_PAPER, LogScale
from engine.export.findings import gather_findings
from engine.files.examples import EXAMPLES
from engine.files.options import IMPORT_OPTIONS


def scatter(cells, **fields):
    rows, columns = np.shape(cells)
    hs, period = Classes.regular(0, rows, 1), Classes.regular(3, 3 + columns, 1)
    return ScatterTable(hs=hs, period=period, cells=cells, **fields)


FALLING = np.array([[0, 0, 1, 5, 9], [0, 2, 9, 6, 1], [2, 8, 4, 1, 0], [3, 1, 0, 0, 0]])
TABLES = {
    "empty": scatter(np.zeros((3, 3))),
    "one cell": scatter([[0, 0], [0, 7]]),
    "one row": scatter([[1, 5, 2]]),
    "one column": scatter([[5], [9], [2], [1]]),
    "diagonal": scatter(np.diag([5, 9, 4, 1])),
    "falling": scatter(FALLING, period_kind=PeriodKind.TP, height_unit=HeightUnit.FEET),
    "huge": scatter(FALLING * 1e90, calm_fraction=0.5),
    "heights": HeightTable(hs=Classes.of([0, 1, 2, 3, np.inf]), cells=[[5], [9], [3], [1]]),
}
SITES = [Site(name, table) for name, table in TABLES.items()] + [each.site() for each in EXAMPLES]


@pytest.mark.parametrize("site", SITES, ids=lambda site: site.name)
def test_any_table_gives_drawable_results_or_a_reason(site):
    findings = gather_findings(Study(site, Project((site,))))
    assert findings.results or findings.refusals
    assert len({chart.id for chart in findings.charts}) == len(findings.charts)
    for chart in findings.charts:
        for which, axis in (("x", chart.x), ("y", chart.y)):
            low, high = chart.span(which)
            assert -np.inf < low < high < np.inf, chart.id
            assert chart.round or axis.scale.ticks(low, high, 8), chart.id
    texts = [note.text for _, result in findings.results for note in result.notes]
    texts += [reason for _, reason in findings.refusals]
    for _, result in findings.results:
        texts += [text for table in result.tables for row in table.texts() for text in row]
    assert not [text for text in texts if {"nan", "inf"} & set(text.lower().split())]


def test_an_option_key_means_one_thing_wherever_a_site_can_hold_it():
    by_key = defaultdict(set)
    for option in (*COMMANDS["report"].all_options, *IMPORT_OPTIONS):
        by_key[option.key].add(option)
        assert option.parse(option.format(option.default)) == option.default
    assert not [key for key, options in by_key.items() if len(options) > 1]


def test_the_weibull_line_is_straight_on_its_paper_at_a_set_location(india):
    chart = (
        ANALYSES["hs-paper"].run(Study(Site("", india, choices={"hs-location": "0.8"}))).charts[0]
    )
    points = next(layer for layer in chart.layers if isinstance(layer, Points))
    line = next(layer for layer in chart.legend if isinstance(layer, Line))
    assert (points.x[0], points.y[0]) == pytest.approx((4 * 0.3048, 1 - 82 / 1000))
    slopes = np.diff(chart.y.scale.position(line.y)) / np.diff(chart.x.scale.position(line.x))
    assert slopes == pytest.approx(slopes[0])


def test_ticks_on_paper_stand_at_the_probabilities_and_heights_that_they_name():
    for place, text in WEIBULL_PAPER.ticks(-5, 2.7, 10):
        assert place == pytest.approx(np.log(-np.log(1 - float(text))))
    assert {text: place for place, text in NORMAL_PAPER.ticks(-3, 3, 8)}["0.99"] == pytest.approx(
        2.3263, abs=1e-4
    )
    for place, text in LogScale(0.8, 0.3048).ticks(-1, 3, 8):
        assert place == pytest.approx(np.log(float(text) * 0.3048 - 0.8))


def test_a_site_in_feet_gives_return_values_in_both_units(india):
    site = Site("", replace(india, height_unit=HeightUnit.FEET))
    table = ANALYSES["design-criteria"].run(Study(site)).tables[0]
    assert [column.heading for column in table.columns[1:3]] == ["Hs (m)", "Hs (ft)"]
    assert table.rows[0][1] == pytest.approx(table.rows[0][2] * 0.3048)


def test_the_chart_of_the_design_basis_shows_the_interval_that_is_quoted(india):
    result = ANALYSES["design-criteria"].run(Study(Site("", india)))
    headings = [column.heading for column in result.tables[0].columns]
    assert result.charts[0].span("y")[1] >= result.tables[0].rows[-1][headings.index("90% to (m)")]


def test_a_table_without_periods_is_offered_no_steepness_limit(india):
    assert ANALYSES["statistics"].options_for(Site("", india))
    assert not ANALYSES["statistics"].options_for(Site("", TABLES["heights"]))


def test_no_chart_of_a_synthesised_table_calls_it_observed_or_prints_its_traces():
    study = Study(replace(coastal_sites()[0], choices={"model": "weibull-lognormal"}))
    study = Study(study.site.with_choices({"limit-hs": "1.5"}))
    study = Study(replace(study.site, table=replace(study.table, synthesised=True)))
    views = (each for each in analyses_for(study.site) if not each.place.is_comparison)
    views = (each for each in views if each.asked(study.site))
    layers = [layer for each in views for chart in each.run(study).charts for layer in chart.legend]
    assert not [each.label for each in layers if each.label.split(" (")[0] == "Observed"]
    grids = [each for each in layers if isinstance(each, Cells) and "Synthesised" in each.label]
    texts = {each.text(*cell) for each in grids for cell in np.ndindex(each.values.shape)}
    assert len(texts) > 10 and not [text for text in texts if text.startswith("<")]
