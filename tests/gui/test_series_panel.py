from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import Qt

from engine.data.periods import PeriodKind
from engine.data.series.columns import FurtherColumn, Measure
from engine.data.series.series import PeriodColumn, QualityFlags, Series
from engine.data.series_site import site_from_series
from engine.data.tables.table import DirectionTable


@pytest.fixture
def shown(window):
    time = np.arange("2021", "2023", np.timedelta64(3, "h"), dtype="datetime64[h]")
    random = np.random.default_rng(0)
    hs, tz = random.weibull(1.5, len(time)) * 2, random.uniform(6, 12, len(time))
    series = replace(
        Series.of(hs, time, direction=random.uniform(0, 360, len(time))),
        periods=(
            PeriodColumn("Tz", PeriodKind.TZ, tz),
            PeriodColumn("Tp", PeriodKind.TP, tz * 1.3),
        ),
        flags=QualityFlags("QC", ("1", "4"), np.arange(len(time)) < 40),
    )
    window.document.add_sites("open", site_from_series("Buoy", series))
    return window


def pick(window, key, words):
    box = window.series.form.controls[key].box
    box.setCurrentIndex(box.findText(words))
    box.activated.emit(box.currentIndex())


def type_in(qtbot, window, key, text):
    line = window.series.form.controls[key].line
    line.selectAll()
    qtbot.keyClicks(line, text)
    qtbot.keyClick(line, Qt.Key.Key_Return)


def table(window):
    return window.document.site.table


def edit(window):
    window.document.change_table("edit", replace(table(window), cells=table(window).cells + 1))
    return table(window)


def test_the_panel_shows_only_for_a_series(shown):
    assert shown.series.isVisible()
    shown.document.show_site(0)
    assert not shown.series.isVisible()


def test_each_choice_bins_again_and_is_one_undo_step(shown, qtbot):
    pick(shown, "months", "Dec to Feb")
    assert table(shown).total == 180 * 8
    type_in(qtbot, shown, "record-years", "2022")
    type_in(qtbot, shown, "hs-width", "1")
    pick(shown, "period-column", "Tp")
    assert (table(shown).total, table(shown).hs.widths[0]) == (90 * 8, 1)
    assert table(shown).period_kind == "Tp"
    pick(shown, "bin-by", "Direction")
    pick(shown, "sector", "90°")
    assert isinstance(table(shown), DirectionTable)
    assert np.flatnonzero(table(shown).cells.sum(axis=0)).tolist() == [3]
    for _ in range(6):
        shown.document.undo_stack.undo()
    assert table(shown).total == 730 * 8
    assert shown.series.form.controls["months"].box.currentText() == "All"


def test_unticking_a_flag_drops_its_records_but_the_last_flag_stays(shown):
    entries = shown.series.form.controls["keep-flags"].entries
    entries["4"].trigger()
    assert table(shown).total == 730 * 8 - 40
    entries["1"].trigger()
    assert entries["1"].isChecked()
    assert "at least one" in shown.series.form.problem.messages[0]


def test_an_empty_selection_is_explained_and_changes_nothing(shown, qtbot):
    before = shown.document.site
    type_in(qtbot, shown, "record-years", "1999")
    assert shown.document.site is before
    assert "None of the" in shown.series.form.problem.messages[0]
    assert shown.series.form.controls["record-years"].line.text() == ""


def test_cancelling_keeps_hand_edits_and_the_old_choice(shown, dialogs):
    edited = edit(shown)
    dialogs.answers = [None]
    pick(shown, "months", "July")
    assert table(shown) is edited
    assert shown.series.form.controls["months"].box.currentText() == "All"


def test_hand_edits_can_be_kept_as_a_site_of_their_own(shown, dialogs):
    edited = edit(shown)
    dialogs.answers = [0]
    pick(shown, "months", "July")
    kept = shown.document.project.sites[-1]
    assert (kept.name, kept.table, kept.series) == ("Buoy (edited)", edited, None)
    assert table(shown).total == 62 * 8


def test_binning_again_discards_edits_only_when_told_to(shown, dialogs):
    edit(shown)
    assert shown.series.restore.isVisible()
    dialogs.answers = [1]
    shown.series.restore.click()
    assert (table(shown).total, len(dialogs.questions)) == (730 * 8, 1)
    assert not shown.series.restore.isVisible()


def test_a_partition_is_made_a_site_in_one_undo_step(shown):
    assert shown.series.partition.isHidden()
    series = shown.document.site.series
    swell = FurtherColumn("SwH", Measure.HS, series.hs / 2, "swell")
    shown.document.add_sites("open", site_from_series("Both", replace(series, further=(swell,))))
    assert not shown.series.partition.isHidden()
    shown.series.partitions.actions()[0].trigger()
    assert shown.document.site.name == "Both (swell)"
    assert shown.document.site.series.hs == pytest.approx(series.hs / 2)
    shown.document.undo_stack.undo()
    assert shown.document.project.sites[-1].name == "Both"


def test_an_edited_table_is_not_called_observed(shown):
    show = shown.editor.options.controls["show"].box.currentText
    assert show() == "Observed" and "Edited" not in shown.status.summary.text()
    edit(shown)
    assert shown.editor.options.controls["show"].box.currentText() == "Edited"
    assert shown.status.summary.text().startswith("Edited by hand")
