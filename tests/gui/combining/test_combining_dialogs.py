from dataclasses import replace

import pytest
from PySide6.QtWidgets import QDialog

from engine.data.site import Site
from gui.combining.combine_dialog import CombineDialog
from gui.combining.compare_dialog import CompareDialog


@pytest.fixture
def three(window, india):
    lower = replace(india, cells=india.cells * (india.hs.centres < 3)[:, None])
    window.document.add_sites("open", Site("Summer", lower), Site("Spring", lower))
    window.document.show_site(0)
    return window


def names_shown(window):
    window.settle()
    return [row[0] for row in window.analyses.view.result.tables[0].rows][1:]


def test_one_site_cannot_be_combined(window, dialogs):
    window.menus.actions["Combine tables"].trigger()
    assert "two or more sites" in dialogs.problems[0]


def test_typed_weights_make_a_site_that_undo_removes(three, qtbot, monkeypatch, india):
    def use(dialog):
        dialog.sites.tick(0)
        dialog.sites.item(1, 1).setText("many")
        qtbot.waitUntil(lambda: "The weight of “Summer”" in dialog.view.message.text())
        assert not dialog.accept_button.isEnabled()
        dialog.sites.item(1, 1).setText("3")
        assert [dialog.sites.item(row, 2).text() for row in range(3)] == ["25%", "75%", ""]
        dialog.accept()
        qtbot.waitUntil(lambda: dialog.result() == QDialog.DialogCode.Accepted)
        return dialog.result()

    monkeypatch.setattr(CombineDialog, "exec", use)
    three.menus.actions["Combine tables"].trigger()
    high = india.hs.centres > 3
    assert three.document.site.table.cells[high] == pytest.approx(india.cells[high] / 10 / 4)
    three.document.undo_stack.undo()
    assert len(three.document.project.sites) == 3


def test_sites_are_picked_in_the_dialog_or_one_at_a_time_in_the_view(three, monkeypatch):
    def use(dialog):
        dialog.sites.filter.setText("sum")
        dialog.sites.none.click()
        return QDialog.DialogCode.Accepted

    monkeypatch.setattr(CompareDialog, "exec", use)
    three.menus.actions["Pick sites to compare"].trigger()
    assert names_shown(three) == ["Spring"]
    box = three.analyses.options.controls["sites"].box
    assert box.currentText() == "2 of 3 sites"
    box.activated.emit(box.findText("Add Summer"))
    assert names_shown(three) == ["Summer", "Spring"]
