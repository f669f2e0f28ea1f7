from dataclasses import replace

import numpy as np
import pytest
from matplotlib.path import Path
from simulated_climate import record

import engine
from engine.data.series_site import site_from_series
from engine.data.site import Site
from engine.report.analyses.registry import ANALYSES
from engine.report.charts import Area
from engine.report.study import Study

CONTOURS = ANALYSES["environmental-contours"]


@pytest.mark.parametrize("view", ["environmental-contours", "return-band"])
def test_the_plain_result_is_shown_before_any_resampling(india, view):
    choices = {"model": "weibull-lognormal", "band": "0.9", "resamples": "50"}
    events = []
    site = Site("", replace(india), choices=choices)
    final = ANALYSES[view].run(Study(site, progress=events.append, preview=events.append))
    early, *progress = events
    assert progress == sorted(progress) and progress[-1] > 0.95
    has_band = [any(isinstance(x, Area) for x in each.charts[0].layers) for each in (early, final)]
    assert has_band == [False, True]


@pytest.mark.parametrize("view", ["environmental-contours", "confidence-domains", "return-band"])
def test_overlays_are_drawn_beside_the_chosen_model(india, view):
    site = Site("", india, choices={"model": "weibull-2d", "overlay": "lognormal-2d"})
    legend = [layer.label for layer in ANALYSES[view].run(Study(site)).charts[0].legend]
    assert {"2-D Weibull", "2-D log-normal"} <= set(legend)


def test_the_records_outside_are_counted_against_what_iform_lets_one_expect():
    series = record(1, 4)
    study = Study(site_from_series("", series, {"years": "1"}))
    (path,) = engine.contour(study.model, years=1).paths
    inside = Path(path).contains_points(np.column_stack([series.hs, series.period.values]))
    above = np.count_nonzero(series.hs > path[:, 0].max())
    # β is 3.396 for one year of 3-hour states, and exp(−β²/2) lies outside its circle.
    expected = [1, np.count_nonzero(~inside), 11_688 * np.exp(-(3.396**2) / 2), above, 4]
    assert CONTOURS.run(study).tables[1].rows[0] == pytest.approx(expected, rel=0.005)


def test_a_model_whose_tail_is_far_too_low_is_warned_of():
    site = site_from_series("", record(1, 4), {"model": "weibull-lognormal", "hs-location": "-20"})
    assert "tail may be too low" in CONTOURS.run(Study(site)).warnings[0]


def test_the_chart_marks_the_design_sea_states_of_the_longest_return_period(india):
    result = CONTOURS.run(Study(Site("", india, choices={"years": "100, 10"})))
    (marks,) = [each for each in result.charts[0].legend if each.label == "Design sea states"]
    (listed,) = [each for each in result.tables if each.title == "Design sea states, 100 years"]
    assert np.column_stack([marks.y, marks.x]).tolist() == [row[:2] for row in listed.rows]


@pytest.mark.parametrize("view", ["return-values", "return-band", "environmental-contours"])
def test_a_hundred_years_from_a_few_months_is_warned_of(india, view):
    def warned(observations, years):
        site = Site("", replace(india, observations=observations), choices={"years": years})
        return [each for each in ANALYSES[view].run(Study(site)).warnings if "amount to" in each]

    # A year holds 2922 sea states of 3 hours.
    assert "only 0.5 years" in warned(1461, "1, 100")[0]
    assert not warned(1461, "1") and not warned(3 * 2922, "100")
