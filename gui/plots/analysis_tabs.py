"""The steps and their views, above the editor, kept up to date with the document."""

from bisect import bisect_right
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QTimer, Signal
from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QTabBar, QToolButton, QVBoxLayout, QWidget

from engine.analyses.analysis import Analysis, Step, as_check
from engine.analyses.checklist import listed_analyses
from engine.analyses.fit.statistics import STEEP_CELLS
from engine.analyses.registry import ANALYSES, analyses_for
from engine.analyses.result import Result
from engine.analyses.return_periods import follows_years
from engine.analyses.study import Study
from engine.data.site import Site
from engine.data.tables.table import DirectionTable, ScatterTable
from engine.data.tables.wind import WindTable
from engine.design.return_values import YEARS
from engine.display.charts import Chart, Quantity
from engine.notes import Level, at_level
from engine.numbers import format_number
from engine.options import Option
from gui.document import Document
from gui.navigation.view_bar import ViewBar, main_views
from gui.plots.rehearsal import Rehearsal
from gui.plots.result_view import ResultView
from gui.widgets.option_form import OptionForm
from gui.workers import Ticket, Worker, failure_text

_FADE_AFTER_MILLISECONDS = 150
_NO_SITE = (
    "There is no site yet.\n\nOpen a scatter diagram or a series (Ctrl+O), paste a table from "
    "Excel (Ctrl+V), make an empty table (Ctrl+T), or synthesise one from three statistics of "
    "Hs (Ctrl+Shift+T)."
)


_NO_VIEW = "Nothing in this step suits this site. It needs periods, dates or sea states."
_OPENING = {DirectionTable: "wave-rose", WindTable: "scatter-diagram"}
"""Where the first view of Fit would say little about a kind of table."""
_SET_ELSEWHERE = (YEARS, STEEP_CELLS)
"""Beside the design basis, and beside the cells."""


def _own_options(analysis: Analysis, site: Site) -> list[Option[Any]]:
    """A view's own return periods show only if a file set them."""
    return [
        each
        for each in analysis.options_for(site)
        if each not in _SET_ELSEWHERE and (each.key in site.choices or not follows_years(each))
    ]


def _labelled(analysis: Analysis, study: Study, result: Result) -> Result:
    return as_check(result, study.table.assumptions()) if analysis.place.is_check else result


def _result(analysis: Analysis, study: Study) -> Result:
    return _labelled(analysis, study, analysis.run(study))


def _run(analysis: Analysis, study: Study, on_show: bool, ticket: Ticket) -> Result:
    """`on_show` is whether this analysis' charts of this site are."""
    watched = replace(
        study,
        progress=ticket.progress,
        preview=lambda early: ticket.preview(_labelled(analysis, study, early)),
        draw=ticket.preview if on_show else study.draw,
    )
    return _result(analysis, watched)


