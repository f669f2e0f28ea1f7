from dataclasses import replace

import numpy as np
import pytest
from driving import CONTROL, SHIFT, Key, choose, paste, press, table
from PySide6.QtCore import QLocale, QPoint, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from engine.analyses.fit.joint import grid_table
from engine.data.periods import PeriodKind
from engine.data.units import CellUnit
from engine.display.palette import Shading
from gui.editor.navigation import Block


def fill_in_dialog(window, action, **texts):
    def fill():
        dialog = QApplication.activeModalWidget()
        for key, text in texts.items():
            line = dialog.form.controls[key.replace("_", "-")].line
            line.selectAll()
            QTest.keyClicks(line, text)
        dialog.accept()
        if dialog.isVisible():
            dialog.reject()

    QTimer.singleShot(0, fill)
    window.menus.actions[action].trigger()


def test_typing_overwrites_and_enter_tab_and_arrows_move_as_in_excel(window):
    window.editor.view.go_to((1, 1))
    press("11", Key.Key_Tab, "2,5", Key.Key_Return, "13", Key.Key_Down, "14", Key.Key_Right)
    assert table(window).cells[1:4, 1:3].tolist() == [[11, 2.5], [13, 7], [14, 5]]
    assert window.editor.view.cell == (3, 2)


def test_f2_edits_in_place_and_escape_abandons(window):
    window.editor.view.go_to((1, 3))
    press(Key.Key_F2, Key.Key_Left, "0", Key.Key_Return, "9", Key.Key_Escape)
    assert table(window).cells[1:3, 3].tolist() == [102, 24]


def test_a_range_is_cleared_filled_and_typed_into(window):
    window.editor.view.go_to((1, 0))
    press((Key.Key_Down, SHIFT), (Key.Key_Right, SHIFT), (Key.Key_D, CONTROL))
    assert table(window).cells[1:3, :2].tolist() == [[3, 4], [3, 4]]
    press((Key.Key_R, CONTROL))
    assert table(window).cells[1:3, :2].tolist() == [[3, 3], [3, 3]]
    press("8", (Key.Key_Return, CONTROL))
    assert table(window).cells[1:3, :2].tolist() == [[8, 8], [8, 8]]
    press(Key.Key_Delete)
    assert table(window).total == 1000 - 3 - 4 - 4


def test_typing_into_a_selected_range_starts_at_its_first_cell_and_stays_inside(window):
    window.editor.view.go_to((0, 0))
    press((Key.Key_Down, SHIFT), (Key.Key_Right, SHIFT))
    press(*(key for digit in "5678" for key in (digit, Key.Key_Return)))
    assert table(window).cells[:2, :2].tolist() == [[5, 7], [6, 8]]


def test_control_arrow_jumps_to_the_edge_of_the_data_and_shift_selects_to_it(window):
    view = window.editor.view
    view.go_to((1, 0))
    press((Key.Key_Right, CONTROL))
    assert view.block == Block.at((1, 8))
    press((Key.Key_Left, CONTROL | SHIFT))
    assert view.block == Block.at((1, 0), (1, 9))


def test_dragging_the_fill_handle_copies_the_selection(window):
    view = window.editor.view
    view.go_to((1, 0))
    handle = view.visualRect(view.currentIndex()).bottomRight()
    target = handle + QPoint(-10, 2 * view.rowHeight(0) - 3)
    QTest.mousePress(view.viewport(), Qt.MouseButton.LeftButton, pos=handle)
    QTest.mouseMove(view.viewport(), target)
    QTest.mouseRelease(view.viewport(), Qt.MouseButton.LeftButton, pos=target)
    assert table(window).cells[:5, 0].tolist() == [0, 3, 3, 3, 1]


