"""A project that holds all that one can. Before a release: python tests/released/project.py

That writes VERSION.wclim, and the ids of its charts to VERSION-charts.txt. Never write the files
of a version again once it is released. All the data are made up.
"""

import base64
import io
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np
from PIL import Image

HERE = Path(__file__).resolve().parent
sys.path[:0] = [str(HERE.parents[1]), str(HERE.parent)]

from device_data import OMEGA, absorber_text, matrix_choice, oscillator

from engine.analyses.data.synthesis.making import make_site, model_from_statistics
from engine.analyses.data.synthesis.options import OWN_REGRESSIONS_KEY
from engine.analyses.design.basis.criteria import DESIGN_BASIS
from engine.analyses.registry import ANALYSIS_OPTIONS
from engine.analyses.saved_project import open_project
from engine.analyses.study import OVERLAYS, Study
from engine.data.acceptance import accept
from engine.data.calibration.correction import corrected_site
from engine.data.combining.sites import combined_site
from engine.data.periods import PeriodKind
from engine.data.series.options import BINNING_KEYS, BINNING_OPTIONS
from engine.data.series_site import partition_site, rebinned, site_from_series
from engine.data.site import Project, Site
from engine.data.site_place import PLACE_OPTIONS
from engine.data.tables.classes import Classes
from engine.data.tables.entering import entered, with_printed_totals
from engine.data.tables.histogram import Moments
from engine.data.tables.table import HeightTable, ScatterTable
from engine.data.tables.time_part import TABLE_MONTHS
from engine.data.tables.transcript import TOTAL
from engine.data.units import CellUnit, HeightUnit
from engine.display.editing.edits import AxisEdit, ChartEdits, LayerEdit, with_edits
from engine.display.editing.remedies import confirmed
from engine.errors import WaveClimateError
from engine.export.contents.pins import PINS_KEY, pinned
from engine.export.findings import EXPORTED, can_be_made
from engine.export.options import REPORT_OPTIONS
from engine.export.printing.style import STYLE_OPTIONS
from engine.files.importing import read_sites
from engine.files.project.archive import save_project
from engine.joint.fitting import MODEL, MODEL_OPTIONS
from engine.joint.synthesis.refit import refit
from engine.notes import Level, at_level
from engine.version import VERSION

SITE_OPTIONS = (
    *(*BINNING_OPTIONS, *PLACE_OPTIONS, MODEL, OVERLAYS, *MODEL_OPTIONS, *ANALYSIS_OPTIONS),
    TABLE_MONTHS,
)
PROJECT_OPTIONS = (*REPORT_OPTIONS, *STYLE_OPTIONS)
_QUICK = {"model": "weibull-lognormal"}
_OF_HINDCAST = {
    **_QUICK,
    "overlay": "lognormal-2d",
    "years": "1, 25, 100",
    "sectors": "4",
    "hs-width": "0.5",
    "keep-flags": "1",
    "depth": "60",
    "position": "56.5, 3.25",
    "cyclones": "no",
    "wave-heights": "forristall",
    "criteria-by": "month,season,sector",
    "to-depth": "12",
    "bed-slope": "0.02",
    "shore-normal": "270",
    "contour-method": "isorm",
    "threshold": "2.5",
    "year-start": "jul",
    "wave-years": "1/12, 25",
    "heights": "5, 10",
    "slope": "3",
    "blocks": "0-2 x 4-8",
    "wave-class-width": "1",
    "limit-hs": "Tz 5:2, 9:1",
    "limit-factor": "0.8",
    "limit-wind": "12",
    "can-pause": "yes",
    "rated-power": "500",
    "losses": "5",
    "window-hs": "1.5",
    "window-hours": "48",
    "hub-height": "120",
    "sites": "Typed, Combined",
    "exposure": "own",
}
_OF_PROJECT = {
    "title": "Made-up Bank: design basis",
    "client": "Made-up Harbour",
    "job": "1042",
    "revision": "B",
    "prepared-by": "Engineering",
    "checked-by": "Review",
    "sections": "summary,data,extremes,fatigue,operability,pinned,warnings,storms",
    "workbook-sheets": "all",
    "chart-size": "half",
    "chart-width": "120",
    "chart-height": "90",
    "chart-font-size": "8",
    "chart-colours": "greyscale",
    "chart-legend": "right",
    "chart-footer": "Job 1042",
}


def is_known(key):
    """Whether anything reads a saved choice of this name."""
    keys = {each.key for each in (*SITE_OPTIONS, *PROJECT_OPTIONS)}
    keys |= {*BINNING_KEYS, PINS_KEY, OWN_REGRESSIONS_KEY}
    return key in keys or key.startswith(("chart.", "accepted:"))


