import pytest
from PySide6.QtCore import Qt

from engine.files.importing import Files
from gui.importing.dialog import ImportDialog
from tests.driving import choose


@pytest.fixture
def opened(qtbot):
    dialogs = []

    def open_files(*paths):
        files = Files(paths)
        dialogs.append(dialog := ImportDialog(None, files, files.read({})))
        dialog.settle = lambda: qtbot.waitUntil(lambda: not dialog.worker.busy, timeout=30_000)
        dialog.show()
        return dialog

    yield open_files
    for dialog in dialogs:
        dialog.reject()
        dialog.deleteLater()


def series_file(path, year, hs):
    rows = [f"{year}-01-01 {hour:02d}:00,{hs + hour / 100},7" for hour in range(24)]
    path.write_text("\n".join(["Time,Hs (m),Tp (s)", *rows]))
    return path


def test_series_are_joined_with_a_warning_or_made_separate_sites(opened, tmp_path):
    dialog = opened(
        series_file(tmp_path / "a.csv", 2020, 1), series_file(tmp_path / "b.csv", 2021, 2)
    )
    assert "2 files are joined" in dialog.remarks.toPlainText()
    assert dialog.sheet.model.excerpt.file_name == "a.csv"
    choose(dialog.controls.form, "series-files", "separate")
    dialog.settle()
    assert [len(site.series) for site in dialog.reading.sites] == [24, 24]
    dialog.preview.site_list.setCurrentIndex(1)
    dialog.preview.site_list.activated.emit(1)
    assert dialog.sheet.model.excerpt.file_name == "b.csv"
    assert "2.23 m at 2021-01-01 23:00" in dialog.remarks.toPlainText()


def test_a_declined_file_can_be_left_out_of_the_import(opened, tmp_path, india_csv):
    (tmp_path / "notes.txt").write_text("Nothing here.")
    dialog = opened(tmp_path / "notes.txt", india_csv)
    assert not dialog.import_button.isEnabled()
    dialog.question.buttons[0].click()
    dialog.settle()
    assert [site.name for site in dialog.reading.sites] == ["india"]
    assert dialog.import_button.isEnabled()


def test_a_typed_position_picks_the_nearest_point_of_a_grid(opened, qtbot, shared):
    dialog = opened(shared / "samples" / "series" / "era5_dutch_coast_grid.nc")
    box = dialog.controls.form.controls["point"].box
    qtbot.keyClicks(box, "53.6, 4.1")
    qtbot.keyClick(box, Qt.Key.Key_Return)
    dialog.settle()
    assert dialog.isVisible()
    assert dialog.reading.used["point"] == "53.5,4"
    assert dialog.import_button.isEnabled()
