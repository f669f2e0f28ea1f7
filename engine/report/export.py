"""Writing sites' workbooks, charts and Word reports to a folder, on every core."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import count
from pathlib import Path

from engine.data.site import Project
from engine.errors import FileError, InputError, system_reason
from engine.files.export_folder import ExportFolder
from engine.files.names import safe_file_name
from engine.options import Choices
from engine.progress import Progress, ignore_progress
from engine.report import export_tasks as tasks
from engine.report.charts import Chart
from engine.report.export_options import PARTS, SECTIONS, TEMPLATE
from engine.report.findings import Findings
from engine.report.printing.style import CHART_FORMATS
from engine.report.processes import Context, Processes, TaskFault, raise_error
from engine.report.tables import ResultTable
from engine.report.word.outline import outline

ALL_SITES = "All sites"
_LARGEST_TEMPLATE = 100 * 2**20


@dataclass
class Outcome:
    files: list[Path] = field(default_factory=list)
    replaced: int = 0
    """How many of the files took the place of an older one."""
    kept: dict[Path, Path] = field(default_factory=dict)
    """For each replaced file that held a user's work, its copy."""
    failures: list[str] = field(default_factory=list)
    faults: list[TaskFault] = field(default_factory=list)
    """Those of the failures that are ours."""
    warned: dict[str, list[str]] = field(default_factory=dict)
    """The charts that each warning of the drawing concerns."""

    @property
    def warnings(self) -> list[str]:
        return sorted(
            f"{min(charts)}{f' and {len(charts) - 1} more' * (len(charts) > 1)}: {text}"
            for text, charts in self.warned.items()
        )


class Export:
    """`analyse`, then `write`. In between, `names` tells the caller what to ask about."""

    def __init__(
        self,
        processes: Processes,
        folder: Path,
        choices: Choices,
        inputs: Sequence[Path] = (),
        decimal_mark: str = ".",
    ) -> None:
        """Refuses choices that cannot work. No file of `inputs` will be overwritten."""
        self._processes, self._decimal_mark = processes, decimal_mark
        self._parts, self._sections = PARTS.value(choices), SECTIONS.value(choices)
        check_choices(choices)
        self._template_path = template_path(choices)
        self._template = _read_template(self._template_path) if self._template_path else None
        self._inputs = [*inputs, *filter(None, [self._template_path])]
        self._folder_path = folder
        self._project = Project()
        self._analysed: dict[int, tasks.Analysed] = {}
        self._stems: dict[int | None, str] = {}
        self._keep_users_work = True
        self._tasks_left = 0
        self.names: list[str] = []
        self.outcome = Outcome()

    @property
    def findings(self) -> list[Findings]:
        return [self._analysed[index].findings(self._project) for index in sorted(self._analysed)]

    def analyse(
        self,
        project: Project,
        rows: Mapping[int, int | None],
        progress: Progress = ignore_progress,
    ) -> None:
        """`rows` holds the index of each site to export, and the row selected in its table."""
        self.folder = ExportFolder(self._folder_path)
        self._project = project
        self._processes.share(project)
        done = dict.fromkeys(rows, 0.0)
        for index, row in rows.items():
            self._processes.add(
                partial(tasks.analyse, index, row),
                partial(self._analysed.__setitem__, index),
                partial(self._failed, project.sites[index].name),
                partial(done.__setitem__, index),
            )
        if self._template is not None and self._template_path:
            check = partial(tasks.check_template, self._template, self._template_path.name)
            self._processes.add(check, _ignore, raise_error, first=True)
        if {"charts", "word"} & set(self._parts):
            self._processes.add(tasks.load_drawing, _ignore, _ignore)
        self._processes.finish(lambda: progress(sum(done.values()) / len(done)))
        for index in sorted(self._analysed):
            self._name_files(index, project.sites[index].name, self._endings(index))
        if "all-sites" in self._parts and self._analysed:
            self._name_files(None, ALL_SITES, [".xlsx"])

    def write(self, keep_users_work: bool = True, progress: Progress = ignore_progress) -> Outcome:
        """Each file is written as soon as it is made, and one that fails stops no other."""
        self._keep_users_work = keep_users_work
        for index in sorted(self._analysed):
            self._add_site(index)
        if None in self._stems:
            found = zip(sorted(self._analysed), self.findings, strict=True)
            headlines = {index: _headline_with_warnings(each) for index, each in found}
            self._add_files(None, [".xlsx"], partial(tasks.sites_workbook, headlines))
        total = self._tasks_left
        try:
            self._processes.finish(lambda: progress(1 - self._tasks_left / total))
        finally:
            self.folder.save_ledger()
        order = {name: place for place, name in enumerate(self.names)}
        self.outcome.files.sort(key=lambda path: order[path.name])
        return self.outcome

    def _endings(self, index: int) -> list[str]:
        documents = {"word": ".docx", "workbook": ".xlsx", "csv": ".csv"}
        endings = [ending for part, ending in documents.items() if part in self._parts]
        return endings + [each for chart in self._charts(index) for each in _chart_endings(chart)]

    def _charts(self, index: int) -> list[Chart]:
        findings = self._analysed[index].findings(self._project)
        return findings.charts if "charts" in self._parts else []

    def _name_files(self, key: int | None, name: str, endings: Sequence[str]) -> None:
        """Number the name until none of its files is an input or another site's."""
        taken = {each.casefold() for each in self.names}
        inputs = {_identity(path) for path in self._inputs} - {None}
        base = safe_file_name(name)
        for number in count(1):
            stem = base if number == 1 else f"{base} ({number})"
            names = [stem + ending for ending in endings]
            if not any(
                each.casefold() in taken or _identity(self.folder.path / each) in inputs
                for each in names
            ):
                self._stems[key] = stem
                self.names += names
                return

    def _add_site(self, index: int) -> None:
        analysed, name = self._analysed[index], self._project.sites[index].name
        if "workbook" in self._parts:
            self._add_files(index, [".xlsx"], partial(tasks.workbook, analysed))
        if "csv" in self._parts:
            self._add_files(index, [".csv"], partial(tasks.table_csv, index, self._decimal_mark))
        if "word" in self._parts:
            self._add_report(index)
        for chart in self._charts(index):
            draw = partial(tasks.chart_files, chart, name, analysed.style)
            self._add_files(index, _chart_endings(chart), draw)

    def _add_report(self, index: int) -> None:
        """Its pictures are drawn side by side, and the last of them starts the document."""
        analysed = self._analysed[index]
        sections = outline(analysed.findings(self._project), self._sections)
        charts = [chart for section in sections for chart in section.charts]
        waiting = {chart.id for chart in charts}
        pictures: dict[str, bytes] = {}
        self._tasks_left += len(charts) + 1

        def start_when_drawn() -> None:
            if not waiting:
                self._tasks_left -= 1
                make = partial(
                    tasks.word_report, analysed, self._sections, pictures, self._template
                )
                self._add_files(index, [".docx"], make, first=True)

        def drawn(chart: Chart, result: bytes | Exception) -> None:
            if isinstance(result, bytes):
                pictures[chart.id] = result
            else:
                self._failed(f"{self._stems[index]}.docx lacks “{chart.title}”", result)
            self._tasks_left -= 1
            waiting.discard(chart.id)
            start_when_drawn()

        for chart in charts:
            heard = partial(drawn, chart)
            self._processes.add(partial(tasks.picture, chart, analysed.style), heard, heard)
        start_when_drawn()

    def _add_files(
        self,
        key: int | None,
        endings: Sequence[str],
        make: Callable[[Context], tasks.Made],
        first: bool = False,
    ) -> None:
        names = [self._stems[key] + ending for ending in endings]

        def made(result: tasks.Made | Exception) -> None:
            self._tasks_left -= 1
            if isinstance(result, Exception):
                self._failed(names[0], result)
            else:
                for warning in result.warnings:
                    self.outcome.warned.setdefault(warning, []).append(Path(names[0]).stem)
                for name, data in zip(names, result.files, strict=True):
                    self._write(name, data)

        self._tasks_left += 1
        self._processes.add(make, made, made, first=first)

    def _write(self, name: str, data: bytes) -> None:
        path = self.folder.path / name
        existed = path.exists()
        try:
            kept = self.folder.write(name, data, self._keep_users_work)
        except FileError as error:
            self.outcome.failures.append(str(error))
            return
        self.outcome.files.append(path)
        self.outcome.replaced += existed
        if kept:
            self.outcome.kept[path] = kept

    def _failed(self, subject: str, error: Exception) -> None:
        self.outcome.failures.append(f"{subject}: {error}")
        if isinstance(error, TaskFault):
            self.outcome.faults.append(error)


