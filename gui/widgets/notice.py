"""A line of coloured text that takes no room while there is nothing to say."""

from collections.abc import Callable, Iterable, Sequence
from html import escape

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QLabel, QWidget

from engine.notes import Level, Note, at_level, ranked
from gui.messages import show_problem
from gui.theme import LEVEL_COLOURS, error_colour, warning_colour

_LONGEST_SHOWN = 190


class Notice(QLabel):
    def __init__(self) -> None:
        super().__init__(wordWrap=True, textFormat=Qt.TextFormat.RichText)
        self.setTextInteractionFlags(
            Qt.TextInteractionFlag.LinksAccessibleByMouse
            | Qt.TextInteractionFlag.LinksAccessibleByKeyboard
        )
        self.messages: tuple[str, ...] = ()
        self._in_view = 1
        self._shorten = True
        self._colour: Callable[[QWidget], QColor] = warning_colour
        self.linkActivated.connect(lambda: show_problem(self, "\n\n".join(self.messages)))
        self.hide()

    def show_error(self, message: str) -> None:
        self._show((message,), error_colour, shorten=False)

    def show_warnings(self, warnings: Sequence[str]) -> None:
        """The first, with a link to them all."""
        self._show(tuple(warnings), warning_colour)

    def show_notes(self, notes: Iterable[Note]) -> None:
        """The gravest, with a link to them all. Each that is to decide stands in view."""
        ordered = ranked(notes)
        colour = LEVEL_COLOURS[ordered[0].level] if ordered else warning_colour
        undecided = len(at_level(ordered, Level.DECIDE))
        self._show(tuple(note.labelled for note in ordered), colour, max(undecided, 1))

    def clear(self) -> None:
        self._show((), warning_colour)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._draw()
        super().changeEvent(event)

    def _show(
        self,
        messages: tuple[str, ...],
        colour: Callable[[QWidget], QColor],
        in_view: int = 1,
        shorten: bool = True,
    ) -> None:
        if messages != self.messages:
            self.messages, self._colour = messages, colour
            self._in_view, self._shorten = in_view, shorten
            self._draw()
            self.setVisible(bool(messages))

    def _draw(self) -> None:
        self.setAccessibleName(" ".join(self.messages))
        if not self.messages:
            self.setText("")
            return
        whole, others = self.messages[: self._in_view], len(self.messages) - self._in_view
        shown = tuple(map(_shortened, whole)) if self._shorten else whole
        link = f"{others} more" if others else "more" * (shown != whole)
        more = f' <a href="all">{link.replace(" ", "&nbsp;")}</a>' if link else ""
        # Only a link is worth a stop of the Tab key.
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus if link else Qt.FocusPolicy.ClickFocus)
        lines = "<br>".join(map(escape, shown))
        self.setText(f'<span style="color:{self._colour(self).name()}">{lines}</span>{more}')


def _shortened(text: str) -> str:
    if len(text) <= _LONGEST_SHOWN:
        return text
    return text[:_LONGEST_SHOWN].rsplit(" ", 1)[0].rstrip(".,;:") + "…"
