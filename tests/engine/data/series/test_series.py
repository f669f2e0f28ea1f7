from dataclasses import replace

import numpy as np
import pytest

from engine.data.periods import PeriodKind
from engine.data.series.columns import FurtherColumn, Measure
from engine.data.series.data_check import gaps
from engine.data.series.series import Series
from engine.data.series_site import (
    direction_table,
    rebinned,
    scatter_table,
    selected_records,
    site_from_series,
)
from engine.data.tables.table import HeightTable
from engine.errors import InputError


def every(hours, start, stop):
    return np.arange(start, stop, np.timedelta64(int(hours * 60), "m"), dtype="datetime64[m]")


def table_of(hs, period=None, choices=None, **columns):
    return site_from_series("", Series.of(hs, period=period, **columns), choices).table


def year_site():
    time = every(3, "2021", "2023")
    random = np.random.default_rng(1)
    hs, period, direction = random.uniform((0.1, 4, 0), (6, 12, 360), (len(time), 3)).T
    return site_from_series("Site", Series.of(hs, time, period, direction=direction))


def test_a_change_of_step_weights_no_period_above_another():
    time = np.concatenate([every(3, "2021", "2022"), every(0.5, "2022", "2023")])
    hs = np.where(time < np.datetime64("2022"), 1.2, 3.2)
    table = table_of(hs, time=time, choices={"hs-width": "2"})
    assert table.cells[:, 0] == pytest.approx([8760, 8760], abs=3)
    assert table.observations == len(time)
    assert any("step changes" in warning for warning in table.warnings)


def test_records_lost_at_random_count_for_nothing():
    time = every(1, "2021", "2023")
    time = time[np.random.default_rng(0).random(len(time)) < 0.6]
    assert Series.of(np.ones(len(time)), time).hours.sum() == pytest.approx(len(time), rel=2e-3)


def test_a_clock_that_wanders_by_a_minute_keeps_one_step():
    time = every(0.5, "2021-01", "2021-02")
    time = time + np.random.default_rng(0).integers(-1, 2, len(time))
    assert Series.of(np.ones(len(time)), time).steps == {0.5: 1}


def test_four_years_and_three_lone_julys_are_four_and_a_quarter_with_a_warning():
    julys = [every(3, f"{year}-07", f"{year}-08") for year in (2005, 2006, 2007)]
    time = np.concatenate([every(3, "2001", "2005"), *julys])
    series = Series.of(np.ones(len(time)), time)
    assert series.valid_years == pytest.approx((1461 + 93) / 365.25)
    assert "Seasonal bias: July is covered 7 times" in series.assumptions()[0].text
    assert series.coverage.by_year == pytest.approx([1, 1, 1, 1, *[31 / 365] * 3])
    assert gaps(series, 1)[0] == 3
    assert gaps(series, 1)[1][0].hours == 334 * 24


@pytest.mark.parametrize("precision", [np.float64, np.float32])
def test_a_value_on_an_edge_goes_to_the_class_above(precision):
    table = table_of((np.arange(1, 100) * 0.1).astype(precision), choices={"hs-width": "0.1"})
    assert table.cells[:, 0].tolist() == [0] + [1] * 99


def test_a_calm_is_counted_outside_the_cells():
    table = table_of([0, 1, 2, 3], [np.nan, 5, 6, 7])
    assert (table.total, table.calm_fraction) == (3, 0.25)
    assert any("1 record is a calm" in warning for warning in table.warnings)


def test_waves_all_below_a_metre_get_narrower_classes():
    hs = np.random.default_rng(0).weibull(2, 5000) * 0.3
    assert table_of(hs).hs_histogram.occupied_classes >= 10


def test_classes_are_whole_multiples_of_the_printed_digit():
    hs = np.random.default_rng(0).uniform(0.1, 3, 5000).round(1)
    assert table_of(hs).hs.widths == pytest.approx(0.2)


def test_values_beyond_given_classes_open_the_end_class_with_a_warning():
    table = table_of([0.5, 1.5, 7], [3, 6, 6], {"hs-edges": "0:2:1", "period-edges": "4:8:2"})
    assert table.cells.tolist() == [[1, 0], [0, 2]]
    assert (table.hs.open_top, table.period.open_bottom) == (True, True)
    assert any("reaching 7 m" in warning for warning in table.warnings)


def test_a_storm_without_a_period_is_reported_as_left_out():
    assert any("highest Hs is 9 m" in text for text in table_of([1, 9], [5, np.nan]).warnings)


