"""The texts here are those that release 0.1.0 wrote."""

import json
import zipfile
from dataclasses import replace
from pathlib import Path

import pytest

from engine.analyses.design.waves.steepness import STEEPNESS
from engine.analyses.registry import analyses_for
from engine.analyses.study import Study
from engine.analyses.uses.fatigue import FATIGUE
from engine.analyses.uses.persistence import WINDOWS
from engine.data.periods import PeriodKind
from engine.data.series.columns import Measure, Place
from engine.data.series_site import rebinned
from engine.data.tables.resolution import erased_tail
from engine.files.project.archive import load_project, save_project
from engine.notes import Note, texts_of

FOLDER = Path(__file__).parent / "projects"
BY_HAND = "a kind that was set by hand. The values are not converted."


@pytest.fixture
def opened(tmp_path):
    """The project of format 1 after a change to its manifest, opened, saved and opened again."""

    def open_changed(change):
        path = tmp_path / "old.wclim"
        with zipfile.ZipFile(FOLDER / "version-1.wclim") as old, zipfile.ZipFile(path, "w") as new:
            manifest = json.loads(old.read("project.json"))
            change(manifest)
            new.writestr("project.json", json.dumps(manifest))
            for name in set(old.namelist()) - {"project.json"}:
                new.writestr(name, old.read(name))
        save_project(load_project(path), path)
        return load_project(path).sites

    return open_changed


def warned(*texts, **fields):
    return lambda manifest: manifest["sites"][0]["table"].update(warnings=texts, **fields)


def test_plain_warnings_are_all_kept_and_shown_by_level(opened):
    texts = (
        "Where rebinning cut a class, its weight was taken as spread evenly across it.",
        "Something unheard of.",
        "This may not be a table of sea states: it speaks of power.",
    )
    table = opened(warned(*texts))[0].table
    assert table.warnings == texts
    assert [note.level for note in table.notes] == ["method", "check", "decide"]
    shown = " ".join(texts_of(table.assumptions()))
    assert shown.index(texts[2]) < shown.index(texts[1]) < shown.index(texts[0])


def test_a_tail_erased_before_rebinning_is_still_known(opened):
    text = "The cells are rounded to 1 (percent), so any that occurs for under 44 hours a year..."
    table = opened(warned(text, cell_unit="counts"))[0].table
    assert texts_of(erased_tail(table)) == (text,)


def test_a_tables_stated_kind_of_period_is_recovered(opened):
    text = f"The table's period is given as Tp, but is taken as Tz, {BY_HAND}"
    table = opened(warned(text))[0].table
    assert (table.stated_kind, table.warnings) == ("Tp", (text,))
    assert replace(table, period_kind=PeriodKind.TP).warnings == ()


def test_a_series_stated_kind_of_period_is_recovered(opened):
    text = f"“Peak” is given as Te, but is taken as Tp, {BY_HAND}"

    def change(manifest):
        site = manifest["sites"][2]
        for record in (manifest["series"][0], site["table"], site["binned"]):
            record["warnings"] = [text]

    site = opened(change)[2]
    assert site.table.warnings == (text,)
    assert text in rebinned(site, {}).table.warnings
    restored = replace(site, table=replace(site.table, period_kind=PeriodKind.TE))
    assert restored.table.warnings == ()
    assert "is given as" not in " ".join(rebinned(restored, {}).table.warnings)


def test_typed_months_move_to_the_table_and_invalid_ones_are_reset(opened):
    def typed(text):
        return opened(lambda m: m["sites"][0]["choices"].update({"table-months": text}))[0]

    site = typed("7")
    assert "table-months" not in site.choices
    assert (site.table.part.typed, site.table.part.share) == ("7", pytest.approx(31 / 365.25))
    site = typed("Smarch")
    assert (site.table.part.share, site.table.notes[0].code) == (1, "choice-reset")


def test_edits_to_a_chart_of_that_release_show_on_it(opened):
    views = {"waves-per-year": FATIGUE, "weather-windows": WINDOWS, "window-waits": WINDOWS}
    edits = {"title": "Mine", "y-to": "90", "legend": "right"}
    saved = {f"chart.{chart}.{edit}": text for chart in views for edit, text in edits.items()}
    site = opened(lambda manifest: manifest["sites"][2]["choices"].update(saved))[2]
    for chart_id, view in views.items():
        assert view in analyses_for(site)
        (chart,) = (each for each in view.run(Study(site)).charts if each.id == chart_id)
        assert (chart.title, chart.legend_place) == ("Mine", "right")
        assert chart.y.scale.shown(chart.y.limits[1]) == pytest.approx(90)


def test_a_label_typed_for_the_peak_period_is_not_put_on_an_axis_of_tz(opened):
    saved = {"chart.limiting-steepness.x-label": "Peak period (s)"}
    edited = opened(lambda manifest: manifest["sites"][2]["choices"].update(saved))[2]
    assert STEEPNESS.run(Study(edited)).charts[0].x.label == "Peak period (s)"
    (chart,) = STEEPNESS.run(Study(rebinned(edited, {}))).charts
    assert chart.x.label == "Zero-crossing period, Tz (s)"
    assert "it was set for “Peak period, Tp (s)”" in chart.set_aside[0]


def test_version_2_opens_with_its_notes_its_months_and_its_stated_kind():
    table = load_project(FOLDER / "version-2.wclim").sites[0].table
    assert table.notes == (Note.decide("invented", "Invented for a test.", "height-unit"),)
    assert (table.part.typed, table.period_kind, table.stated_kind) == ("10-3", "Tz", "Tp")


def test_the_released_projects_series_open_with_nothing_further():
    released = next((Path(__file__).parents[3] / "released").glob("*0.1.0*.wclim"))
    every = [site.series for site in load_project(released).sites if site.series]
    assert every
    assert all((s.further, s.place, s.even_steps) == ((), Place(), None) for s in every)


def test_version_2_opens_with_its_wind_partitions_place_and_uneven_sampling():
    sites = load_project(FOLDER / "version-2.wclim").sites
    series = next(site.series for site in sites if site.name == "Uneven")
    assert series.place == Place(56.5, 3.25, 70)
    assert (series.step_hours, series.hours.sum()) == pytest.approx((1, 48))
    wind = series.wind_speed()
    assert (wind.height, wind.notes[0].code) == (50, "wind-unit-assumed")
    assert wind.values == pytest.approx(5 * series.hs)
    assert series.hmax.values == pytest.approx(2 * series.hs)
    assert series.holding(Measure.PERIOD, "swell")[0].kind == "Tp"
