"""The table's live total and moments, and whether the results are up to date."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QSizePolicy, QStatusBar, QWidget

from engine.data.tables.histogram import Histogram
from engine.data.tables.table import ScatterTable, Table
from gui.document import Document

UP_TO_DATE, UPDATING = "Up to date", "Updating…"


class StatusBar(QStatusBar):
    def __init__(self, document: Document) -> None:
        super().__init__(sizeGripEnabled=False)
        self._document = document
        self.summary = QLabel(textFormat=Qt.TextFormat.PlainText, indent=4)
        self.summary.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.state = QLabel(UP_TO_DATE)
        self.state.setFixedWidth(self.fontMetrics().horizontalAdvance(UP_TO_DATE) + 16)
        self.addWidget(self.summary, 1)
        self.addPermanentWidget(self.state)
        document.changed.connect(self.refresh)

    def add_progress(self, *widgets: QWidget) -> None:
        """They come and go, and must not change the bar's height."""
        for place, widget in enumerate(widgets, 1):
            widget.setFixedHeight(self.state.sizeHint().height() + 2)
            self.insertPermanentWidget(place, widget)
            widget.hide()
        self.state.setMinimumHeight(self.state.sizeHint().height() + 2)

    def refresh(self) -> None:
        site = self._document.site
        self.clearMessage()
        facts = ["Edited by hand"] * site.table_edited + _facts(site.table) if site else []
        self.summary.setText("   |   ".join(facts))

    def show_busy(self, busy: bool) -> None:
        self.state.setText(UPDATING if busy else UP_TO_DATE)


def _facts(table: Table) -> list[str]:
    facts = [f"Total {table.total:.7g} ({table.cell_unit.label})"]
    if table.total > 0:
        unit = table.height_unit
        facts.append(_moments(table.hs_histogram, unit, unit.metres))
        if isinstance(table, ScatterTable):
            facts.append(_moments(table.period_histogram, "s", 1.0))
            if table.correlation is not None:
                facts.append(f"correlation {table.correlation:.3f}")
    return facts


def _moments(histogram: Histogram, unit: str, size: float) -> str:
    moments = histogram.moments
    return (
        f"{histogram.name} mean {moments.mean / size:.2f} {unit}, "
        f"std {moments.std / size:.2f} {unit}, skewness {moments.skewness:.2f}"
    )
