"""The menu entries that work on several sites at once."""

from PySide6.QtWidgets import QWidget

from engine.analyses.data.calibration import CALIBRATION
from engine.analyses.design.compare import ANALYSES
from engine.analyses.design.compare.picking import SITES
from engine.errors import InputError
from gui.actions.menus import Menus
from gui.document import Document
from gui.plots.analysis_tabs import AnalysisTabs


def add_combining_actions(
    menus: Menus, parent: QWidget, document: Document, analyses: AnalysisTabs
) -> None:
    def require_several(purpose: str) -> None:
        if len(document.project.sites) < 2:
            raise InputError(
                f"{purpose} needs two or more sites. Open another table or series (Ctrl+O)."
            )

    def combine() -> None:
        from gui.combining.combine_dialog import CombineDialog

        require_several("Combining")
        if site := CombineDialog(parent, document.project).ask():
            document.add_sites("combine tables", site)

    def calibrate() -> None:
        from gui.combining.calibration_dialog import CalibrationDialog

        if site := CalibrationDialog(parent, document.project).ask():
            document.add_sites("correct a hindcast", site)
            analyses.show_analysis(CALIBRATION.id)

    def compare() -> None:
        from gui.combining.compare_dialog import CompareDialog

        require_several("Comparing")
        picked = CompareDialog(parent, document.project, document.current_site).ask()
        if picked is not None:
            if picked != SITES.value(document.current_site.choices):
                document.choose("pick the sites to compare", {SITES.key: picked})
            if analyses.analysis not in ANALYSES:
                analyses.show_analysis(ANALYSES[0].id)

    menus.add(menus.table, "Co&mbine tables…", combine)
    menus.add(menus.table, "Correct a hindc&ast…", calibrate)
    menus.add(menus.table, "Pic&k sites to compare…", compare)
    menus.table.addSeparator()
