"""Exporting the workbook and the charts."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QPoint
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication, QMenu

from engine.errors import InputError
from engine.files.names import safe_file_name
from engine.progress import Progress
from engine.report import export
from engine.report.chart_numbers import chart_numbers
from engine.report.charts import Chart
from engine.report.findings import gather_findings
from engine.report.study import Study
from gui import messages
from gui.actions.menus import Menus
from gui.clipboard import copy_table
from gui.dialogs import file_dialogs
from gui.workers import run_with_progress

if TYPE_CHECKING:
    from gui.window import MainWindow

_CHART_KINDS = {".png": "PNG image, 300 dpi", ".svg": "SVG drawing", ".pdf": "PDF drawing"}


class ExportActions:
    def __init__(self, window: "MainWindow", menus: Menus) -> None:
        self._window, self._document = window, window.document
        self._for_a_chart: dict[str, Callable[[Chart], None]] = {
            "Export &chart…": self.save_chart,
            "Co&py chart": self.copy_chart,
            "Copy chart's n&umbers": lambda chart: copy_table(chart_numbers(chart)),
        }
        menus.file.addSeparator()
        menus.add(menus.file, "&Export…", self.export_all, "Ctrl+E").setToolTip(
            "Write this site's workbook and all its charts to a folder."
        )
        menus.add(menus.file, "Export &workbook…", self.export_workbook)
        for text, run in self._for_a_chart.items():
            menus.add(menus.file, text, partial(self._on_shown_chart, run))
        window.analyses.view.menu_requested.connect(self._show_chart_menu)

    def _study(self) -> Callable[[Progress], Study]:
        cursor = self._document.cursor
        row = cursor[0] if cursor else None
        return partial(Study, self._document.current_site, self._document.project, row)

    @property
    def _stem(self) -> str:
        return safe_file_name(self._document.current_site.name)

    def export_all(self) -> None:
        if folder := file_dialogs.folder_to_save(self._window, "Export to folder"):
            study, stem = self._study(), self._stem
            files, _ = run_with_progress(
                self._window,
                "Exporting…",
                lambda progress: export.site_files(study(progress), stem),
            )
            if file_dialogs.may_replace(self._window, [folder / name for name in files]):
                self._write(folder, files)

    def export_workbook(self) -> None:
        suggestion = Path(f"{self._stem}.xlsx")
        if path := file_dialogs.file_to_save(self._window, suggestion, {".xlsx": "Excel workbook"}):
            study = self._study()
            data = run_with_progress(
                self._window,
                "Exporting…",
                lambda progress: export.workbook_file(gather_findings(study(progress))),
            )
            self._write(path.parent, {path.name: data})

    def save_chart(self, chart: Chart) -> None:
        suggestion = Path(f"{self._stem}-{chart.id}")
        if path := file_dialogs.file_to_save(self._window, suggestion, _CHART_KINDS):
            self._write(path.parent, {path.name: self._render(chart, path.suffix[1:].lower())})

    def copy_chart(self, chart: Chart) -> None:
        QApplication.clipboard().setImage(QImage.fromData(self._render(chart, "png")))
        self._window.status.showMessage(f"Copied “{chart.title}”", 5000)

    def _render(self, chart: Chart, file_format: str) -> bytes:
        name = self._document.current_site.name
        return run_with_progress(
            self._window, "Drawing…", lambda _: export.chart_files(chart, name, (file_format,))
        )[file_format]

    def _write(self, folder: Path, files: dict[str, bytes]) -> None:
        paths = run_with_progress(
            self._window, "Writing…", lambda _: export.write_files(folder, files)
        )
        what = paths[0] if len(paths) == 1 else f"{len(paths)} files to {folder}"
        self._window.status.showMessage(f"Exported {what}", 10000)

    def _on_shown_chart(self, run: Callable[[Chart], None]) -> None:
        charts = [each.chart for each in self._window.analyses.view.chart_widgets if each.chart]
        if not charts:
            raise InputError("No chart is on show. Choose a view that has one.")
        titles = [chart.title for chart in charts]
        index = messages.ask(self._window, "Which chart?", titles) if len(charts) > 1 else 0
        if index is not None:
            self._when_current(run, charts[index])

    def _when_current(self, run: Callable[[Chart], None], chart: Chart) -> None:
        with messages.problems_shown(self._window):
            if self._window.analyses.worker.busy:
                raise InputError("The chart is still being updated. Try again when it is done.")
            run(chart)

    def _show_chart_menu(self, chart: Chart, point: QPoint) -> None:
        menu = QMenu(self._window)
        for text, run in self._for_a_chart.items():
            menu.addAction(text, partial(self._when_current, run, chart))
        menu.exec(point)
        menu.deleteLater()
