import ast
import importlib
from pathlib import Path

import numpy as np
import pytest
from driving import CONTROL, Key, press, survey
from PySide6.QtCore import QEvent
from PySide6.QtGui import QHelpEvent
from PySide6.QtWidgets import QApplication, QToolTip
from simulated_climate import record

import engine
from engine.analyses.registry import analyses_for
from engine.analyses.study import Study
from engine.data.series_site import site_from_series
from engine.design.basis.basis import design_basis
from engine.display.charts import Line
from engine.export.findings import gather_findings
from engine.files.examples import BALTIC
from engine.notes import Level, Note


def test_the_headline_is_the_design_hs_at_which_the_contours_top_out(window):
    line = window.design.basis.options.controls["years"].line
    line.setFocus()
    line.selectAll()
    press("200, 5", Key.Key_Return)
    window.settle()
    (value,) = design_basis(window.document.site).values([200])
    assert window.design.basis.value.text() == f"200-year Hs {value.hs:.2f}\xa0m"
    assert f"{value.interval[1]:.2f}" in window.design.basis.details.text()
    chart = window.analyses.view.result.charts[0]
    (contour,) = (n for n in chart.layers if isinstance(n, Line) and n.label == "200 years")
    assert np.nanmax(contour.y) == pytest.approx(value.hs, abs=0.005)


def test_the_headline_says_when_its_highest_wave_is_past_breaking(window):
    for depth, breaks in (("40", True), ("2000", False)):  # The example's Hmax is over 40 m.
        window.document.choose("", {"depth": depth})
        window.settle()
        assert ("past breaking" in window.design.basis.details.text()) is breaks


def test_return_periods_that_a_file_gave_a_view_show_until_the_sites_are_set(window):
    window.analyses.show_analysis("individual-waves")
    assert "wave-years" not in window.analyses.options.controls
    window.document.choose("", {"wave-years": "3"})
    assert "wave-years" in window.analyses.options.controls
    window.design.basis.options.controls["years"].edited.emit("25", None)
    assert "wave-years" not in window.document.site.choices


def test_the_checklist_is_the_reports_and_only_method_notes_stand_beside_a_view(window):
    window.document.choose("", {"model": "nmi", "steep-cells": "20"})
    survey(window)
    reported = gather_findings(Study(window.document.site)).notes(Level.DECIDE, Level.CHECK)
    assert window.design.checklist.notes == reported
    assert "steep-cells" in window.design.checklist.rows  # From a view that was never opened.
    assert not [each for each in window.analyses.view.notice.messages if each.startswith("To ")]


def test_one_click_says_that_cyclones_pass(window):
    before = window.design.basis.value.text()
    window.design.checklist.rows["cyclones-not-said"].cure_buttons[1].click()
    window.settle()
    assert window.document.site.choices["cyclones"] == "yes"
    assert "cyclones-not-said" not in window.design.checklist.rows
    assert window.design.basis.value.text() != before


def test_a_notes_button_unfolds_its_control_and_gives_it_the_focus(window):
    window.folds["Sites"].toggle()
    window.design.checklist.rows["duration-assumed"].cure_buttons[0].click()
    press("1", Key.Key_Return)
    assert window.sites.isVisible() and window.document.site.table.state_hours == 1
    window.settle()
    window.design.checklist.cures_of(Note.check("", "", "count"))[0].go()
    box = window.analyses.options.controls["count"].box
    assert box.view().isVisible()
    box.hidePopup()


def test_a_mistyped_cell_is_found_from_the_checklist_and_another_voids_its_acceptance(window):
    window.editor.view.go_to((2, 3))
    press("52o", Key.Key_Return)
    window.settle()
    (row,) = (each for each in window.design.checklist.rows.values() if "52o" in each.note.text)
    window.folds["Table"].toggle()
    row.cure_buttons[0].click()
    assert window.editor.isVisible() and window.editor.view.cell == (2, 3)
    row.accept_button.click()
    press("Illegible", Key.Key_Return)
    window.settle()
    assert row.note.accepted == "Illegible"
    window.editor.go_to_cell((0, 0))
    press("x", Key.Key_Return)
    window.settle()
    assert not row.note.accepted and "changed since it was accepted" in row.text.text()


def test_accepting_needs_a_reason_and_is_one_undo_step(window):
    row = window.design.checklist.rows["cyclones-not-said"]
    row.accept_button.click()
    press(Key.Key_Return)
    assert "Give a reason" in row.problem.text() and not window.document.modified
    press("At 59 N <b>", Key.Key_Return)
    window.settle()
    assert window.design.checklist.notes[-1].accepted == "At 59 N <b>"
    assert "&lt;b&gt;" in row.text.text() and "decide" not in window.design.checklist.title.text()
    press((Key.Key_Z, CONTROL))
    window.settle()
    assert window.design.checklist.notes[0].labelled.startswith("To decide")


def cures_in_the_engine():
    """Those given as a constant where a note to decide or to check is made."""
    root = Path(engine.__file__).parents[1]
    for path in (root / "engine").rglob("*.py"):
        source = path.read_text(encoding="utf-8")
        # The notes of commands and of exports never reach the checklist.
        if path.relative_to(root).parts[1] in ("cli", "export") or "Note." not in source:
            continue
        names = vars(
            importlib.import_module(".".join(path.relative_to(root).with_suffix("").parts))
        )
        for call in (each for each in ast.walk(ast.parse(source)) if isinstance(each, ast.Call)):
            if ast.unparse(call.func) in ("Note.decide", "Note.check"):
                for cure in (*call.args[2:], *(each.value for each in call.keywords)):
                    if {n.id for n in ast.walk(cure) if isinstance(n, ast.Name)} <= set(names):
                        yield eval(ast.unparse(cure), dict(names))


def test_every_cure_that_a_note_names_leads_somewhere(window):
    left = set(cures_in_the_engine()) - {""}
    assert len(left) > 20
    window.document.add_sites("open", BALTIC.site(), site_from_series("Buoy", record(1, 4)))
    for index in range(3):
        window.document.show_site(index)
        left = {
            key for key in left if not window.design.checklist.cures_of(Note.check("", "", key))
        }
    # The rest have a control only with an input that these sites lack, such as a power matrix.
    site = window.document.site
    waiting = ((each, option) for each in analyses_for(site) for option in each.options)
    assert left <= {option.key for each, option in waiting if not each.applies(site, option)}


def test_a_models_tip_gives_its_source_and_how_it_was_fitted(window):
    models = window.design.models.models
    point = models.visualItemRect(models.row_of("haver")).center()
    QApplication.sendEvent(models.viewport(), QHelpEvent(QEvent.Type.ToolTip, point, point))
    assert "Haver (1985)" in QToolTip.text() and "interval likelihood" in QToolTip.text()
    QToolTip.hideText()
