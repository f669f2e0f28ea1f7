"""Wind, partitions, Hmax and the place, and columns judged by their values."""

import netCDF4
import numpy as np
import pytest

from engine.data.series.columns import Measure, Place
from engine.data.site import Project
from engine.errors import FileError, InputError
from engine.files.detection.reading import Role
from engine.files.opening import open_sites
from engine.files.project.archive import load_project, save_project

COUNT = 40
HS = 1 + np.arange(COUNT) % 7 / 4
TP = 6 + np.arange(COUNT) % 5
TURNING = (np.arange(COUNT) * 37 + 11) % 360


def csv(above="", start="2020-01-01T00", **columns):
    """A double underscore in a keyword stands for brackets around the rest."""
    names = [f"{name.replace('__', ' (')})" if "__" in name else name for name in columns]
    times = (np.datetime64(start, "m") + 180 * np.arange(COUNT)).astype(str)
    cells = [np.broadcast_to(values, COUNT).astype(str) for values in columns.values()]
    rows = (",".join(row) for row in zip(times, *cells, strict=True))
    return above + "\n".join(["time," + ",".join(names), *rows]) + "\n"


def codes(series):
    return {note.code: note for note in series.notes}


def netcdf(path, variables, form="NETCDF4", kind="f4", unlimited=False, **attributes):
    with netCDF4.Dataset(path, "w", format=form) as file:
        file.setncatts(attributes)
        file.createDimension("time", None if unlimited else COUNT)
        clock = {"time": (np.arange(COUNT), {"units": "hours since 2020-01-01"})}
        for name, (values, said) in (clock | variables).items():
            variable = file.createVariable(name, kind, ("time",) * np.ndim(values))
            variable.setncatts(said)
            variable[...] = values
    return path


@pytest.mark.parametrize(
    ("name", "size", "height"),
    [
        ("WSPD", 1, None),
        ("wind_speed_100m", 1, 100),
        ("Wind speed at 4.1 m (m/s)", 1, 4.1),
        ("Wind Speed__knots", 0.514444, None),
        ("W10", 1, 10),
        ("Vitesse du vent__km/h", 1 / 3.6, None),
    ],
)
def test_wind_is_kept_in_metres_a_second_with_its_height(series, name, size, height):
    speeds = np.where(HS == 1, 99.0, 4 * HS)
    wind = series(csv(Hs=HS, Gust=9 * HS, **{name: speeds})).wind_speed()
    assert wind.values == pytest.approx(np.where(HS == 1, np.nan, 4 * HS * size), 1e-5, nan_ok=True)
    assert wind.height == height
    assert bool(wind.notes) == ("(" not in wind.name)


def test_wind_components_give_its_speed_and_where_it_comes_from(series):
    read = series(csv(Hs=HS, u10=3, v10=4, u100=0, v100=-8))
    assert (read.wind_speed().values[0], read.wind_speed(90).values[0]) == (5, 8)
    assert read.wind_direction().values[0] == pytest.approx(216.87, abs=0.01)


def test_the_heading_gives_the_height_of_the_anemometer(series):
    assert series(csv("Anemometer height: 4.1 m\n", Hs=HS, WSPD=HS)).wind_speed().height == 4.1


@pytest.mark.parametrize(
    ("above", "columns", "place"),
    [
        ("# LONGITUDE:1.5, LATITUDE:53.25\n# Water depth: 100 ft\n", {}, (53.25, 1.5, 30.48)),
        ("Position 33°30'S 151°15'E\nSensor depth: 5 m\n", {}, (-33.5, 151.25, None)),
        ("Site,Latitude,Longitude,Water Depth\nA,44.5,-124.25,47\n", {}, (44.5, -124.25, 47)),
        ("", {"lat": 50.5, "lon": 359.5, "Depth__m": 12}, (50.5, -0.5, 12)),
        ("", {"lat": 40 + np.arange(COUNT), "lon": 3, "depth": 0}, (None, None, None)),
    ],
)
def test_the_place_is_kept_where_the_file_states_it(series, above, columns, place):
    assert series(csv(above, Hs=HS, Tp=TP, **columns)).place == Place(*place)


