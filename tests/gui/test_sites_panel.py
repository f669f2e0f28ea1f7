import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLineEdit


def test_months_typed_for_a_table_reach_it_and_can_be_undone(window, qtbot):
    control = window.sites.details.controls["table-months"]
    field = control if isinstance(control, QLineEdit) else control.findChild(QLineEdit)
    qtbot.keyClicks(field, "Jul")
    qtbot.keyClick(field, Qt.Key.Key_Return)
    window.settle()
    assert window.document.current_site.table.part.share == pytest.approx(31 / 365.25)
    assert field.text() == "Jul"
    window.document.undo_stack.undo()
    window.settle()
    assert (window.document.current_site.table.part.share, field.text()) == (1, "")


def test_a_site_cannot_take_the_name_of_another(window):
    first = window.document.site
    window.document.add_sites("duplicate", first)
    for name in ("Other", first.name):
        window.sites.details.controls["name"].edited.emit(name, None)
    assert window.document.site.name == f"{first.name} (2)"


def test_a_value_typed_after_enter_replaces_the_last(window, qtbot):
    line = window.sites.details.controls["hours"].line
    line.setFocus()
    for text in ("3", "6"):
        qtbot.keyClicks(line, text)
        qtbot.keyClick(line, Qt.Key.Key_Return)
    assert window.document.site.table.state_hours == 6