def charts_of(project):
    """By id. Each analysis is run on the first site for which it gives anything."""
    charts = {}
    for analysis in EXPORTED.values():
        for site in (each for each in project.sites if can_be_made(analysis, each)):
            try:
                charts |= {each.id: each for each in analysis.run(Study(site, project)).charts}
                break
            except WaveClimateError:
                continue
    return charts


def _defaults(options):
    return {each.key: each.format(each.default) for each in options if each is not TABLE_MONTHS}


def _seas(count, seed):
    random, memory = np.random.default_rng(seed), 0.7 ** np.arange(20)
    weather = np.convolve(random.normal(size=count + 19), memory / np.linalg.norm(memory), "valid")
    hs = np.round((1.2 + 0.15 * seed) * np.exp((0.36 + 0.02 * seed) * weather), 2)
    return hs, np.round((3 + 2.2 * np.sqrt(hs)) * random.lognormal(0, 0.1, count), 1)


def _read(folder, name, columns, **choices):
    rows = (",".join(map(str, row)) for row in zip(*columns.values(), strict=True))
    (folder / f"{name}.csv").write_text("\n".join([",".join(columns), *rows]), encoding="utf-8")
    flags = {key.replace("_", "-"): text for key, text in choices.items()}
    (site,) = read_sites([folder / f"{name}.csv"], flags)
    return replace(site, name=name, source="Made up").with_choices(_QUICK)


