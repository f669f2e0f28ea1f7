from dataclasses import replace

import numpy as np
import pytest
from scipy import integrate, optimize, stats

from engine.analyses.design.basis.criteria import DESIGN_BASIS
from engine.analyses.study import Study
from engine.data.series.series import Series
from engine.data.series_site import rebinned, site_from_series
from engine.data.site import Site
from engine.data.tables.classes import Classes
from engine.data.tables.table import HeightTable
from engine.design.basis import cyclones
from engine.design.basis.basis import design_basis
from engine.design.basis.contours import ContourSource
from engine.design.basis.review import basis_notes
from engine.design.extremes.part import Part
from engine.errors import FitError
from engine.files.examples import STANDARD_TABLES
from engine.files.opening import open_sites
from engine.joint.fitting import fit_model
from engine.notes import Level

QUICK = {"model": "weibull-lognormal"}
YEARS = (1, 10, 100)


def basis_of(data, **choices):
    choices = QUICK | {key.replace("_", "-"): text for key, text in choices.items()}
    if isinstance(data, Series):
        return design_basis(site_from_series("", data, choices))
    return design_basis(Site("", data).with_choices(choices))


def notes_of(basis, years=YEARS):
    return {note.code: note for note in basis_notes(basis, years)}


def peaks_above(series, threshold):
    rows = np.flatnonzero(series.hs > threshold)
    storms = np.split(rows, np.flatnonzero(np.diff(rows) > 16) + 1)
    return np.array([series.hs[each].max() for each in storms])


def test_a_bare_table_gives_the_models_height_period_and_wave(india):
    (value,), model = basis_of(india).values([100]), fit_model(india, QUICK["model"], {})
    assert model.hs.sf(value.hs) == pytest.approx(3 / 876600)
    periods = (value.period_range[0], value.period, value.period_range[1])
    assert model.period_given(value.hs).cdf(periods) == pytest.approx([0.05, 0.5, 0.95])
    hs, tz = np.meshgrid(np.linspace(1, 40, 400), np.linspace(2, 40, 400))

    def waves_above(height):
        rate = model.pdf(hs, tz) / tz * np.exp(-2 * (height / hs) ** 2)
        return 100 * 8766 * 3600 * integrate.simpson(integrate.simpson(rate, x=hs[0]), x=tz[:, 0])

    expected = optimize.brentq(lambda height: waves_above(height) - 1, 20, 70)
    assert value.max_wave == pytest.approx(expected, 2e-3)


def test_a_table_says_that_it_is_cautious_and_can_count_storms_of_six_hours(india):
    (hs,) = basis_of(india, count="storms").own.heights([100])
    assert fit_model(india, QUICK["model"], {}).hs.sf(hs) == pytest.approx(6 / 876600)
    assert f"{hs:.2f} m" in notes_of(basis_of(india))["counts-states"].text
    assert "counts-states" not in notes_of(basis_of(india, count="storms"))


def test_a_tables_interval_narrows_with_the_stated_record_and_is_like_its_series(ten_years):
    def width(basis):
        low, high = basis.values([50])[0].interval
        return np.log(high / low)

    series = basis_of(ten_years)
    table = series.site.table
    widths = [width(basis_of(table, count="storms", record_length=y)) for y in ("3", "10", "30")]
    assert widths[0] > widths[1] > widths[2]
    assert widths[1] == pytest.approx(width(series), rel=0.35)
    assert "record of 10 years (from the" in DESIGN_BASIS.run(Study(Site("", table))).tables[0].note


def test_a_table_of_one_season_counts_calendar_years(india):
    (hs,) = basis_of(india, table_months="DJF").own.heights([100])
    assert fit_model(india, QUICK["model"], {}).hs.sf(hs) == pytest.approx(3 / (100 * 90.25 * 24))