class AnalysisTabs(QWidget):
    cell_clicked = Signal(object)
    """Its row and column in `Table.cells`."""
    step_changed = Signal()

    def __init__(self, document: Document, report: QWidget) -> None:
        """`report` fills the last step, which has no views."""
        super().__init__()
        self._document = document
        self.analysis: Analysis | None = None
        self.step = Step.FIT
        self._chosen_step: dict[type, Step] = {}
        """For each kind of table."""
        self._last_in_step: dict[Step, Analysis] = {}
        self._subject: object = None
        self._previewed = False
        self.tabs = QTabBar(expanding=False, drawBase=False)
        self.tabs.setAccessibleName("Steps")
        for step in Step:
            self.tabs.addTab(step.value)
        self.top_row = QHBoxLayout()
        """The owner may add to its end."""
        self.views = ViewBar()
        self._report = report
        self.options = OptionForm(in_a_row=True)
        self.view = ResultView()
        self.progress_bar = QProgressBar(maximum=100)
        """It and the button are for the owner to place."""
        self.progress_bar.hide()
        self.progress_bar.setAccessibleName("Progress")
        self.progress_bar.setFixedWidth(110)
        self.cancel_button = QToolButton()
        self.cancel_button.hide()
        self.worker = Worker(self)
        self.rehearsal = Rehearsal(self, _result)
        self._slow = QTimer(self, singleShot=True, interval=_FADE_AFTER_MILLISECONDS)
        self._lay_out()

        self.tabs.currentChanged.connect(lambda index: self.show_step(list(Step)[index]))
        self.views.chosen.connect(self.show_analysis)
        self.options.chosen.connect(self._option_chosen)
        self.view.handle_dragged.connect(self._handle_dragged)
        self.view.point_clicked.connect(self._point_clicked)
        self.cancel_button.clicked.connect(self._cancel_or_resume)
        self.worker.finished.connect(self._show_result)
        self.worker.previewed.connect(self._show_preview)
        self.worker.failed.connect(lambda error: self.view.show_message(failure_text(error)))
        self.worker.progressed.connect(lambda done: self.progress_bar.setValue(round(100 * done)))
        self.worker.busy_changed.connect(self._busy_changed)
        self._slow.timeout.connect(self._taking_long)
        document.changed.connect(self.refresh)
        document.foreseen.connect(self._rehearse)
        document.cursor_moved.connect(self._cursor_moved)

    def _lay_out(self) -> None:
        self.top_row.setSpacing(1)
        self.top_row.addWidget(self.tabs, 1)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(3)
        column.addLayout(self.top_row)
        column.addWidget(self.views)
        column.addWidget(self.options)
        column.addWidget(self.view, 1)
        column.addWidget(self._report, 1)

    def show_analysis(self, analysis_id: str) -> None:
        analysis = ANALYSES[analysis_id]
        self._last_in_step[analysis.place.step] = analysis
        self.show_step(analysis.place.step)

    def show_step(self, step: Step) -> None:
        self._chosen_step[type(self._document.current_site.table)] = step
        self.refresh()

    def refresh(self) -> None:
        site, project = self._document.site, self._document.project
        self.analysis = analysis = self._choose(site)
        if rehearsed := self.rehearsal.take(analysis, site):
            self.worker.cancel()
            self.cancel_button.hide()
            self._show_result(rehearsed)
            return
        if site is None or analysis is None:
            self.worker.cancel()
            self.options.show_options((), {})
            self.view.show_message(_NO_VIEW if site else _NO_SITE)
            return
        same = self._subject == self._current_subject()
        if not same:
            self.view.set_stale(True)
        self._show_options(self.view.result if same else None)
        row = self._document.cursor[0] if self._document.cursor else None
        self._previewed = False
        self.progress_bar.setValue(0)
        on_show = same and bool(self.view.chart_widgets)
        self.worker.submit(partial(_run, analysis, Study(site, project, row), on_show))
        if not self._slow.isActive():
            self._slow.start()

    def _rehearse(self, site: Site) -> None:
        if self.analysis and not self.analysis.follows_cursor:
            project = self._document.project.with_site(self._document.site_index, site)
            self.rehearsal.start(self.analysis, Study(site, project))

    def _choose(self, site: Site | None) -> Analysis | None:
        """Set the tabs and the buttons, keeping the user's place where this site allows."""
        suitable = analyses_for(site) if site else []
        kind = type(site.table) if site else ScatterTable
        if kind in _OPENING and kind not in self._chosen_step:
            opening = ANALYSES[_OPENING[kind]]
            self._chosen_step[kind] = opening.place.step
            self._last_in_step[opening.place.step] = opening
        steps = [each.place.step for each in suitable if each.place.is_main]
        step = self._chosen_step.get(kind, Step.FIT if Step.FIT in steps or not steps else steps[0])
        own = [each for each in suitable if each.place.step is step]
        preferred = (self._last_in_step.get(step), *main_views(suitable, step), *own)
        analysis = next((each for each in preferred if each in own), None)
        self.tabs.blockSignals(True)
        self.tabs.setCurrentIndex(list(Step).index(step))
        self.tabs.blockSignals(False)
        self.tabs.setEnabled(site is not None)
        self.views.show_views(suitable, step, analysis)
        reporting = site is not None and step is Step.REPORT
        self.views.setVisible(site is not None and not reporting)
        self.view.setVisible(not reporting)
        self._report.setVisible(reporting)
        if step is not self.step:
            self.step = step
            self.step_changed.emit()
        return analysis

    def _current_subject(self) -> object:
        return self.analysis, self._document.site_index, self._document.path

    def _show_options(self, result: Result | None) -> None:
        if self.analysis:
            site = self._document.current_site
            self.options.show_options(
                _own_options(self.analysis, site),
                site.shown_choices,
                result.items if result else {},
            )
            if result:
                self.options.show_sliders(result.sliders)

    def _show_result(self, result: Result) -> None:
        listed = self.analysis in listed_analyses(self._document.current_site)
        beside = at_level(result.notes, Level.METHOD) if listed else result.notes
        self.view.show_result(result, self._subject == self._current_subject(), beside)
        self._mark_cursor()
        self._subject = self._current_subject()
        self._show_options(result)

    def _show_preview(self, early: Result | tuple[Chart, ...]) -> None:
        if isinstance(early, Result):
            self._previewed = True
            self._show_result(early)
        else:
            self.view.redraw(early)
            self._mark_cursor()

    def _busy_changed(self, busy: bool) -> None:
        self._slow.stop()
        self.progress_bar.hide()
        self.cancel_button.hide()

    def _taking_long(self) -> None:
        if self.worker.busy:
            self._mark_cursor()
            self.view.set_stale(not self._previewed)
            self.cancel_button.setText("Cancel")
            self.cancel_button.show()
            self.progress_bar.show()

    def _cancel_or_resume(self) -> None:
        if not self.worker.busy:
            self.refresh()
            return
        self.worker.cancel()
        if not self._previewed:
            self.view.show_message("Cancelled.")
        self.cancel_button.setText("Resume")
        self.cancel_button.show()

    def _option_chosen(self, option: Option[Any], text: str, drag: object) -> None:
        self._document.choose(f"change {option.label}", {option.key: text}, drag)

    def _handle_dragged(self, key: str, value: float | str, drag: object) -> None:
        text = value if isinstance(value, str) else format_number(value, 2)
        self.options.controls[key].edited.emit(text, drag)

    def _point_clicked(self, point: Mapping[Quantity, float]) -> None:
        table = self._document.site and self._document.site.table
        if isinstance(table, ScatterTable) and {Quantity.HS, Quantity.PERIOD} <= set(point):
            row = bisect_right(table.hs.edges, point[Quantity.HS]) - 1
            column = bisect_right(table.period.edges, point[Quantity.PERIOD]) - 1
            if 0 <= row < len(table.hs) and 0 <= column < len(table.period):
                self.cell_clicked.emit((row, column))

    def _cursor_moved(self) -> None:
        if self.analysis and self.analysis.follows_cursor:
            self.refresh()
        elif not self._slow.isActive():
            # Otherwise a result is due at once, and one paint will do for it and the marker.
            self._mark_cursor()

    def _mark_cursor(self) -> None:
        site, cursor = self._document.site, self._document.cursor
        marked = {}
        if site and cursor and cursor[0] < len(site.table.hs):
            table, (row, column) = site.table, cursor
            marked[Quantity.HS] = table.hs.edges[row], table.hs.edges[row + 1]
            if isinstance(table, ScatterTable) and column < len(table.period):
                marked[Quantity.PERIOD] = table.period.edges[column], table.period.edges[column + 1]
        self.view.mark(marked)
