import pytest

KEYS = {"name", "records", "mean", "std", "p50", "p90", "p99", "max"}


def test_a_bare_table_gives_the_whole_and_its_periods(waveclimate, india_csv):
    data = waveclimate("climate", india_csv, "--json").data
    assert set(data["whole"]) >= KEYS and data["by_month"] == data["by_sector"] == []
    assert (data["whole"]["mean"], data["whole"]["std"]) == pytest.approx((3.370, 2.074), abs=6e-4)
    assert all(each["p5"] < each["mean"] < each["p95"] for each in data["period_by_hs"])
    assert "needs a series" in waveclimate("climate", india_csv, "--scatter-tables").err


def test_buoy_a_has_its_check_values(waveclimate, shared):
    data = waveclimate("climate", shared / "buoy" / "a-first-10-years.txt", "--json").data
    for group, records, mean, *percentiles, highest, under_one, under_two in (
        (data["by_month"][0], 7261, 1.1003, 0.880, 2.067, 3.945, 6.1588, 0.5852, 0.8900),
        (data["by_month"][6], 7372, 0.6864, 0.625, 1.068, 1.691, 2.4661, 0.8755, 0.9963),
        (data["whole"], 82805, 0.9444, 0.770, 1.690, 3.450, 7.0994, 0.6769, 0.9361),
    ):
        below = dict(zip(data["hs_limits"], group["below"], strict=True))
        found = group["records"], group["mean"], group["max"], below[1], below[2]
        assert found == pytest.approx((records, mean, highest, under_one, under_two), abs=5e-5)
        assert [group[key] for key in ("p50", "p90", "p99")] == pytest.approx(percentiles, abs=6e-4)
    assert data["whole"]["std"] == pytest.approx(0.642, abs=5e-4)
    assert data["calendar_mean"] == pytest.approx(0.9472, abs=5e-5)
    trend = data["trend"]["mean"]
    assert trend["slope"] == pytest.approx(-0.00922, abs=5e-6)
    assert (trend["tau"], trend["p_value"]) == pytest.approx((-0.333, 0.26), abs=1e-3)


def test_the_nz_sector_has_its_check_values(waveclimate, shared):
    path = shared / "samples" / "series" / "shorecast_nz_hindcast.txt"
    data = waveclimate("climate", path, "--scatter-tables", "--json").data
    sector = data["by_sector"][1]
    below = sector["below"][data["hs_limits"].index(1)]
    found = sector["records"], sector["mean"], below, below * sector["share"]
    assert found == pytest.approx((469, 0.9616, 0.5842, 0.0935), abs=5e-5)
    rows = [sum(row) for row in sector["cell_shares"]]
    assert sum(rows) == pytest.approx(1)
    assert sum(rows[: data["hs_edges"].index(1)]) == pytest.approx(0.5842, abs=5e-5)
