"""One result: its charts or its numbers, with its notes; or why there is none."""

from PySide6.QtCore import QPoint, Qt, Signal
from PySide6.QtWidgets import QHBoxLayout, QLabel, QStackedWidget, QVBoxLayout, QWidget

from engine.analyses.result import Result
from engine.display.charts import Chart
from engine.notes import Notes, texts_of
from gui.plots.chart_widget import ChartWidget, Marked
from gui.widgets.notice import Notice
from gui.widgets.page_buttons import PageButtons
from gui.widgets.result_tables import ResultTables
from gui.widgets.tab_order import order_tabs
from gui.widgets.veil import Veil

_SIDE_BY_SIDE = 2
NUMBERS = "numbers"


class ResultView(QWidget):
    menu_requested = Signal(object, QPoint, bool)
    edit_requested = Signal(object, object)
    handle_dragged = Signal(str, object, object)
    point_clicked = Signal(object)

    def __init__(self, with_menus: bool = True) -> None:
        super().__init__()
        self._with_menus = with_menus
        self.result: Result | None = None
        self.page_chooser = PageButtons()
        self.page_chooser.chosen.connect(lambda: self._show_page(keep_zoom=False))
        self.message = QLabel(wordWrap=True, textFormat=Qt.TextFormat.PlainText, margin=40)
        self.message.setAlignment(Qt.AlignmentFlag.AlignHCenter)  # Under the controls it asks for.
        self.summary = QLabel(wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        self.tables = ResultTables()
        self.notice = Notice()
        self._marked: Marked = {}
        self._chart_widgets: list[ChartWidget] = []
        self._charts = QWidget()
        self._chart_row = QHBoxLayout(self._charts)
        self._chart_row.setContentsMargins(0, 0, 0, 0)
        self._chart_row.setSpacing(2)
        self._pages = QStackedWidget()
        for page in (self.message, self._charts, self.tables):
            self._pages.addWidget(page)
        self._veil = Veil(self)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(2)
        column.addWidget(self.summary)
        self.summary.hide()
        column.addWidget(self._pages, 1)
        foot = QHBoxLayout()  # Where a workbook has its sheets.
        foot.addWidget(self.page_chooser, 0, Qt.AlignmentFlag.AlignTop)
        foot.addSpacing(6)
        foot.addWidget(self.notice, 100)
        foot.addStretch(1)
        column.addLayout(foot)

    @property
    def chart_widgets(self) -> list[ChartWidget]:
        """Those on show."""
        if self._pages.currentWidget() is not self._charts:
            return []
        return [widget for widget in self._chart_widgets if not widget.isHidden()]

    def show_message(self, text: str) -> None:
        self.result = None
        self.summary.hide()
        self.message.setText(text)
        self._pages.setCurrentWidget(self.message)
        self.page_chooser.hide()
        self.notice.clear()
        self.set_stale(False)

    def show_result(
        self, result: Result, same_subject: bool = True, beside: Notes | None = None
    ) -> None:
        """A result on the same subject keeps the page and the zoom that the user chose.

        `beside` holds the notes to show, if not all of the result's.
        """
        self.result = result
        self.summary.setText(result.summary)
        self.summary.setVisible(bool(result.summary))
        starts = range(0, len(result.charts), _SIDE_BY_SIDE)
        pages = {str(start): _page_name(result.charts, start) for start in starts}
        if result.tables:
            pages[NUMBERS] = "Numbers"
        if pages:
            kept = self.page_chooser.current if same_subject else None
            self.page_chooser.show_pages(pages, kept if kept in pages else next(iter(pages)))
            self.page_chooser.setVisible(len(pages) > 1)
            self._show_page(same_subject)
            self.notice.show_notes(result.notes if beside is None else beside)
            self.set_stale(False)
        else:
            self.show_message("\n\n".join(texts_of(result.notes)))

    def redraw(self, charts: tuple[Chart, ...]) -> None:
        """The charts on show, ahead of the result that holds them."""
        new = {chart.id: chart for chart in charts}
        for widget in self.chart_widgets:
            if widget.chart and widget.chart.id in new:
                widget.show_chart(new[widget.chart.id])

    def turn_page(self) -> None:
        """Numbers take the focus, so that Ctrl+C copies them."""
        self.page_chooser.step(1)
        if self.tables.isVisible():
            self.tables.grid.setFocus()

    def set_stale(self, stale: bool) -> None:
        self._veil.cover(stale)

    def mark(self, marked: Marked) -> None:
        self._marked = marked
        for widget in self.chart_widgets:
            widget.mark(marked)

    def _show_page(self, keep_zoom: bool) -> None:
        page = self.page_chooser.current
        assert self.result is not None and page is not None
        if page == NUMBERS:
            self.tables.show_tables(self.result.tables)
            self._pages.setCurrentWidget(self.tables)
            return
        charts = self.result.charts[int(page) : int(page) + _SIDE_BY_SIDE]
        while len(self._chart_widgets) < len(charts):
            self._add_chart_widget()
        for index, widget in enumerate(self._chart_widgets):
            widget.setVisible(index < len(charts))
            if index < len(charts):
                widget.show_chart(charts[index], keep_zoom)
                widget.mark(self._marked)
        self._pages.setCurrentWidget(self._charts)

    def _add_chart_widget(self) -> None:
        widget = ChartWidget()
        widget.handle_dragged.connect(self.handle_dragged)
        widget.point_clicked.connect(self.point_clicked)
        widget.menu_requested.connect(self.menu_requested)
        widget.edit_requested.connect(self.edit_requested)
        widget.copy_button.setVisible(self._with_menus)
        widget.edit_button.setVisible(self._with_menus)
        self._chart_widgets.append(widget)
        self._chart_row.addWidget(widget, 1)
        order_tabs(self)


def _page_name(charts: tuple[Chart, ...], start: int) -> str:
    if len(charts) <= _SIDE_BY_SIDE:
        return "Chart" if len(charts) == 1 else "Charts"
    last = min(start + _SIDE_BY_SIDE, len(charts))
    numbers = f"{last}" if last == start + 1 else f"{start + 1}–{last}"
    return numbers if start else f"Charts {numbers}"
