"""The project's sites, and the details of the one on show."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QGridLayout,
    QLabel,
    QListWidget,
    QMenu,
    QSizePolicy,
    QToolButton,
    QWidget,
)

from engine.data.naming import unused_name
from engine.data.periods import PeriodKind
from engine.data.site import Site
from engine.data.site_place import PLACE_OPTIONS, place_texts
from engine.data.tables.extremes import LIST_YEARS, ExtremeKind, ExtremesTable
from engine.data.tables.table import DirectionTable, ScatterTable
from engine.data.tables.time_part import TABLE_MONTHS
from engine.data.units import DEFAULT_STATE_HOURS, CellUnit
from engine.design.basis.options import CYCLONES
from engine.numbers import format_number
from engine.options import POSITIVE, Bounds, Choice, Number, Option, OptionalNumber
from gui.dialogs.table_dialogs import NAME, PERIOD_KIND
from gui.document import Document
from gui.widgets.heading import heading
from gui.widgets.option_form import OptionForm
from gui.widgets.scrolling import ScrollingColumn

_FEWEST_ROWS, _MOST_ROWS = 3, 8
_PERIOD = replace(
    PERIOD_KIND, label="Period", items={kind.value: kind.value for kind in PeriodKind}
)
_DIRECTIONS = Choice(
    "directions",
    "Directions",
    "What the directions mean. Changing this turns nothing.",
    "from",
    {"from": "coming from", "to": "going to"},
)
OBSERVATIONS = OptionalNumber(
    "observations",
    "Observations",
    "How many sea states were observed, calms apart. In a table of counts it is the total. A "
    "series counts each record by the time that it stands for.",
    None,
    bounds=POSITIVE,
    when_blank="not known",
)
STATE_HOURS = OptionalNumber(
    "hours",
    "Sea state",
    "How long one sea state lasts. Every return value depends on it.",
    None,
    "h",
    Bounds(0, 1000, exclusive=True),
    f"{DEFAULT_STATE_HOURS:g}, assumed",
)
CALMS = Number(
    "calms",
    "Calms",
    "The share of the time that is calm and not in the cells.",
    0,
    "%",
    Bounds(0, 99.9),
)
_YEARS = Number(LIST_YEARS.key, LIST_YEARS.label, LIST_YEARS.help, 1, "", LIST_YEARS.bounds)

_FIELDS: Mapping[Option[Any], tuple[str, Callable[[Any], Any]]] = {
    _PERIOD: ("period_kind", PeriodKind),
    _DIRECTIONS: ("coming_from", lambda choice: choice == "from"),
    OBSERVATIONS: ("observations", lambda count: count),
    STATE_HOURS: ("state_hours", lambda hours: hours),
    CALMS: ("calm_fraction", lambda percent: percent / 100),
}


class SitesPanel(ScrollingColumn):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.sites = QListWidget()
        self.sites.setAccessibleName("Sites")
        self.add_buttons: dict[str, QToolButton] = {}
        self._adding = QGridLayout()
        self._adding.setSpacing(2)
        self.sites.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.details = OptionForm(unlabelled=[NAME.key])
        self.source = QLabel(wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        self.source.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.source.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self._details_heading = heading("Site details")
        self.column.setContentsMargins(6, 4, 2, 0)
        for widget in (
            heading("Sites"),
            self.sites,
            self._details_heading,
            self.details,
            self.source,
        ):
            self.column.addWidget(widget)
        self.column.addStretch(1)
        self.column.insertLayout(self.column.indexOf(self.sites) + 1, self._adding)
        self.sites.currentRowChanged.connect(document.show_site)
        self.details.chosen.connect(self._detail_chosen)
        document.changed.connect(self.refresh)

    def offer_adding(self, words: str, tip: str, way: QAction | QMenu) -> None:
        button = QToolButton()
        button.setText(words)
        button.setToolTip(tip)
        button.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        if isinstance(way, QMenu):
            button.setMenu(way)
            button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        else:
            button.clicked.connect(way.trigger)
        self._adding.addWidget(button, *divmod(len(self.add_buttons), 2))
        self.add_buttons[words] = button

    def add_section(self, section: QWidget) -> None:
        """Below the details, above the source."""
        self.column.insertWidget(self.column.indexOf(self.source), section)

    def refresh(self) -> None:
        names = [site.name for site in self._document.project.sites]
        self.sites.blockSignals(True)
        if names != [self.sites.item(row).text() for row in range(self.sites.count())]:
            self.sites.clear()
            self.sites.addItems(names)
        rows = min(max(len(names), _FEWEST_ROWS), _MOST_ROWS)
        self.sites.setFixedHeight(rows * (self.fontMetrics().height() + 1) + 6)
        self.sites.setCurrentRow(self._document.site_index)
        self.sites.blockSignals(False)
        site = self._document.site
        self._details_heading.setVisible(site is not None)
        self.source.setText(site.source if site else "")
        details = _details(site) if site else {}
        self.details.show_options([*details], {each.key: text for each, text in details.items()})
        if site and OBSERVATIONS in details:
            counted = site.table.cell_unit is CellUnit.COUNTS
            self.details.controls[OBSERVATIONS.key].setEnabled(not counted)

    def _detail_chosen(self, option: Option[Any], text: str) -> None:
        site, value = self._document.current_site, option.parse(text)
        if option is NAME:
            taken = {each.name for each in self._document.project.sites} - {site.name}
            site = replace(site, name=unused_name(value.strip() or site.name, taken))
        elif option in (TABLE_MONTHS, CYCLONES, *PLACE_OPTIONS):
            site = site.with_choices({option.key: text})
        elif option is _YEARS and isinstance(site.table, ExtremesTable):
            site = replace(site, table=site.table.covering(value))
        else:
            field, convert = _FIELDS[option]
            site = replace(site, table=replace(site.table, **{field: convert(value)}))
        self._document.change_site(f"change {option.label.lower()}", site)


def _details(site: Site) -> dict[Option[Any], str]:
    table = site.table
    details: dict[Option[Any], str] = {NAME: site.name}
    if isinstance(table, ExtremesTable):
        if table.extremes.kind is ExtremeKind.PEAKS:
            details[_YEARS] = format_number(table.extremes.years, 4)
        return details | place_texts(site) | {CYCLONES: CYCLONES.value(site.choices)}
    if isinstance(table, ScatterTable):
        details[_PERIOD] = table.period_kind.value
    elif isinstance(table, DirectionTable):
        details[_DIRECTIONS] = "from" if table.coming_from else "to"
    for option, value in (
        (OBSERVATIONS, table.observation_count),
        (STATE_HOURS, table.state_hours),
    ):
        details[option] = "" if value is None else format_number(value, 4)
    details[CALMS] = format_number(100 * table.calm_fraction, 4)
    details |= place_texts(site)
    details[CYCLONES] = CYCLONES.value(site.choices)
    if site.series is None:
        details[TABLE_MONTHS] = table.part.typed
    return details
