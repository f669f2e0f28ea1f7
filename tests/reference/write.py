"""Write docs/reference.md from the commands and their options: python tests/reference/write.py"""

import re
import sys
import tomllib
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

from engine.cli.parser import flag_help, flags_of
from engine.cli.registry import COMMANDS

HERE = Path(__file__).resolve().parent
PAGE = HERE.parents[1] / "docs" / "reference.md"
KEYS = tomllib.loads((HERE / "json_keys.toml").read_text(encoding="utf-8"))
SHARED, READING = "Shared flags", "Reading a file"
OF_EVERY_VIEW = ("report", "hand-over")
OPENING = """# Commands, flags and JSON keys

Written by `python tests/reference/write.py`. [Command line and Python](command-line.md) has the
rules that all commands follow. A flag is described once: under its command, among the
[shared flags](#shared-flags), or among those for [reading a file](#reading-a-file).

JSON is in metres, seconds and degrees, with null where there is no value. A grid has a row for each
class of height, ascending. A word in bold stands for a set of [shared keys](#shared-keys)."""


def documented_keys(command):
    def named(text):
        sets = (KEYS["shared"][name.lower()] for name in re.findall(r"\*\*(\w+)\*\*", text))
        return set(re.findall(r"`([^`]+)`", text)).union(*map(named, sets))

    return named(KEYS["commands"].get(command, "")) | named(KEYS["shared"]["notes"])


def homes():
    """The heading that describes each flag. Those of a view stand under its own command."""
    takers = {}
    for name, command in COMMANDS.items():
        for option in flags_of(command):
            takers.setdefault(option, []).append(name)
    found = {}
    for option, names in takers.items():
        first, *others = [name for name in names if name not in OF_EVERY_VIEW] or names[:1]
        found[option] = READING if len(names) == len(COMMANDS) else SHARED if others else first
    return found


def described(options):
    # Markdown would take a file pattern's star for emphasis.
    return "\n".join(
        f"- `--{each.key}`: " + flag_help(each).replace("*", r"\*") for each in options
    )


def page():
    home = homes()

    def under(heading):
        return [option for option in home if home[option] == heading]

    blocks = [OPENING, ", ".join(f"[{name}](#{name})" for name in COMMANDS)]
    for name, command in COMMANDS.items():
        borrowed = {each.key for each in flags_of(command) if home[each] not in (name, READING)}
        also = ", ".join(f"`--{key}`" for key in sorted(borrowed))
        blocks += [
            f"## {name}",
            command.help,
            f"    waveclimate {name} {command.example}",
            described(under(name)),
            also and f"Shared flags: {also}.",
            f"JSON: {KEYS['commands'][name]}",
        ]
    blocks += [f"## {SHARED}", described(sorted(under(SHARED), key=lambda each: each.key))]
    blocks += [f"## {READING}", "Every command takes these.", described(under(READING))]
    blocks.append("## Shared keys")
    blocks += [f"**{name.capitalize()}.** {text}" for name, text in KEYS["shared"].items()]
    return "\n\n".join(filter(None, blocks)) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
