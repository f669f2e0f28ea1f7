"""Which files of a zip archive are read."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from enum import Enum, auto
from fnmatch import fnmatchcase
from pathlib import Path

from engine.data.naming import comma_list
from engine.data.site import Site
from engine.errors import FileError, InputError
from engine.files.detection.options import MEMBER
from engine.files.detection.reading import Reading, site_name_of, with_notes
from engine.files.formats.archives import Unpacked
from engine.files.formats.netcdf_opening import open_netcdf
from engine.files.formats.sheets import head_sheet, read_sheets
from engine.files.formats.streams import FileFormat, file_format
from engine.files.lists.reader import find_lists
from engine.files.series.columns.layout import SEARCHED_ROWS
from engine.files.series.known_layouts import records_layout
from engine.files.series.recognition import (
    holds_waves,
    is_dated_series,
    looks_like_series,
    netcdf_has_heights,
)
from engine.files.tables.candidates import shows_a_table
from engine.notes import Note
from engine.options import Choices
from engine.progress import Progress, step_of

ALL_MEMBERS = "all"
_MOST_NAMED = 8


class _Holds(Enum):
    SERIES = auto()
    TABLE = auto()
    UNNAMED_RECORDS = auto()
    NOTHING = auto()
    FAULT = auto()


@dataclass(frozen=True)
class Selection:
    archive: "Archive"
    members: Mapping[str, Path]
    used: str
    question: str = ""
    left_out: tuple[str, ...] = ()

    def shown_in(self, reading: Reading) -> Reading:
        """With the control that chooses among the files, and word of those left out."""
        sites = tuple(self._site(site, alone=not reading.sites[1:]) for site in reading.sites)
        if len(self.archive.members) == 1:
            return replace(reading, sites=sites)
        asked = {MEMBER.key: self.question} if self.question else {}
        kinds = {kind: f"All {kind}" for kind in self.archive.kinds if self.archive.kinds[1:]}
        names = {name: name for name in self.archive.members}
        items = {ALL_MEMBERS: "All with sea states", **kinds, **names}
        return replace(
            reading,
            sites=sites,
            questions={**asked, **reading.questions},
            options=tuple(dict.fromkeys((MEMBER, *reading.options))),
            used={**reading.used, MEMBER.key: self.used},
            items={**reading.items, MEMBER.key: {**reading.items.get(MEMBER.key, {}), **items}},
            likely={**reading.likely, MEMBER.key: dict.fromkeys((*kinds, ALL_MEMBERS), "")},
        )

    def _site(self, site: Site, alone: bool) -> Site:
        if any(path.name in site.source for path in self.members.values()):
            name = site_name_of(self.archive.name) if alone and len(self.members) > 1 else site.name
            site = replace(site, name=name, source=f"{site.source}, in {self.archive.name}")
        elif site.series is None:  # A record that starts in another file may go on in these.
            return site
        if not self.left_out:
            return site
        text = f"No sea states were found in {_listed(self.left_out)}, of {self.archive.name}."
        note = Note.check("members-left-out", text, MEMBER.key)
        series = None if site.series is None else site.series.with_notes(note)
        return with_notes(replace(site, series=series), [note])


class Archive:
    def __init__(self, path: Path, progress: Progress) -> None:
        self.name = path.name
        self._unpacked = Unpacked(path, step_of(progress, 0, 2))
        self.members = self._unpacked.members
        self._faults: list[str] = []
        self._holds = dict.fromkeys(self.members, _Holds.SERIES)
        for index, (name, member) in enumerate(self.members.items()):
            progress(0.5 + index / len(self.members) / 2)
            if len(self.members) > 1:
                self._holds[name] = self._judged(member)
        self.kinds = list(dict.fromkeys(map(_kind, self._holding(_Holds.SERIES))))
        """Patterns such as `*.his`. Records in files of two kinds are seldom parts of one."""

    def select(self, choices: Choices, dismissed: Collection[Path]) -> Selection:
        wanted = MEMBER.value(choices).strip()
        useful = self._holding(_Holds.SERIES, _Holds.TABLE) or self._holding(_Holds.UNNAMED_RECORDS)
        # A damaged year must not drop out of a record as a leaflet does.
        kinds = set(map(_kind, useful))
        useful += [name for name in self._holding(_Holds.FAULT) if _kind(name) in kinds]
        left_out = tuple(name for name in self.members if name not in useful)
        question = ""
        if not wanted and self.kinds[1:]:
            question = f"“{self.name}” holds records in files of {len(self.kinds)} kinds. Which?"
            wanted = self.kinds[0]
        if wanted.casefold() not in ("", ALL_MEMBERS):
            matching = self._matching(wanted)
            left_out = tuple(name for name in matching if name not in useful)
            useful = [name for name in matching if name in useful]
            if not useful:
                useful, left_out = matching, ()
        members = {name: self.members[name] for name in sorted(useful)}
        members = {name: path for name, path in members.items() if path not in dismissed}
        if not members:
            raise FileError(
                f"No sea states were found in “{self.name}”, which holds {_listed(self.members)}. "
                + next(iter(self._faults), f"To try one of them, name it with --{MEMBER.key}.")
            )
        return Selection(self, members, wanted or ALL_MEMBERS, question, left_out)

    def _matching(self, wanted: str) -> list[str]:
        if wanted in self.members:
            return [wanted]
        found = [
            name
            for name in self.members
            if _kind(name) == wanted
            or any(fnmatchcase(name.casefold(), each + wanted.casefold()) for each in ("", "*/"))
        ]
        if not found:
            raise InputError(
                f"“{self.name}” has no file “{wanted}”. Choose from {_listed(self.members)}."
            )
        return found

    def _holding(self, *kinds: _Holds) -> list[str]:
        return [name for name, holds in self._holds.items() if holds in kinds]

    def _judged(self, path: Path) -> _Holds:
        try:
            kind = file_format(path)
            if kind is FileFormat.NETCDF:
                with open_netcdf(path) as dataset:
                    return _Holds.SERIES if netcdf_has_heights(dataset) else _Holds.NOTHING
            is_text = kind is FileFormat.TEXT
            sheets = [head_sheet(path, most_lines=SEARCHED_ROWS)] if is_text else read_sheets(path)
        except FileError as error:
            self._faults.append(str(error))
            return _Holds.FAULT
        if any(map(is_dated_series, sheets)):
            return _Holds.SERIES
        if any(map(shows_a_table, sheets)) or find_lists(sheets, path.name, {}):
            return _Holds.TABLE
        if any(holds_waves(records_layout(sheet)) for sheet in sheets):
            return _Holds.SERIES
        return _Holds.UNNAMED_RECORDS if any(map(looks_like_series, sheets)) else _Holds.NOTHING


def _kind(name: str) -> str:
    ending = re.search(r"\.[a-z]\w*(?=(\.gz)?$)", name.casefold())
    return f"*{ending[0] if ending else ''}"


def _listed(names: Collection[str]) -> str:
    return comma_list([f"“{name}”" for name in names], _MOST_NAMED)
