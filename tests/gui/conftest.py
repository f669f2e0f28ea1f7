import gc
import threading

import pytest
from PySide6.QtCore import QCoreApplication, QEvent, QSettings
from PySide6.QtWidgets import QApplication

from engine.data.site import Project
from engine.files.examples import INDIA
from gui import messages
from gui.app import prepare
from gui.window import MainWindow


@pytest.fixture(autouse=True)
def application(qapp, tmp_path, monkeypatch):
    """As `gui.app.run` sets it up, with private settings and a check for leaked threads."""
    prepare(qapp)
    monkeypatch.setenv("WAVECLIMATE_DATA", str(tmp_path / "data"))
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(tmp_path))
    gc.disable()
    yield qapp
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.enable()
    gc.collect()
    assert not [each for each in threading.enumerate() if each.name.startswith("waveclimate")]


class Dialogs:
    """Stands in for the message boxes. Set `answers` before an action that asks."""

    def __init__(self):
        self.answers, self.questions, self.problems = [], [], []

    def ask(self, parent, question, choices):
        self.questions.append(question)
        return self.answers.pop(0)

    def show_problem(self, parent, text):
        self.problems.append(text)


@pytest.fixture
def dialogs(monkeypatch):
    stand_in = Dialogs()
    monkeypatch.setattr(messages, "ask", stand_in.ask)
    monkeypatch.setattr(messages, "show_problem", stand_in.show_problem)
    return stand_in


@pytest.fixture
def window(qtbot, dialogs):
    """The real window on the India example. `window.settle()` waits for every result."""
    window = MainWindow()
    window.settle = lambda: qtbot.waitUntil(lambda: not window.busy, timeout=60_000)
    window.document.load(Project((INDIA.site(),)))
    window.show()
    window.activateWindow()
    qtbot.waitUntil(lambda: QApplication.activeWindow() is window)
    window.editor.view.setFocus()
    window.settle()
    yield window
    window.shut_down()
    window.hide()
    window.deleteLater()
