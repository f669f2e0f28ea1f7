"""The main window: it lays out the parts, which each follow the document themselves."""

import sys
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import (
    QCloseEvent,
    QDragEnterEvent,
    QDropEvent,
    QKeySequence,
    QResizeEvent,
)
from PySide6.QtWidgets import (
    QApplication,
    QLabel,
    QLineEdit,
    QMainWindow,
    QSplitterHandle,
    QStyle,
    QToolBar,
    QWidget,
)

from engine.analyses.analysis import Step
from gui.actions.charts import ChartActions
from gui.actions.combining import add_combining_actions
from gui.actions.editing import EditingActions
from gui.actions.export import ExportActions
from gui.actions.menus import Menus
from gui.actions.project import ProjectActions
from gui.actions.synthesis import add_synthesis_actions
from gui.actions.viewing import Pane, ViewingActions
from gui.document import Document
from gui.editor.table_editor import TableEditor
from gui.importing.opening import load_readers
from gui.macos_opening import OpenRequests
from gui.navigation.folds import Fold
from gui.panels.design.cures import Cures
from gui.panels.design.panel import DesignPanel
from gui.panels.report.pane import ReportPane
from gui.panels.series_panel import SeriesPanel
from gui.panels.sites_panel import SitesPanel
from gui.panels.status_bar import StatusBar
from gui.plots.analysis_tabs import AnalysisTabs
from gui.recovery import Autosave
from gui.remembered import remember_project, save_layout
from gui.widgets.splitter import Splitter
from gui.widgets.tab_order import order_window
from gui.workers import Worker

