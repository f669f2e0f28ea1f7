import pickle
from dataclasses import replace

import numpy as np
import pytest
from sea_records import records, series_site, table_site

from engine.analyses.study import Study
from engine.analyses.uses.operability import OPERABILITY, operability_of
from engine.data.series.series import Series
from engine.data.series_site import site_from_series
from engine.data.site import Site
from engine.errors import InputError
from engine.uses.operability.options import LIMIT
from engine.uses.operability.waiting import Starts

YEAR = [tuple(range(1, 13))]


def whole(site):
    return operability_of(Study(site)).whole


def hourly(hs, hours=None):
    hours = np.arange(len(hs)) if hours is None else np.array(hours)
    return Series.of(hs, np.datetime64("2001-01-01T00") + hours)


@pytest.mark.parametrize(
    ("limit", "tolerance"),
    [
        ("1.5", 1e-12),
        ("8:2, 8:1", 1e-12),
        ("1.7", 0.01),
        ("5:2.5, 10:1", 0.01),
        ("Tz 4:1, 8:3", 0.01),
    ],
)
def test_a_table_and_its_series_agree_on_the_workable_share(limit, tolerance):
    of_series = whole(series_site(limit_hs=limit)).workable
    assert 0.2 < of_series < 0.9
    assert whole(table_site(limit_hs=limit)).workable == pytest.approx(of_series, abs=tolerance)


def test_the_share_counts_calms_and_follows_the_line_the_factor_and_the_wind():
    series, wind = records(), records().wind_speed().values
    below = series.hs < 0.8 * np.interp(series.period.values, [5, 10], [3, 1])
    expected = ((below | (series.hs == 0)) & (wind < 9))[np.isfinite(wind)].mean()
    site = series_site(limit_hs="5:3, 10:1", limit_factor=0.8, limit_wind=9)
    assert whole(site).workable == pytest.approx(expected)


def test_the_models_share_is_its_distribution_function():
    site = table_site(limit_hs=1.73, sea_states="model")
    calms, below = site.table.calm_fraction, float(Study(site).model.hs.cdf(1.73))
    assert whole(site).workable == pytest.approx(calms + (1 - calms) * below, abs=1e-3)


def test_a_record_at_the_limit_is_not_workable_even_in_single_precision():
    site = site_from_series("", hourly(np.float32([0.7, 0.6, 0.7, 0.8])), {"limit-hs": "0.7"})
    assert whole(site).workable == 0.25
    assert OPERABILITY.run(Study(site)).charts[0].title.startswith("Workable 25%")


@pytest.mark.parametrize("can_pause", [False, True])
def test_durations_match_following_each_start_by_hand(can_pause):
    workable = np.append(np.random.default_rng(1).random(300) < 0.6, [True] * 4)

    def by_hand(start):
        done = 0
        for taken, fine in enumerate(workable[start:], 1):
            done = done + 1 if fine else done * can_pause
            if done == 4:
                return taken
        return None

    taken = [by_hand(start) for start in range(301)]
    (found,) = Starts(hourly(np.ones(304))).durations(workable, 4, can_pause, YEAR)
    assert found.mean == pytest.approx(np.mean(taken))
    expected = np.quantile(taken, [0.1, 0.5, 0.9], method="inverted_cdf")
    assert [found.p10, found.p50, found.p90] == expected.tolist()


@pytest.mark.parametrize("can_pause", [False, True])
def test_starts_are_followed_alike_through_gaps_months_and_a_change_of_step(can_pause):
    hours = np.r_[0:600:3, 650:1000, 1100:1600]
    series = hourly(np.ones(len(hours)), hours)
    workable = np.sin(hours / 9) + np.sin(hours / 31) < 0.4
    ends = hours + series.hours

    def by_hand(start):
        """The hours that it was followed for, and whether it was done by then."""
        done = 0
        for row in range(start, len(hours)):
            done = done + series.hours[row] if workable[row] else done * can_pause
            if done >= 12 or ends[row] not in hours:
                return ends[row] - hours[start] - max(done - 12, 0), done >= 12
        return None

    february = np.flatnonzero(series.months == 2)
    for months, starts in ((YEAR[0], np.arange(len(hours))), ((2,), february)):
        taken, ended = np.array([by_hand(start) for start in starts]).T
        weights = series.hours[starts]
        (found,) = Starts(series).durations(workable, 12, can_pause, [months])
        assert found.cut == pytest.approx(np.average(1 - ended, weights=weights))
        assert found.at_once == pytest.approx(
            weights @ ((taken == 12) * ended) / (weights @ (taken >= 12))
        )