def test_a_table_cannot_give_storm_peaks_or_months_and_says_so(india):
    with pytest.raises(FitError, match="need a series with dates"):
        basis_of(india, criteria_from="peaks")
    notes = DESIGN_BASIS.run(Study(basis_of(india, criteria_by="month").site)).notes
    assert any("needs a series" in note.text for note in notes)


def test_a_series_gives_scipys_weibull_fit_to_its_storm_peaks(ten_years):
    peaks = peaks_above(ten_years, 5.0)
    law = stats.weibull_min(*stats.weibull_min.fit(peaks, floc=5.0))
    expected = law.isf(10 / len(peaks) / np.array(YEARS))
    assert basis_of(ten_years, threshold="5").own.heights(YEARS) == pytest.approx(expected, 1e-3)


def test_a_return_period_too_short_for_the_threshold_errs_on_the_safe_side(ten_years):
    (hs,) = basis_of(ten_years).own.heights([1 / 24])
    assert 12 < len(peaks_above(ten_years, hs)) / 10 <= 24  # Lower storms last longer.


def test_no_edit_selection_or_failure_changes_the_method(ten_years):
    site = basis_of(ten_years).site
    edited = replace(site, table=replace(site.table, cells=site.table.cells + 1))
    assert design_basis(edited).own.heights(YEARS) == pytest.approx(
        design_basis(site).own.heights(YEARS)
    )
    assert "edits-reach-model-only" in notes_of(design_basis(edited))
    one_year = rebinned(site, {"record-years": str(ten_years.years[0])})
    assert design_basis(one_year).method == "peaks"
    with pytest.raises(FitError, match=r"Lower the threshold.*--criteria-from"):
        basis_of(ten_years, threshold="50")


def test_records_without_periods_give_hs_alone(ten_years):
    for series in (replace(ten_years, periods=()), replace(ten_years, periods=(), time=None)):
        (value,) = basis_of(series).values([100])
        assert value.interval[0] < value.hs < value.interval[1]
        assert (value.period, value.max_wave) == (None, None)


def test_two_populations_give_the_mean_exceedance_over_a_sample_of_the_prior(ten_years):
    fit = cyclones.of_series(Part.whole(ten_years), 48, 1)
    peaks = np.sort(peaks_above(ten_years, np.quantile(ten_years.hs, 0.95)))[::-1]
    excess, random = peaks[:50] - peaks[50], np.random.default_rng(0)
    a, b = (
        excess.mean() * stats.loguniform(*ends).rvs(60_000, random)
        for ends in ((0.25, 1.5), (0.7, 8))
    )
    share, y = random.uniform(0.03, 0.5, 60_000), excess[:, None]
    density = (1 - share) / a * np.exp(-y / a) + share / b * np.exp(-y / b)
    weights = (b >= a) * np.exp(-0.5 * np.log(b / a / 2) ** 2) * density.prod(axis=0)
    above = fit.curve.at(100)[0] - peaks[50]
    passed = (1 - share) * np.exp(-above / a) + share * np.exp(-above / b)
    assert 5 * np.average(passed, weights=weights) == pytest.approx(1 / 100, rel=0.05)


@pytest.mark.parametrize("bare", [False, True])
def test_cyclones_not_said_keep_the_ordinary_fit_and_ask_with_both_values(ten_years, bare):
    data = basis_of(ten_years).site.table if bare else ten_years
    unsaid, no, yes = (basis_of(data, cyclones=each) for each in ("not-said", "no", "yes"))
    assert list(unsaid.own.heights(YEARS)) == list(no.own.heights(YEARS))
    assert np.all(yes.own.heights(YEARS) >= no.own.heights(YEARS))
    question = notes_of(unsaid)["cyclones-not-said"]
    assert question.level is Level.DECIDE
    assert all(f"{each.own.heights([100])[0]:.2f} m" in question.text for each in (no, yes))
    assert not {"cyclones-not-said"} & {*notes_of(no), *notes_of(yes)}


