"""The Table menu's entries that make a site from statistics or from a model."""

from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QWidget

from engine.analyses.data.synthesis.options import OWN_REGRESSIONS_KEY
from gui.actions.menus import Menus
from gui.document import Document


def add_synthesis_actions(menus: Menus, parent: QWidget, document: Document) -> None:
    def synthesise() -> None:
        from gui.synthesis.statistics_dialog import StatisticsDialog

        if site := StatisticsDialog(parent, document.project, document.site_index).ask():
            document.add_sites("synthesise a table", site)

    def from_model() -> None:
        from gui.synthesis.model_dialog import ModelDialog

        if site := ModelDialog(parent, document.project, document.site_index).ask():
            document.add_sites("make a table from a model", site)

    def refit() -> None:
        from gui.synthesis.refit_dialog import RefitDialog

        project = document.project
        if regressions := RefitDialog(parent, project).ask():
            choices = {**project.choices, OWN_REGRESSIONS_KEY: regressions.as_text()}
            document.change("refit the regressions", replace(project, choices=choices))

    add = partial(menus.add, menus.table, needs_site=False)
    add("S&ynthesise from Hs statistics…", synthesise, "Ctrl+Shift+T")
    add("Table from a m&odel…", from_model)
    add("Re&fit the synthesis regressions…", refit)
    menus.table.addSeparator()
