"""Memory over 1000 edits, each undone, in the real window: python tests/benchmarks/memory.py

Every edit and every undo is fitted and painted. The undo history then holds one step, so anything
else that grows is a leak. The first 100 edits fill the caches, of fits and of the pictures of the
numbers that are typed. Linux only.
"""

import gc
import os
from pathlib import Path

from live_window import open_window, press_enter, scatter_site, settle, type_number, wait_while
from PySide6.QtCore import QObject

from engine.data.site import Project

EDITS, FILLING = 1000, 100


def resident_megabytes():
    return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGESIZE") / 1e6


def main(window):
    window.document.load(Project((scatter_site(),)))
    print(f"{'edits':>6}{'resident MB':>14}{'Python objects':>16}{'Qt objects':>12}")
    for done in range(1 - FILLING, EDITS + 1):
        type_number(window, 2000 + done % FILLING)
        press_enter()
        settle(window)
        window.document.undo_stack.undo()
        wait_while(lambda: window.analyses.worker.busy)
        if done % 250 == 0:
            settle(window)
            objects, parts = len(gc.get_objects()), len(window.findChildren(QObject))
            print(f"{done:6}{resident_megabytes():14.1f}{objects:16}{parts:12}", flush=True)


if __name__ == "__main__":
    with open_window() as window:
        main(window)
