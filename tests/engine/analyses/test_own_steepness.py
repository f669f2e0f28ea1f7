from dataclasses import replace

import numpy as np
import pytest

from engine.analyses.fit.statistics import steep_cells
from engine.analyses.registry import ANALYSES
from engine.analyses.study import Study
from engine.data.periods import PeriodKind
from engine.data.series.series import PeriodColumn, Series
from engine.data.series_site import site_from_series
from engine.data.site import Project, Site


def site_with(kind, tz_over_period):
    random = np.random.default_rng(0)
    hs = 0.3 + 2 * random.weibull(1.5, 3000)
    period = 5 * np.sqrt(hs) * random.lognormal(0, 0.05, 3000)
    series = Series.of(hs, None, period, kind)
    tz = PeriodColumn("Tz", PeriodKind.TZ, tz_over_period * period, "", PeriodKind.TZ)
    return site_from_series("", replace(series, periods=(*series.periods, tz)))


@pytest.mark.parametrize(("ratio", "marked"), [(0.4, True), (0.7, False)])
def test_steep_cells_are_judged_by_the_records_own_tz(ratio, marked):
    site = site_with(PeriodKind.TP, ratio)
    assert steep_cells(site, site.table)[0].any() == marked


def test_the_line_of_wind_sea_takes_the_records_own_tz():
    result = ANALYSES["conditional-moments"].run(Study(site_with(PeriodKind.TP, 0.6)))
    line = result.charts[0].layers[-1]
    assert line.y == pytest.approx(3.55 * np.sqrt(line.x) / 0.6)


def test_the_steepness_of_design_sea_states_takes_the_records_own_tz():
    result = ANALYSES["environmental-contours"].run(Study(site_with(PeriodKind.TE, 0.6)))
    hs, te, one_in, _ = result.tables[1].rows[0]
    assert one_in == pytest.approx(9.81 * (0.6 * te) ** 2 / (2 * np.pi * hs), rel=1e-3)


def test_a_compared_site_is_drawn_in_its_records_own_tz():
    other = site_with(PeriodKind.TP, 0.6)
    first = Site("First", replace(other.table, period_kind=PeriodKind.TZ))
    study = Study(first, Project((first, replace(other, name="Other"))))
    lines = ANALYSES["site-contours"].run(study).charts[0].legend
    periods = {line.label.split()[0]: line.x[np.nanargmax(line.y)] for line in lines}
    assert periods["Other"] == pytest.approx(0.6 * periods["First"], rel=0.05)
