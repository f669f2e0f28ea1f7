"""Exporting and copying one chart."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QPoint
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication, QMenu

from engine.errors import InputError
from engine.files.names import safe_file_name
from engine.report import export
from engine.report.chart_numbers import chart_numbers
from engine.report.charts import Chart
from gui import messages
from gui.actions.menus import Menus
from gui.clipboard import copy_table
from gui.dialogs import file_dialogs
from gui.workers import run_with_progress

if TYPE_CHECKING:
    from gui.window import MainWindow

_CHART_KINDS = {".png": "PNG image, 300 dpi", ".svg": "SVG drawing", ".pdf": "PDF drawing"}


class ChartActions:
    def __init__(self, window: "MainWindow", menus: Menus) -> None:
        self._window, self._document = window, window.document
        self._for_a_chart: dict[str, Callable[[Chart], None]] = {
            "Export &chart…": self.save_chart,
            "Co&py chart": self.copy_chart,
            "Copy chart's n&umbers": lambda chart: copy_table(chart_numbers(chart)),
        }
        for text, run in self._for_a_chart.items():
            menus.add(menus.file, text, partial(self._on_shown_chart, run))
        window.analyses.view.menu_requested.connect(self._show_chart_menu)

    def save_chart(self, chart: Chart) -> None:
        suggestion = Path(f"{safe_file_name(self._document.current_site.name)}-{chart.id}")
        if path := file_dialogs.file_to_save(self._window, suggestion, _CHART_KINDS):
            self._window.export_actions.write(
                path.parent, {path.name: self._render(chart, path.suffix[1:].lower())}
            )

    def copy_chart(self, chart: Chart) -> None:
        QApplication.clipboard().setImage(QImage.fromData(self._render(chart, "png")))
        self._window.status.showMessage(f"Copied “{chart.title}”", 5000)

    def _render(self, chart: Chart, file_format: str) -> bytes:
        name = self._document.current_site.name
        return run_with_progress(
            self._window, "Drawing…", lambda _: export.chart_files(chart, name, (file_format,))
        )[file_format]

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
