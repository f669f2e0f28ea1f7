from PySide6.QtCore import Qt

from engine.display.tables import Column, ResultTable
from gui.widgets.result_tables import ResultTables


def test_headings_take_two_lines_only_where_the_table_would_not_fit(qtbot):
    qtbot.addWidget(tables := ResultTables())
    tables.resize(700, 300)
    for count, heading in ((2, "Severe Hs (m)"), (9, "Severe\nHs (m)")):
        tables.show_tables([ResultTable("", (Column("Severe Hs", "m"),) * count, [[1.0] * count])])
        shown = tables.grid.numbers.headerData(0, Qt.Orientation.Horizontal)
        assert shown == heading and tables.grid.horizontalHeader().length() < 700
