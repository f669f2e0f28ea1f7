"""Made-up files for trying every command, and the commands that read them."""

from pathlib import Path

import netCDF4
import numpy as np
import openpyxl

from engine.arrays import Array

SERIES = "bøye.nc"
TABLES = tuple(f"côte {number}.xlsx" for number in range(1, 6))
TABLE = TABLES[0]
PROJECT = "both sites.wclim"
_YEARS, _STEP_HOURS = 12, 6

COMMANDS = (
    ("describe", TABLE),
    ("describe", SERIES),
    ("compare", TABLE),
    ("fit", TABLE, "--model", "auto"),
    ("contour", TABLE, "--method", "iform", "--years", "20"),
    ("synthesise", "--preset", "dowsing", "--exposure", "coastal", "--save", "made.xlsx"),
    ("refit", *TABLES),
    ("waves", TABLE),
    ("directions", SERIES),
    ("extremes", SERIES, "--method", "peaks"),
    ("extremes", SERIES, "--method", "annual"),
    ("durations", SERIES),
    ("windows", SERIES),
    ("criteria", SERIES),
    ("gamma", TABLE),
    ("compare-sites", *TABLES[:2]),
    ("combine", *TABLES[:2], "--weights", "1,1", "--save", PROJECT),
)
"""Every command but `report`, whose files are checked too."""


def _sea_states(count: int, seed: int) -> tuple[Array, Array, Array]:
    """Hs, Tz and direction, with storms that last a day or two."""
    random = np.random.default_rng(seed)
    memory = 0.8 ** np.arange(40)
    weather = np.convolve(random.normal(size=count + 39), memory / np.linalg.norm(memory), "valid")
    hs = (1.2 + 0.2 * seed) * np.exp((0.36 + 0.02 * seed) * weather)
    tz = (3 + 2.2 * np.sqrt(hs)) * np.exp(0.1 * random.normal(size=count))
    return hs, tz, np.degrees(random.vonmises(-2, 1, count)) % 360


def _write_table(path: Path, seed: int) -> int:
    hs, tz, _ = _sea_states(8000, seed)
    counts, _, _ = np.histogram2d(hs, tz, (np.arange(31) / 2, np.arange(17)))
    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    sheet.append(["Hs (m) \\ Tz (s)", *(f"{low}-{low + 1}" for low in range(16))])
    for index, row in enumerate(counts):
        sheet.append([f"{index / 2}-{(index + 1) / 2}", *map(int, row)])
    book.save(path)
    return int(counts.sum())


def _write_series(path: Path) -> int:
    count = _YEARS * 8766 // _STEP_HOURS
    hs, tz, direction = _sea_states(count, 1)
    columns = (
        ("time", "time", "hours since 2001-01-01 00:00:00", np.arange(count) * _STEP_HOURS),
        ("hs", "sea_surface_wave_significant_height", "m", hs),
        ("tz", "sea_surface_wave_zero_upcrossing_period", "s", tz),
        ("mwd", "sea_surface_wave_from_direction", "degree", direction),
    )
    # In memory, because on Windows the library cannot spell this file's name.
    dataset = netCDF4.Dataset("series.nc", "w", memory=1)
    dataset.createDimension("time", count)
    for name, meaning, unit, values in columns:
        # zstd is a plug-in, which a build could lose.
        variable = dataset.createVariable(
            name, "f8", ("time",), compression="zstd" if name == "hs" else "zlib"
        )
        variable.standard_name, variable.units = meaning, unit
        variable[:] = values
    path.write_bytes(dataset.close())
    return count


def write_files(folder: Path) -> dict[str, int]:
    """Returns how many sea states each file holds."""
    counts = {name: _write_table(folder / name, seed) for seed, name in enumerate(TABLES, 1)}
    return {**counts, SERIES: _write_series(folder / SERIES)}
