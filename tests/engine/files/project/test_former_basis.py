"""A project of format 1 opens with the design Hs that it had."""

import json
import zipfile
from dataclasses import replace

import numpy as np
import pytest
from published.simulated_storms import climate, times
from scipy import stats

from engine.data.periods import PeriodKind
from engine.data.series.series import Series
from engine.data.series_site import site_from_series
from engine.data.site import Project
from engine.design.basis.basis import design_basis
from engine.design.basis.review import basis_notes
from engine.files.examples import STANDARD_TABLES
from engine.files.project.archive import load_project, save_project
from engine.joint.fitting import fit_model


@pytest.fixture(scope="module")
def series():
    random, time = np.random.default_rng(5), times(6)
    hs = np.round(climate(random, len(time)) + 0.05, 3)
    return Series.of(
        hs, time, (3 + 2.5 * np.sqrt(hs)) * random.lognormal(0, 0.08, len(hs)), PeriodKind.TZ
    )


def reopened_as_format_1(site, tmp_path):
    save_project(Project((site,)), tmp_path / "new.wclim")
    with (
        zipfile.ZipFile(tmp_path / "new.wclim") as new,
        zipfile.ZipFile(tmp_path / "old.wclim", "w") as old,
    ):
        for name in new.namelist():
            content = new.read(name)
            if name == "project.json":
                content = json.dumps(json.loads(content) | {"format_version": 1})
            old.writestr(name, content)
    return design_basis(load_project(tmp_path / "old.wclim").sites[0])


def test_an_edited_table_or_a_short_selection_keeps_the_joint_model(series, tmp_path):
    whole = site_from_series("", series)
    edited = replace(whole, table=replace(whole.table, cells=whole.table.cells * 2))
    for site in (edited, site_from_series("", series, {"record-years": str(series.years[0])})):
        expected = fit_model(site.table, "auto", {}).return_value(100)
        assert reopened_as_format_1(site, tmp_path).own.heights([100])[0] == pytest.approx(expected)


def test_a_short_record_without_periods_keeps_its_storm_peaks(series, tmp_path):
    site = site_from_series("", replace(series.in_years(series.years[:2]), periods=()))
    assert design_basis(site).method == "model"
    assert reopened_as_format_1(site, tmp_path).method == "peaks"


def test_a_table_that_resolves_a_century_says_why_its_design_hs_has_risen(tmp_path):
    """Release 0.1.0 gave 13.67 m."""
    basis = reopened_as_format_1(STANDARD_TABLES[1].site(), tmp_path)
    (note,) = (each for each in basis_notes(basis, [100]) if each.code == "raised-to-cells")
    assert note.level == "check"
    assert "13.67 m" in note.text
    assert f"{basis.own.heights([100])[0]:.2f} m" in note.text


def test_chosen_months_keep_the_fit_to_their_own_storm_peaks(series, tmp_path):
    basis = reopened_as_format_1(site_from_series("", series, {"months": "Jun-Aug"}), tmp_path)
    peaks = basis.ordinary.extremes.events
    assert set(peaks.part.records.months) == {6, 7, 8}
    law = stats.weibull_min(*stats.weibull_min.fit(peaks.hs, floc=peaks.threshold))
    assert basis.own.heights([100])[0] == pytest.approx(law.isf(6 / len(peaks) / 100), rel=1e-3)
