"""Adding the sites in files or pasted text to the project."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING
from weakref import WeakKeyDictionary

from PySide6.QtWidgets import QWidget

from engine.data.calibration.correction import OF_OLD_HEIGHTS
from engine.data.series.options import BINNING_KEYS
from engine.data.site import Site
from engine.data.tables.table import Table
from engine.files.examples import INDIA
from engine.options import Choices
from engine.progress import Progress
from gui.document import Document
from gui.messages import problems_shown
from gui.workers import run_with_progress

if TYPE_CHECKING:
    from engine.files.detection.reading import Reading
    from engine.files.importing import Files, Pasted

DATA_PATTERNS = (
    "*.xlsx *.xlsm *.xlsb *.xls *.ods *.csv *.tsv *.txt *.dat *.htm *.html *.gz *.nc *.nc4 "
    "*.zip *.json *.jsonl *.geojson *.mat *.his *.hiw *.wap *.onlns *.spec *.data_spec"
)


def load_readers(_: object) -> None:
    """A job for a worker. They take too long to load at launch, or on the interface thread."""
    INDIA.site()  # Reading a table also compiles their patterns.


@dataclass(frozen=True)
class _Origin:
    """How a site was read. A project does not keep it."""

    given: tuple[Path, ...] | str
    choices: Choices
    source: str
    alone: bool
    """Whether the reading gave no other site."""


_ORIGINS: WeakKeyDictionary[Table, _Origin] = WeakKeyDictionary()
"""By the table as it was read, which lasts as long as Undo can reach it."""


def import_files(parent: QWidget, document: Document, paths: Sequence[Path]) -> None:
    if sites := _ask(parent, tuple(paths), {}):
        document.add_sites("open", *sites)


def import_pasted(parent: QWidget, document: Document, text: str) -> None:
    if sites := _ask(parent, text, {}):
        document.add_sites("paste a table", *sites)


def can_import_again(site: Site) -> bool:
    return _origin_of(site) is not None


def import_again(parent: QWidget, document: Document, key: str) -> None:
    """Reopen the current site's dialog at an option. A table that was changed since is kept."""
    site = document.current_site
    origin = _origin_of(site)
    assert origin is not None
    binning = {name: text for name, text in site.choices.items() if name in BINNING_KEYS}
    sites = _ask(parent, origin.given, {**origin.choices, **binning}, key)
    if origin.alone and len(sites) == 1:
        own = site.without_choices(*BINNING_KEYS, *OF_OLD_HEIGHTS).choices
        sites = (replace(sites[0], name=site.name, choices={**own, **sites[0].choices}),)
        if site.table in _ORIGINS:
            document.change_site("import again", sites[0])
            return
    if sites:
        document.add_sites("import again", *sites)


def _origin_of(site: Site) -> _Origin | None:
    """That of a changed table is found by its source, unless that names different data."""
    if site.table in _ORIGINS:
        return _ORIGINS[site.table]
    alike = {each.given: each for each in _ORIGINS.values() if each.source == site.source}
    return alike.popitem()[1] if site.source and len(alike) == 1 else None


def _read(
    given: Sequence[Path] | str, choices: Choices, progress: Progress
) -> "tuple[Files | Pasted, Reading]":
    from engine.files.importing import Files, Pasted

    source = Pasted(given) if isinstance(given, str) else Files(given)
    return source, source.read(choices, progress)


def _ask(
    parent: QWidget, given: tuple[Path, ...] | str, choices: Choices, key: str = ""
) -> tuple[Site, ...]:
    with problems_shown(parent):
        source, reading = run_with_progress(parent, "Reading…", partial(_read, given, choices))
        from gui.importing.dialog import ImportDialog

        dialog = ImportDialog(parent, source, reading, choices)
        dialog.controls.point_at(key)
        sites = dialog.ask()
        for site in sites:
            _ORIGINS[site.table] = _Origin(given, dialog.choices, site.source, len(sites) == 1)
        return sites
    return ()