def _of_records(folder):
    time = np.arange("2001", "2009", np.timedelta64(12, "h"), dtype="datetime64[m]")
    (hs, tz), random = _seas(len(time), 1), np.random.default_rng(0)
    columns = {
        "Time": time,
        "Hs (m)": hs,
        "Tz (s)": tz,
        "Direction (deg from)": (np.degrees(random.vonmises(-2, 1, len(hs))) % 360).astype(int),
        "Wind speed at 10 m (m/s)": np.round(2 + 4 * hs**0.8 * random.weibull(5, len(hs))),
        "Hs flag": np.where(np.arange(len(hs)) % 500 == 7, 4, 1),
    }
    hindcast = rebinned(_read(folder, "Hindcast", columns), _OF_HINDCAST)
    # The same place for 15 months, a tenth higher, with every third record missing.
    kept = np.flatnonzero(np.arange(900) % 3 < 2)
    hs, tz = np.round(1.1 * hs[kept], 2), tz[kept]
    columns = {
        **{"Time": time[kept], "Hs (m)": hs, "Tp (s)": np.round(1.3 * tz, 1), "Tz (s)": tz},
        **{"Hmax (m)": np.round(1.7 * hs, 1), "Wind direction (deg)": kept % 36 * 10},
        **{"Swell Hs (m)": np.round(0.5 * hs, 1), "Swell Tp (s)": np.round(tz + 4)},
    }
    buoy = _read(folder, "Bøye 北海", columns)
    series = buoy.series
    buoy = replace(buoy, series=replace(series, place=replace(series.place, depth=58.0)))
    short = site_from_series("Short", hindcast.series.in_years([2001]), _QUICK, "Made up")
    winter = rebinned(replace(buoy, name="Edited"), {"months": "Oct-Mar", "hs-edges": "0:8:1"})
    edited = replace(winter, table=entered(winter.table, {(1, 1): 40.0}))
    undated = _read(folder, "Undated", {"Hs (m)": hs[:200], "Tz (s)": tz[:200]}, read_as="series")
    minutes = (np.arange(200) // 2 * 60 + np.arange(200) % 2 * 10).astype("timedelta64[m]")
    uneven = _read(folder, "Uneven", {"Time": time[0] + minutes, "Hs (m)": hs[:200]})
    return (
        *(hindcast, buoy, edited, undated, uneven, partition_site(buoy, "swell")),
        corrected_site(short, buoy, "Calibrated"),
    )


def _scatter(seed):
    hs, period = Classes.regular(0, 10, 0.5), Classes.regular(3, 13, 1)
    cells = np.histogram2d(*_seas(3000, seed), (hs.edges, period.edges))[0]
    kind = PeriodKind.TZ
    table = ScatterTable(hs=hs, period=period, cells=cells, period_kind=kind, stated_kind=kind)
    return Site(f"Area {seed}", table, "Made up", _QUICK)


def _typed():
    """From a page in feet, with one slip that its totals show and one cell that is no number."""
    site = _scatter(2)
    table = replace(
        with_printed_totals(site.table, True),
        hs=replace(Classes.regular(0, 40, 2), open_top=True).scaled(HeightUnit.FEET.metres),
        height_unit=HeightUnit.FEET,
        stated_kind=PeriodKind.TM01,
        state_hours=1.0,
        calm_fraction=0.05,
    )
    totals = {(row, TOTAL): total for row, total in enumerate(table.cells.sum(axis=1).tolist())}
    table = entered(table, {**totals, (2, 2): table.cells[2, 2] + 90, (0, 0): "l2"})
    typed = replace(site, name="Typed", table=table, transposed=True)
    return typed.with_choices({TABLE_MONTHS.key: "Oct-Mar", "count": "storms"})


def _of_tables(folder, hindcast):
    def bare(name, by):
        return Site(name, rebinned(hindcast, {"bin-by": by}).table, "Made up")

    random, areas = np.random.default_rng(3), (_scatter(3), _scatter(4))
    shares = areas[0].table.hs_histogram.shares[:, None]
    heights = HeightTable(
        hs=areas[0].table.hs, cells=100 * shares, cell_unit=CellUnit.PERCENT, observations=3000.0
    )
    model = model_from_statistics(Moments(1.3, 0.8, 1.4), {"exposure": "coastal"}, PeriodKind.TZ)
    maxima = {
        "Year": np.arange(1980, 2010),
        "Annual maximum Hs (m)": random.gumbel(8, 1, 30).round(2),
    }
    peaks = {
        "Time": np.datetime64("1990-01-15T06:00") + np.arange(40) * np.timedelta64(90, "D"),
        "Storm peak Hs (m)": (5 + random.weibull(1.3, 40)).round(2),
        "Tp (s)": random.normal(12, 1, 40).round(1),
    }
    return (
        _typed(),
        combined_site("Combined", areas, (1, 2)).with_choices(_QUICK),
        make_site(model, {"hs-edges": "0:8:1", "period-edges": "2:12:1"}).site,
        bare("By direction", "direction"),
        bare("By wind", "wind"),
        Site("Heights", heights, "Made up"),
        _read(folder, "Annual maxima", maxima),
        _read(folder, "Storm peaks", peaks, read_as="storm-peaks", list_years="10"),
    )


def _with_users_work(site):
    datasets = {"rao": oscillator(omega=OMEGA[::10]), "matrix": matrix_choice(absorber_text())}
    site = pinned(pinned(site, "storm-peaks"), "period-by-class", 2)
    site = replace(site, choices={**_defaults(SITE_OPTIONS), **site.choices, **datasets})
    chart = DESIGN_BASIS.run(Study(site)).charts[0]
    edits = ChartEdits(
        "Design curve",
        x=AxisEdit("Years", ("1", "100")),
        y=AxisEdit("Height (m)", ("0", "20")),
        legend="upper-left",
        layers={
            chart.legend[0].label: LayerEdit(hidden=True),
            chart.legend[1].label: LayerEdit("Adopted", colour="#aa3377"),
        },
    )
    return replace(site, choices=with_edits(site.choices, chart.id, confirmed(chart, edits)))


def _with_notes_accepted(site):
    for note in at_level(site.table.assumptions(), Level.DECIDE, Level.CHECK):
        site = accept(site, note, "Checked against the source.")
    return site


def _logo():
    stream = io.BytesIO()
    Image.new("RGBA", (24, 8), "navy").save(stream, "png")
    return "data:image/png;base64," + base64.b64encode(stream.getvalue()).decode()


def whole_project(folder):
    hindcast, *others = _of_records(folder)
    sites = (_with_users_work(hindcast), *others, *_of_tables(folder, hindcast))
    regressions = refit([_scatter(seed) for seed in range(6)]).regressions
    choices = {**_defaults(PROJECT_OPTIONS), **_OF_PROJECT, "chart-logo": _logo()}
    choices[OWN_REGRESSIONS_KEY] = regressions.as_text()
    return Project(tuple(map(_with_notes_accepted, sites)), choices)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        made = whole_project(Path(scratch))
    unknown = [key for each in (made, *made.sites) for key in each.choices if not is_known(key)]
    assert not unknown, f"No option has these keys: {unknown}"
    save_project(made, HERE / f"{VERSION}.wclim")
    ids = sorted(charts_of(open_project(HERE / f"{VERSION}.wclim")))
    text = "".join(f"{each}\n" for each in ids)
    (HERE / f"{VERSION}-charts.txt").write_text(text, encoding="utf-8", newline="\n")