@pytest.mark.parametrize(
    ("height", "period", "direction", "partition"),
    [
        ("hs_sea", "tp_sea", "thq_sea", "wind sea"),
        ("SwH", "SwP", "SwD", "swell"),
        ("shts", "mpts", "mdts", "swell"),
        ("VHM0_SW2", "VTM01_SW2", "VMDR_SW2", "swell 2"),
        ("phs0", "ptp0", "pdir0", "wind sea"),
        ("Primary swell height", "Primary swell period", "Primary swell direction", "swell 1"),
    ],
)
def test_a_partition_can_be_made_the_site(read, height, period, direction, partition):
    text = csv(Hs=HS, Tp=TP, WSPD=HS, **{height: HS / 2, period: TP + 3, direction: TURNING})
    assert read(text).sites[0].series.partitions == (partition,)
    site = read(text, partition=partition).accepted_sites()[0]
    assert site.name.endswith(f"({partition})")
    part = site.series
    assert np.array([part.hs, part.period.values, part.direction]) == pytest.approx(
        np.array([HS / 2, TP + 3, TURNING])
    )
    assert part.wind_speed() and not part.partitions


def test_an_absent_partition_is_calm_and_an_unknown_one_is_missing(read):
    swell, sea = HS / 2, HS * 0.75**0.5
    swell[:20], sea[:19] = np.nan, HS[:19]
    text = csv(Hs=HS, hs_swell=swell, hs_sea=np.where(np.arange(COUNT) == 19, np.nan, sea))
    part = read(text, partition="swell").sites[0].series
    assert (len(part), np.count_nonzero(part.hs == 0)) == (39, 19)
    assert "Choose from “swell”, “wind sea”" in read(text, partition="chop").refusal


def test_all_that_a_record_holds_is_saved_and_a_saved_partition_is_opened(read, tmp_path):
    text = csv("Depth: 20 m\n", Hs__cm=100 * HS, Hmax=180 * HS, W50=HS, hs_swell=50 * HS)
    path = tmp_path / "all.wclim"
    save_project(Project(read(text).accepted_sites()), path)
    saved = load_project(path).sites[0].series
    assert saved.hmax.values == pytest.approx(1.8 * HS)
    assert (saved.place.depth, saved.wind_speed().height) == (20, 50)
    assert saved.wind_speed().notes[0].code == "wind-unit-assumed"
    assert open_sites([path], {"partition": "swell"})[0].series.hs == pytest.approx(HS / 2)


def test_joined_files_match_their_wind_whatever_it_is_called(series):
    joined = series(csv(Hs=HS, WSPD=HS), csv(start="2021-01-01", Hs=HS, Wind=TP, Hmax=2 * HS))
    assert joined.wind_speed().values == pytest.approx([*HS, *TP])
    assert np.isnan(joined.holding(Measure.HMAX)[0].values).sum() == COUNT


@pytest.mark.parametrize(("filler", "fault"), [(0, "constant"), (-999, "empty"), ("", "empty")])
def test_a_constant_or_empty_column_gives_way_and_is_named(series, filler, fault):
    read = series(csv(Hm0=filler, H13=HS, Tz=filler and 5, Tp=TP, MWD=filler, Dp=TURNING))
    assert np.array([read.hs, read.period.values, read.direction]) == pytest.approx(
        np.array([HS, TP, TURNING])
    )
    assert len(read.periods) == 1
    assert f"“MWD” is {fault}, so “Dp” is used" in codes(read)["columns-passed-over"].text


def test_a_constant_column_is_never_used_in_silence(series):
    assert "“Dir”" in codes(series(csv(Hs=HS, Dir=0)))["column-constant"].text


@pytest.mark.parametrize("name", ["WDIR_BUOY", "WDIR", "WVDIR"])
def test_a_likely_direction_is_taken_with_a_note(series, name):
    read = series(csv(Hs=HS, **{name: TURNING}))
    assert read.direction == pytest.approx(TURNING)
    assert name in codes(read)["guessed-direction-column"].text


def test_a_doubtful_direction_is_named_and_that_of_the_wind_is_not_taken(series):
    read = series(csv(Hs=HS, WSPD=HS, WDIR=TURNING, CurDir=TURNING, Angle=TURNING))
    assert read.direction is None
    assert "If it is “Angle”," in codes(read)["direction-passed-over"].text
    assert read.origin["Columns not used"] == "CurDir, Angle"


def test_hmax_below_hs_must_be_decided(series):
    swapped = csv(Hs=1.7 * HS, Hmax=HS)
    assert codes(series(swapped))["hmax-below-hs"].level == "decide"
    assert "hmax-below-hs" not in codes(series(swapped, hs_column="Hmax"))


def swan(times, places, positions=True):
    names = "Time " * bool(times) + "Xp Yp " * positions + "Hsig RTpeak"
    rows = (
        f"{time} " + f"{100 * place}. 50. " * positions + f"{HS[(place + step) % 40]} {TP[step]}"
        for step, time in enumerate(times or [""])
        for place in range(places)
    )
    return f"%\n% Run:1  Table:P  SWAN version:41.31\n%\n% {names}\n%\n" + "\n".join(rows) + "\n"