def test_a_design_hs_below_a_measured_sea_is_to_be_decided_only_beyond_the_record(ten_years):
    hs = ten_years.hs.copy()
    hs[4000] = 25.0
    basis = basis_of(replace(ten_years, hs=hs), cyclones="no")
    note = notes_of(basis)["below-measured"]
    assert note.level is Level.DECIDE and "25.00 m" in note.text and "100-year" in note.text
    assert "below-measured" not in notes_of(basis, [1, 5])


def test_the_highest_wave_of_storms_is_passed_by_one_simulated_storm_in_the_return_period(
    ten_years,
):
    basis, random = basis_of(ten_years), np.random.default_rng(1)
    fit = basis.ordinary.extremes
    peaks = fit.law.isf(random.uniform(size=round(20_000 * fit.events.rate)))
    waves = 3 * 3600 / (3 + 2.5 * np.sqrt(peaks))
    highest = peaks * np.sqrt(-np.log1p(-(random.uniform(size=len(peaks)) ** (1 / waves))) / 2)
    assert basis.values([10])[0].max_wave == pytest.approx(np.sort(highest)[-2000], rel=0.01)


@pytest.mark.parametrize(
    ("count", "choices"), [(29220, {}), (29220, {"cyclones": "yes"}), (5844, {})]
)
def test_the_highest_wave_and_crest_do_not_depend_on_how_often_the_sea_is_sampled(
    ten_years, count, choices
):
    def highest(repeats):
        step = np.timedelta64(10800 // repeats, "s")
        time = ten_years.time[0] + step * np.arange(count * repeats)
        hs, tz = (
            np.repeat(each[:count], repeats) for each in (ten_years.hs, ten_years.period.values)
        )
        series = Series.of(hs, time, tz, ten_years.period.kind)
        return basis_of(series, model="auto", **choices).values([100])[0]

    often, seldom = highest(18), highest(1)
    assert (often.max_wave, often.crest) == pytest.approx((seldom.max_wave, seldom.crest), rel=0.02)


@pytest.mark.parametrize("method", ["peaks", "annual", "model"])
def test_a_record_that_ends_in_its_highest_storm_is_to_be_decided(ten_years, method):
    hs = np.append(ten_years.hs[:-2], [9.0, 14.0])
    basis = basis_of(replace(ten_years, hs=hs), criteria_from=method)
    note = notes_of(basis)["record-breaks-in-storm"]
    assert note.level is Level.DECIDE
    assert f"for good at the peak of 14.00 m on {str(ten_years.time[-1])[:10]}" in note.text


def test_a_table_that_resolves_a_century_is_never_designed_below_its_own_cells():
    basis = design_basis(STANDARD_TABLES[1].site())
    edges, shares = basis.site.table.hs_histogram.exceedance_points()
    of_cells = np.interp(np.log(2922 * np.array(YEARS)), -np.log(shares), edges)
    assert basis.own.heights(YEARS) == pytest.approx(of_cells, rel=0.01)
    model = ContourSource(basis.model, basis).model_at(100)
    assert model.return_value(100) == pytest.approx(of_cells[-1], rel=0.01)
    assert "below-measured" not in notes_of(basis)


def test_a_design_value_of_another_height_is_said_not_to_be_hs(india):
    result = DESIGN_BASIS.run(Study(Site("", replace(india, height_name="Mean height"))))
    assert "is not Hs" in result.summary
    assert not any("-year Hs" in note.text for note in result.notes)


def test_wide_classes_do_not_raise_a_real_records_tail_for_cyclones(shared):
    (site,) = open_sites([shared / "records" / "ndbc42040.csv.gz"], {})
    hs = site.series.hs[site.series.years < site.series.years[0] + 5]

    def century(width):
        classes = Classes.regular(0, 20, width)
        cells = np.histogram(hs, classes.edges)[0][:, None]
        table = HeightTable(hs=classes, cells=cells, state_hours=site.table.state_hours)
        return basis_of(table, cyclones="yes").own.heights([100])[0]

    assert century(2.0) == pytest.approx(century(0.5), rel=0.1)
