"""Parts of the window that fold away, by themselves where there is no room or need for them."""

from collections.abc import Hashable

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QToolButton, QWidget


class Fold:
    def __init__(self, part: QWidget, action: QAction, words: str) -> None:
        """`action` is to call `toggle`."""
        self.part, self._action, self._words = part, action, words
        self._case: Hashable = None
        self._chosen: dict[Hashable, bool] = {}
        action.setCheckable(True)
        action.setChecked(True)
        action.setIconText(words)
        action.setToolTip(f"Show or fold this part of the window ({action.shortcut().toString()})")
        self.button = QToolButton(autoRaise=True)
        self.button.setDefaultAction(action)

    def suggest(self, shown: bool, case: Hashable = None) -> None:
        """What the user has chosen, for the same suggestion in the same case, stands."""
        self._case = shown, case
        self._show(self._chosen.get(self._case, shown))

    def show_remark(self, remark: str) -> None:
        self._action.setIconText(self._words + f" ({remark})" * bool(remark))

    def toggle(self) -> None:
        self._chosen[self._case] = self.part.isHidden()
        self._show(self.part.isHidden())

    def unfold(self) -> None:
        if self.part.isHidden():
            self.toggle()

    def _show(self, shown: bool) -> None:
        self._action.setChecked(shown)
        if self.part.isHidden() == shown:
            self.part.setVisible(shown)
