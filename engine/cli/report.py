"""`report`: each site's workbook, charts and Word report."""

from collections import ChainMap, Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from engine.analyses.design.compare.picking import SITES, names_in
from engine.analyses.registry import ANALYSIS_OPTIONS
from engine.analyses.study import OVERLAYS
from engine.cli.command import Command, Invocation, Output
from engine.data.naming import listed
from engine.data.site import Project, Site
from engine.data.site_place import PLACE_OPTIONS
from engine.design.basis.options import CONTOURS_OF, CRITERIA_BY, CYCLONES
from engine.design.return_values import YEARS
from engine.display.tables import Column, ResultTable
from engine.errors import InputError
from engine.export.contents.pins import pins_of
from engine.export.options import (
    COMPARE_WITH,
    COVER,
    EXPORT_OPTIONS,
    PARTS,
    REPORT_OPTIONS,
    SECTIONS,
    SHEETS,
    TEMPLATE,
    TITLE,
)
from engine.export.outcome import Outcome
from engine.export.printing.saved_styles import SAVED_STYLE, with_saved_style
from engine.export.printing.style import STYLE_OPTIONS
from engine.export.processes import Context, Processes
from engine.export.run import Export
from engine.files.detection.options import SERIES_FILES
from engine.files.devices.dataset import with_questions
from engine.files.opening import SITE, only_site, open_sites
from engine.files.project.archive import is_project, load_project
from engine.files.unused_flags import FLAGS_UNUSED
from engine.joint.fitting import MODEL, MODEL_OPTIONS
from engine.notes import Note
from engine.numbers import counted
from engine.options import Choices, Text

OUT = Text(
    "out",
    "Folder",
    "The folder to write to. An earlier export is replaced; a copy is kept of any other file "
    "that is in the way.",
    "",
)
_CHART_OPTIONS = (SAVED_STYLE, *STYLE_OPTIONS)


def _read(paths: Sequence[Path], choices: Choices, context: Context) -> Project:
    """A project's own choices go under each site's, so that it keeps its style among others."""
    sites = open_sites(paths, choices)
    if (name := SITE.value(choices)) or not sites:
        only_site(sites, name)  # For its refusal. The others stay, to be compared with.
    shared = load_project(paths[0]).choices if is_project(paths[0]) else {}
    return Project(
        tuple(replace(each, choices={**shared, **each.choices}) for each in sites), shared
    )


def _read_all(processes: Processes, invocation: Invocation) -> tuple[list[Project], list[str]]:
    """The files that could be read, and why each of the others could not."""
    # Here --sites says what to export, and leaves each site's pick of comparisons as it was.
    choices = {key: text for key, text in invocation.choices.items() if key != SITES.key}
    found: dict[tuple[Path, ...], Project | Exception]
    found = dict.fromkeys(invocation.file_groups, Project())
    for paths in found:
        keep = partial(found.__setitem__, paths)
        processes.add(partial(_read, paths, choices), keep, keep)
    processes.finish()
    failures = [
        str(error) if others or path.name in str(error) else f"{path}: {error}"
        for (path, *others), error in found.items()
        if isinstance(error, Exception)
    ]
    return [each for each in found.values() if isinstance(each, Project)], failures


def _joined(projects: Sequence[Project], choices: Choices) -> tuple[Project, int]:
    """One project that begins with the sites to export, and how many they are."""
    sites = [site for project in projects for site in project.sites]
    name, names = SITE.value(choices), names_in(SITES.value(choices))
    if name and names:
        raise InputError("--site and --sites both say which sites to export. Give only one.")
    known = [site.name.strip() for site in sites]
    if missing := [each for each in names if each not in known]:
        raise InputError(f"--sites: no site is named {listed(missing)}. There are {listed(known)}.")

    def is_wanted(site: Site) -> bool:
        return site.name.strip() in names if names else name in ("", site.name)

    shared = dict(ChainMap(*(dict(each.choices) for each in projects)))
    for option in REPORT_OPTIONS:  # Each site has its own project's, and must get no other's.
        shared.pop(option.key, None)
    joined = Project(choices=shared)
    for site in sorted(sites, key=is_wanted, reverse=True):
        joined = joined.with_new_site(site)
    return joined, sum(map(is_wanted, sites))