_IDLE_MILLISECONDS = 700
# The least that leaves a chart about 550 by 300 pixels beside each part.
_WIDTH_FOR_SITES, _WIDTH_FOR_DESIGN, _HEIGHT_FOR_TABLE = 1100, 880, 600
_STEPS_WITH_TABLE = (Step.DATA, Step.FIT)


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.setAcceptDrops(True)
        self.document = Document(self)
        self.sites = SitesPanel(self.document)
        self.series = SeriesPanel(self.document)
        self.sites.add_section(self.series)
        self.report = ReportPane(self.document)
        self.analyses = AnalysisTabs(self.document, self.report)
        self.editor = TableEditor(self.document)
        self.design = DesignPanel(self.document, after=self.analyses.worker)
        self.models = self.design.models
        self.analyses.cell_clicked.connect(self._go_to_cell)
        self.status = StatusBar(self.document)
        self.status.add_progress(self.analyses.progress_bar, self.analyses.cancel_button)
        self.status.insertPermanentWidget(1, self.editor.selection_sum)
        self.setStatusBar(self.status)
        middle = Splitter(Qt.Orientation.Vertical, {self.analyses: 470, self.editor: 230})
        self.setCentralWidget(
            Splitter(Qt.Orientation.Horizontal, {self.sites: 215, middle: 850, self.design: 310})
        )

        self.autosave = Autosave(self.document, self)
        self.autosave.failed.connect(self.status.showMessage)

        document, status, analyses = self.document, self.status, self.analyses
        self.menus = menus = Menus(self.menuBar(), document, self.finish_typing)
        self.project_actions = ProjectActions(menus, self, document, status)
        self.export_actions = ExportActions(menus, self, document, status, analyses, self.report)
        self.chart_actions = ChartActions(menus, self, document, status, analyses)
        add_synthesis_actions(menus, self, document)
        add_combining_actions(menus, self, document, analyses)
        self.editing_actions = EditingActions(
            menus, self, document, self.editor, self.sites.sites, lambda: self.unfold(self.editor)
        )
        self.viewing_actions = ViewingActions(menus, self, analyses, self._panes)
        menus.file.addSeparator()
        menus.add(menus.file, "&Quit", self.close, QKeySequence.StandardKey.Quit, needs_site=False)
        self._add_toolbar()
        self._add_folds()
        self._offer_new_sites()
        self._connect_design_panel()
        # Elsewhere the filter would only slow every event.
        if sys.platform == "darwin" and (application := QApplication.instance()):
            application.installEventFilter(OpenRequests(self, self.project_actions.open))

        for worker in self.findChildren(Worker):
            worker.busy_changed.connect(lambda: self.status.show_busy(self.busy))
        self.document.changed.connect(self._show_title)
        self.document.undo_stack.cleanChanged.connect(self._show_title)
        self.document.changed.emit()
        self.resize(1366, 740)
        self._loader = Worker(self)
        QTimer.singleShot(_IDLE_MILLISECONDS, self, self._load_ahead)

    def _load_ahead(self) -> None:
        """In the first pause, what would otherwise delay the first import and the first dialog."""
        if self.busy:
            QTimer.singleShot(_IDLE_MILLISECONDS, self, self._load_ahead)
            return
        self.style().standardIcon(QStyle.StandardPixmap.SP_DialogCancelButton)  # 50 ms, once.
        self._loader.submit(load_readers)

    @property
    def busy(self) -> bool:
        """Whether anything on show is still catching up with the document."""
        return self.analyses.worker.busy or self.editor.worker.busy or self.design.busy

    def finish_typing(self) -> None:
        """Enter a half-typed value before a command acts."""
        self.editor.view.finish_edit()
        if isinstance(line := self.focusWidget(), QLineEdit):
            line.editingFinished.emit()

    def _panes(self) -> list[Pane]:
        editor, models = self.editor, self.models
        first_note = list(self.design.checklist.rows.values())[:1]
        return [
            (self.sites, self.sites.sites),
            (self.analyses, self.analyses.tabs),
            (editor.options, next(iter(editor.options.controls.values()), editor.view)),
            (editor.grid, editor.view),
            (self.design.basis, self.design.basis.options.controls.get("years", self.design)),
            (models, models.models),
            *((self.design.checklist, row.accept_button) for row in first_note),
        ]

    def unfold(self, widget: QWidget) -> None:
        """Bring on show the part that holds it."""
        for fold in self.folds.values():
            if fold.part is widget or fold.part.isAncestorOf(widget):
                fold.unfold()

    def _go_to_cell(self, place: tuple[int, int]) -> None:
        if self.editor.isVisible():
            self.editor.go_to_cell(place)

    def _add_folds(self) -> None:
        self.folds: dict[str, Fold] = {}
        self.menus.view.addSeparator()
        self.analyses.top_row.addWidget(QLabel("Show: "))
        for name, text, part, key in (
            ("Sites", "Show the &sites", self.sites, "F7"),
            ("Table", "Show the ta&ble", self.editor, "F8"),
            ("Basis", "Show the &design basis", self.design, "F9"),
        ):
            toggle = partial(lambda name: self.folds[name].toggle(), name)
            action = self.menus.add(self.menus.view, text, toggle, key, needs_site=False)
            self.folds[name] = Fold(part, action, name)
            self.analyses.top_row.addWidget(self.folds[name].button)
        self.analyses.step_changed.connect(self._fold)
        self.document.changed.connect(self._fold)

    def _fold(self) -> None:
        width, needed = self.width(), self.analyses.step in _STEPS_WITH_TABLE
        self.folds["Sites"].suggest(width >= _WIDTH_FOR_SITES or self.document.site is None)
        self.folds["Table"].suggest(needed and self.height() >= _HEIGHT_FOR_TABLE, needed)
        self.folds["Basis"].suggest(width >= _WIDTH_FOR_DESIGN)

    def focusNextPrevChild(self, forwards: bool) -> bool:
        """Qt also calls it when the focus is hidden, and would often light up a divider."""
        order_window(self)
        left = self.focusWidget()
        moved = super().focusNextPrevChild(forwards)
        if left and not left.isVisible() and isinstance(self.focusWidget(), QSplitterHandle):
            self.analyses.tabs.setFocus()
        return moved

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fold()
        super().resizeEvent(event)

    def _offer_new_sites(self) -> None:
        offer, actions, project = self.sites.offer_adding, self.menus.actions, self.project_actions
        offer("Open…", "A table, a series or a project (Ctrl+O).", actions["Open"])
        offer("Paste…", "A table copied with its class labels.", actions["Paste as a new site"])
        offer("Type…", "An empty table, to type from a page (Ctrl+T).", actions["New table"])
        synthesise = actions["Synthesise from Hs statistics"]
        offer("Synthesise…", "A table from three statistics of Hs (Ctrl+Shift+T).", synthesise)
        offer("Examples", "Published sites and standard tables.", project.examples)
        offer("Recent", "Files that you opened or saved lately.", project.recent)

    def _connect_design_panel(self) -> None:
        design, analyses = self.design, self.analyses
        forms = (self.sites.details, self.series.form, design.basis.options, self.models.options)
        design.checklist.cures_of = Cures(
            self.document,
            self.editor,
            analyses,
            self.models.models,
            forms,
            self.menus.actions,
            self.unfold,
        ).of
        design.checklist.counted.connect(self.report.show_undecided)
        # In sight even while the panel is folded.
        design.checklist.counted.connect(self.folds["Basis"].show_remark)
        self.models.formula.clicked.connect(lambda: analyses.show_analysis("parameters"))

    def _add_toolbar(self) -> None:
        toolbar = QToolBar("Commands", self, movable=False)
        toolbar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextOnly)
        toolbar.addActions(
            [self.menus.actions[name] for name in ("Open", "Save", "Undo", "Redo", "Export")]
        )
        toolbar.addAction(self.export_actions.pin)
        if self.menuBar().isNativeMenuBar():
            self.addToolBar(toolbar)
        else:  # Beside the menus it costs no height, which a laptop's screen lacks.
            self.menuBar().setCornerWidget(toolbar)

    def _show_title(self) -> None:
        name = self.document.path.name if self.document.path else "Untitled"
        name = name.replace("[*]", "[*][*]")  # Qt's mark for unsaved changes.
        self.setWindowTitle(f"{name}[*] – WaveClimate")
        self.setWindowModified(self.document.modified)
        self.status.show_busy(self.busy)

    def closeEvent(self, event: QCloseEvent) -> None:
        self.finish_typing()
        if self.project_actions.may_drop_work():
            save_layout(self)
            remember_project(self.document.path)
            self.shut_down()
        else:
            event.ignore()

    def shut_down(self) -> None:
        self.autosave.close()
        for worker in self.findChildren(Worker):
            worker.stop()
        # Qt clears the stack as the window is destroyed, when nothing is left to hear it.
        self.document.undo_stack.blockSignals(True)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        # Later, or a dialog would freeze the program that the files were dragged from.
        QTimer.singleShot(0, self, lambda: self.project_actions.open(paths))
