"""Lists of annual maxima and storm peaks are known, or asked about."""

import numpy as np
import pytest

from engine.data.site import Project
from engine.data.tables.extremes import ExtremesTable
from engine.errors import InputError
from engine.files.importing import Pasted, read_sites
from engine.files.project.archive import load_project, save_project
from engine.files.site_sheet import site_csv

YEARS = range(2001, 2013)
MAXIMA = [5.2, 4.3, 6.3, 5.0, 7.4, 4.8, 5.6, 4.1, 6.0, 5.3, 4.6, 5.9]
DAYS = np.cumsum([0, 40, 9, 200, 75, 31, 140, 12, 260, 55, 18, 90])
DATES = [f"{np.datetime64('2001-01-15') + day} 06:00" for day in DAYS]


def listed(headings, *columns):
    return [*headings, *zip(*columns, strict=True)]


@pytest.mark.parametrize(
    "rows",
    [
        listed([["year", "max_hs"]], YEARS, MAXIMA),
        listed([["Annual max Hs"]], [str(hs).replace(".", ",") for hs in MAXIMA]),
        [["Year", *YEARS], ["Max Hs (m)", *MAXIMA]],
        listed([["year", "mean_hs", "Hsmax"]], YEARS, [1.5] * 12, MAXIMA),
        listed([["Annual maximum significant wave height"], ["Hs (m)"]], MAXIMA),
        listed([["Year", "Annual max Hs (cm)"]], YEARS, [round(100 * hs) for hs in MAXIMA]),
        [
            *listed([["Winter", "Max Hs"]], [f"{y}/{y % 100 + 1:02}" for y in YEARS], MAXIMA),
            ["Mean", 5.4],
        ],
        listed([["Date", "Hs max"]], [f"{y}-{y % 3 + 1:02}-{y % 20 + 5}" for y in YEARS], MAXIMA),
    ],
)
def test_annual_maxima_that_the_file_names_are_read_without_a_question(table, rows):
    extremes = table(rows).extremes
    assert (extremes.kind, extremes.years) == ("annual", 12)
    assert extremes.hs == pytest.approx(MAXIMA)


@pytest.mark.parametrize(
    "rows",
    [
        listed([["Year", "Hs (m)"]], YEARS, MAXIMA),
        listed([], YEARS, MAXIMA),
        listed([["Hs (m)"]], MAXIMA),
        listed([["Hs (m)", "Exceedance"]], sorted(MAXIMA), np.arange(12, 0, -1) / 13),
        listed([["Time", "Hs (m)"]], DATES, MAXIMA),
    ],
)
def test_extremes_that_the_file_does_not_name_are_asked_about(reading, table, rows):
    assert list(reading(rows).questions) == ["read-as"]
    assert len(table(rows, read_as="storm-peaks", list_years="5").extremes) == 12


def test_ordinary_sea_states_are_not_taken_for_extremes_because_of_a_title(reading):
    hs = np.round(0.1 + 2 * np.random.default_rng(1).weibull(1.5, 200), 2)
    assert "read-as" in reading(listed([["Storm peaks"], ["Hs (m)"]], hs)).questions
    hours = [str(np.datetime64("2020-01-01T00:00") + 60 * n) for n in range(50)]
    (site,) = reading(listed([["Storm peaks"], ["Time", "Hs"]], hours, hs[:50])).accepted_sites()
    assert len(site.series) == 50


def test_undated_peaks_need_the_years_that_they_cover(reading, table):
    rows = listed([["Hurricane", "Hs (m)"]], "ABCDEFGHIJKL", MAXIMA)
    with pytest.raises(InputError, match=r"how many years.*--list-years"):
        reading(rows).accepted_sites()
    assert table(rows, list_years="8").extremes.years == 8
    assert table([["Found in 20 years of hindcast"], *rows]).extremes.years == 20


def test_dated_peaks_cover_their_span_and_a_mean_gap_at_each_end(table):
    # 930 days, times 13/11, are 3.01 years.
    read = table(listed([["Date", "Peak Hs (m)", "Tp (s)"]], DATES, MAXIMA, range(8, 20)))
    assert (read.extremes.kind, read.extremes.years) == ("peaks", 3)
    assert (read.extremes.period_kind, read.extremes.periods[0]) == ("Tp", 8)


def test_peaks_of_one_storm_are_pointed_out(table):
    dates = [*DATES[:-1], DATES[0].replace("06:00", "09:00")]
    notes = table(listed([["Date", "Peak Hs"]], dates, MAXIMA)).notes
    assert notes[0].code == "peaks-not-apart"


def test_a_year_with_no_height_is_not_counted(table):
    read = table(listed([["year", "max_hs"]], YEARS, [*MAXIMA[:3], "NA", -999, *MAXIMA[5:]]))
    assert read.extremes.years == 10 and any("left out: 5, 6" in text for text in read.warnings)


@pytest.mark.parametrize("text", ["6.3x", "63", "about 6.3"])
@pytest.mark.parametrize("at", range(12))
def test_a_spoilt_height_is_refused_and_its_cell_named(reading, text, at):
    hs = [*MAXIMA[:at], text, *MAXIMA[at + 1 :]]
    for heading in ("max_hs", "Hs (m)"):
        rows = listed([["year", heading]], YEARS, hs)
        assert f"Cell B{at + 2}" in reading(rows, read_as="annual-maxima").refusal
        rows = listed([[heading]], hs)
        assert f"Cell A{at + 2}" in reading(rows, read_as="annual-maxima").refusal


