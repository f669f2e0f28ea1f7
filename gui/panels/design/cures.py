"""Where each note of the checklist is settled."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QLineEdit, QScrollArea, QWidget

from engine.analyses.analysis import suits_any
from engine.analyses.registry import analyses_for
from engine.analyses.study import has_periods
from engine.data.site import Site
from engine.design.basis.options import CYCLONES
from engine.files.options import IMPORT_OPTIONS
from engine.joint.fitting import MODEL
from engine.notes import Note
from gui.document import Document
from gui.editor.table_editor import TableEditor
from gui.importing.opening import can_import_again, import_again
from gui.plots.analysis_tabs import AnalysisTabs
from gui.widgets.option_form import OptionForm

_AS_DETAILS = {"state-hours": "hours", "period-kind": "kind", "direction-convention": "directions"}
"""The key in the site's details for each fact that a flag gives under another."""
_IN_CLASS_LIMITS = ("height-unit", "cell-unit")
_IMPORTING = {option.key: option for option in IMPORT_OPTIONS}


@dataclass(frozen=True)
class Cure:
    words: str
    tip: str
    go: Callable[[], object]


@dataclass(frozen=True)
class Cures:
    document: Document
    editor: TableEditor
    analyses: AnalysisTabs
    models: QWidget
    forms: Sequence[OptionForm]
    """Those of the side panels."""
    commands: Mapping[str, QAction]
    unfold: Callable[[QWidget], None]

    def of(self, note: Note) -> list[Cure]:
        site = self.document.current_site
        if self.editor.places_of(note):
            tip = "Go to the cell, and on to the next at each click."
            return [Cure("Go to the cell", tip, partial(self._go_to_cell, note))]
        if note.code == "cyclones-not-said":
            return [
                Cure(words, CYCLONES.help, partial(self._answer_cyclones, answer))
                for answer, words in (("no", "No cyclones"), ("yes", "Cyclones pass"))
            ]
        key = note.cure
        found = self._in_panels(key) or self._by_remaking(site, key) or self._in_views(site, key)
        return [found] if found else []

    def _answer_cyclones(self, answer: str) -> None:
        self.document.choose("say whether cyclones pass", {CYCLONES.key: answer})

    def _go_to_cell(self, note: Note) -> None:
        self.unfold(self.editor)
        self.editor.go_to_note(note)

    def _in_panels(self, key: str) -> Cure | None:
        if key == MODEL.key and has_periods(self.document.current_site):
            return Cure(
                "Compare the models", "See how each follows the highest seas.", self._compare
            )
        key = _AS_DETAILS.get(key, key)
        for form in self.forms:
            # The form for a series keeps its controls while it is hidden for a table.
            if key in form.controls and not (form.parentWidget() or form).isHidden():
                option = form.controls[key].option
                return Cure(
                    f"Set “{option.label}”", option.help, partial(self._point_at, form, key)
                )
        return None

    def _compare(self) -> None:
        self.analyses.show_analysis("ranking")
        self._focus(self.models)

    def _by_remaking(self, site: Site, key: str) -> Cure | None:
        """A saved project keeps neither the file that a site was read from, nor how it was made."""
        if key in _IMPORTING and can_import_again(site):
            go = partial(import_again, self.editor.window(), self.document, key)
            tip = "Read the data again. If you have changed the table since, it is kept too."
            return Cure(f"Set “{_IMPORTING[key].label}”…", tip, go)
        if key in _IN_CLASS_LIMITS and site.series is None and suits_any(site):
            tip = "Say what the numbers are, without converting them."
            return Cure("Correct the unit…", tip, self.commands["Class limits"].trigger)
        if key == "exposure" and site.table.synthesised:
            again = self.commands["Synthesise from Hs statistics"].trigger
            return Cure("Synthesise again…", "Make the table with another exposure.", again)
        if key in _IMPORTING:
            tip = f"Open or paste the data again, and set “{_IMPORTING[key].label}” in the dialog."
            return Cure("Import again…", tip, self.commands["Open"].trigger)
        return None

    def _in_views(self, site: Site, key: str) -> Cure | None:
        for analysis in sorted(analyses_for(site), key=lambda each: not each.place.is_main):
            for option in analysis.options:
                if option.key == key and analysis.applies(site, option):
                    go = partial(self._go_to_view, analysis.id, key)
                    return Cure(f"Set “{option.label}”", option.help, go)
        return None

    def _go_to_view(self, analysis_id: str, key: str) -> None:
        if key not in self.analyses.options.controls:
            self.analyses.show_analysis(analysis_id)
        self._point_at(self.analyses.options, key)

    def _point_at(self, form: OptionForm, key: str) -> None:
        control = form.controls[key]
        self._focus(control)
        field = control.focusProxy()
        if isinstance(field, QLineEdit):
            field.selectAll()
        elif isinstance(field, QComboBox):
            field.showPopup()

    def _focus(self, control: QWidget) -> None:
        self.unfold(control)
        control.show()  # One that was made a moment ago is not yet on show.
        control.setFocus()
        for area in control.window().findChildren(QScrollArea):
            if area.isAncestorOf(control):
                area.ensureWidgetVisible(control)
