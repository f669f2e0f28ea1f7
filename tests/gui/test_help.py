import pytest
from driving import Key, press
from PySide6.QtCore import QUrl

from gui.help import manual_folder


@pytest.fixture
def manual(window):
    press(Key.Key_F1)
    return window.viewing_actions.manual


def test_f1_opens_the_tutorial_and_lists_every_page(manual):
    assert manual.isVisible() and manual.page.source().fileName() == "tutorial.md"
    assert manual.contents.count() == len(list(manual_folder().rglob("*.md")))


def test_a_link_leads_to_its_page_and_one_out_of_the_manual_nowhere(manual):
    manual.page.anchorClicked.emit(QUrl("methods/models.md#goodness-of-fit"))
    assert manual.page.source().fileName() == "models.md"
    assert manual.page.verticalScrollBar().value() > 0
    manual.page.anchorClicked.emit(QUrl("../../pyproject.toml"))
    assert manual.page.source().fileName() == "models.md"


def test_search_keeps_the_pages_that_hold_the_words(manual):
    manual.search.setText("colligation")
    assert manual.page.textCursor().selectedText().lower() == "colligation"
    assert manual.contents.isRowHidden(1)
