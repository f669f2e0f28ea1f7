"""`report`: each site's workbook, charts and Word report."""

from collections import Counter
from dataclasses import replace
from functools import partial
from pathlib import Path

from engine.cli.command import Command, Invocation, Output
from engine.data.site import Project
from engine.errors import InputError
from engine.files.opening import SITE, only_site, open_sites
from engine.files.project_file import is_project, load_project
from engine.joint.fitting import MODEL, MODEL_OPTIONS
from engine.options import Choices, Text
from engine.report.analyses.registry import ANALYSIS_OPTIONS
from engine.report.export import Export
from engine.report.export_options import EXPORT_OPTIONS
from engine.report.export_outcome import Outcome
from engine.report.printing.style import STYLE_OPTIONS
from engine.report.processes import Context, Processes
from engine.report.study import OVERLAYS
from engine.report.tables import Column, ResultTable

OUT = Text(
    "out",
    "Folder",
    "The folder to write to. An earlier export is replaced; a copy is kept of any other file "
    "that is in the way.",
    "",
)


def _read(path: Path, choices: Choices, context: Context) -> Project:
    """A project's own choices go under each site's, so that it keeps its style among others."""
    sites = open_sites([path], choices)
    if (name := SITE.value(choices)) or not sites:
        sites = (only_site(sites, name),)
    shared = load_project(path).choices if is_project(path) else {}
    return Project(
        tuple(replace(each, choices={**shared, **each.choices}) for each in sites), shared
    )


def _read_all(processes: Processes, invocation: Invocation) -> tuple[Project, list[str]]:
    found: dict[Path, Project | Exception] = dict.fromkeys(invocation.files, Project())
    for path in found:
        keep = partial(found.__setitem__, path)
        processes.add(partial(_read, path, invocation.choices), keep, keep)
    processes.finish()
    project, failures = Project(), []
    for path, result in found.items():
        if isinstance(result, Exception):
            failures.append(str(result) if path.name in str(result) else f"{path}: {result}")
            continue
        project = replace(project, choices={**result.choices, **project.choices})
        for site in result.sites:
            project = project.with_new_site(site)
    return project, failures


def _report(invocation: Invocation) -> Output:
    if not (folder := OUT.value(invocation.choices)):
        raise InputError("No folder is given for the report. Add --out FOLDER.")
    with Processes() as processes:
        export = Export(processes, Path(folder), invocation.choices, invocation.files)
        project, failures = _read_all(processes, invocation)
        if not project.sites:
            raise InputError("\n".join(failures))
        export.analyse(project, dict.fromkeys(range(len(project.sites))))
        outcome = export.write()
    warnings = [
        *_replacements(outcome),
        *outcome.warnings,
        *(f"{each.site.name}: {text}" for each in export.findings for text in each.warnings),
    ]
    files = [str(path) for path in outcome.files]
    return Output({"files": files}, (_written(outcome),), warnings, failures + outcome.failures)


def _written(outcome: Outcome) -> ResultTable:
    """Charts are counted by folder, or they would push the report's name off the screen."""
    folders = Counter(path.parent for path in outcome.charts)
    lines = [str(path) for path in outcome.documents]
    lines += [f"{folder} ({count} charts)" for folder, count in folders.items()]
    return ResultTable("Written", (Column("File or folder"),), [[line] for line in lines])


def _replacements(outcome: Outcome) -> list[str]:
    notes = [
        f"“{path.name}” had been changed since it was exported, or came from elsewhere. "
        f"It is kept as “{copy.name}”."
        for path, copy in outcome.kept.items()
    ]
    if earlier := outcome.replaced - len(outcome.kept):
        notes.append(f"Files of an earlier export were replaced: {earlier}.")
    return notes


COMMANDS = (
    Command(
        "report",
        "Write each site's workbook, charts and Word report.",
        _report,
        (OUT, *EXPORT_OPTIONS, MODEL, OVERLAYS, *MODEL_OPTIONS, *ANALYSIS_OPTIONS, *STYLE_OPTIONS),
    ),
)
