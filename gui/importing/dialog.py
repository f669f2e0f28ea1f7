"""The import dialog: the file as written, the table as read, and every guess between them."""

from dataclasses import replace
from html import escape

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QProgressBar,
    QSplitter,
    QTextBrowser,
    QVBoxLayout,
    QWidget,
)

from engine.data.site import Site
from engine.files.detection.options import AUTOMATIC, MEMBER, READ_AS, SHEET
from engine.files.detection.reading import Reading
from engine.files.importing import Files, Pasted
from engine.files.tables.options import RANGE, TABLE
from engine.notes import ranked
from engine.options import Choices
from gui.importing.controls import Controls
from gui.importing.preview import Preview
from gui.importing.question import QuestionBar
from gui.importing.saved_choices import SavedChoices
from gui.importing.sheet_view import SheetView
from gui.theme import LEVEL_COLOURS
from gui.workers import Worker, failure_text

_OUTDATED_BY = {
    READ_AS.key: (TABLE.key, RANGE.key),
    MEMBER.key: (SHEET.key, TABLE.key, RANGE.key),
    SHEET.key: (TABLE.key, RANGE.key),
    RANGE.key: (TABLE.key,),
}
"""Tables are numbered within the sheet and the range, so a new one of those renumbers them."""


class ImportDialog(QDialog):
    def __init__(
        self,
        parent: QWidget | None,
        source: Files | Pasted,
        reading: Reading,
        choices: Choices | None = None,
    ) -> None:
        """`reading` is the source's, with these choices."""
        super().__init__(parent)
        self.setWindowTitle(f"Import {source.name}")
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self._source, self.reading = source, reading
        self.choices = dict(choices or {})
        self.worker = Worker(self)
        self.sheet, self.preview = SheetView(), Preview()
        self.controls, self.question = Controls(), QuestionBar()
        self.saved = SavedChoices()
        self.remarks = QTextBrowser()
        self.remarks.setAccessibleName("Assumptions and checks")
        self.progress = QProgressBar(textVisible=False)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.import_button = buttons.addButton("Import", QDialogButtonBox.ButtonRole.AcceptRole)
        self.import_button.setDefault(True)
        buttons.button(QDialogButtonBox.StandardButton.Cancel).setAutoDefault(False)
        self._lay_out(buttons)

        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.controls.chosen.connect(self.choose)
        self.question.answered.connect(self._choose_all)
        self.saved.chosen.connect(self._replace_choices)
        self.question.file_left_out.connect(self._leave_file_out)
        self.sheet.range_chosen.connect(lambda text: self.choose(RANGE.key, text))
        self.preview.site_changed.connect(self._show_site)
        self.worker.finished.connect(self._show_reading)
        self.worker.failed.connect(self._show_failure)
        self.worker.progressed.connect(lambda part: self.progress.setValue(round(100 * part)))
        self.worker.busy_changed.connect(self._show_readiness)
        self._show_reading(reading)
        self.import_button.setFocus()

    def _lay_out(self, buttons: QDialogButtonBox) -> None:
        views = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        views.addWidget(self.sheet)
        views.addWidget(self.preview)
        views.setSizes([1000, 1000])
        side = QVBoxLayout()
        side.addWidget(self.controls, 5)
        side.addWidget(self.remarks, 3 if self.reading.facts else 2)
        self.remarks.setFixedWidth(self.controls.width())
        middle, foot = QHBoxLayout(), QHBoxLayout()
        middle.addWidget(views, 1)
        middle.addLayout(side)
        foot.addWidget(self.saved)
        foot.addWidget(self.progress, 1)
        foot.addWidget(buttons, 1)
        column = QVBoxLayout(self)
        column.addWidget(self.question)
        column.addLayout(middle, 1)
        column.addLayout(foot)
        room = self.screen().availableSize()
        self.resize(min(1240, room.width() - 40), min(800, room.height() - 70))

    def ask(self) -> tuple[Site, ...]:
        """The sites to add; none if the user cancels."""
        accepted = self.exec() == QDialog.DialogCode.Accepted
        self.deleteLater()
        return self.reading.sites if accepted else ()

    def choose(self, key: str, text: str) -> None:
        if key == TABLE.key and not text:
            self.worker.cancel()
            self._show_readiness()
            return
        self._choose_all({key: text})

    def _choose_all(self, answers: Choices) -> None:
        dropped = {other for key in answers for other in (key, *_OUTDATED_BY.get(key, ()))}
        choices = {other: value for other, value in self.choices.items() if other not in dropped}
        choices |= {
            key: text for key, text in answers.items() if text.strip() not in ("", AUTOMATIC)
        }
        if RANGE.key in answers and RANGE.key in choices and self.reading.excerpt.sheet_name:
            choices[SHEET.key] = self.reading.excerpt.sheet_name
        self._replace_choices(choices)

    def _replace_choices(self, choices: Choices) -> None:
        self.choices = dict(choices)
        self._read()

    def _leave_file_out(self) -> None:
        if isinstance(self._source, Files) and self.reading.refused_file:
            self._source = self._source.without(self.reading.refused_file)
            self.setWindowTitle(f"Import {self._source.name}")
            self._read()

    def _read(self) -> None:
        source, choices = self._source, self.choices
        self.progress.setValue(0)
        self.worker.submit(lambda ticket: source.read(choices, ticket.progress))

    def accept(self) -> None:
        self.controls.form.finish_typing()
        if self.import_button.isEnabled() and not self.controls.form.problem.messages:
            super().accept()

    def done(self, result: int) -> None:
        self.worker.stop()
        super().done(result)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.sheet.scroll_to_table()

    def _show_failure(self, error: Exception) -> None:
        self._show_reading(replace(self.reading, sites=(), refusal=failure_text(error)))

    def _show_reading(self, reading: Reading) -> None:
        self.reading = reading
        self.question.show_reading(reading)
        self.controls.show_reading(reading, self.choices)
        self.saved.show_choices(self.choices)
        self.preview.show_sites(reading.sites)
        self._show_readiness()

    def _show_readiness(self) -> None:
        count = len(self.reading.sites)
        nothing_ticked = self.controls.tables.nothing_ticked
        self.progress.setVisible(self.worker.busy)
        self.import_button.setText(f"&Import {count} sites" if count > 1 else "&Import")
        self.import_button.setEnabled(
            self.reading.clean and not (self.worker.busy or nothing_ticked)
        )

    def _show_site(self) -> None:
        """The file and the remarks that belong to the site in the preview."""
        site, shown = self.preview.site, self.reading
        if site and shown.parts and not shown.questions:
            shown = shown.parts[self.preview.site_list.currentIndex()]
        self.sheet.setVisible(bool(shown.excerpt.rows) or not shown.sites)
        self.sheet.show_excerpt(shown.excerpt, offer_range=RANGE in self.reading.options)
        parts = [
            f'<p style="color:{LEVEL_COLOURS[note.level](self).name()}; margin:3px 0">'
            f"{escape(note.labelled)}</p>"
            for note in ranked(site.table.assumptions() if site else ())
        ]
        parts += [
            f'<p style="margin:1px 0"><b>{escape(name)}:</b> {escape(value)}</p>'
            for name, value in shown.facts
        ]
        self.remarks.setHtml("".join(parts) or "Nothing had to be assumed.")
        self.remarks.setVisible(site is not None)
