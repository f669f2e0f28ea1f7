"""Messages and questions. Their text is never read as markup."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox, QWidget

from engine.errors import WaveClimateError
from engine.progress import Cancelled
from gui.workers import failure_text


def _box(parent: QWidget, icon: QMessageBox.Icon, text: str) -> QMessageBox:
    box = QMessageBox(icon, "WaveClimate", text, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    return box


def show_problem(parent: QWidget, text: str) -> None:
    box = _box(parent, QMessageBox.Icon.Warning, text)
    box.exec()
    box.deleteLater()


def ask(parent: QWidget, question: str, answers: Sequence[str]) -> int | None:
    """Which answer was chosen, or None for Cancel. The first is the default."""
    box = _box(parent, QMessageBox.Icon.Question, question)
    buttons = [box.addButton(answer, QMessageBox.ButtonRole.AcceptRole) for answer in answers]
    box.addButton(QMessageBox.StandardButton.Cancel)
    box.setDefaultButton(buttons[0])
    box.exec()
    clicked = box.clickedButton()
    box.deleteLater()
    return next((index for index, button in enumerate(buttons) if button is clicked), None)


@contextmanager
def problems_shown(parent: QWidget) -> Iterator[None]:
    """Show what the user can mend, and let them cancel quietly."""
    try:
        yield
    except WaveClimateError as error:
        show_problem(parent, failure_text(error))
    except Cancelled:
        pass
