"""The open project. Every change to it is a step on one undo stack."""

from dataclasses import dataclass, replace
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from engine.data.site import Project, Site
from engine.data.tables.table import Table
from engine.options import Choices


@dataclass(frozen=True)
class _State:
    project: Project
    site_index: int


class _Change(QUndoCommand):
    """Projects are immutable and share what is unchanged, so a step just keeps both."""

    def __init__(
        self, document: "Document", text: str, before: _State, after: _State, gesture: object
    ) -> None:
        super().__init__(text)
        self._document, self._before, self.after, self.gesture = document, before, after, gesture

    def id(self) -> int:
        return -1 if self.gesture is None else 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not isinstance(other, _Change) or other.gesture is not self.gesture:
            return False
        self.after = other.after
        return True

    def redo(self) -> None:
        self._document._show(self.after)

    def undo(self) -> None:
        self._document._show(self._before)


class Document(QObject):
    changed = Signal()
    """The project, or which of its sites is shown."""
    cursor_moved = Signal()
    foreseen = Signal(object)
    """The site that the current one will become, if what is being typed is entered."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.undo_stack = QUndoStack(self)
        self.path: Path | None = None
        self.cursor: tuple[int, int] | None = None
        """The row and column of `Table.cells` that the editor is on."""
        self._state = _State(Project(), 0)

    @property
    def project(self) -> Project:
        return self._state.project

    @property
    def site_index(self) -> int:
        return self._state.site_index

    @property
    def site(self) -> Site | None:
        return self.project.sites[self.site_index] if self.project.sites else None

    @property
    def current_site(self) -> Site:
        """For actions that are enabled only while there is a site."""
        return self.project.sites[self.site_index]

    @property
    def modified(self) -> bool:
        return not self.undo_stack.isClean()

    def load(self, project: Project, path: Path | None = None, site_index: int = 0) -> None:
        self.path = path
        self.undo_stack.clear()
        self._show(_State(project, site_index))

    def mark_saved(self, path: Path) -> None:
        self.path = path
        self.undo_stack.setClean()
        self.changed.emit()

    def show_site(self, index: int) -> None:
        if index >= 0 and index != self.site_index:
            self._show(_State(self.project, index))

    def move_cursor(self, cursor: tuple[int, int] | None) -> None:
        if cursor != self.cursor:
            self.cursor = cursor
            self.cursor_moved.emit()

    def change(
        self, text: str, project: Project, site_index: int | None = None, gesture: object = None
    ) -> None:
        """One undoable step. Changes in a row with the same `gesture`, such as a drag, merge."""
        index = self.site_index if site_index is None else site_index
        after = _State(project, max(0, min(index, len(project.sites) - 1)))
        self.undo_stack.push(_Change(self, text, self._state, after, gesture))

    def change_site(self, text: str, site: Site, gesture: object = None) -> None:
        self.change(text, self.project.with_site(self.site_index, site), gesture=gesture)

    def change_table(self, text: str, table: Table) -> None:
        self.change_site(text, replace(self.current_site, table=table))

    def choose(self, text: str, choices: Choices, gesture: object = None) -> None:
        site = self.current_site
        if any(site.shown_choices.get(key) != value for key, value in choices.items()):
            self.change_site(text, site.with_choices(choices), gesture)

    def add_sites(self, text: str, *sites: Site) -> None:
        project = self.project
        for site in sites:
            project = project.with_new_site(site)
        self.change(text, project, len(self.project.sites))

    def _show(self, state: _State) -> None:
        if state.site_index != self.site_index:
            self.cursor = None
        self._state = state
        self.changed.emit()
