"""The editor: the current site's table, or the model's, with its units."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QLabel, QVBoxLayout, QWidget

from engine.analyses.fit.statistics import STEEP_CELLS, steep_cells
from engine.analyses.study import Study
from engine.arrays import Array
from engine.data.site import Site
from engine.data.tables.editing import convert_cells
from engine.data.tables.entering import Entry, with_printed_totals
from engine.data.tables.extremes import ExtremesTable
from engine.data.tables.proofreading import SPILLED, UNREAD, slip_notes
from engine.data.tables.table import DirectionTable, ScatterTable, Table
from engine.data.units import CellUnit, HeightUnit
from engine.display.chart_parts import data_label
from engine.display.palette import Shading
from engine.display.tables import NO_DATA, cell_decimals
from engine.errors import InputError
from engine.notes import Note, Notes
from engine.options import Choice, Flag, Option
from gui.document import Document
from gui.editor.cell_text import typed_frequency
from gui.editor.find_bar import FindBar
from gui.editor.grid_model import Grid, GridModel
from gui.editor.grid_view import GridView
from gui.editor.navigation import Block, Cell
from gui.editor.sheet import Entries, Sheet, entry_text
from gui.editor.totalled_grid import TotalledGrid
from gui.widgets.notice import Notice
from gui.widgets.option_form import OptionForm
from gui.workers import Worker, failure_text

_HESITATION_MILLISECONDS = 15
OBSERVED, MODELLED, DIFFERENCE = "observed", "model", "difference"
SHOW = Choice(
    "show",
    "Show",
    "The table itself, the chosen model on the same classes, or the one minus the other.",
    OBSERVED,
    {OBSERVED: "Observed", MODELLED: "Model", DIFFERENCE: "Observed − model"},
)
_SHOW_BY_NAME = {
    name: replace(SHOW, items={OBSERVED: name, MODELLED: "Model", DIFFERENCE: f"{name} − model"})
    for name in ("Observed", "Synthesised", "Edited")
}
CELL_UNIT = Choice(
    "cells-in",
    "Cells in",
    "Convert the cells to another unit. The fitted models do not change.",
    CellUnit.COUNTS.value,
    {unit.value: unit.label for unit in CellUnit},
)
HEIGHT_UNIT = Choice(
    "heights-in",
    "Heights in",
    "The unit of the class labels and the charts. The classes themselves do not change.",
    HeightUnit.METRES.value,
    {unit.value: unit.label for unit in HeightUnit},
)
PRINTED_TOTALS = Flag(
    "printed-totals",
    "Printed totals",
    "Add a column and a row for the totals on the page. They check the cells, and are not counted.",
    False,
)


def _name_of_cells(site: Site) -> str:
    return "Edited" if site.table_edited else data_label(site.table)


def _with_entries(site: Site, table: Table, block: Block, entries: Entries | Entry) -> Site:
    return replace(site, table=Sheet(table, site.transposed).with_entries(block, entries))


# Enter must give the very site that was foreseen, since results are kept by identity.
_with_entry: Callable[..., Site] = lru_cache(maxsize=1)(_with_entries)


class TableEditor(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.showing = OBSERVED
        self.model = GridModel(self)
        self.view = GridView(self.model, self._typed, self.may_edit)
        self.grid = TotalledGrid(self.view, self.model)
        self.options = OptionForm(in_a_row=True)
        self.notice = Notice()
        self.worker = Worker(self)
        self.find_bar = FindBar(self.view, self.model)
        self.selection_sum = QLabel()
        """For the status bar."""
        self._shown_site_index = 0
        self._shown_transposed = False
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 2, 0, 0)
        column.setSpacing(3)
        column.addWidget(self.options)
        column.addWidget(self.find_bar)
        column.addWidget(self.grid, 1)
        column.addWidget(self.notice)

        self.options.chosen.connect(self._option_chosen)
        self.view.selectionModel().currentChanged.connect(self._cursor_moved)
        self.view.selectionModel().selectionChanged.connect(self._sum_selection)
        hesitation = QTimer(self, singleShot=True, interval=_HESITATION_MILLISECONDS)
        hesitation.timeout.connect(self._foresee)
        self.view.typing.connect(hesitation.start)
        self.view.ran_over.connect(self._add_spare_row)
        self.view.spilled.connect(self._keep_spilled)
        self.worker.finished.connect(self._show_expected)
        self.worker.failed.connect(lambda error: self.notice.show_error(failure_text(error)))
        document.changed.connect(self.refresh)

    @property
    def sheet(self) -> Sheet:
        site = self.document.current_site
        return Sheet(site.table, site.transposed)

    def go_to_cell(self, place: Cell) -> None:
        """`place` is in the table's orientation. It is then ready to be typed in."""
        self.view.finish_edit()
        self.view.go_to(self.sheet.cell_of(place))
        self.view.setFocus()

    def places_of(self, note: Note) -> list[Cell]:
        """The cells that a note of the current site is about, if it is about any."""
        slips = self.document.current_site.table.slips
        return [slip.places[0] for slip in slips if slip.code == note.code]

    def go_to_note(self, note: Note) -> None:
        """To the first of `places_of`, or to the next if the cursor is on one."""
        self.view.finish_edit()
        if places := self.places_of(note):
            self.showing = OBSERVED
            self.refresh()
            cells = [self.sheet.cell_of(place) for place in places]
            on_one = self.view.currentIndex().isValid() and self.view.cell in cells
            self.go_to_cell(places[(cells.index(self.view.cell) + 1) % len(cells) if on_one else 0])

    def require_mended(self) -> None:
        """Before a change after which the page's number would no longer fit its cell."""
        for slip in self.document.current_site.table.slips:
            if slip.code == UNREAD:
                raise InputError(f"{slip.text} Mend or clear it first.")

    def may_edit(self) -> bool:
        if self.document.site is None:
            return False
        if isinstance(table := self.document.site.table, ExtremesTable):
            self.notice.show_error(table.not_editable)
            return False
        if self.showing != OBSERVED:
            own = _name_of_cells(self.document.current_site)
            self._refuse(f"The model's cells cannot be edited. Set Show to {own}.")
        elif self.view.cell[0] >= self.sheet.shape[0] and not self.sheet.can_grow:
            self._refuse("This is below the last row, and no more can be added to this table.")
        else:
            return True
        return False

    def _refuse(self, reason: str) -> None:
        QApplication.beep()  # The typist's eyes are on the page.
        self.notice.show_error(reason)

    def put(
        self, text: str, block: Block, entries: Entries | Entry, table: Table | None = None
    ) -> None:
        """Set cells as one undoable step, in the current table or an enlarged one."""
        site, sheet = self.document.current_site, self.sheet
        entered = _with_entries if isinstance(entries, np.ndarray) else _with_entry
        try:
            changed = entered(site, table or site.table, block, entries)
        except InputError as error:
            self._refuse(str(error))
            return
        if changed.table is site.table:
            self.refresh()
            return
        self.document.change_site(text, changed)
        if table is None and self.sheet.body != sheet.body and not changed.table.slips:
            label = self.model.grid.row_labels[self.sheet.body[0] - 1]
            self.notice.show_warnings([f"The table has grown to the class {label}."])

    def refresh(self) -> None:
        site = self.document.site
        self.worker.cancel()
        if site is None:
            self.notice.clear()
            self.options.show_options((), {})
            self.grid.show_grid(Grid(), "")
            self.selection_sum.clear()
            return
        table = site.table
        options: tuple[Option[Any], ...] = (CELL_UNIT, HEIGHT_UNIT, PRINTED_TOTALS)
        if isinstance(table, ScatterTable):
            options = (_SHOW_BY_NAME[_name_of_cells(site)], *options, STEEP_CELLS)
        else:
            self.showing = OBSERVED
            options = (HEIGHT_UNIT,) if isinstance(table, ExtremesTable) else options
        shown = {
            SHOW.key: self.showing,
            CELL_UNIT.key: table.cell_unit,
            HEIGHT_UNIT.key: table.height_unit,
            PRINTED_TOTALS.key: PRINTED_TOTALS.format(table.transcript.totalled),
        }
        self.options.show_options(options, {**site.choices, **shown})
        if self.showing == OBSERVED:
            self._show_observed(site)
        else:
            self.notice.clear()
            # Blank until the new fit arrives, so that the old one is never taken for it.
            self._show(site, Grid(np.zeros_like(table.cells), observed=False))
            self.worker.submit(lambda _: Study(site).goodness.probabilities * table.total)

    def _show_observed(self, site: Site, spare: int = 0) -> None:
        cells = site.table.cells
        observed = not site.table.synthesised
        grid = Grid(cells, decimals=cell_decimals(cells), shading=Shading.AMOUNT, observed=observed)
        notes: Notes = ()
        if isinstance(site.table, ScatterTable):
            marked, notes = steep_cells(site, site.table)
            reason = f"Steeper than 1 in {STEEP_CELLS.value(site.choices):g}: is it a mistake?"
            grid = replace(grid, marked=marked, mark_reason=reason)
        # Not cleared first: hiding it for a moment would lay out and repaint the whole editor.
        self.notice.show_notes((*slip_notes(site.table.slips), *notes))
        self._show(site, grid, spare)

    def _show_expected(self, expected: Array) -> None:
        site = self.document.current_site
        decimals = int(np.clip(2.5 - np.log10(max(expected.max(), 1e-9)), 0, 6))
        if self.showing == MODELLED:
            values, shading = expected, Shading.AMOUNT
        else:
            values, shading = site.table.cells - expected, Shading.DIFFERENCE
        self._show(site, Grid(values, decimals=max(decimals, 1), shading=shading, observed=False))

    def _show(self, site: Site, grid: Grid, spare: int = 0) -> None:
        table, sheet, view = site.table, self.sheet, self.view
        same_site = self.document.site_index == self._shown_site_index
        turned = site.transposed != self._shown_transposed
        self._shown_site_index, self._shown_transposed = self.document.site_index, site.transposed
        cursor = self.document.cursor if same_site else None
        # A spare row is kept only for the cursor.
        below = view.cell[0] + 1 - sheet.shape[0] if same_site and not turned else 0
        spare = spare or max(min(below, self.model.grid.spare), 0)
        self.grid.show_grid(
            sheet.for_typing(grid, spare) if self.showing == OBSERVED else sheet.plain(grid),
            " \\ ".join((table.row_title, table.column_title)[:: -1 if site.transposed else 1]),
            NO_DATA if isinstance(table, DirectionTable) else "",
        )
        if cursor is None:
            view.selectionModel().clear()
        elif turned or not view.currentIndex().isValid():
            view.go_to(sheet.turned(cursor))
        self._cursor_moved()
        self._sum_selection()

    def _add_spare_row(self) -> None:
        if self.showing == OBSERVED:
            self._show_observed(self.document.current_site, self.model.grid.spare + 1)

    def _cursor_moved(self) -> None:
        if self.view.currentIndex().isValid():
            self.document.move_cursor(self.sheet.nearest_place(self.view.cell))

    def _sum_selection(self) -> None:
        """Printed totals count only where nothing else is selected, as when one checks them."""
        block, grid, text = self.view.block, self.model.grid, ""
        if block.shape != (1, 1):
            values = grid.values[block.slices]
            if not grid.is_class(*block.corner):
                entries = self.sheet.entries(block).flat
                values = np.array([each for each in entries if isinstance(each, float)])
            if count := np.count_nonzero(values):
                total = values.sum()
                text = f"Average {total / count:.6g}   Count {count}   Sum {total:.10g}   "
        self.selection_sum.setText(text)

    def _typed(self, block: Block, text: str) -> None:
        entry: Entry = text.strip() or None
        if entry is not None:
            try:
                entry = typed_frequency(text, self.document.current_site.table.cell_unit)
            except InputError:
                QApplication.beep()
        self.put("typing", block, entry)

    def _foresee(self) -> None:
        site, text = self.document.site, self.view.half_typed.strip()
        # The views of a long series are slow, and cannot all be stopped at the next digit.
        if site and site.series is None and text:
            with suppress(InputError):
                entry = typed_frequency(text, site.table.cell_unit)
                changed = _with_entry(site, site.table, Block.at(self.view.cell), entry)
                self.document.foreseen.emit(changed)

    def _keep_spilled(self, last: Cell, text: str) -> None:
        """Both entries stay in the row's last cell as text, which is a slip until it is mended."""
        block = Block.at(last)
        held = entry_text(self.sheet.entries(block).item()) or "blank"
        self.put("typing", block, held + SPILLED + text)
        self._refuse(
            f"The row {self.model.grid.row_labels[last[0]]} has one entry too many, so its last "
            f"cell holds both {held} and {text}. Type the row again."
        )

    def _option_chosen(self, option: Option[str], text: str) -> None:
        table = self.document.current_site.table
        try:
            if option.key == SHOW.key:
                self.showing = text
                self.refresh()
            elif option is CELL_UNIT and text != table.cell_unit:
                self.require_mended()
                unit = CellUnit(text)
                self.document.change_table(f"cells in {unit.label}", convert_cells(table, unit))
            elif option is HEIGHT_UNIT and text != table.height_unit:
                changed = replace(table, height_unit=HeightUnit(text))
                self.document.change_table(f"heights in {changed.height_unit.label}", changed)
            elif option.key == PRINTED_TOTALS.key:
                changed = with_printed_totals(table, PRINTED_TOTALS.parse(text))
                self.document.change_table("printed totals", changed)
                self.view.setFocus()
            elif option.key == STEEP_CELLS.key:
                self.document.choose("change the steepness limit", {option.key: text})
        except InputError as error:
            self.refresh()
            self.notice.show_error(str(error))
