"""Edits, the launch and freezes, beside release 0.1.0.

    python tests/benchmarks/beside_release.py [CHECKOUT]

CHECKOUT holds that release; without it, one is made from this repository's history. The two take
turns, each in new processes and with its own `live_window.py`, whose clocks are the same.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median
from zipfile import ZipFile

from launch import EMPTY, OURS, ROOT, TARGET, fresh_environment, seconds_to_paint

RELEASE = "31d0283"
ROUNDS, EDITS, LAUNCHES = 5, 15, 15
LONGEST_FREEZE = 100
PAUSES = (200, 100, 0)
"""Milliseconds from the last digit to Enter. Release 0.1.0 is idle in them, so it is timed once."""
TYPING = f"""
import json, sys
from live_window import open_window, scatter_site, time_edits
from engine.data.site import Project

with open_window() as window:
    window.document.load(Project((scatter_site(),)))
    window.analyses.show_analysis("environmental-contours")
    print(time_edits(window, {EDITS}, **json.loads(sys.argv[1])).tolist())
"""


def unpacked_release(folder):
    archive = folder / "release.zip"
    subprocess.run(["git", "archive", "-o", archive, RELEASE], cwd=ROOT, check=True)
    with ZipFile(archive) as files:
        files.extractall(folder / "release")
    return folder / "release"


def output(tree, environment, *arguments):
    command, folder = [sys.executable, *arguments], tree / "tests" / "benchmarks"
    return subprocess.check_output(command, cwd=folder, env=environment, encoding="utf-8")


def launches(trees, environment):
    """Each tree's, as a multiple of the empty window's. The first round compiles the byte code."""
    programs = [(EMPTY, ROOT), *((OURS, tree) for tree in trees)]
    rounds = [
        [seconds_to_paint(program, environment, tree) for program, tree in programs]
        for _ in range(LAUNCHES + 1)
    ]
    empty, *ours = map(median, zip(*rounds[1:], strict=True))
    return empty, [each / empty for each in ours]


def edits(release, environment):
    """Times to the redrawn contours, to the end of all work, and of the worst stall.

    Each is of the release, and then of this tree for each of `PAUSES`.
    """
    ways = (release, "{}"), *((ROOT, json.dumps({"pause": each})) for each in PAUSES)
    found = {way: [] for way in ways}
    for _ in range(ROUNDS):
        for tree, given in ways:
            found[tree, given].append(json.loads(output(tree, environment, "-c", TYPING, given)))
    return zip(*(map(median, zip(*found[way], strict=True)) for way in ways), strict=True)


def freezes(tree, environment):
    rows = output(tree, environment, "freezes.py").splitlines()[1:]
    return {row[:52].strip(): float(row.split()[-1]) for row in rows}


def print_row(name, figures, target=None, decimals=0):
    cells = "".join(f"{each:10.{decimals}f}" for each in (*figures, target) if each is not None)
    print(f"{name:56}{cells}" + "  missed" * bool(target and figures[1] > target), flush=True)


def main(release, folder):
    trees, environment = (release, ROOT), fresh_environment(folder) | {"PYTHONUTF8": "1"}
    print(f"{'':56}{'0.1.0':>10}{'this':>10}{'target':>10}")
    empty, ratios = launches(trees, environment)
    print_row(f"Launch, in empty Qt windows of {empty:.2f} s", ratios, TARGET, 2)
    redrawn, finished, stall = edits(release, environment)
    for what, (old, *new) in {"redrawn contours": redrawn, "everything": finished}.items():
        for pause, figure in zip(PAUSES, new, strict=True):
            print_row(f"Enter {pause} ms after a digit, to {what}, ms", (old, figure), old / 2)
    print_row("Longest pause in an edit, ms", (stall[0], max(stall[1:])), LONGEST_FREEZE)
    before, after = (freezes(tree, environment) for tree in trees)
    for name in before:
        print_row(f"Freeze, ms: {name}", (before[name], after[name]), LONGEST_FREEZE)
    print_row("Longest freeze, ms", (max(before.values()), max(after.values())), LONGEST_FREEZE)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        given = [Path(each).resolve() for each in sys.argv[1:]]
        main(given[0] if given else unpacked_release(Path(name)), Path(name))
