import re
from collections import Counter

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QComboBox, QMenu, QWidget

from engine.report.analyses.registry import analyses_for
from engine.report.tables import Column, ResultTable
from gui.clipboard import copy_table


def test_no_two_entries_of_a_menu_share_an_alt_letter_and_no_two_commands_a_key(window):
    for menu in (window.menuBar(), *window.menuBar().findChildren(QMenu)):
        texts = " ".join(action.text().replace("&&", "") for action in menu.actions())
        letters = Counter(re.findall(r"&(\w)", texts.lower()))
        assert not [letter for letter, count in letters.items() if count > 1], texts
    keys = [key.toString() for each in window.menus.actions.values() for key in each.shortcuts()]
    assert len(keys) == len(set(keys))


def test_every_control_that_takes_the_focus_has_a_name(window):
    unnamed = set()
    for analysis in analyses_for(window.document.site):
        window.analyses.show_analysis(analysis.id)
        window.settle()
        for widget in window.findChildren(QWidget):
            reached = widget.isVisible() and widget.focusPolicy() & Qt.FocusPolicy.TabFocus
            inner = widget.focusProxy() or isinstance(widget.parent(), QComboBox)
            if reached and not inner and not (widget.accessibleName() or widget.property("text")):
                unnamed.add((analysis.id, type(widget).__name__))
    assert not unnamed


def test_a_copied_table_keeps_every_digit_for_excel_and_is_rounded_for_word():
    copy_table(ResultTable("", (Column("Site"), Column("Hs", "m")), [["<b>x</b>", 7.192139]]))
    data = QApplication.clipboard().mimeData()
    assert data.text() == "Site\tHs (m)\n<b>x</b>\t7.192139\n"
    assert 'x:num="7.192139"' in data.html() and ">7.19</td>" in data.html()
    assert "&lt;b&gt;x" in data.html()
    QApplication.clipboard().clear()
