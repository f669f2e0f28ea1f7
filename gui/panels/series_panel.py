"""The choices that bin a site's series into its table, live."""

from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

from PySide6.QtWidgets import QMenu, QPushButton, QVBoxLayout, QWidget

from engine.data.months import MONTH_NAMES, SEASONS
from engine.data.series import options as keys
from engine.data.series.binning import PERIODS_SPREAD
from engine.data.series.selection import chosen_sectors, kept_flags
from engine.data.series.series import Series
from engine.data.series_site import partition_site, rebinned
from engine.data.site import Site
from engine.data.tables.table import ScatterTable
from engine.data.tables.wind import WindTable
from engine.errors import InputError
from engine.options import Choice, Choices, Option, SeveralChoices
from engine.progress import Cancelled, Progress
from gui import messages
from gui.document import Document
from gui.widgets.heading import heading
from gui.widgets.notice import Notice
from gui.widgets.option_form import OptionForm
from gui.workers import run_with_progress

# The panel is narrow, so its labels are shorter than those of the flags.
_BY = replace(keys.BIN_BY, label="Columns")
_PERIOD = replace(keys.PERIOD_COLUMN, label="Period from")
_HS_WIDTH = replace(keys.HS_WIDTH, label="Hs class")
_PERIOD_WIDTH = replace(keys.PERIOD_WIDTH, label="T class")
_WIND_WIDTH = replace(keys.WIND_WIDTH, label="Wind class")
_SECTORS = replace(keys.SECTOR_COUNT, label="Sectors")
_SPREAD = replace(keys.SPREAD_PERIODS, label="Spread stepped T")
_YEARS = keys.RECORD_YEARS
_BINNING = "Binning the series…"


