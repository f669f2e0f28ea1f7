import numpy as np

from gui.editor.grid_model import Grid, GridModel
from gui.editor.grid_view import GridView
from gui.editor.totalled_grid import TotalledGrid


def test_totals_stay_under_their_columns_when_the_labels_widen(qtbot, qapp):
    model = GridModel(qapp)
    view = GridView(model, lambda *_: None, lambda: False)
    qtbot.addWidget(grid := TotalledGrid(view, model))
    grid.resize(800, 200)
    grid.show()
    for corner in ("Hs", "Mean height (m) \\ Tz (s)"):
        grid.show_grid(Grid(np.ones((2, 2)), ["0-1", "1-2"], ["4-6", "6-8"]), corner)
        qapp.processEvents()
        assert grid.column_totals.viewport().x() == view.viewport().x() == grid.corner.width()
