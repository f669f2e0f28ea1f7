import pytest
from driving import CONTROL, Key, press
from PySide6.QtCore import QSettings, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog, QSplitter
from simulated_climate import record

from engine.analyses.analysis import Step
from engine.analyses.registry import ANALYSES, analyses_for
from engine.data.series_site import site_from_series
from engine.data.site import Project
from engine.files.project.archive import save_project
from gui.importing.dialog import ImportDialog
from gui.navigation.view_bar import main_views
from gui.navigation.view_search import matching, under_more
from gui.remembered import last_project


def folded(window):
    return {name for name, fold in window.folds.items() if not fold.part.isVisible()}


def test_the_window_opens_on_the_design_contours_with_the_table_and_the_models(window):
    assert (window.analyses.step, window.analyses.analysis.id) == (
        Step.FIT,
        "environmental-contours",
    )
    assert window.editor.view.isVisible() and window.models.models.isVisible()
    assert all(button.isVisible() for button in window.sites.add_buttons.values())


def test_every_analysis_is_in_one_list_and_is_found_by_its_name():
    every = list(ANALYSES.values())
    checks = [each for each in every if each.place.is_check]
    listed = [each for step in Step for each in main_views(every, step) + under_more(every, step)]
    assert sorted(each.id for each in listed + checks) == sorted(ANALYSES)
    assert {each.place.step for each in checks} == {Step.DESIGN}
    assert all(each in matching(every, each.title.upper()) for each in every)
    assert matching(every, "wind")[0].id == "wind"


def test_every_view_of_a_series_is_reached_by_clicks_and_none_asks_for_return_periods(window):
    tabs, bar, reached = window.analyses, window.analyses.views, set()
    tabs.worker.stop()  # Only the way there is tested.
    window.design.worker.stop()
    window.document.add_sites("open", site_from_series("Buoy", record(1, 4)))

    def arrived():
        reached.add(tabs.analysis)
        assert "years" not in tabs.options.controls

    for index in range(len(Step) - 1):
        QTest.mouseClick(
            tabs.tabs, Qt.MouseButton.LeftButton, pos=tabs.tabs.tabRect(index).center()
        )
        assert len({button.y() for button in (*bar.buttons.values(), bar.more)}) == 1
        for button in bar.buttons.values():
            button.click()
            arrived()
        if bar.checks.isVisible():
            bar.checks.click()
            bar.checks_menu.hide()
            for action in bar.checks_menu.actions():
                action.trigger()
                arrived()
        bar.more.click()
        for row in range(bar.search.list.count()):
            bar.search.list.itemClicked.emit(bar.search.list.item(row))
            arrived()
        bar.search.hide()
    assert reached == set(analyses_for(window.document.site))


def test_a_search_finds_a_view_of_another_step_and_more_then_names_it(window):
    press((Key.Key_K, CONTROL))
    line = window.analyses.views.search.line
    QTest.keyClicks(line, "limiting")
    QTest.keyClick(line, Key.Key_Return)
    assert window.analyses.step is Step.DESIGN
    assert window.analyses.views.more.text().startswith("More: Limiting steepness")


def test_parts_fold_in_a_small_window_and_stay_as_the_user_sets_them(window):
    window.resize(800, 500)
    QTest.qWait(30)
    assert folded(window) == {"Sites", "Table", "Basis"} and window.analyses.view.height() > 300
    assert "1 to decide" in window.folds["Basis"].button.text()
    window.folds["Table"].button.click()
    window.document.choose("", {"cyclones": "no"})
    assert folded(window) == {"Sites", "Basis"}
    window.resize(1366, 740)
    QTest.qWait(30)
    assert folded(window) == set()


def test_the_table_folds_for_design_and_a_paste_then_makes_a_site(window, monkeypatch):
    monkeypatch.setattr(ImportDialog, "exec", lambda _: QDialog.DialogCode.Rejected)
    window.editor.view.go_to((0, 0))
    press((Key.Key_3, CONTROL))
    assert folded(window) == {"Table"} and window.analyses.tabs.hasFocus()
    QApplication.clipboard().setText("7")
    window.menus.actions["Paste"].trigger()
    QApplication.clipboard().clear()
    assert not window.document.modified
    window.menus.actions["Find"].trigger()
    assert folded(window) == set()


@pytest.mark.parametrize(
    ("name", "key"), [("horizontal", Key.Key_Right), ("vertical", Key.Key_Down)]
)
def test_a_splitter_moves_by_the_arrow_keys(window, name, key):
    splitter = window.findChild(QSplitter, name)
    before = splitter.sizes()[0]
    splitter.handle(1).setFocus()
    press(key)
    assert splitter.sizes()[0] == before + 20


def test_the_report_step_writes_what_it_lists(window, tmp_path):
    QSettings().setValue("last-folder", str(tmp_path))
    QSettings().setValue("export/parts", "csv")
    window.analyses.show_step(Step.REPORT)
    report = window.report
    assert "Table as CSV" in report.contents.text() and "1 to decide" in report.undecided.text()
    report.write.click()
    assert len(list((tmp_path / "WaveClimate export").glob("*.csv"))) == 1


def test_the_last_project_reopens_and_a_damaged_one_gives_way_to_the_example(
    window, dialogs, tmp_path
):
    path = tmp_path / "job.wclim"
    save_project(window.document.project, path)
    window.document.mark_saved(path)
    window.shut_down = lambda: None
    assert last_project() is None and window.close() and last_project() == path
    del window.shut_down
    window.document.load(Project())
    window.project_actions.reopen(path)
    assert window.document.path == path
    path.write_bytes(path.read_bytes()[:200])
    window.document.load(Project())
    window.project_actions.reopen(path)
    assert dialogs.problems and window.document.site and window.document.path is None


def test_a_change_of_step_never_leaves_the_focus_on_a_divider(window):
    window.analyses.show_step(Step.REPORT)
    assert window.analyses.tabs.hasFocus()
    window.report.write.setFocus()
    window.analyses.show_step(Step.DESIGN)
    assert window.analyses.tabs.hasFocus()


def test_the_steepness_limit_is_offered_beside_the_cells_alone(window):
    window.analyses.show_analysis("statistics")
    assert "steep-cells" in window.editor.options.controls
    assert "steep-cells" not in window.analyses.options.controls