def test_several_heights_a_year_are_not_annual_maxima(reading):
    rows = listed([["Date", "Hs"]], DATES, MAXIMA)
    assert "not annual maxima" in reading(rows, read_as="annual-maxima").refusal


def test_monthly_maxima_give_the_highest_of_each_full_year(table):
    rows = [
        [year, month, year - 1998 + month / 10] for year in (2001, 2002) for month in range(1, 13)
    ]
    read = table([["Year", "Month", "Max Hs"], *rows, [2003, 1, 9]], read_as="annual-maxima")
    assert read.extremes.hs == pytest.approx([4.2, 5.2])


def test_maxima_of_something_else_and_return_values_are_refused(reading):
    assert not reading(listed([["year", "max_wind"]], YEARS, MAXIMA)).clean
    values = [["Return period (years)", "Hs (m)"], [1, 6.2], [10, 8.1], [100, 9.9]]
    assert "results" in reading(values).refusal


def test_annual_maxima_in_netcdf_are_not_read_as_a_series(tmp_path):
    import netCDF4

    with netCDF4.Dataset(path := tmp_path / "annual_max.nc", "w") as file:
        file.createDimension("time", 12)
        for name, unit, values in (
            ("time", "days since 2001-07-01", 365 * np.arange(12)),
            ("hs", "m", MAXIMA),
        ):
            variable = file.createVariable(name, "f8", ("time",))
            variable.units, variable[:] = unit, values
    assert read_sites([path], {})[0].table.extremes.hs == pytest.approx(MAXIMA)


def test_a_list_comes_back_whole_from_a_project_and_from_its_exported_sheet(reading, tmp_path):
    rows = listed([["Date", "Peak Hs (m)", "Tp (s)"]], DATES, MAXIMA, ["NA", *range(9, 20)])
    (site,) = reading(rows).accepted_sites()
    save_project(Project((site,)), tmp_path / "a.wclim")
    (tmp_path / "a.csv").write_bytes(site_csv(site))
    for back in (*load_project(tmp_path / "a.wclim").sites, *read_sites([tmp_path / "a.csv"], {})):
        extremes = back.table.extremes
        assert (extremes.kind, extremes.years, extremes.times) == ("peaks", 3, tuple(DATES))
        assert extremes.hs.tolist() == MAXIMA
        assert extremes.periods == pytest.approx([np.nan, *range(9, 20)], nan_ok=True)


@pytest.mark.parametrize("seed", range(4))
def test_a_damaged_list_gives_a_message_or_a_list_and_never_a_fault(seed):
    generator = np.random.default_rng(seed)
    sound = (
        listed([["year", "max_hs"]], YEARS, MAXIMA),
        listed([["Date", "Peak Hs (m)", "Tp"]], DATES, MAXIMA, range(8, 20)),
        listed([["Hs", "Te", "weights"]], np.array(MAXIMA) / 2, range(8, 20), [0.0833] * 12),
        listed([["Hs (m)", "Exceedance (%)"]], range(1, 7), [80, 50, 20, 5, 1, 0.1]),
    )[seed]
    text = "\n".join(",".join(map(str, row)) for row in sound)
    scraps = ["", ",", "\n", "x", "-", "nan", "1e999", "0", "99999", "%", '"', "/", " ", "\n\n"]
    for _ in range(60):
        damaged = text
        for at in generator.integers(len(text), size=generator.integers(1, 4)):
            damaged = (
                damaged[:at] + generator.choice(scraps) + damaged[at + generator.integers(4) :]
            )
        damaged = damaged[: generator.integers(len(damaged) // 3, 3 * len(damaged))]
        read = Pasted(damaged).read({})
        assert read.sites or read.refusal or read.questions
        if read.clean and seed < 2:
            assert isinstance(read.sites[0].table, ExtremesTable), damaged


@pytest.mark.parametrize(("unit", "size", "code"), [("m", 1, 9.99), ("cm", 100, 999)])
def test_nines_that_top_a_list_repeatedly_are_missing_values(table, unit, size, code):
    heights = [code, code, *(round(size * hs, 1) for hs in MAXIMA[2:])]
    extremes = table(listed([["Year", f"Annual max Hs ({unit})"]], YEARS, heights)).extremes
    assert extremes.hs == pytest.approx(MAXIMA[2:])


def test_millimetres_with_a_thousands_separator_are_refused(table):
    heights = [f"{round(1000 * hs):,}" for hs in MAXIMA]
    with pytest.raises(InputError, match="“5,200”, as if thousands had a separator"):
        table(listed([["Year", "Annual max Hs (mm)"]], YEARS, heights))


def test_return_values_under_the_maxima_are_not_taken_for_years(table):
    with pytest.raises(InputError, match="A14 holds “100”, so its height has no date"):
        table([*listed([["Year", "Annual max Hs (m)"]], YEARS, MAXIMA), [100, 10.4]])


def test_a_return_period_in_the_title_is_not_the_length_of_the_record(reading):
    rows = listed([["For the 1 in 100 years wave"], ["Storm peaks Hs (m)"]], MAXIMA)
    assert list(reading(rows).questions) == ["list-years"]


def test_a_storm_called_max_is_no_statistic(table):
    rows = listed([["Storm", "Date", "Peak Hs (m)"]], ["Ana", "Max", "Bob"] * 4, DATES, MAXIMA)
    assert table([*rows, ["Max", "", 7.4]]).extremes.hs == pytest.approx(MAXIMA)