@pytest.mark.parametrize(
    "text", [swan([], 30), swan([], 30, positions=False), swan(["20200101.000000"], 30)]
)
def test_a_swan_map_is_not_a_record_in_time(read, text):
    assert "a map of the waves" in read(text).refusal


def test_a_swan_table_of_several_places_asks_which(read):
    text = swan([f"202001{day:02}.060000" for day in range(1, 21)], 3)
    assert "3 places" in read(text).questions["point"]
    assert read(text, point="100,50").accepted_sites()[0].series.hs == pytest.approx(HS[1:21])


@pytest.mark.parametrize(
    ("own", "of_file", "turned", "coming_from"),
    [
        ({"units": "degrees anticlockwise from east, going to"}, {}, True, False),
        ({"units": "degrees (towards)"}, {}, False, False),
        ({"note": "going to"}, {}, False, False),
        ({}, {"comment": "Wave directions are those towards which the waves travel"}, False, False),
        ({}, {"direction_convention": "oceanographic"}, False, False),
        ({"comment": "coming from"}, {"comment": "Directions: going to"}, False, True),
        ({}, {"summary": "On a Cartesian grid. Wind direction is going to."}, False, True),
    ],
)
def test_a_netcdf_convention_counts_wherever_it_is_stated(
    series, tmp_path, own, of_file, turned, coming_from
):
    variables = {"hs": (HS, {}), "mwd": (TURNING, own)}
    read = series(netcdf(tmp_path / "a.nc", variables, **of_file))
    assert read.direction == pytest.approx((90 - TURNING) % 360 if turned else TURNING)
    assert read.coming_from == coming_from


def test_netcdf_keeps_wind_partitions_and_place_and_passes_over_a_constant(series, tmp_path):
    variables = {
        "swh": (HS, {}),
        "mwd": (0 * HS, {}),
        "dp": (TURNING, {}),
        "shts": (HS / 2, {"long_name": "Significant height of total swell"}),
        "mdts": (TURNING, {"long_name": "Mean direction of total swell"}),
        "x": (10 * HS, {"standard_name": "wind_speed", "units": "m s-1", "coordinates": "height"}),
        "height": (18, {}),
        "lat": (61.5, {}),
        "lon": (2.25, {}),
    }
    read = series(netcdf(tmp_path / "a.nc", variables, water_depth="130 m"))
    assert (read.origin["Direction column"], read.place) == ("dp", Place(61.5, 2.25, 130))
    assert {c.title for c in read.further} == {"Swell Hs", "Swell direction", "Wind speed at 18 m"}
    assert not read.wind_speed().notes


@pytest.mark.parametrize("form", ["NETCDF3_CLASSIC", "NETCDF3_64BIT_OFFSET", "NETCDF3_64BIT_DATA"])
@pytest.mark.parametrize("unlimited", [True, False])
def test_classic_netcdf_is_refused_if_even_its_last_value_is_cut(read, tmp_path, form, unlimited):
    variables = {"hs": (TP - 5, {"units": "m", "valid_max": np.int16(30)}), "tp": (TP, {})}
    path = netcdf(tmp_path / "a.nc", variables, form, "i2", unlimited, title="Odd length")
    assert len(read(path).accepted_sites()[0].series) == COUNT
    whole = path.read_bytes()
    for size in (len(whole) - 3, *np.random.default_rng(0).integers(8, len(whole) - 3, 12)):
        path.write_bytes(whole[:size])
        with pytest.raises((FileError, InputError)):
            read(path).accepted_sites()


def test_the_preview_marks_the_wind_that_is_read(read):
    regions = read(csv(hs=HS, tp=TP, wind_speed=4 * HS, air_temperature=TP + 9)).excerpt.regions
    assert [str(each.block)[0] for each in regions if each.role is Role.WIND] == ["D"]


@pytest.mark.parametrize(
    ("above", "size"),
    [
        ("Wind speed in m/s, current speed in knots", 1),
        ("Wind speed in knots; current speed in cm/s", 0.514444),
        ("Wind speed; in knots", 0.514444),
        ("Wind and current speeds in ft/s", 0.3048),
    ],
)
def test_the_unit_of_the_current_is_not_that_of_the_wind(series, above, size):
    wind = series(csv(f"# {above}\n", Hs=HS, WSPD=4 * HS)).wind_speed()
    assert wind.values == pytest.approx(4 * HS * size, 1e-5)


def test_beaufort_numbers_are_not_taken_for_speeds(series):
    assert series(csv(Hs=HS, Wind__Bft=TP)).wind_speed() is None


def test_a_heading_may_say_that_a_position_is_south_or_west(series):
    assert series(csv(Hs=HS, Lat__S=33.5, Lon__degW=72.1)).place == Place(-33.5, -72.1)
