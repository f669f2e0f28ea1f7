"""The right panel, and the order in which its parts are worked out."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QVBoxLayout, QWidget

from engine.analyses.analysis import Analysis
from engine.analyses.checklist import checklist, listed_analyses, notes_of
from engine.analyses.study import Study, has_periods
from engine.data.site import Project, Site
from engine.design.basis.basis import design_basis
from engine.design.basis.review import basis_notes
from engine.design.return_values import YEARS
from engine.errors import WaveClimateError
from engine.joint.ranking import Ranking
from engine.notes import Notes
from gui.document import Document
from gui.panels.design.basis_card import BasisCard, Headline, headline_of
from gui.panels.design.checklist import Checklist
from gui.panels.design.model_panel import ModelPanel
from gui.widgets.scrolling import ScrollingColumn
from gui.workers import Ticket, Worker, after_paint, failure_text

_GREY_AFTER_MILLISECONDS = 150
_LONGEST_WAIT_MILLISECONDS = 400
_PAUSE_MILLISECONDS = 1200


@dataclass(frozen=True)
class _FirstLook:
    headline: Headline
    notes: Notes = ()
    model_problem: str = ""


def _first_look(study: Study) -> _FirstLook:
    site, problem = study.site, ""
    notes: list[Notes] = []
    try:
        headline = headline_of(site)
        notes.append(basis_notes(design_basis(site), study.value(YEARS)))
    except WaveClimateError as error:
        headline = Headline(details=str(error))
    try:
        notes += [study.model.notes] if has_periods(site) else []
    except WaveClimateError as error:
        problem = str(error) * bool(headline.value)
    return _FirstLook(headline, checklist(site, notes), problem)


def _fit(site: Site, ticket: Ticket) -> Ranking | None:
    study = Study(site, progress=ticket.progress)
    ticket.preview(_first_look(study))
    with suppress(WaveClimateError):
        return study.ranking if has_periods(site) else None
    return None


def _survey(site: Site, project: Project, raised: dict[Analysis, Notes], ticket: Ticket) -> Notes:
    """`raised` keeps what is done, so that an interrupted survey goes on from there."""
    for analysis in listed_analyses(site):
        if analysis not in raised:
            ticket.progress(0.0)
            raised[analysis] = notes_of(analysis, Study(site, project, progress=ticket.progress))
    return checklist(site, raised.values())


class DesignPanel(QWidget):
    def __init__(self, document: Document, after: Worker) -> None:
        """The work here waits for `after`, the plot's worker, which the user is watching."""
        super().__init__()
        self._document, self._after = document, after
        self._waiting = False
        self._first_look_due = False
        self._subject: object = None
        self._raised: dict[Analysis, Notes] = {}
        self.surveyed = False
        """Whether the checklist has the notes of every view, which it gathers in a pause."""
        self.basis = BasisCard(document)
        self.models = ModelPanel(document)
        self.checklist = Checklist(document)
        self.worker, self._surveyor = Worker(self), Worker(self)
        self._late = self._timer(_GREY_AFTER_MILLISECONDS, self._running_late)
        self._impatient = self._timer(_LONGEST_WAIT_MILLISECONDS, self._start)
        self._pause = self._timer(_PAUSE_MILLISECONDS, self.start_survey)
        self._lay_out()

        self.worker.previewed.connect(self._show_first_look)
        self.worker.finished.connect(self._show_ranking)
        self.worker.failed.connect(
            lambda error: self.basis.show_headline(Headline(details=failure_text(error)))
        )
        self._surveyor.finished.connect(self._show_survey)
        after.busy_changed.connect(self._plot_busy_changed)
        document.changed.connect(self.refresh)
        document.cursor_moved.connect(self._put_off_survey)

    def _timer(self, milliseconds: int, run: Callable[[], None]) -> QTimer:
        timer = QTimer(self, singleShot=True, interval=milliseconds)
        timer.timeout.connect(run)
        return timer

    def _lay_out(self) -> None:
        self._lower = ScrollingColumn()
        self._lower.column.setContentsMargins(0, 0, 2, 0)
        self._lower.column.addWidget(self.models)
        self._lower.column.addWidget(self.checklist)
        self._lower.column.addStretch(1)
        self._lower.setMinimumWidth(self.models.minimumSizeHint().width() + 20)
        column = QVBoxLayout(self)
        column.setContentsMargins(2, 4, 4, 0)
        column.addWidget(self.basis)
        column.addWidget(self._lower, 1)

    @property
    def busy(self) -> bool:
        return self._waiting or self.worker.busy

    def refresh(self) -> None:
        site = self._document.site
        self._waiting = self._first_look_due = site is not None
        self.worker.cancel()
        self._raised, self.surveyed = {}, False
        self._put_off_survey()
        for part in (self.basis, self._lower):
            part.setVisible(site is not None)
        subject = site and (site.name, self._document.site_index, self._document.path)
        if subject != self._subject:
            self._subject = subject
            self.basis.set_stale(True)
            self.checklist.clear()
        if site is None:
            return
        self.basis.show_site(site)
        self.models.show_site(site)
        if not self._late.isActive():
            self._late.start()
        self._impatient.start()
        self._start_if_plot_is_done()

    def start_survey(self) -> None:
        site, project = self._document.site, self._document.project
        # Behind a dialog, it would only slow the import or the export that is being waited for.
        if self.busy or self._after.busy or QApplication.activeModalWidget():
            self._pause.start()
        elif site and not self.surveyed:
            self._surveyor.submit(partial(_survey, site, project, self._raised))

    def _put_off_survey(self) -> None:
        self._surveyor.cancel()
        self._pause.start()

    def _plot_busy_changed(self, busy: bool) -> None:
        self._put_off_survey()
        if not busy:
            after_paint(self, self._start_if_plot_is_done)

    def _start_if_plot_is_done(self) -> None:
        if not self._after.busy:
            self._start()

    def _start(self) -> None:
        if self._waiting:
            self._waiting = False
            self.worker.submit(partial(_fit, self._document.current_site))

    def _running_late(self) -> None:
        if self.busy:
            self.models.models.set_stale(True)
        if self._first_look_due:
            self.basis.set_stale(True)
            self.checklist.set_stale()

    def _show_first_look(self, look: _FirstLook) -> None:
        self._first_look_due = False
        self.basis.show_headline(look.headline)
        self.models.problem.show_warnings([look.model_problem] * bool(look.model_problem))
        self.checklist.show_first(look.notes)

    def _show_ranking(self, ranking: Ranking | None) -> None:
        if ranking:
            self.models.models.show_ranking(ranking)

    def _show_survey(self, notes: Notes) -> None:
        self.surveyed = True
        self.checklist.show_all(notes)
