"""The Report step: the cover, the sections and pinned views, and what will be written."""

from dataclasses import replace
from html import escape
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QGroupBox, QHBoxLayout, QLabel, QPushButton, QVBoxLayout, QWidget

from engine.data.site import Site
from engine.design.return_values import YEARS
from engine.export.contents.cover import title_of_report
from engine.export.contents.plan import awaited, planned
from engine.export.options import (
    COVER,
    PARTS,
    SECTION_TITLES,
    SECTIONS,
    SHEETS,
    TEMPLATE,
    TITLE,
    shown_sections,
)
from engine.options import Option
from gui.dialogs.export_dialog import ExportRequest, remembered_request
from gui.document import Document
from gui.panels.report.pins import PinList
from gui.panels.report.sections import SectionList
from gui.widgets.flow_layout import FlowLayout
from gui.widgets.notice import Notice
from gui.widgets.option_form import OptionForm
from gui.widgets.scrolling import ScrollingColumn


def _lacks(site: Site) -> dict[str, str]:
    """Why a section would be left out, or be short of its main part."""
    held = planned([*SECTION_TITLES], site)
    found = {key: "nothing to show" for key in SECTION_TITLES if key not in held}
    for key in SECTION_TITLES:
        if waiting := awaited(key, site):
            found[key] = f"fill in {waiting.place.step.value} > {waiting.place.label}"
    return found


def _box(title: str, *widgets: QWidget) -> QGroupBox:
    box = QGroupBox(title)
    column = QVBoxLayout(box)
    for widget in widgets:
        column.addWidget(widget, 1 if widget is widgets[0] else 0)
    return box


class ReportPane(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.write = QPushButton("Write these files")
        self.change = QPushButton("Choose the files and folder…")
        self.hand_over = QPushButton("Hand over to another program…")
        self.undecided = Notice()
        self.cover, self.workbook = OptionForm(), OptionForm()
        self.pins, self.sections = PinList(document), SectionList()
        self.contents = QLabel(wordWrap=True, textFormat=Qt.TextFormat.RichText)
        self._lay_out()
        for form in (self.cover, self.workbook):
            form.chosen.connect(self._choose)
        self.sections.chosen.connect(lambda text: self._choose(SECTIONS, text))
        document.changed.connect(self.refresh)

    def _lay_out(self) -> None:
        self.contents.setAlignment(Qt.AlignmentFlag.AlignTop)
        left, right = QVBoxLayout(), QVBoxLayout()
        left.addWidget(_box("Cover", self.cover))
        left.addWidget(_box("Sections", self.sections, self.workbook), 1)
        right.addWidget(_box("Pinned views", self.pins))
        right.addWidget(_box("What will be written", self.contents), 1)
        sides = QHBoxLayout()
        sides.addLayout(left, 1)
        sides.addLayout(right, 1)
        self.body = ScrollingColumn()
        self.body.column.setContentsMargins(0, 0, 0, 0)
        self.body.column.addLayout(sides)
        buttons = QWidget()
        row = FlowLayout(buttons)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self.write)
        row.addWidget(self.change)
        row.addWidget(self.hand_over)
        column = QVBoxLayout(self)
        column.addWidget(buttons)
        column.addWidget(self.undecided)
        column.addWidget(self.body, 1)

    @property
    def request(self) -> ExportRequest:
        return remembered_request(self._document.site_index, self._document.path)

    def show_undecided(self, count: str) -> None:
        warning = f"The checklist has {count}. The report's page of design basis will say so."
        self.undecided.show_warnings([warning] * bool(count))

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()
        super().showEvent(event)

    def refresh(self) -> None:
        site, choices = self._document.site, self._document.project.choices
        if site is None or not self.isVisible():
            return
        self.cover.show_options((TITLE, *COVER), choices)
        self.workbook.show_options((SHEETS,), choices)
        self.pins.show_pins(site)
        self.sections.show_sections(shown_sections(choices), _lacks(site))
        self.contents.setText(self._contents(site))

    def _contents(self, site: Site) -> str:
        request, choices = self.request, self._document.project.choices
        parts = PARTS.value(request.choices)
        # A long path must be able to wrap.
        folder = str(request.folder).replace("/", "/\u200b").replace("\\", "\\\u200b")
        facts = {
            "Files": ", ".join(PARTS.items[each] for each in parts),
            "Folder": folder,
            "Return periods": f"{YEARS.format(YEARS.value(site.choices))} years",
            TEMPLATE.label: TEMPLATE.value(request.choices) * ("word" in parts),
        }
        lines = [f"<b>{name}:</b> {escape(text)}" for name, text in facts.items() if text]
        text = f"<p>{'<br>'.join(lines)}</p>"
        if not {"word", "workbook"} & set(parts):
            return text
        items = (
            f"<li><b>{SECTION_TITLES[key]}</b>{escape(': ' * bool(held) + '; '.join(held))}</li>"
            for key, held in planned(shown_sections(choices), site).items()
        )
        title = escape(f"{title_of_report(choices)}: {site.name}")
        return f'{text}<p><b>{title}</b></p><ol style="margin-left: -12px">{"".join(items)}</ol>'

    def _choose(self, option: Option[Any], text: str, _: object = None) -> None:
        project = self._document.project
        if text != project.choices.get(option.key, option.format(option.default)):
            changed = replace(project, choices={**project.choices, option.key: text})
            self._document.change(f"change {option.label}", changed)
