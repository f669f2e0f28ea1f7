"""What a command declares, receives and returns."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain
from pathlib import Path
from typing import Any, Literal

from engine.analyses.analysis import Analysis
from engine.analyses.result import Result
from engine.analyses.study import Study
from engine.data.acceptance import with_acceptances
from engine.data.site import Project, Site
from engine.data.tables.time_part import TABLE_MONTHS
from engine.design.basis.methods import OF_STORMS, chosen_method
from engine.design.basis.options import COUNT
from engine.display.tables import ResultTable
from engine.errors import InputError, WaveClimateError
from engine.files.detection.options import SERIES_FILES
from engine.files.opening import SITE, only_site, open_sites
from engine.files.project.archive import is_project
from engine.notes import Note, ranked
from engine.options import Choices, Option

Idle = Iterable[tuple[Sequence[Option[Any]], str]]
"""Options that could have no effect, with the words that follow “had no effect”."""


@dataclass(frozen=True)
class Invocation:
    files: tuple[Path, ...]
    choices: Choices
    """Only the flags that were given, each already checked by its option."""
    opened: list[Site] = field(default_factory=list)
    """The sites worked on so far, against which the flags are judged."""

    def study(self, or_extremes: bool = False) -> Study:
        """The one site in the files, with the flags laid over its own choices."""
        sites = open_sites(self.files, self.choices)
        site = only_site(sites, SITE.value(self.choices))
        if not or_extremes:
            site.require_sea_states()
        if site.series is not None and TABLE_MONTHS.key in self.choices:
            raise InputError("--table-months is for a bare table. For a series, use --months.")
        if (
            COUNT.key in self.choices
            and COUNT.value(self.choices) == "states"
            and chosen_method(site) in OF_STORMS
        ):
            site.require_sea_states()
            raise InputError(
                "--count states is for a design Hs from a table, and this one is from the storms "
                "of a series. Leave it out, or add --criteria-from model."
            )
        self.opened.append(site)
        return Study(site, Project(sites))

    @property
    def file_groups(self) -> list[tuple[Path, ...]]:
        """For several sites: each file alone, so as not to mix places, unless told to join."""
        joins, files = SERIES_FILES.value(self.choices) == "joined", self.files
        joined = tuple(path for path in files if joins and not is_project(path))
        return [joined] * bool(joined) + [(path,) for path in files if path not in joined]


@dataclass(frozen=True)
class Output:
    data: Mapping[str, Any]
    """The JSON object, in metres, seconds and degrees. NaN becomes null."""
    tables: Sequence[ResultTable] = ()
    """What is printed without `--json`."""
    notes: Sequence[Note] = ()
    """Each code once for a site."""
    failures: Sequence[str] = ()
    """Inputs that gave nothing while others succeeded. They make the exit status 2."""

    @classmethod
    def of(cls, study: Study, data: Mapping[str, Any], *results: Result) -> "Output":
        """With the tables and notes that the window shows for the same analyses."""
        tables = [table for result in results for table in result.tables]
        notes = [note for result in results for note in result.notes]
        return cls(
            data, tables, with_acceptances(study.site, ranked((*study.table.assumptions(), *notes)))
        )

    @classmethod
    def of_records(cls, study: Study, data: Mapping[str, Any], result: Result) -> "Output":
        """For a result from a series' own records, which the table's assumptions do not touch."""
        tables = [table.with_heights_in(study.table.height_unit) for table in result.tables]
        return cls(data, tables, with_acceptances(study.site, ranked(result.notes)))


def matching_files(path: Path) -> list[Path]:
    """Windows shells leave `*.xlsx` for the program to expand."""
    if "*" not in path.name or "**" in path.name or path.exists():
        return [path]
    return sorted(path.parent.glob(path.name)) or [path]


def run_those_that_can(
    study: Study, analyses: Iterable[Analysis], excuse: type[WaveClimateError]
) -> tuple[dict[Analysis, Result], list[Note]]:
    """With a note for each that suits the site, but raises `excuse`."""
    results, notes = {}, []
    for analysis in (each for each in analyses if each.suits(study.site)):
        try:
            results[analysis] = analysis.run(study)
        except excuse as error:
            text = f"“{analysis.title}” is left out. {error}"
            notes.append(Note.method("analysis-left-out", text))
    return results, notes


def with_summary(result: Result) -> Result:
    """For the terminal, which prints it under the first table."""
    first, *rest = result.tables
    note = "\n".join(filter(None, (first.note, result.summary)))
    return replace(result, tables=(replace(first, note=note), *rest))


@dataclass(frozen=True)
class Command:
    name: str
    help: str
    run: Callable[[Invocation], Output]
    options: tuple[Option[Any], ...] = ()
    """Its own flags. Every command also takes those of importing."""
    files: Literal["required", "optional", "none"] = "required"
    example: str = field(kw_only=True)
    """What follows the command's name in a typical use. Its help opens with it."""
    idle: Callable[[Site], Idle] = field(default=lambda site: (), kw_only=True)
    """For its own flags. `engine.cli.idle_flags` judges those that commands share."""
    on_request: Mapping[str, Sequence[Option[Any]]] = field(default_factory=dict, kw_only=True)
    """More flags of its own, by heading, which would bury the others in its help."""

    @property
    def all_options(self) -> tuple[Option[Any], ...]:
        return tuple(dict.fromkeys(chain(self.options, *self.on_request.values())))
