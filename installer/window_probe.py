"""The smoke test's eyes inside the frozen program, which no outside tool has on every system.

It imports each module named in `modules.txt`, lets the window open as usual, accepts the import
dialog, waits for the results, and leaves `window.json` and `window.png` in the same folder.
"""

import importlib
import json
from pathlib import Path

from PySide6.QtCore import QSettings, QTimer
from PySide6.QtWidgets import QApplication

from gui import app
from gui.importing.dialog import ImportDialog
from gui.window import MainWindow


def attach(folder: Path) -> None:
    for name in (folder / "modules.txt").read_text(encoding="utf-8").split():
        importlib.import_module(name)
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(folder))
    prepare = app.prepare

    def prepare_and_watch(application: QApplication) -> None:
        prepare(application)
        timer = QTimer(application, interval=500)
        timer.timeout.connect(lambda: _look(folder))
        timer.start()

    app.prepare = prepare_and_watch


def _look(folder: Path) -> None:
    if dialog := QApplication.activeModalWidget():
        if isinstance(dialog, ImportDialog):
            dialog.accept()
        return
    for window in QApplication.topLevelWidgets():
        if isinstance(window, MainWindow) and window.document.site and not window.busy:
            seen = {
                "platform": QApplication.platformName(),
                "exposed": window.windowHandle().isExposed(),
                "icon": not window.windowIcon().pixmap(32).isNull(),
                "sites": [site.name for site in window.document.project.sites],
            }
            window.grab().save(str(folder / "window.png"))
            (folder / "window.json").write_text(json.dumps(seen), encoding="utf-8")
            window.shut_down()
            QApplication.exit(0)
