from dataclasses import replace

import numpy as np
import pytest
from published.invented_wind import AT_TEN_METRES, exact_site, records

from engine.analyses.study import Study
from engine.analyses.uses.wind import WIND
from engine.data.series_site import rebinned, site_from_series
from engine.data.site import Project, Site
from engine.data.tables.classes import Classes
from engine.data.tables.wind import WindTable
from engine.design.basis.basis import design_basis
from engine.errors import InputError
from engine.export.findings import gather_findings
from engine.uses.wind.classes import site_wind


@pytest.fixture(scope="module")
def site():
    return site_from_series("Farm", records(35_000), AT_TEN_METRES)


def at(wind, speed):
    return next(each for each in wind.classes if each.lower <= speed < each.upper)


def codes(wind):
    return {note.code for note in wind.notes}


def test_a_class_holds_the_records_from_its_lower_limit_to_below_its_upper(site):
    speed, series = site.series.wind_speed().values, site.series
    own, found = (speed >= 11) & (speed < 13), at(site_wind(site), 12)
    assert (found.lower, found.upper, found.records) == (11, 13, own.sum())
    expected = own.mean(), series.hs[own].mean(), series.period.values[own].mean()
    assert (found.share, found.mean_hs, found.mean_tp) == pytest.approx(expected)


def test_the_wind_is_carried_to_the_hub_by_the_power_law(site):
    wind = site_wind(site.with_choices({"hub-height": "150"}))
    speed = site.series.wind_speed().values * 15**0.14
    assert at(wind, 12).records == np.sum((speed >= 11) & (speed < 13))
    assert "wind-carried-to-hub" in codes(wind)


@pytest.mark.parametrize("cyclones", ["no", "yes"])
def test_the_severe_heights_rise_to_the_design_hs_and_never_pass_it(site, cyclones):
    site = site.with_choices({"cyclones": cyclones, "severe-from": "contour"})
    (design,), wind = design_basis(site).values([50]), site_wind(site)
    severe = [each.severe_hs for each in wind.classes]
    assert severe == sorted(severe) and severe[0] < design.hs / 2
    assert (severe[-1], wind.contour.top[1]) == pytest.approx((design.hs, design.hs))
    assert wind.classes[-1].severe_tp == pytest.approx(design.tp)
    assert ("severe-with-cyclones" in codes(wind)) == (cyclones == "yes")


def test_an_anemometer_that_reads_no_light_winds_leaves_no_class_with_a_tiny_severe_hs(site):
    speed, direction = site.series.further
    lifted = replace(speed, values=np.maximum(speed.values, 1.0))
    series = replace(site.series, further=(lifted, direction))
    first, second = site_wind(site_from_series("", series, AT_TEN_METRES)).classes[:2]
    assert first.severe_hs > 2 * second.mean_hs


@pytest.mark.parametrize("choices", [{"severe-from": "basis"}, {"cyclones": "yes"}])
def test_the_design_hs_stands_in_every_wind_if_chosen_or_where_cyclones_pass(site, choices):
    site = site.with_choices(choices)
    wind = site_wind(site)
    assert "in every wind" in WIND.run(Study(site)).summary
    assert {each.severe_hs for each in wind.classes} == {design_basis(site).values([50])[0].hs}


def test_the_fatigue_states_keep_the_damage_and_the_waves(site):
    series, wind = site.series, site_wind(site.with_choices({"slope": "5"}))
    states = [each for each in wind.classes if each.share]
    damage = sum(each.share * each.fatigue_hs**5 / each.fatigue_tp for each in states)
    assert damage == pytest.approx(np.mean(series.hs**5 / series.period.values))
    waves = sum(each.share / each.fatigue_tp for each in states)
    assert waves == pytest.approx(np.mean(1 / series.period.values))


def test_a_table_by_wind_agrees_with_its_series(site):
    table = rebinned(site, {"bin-by": "wind"}).table
    bare, whole = site_wind(Site("", table, choices=AT_TEN_METRES)), site_wind(site)
    for speed in (4, 12, 20):
        assert at(bare, speed).share == pytest.approx(at(whole, speed).share)
        assert at(bare, speed).mean_hs == pytest.approx(at(whole, speed).mean_hs, rel=0.02)
        assert at(bare, speed).severe_hs == pytest.approx(at(whole, speed).severe_hs, rel=0.08)


def test_an_edit_to_a_series_table_by_wind_is_followed(site):
    site = rebinned(site, {"bin-by": "wind"})
    cells = site.table.cells.copy()
    cells[:, 11:13] = 0
    assert at(site_wind(replace(site, table=replace(site.table, cells=cells))), 12).share == 0


@pytest.mark.parametrize("going_to", [False, True])
def test_the_misalignment_is_wave_less_wind_whatever_the_convention(site, going_to):
    series = site.series
    if going_to:
        series = replace(series, direction=(series.direction + 180) % 360, coming_from=False)
    wind = site_wind(site_from_series("", series, AT_TEN_METRES))
    assert wind.misalignment.means[5] == pytest.approx(20, abs=1.5)
    assert wind.misalignment.concentrations[5] == pytest.approx(4, rel=0.06)
    assert "waves-against-wind" not in codes(wind)


def test_storm_seas_that_run_against_the_wind_are_turned_and_queried(site):
    series = replace(site.series, direction=(site.series.direction + 180) % 360)
    wind = site_wind(site_from_series("", series, AT_TEN_METRES))
    assert wind.misalignment.means[5] == pytest.approx(20, abs=1.5)
    assert "waves-against-wind" in codes(wind)


def test_a_wind_of_unknown_height_is_asked_about_and_a_stated_one_is_not():
    with pytest.raises(InputError, match="--wind-height"):
        site_wind(site_from_series("", records(300)))
    assert site_wind(site_from_series("", records(300, height=90))).wind_height == 90


def test_a_site_without_wind_is_told_what_it_needs(waveclimate, india_csv):
    result = waveclimate("wind", india_csv)
    assert result.status == 2 and "has no wind" in result.err


def test_too_few_winds_for_a_contour_take_the_design_hs_in_every_class():
    cells = [[50, 10], [30, 40], [8, 20], [2, 6], [0, 1]]
    table = WindTable(hs=Classes.regular(0, 5, 1), wind=Classes((0, 10, 20)), cells=cells)
    wind = site_wind(Site("", table, choices=AT_TEN_METRES))
    assert {each.severe_hs for each in wind.classes} == {wind.design_hs}
    assert "severe-without-contour" in codes(wind)


def test_a_table_by_wind_suits_the_other_views_and_has_a_summary():
    site = exact_site()
    findings = gather_findings(Study(site, Project((site,))))
    assert findings.result("design-criteria") and findings.result("scatter-diagram")
    assert "50-year design Hs, 8.6" in WIND.run(Study(site)).summary


def test_the_command_gives_the_fixed_keys(waveclimate, shared):
    path = shared / "samples" / "series" / "nora3_wind_wave.csv"
    data = waveclimate("wind", path, "--wind-height", 10, "--hub-height", 10, "--json").data
    speed, hs = np.loadtxt(path, delimiter=",", skiprows=3, usecols=(1, 16), unpack=True)
    found, own = data["classes"][3], (speed >= 5) & (speed < 7)
    assert (found["lower"], found["upper"]) == (5, 7)
    assert (found["share"], found["mean_hs"]) == pytest.approx((own.mean(), hs[own].mean()))
    assert found["mean_hs"] < found["severe_hs"] <= data["design_hs"]
