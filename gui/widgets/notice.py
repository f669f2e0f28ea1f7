"""A line of coloured text that takes no room while there is nothing to say."""

from collections.abc import Callable, Sequence
from html import escape

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QLabel, QWidget

from gui.messages import show_problem
from gui.theme import error_colour, warning_colour

_LONGEST_SHOWN = 190


class Notice(QLabel):
    def __init__(self) -> None:
        super().__init__(wordWrap=True, textFormat=Qt.TextFormat.RichText)
        self.setTextInteractionFlags(
            Qt.TextInteractionFlag.LinksAccessibleByMouse
            | Qt.TextInteractionFlag.LinksAccessibleByKeyboard
        )
        self.messages: tuple[str, ...] = ()
        self._colour: Callable[[QWidget], QColor] = warning_colour
        self.linkActivated.connect(lambda: show_problem(self, "\n\n".join(self.messages)))
        self.hide()

    def show_error(self, message: str) -> None:
        self._show((message,), error_colour)

    def show_warnings(self, warnings: Sequence[str]) -> None:
        """The first, with a link to them all."""
        self._show(tuple(warnings), warning_colour)

    def clear(self) -> None:
        self._show((), warning_colour)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._draw()
        super().changeEvent(event)

    def _show(self, messages: tuple[str, ...], colour: Callable[[QWidget], QColor]) -> None:
        if messages != self.messages:
            self.messages, self._colour = messages, colour
            self._draw()
            self.setVisible(bool(messages))

    def _draw(self) -> None:
        self.setAccessibleName(" ".join(self.messages))
        if not self.messages:
            self.setText("")
            return
        first, others = self.messages[0], len(self.messages) - 1
        link = f"{others} more" if others else ""
        if self._colour is warning_colour and len(first) > _LONGEST_SHOWN:
            first, link = first[:_LONGEST_SHOWN].rsplit(" ", 1)[0] + "…", link or "more"
        more = f' <a href="all">{link.replace(" ", "&nbsp;")}</a>' if link else ""
        # Only a link is worth a stop of the Tab key.
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus if link else Qt.FocusPolicy.ClickFocus)
        self.setText(
            f'<span style="color:{self._colour(self).name()}">{escape(first)}</span>{more}'
        )
