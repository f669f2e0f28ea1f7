from dataclasses import replace

import numpy as np
import pytest

import resources
from engine.analyses.registry import ANALYSES
from engine.analyses.study import Study
from engine.data.series_site import site_from_series
from engine.data.site import Site
from engine.design.nearshore.foreshore import Foreshore
from engine.design.nearshore.goda import surf_zone
from engine.design.nearshore.linear import refraction, shoaling
from engine.design.nearshore.options import BED_SLOPE
from engine.design.nearshore.review import shore_notes
from engine.design.nearshore.shore import Shore
from engine.display.charts import Line
from engine.errors import InputError

INDIA = resources.FOLDER / "examples" / "india.csv"
USUAL = {"model": "weibull-lognormal", "to-depth": "12", "bed-slope": "0.02"}


def shore_of(site, years=(50,), **choices):
    typed = {key.replace("_", "-"): str(value) for key, value in choices.items()}
    return Shore.of(site.with_choices(USUAL | typed), years)


@pytest.fixture(scope="module")
def spread(ten_years):
    """Waves from 150° to 340°."""
    return site_from_series("", ten_years)


@pytest.fixture(scope="module")
def from_west(ten_years):
    return site_from_series("", replace(ten_years, direction=np.full(len(ten_years), 270.0)))


def test_the_command_gives_godas_heights_of_the_design_sea(waveclimate):
    model = ("--model", USUAL["model"], "--years", 10, "--json")
    (design,) = waveclimate("criteria", INDIA, *model).data["return_values"]
    found = waveclimate("nearshore", INDIA, "--to-depth", 15, "--bed-slope", "1:50", *model).data
    (value,) = found["return_values"]
    assert (value["offshore_hs"], value["tp"]) == (design["hs"], design["tp"])
    steep = design["hs"] / (1.5613 * (0.93 * design["tp"]) ** 2)
    at_shore = steep**-0.38 * 1.0582 * design["hs"]
    assert value["hs"] == pytest.approx(0.028 * at_shore + 0.5656 * 15, rel=1e-3)
    assert value["max_wave"] == pytest.approx(0.052 * at_shore + 0.6797 * 15, rel=1e-3)
    assert value["hm0"] < value["hs"] < value["h2_percent"] < value["h01_percent"]
    assert {"nearshore-from-deep": "decide"}.items() <= {
        note["code"]: note["level"] for note in found["notes"]
    }.items()


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (("--to-depth", "0", "--bed-slope", "0.02"), "a depth of 0 m cannot be used"),
        (("--to-depth", "8", "--bed-slope", "50"), "type 1:50 or 0.02"),
        (("--to-depth", "8", "--bed-slope", "0"), "no slope"),
        (("--to-depth", "8", "--bed-slope", "1:0"), "no slope"),
        (("--to-depth", "8", "--bed-slope", "1:5"), "1:100 to 1:10"),
        (("--to-depth", "8", "--bed-slope", "1:500"), "1:100 errs on the high side"),
        (("--to-depth", "8"), "--bed-slope"),
        (("--to-depth", "80", "--bed-slope", "0.02", "--depth", "60"), "only to shallower"),
        (("--to-depth", "8", "--bed-slope", "0.02", "--depth", "12"), "has broken already"),
    ],
)
def test_what_is_out_of_range_is_refused_in_plain_words(waveclimate, flags, words):
    outcome = waveclimate("nearshore", INDIA, "--model", USUAL["model"], *flags)
    assert outcome.status == 2 and words in outcome.err


@pytest.mark.parametrize("text", ["0.025", "0,025", "1:40", "1/40", "1 in 40", "2.5%"])
def test_a_slope_is_read_as_it_is_usually_written(text):
    assert BED_SLOPE.parse(text) == pytest.approx(0.025)


def test_seas_taken_in_shallow_water_are_not_shoaled_twice(spread):
    (value,) = shore_of(spread, depth=90, to_depth=89.9).values
    assert shoaling(0.93 * value.tp, 90) < 0.95
    assert value.hs == pytest.approx(value.offshore_hs, rel=0.01)


def test_one_direction_is_refracted_by_its_angle_to_the_shore(from_west):
    (value,) = shore_of(from_west, shore_normal=315).values
    factor = refraction(45, 0.93 * value.tp, None, 12)
    assert value.equivalent_hs == pytest.approx(factor * value.offshore_hs, rel=0.02)
    assert value.hs == surf_zone(value.equivalent_hs, 0.93 * value.tp, 12, 0.02).hs


def test_waves_that_travel_away_from_the_shore_do_not_arrive(from_west):
    with pytest.raises(InputError, match="hardly any waves travel towards"):
        shore_of(from_west, shore_normal=90)
    turned = site_from_series("", replace(from_west.series, coming_from=False))
    (value,) = shore_of(turned, shore_normal=90).values
    assert value.equivalent_hs == pytest.approx(value.offshore_hs, rel=0.01)


def test_the_sectors_together_pass_each_one_and_in_deep_water_give_back_the_basis(spread):
    shore = shore_of(spread, shore_normal=245, to_depth=2000)
    assert shore.values[0].hs == pytest.approx(shore.values[0].offshore_hs, rel=0.01)
    for depth in (2000, 20, 4):
        alone = [shore.of_sectors(depth, [each])[0].hs or 0 for each in shore.approaches]
        assert 0 < max(alone) <= shore.at(depth)[0].hs


def test_a_shore_direction_that_cannot_be_used_is_not_passed_over_in_silence(india):
    notes = shore_notes(shore_of(Site("", india), shore_normal=90))
    assert next(each for each in notes if each.code == "shore-direction-unused").level == "check"


def test_foreshore_heights_are_left_out_on_a_slope_too_steep_for_them(india):
    site = Site("", india, choices=USUAL | {"bed-slope": "1:12"})
    assert "out of range" in ANALYSES["nearshore"].run(Study(site)).tables[1].rows[0]
    assert ANALYSES["nearshore"].asked(site) and not ANALYSES["nearshore"].asked(Site("", india))


def test_each_return_period_has_the_colour_that_its_contour_has(india):
    study = Study(Site("", india, choices=USUAL))

    def colours(view):
        (chart,) = ANALYSES[view].run(study).charts
        return {each.label: each.ink.colour for each in chart.layers if isinstance(each, Line)}

    shore, contours = colours("nearshore"), colours("environmental-contours")
    assert len(shore) == 4 and shore.items() <= contours.items()


def test_the_foreshore_law_is_found_from_its_highest_third_and_held_at_rayleighs():
    assert Foreshore.of_highest_third(3.109, 6, 0.01).hm0 == pytest.approx(3, abs=1e-3)
    assert Foreshore.of(3, 12, 0.01).passed_by(0.02) == pytest.approx(4.20, abs=0.005)