def test_undo_and_redo_have_no_limit(window, india):
    window.editor.view.go_to((0, 0))
    for number in range(1, 121):
        press(str(number), Key.Key_Up)
    press(*[(Key.Key_Z, CONTROL)] * 120)
    assert np.array_equal(table(window).cells, india.cells) and not window.document.modified
    press(*[(Key.Key_Y, CONTROL)] * 120)
    assert table(window).cells[0, 0] == 120


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("5\t6\r\n\t8\r\n", [[5, 6], [0, 8]]),
        ("0,5\t1,250\n1 200\t-\n", [[0.5, 1.25], [1200, 0]]),
        ("1,250\t2.5\n3\t4\n", [[1250, 2.5], [3, 4]]),
        ("\t\n\t9\n", [[0, 0], [0, 9]]),
    ],
)
def test_a_block_from_excel_is_pasted_at_the_cursor_as_one_step(window, india, text, expected):
    paste(window, text, (2, 3))
    assert table(window).cells[2:4, 3:5].tolist() == expected
    press((Key.Key_Z, CONTROL))
    assert np.array_equal(table(window).cells, india.cells)


def test_cells_set_apart_by_spaces_are_not_run_together_as_thousands(window):
    paste(window, "210 640 520\n120 410 890\n", (0, 0))
    assert table(window).cells[:2, :3].tolist() == [[210, 640, 520], [120, 410, 890]]
    paste(window, "1 234\n12 345\n", (0, 0))
    assert table(window).cells[:2, :2].tolist() == [[1234, 640], [12345, 410]]
    before = table(window)
    paste(window, "1 2 3\n4 5\n", (0, 0))
    assert table(window) is before


def test_a_block_with_text_in_it_changes_nothing_and_says_where(window):
    paste(window, "1\t2\n3\tx\n")
    assert "row 2, column 2" in window.editor.notice.text() and not window.document.modified


def test_a_block_copied_with_labels_returns_to_its_own_classes(window, india):
    window.editor.view.go_to((2, 3))
    press((Key.Key_Down, SHIFT), (Key.Key_Right, SHIFT), (Key.Key_C, CONTROL | SHIFT))
    text = QApplication.clipboard().text()
    assert text == "Hs (m) \\ Tz (s)\t7.5–8\t8–8.5\n1.22–1.83\t24\t39\n1.83–2.44\t15\t39\n"
    press(Key.Key_Delete)
    paste(window, text, (9, 9))
    assert np.array_equal(table(window).cells, india.cells)


@pytest.mark.parametrize("note", ["", "1% lies outside.\nBy the model."])
def test_a_copied_result_on_the_same_classes_is_pasted_without_its_caption(window, india, note):
    result = grid_table("Model", india, india.cells + 0.5, Shading.AMOUNT, note)
    paste(window, replace(result, origin="India, Haver model").as_tab_separated(), (9, 9))
    assert np.array_equal(table(window).cells, india.cells + 0.5)


def test_cut_writes_the_systems_decimal_comma_and_clears(window):
    paste(window, "2.5\t1", (0, 0))
    QLocale.setDefault(QLocale("de_DE"))
    try:
        press((Key.Key_X, CONTROL))
    finally:
        QLocale.setDefault(QLocale.c())
    assert QApplication.clipboard().text() == "2,5\t1\n"
    assert table(window).cells[0, :2].tolist() == [0, 0]


def test_a_table_with_labels_of_its_own_becomes_a_new_site(window, monkeypatch):
    pasted = []
    monkeypatch.setattr(window.editing_actions.cells, "_import_table", pasted.append)
    text = "Hs (m) \\ Tp (s)\t4-6\t6-8\n0-1\t5\t1\n1-2\t2\t7\n"
    paste(window, text)
    assert pasted == [text] and not window.document.modified


def test_a_block_that_runs_past_the_table_adds_classes_only_if_the_user_agrees(window, dialogs):
    dialogs.answers = [None, 0]
    paste(window, "1\t2\n3\t4\n", (23, 15))
    assert table(window).cells.shape == (24, 16)
    paste(window, "1\t2\n3\t4\n", (23, 15))
    assert table(window).cells[23:, 15:].tolist() == [[1, 2], [3, 4]]
    assert table(window).period.edges[-1] == 14.5


