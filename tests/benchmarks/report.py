"""The Word report and workbook of 20 hourly years: python tests/benchmarks/report.py [FILE]

It runs the real command, from starting Python to the last file. Then it times a full export of 10
years, with every chart, and the same in the window while measuring how
long the interface goes without a turn.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[2]
sys.path[:0] = [str(ROOT), str(ROOT / "tests")]

TARGET_SECONDS, FULL_TARGET_SECONDS = 8, 20


def simulated_file(folder, years=10):
    from published.simulated_storms import climate

    random, count = np.random.default_rng(0), 8766 * years
    hs = climate(random, count)
    tz = (3 + 2.5 * np.sqrt(hs)) * random.lognormal(0, 0.08, count)
    direction = np.degrees(random.vonmises(-1.5, 1, count)) % 360
    times = np.datetime64("2000-01-01T00:00") + 60 * np.arange(count)
    rows = zip(times, hs, tz, direction, strict=True)
    lines = (f"{at},{height:.2f},{period:.2f},{way:.0f}\n" for at, height, period, way in rows)
    path = folder / "simulated.csv"
    path.write_text("time,Hs (m),Tz (s),direction from (deg)\n" + "".join(lines))
    return path


def time_command(path, out, parts, target):
    before, start = os.times(), time.perf_counter()
    command = [sys.executable, ROOT / "main.py", "report", path, "--out", out, "--parts", parts]
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    seconds, after = time.perf_counter() - start, os.times()
    cpu = sum(after[2:4]) - sum(before[2:4])
    count = len(list(out.rglob("[!.]*.*")))
    print(f"{parts}: {count} files in {seconds:.1f} s (target {target}); CPU {cpu:.1f} s")
    return seconds <= target


def time_window(path, out):
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    os.environ["WAVECLIMATE_DATA"] = str(out.parent / "data")
    import gc

    from PySide6.QtCore import QSettings, QTimer
    from PySide6.QtWidgets import QApplication

    from engine.data.site import Project
    from engine.files.opening import open_sites
    from gui.app import prepare
    from gui.window import MainWindow

    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(out.parent))
    application = QApplication([])
    prepare(application)
    gc.disable()  # As in the application, which collects on its own thread alone.
    window = MainWindow()
    window.document.load(Project(open_sites([path], {})))
    window.show()
    while window.busy:
        application.processEvents()

    def answer():
        dialog = application.activeModalWidget()
        dialog.folder.setText(str(out))
        dialog.parts.boxes["charts"].setChecked(True)
        dialog.accept()

    QTimer.singleShot(500, answer)
    turns = [clocks()]
    timer = QTimer(interval=5, timeout=lambda: turns.append(clocks()))
    timer.start()
    window.export_actions.export_all()
    turns.append(clocks())
    window.shut_down()
    pause, cpu = 1000 * np.diff(turns, axis=0).max(axis=0)
    seconds = turns[-1][0] - turns[0][0]
    print(f"window: {seconds:.1f} s; longest pause {pause:.0f} ms (target 100); CPU {cpu:.0f} ms")


def clocks():
    return time.perf_counter(), time.process_time()


def main():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        given = Path(sys.argv[1]) if sys.argv[1:] else None
        path = given or simulated_file(folder, 20)
        met = time_command(path, folder / "documents", "word,workbook", TARGET_SECONDS)
        path = given or simulated_file(folder, 10)
        met &= time_command(path, folder / "full", "word,workbook,charts", FULL_TARGET_SECONDS)
        time_window(path, folder / "window")
    return int(not met)


if __name__ == "__main__":
    sys.exit(main())
