"""Made-up files of the kinds that give other keys than the smoke test's do."""

import numpy as np

from engine.data.acceptance import accept
from engine.data.site import Project
from engine.design.basis.basis import design_basis
from engine.design.basis.review import basis_notes
from engine.files.examples import INDIA
from engine.files.project.archive import save_project

FULL, BY_DIRECTION, BY_WIND = "full.csv", "by direction.csv", "by wind.csv"
ANNUAL, PEAKS, ACCEPTED = "annual.csv", "peaks.csv", "accepted.wclim"
STATES = 6 * 730


def write_columns(path, columns):
    def words(values):
        return np.round(values, 2) if np.asarray(values).dtype.kind == "f" else values

    rows = zip(*map(words, columns.values()), strict=True)
    lines = (",".join(map(str, row)) + "\n" for row in (columns, *rows))
    path.write_text("".join(lines), encoding="utf-8")


def write_table(path, corner, hs, values, edges):
    counts = np.histogram2d(hs, values, (np.arange(19) / 2, edges))[0].astype(int)
    columns = {f"{edges[i]}-{edges[i + 1]}": each for i, each in enumerate(counts.T)}
    write_columns(path, {corner: [f"{i / 2}-{i / 2 + 0.5}" for i in range(18)], **columns})


def write_files(folder):
    random = np.random.default_rng(1)
    hs = 0.3 + 1.5 * random.weibull(1.5, STATES)
    tz = 3.6 * np.sqrt(hs) + random.gamma(4, 0.4, STATES)
    direction = np.degrees(random.vonmises(-2, 0.5, STATES)) % 360
    wind = 3.5 * hs**0.8 * random.weibull(5, STATES) + 1
    time = np.datetime64("2001-01-01T00:00") + 720 * np.arange(STATES)
    full = {
        "time": time,
        "Hs (m)": hs,
        "Tz (s)": tz,
        "Tp (s)": 1.3 * tz,
        "Wave direction (deg)": direction,
        "Swell Hs (m)": hs / 2,
        "Wind speed at 10 m (m/s)": wind,
        "Wind direction (deg)": (direction + random.normal(0, 20, STATES)) % 360,
    }
    write_columns(folder / FULL, full)

    write_table(folder / BY_DIRECTION, "Hs (m) \\ Direction", hs, direction, range(0, 361, 45))
    write_table(folder / BY_WIND, "Hs (m) \\ Wind speed at 10 m (m/s)", hs, wind, range(0, 27, 2))

    maxima = random.gumbel(6, 0.8, 30)
    write_columns(folder / ANNUAL, {"Year": range(1990, 2020), "Annual maximum Hs (m)": maxima})
    storms = hs > 4.5
    peaks = {"time": time[storms], "Storm peak Hs (m)": hs[storms], "Tz (s)": tz[storms]}
    write_columns(folder / PEAKS, peaks)

    site = INDIA.site()
    gravest = basis_notes(design_basis(site), (100,))[0]
    save_project(Project((accept(site, gravest, "Agreed with the client."),)), folder / ACCEPTED)
