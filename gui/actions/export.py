"""Exporting a site's files."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from engine.files.names import safe_file_name
from engine.progress import Progress
from engine.report import export
from engine.report.findings import gather_findings
from engine.report.study import Study
from gui.actions.menus import Menus
from gui.dialogs import file_dialogs
from gui.workers import run_with_progress

if TYPE_CHECKING:
    from gui.window import MainWindow


class ExportActions:
    def __init__(self, window: "MainWindow", menus: Menus) -> None:
        self._window, self._document = window, window.document
        menus.file.addSeparator()
        menus.add(menus.file, "&Export…", self.export_all, "Ctrl+E").setToolTip(
            "Write this site's workbook and all its charts to a folder."
        )
        menus.add(menus.file, "Export &workbook…", self.export_workbook)

    def _study(self) -> Callable[[Progress], Study]:
        cursor = self._document.cursor
        row = cursor[0] if cursor else None
        return partial(Study, self._document.current_site, self._document.project, row)

    @property
    def _stem(self) -> str:
        return safe_file_name(self._document.current_site.name)

    def export_all(self) -> None:
        if folder := file_dialogs.folder_to_save(self._window, "Export to folder"):
            study, stem = self._study(), self._stem
            files, _ = run_with_progress(
                self._window,
                "Exporting…",
                lambda progress: export.site_files(study(progress), stem),
            )
            if file_dialogs.may_replace(self._window, [folder / name for name in files]):
                self.write(folder, files)

    def export_workbook(self) -> None:
        suggestion = Path(f"{self._stem}.xlsx")
        if path := file_dialogs.file_to_save(self._window, suggestion, {".xlsx": "Excel workbook"}):
            study = self._study()
            data = run_with_progress(
                self._window,
                "Exporting…",
                lambda progress: export.workbook_file(gather_findings(study(progress))),
            )
            self.write(path.parent, {path.name: data})

    def write(self, folder: Path, files: dict[str, bytes]) -> None:
        paths = run_with_progress(
            self._window, "Writing…", lambda _: export.write_files(folder, files)
        )
        what = paths[0] if len(paths) == 1 else f"{len(paths)} files to {folder}"
        self._window.status.showMessage(f"Exported {what}", 10000)
