"""Every program, and the files that one is handed."""

import textwrap
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from engine.data.acceptance import with_acceptances
from engine.data.site import Site
from engine.display.tables import ResultTable
from engine.export.programs.directions import BY_SECTOR, X_BEARING
from engine.export.programs.orcaflex import ORCAFLEX
from engine.export.programs.program import Program, one_line
from engine.export.programs.sam import SAM
from engine.export.programs.sima import SIMA
from engine.export.programs.wec_sim import WEC_SIM
from engine.export.programs.weis import WEIS
from engine.files.writing.export_folder import ExportFolder
from engine.files.writing.names import safe_file_name
from engine.notes import Notes, ranked
from engine.options import Choice, Option
from engine.version import VERSION

PROGRAMS = {each.id: each for each in (SAM, WEC_SIM, WEIS, ORCAFLEX, SIMA)}
PROGRAM = Choice(
    "program",
    "Program",
    "The program that is to read the sea states.",
    SAM.id,
    {each.id: each.name for each in PROGRAMS.values()},
)
PROGRAM_OPTIONS = tuple(dict.fromkeys(one for each in PROGRAMS.values() for one in each.options))


@dataclass(frozen=True, eq=False)
class HandOver:
    program: Program
    files: dict[str, bytes]
    tables: tuple[ResultTable, ...]
    notes: Notes
    use: str

    def write(self, path: Path) -> list[Path]:
        """Returns the copies that were kept of files in the way."""
        folder = ExportFolder(path)
        try:
            return [*filter(None, (folder.write(*each) for each in self.files.items()))]
        finally:
            folder.save_ledger()


def options_for(site: Site) -> list[Option[Any]]:
    """Those of the chosen program that have any effect on this site."""
    by_sector = BY_SECTOR.value(site.choices)
    has_directions = site.series is not None and site.series.direction is not None
    applies: dict[Option[Any], bool] = {
        BY_SECTOR: has_directions or by_sector,
        X_BEARING: by_sector,
    }
    program = PROGRAMS[PROGRAM.value(site.choices)]
    return [each for each in program.options if applies.get(each, True)]


def hand_over(site: Site) -> HandOver:
    site.require_sea_states()
    program = PROGRAMS[PROGRAM.value(site.choices)]
    handed = program.make(site)
    notes = with_acceptances(site, ranked((*handed.notes, *site.table.assumptions())))
    use = program.use
    if not program.tried:
        use += f" This layout has never been tried in {program.name} itself."
    heading = f"{one_line(site.name)}, for {program.name}. Made with WaveClimate {VERSION}."
    paragraphs = [heading, use, *(note.labelled for note in notes), site.source]
    text = "\n\n".join(textwrap.fill(each, 100) for each in paragraphs if each) + "\n"
    files = {**handed.files, "notes.txt": text.encode(errors="replace")}
    stem = f"{safe_file_name(site.name)}-{program.id}"
    named = {f"{stem}-{name}": data for name, data in files.items()}
    return HandOver(program, named, handed.tables, notes, use)
