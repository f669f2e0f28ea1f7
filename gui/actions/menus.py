"""Building menu entries in one way."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu

from gui.messages import problems_shown

if TYPE_CHECKING:
    from gui.window import MainWindow

Shortcut = str | QKeySequence.StandardKey


class Menus:
    """The window's menus. Each module in `gui.actions` adds its entries to them."""

    def __init__(self, window: "MainWindow") -> None:
        self._window = window
        bar = window.menuBar()
        self.file, self.edit, self.table, self.analysis, self.view, self.help = (
            bar.addMenu(title)
            for title in ("&File", "&Edit", "&Table", "&Analysis", "&View", "&Help")
        )
        self.actions: dict[str, QAction] = {}
        """By their text, without the marks for Alt or a dialog."""
        self._needing_a_site: list[QAction] = []
        window.document.changed.connect(self._enable)

    def add(
        self,
        menu: QMenu,
        text: str,
        run: Callable[[], object],
        *shortcuts: Shortcut,
        needs_site: bool = True,
    ) -> QAction:
        """Whatever is being typed is entered first, and a fault that the user can mend is shown."""

        def triggered() -> None:
            if self._window.finish_typing():
                with problems_shown(self._window):
                    run()

        action = menu.addAction(text)
        keys = [
            key
            for each in shortcuts
            for key in (
                [QKeySequence(each)] if isinstance(each, str) else QKeySequence.keyBindings(each)
            )
        ]
        action.setShortcuts(list({key.toString(): key for key in keys}.values()))
        action.triggered.connect(triggered)
        self.actions[text.replace("&", "").removesuffix("…")] = action
        if needs_site:
            self._needing_a_site.append(action)
        return action

    def _enable(self) -> None:
        for action in self._needing_a_site:
            action.setEnabled(self._window.document.site is not None)