def test_periods_on_a_frequency_grid_bin_like_the_unrounded_ones():
    period = np.random.default_rng(0).lognormal(np.log(10), 0.25, 50_000)
    stepped, hs = 1 / np.round(1 / period, 2), np.ones(len(period))
    truth = np.histogram(period, np.arange(41))[0]

    def error(**choices):
        table = table_of(hs, stepped, {"period-edges": "0:40:1", **choices})
        assert table.total == pytest.approx(len(hs))
        return np.abs(table.cells.sum(axis=0) - truth).sum() / len(hs)

    assert error() < 0.04
    assert error(**{"spread-periods": "no"}) > 0.2


def test_periods_printed_to_a_tenth_are_not_spread():
    period = np.random.default_rng(0).lognormal(np.log(8), 0.3, 5000).round(1)
    cells = table_of(np.ones(5000), period).cells
    np.testing.assert_array_equal(cells, cells.round())


def test_directions_either_side_of_north_share_its_sector():
    table = table_of([1] * 4, direction=[10, 20, 350, 360], choices={"bin-by": "direction"})
    assert table.cells.sum(axis=0).tolist() == [3, 1] + [0] * 10


def test_without_a_period_only_heights_are_binned():
    assert isinstance(table_of([1, 2]), HeightTable)


@pytest.mark.parametrize(
    ("choices", "days"),
    [
        ({"months": "DJF"}, 180),
        ({"months": "Dec–Feb"}, 180),
        ({"months": "nov-jan", "record-years": "2022"}, 92),
        ({"months": "2, July"}, 118),
    ],
)
def test_a_selection_holds_its_days_and_says_what_its_shares_are_of(choices, days):
    table = rebinned(year_site(), choices).table
    assert table.total == days * 8
    assert any("Shares are of the selection" in note.text for note in table.assumptions())
    assert not any("Seasonal bias" in warning for warning in table.warnings)


def test_a_sector_s_table_matches_its_column_of_the_direction_table():
    site = year_site()
    direction = site.series.direction
    expected = np.count_nonzero((direction >= 255) & (direction < 285))
    assert rebinned(site, {"sector": "270"}).table.total == expected
    assert direction_table(site).cells[:, 9].sum() == expected


def test_an_empty_selection_says_so():
    with pytest.raises(InputError, match=r"None of the 5840 records .*1999"):
        rebinned(year_site(), {"record-years": "1999"})


def test_edited_cells_are_noticed_but_details_are_carried_over():
    site = year_site()
    assert replace(site, table=replace(site.table, cells=site.table.cells + 1)).table_edited
    site = replace(site, table=replace(site.table, state_hours=6, period_kind=PeriodKind.TP))
    assert not site.table_edited
    turned = rebinned(site, {"bin-by": "direction"})
    assert (scatter_table(turned).period_kind, turned.table.state_hours) == ("Tp", 6)
    assert selected_records(turned).period.kind == "Tp"


def test_relabelled_wind_classes_are_an_edit():
    wind = FurtherColumn("Wind", Measure.WIND_SPEED, np.array([3.0, 8.0, 15.0]))
    series = replace(Series.of([1.0, 2.0, 3.0]), further=(wind,))
    site = site_from_series("", series, {"bin-by": "wind"})
    assert replace(site, table=replace(site.table, wind=site.table.wind.scaled(2))).table_edited


def test_changing_the_period_kind_in_the_details_warns_until_it_is_changed_back():
    def set_to(site, kind):
        return replace(site, table=replace(site.table, period_kind=kind))

    def said(site):
        return [n.text[:41] for n in site.table.assumptions() if n.code == "period-kind-overridden"]

    series = Series.of([1.0, 2.0, 3.0], period=[5.0, 6.0, 7.0], period_kind=PeriodKind.TZ)
    peak = set_to(site_from_series("", series), PeriodKind.TP)
    assert not peak.table_edited
    for site in (peak, rebinned(peak, {"hs-width": "1"})):
        assert said(site) == ["“Tz” is given as Tz, but is taken as Tp, "]
        assert said(set_to(site, PeriodKind.TE)) == ["“Tz” is given as Tz, but is taken as Te, "]
        assert said(set_to(site, PeriodKind.TZ)) == []


def test_a_series_cannot_be_changed_through_the_arrays_it_was_made_from():
    hs = np.ones(3)
    series = Series.of(hs)
    hs[0] = 9
    assert series.hs.tolist() == [1, 1, 1]
