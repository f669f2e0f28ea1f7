"""The flags of every command, and the help that lists them."""

import argparse
import textwrap
from pathlib import Path
from typing import Any, NoReturn

from engine.cli.command import Command
from engine.cli.registry import COMMANDS
from engine.cli.terminal import show
from engine.data.tables.time_part import TABLE_MONTHS
from engine.errors import InputError
from engine.files.devices.dataset import Dataset
from engine.files.opening import SITE
from engine.files.options import IMPORT_OPTIONS
from engine.files.saved_imports import SAVE_IMPORT, USE_IMPORT
from engine.options import Choice, Flag, Option, SeveralChoices
from engine.version import VERSION

HELP_ALL = "--help-all"
_FILES_USAGE = {"required": " FILE...", "optional": " [FILE...]", "none": ""}
_HELP_WIDTH = 78


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. Run “{self.prog} --help” for the choices.")

    def _print_message(self, message: str, file: object = None) -> None:
        show(message.rstrip("\n"))  # argparse's own would hide a failure to write.


class _Formatter(argparse.RawDescriptionHelpFormatter):
    def _split_lines(self, text: str, width: int) -> list[str]:
        return textwrap.wrap(text, width, break_on_hyphens=False)  # Flags and values stay whole.


def _reading_options(command: Command) -> tuple[Option[Any], ...]:
    months = [TABLE_MONTHS] if command.files == "required" else []
    return (*IMPORT_OPTIONS, USE_IMPORT, SAVE_IMPORT, SITE, *months)


def flags_of(command: Command) -> tuple[Option[Any], ...]:
    return tuple(dict.fromkeys((*command.all_options, *_reading_options(command))))


def build_parser(list_all: bool = False) -> argparse.ArgumentParser:
    """Every flag always works, but the help lists only the usual ones unless asked."""
    parser = _Parser(
        prog="waveclimate",
        description="Long-term wave statistics. With no command, or only files, opens the window.",
        epilog="“waveclimate COMMAND --help” gives an example and the command's flags.",
    )
    parser.add_argument("--version", action="version", version=f"WaveClimate {VERSION}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for command in COMMANDS.values():
        own = commands.add_parser(
            command.name,
            help=command.help,
            usage=f"%(prog)s{_FILES_USAGE[command.files]} [FLAGS]",
            description=f"{textwrap.fill(command.help, _HELP_WIDTH)}\n\n"
            f"example:\n  waveclimate {command.name} {command.example}",
            formatter_class=_Formatter,
            add_help=False,
            # An abbreviation that works today could become ambiguous when a flag is added.
            allow_abbrev=False,
        )
        _add_arguments(own, command, list_all)
    return parser


def _add_arguments(parser: argparse.ArgumentParser, command: Command, list_all: bool) -> None:
    if command.files != "none":
        count = "+" if command.files == "required" else "*"
        parser.add_argument("files", nargs=count, type=Path, metavar="FILE", help=argparse.SUPPRESS)
    for option in dict.fromkeys(command.options):
        _add_flag(parser, option)
    parser.add_argument("--json", action="store_true", help="Print one JSON object.")
    parser.add_argument("-h", "--help", action="help", help="Show this command's own flags.")
    further = {**command.on_request, "reading the file": _reading_options(command)}
    parser.add_argument(
        HELP_ALL,
        action="help",
        help=f"Also show the flags for {', for '.join(further)}: "
        "--sheet, --state-hours, --period-kind and the rest.",
    )
    added = set(command.options)
    for heading, options in further.items():
        group = parser.add_argument_group(heading)
        for option in options:
            if option not in added:
                added.add(option)
                _add_flag(group, option, list_all)


def flag_help(option: Option[Any]) -> str:
    words = [option.help]
    if unit := getattr(option, "unit", ""):
        words.append(f"Unit: {unit}.")
    if isinstance(option, Choice | SeveralChoices):
        words.append(f"From: {', '.join(option.items)}.")
    if default := option.format(option.default):
        spaced = default.replace(",", ", ") if isinstance(option, SeveralChoices) else default
        words.append(f"Default: {spaced}.")
    return " ".join(words)


def _add_flag(parser: argparse._ActionsContainer, option: Option[Any], listed: bool = True) -> None:
    flag = f"--{option.key}"
    text = flag_help(option).replace("%", "%%") if listed else argparse.SUPPRESS
    if isinstance(option, Flag):
        parser.add_argument(flag, dest=flag, help=text, nargs="?", const="yes", metavar="yes|no")
    else:
        value = "FILE" if isinstance(option, Dataset) else "VALUE"
        parser.add_argument(flag, dest=flag, help=text, metavar=value)
