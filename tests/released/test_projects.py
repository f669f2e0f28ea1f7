"""Each release leaves here a project with every kind of site and every option set."""

import json
import zipfile
from pathlib import Path

import pytest
from released.project import PROJECT_OPTIONS, charts_of, is_known

from engine.analyses.design.basis.criteria import DESIGN_BASIS
from engine.analyses.registry import ANALYSES
from engine.analyses.saved_project import open_project
from engine.analyses.study import Study
from engine.data.acceptance import with_acceptances
from engine.data.tables.transcript import TOTAL
from engine.design.basis.basis import design_basis
from engine.export.contents.pins import pins_of
from engine.export.printing.style import print_style
from engine.files.project.archive import save_project, table_kind
from engine.notes import Level, at_level

HERE = Path(__file__).parent
PROJECTS = sorted(HERE.glob("*.wclim"))
_AGAIN = "If it has never been released, write the files again with tests/released/project.py."


def contents(path):
    with zipfile.ZipFile(path) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    return files | {"project.json": json.loads(files["project.json"])}


def is_within(old, new):
    if isinstance(old, dict):
        return all(key in new and is_within(value, new[key]) for key, value in old.items())
    if isinstance(old, list):
        return len(old) == len(new) and all(map(is_within, old, new))
    return old == new


@pytest.mark.parametrize(
    "path", sorted(Path(__file__).parent.glob("*.wclim")), ids=lambda p: p.stem
)
def test_a_released_project_opens_and_is_saved_again_with_nothing_lost(path, tmp_path):
    save_project(open_project(path), tmp_path / "again.wclim")
    old, new = contents(path), contents(tmp_path / "again.wclim")
    assert len(old["project.json"]["sites"]) >= 6
    for name in ("sites", "series", "choices"):
        assert is_within(old["project.json"][name], new["project.json"][name]), name
    assert all(old[name] == new[name] for name in old if name != "project.json")


@pytest.mark.parametrize("path", PROJECTS, ids=lambda p: p.stem)
def test_every_choice_of_a_released_project_is_still_read_and_valid(path):
    project, saved = open_project(path), contents(path)["project.json"]
    for record, site in zip(saved["sites"], project.sites, strict=True):
        assert record["choices"].items() <= site.shown_choices.items(), site.name
    keys = [key for each in (project, *project.sites) for key in each.choices]
    assert [key for key in keys if not is_known(key)] == [], _AGAIN
    for option in PROJECT_OPTIONS:
        option.value(project.choices)


def test_the_project_of_the_first_release_gives_the_design_hs_that_it_gave():
    """As that release printed them for 100 years. It gave none for heights alone."""
    sites = [each for each in open_project(HERE / "0.1.0.wclim").sites if each.name != "Heights"]
    found = [design_basis(each).own.heights([100])[0] for each in sites]
    assert found == pytest.approx([17.98, 6.20, 8.03, 5.33, 5.33], abs=0.005)


@pytest.fixture(scope="module")
def second():
    return open_project(HERE / "0.2.0.wclim")


def test_every_released_chart_is_still_drawn_under_its_id(second):
    """The id names a chart's files, and holds its saved edits."""
    released = {each for path in HERE.glob("*-charts.txt") for each in path.read_text().split()}
    assert {"waves-per-year", "window-waits", "fatigue-damage"} <= released
    assert sorted(released - charts_of(second).keys()) == [], _AGAIN


def test_the_second_releases_sites_open_as_what_they_were(second):
    sites = {each.name: each for each in second.sites}
    kinds = {table_kind(each.table) for each in second.sites}
    assert kinds == {"scatter", "directional", "wind", "heights", "extremes"}
    assert [name for name, site in sites.items() if site.table_edited] == ["Edited"]
    assert sites["Calibrated"].series.calibration.factor == pytest.approx(1.1, abs=0.01)
    assert set(sites["Uneven"].series.even_steps) == {1}  # Two records of one sea state an hour.
    assert sites["Storm peaks"].table.extremes.description == "40 storm peaks in 10 years"
    typed = sites["Typed"].table
    assert (typed.part.name, typed.transcript.unread) == ("Oct–Mar", {(0, 0): "l2"})
    assert typed.cells[2].sum() - typed.transcript.totals[2, TOTAL] == 90
    assert all(design_basis(each).own.heights([100])[0] > 0 for each in second.sites)


def test_the_second_releases_edits_pins_style_and_accepted_notes_take_effect(second):
    site = second.sites[0]
    chart = DESIGN_BASIS.run(Study(site)).charts[0]
    assert (chart.title, chart.x.label, chart.y.label) == ("Design curve", "Years", "Height (m)")
    assert (*chart.x.limits, *chart.y.limits) == pytest.approx((1, 100, 0, 20))
    assert (chart.legend[0].label, chart.legend[0].ink.colour) == ("Adopted", "#aa3377")
    assert (chart.legend_place, chart.set_aside) == ("upper-left", ())
    pins = pins_of(site)
    assert [(each.view, each.row) for each in pins] == [
        ("storm-peaks", None),
        ("period-by-class", 2),
    ]
    assert all(ANALYSES[each.view].run(Study(each.site_as_pinned(site))).charts for each in pins)
    style = print_style(second.choices)
    assert (style.width_mm, style.greyscale, style.logo[:4]) == (120, True, b"\x89PNG")
    calibrated = next(each for each in second.sites if each.name == "Calibrated")
    notes = with_acceptances(calibrated, at_level(calibrated.table.notes, Level.CHECK))
    assert {each.accepted for each in notes} == {"Checked against the source."}
