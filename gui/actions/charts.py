"""Editing, exporting and copying charts."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QMenu, QStatusBar, QWidget

from engine.analyses.fit.scatter_figure import SCATTER_FIGURE
from engine.analyses.study import Study
from engine.display.chart_numbers import chart_numbers
from engine.display.charts import Chart
from engine.errors import InputError
from engine.export.printing.style import print_style
from gui import messages
from gui.actions.menus import Menus
from gui.chart_editing.editor import ChartEditor
from gui.clipboard import copy_table
from gui.document import Document
from gui.exporting import output
from gui.exporting.last_style import LastStyle
from gui.plots.analysis_tabs import AnalysisTabs
from gui.plots.chart_widget import ChartWidget
from gui.plots.requests import Request


class ChartActions:
    def __init__(
        self,
        menus: Menus,
        parent: QWidget,
        document: Document,
        status: QStatusBar,
        analyses: AnalysisTabs,
    ) -> None:
        self._parent, self._document = parent, document
        self._status, self._analyses = status, analyses
        self._last_style = LastStyle(document)
        self._copying: dict[str, Callable[[Chart], None]] = {
            "Co&py chart": self.copy_chart,
            "Copy chart's n&umbers": self.copy_numbers,
        }
        menus.add(menus.file, "Export &charts…", self._export_shown_chart)
        for text, run in self._copying.items():
            menus.add(menus.file, text, partial(self._on_shown_chart, run))
        analyses.view.menu_requested.connect(self._show_chart_menu)
        analyses.view.edit_requested.connect(self._edit)

    def export_chart(self, chart: Chart) -> None:
        from gui.exporting.chart_dialog import ChartDialog

        document = self._document
        site, project, cursor = document.current_site, document.project, document.cursor
        study = Study(site, project, cursor[0] if cursor else None)
        dialog = ChartDialog(self._parent, study, chart)
        dialog.exec()
        style, own = dialog.settings.project_choices, dialog.settings.site_choices
        dialog.deleteLater()
        if (style, own) != (project.choices, site.choices):
            edited = project.with_site(document.site_index, replace(site, choices=own))
            document.change("change the look of charts", replace(edited, choices=style))
        if style != project.choices:
            self._last_style.remember(style)

    def copy_chart(self, chart: Chart) -> None:
        site = self._document.current_site
        style = print_style({**self._document.project.choices, **site.choices})
        done, warnings = output.copy_chart(self._parent, chart, site.name, style)
        self._status.showMessage(". ".join([done, *warnings]), 15000 if warnings else 5000)

    def copy_numbers(self, chart: Chart) -> None:
        copy_table(chart_numbers(chart))

    def _shown_charts(self) -> list[Chart]:
        return [each.chart_as_seen for each in self._analyses.view.chart_widgets if each.chart]

    def _export_shown_chart(self) -> None:
        """The dialog lists every chart, so it can open from a view that has none."""
        charts = [] if self._analyses.worker.busy else self._shown_charts()
        site = self._document.current_site
        self.export_chart((charts or SCATTER_FIGURE.run(Study(site)).charts)[0])

    def _on_shown_chart(self, run: Callable[[Chart], None]) -> None:
        charts = self._shown_charts()
        if not charts:
            raise InputError("No chart is on show. Choose a view that has one.")
        titles = [chart.title.replace("&", "&&") for chart in charts]
        index = messages.ask(self._parent, "Which chart?", titles) if len(charts) > 1 else 0
        if index is not None:
            self._when_current(partial(run, charts[index]))

    def _when_current(self, run: Callable[[], None]) -> None:
        with messages.problems_shown(self._parent):
            if self._analyses.worker.busy:
                raise InputError("The chart is still being updated. Try again when it is done.")
            run()

    def _edit(self, chart: Chart, request: Request) -> None:
        self._when_current(lambda: ChartEditor(self._parent, self._document, chart).answer(request))

    def chart_menu(self, widget: ChartWidget, only_edits: bool = False) -> QMenu:
        menu, chart = QMenu(self._parent), widget.chart_as_seen
        if not only_edits:
            self._add_copying(menu, chart)
            menu.addSeparator()
        editor = ChartEditor(self._parent, self._document, chart)
        if spans := widget.zoom_spans:
            keep = partial(editor.keep_zoom, spans)
            menu.addAction("&Keep this zoom as its limits", partial(self._when_current, keep))
        editor.fill_menu(menu, self._when_current)
        return menu

    def _show_chart_menu(self, widget: ChartWidget, point: QPoint, only_edits: bool) -> None:
        menu = self.chart_menu(widget, only_edits)
        menu.exec(point)
        menu.deleteLater()

    def _add_copying(self, menu: QMenu, chart: Chart) -> None:
        for text, run in {"Export &chart…": self.export_chart, **self._copying}.items():
            menu.addAction(text, partial(self._when_current, partial(run, chart)))
        menu.addSeparator()
        result = self._analyses.view.result
        for table in result.tables if result else ():
            action = menu.addAction(
                f"Copy “{table.title.replace('&', '&&')}”", partial(copy_table, table)
            )
            action.setEnabled(not self._analyses.worker.busy)