def test_only_a_site_with_periods_is_offered_a_line_against_period():
    for site, offered in ((table_site(), True), (site_from_series("", hourly([1, 2, 3])), False)):
        with pytest.raises(InputError, match="Give the Hs limit") as refusal:
            whole(site)
        assert ("period" in str(refusal.value)) == offered


def test_a_short_gap_is_bridged_and_a_long_one_is_not():
    def duration(gap):
        series = hourly(np.ones(60), np.append(np.arange(30), 30 + gap + np.arange(30)))
        return Starts(series).durations(np.ones(60, bool), 40, False, YEAR)[0]

    assert duration(6).mean == 40
    assert duration(7).mean is None and duration(7).cut == 1


def test_waits_that_gaps_cut_short_do_not_flatter_the_mean():
    series = records()
    kept = np.random.default_rng(2).random(len(series) // 4 + 1).repeat(4)[: len(series)] > 0.04
    complete, broken = (
        Starts(each).durations(each.hs < 2, 24, False, YEAR)[0]
        for each in (series, series.where(kept))
    )
    assert broken.cut > 0.15
    assert broken.mean == pytest.approx(complete.mean, rel=0.1)


def test_work_that_starts_in_the_chosen_months_runs_on_into_the_others():
    in_year = operability_of(Study(series_site(limit_hs=1.5))).months[0]
    assert whole(series_site(limit_hs=1.5, months="Jan")) == in_year


def test_a_sector_has_its_tables_share_and_no_durations():
    found = operability_of(Study(series_site(limit_hs=1.5, sector=90)))
    assert found.whole.workable == pytest.approx(
        whole(table_site(limit_hs=1.5, sector=90)).workable
    )
    assert found.whole.duration is None and "no-durations" in {n.code for n in found.notes}


def test_the_grid_agrees_with_the_table_by_month():
    result = OPERABILITY.run(Study(series_site(limit_hs=2, can_pause="yes")))
    months, grid = pickle.loads(pickle.dumps(result)).tables
    (row,) = (row for row in grid.rows if row[:2] == [2, 24])
    assert row[2:] == pytest.approx(months.rows[-1][2:7])


def test_a_limit_that_is_never_met_gives_no_duration_and_says_why():
    found = operability_of(Study(series_site(limit_hs=0.01)))
    assert found.whole.duration.mean is None and found.whole.duration.p50 is None
    assert "waits-unseen" in {note.code for note in found.notes}


def test_the_limit_is_on_hs_where_the_table_is_of_another_height():
    table = table_site().table
    in_rms = replace(table, hs=table.hs.scaled(0.5**0.5), height_name="Hrms")
    shares = [whole(Site("", each, choices={"limit-hs": "2"})).workable for each in (table, in_rms)]
    assert shares[0] == pytest.approx(shares[1])


@pytest.mark.parametrize(
    ("choices", "words"),
    [
        ({}, "Give the Hs limit"),
        ({"limit_hs": 1, "limit_wind": 10}, "needs records with wind"),
        ({"limit_hs": "9:1, 6:2"}, "in order"),
        ({"limit_hs": "Hs 6:2"}, "not a point"),
        ({"limit_hs": "Tp"}, "not a limit"),
        ({"limit_hs": "6:-1"}, "at least 0"),
    ],
)
def test_a_missing_or_faulty_limit_gets_a_plain_message(choices, words):
    with pytest.raises(InputError, match=words):
        OPERABILITY.run(Study(table_site(**choices)))


@pytest.mark.parametrize("text", ["1.5", "6:2, 12:1", "Tp 6:2, 9.5:2, 9.5:0"])
def test_a_limit_is_written_as_it_is_read(text):
    assert LIMIT.format(LIMIT.parse(text)) == text


def test_the_new_zealand_hindcast_gives_the_check_values(waveclimate, shared):
    path = shared / "samples" / "series" / "shorecast_nz_hindcast.txt"
    unbroken, paused = (
        waveclimate("operability", path, "--limit-hs", 1, "--json", *more).data["whole"]
        for more in ((), ("--can-pause",))
    )
    assert (unbroken["workable"], unbroken["share_no_wait"]) == pytest.approx(
        (0.6995, 0.5860), abs=5e-5
    )
    assert (unbroken["p50_hours"], unbroken["p90_hours"]) == (24, 150)
    means = unbroken["mean_hours"], paused["mean_hours"]
    assert means == pytest.approx((57.96, 53.68), abs=0.005)


def test_the_command_gives_a_bare_table_a_share_and_no_months(waveclimate, india_csv, india):
    limit = india.hs.edges[3]
    data = waveclimate("operability", india_csv, "--limit-hs", limit, "--json").data
    assert data["whole"]["workable"] == pytest.approx(india.cells[:3].sum() / india.total)
    assert data["by_month"] == [] and data["whole"]["mean_hours"] is None
