"""Building menu entries in one way."""

from collections.abc import Callable

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QMenuBar

from gui.document import Document
from gui.messages import problems_shown

Shortcut = str | QKeySequence.StandardKey


class Menus:
    """The window's menus. Each module in `gui.actions` adds its entries to them."""

    def __init__(
        self, bar: QMenuBar, document: Document, finish_typing: Callable[[], None]
    ) -> None:
        self._bar, self._document, self._finish_typing = bar, document, finish_typing
        self.file, self.edit, self.table, self.view, self.help = (
            bar.addMenu(title) for title in ("&File", "&Edit", "&Table", "&View", "&Help")
        )
        self.actions: dict[str, QAction] = {}
        """By their text, without the marks for Alt or a dialog."""
        self._needing_a_site: list[QAction] = []
        document.changed.connect(self._enable)

    def add(
        self,
        menu: QMenu,
        text: str,
        run: Callable[[], object],
        *shortcuts: Shortcut,
        needs_site: bool = True,
    ) -> QAction:
        action = menu.addAction(text)
        keys = [
            key
            for each in shortcuts
            for key in (
                [QKeySequence(each)] if isinstance(each, str) else QKeySequence.keyBindings(each)
            )
        ]
        action.setShortcuts(list({key.toString(): key for key in keys}.values()))
        action.triggered.connect(self.guarded(run))
        self.actions[text.replace("&", "").removesuffix("…")] = action
        if needs_site:
            self._needing_a_site.append(action)
        return action

    def guarded(self, run: Callable[[], object]) -> Callable[[], None]:
        """Whatever is being typed is entered first, and a fault that the user can mend is shown."""

        def triggered() -> None:
            self._finish_typing()
            with problems_shown(self._bar.window()):
                run()

        return triggered

    def _enable(self) -> None:
        has_site = self._document.site is not None
        for action in self._needing_a_site:
            action.setEnabled(has_site)
