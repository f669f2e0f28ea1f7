"""macOS hands over a double-clicked file as an event, not on the command line."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtGui import QFileOpenEvent


class OpenRequests(QObject):
    """An event filter for the application."""

    def __init__(self, parent: QObject, open_files: Callable[[Sequence[Path]], None]) -> None:
        super().__init__(parent)
        self._open_files = open_files

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QFileOpenEvent):
            return False
        path = Path(event.file())
        QTimer.singleShot(0, self, lambda: self._open_files([path]))
        return True
