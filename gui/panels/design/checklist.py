"""The checklist: each note with the way to its cure, and a way to accept it."""

from collections.abc import Callable, Collection, Sequence
from html import escape

from PySide6.QtCore import QEvent, QSize, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLabel, QLineEdit, QToolButton, QVBoxLayout, QWidget

from engine.analyses.checklist import in_checklist_order
from engine.data.acceptance import accept, last_reason, reopen, with_acceptances
from engine.errors import InputError
from engine.notes import Level, Note, Notes, at_level, still_open
from gui.document import Document
from gui.messages import problems_shown
from gui.panels.design.cures import Cure
from gui.theme import LEVEL_COLOURS
from gui.widgets.flow_layout import FlowLayout
from gui.widgets.heading import heading
from gui.widgets.notice import Notice
from gui.workers import without_flags

_MOST_CURES = 2
_LAPSED = "This has changed since it was accepted."


class NoteRow(QWidget):
    def __init__(self, document: Document, note: Note) -> None:
        super().__init__()
        self._document, self.note = document, note
        self._cures: Sequence[Cure] = ()
        self.text = QLabel(wordWrap=True, textFormat=Qt.TextFormat.RichText)
        self.text.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.cure_buttons = [QToolButton() for _ in range(_MOST_CURES)]
        self.accept_button = QToolButton()
        self.reason = QLineEdit(placeholderText="Your reason, for the report; then Enter")
        self.reason.setAccessibleName("Reason for accepting")
        self.problem = Notice()
        buttons = QWidget()
        row = FlowLayout(buttons, QSize(4, 2))
        for button in (*self.cure_buttons, self.accept_button):
            row.addWidget(button)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 2, 0, 4)
        column.setSpacing(2)
        for widget in (self.text, buttons, self.reason, self.problem):
            column.addWidget(widget)
        self.reason.hide()
        for index, button in enumerate(self.cure_buttons):
            button.clicked.connect(lambda _=False, index=index: self._cure(index))
        self.accept_button.clicked.connect(self._accept_clicked)
        self.reason.returnPressed.connect(self._accept)

    def show_note(self, note: Note, cures: Sequence[Cure]) -> None:
        self.note, self._cures = note, () if note.accepted else cures
        for index, button in enumerate(self.cure_buttons):
            button.setVisible(index < len(self._cures))
        for button, cure in zip(self.cure_buttons, self._cures, strict=False):
            button.setText(cure.words)
            button.setToolTip(f"<p>{escape(cure.tip)}</p>")
        self.accept_button.setText("Reopen" if note.accepted else "Accept…")
        self._draw()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self._document.site:
            self._draw()
        super().changeEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._close_reason()
        else:
            super().keyPressEvent(event)

    def _draw(self) -> None:
        note = self.note
        level = Level.METHOD if note.accepted else note.level
        lead = f'<b style="color:{LEVEL_COLOURS[level](self).name()}">{note.heading}:</b>'
        after = f"Reason: {note.accepted}" if note.accepted else ""
        after = after or _LAPSED * bool(last_reason(self._document.current_site, note))
        self.text.setText(f"{lead} {escape(without_flags(note.text))} <i>{escape(after)}</i>")

    def _cure(self, index: int) -> None:
        with problems_shown(self):
            self._cures[index].go()

    def _accept_clicked(self) -> None:
        site = self._document.current_site
        if self.note.accepted:
            self._document.change_site("reopen a note", reopen(site, self.note))
        elif self.reason.isHidden():
            self.reason.setText(last_reason(site, self.note))
            self.reason.show()
            self.reason.setFocus()
            self.reason.selectAll()
        else:
            self._accept()

    def _accept(self) -> None:
        try:
            site = accept(self._document.current_site, self.note, self.reason.text())
        except InputError as error:
            self.problem.show_error(str(error))
            return
        self._close_reason()
        self._document.change_site("accept a note", site)

    def _close_reason(self) -> None:
        if self.reason.hasFocus():
            self.accept_button.setFocus()
        self.reason.hide()
        self.problem.clear()


class Checklist(QWidget):
    counted = Signal(str)
    """What is still to decide, in a few words."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.cures_of: Callable[[Note], Sequence[Cure]] = lambda note: ()
        self.rows: dict[str, NoteRow] = {}
        """By code, from the top."""
        self._first: set[str] = set()
        self.title = heading("Checklist")
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 0)
        self._column.setSpacing(2)
        self._column.addWidget(self.title)

    @property
    def notes(self) -> Notes:
        return tuple(row.note for row in self.rows.values())

    def clear(self) -> None:
        self._show((), (), "…")

    def show_first(self, notes: Notes) -> None:
        """Those that are quickly known. The others stay, greyed, until `show_all`."""
        self._first, former = {note.code for note in notes}, self._first
        slow = (note for note in self.notes if note.code not in self._first | former)
        kept = with_acceptances(self._document.current_site, slow)
        self._show(in_checklist_order((*notes, *kept)), self._first, "…")

    def show_all(self, notes: Notes) -> None:
        self._show(notes, {note.code for note in notes}, "nothing is open")

    def _show(self, notes: Notes, current: Collection[str], if_none: str) -> None:
        self._arrange(notes)
        for note in notes:
            self.rows[note.code].show_note(note, self.cures_of(note))
            self.rows[note.code].setEnabled(note.code in current)
        left = still_open(notes)
        undecided = len(at_level(left, Level.DECIDE))
        counts = {"to decide": undecided, "to check": len(left) - undecided}
        words = ", ".join(f"{count} {what}" for what, count in counts.items() if count)
        self.title.setText(f"Checklist: {words or if_none}")
        self.counted.emit(f"{undecided} to decide" if undecided else "")

    def set_stale(self) -> None:
        for row in self.rows.values():
            row.setEnabled(False)

    def _arrange(self, notes: Notes) -> None:
        """Rows are kept where they can be, since one may hold a half-typed reason."""
        if [note.code for note in notes] == list(self.rows):
            return
        old = self.rows
        self.rows = {
            note.code: old.pop(note.code) if note.code in old else NoteRow(self._document, note)
            for note in notes
        }
        for row in old.values():
            self._column.removeWidget(row)
            row.hide()
            row.deleteLater()
        for row in self.rows.values():
            self._column.removeWidget(row)
            self._column.addWidget(row)