class SeriesPanel(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.form = OptionForm()
        self.edited = Notice()
        self.restore = QPushButton("Bin again")
        self.restore.setToolTip("Make the table afresh from the series, without your edits.")
        self.partition = QPushButton("Make a site of")
        self.partition.setToolTip("Add the wind sea or a swell of these records as its own site.")
        self.partitions = QMenu(self.partition)
        self.partition.setMenu(self.partitions)
        self.partitions.triggered.connect(lambda action: self._add_partition(action.data()))
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(3)
        for widget in (heading("Table from the series"), self.edited, self.restore, self.form):
            column.addWidget(widget)
        column.addWidget(self.partition)
        self.form.chosen.connect(self._chosen)
        self.restore.clicked.connect(lambda: self._bin("bin again", {}))
        document.changed.connect(self.refresh)
        self.refresh()

    def refresh(self) -> None:
        site = self._document.site
        self.setVisible(site is not None and site.series is not None)
        if site is None or site.series is None:
            return
        options, items = _controls(site, site.series)
        self.form.show_options(options, _shown(site, site.series), items)
        self.edited.show_warnings(["The table is edited by hand."] * site.table_edited)
        self.restore.setVisible(site.table_edited)
        names = site.series.partitions
        self.partition.setVisible(bool(names))
        if names and names != tuple(action.data() for action in self.partitions.actions()):
            self.partitions.clear()
            for name in names:
                self.partitions.addAction(name.capitalize()).setData(name)

    def _add_partition(self, name: str) -> None:
        site = self._document.current_site
        try:
            made = run_with_progress(self, _BINNING, lambda _: partition_site(site, name))
        except Cancelled:
            return
        except InputError as error:
            self.form.problem.show_error(str(error))
            return
        self._document.add_sites(f"make a site of the {name}", made)

    def _chosen(self, option: Option[Any], text: str) -> None:
        site = self._document.current_site
        assert site.series is not None
        if text == _shown(site, site.series).get(option.key, option.format(option.default)):
            return
        if option.key == keys.KEEP_FLAGS.key and not text:
            self.refresh()
            self.form.problem.show_error("No record would be left. Keep at least one flag.")
            return
        changes = {option.key: text}
        if option.key in keys.EDGES_OF_WIDTH:
            changes[keys.EDGES_OF_WIDTH[option.key]] = ""
        self._bin(f"change {option.label.lower()}", changes)

    def _bin(self, step: str, changes: Choices) -> None:
        site = self._document.current_site

        def bin_again(progress: Progress) -> Site:
            made = rebinned(site, changes)
            progress(1.0)
            return made

        try:
            binned = run_with_progress(self, _BINNING, bin_again)
        except Cancelled:
            self.refresh()
            return
        except InputError as error:
            self.refresh()
            self.form.problem.show_error(str(error))
            return
        project = self._document.project.with_site(self._document.site_index, binned)
        if site.table_edited:
            question = "You have edited this table by hand, and binning the series replaces it."
            answers = ("Keep the edited table as another site", "Discard the edits")
            answer = messages.ask(self, question, answers)
            if answer is None:
                self.refresh()
                return
            if answer == 0:
                kept = replace(site, name=f"{site.name} (edited)", series=None, binned=None)
                project = project.with_new_site(kept)
        self._document.change(step, project)


def _controls(site: Site, series: Series) -> tuple[list[Option[Any]], dict[str, Mapping[str, str]]]:
    """Only those that these records can answer to, and the lists that they offer."""
    by = _columns_option(series.direction is not None, series.wind_speed() is not None)
    options: list[Option[Any]] = [by] * (len(by.items) > 1)
    items: dict[str, Mapping[str, str]] = {}
    by_period = isinstance(site.table, ScatterTable)
    if len(series.periods) > 1:
        options.append(_PERIOD)
        items[_PERIOD.key] = {period.name: period.name for period in series.periods}
    options += [_HS_WIDTH, *[_PERIOD_WIDTH] * by_period]
    options += [_WIND_WIDTH] * isinstance(site.table, WindTable)
    if series.time is not None:
        options += [keys.MONTHS, _YEARS]
        items[keys.MONTHS.key] = _month_items(site.choices)
    if series.direction is not None:
        sectors = chosen_sectors(site.choices)
        options += [_SECTORS, keys.SECTOR]
        centres = map(keys.SECTOR.format, sectors.centres.tolist())
        items[keys.SECTOR.key] = {"": "All", **dict(zip(centres, sectors.labels(), strict=True))}
    if series.flags and len(series.flags.labels) > 1:
        options.append(_flags_option(series.flags.labels, (*series.flags.meanings.items(),)))
    if series.time is not None:
        options.append(keys.DROP_SPIKES)
    spread = any(note.code == PERIODS_SPREAD for note in site.table.notes)
    if by_period and (spread or _SPREAD.key in site.choices):
        options.append(_SPREAD)
    return options, items


@lru_cache(maxsize=4)
def _columns_option(has_direction: bool, has_wind: bool) -> Choice:
    held = {"direction": has_direction, "wind": has_wind}
    return replace(_BY, items={key: text for key, text in _BY.items.items() if held.get(key, True)})


@lru_cache(maxsize=8)
def _flags_option(labels: tuple[str, ...], meanings: tuple[tuple[str, str], ...]) -> SeveralChoices:
    """The same option for the same flags, or the form would be rebuilt at every change."""
    items = {label: f"{label} {dict(meanings).get(label, '')}".strip() for label in labels}
    words = "The quality flags of the records to use. The data check shows their effect."
    return SeveralChoices(keys.KEEP_FLAGS.key, "Keep flags", words, labels, items)


def _month_items(choices: Choices) -> dict[str, str]:
    spans = {**SEASONS, "Oct-Mar": (10, 11, 12, 1, 2, 3), "Apr-Sep": (4, 5, 6, 7, 8, 9)}
    items = {"": "All"}
    for months in spans.values():
        ends = (MONTH_NAMES[month - 1][:3] for month in (months[0], months[-1]))
        items[keys.MONTHS.format(months)] = " to ".join(ends)
    items |= {name[:3]: name for name in MONTH_NAMES}
    chosen = keys.MONTHS.format(keys.MONTHS.value(choices))
    return items | {chosen: items.get(chosen, chosen)}


def _shown(site: Site, series: Series) -> dict[str, str]:
    """The site's choices as the controls' lists spell them."""
    choices = site.choices
    shown = {key: text for key, text in choices.items() if key in keys.BINNING_KEYS}
    if series.periods:
        name = _PERIOD.value(choices)
        shown[_PERIOD.key] = (series.period_called(name) if name else series.periods[0]).name
    if (direction := keys.SECTOR.value(choices)) is not None:
        sectors = chosen_sectors(choices)
        shown[keys.SECTOR.key] = keys.SECTOR.format(
            float(sectors.centres[sectors.index_of(direction)])
        )
    if series.flags:
        shown[keys.KEEP_FLAGS.key] = ",".join(kept_flags(choices) or series.flags.labels)
    return shown