def test_totals_and_moments_follow_an_edit(window):
    paste(window, "1000")
    grid = window.editor.grid
    assert grid.row_totals.numbers.grid.text(0, 0) == "1009"
    assert grid.column_totals.numbers.grid.text(0, 0) == "1004"
    assert f"Hs mean {(3.370 + 0.3048) / 2:.2f} m" in window.status.summary.text()


def test_a_cell_beyond_the_steepness_limit_is_marked(window):
    paste(window, "1", (20, 0))
    assert np.argwhere(window.editor.model.grid.marked).tolist() == [[20, 0]]
    assert "steeper than 1 in 12" in window.editor.notice.text()


def test_model_and_difference_views_add_up_to_the_table_and_refuse_typing(window, india):
    shown = []
    for view in ("model", "difference"):
        choose(window.editor.options, "show", view)
        window.settle()
        shown.append(window.editor.model.grid.values)
    assert shown[0].sum() == pytest.approx(1000, abs=20)
    assert shown[0] + shown[1] == pytest.approx(india.cells)
    press("5", Key.Key_Return)
    assert not window.document.modified and "cannot be edited" in window.editor.notice.text()


def test_switching_units_converts_the_cells_and_relabels_the_classes(window, india):
    choose(window.editor.options, "cells-in", "counts")
    choose(window.editor.options, "heights-in", "ft")
    assert (table(window).cell_unit, table(window).total) == (CellUnit.COUNTS, pytest.approx(2400))
    assert window.editor.model.grid.row_labels[1] == "2–4" and table(window).hs == india.hs


def test_a_transposed_table_is_edited_in_the_right_cell(window):
    window.menus.actions["Transpose"].trigger()
    window.editor.view.go_to((2, 20))
    press("7", Key.Key_Return)
    assert table(window).cells[20, 2] == 7


def test_rows_are_merged_inserted_and_deleted_asking_before_data_would_move(window, dialogs):
    actions, view = window.menus.actions, window.editor.view
    view.select_block(Block.at((0, 0), (2, 1)))
    actions["Merge rows"].trigger()
    assert (table(window).row_labels()[0], table(window).cells[0].sum()) == ("0–1.22", 82)
    view.go_to((3, 15))
    actions["Insert columns to the right"].trigger()
    assert table(window).cells.shape == (23, 17) and not dialogs.questions
    view.go_to((3, 0))
    dialogs.answers = [None, 0]
    actions["Delete rows"].trigger()
    assert table(window).total == 1000
    actions["Delete rows"].trigger()
    assert table(window).total == 1000 - 151


def test_a_new_table_is_made_from_ranges_and_steps_and_says_what_it_needs(window):
    fill_in_dialog(window, "New table", name="Pier", Height_to="3", Height_step="1", Period_to="6")
    assert window.document.site.name == "Pier" and table(window).period_kind is PeriodKind.TZ
    assert (table(window).hs.edges, table(window).period.edges) == ((0, 1, 2, 3), (2, 3, 4, 5, 6))
    window.settle()
    assert "The table is empty" in window.analyses.view.message.text()


def test_rebinning_and_new_limits_keep_the_total(window, india):
    fill_in_dialog(window, "Rebin", Period_step="2")
    assert table(window).cells.sum(axis=0) == pytest.approx(
        india.cells.reshape(24, 4, 4).sum((0, 2))
    )
    fill_in_dialog(window, "Class limits", Period="5, 7, 9, 12, inf")
    assert table(window).column_labels() == ["5–7", "7–9", "9–12", ">12"]
    assert table(window).total == 1000


def test_the_totals_scroll_with_the_cells(window):
    view, grid = window.editor.view, window.editor.grid
    view.go_to((23, 15))
    assert view.rowAt(0) == grid.row_totals.rowAt(0) > 0
    assert view.columnAt(0) == grid.column_totals.columnAt(0)
