from dataclasses import replace

import pytest
from PySide6.QtWidgets import QDialog

from gui.importing.dialog import ImportDialog
from gui.importing.opening import import_pasted

MAXIMA = "Year\tAnnual max Hs\n" + "".join(f"{2000 + i}\t{5 + i * 7 % 11 / 4}\n" for i in range(20))


@pytest.fixture
def cure_in_feet(window, monkeypatch, qtbot):
    monkeypatch.setattr(ImportDialog, "exec", lambda _: QDialog.DialogCode.Accepted)
    import_pasted(window, window.document, MAXIMA)
    window.sites.details.controls["name"].edited.emit("Pier", None)
    window.document.choose("", {"cyclones": "no", "threshold": "6"})

    def answer(dialog):
        assert dialog.focusWidget() is dialog.controls.form.controls["height-unit"].box
        dialog.choose("height-unit", "ft")
        qtbot.waitUntil(lambda: not dialog.worker.busy)
        dialog.accept()
        return dialog.result()

    def cure():
        monkeypatch.setattr(ImportDialog, "exec", answer)
        (note,) = (n for n in window.document.site.table.assumptions() if n.cure == "height-unit")
        window.design.checklist.cures_of(note)[0].go()
        return window.document.site

    return cure


def test_a_guess_is_corrected_in_place_and_the_site_keeps_its_settings(window, cure_in_feet):
    site = cure_in_feet()
    assert len(window.document.project.sites) == 2
    assert (site.name, site.choices) == ("Pier", {"cyclones": "no"})
    assert site.table.extremes.hs.max() == pytest.approx(7.5 * 0.3048)
    window.document.undo_stack.undo()
    assert window.document.site.table.extremes.hs.max() == 7.5


def test_a_table_changed_since_it_was_read_is_kept(window, cure_in_feet):
    changed = replace(window.document.site.table, height_name="Hm0")
    window.document.change_table("", changed)
    assert cure_in_feet().name == "Pier (2)"
    assert window.document.project.sites[1].table is changed
