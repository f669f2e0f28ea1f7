"""Running the command that a line names."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from engine.cli.command import Command, Invocation, matching_files
from engine.cli.idle_flags import with_idle_flags
from engine.cli.parser import HELP_ALL, build_parser, flags_of
from engine.cli.printing import as_json, as_text
from engine.cli.registry import COMMANDS
from engine.cli.terminal import BAD_INPUT, complain, show
from engine.design.basis.options import CONTOURS_OF
from engine.errors import InputError, WaveClimateError
from engine.files.devices.dataset import Dataset
from engine.files.formats.sheets import read_sheets
from engine.files.saved_imports import (
    SAVE_IMPORT,
    USE_IMPORT,
    check_savable,
    save_import,
    saved_import,
)
from engine.joint.fitting import MODEL


def run(arguments: Sequence[str]) -> int:
    try:
        parsed = vars(build_parser(HELP_ALL in arguments).parse_args(arguments))
        command = COMMANDS[parsed["command"]]
        invocation = _invocation(command, parsed)
        save_as = parsed[f"--{SAVE_IMPORT.key}"]
        if save_as is not None:
            check_savable(save_as, invocation.choices)
        output = command.run(invocation)
        output = replace(output, notes=with_idle_flags(output.notes, command, invocation))
        if save_as is not None and not output.failures:
            save_import(save_as, invocation.choices)
        show(as_json(output) if parsed["json"] else as_text(output))
    except WaveClimateError as error:
        complain(error)
        return BAD_INPUT
    for failure in output.failures:
        complain(failure)
    return BAD_INPUT if output.failures else 0


def _invocation(command: Command, parsed: dict[str, Any]) -> Invocation:
    choices: dict[str, str] = {}
    # A table is read last, with the flags that say how.
    for option in sorted(flags_of(command), key=lambda each: isinstance(each, Dataset)):
        if (text := parsed[f"--{option.key}"]) is not None:
            try:
                if isinstance(option, Dataset) and text:
                    text = option.imported(read_sheets(Path(text)), Path(text).name, choices)
                option.parse(text)
            except InputError as error:
                raise InputError(f"--{option.key}: {error}") from None
            choices[option.key] = text
    choices.pop(SAVE_IMPORT.key, None)
    if USE_IMPORT.key in choices:
        saved = saved_import(choices.pop(USE_IMPORT.key))
        choices = saved | choices
    if MODEL.key in choices and CONTOURS_OF in command.all_options:
        choices.setdefault(CONTOURS_OF.key, "model")
    files = (match for path in parsed.get("files", ()) for match in matching_files(path))
    return Invocation(tuple(files), choices)
