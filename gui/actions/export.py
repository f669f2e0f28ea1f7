"""Exporting sites' reports, workbooks and charts, and tables as CSV."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QInputDialog, QStatusBar, QWidget

from engine.display.chart_numbers import chart_numbers
from engine.errors import InputError
from engine.export.options import check_choices
from engine.export.outcome import Outcome
from engine.export.processes import Processes
from engine.files.site_sheet import site_csv
from engine.files.writing.atomic import atomic_write, make_folder
from engine.files.writing.names import safe_file_name
from engine.progress import Cancelled, Progress
from gui import messages
from gui.actions.menus import Menus
from gui.clipboard import decimal_mark
from gui.dialogs import file_dialogs
from gui.dialogs.export_dialog import ExportDialog, ExportRequest
from gui.document import Document
from gui.exporting.finished import FinishedMessage
from gui.exporting.running import RunningExport
from gui.panels.report.pane import ReportPane
from gui.panels.report.pins import PIN_TIP
from gui.plots.analysis_tabs import AnalysisTabs
from gui.workers import run_with_progress, without_flags

_CSV = {".csv": "CSV text"}
_MOST_WARNINGS = 8
_SHOWN_MILLISECONDS = 20_000


class ExportActions:
    def __init__(
        self,
        menus: Menus,
        parent: QWidget,
        document: Document,
        status: QStatusBar,
        analyses: AnalysisTabs,
        report: ReportPane,
    ) -> None:
        self._report = report
        self._parent, self._document = parent, document
        self._status, self._analyses = status, analyses
        menus.file.addSeparator()
        menus.add(menus.file, "&Export…", self.export_all, "Ctrl+E").setToolTip(
            "Write the Word report, the workbook and, if you wish, the charts to a folder."
        )
        report.change.clicked.connect(menus.actions["Export"].trigger)
        report.write.clicked.connect(menus.guarded(self.export_as_shown))
        self.pin = menus.add(menus.file, "P&in this view to the report", self.pin_view, "Ctrl+I")
        self.pin.setIconText("Pin to report")
        self.pin.setToolTip(f"<p>{PIN_TIP} (Ctrl+I)</p>")
        menus.add(menus.file, "Export &workbook…", self.export_workbook)
        menus.add(menus.file, "Export &table as CSV…", self.export_table)
        menus.add(menus.file, "Export resu&lts as CSV…", self.export_results)
        menus.add(menus.file, "&Hand over to another program…", self.hand_over).setToolTip(
            "Write tables and design sea states for SAM, WEC-Sim, WEIS, OrcaFlex or SIMA."
        )
        report.hand_over.clicked.connect(menus.guarded(self.hand_over))

    @property
    def _stem(self) -> str:
        return safe_file_name(self._document.current_site.name)

    @property
    def _selected_row(self) -> int | None:
        return self._document.cursor[0] if self._document.cursor else None

    def pin_view(self) -> None:
        analyses = self._analyses
        if analyses.analysis is None or not (analyses.view.result or analyses.worker.busy):
            raise InputError("No results are on show. Choose a view that has some, and pin that.")
        self._report.pins.pin(analyses.analysis.id)
        text = f"“{analyses.analysis.title}” is pinned. The Report step lists it."
        self._status.showMessage(text, _SHOWN_MILLISECONDS)

    def export_all(self) -> None:
        document, project = self._document, self._document.project
        names = [site.name for site in project.sites]
        dialog = ExportDialog(self._parent, names, document.site_index, document.path)
        request = dialog.ask()
        self._report.refresh()
        if request is not None:
            self._export(request)

    def export_as_shown(self) -> None:
        """What the Report step lists."""
        request = self._report.request
        check_choices(request.choices)
        make_folder(request.folder)
        self._export(request)

    def _export(self, request: ExportRequest) -> None:
        from engine.export.run import Export

        document, project = self._document, self._document.project
        rows = {
            index: self._selected_row if index == document.site_index else None
            for index in request.sites
        }
        with self._running() as (processes, running):
            job = Export(processes, request.folder, request.choices, decimal_mark=decimal_mark())

            def analyse(progress: Progress) -> tuple[list[str], list[str]]:
                job.analyse(project, rows, progress)
                existing = [name for name in job.names if (request.folder / name).exists()]
                return existing, list(filter(job.folder.holds_users_work, existing))

            keep = self._keeps_copies(*running.run("Analysing…", analyse))
            try:
                running.run("Exporting…", partial(job.write, keep))
            finally:
                self._show_count(job.outcome, len(job.names), request.folder)
            if notes := job.outcome.failures + job.outcome.warnings[:_MOST_WARNINGS]:
                messages.show_problem(self._parent, without_flags("\n\n".join(notes)))
        if job.outcome.faults:
            raise job.outcome.faults[0]  # For the log, and the dialog with its details.
        if job.outcome.files and not running.closing:
            FinishedMessage(self._parent, job.outcome, request.folder).open()

    @contextmanager
    def _running(self) -> Iterator[tuple[Processes, RunningExport]]:
        """If the user asks to close the window meanwhile, it closes afterwards."""
        running = RunningExport(self._parent)
        with Processes() as processes:
            try:
                yield processes, running
            except Cancelled:
                raise
            except Exception:
                running.closing = False  # The user must see what went wrong.
                raise
            finally:  # Waiting for them to end would be felt on the interface thread.
                run_with_progress(self._parent, "Finishing…", lambda _: processes.close())
                running.close_if_asked()

    def _keeps_copies(self, existing: list[str], users: list[str]) -> bool:
        """Ask before any file is replaced, and whether to keep those that hold a user's work."""
        if not existing:
            return True
        question = f"{_first_of(existing)} already in the folder."
        answers = ["&Replace"]
        if users:
            question += f"\n\n{_first_of(users)} changed or from elsewhere, and may hold your work."
            answers = ["Replace, but &keep a copy", "&Replace"]
        answer = messages.ask(self._parent, question, answers)
        if answer is None:
            raise Cancelled
        return answer == 0

    def _show_count(self, outcome: Outcome, planned: int, folder: Path) -> None:
        written = len(outcome.files)
        count = f"{written} of {planned}" if written < planned else str(written)
        verb = "Stopped after exporting" if written < planned else "Exported"
        text = f"{verb} {count} file{'s' * (planned != 1)} to {folder}"
        if outcome.kept:
            text += f". Kept: {', '.join(copy.name for copy in list(outcome.kept.values())[:3])}"
        self._status.showMessage(text, _SHOWN_MILLISECONDS)

    def export_workbook(self) -> None:
        from engine.export import tasks as export_tasks

        suggestion = Path(f"{self._stem}.xlsx")
        if path := file_dialogs.file_to_save(self._parent, suggestion, {".xlsx": "Excel workbook"}):
            task = partial(
                export_tasks.whole_workbook, self._document.site_index, self._selected_row
            )
            with self._running() as (processes, running):
                make = partial(processes.result_of, task, self._document.project)
                self._write(path, running.run("Exporting…", make))

    def export_table(self) -> None:
        if path := file_dialogs.file_to_save(self._parent, Path(f"{self._stem}.csv"), _CSV):
            self._write(path, site_csv(self._document.current_site, decimal_mark()))

    def export_results(self) -> None:
        """The table on show, or else one of the view's tables or of its charts' numbers."""
        view = self._analyses.view
        if self._analyses.worker.busy:
            raise InputError("The results are still being updated. Try again when they are done.")
        if view.result is None or not (view.result.tables or view.result.charts):
            raise InputError("No results are on show. Choose a view that has some.")
        tables = [*view.result.tables, *map(chart_numbers, view.result.charts)]
        tables = [view.tables.grid.numbers.table] if view.tables.isVisible() else tables
        titles = [f"{number}. {table.title}" for number, table in enumerate(tables, 1)]
        table = tables[0]
        if tables[1:]:
            title, chosen = QInputDialog.getItem(
                self._parent, "Export results", "Table", titles, editable=False
            )
            if not chosen:
                return
            table = tables[titles.index(title)]
        suggestion = Path(f"{self._stem}-{safe_file_name(table.title)}.csv")
        if path := file_dialogs.file_to_save(self._parent, suggestion, _CSV):
            self._write(path, table.as_csv(decimal_mark()))

    def hand_over(self) -> None:
        from gui.exporting.hand_over_dialog import HandOverDialog

        made = HandOverDialog(self._parent, self._document.current_site).ask()
        if made and (folder := file_dialogs.folder_to_save(self._parent, "Hand over")):
            kept = run_with_progress(self._parent, "Writing…", lambda _: made.write(folder))
            text = f"Wrote {len(made.files)} files for {made.program.name} to {folder}"
            if kept:
                text += f". Kept: {', '.join(copy.name for copy in kept[:3])}"
            self._status.showMessage(text, _SHOWN_MILLISECONDS)

    def _write(self, path: Path, data: bytes) -> None:
        def write(_: Progress) -> None:
            with atomic_write(path) as stream:
                stream.write(data)

        run_with_progress(self._parent, "Writing…", write)
        self._status.showMessage(f"Exported {path}", _SHOWN_MILLISECONDS)


def _first_of(names: list[str]) -> str:
    return f"“{names[0]}” and {len(names) - 1} more are" if names[1:] else f"“{names[0]}” is"
