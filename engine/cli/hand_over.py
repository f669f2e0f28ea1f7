"""`hand-over`: tables and design sea states for another program."""

from dataclasses import replace
from pathlib import Path

from engine.cli.command import Command, Idle, Invocation, Output
from engine.cli.report import OUT
from engine.data.site import Site
from engine.data.site_place import DEPTH
from engine.design.basis.methods import BASIS_OPTIONS
from engine.design.return_values import YEARS
from engine.display.tables import Column, ResultTable
from engine.errors import InputError
from engine.export.programs.directions import BY_SECTOR, X_BEARING
from engine.export.programs.hand_over import PROGRAM, PROGRAM_OPTIONS, PROGRAMS, hand_over
from engine.joint.fitting import MODEL, MODEL_OPTIONS
from engine.notes import Note
from engine.uses.sea_states import SEA_STATES
from engine.uses.wind.options import SEVERE_FROM


def _hand_over(invocation: Invocation) -> Output:
    if PROGRAM.key not in invocation.choices:
        raise InputError(f"No program is named. Add --program, from {', '.join(PROGRAM.items)}.")
    if not (folder := OUT.value(invocation.choices)):
        raise InputError("No folder is given for the files. Add --out FOLDER.")
    made = hand_over(invocation.study().site)
    kept = [str(each) for each in made.write(Path(folder))]
    files = [str(Path(folder) / name) for name in made.files]
    notes = made.notes
    if kept:
        text = f"Files that held other work were kept as {', '.join(kept)}."
        notes += (Note.method("hand-over-kept", text),)
    listed = ResultTable("Written", (Column("File"),), [[each] for each in files], made.use)
    data = {"program": made.program.id, "files": files, "kept": kept, "use": made.use}
    return Output(data, (listed,), notes)


def _idle(site: Site) -> Idle:
    program = PROGRAMS[PROGRAM.value(site.choices)]
    foreign = [each for each in PROGRAM_OPTIONS if each not in program.options]
    if not {YEARS, SEVERE_FROM} & set(program.options):  # It is given no design sea state.
        foreign += [each for each in BASIS_OPTIONS if each is not DEPTH]
        if SEA_STATES.value(site.choices) != "model":
            yield (MODEL, *MODEL_OPTIONS), f"without --{SEA_STATES.key} model"
    yield foreign, f"on the files for {program.name}"
    if not BY_SECTOR.value(site.choices):
        yield (X_BEARING,), f"without --{BY_SECTOR.key}"


COMMANDS = (
    Command(
        "hand-over",
        "Tables and design sea states for SAM, WEC-Sim, WEIS, OrcaFlex or SIMA.",
        _hand_over,
        (
            replace(PROGRAM, default=""),
            OUT,
            *PROGRAM_OPTIONS,
            *BASIS_OPTIONS,
            MODEL,
            *MODEL_OPTIONS,
        ),
        idle=_idle,
        example="buoy.txt --program sam --out results",
    ),
)