def _report(invocation: Invocation) -> Output:
    if not (folder := OUT.value(invocation.choices)):
        raise InputError("No folder is given for the report. Add --out FOLDER.")
    invocation = replace(invocation, choices=with_saved_style(invocation.choices))
    with Processes() as processes:
        export = Export(processes, Path(folder), invocation.choices, invocation.files)
        projects, failures = _read_all(processes, invocation)
        if not projects:
            raise InputError("\n".join(failures))
        project, wanted = _joined(projects, invocation.choices)
        invocation.opened.extend(project.sites[:wanted])
        export.analyse(project, dict.fromkeys(range(wanted)))
        outcome = export.write()
    notes = [Note.method("export", text) for text in (*_replacements(outcome), *outcome.warnings)]
    notes += _assumed(invocation) + _idle(invocation.choices) + _uncompared(invocation)
    notes += export.notes
    files = [str(path) for path in outcome.files]
    return Output({"files": files}, (_written(outcome),), notes, failures + outcome.failures)


def _assumed(invocation: Invocation) -> list[Note]:
    series = [site for site in invocation.opened if site.series is not None]
    files = [path for path in invocation.files if not is_project(path)]
    if min(len(series), len(files)) < 2 or SERIES_FILES.key in invocation.choices:
        return []
    text = (
        "Each file of records is taken as a site of its own. If they are parts of one record, add "
        f"--{SERIES_FILES.key} joined."
    )
    return [Note.check("files-kept-apart", text, SERIES_FILES.key)]


def _idle(choices: Choices) -> list[Note]:
    """The flags of what is not being written."""
    parts = set(PARTS.value(choices))
    idle = [
        *([] if parts & {"word", "workbook"} else [TITLE, *COVER, SECTIONS]),
        *([] if "word" in parts else [TEMPLATE]),
        *([] if "workbook" in parts else [SHEETS]),
        *([] if parts & {"word", "charts"} else _CHART_OPTIONS),
    ]
    if not (flags := [f"--{each.key}" for each in idle if each.key in choices]):
        return []
    return [Note.check(FLAGS_UNUSED, f"{', '.join(flags)} had no effect with these --{PARTS.key}.")]


def _uncompared(invocation: Invocation) -> list[Note]:
    def may_compare(site: Site) -> bool:
        asked = {"comparison", "appendix"} & set(SECTIONS.value(site.choices))
        return bool(asked or pins_of(site)) or SHEETS.value(site.choices) == "all"

    choices = invocation.choices
    wanted = COMPARE_WITH.key in choices and COMPARE_WITH.value(choices) != "none"
    if not wanted or "charts" in PARTS.value(choices) or any(map(may_compare, invocation.opened)):
        return []
    text = f"--{COMPARE_WITH.key} had no effect. Add comparison to --{SECTIONS.key}."
    return [Note.check(FLAGS_UNUSED, text)]


def _written(outcome: Outcome) -> ResultTable:
    """Charts are counted by folder, or they would push the report's name off the screen."""
    folders = Counter(path.parent for path in outcome.charts)
    lines = [str(path) for path in outcome.documents]
    lines += [f"{folder} ({counted(count, 'chart')})" for folder, count in folders.items()]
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
        (OUT, *EXPORT_OPTIONS, SITES, YEARS, CYCLONES, CRITERIA_BY, *PLACE_OPTIONS, MODEL),
        on_request={
            "charts": _CHART_OPTIONS,
            "the model and each view": (
                *(OVERLAYS, *MODEL_OPTIONS, CONTOURS_OF),
                *with_questions(ANALYSIS_OPTIONS),
            ),
        },
        example="north.xlsx south.csv --out results",
    ),
)
