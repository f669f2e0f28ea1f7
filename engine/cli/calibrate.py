"""`calibrate`: a hindcast against measurements, and the corrected site."""

from dataclasses import asdict, replace
from pathlib import Path

from engine.analyses.data.calibration import CALIBRATION
from engine.analyses.study import Study
from engine.cli.command import Command, Invocation, Output, matching_files, with_summary
from engine.cli.saving import SAVE_SITE, write_site
from engine.data.calibration.correction import corrected_site
from engine.data.calibration.pairs import Agreement
from engine.data.series_site import selected_records
from engine.data.site import Site
from engine.errors import InputError
from engine.files.opening import SITE, only_site, open_sites
from engine.files.project.archive import is_project
from engine.files.saved_imports import saved_import
from engine.notes import Level, Note, at_level, led_by, ranked
from engine.options import Choices, Text

_MEASURED = Text(
    "measured",
    "Measurements",
    "The file of measurements, or several as buoy-*.txt. The flags for reading a file apply to "
    "the hindcast only.",
    "",
)
_MEASURED_SITE = Text(
    "measured-site", "Measured site", "Which site of that file to use, if it holds several.", ""
)
_MEASURED_IMPORT = Text(
    "measured-import", "Measured import", "Read that file as saved with --save-import.", ""
)
_NAME = Text("name", "Name", "The name of the corrected site.", "")


def _measured_site(paths: list[Path], choices: Choices) -> Site:
    name, saved = _MEASURED_SITE.value(choices), _MEASURED_IMPORT.value(choices)
    try:
        reading = {**(saved_import(saved) if saved else {}), **({SITE.key: name} if name else {})}
        return only_site(open_sites(paths, reading), name, _MEASURED_SITE.key)
    except InputError as error:
        raise InputError(f"--{_MEASURED.key}: {error}") from None


def _calibrate(invocation: Invocation) -> Output:
    choices = invocation.choices
    if not (given := _MEASURED.value(choices)):
        raise InputError("No measurements are given to compare with. Add --measured FILE.")
    own = {option.key for option in COMMANDS[0].options}
    reading = {key: text for key, text in choices.items() if key not in own}
    hindcast, paths = replace(invocation, choices=reading).study().site, matching_files(Path(given))
    measured = _measured_site(paths, choices)
    site = corrected_site(hindcast, measured, _NAME.value(choices))
    result = CALIBRATION.run(Study(site))
    assert site.series is not None and site.series.calibration is not None
    found, notes = site.series.calibration, [*result.notes]
    for each in (hindcast, measured):
        assumed = selected_records(each).assumptions()
        notes += led_by(each.name, at_level(assumed, Level.DECIDE, Level.CHECK))
    if path := SAVE_SITE.value(choices):
        write_site(site, Path(path), (*invocation.files, *paths))
        if not is_project(Path(path)):
            text = "A workbook holds only the corrected table. A .wclim project keeps the records."
            notes.append(Note.check("saved-without-records", text))
    data = {
        "name": site.name,
        "pairs": len(found.model),
        **asdict(Agreement.of(found.model, found.measured)),
        "factor": found.factor,
        "power": found.power,
        "guess_above": found.guess_above,
        "corrected": asdict(Agreement.of(found.corrected(found.model), found.measured)),
        "summary": result.summary,
    }
    return Output(data, with_summary(result).tables, ranked(notes))


COMMANDS = (
    Command(
        "calibrate",
        "Compare a hindcast with measurements, and make a corrected site of it.",
        _calibrate,
        (_MEASURED, _MEASURED_SITE, _MEASURED_IMPORT, _NAME, SAVE_SITE),
        example="hindcast.csv --measured buoy.txt --save job.wclim",
    ),
)
