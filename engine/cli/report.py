"""`report`: each site's workbook and charts."""

from pathlib import Path

from engine.cli.command import Command, Invocation, Output
from engine.data.site import Project, Site
from engine.errors import InputError, WaveClimateError
from engine.files.names import safe_file_name
from engine.files.opening import SITE, only_site, open_sites
from engine.joint.fitting import MODEL, MODEL_OPTIONS
from engine.options import Text
from engine.report.analyses.registry import ANALYSIS_OPTIONS
from engine.report.export import site_files, write_files
from engine.report.study import OVERLAYS, Study
from engine.report.tables import Column, ResultTable

OUT = Text("out", "Folder", "The folder to write to. Files of the same names are replaced.", "")


def _report(invocation: Invocation) -> Output:
    if not OUT.value(invocation.choices):
        raise InputError("No folder is given for the report. Add --out FOLDER.")
    folder, name = Path(OUT.value(invocation.choices)), SITE.value(invocation.choices)
    sites: list[Site] = []
    failures = []
    for path in invocation.files:
        try:
            found = open_sites([path], invocation.choices)
            sites += [only_site(found, name)] if name else found
        except WaveClimateError as error:
            if len(invocation.files) == 1:
                raise
            failures.append(f"{path}: {error}")

    inputs = {path.resolve() for path in invocation.files}
    stems = [path.stem for path in inputs if path == (folder / f"{path.stem}.xlsx").resolve()]
    written: list[Path] = []
    warnings: list[str] = []
    for site in sites:
        # The stems start with those of input workbooks in the folder, which must survive.
        stems.append(safe_file_name(site.name, stems))
        files, findings = site_files(Study(site, Project(tuple(sites))), stems[-1])
        written += write_files(folder, files)
        warnings += [f"{site.name}: {warning}" for warning in findings.warnings]
    table = ResultTable("Written", (Column("File"),), [[str(path)] for path in written])
    return Output({"files": [str(path) for path in written]}, (table,), warnings, failures)


COMMANDS = (
    Command(
        "report",
        "Write each site's workbook and charts.",
        _report,
        (OUT, MODEL, OVERLAYS, *MODEL_OPTIONS, *ANALYSIS_OPTIONS),
    ),
)