def check_choices(choices: Choices) -> None:
    parts = PARTS.value(choices)
    if not parts:
        raise InputError("There is nothing to write. Choose at least one kind of file.")
    if "word" in parts and not SECTIONS.value(choices):
        raise InputError("The Word report would be empty. Choose at least one section.")
    if (path := template_path(choices)) and not path.is_file():
        raise FileError(f"The template “{path}” does not exist. Choose another, or none.")


def template_path(choices: Choices) -> Path | None:
    name = TEMPLATE.value(choices).strip()
    return Path(name) if name and "word" in PARTS.value(choices) else None


def briefly(failures: Sequence[str], most: int = 5) -> list[str]:
    """A full disk fails every file in the same words."""
    if len(failures) <= most + 1:
        return list(failures)
    return [*failures[:most], f"{len(failures) - most} more files failed."]


def _headline_with_warnings(findings: Findings) -> ResultTable | None:
    if (headline := findings.headline()) is None:
        return None
    table, warnings = headline.table, (each.text for each in findings.headline_cautions())
    return replace(table, note="\n".join(filter(None, (table.note, *warnings))))


def _read_template(path: Path) -> bytes:
    try:
        with path.open("rb") as stream:
            return stream.read(_LARGEST_TEMPLATE)
    except OSError as error:
        cause = system_reason(error)
        raise FileError(f"The template “{path}” could not be read: {cause}.") from error


def _chart_endings(chart: Chart) -> list[str]:
    return [f"-{chart.id}.{suffix}" for suffix in CHART_FORMATS]


def _identity(path: Path) -> tuple[int, int] | None:
    """The same for a link, and for a name in another case where the system ignores case."""
    try:
        found = path.stat()
    except OSError:
        return None
    return found.st_dev, found.st_ino


def _ignore(value: object) -> None:
    pass


def workbook_file(findings: Findings) -> bytes:
    from engine.report.workbook.book import workbook_bytes

    return workbook_bytes(findings)
