"""What programs may rely on. Before a release: python tests/released/interface.py

That adds today's names to interface.txt. It never takes one out, and neither should you.
A note whose cause is gone has its code put in RETIRED_NOTES, so that none reuses it.
"""

import ast
import contextlib
import inspect
import io
import json
import sys
import tempfile
from importlib import import_module
from operator import attrgetter
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
sys.path[:0] = str(ROOT), str(HERE.parent)

from released import interface_inputs
from released.interface_inputs import ACCEPTED, ANNUAL, BY_DIRECTION, BY_WIND, FULL, PEAKS

import engine
from engine.analyses.registry import ANALYSES, ANALYSIS_OPTIONS
from engine.cli.app import flags_of, run
from engine.cli.registry import COMMANDS
from engine.files.options import IMPORT_OPTIONS
from engine.joint.registry import DEFAULT_MODEL, MODELS
from engine.options import Choice, SeveralChoices
from installer import smoke_data
from installer.smoke_data import SERIES, TABLE, TABLES

RECORD = HERE / "interface.txt"
BAND = ("--model", "nmi", "--band", "0.9", "--resamples", "50")
RUNS = (
    *smoke_data.COMMANDS,
    ("describe", SERIES, "--bin-by", "direction"),
    ("fit", TABLE, *BAND),
    ("contour", TABLE, "--years", "20", *BAND),
    ("contour", TABLE, "--method", "ochi"),
    ("synthesise", "--preset", "dowsing", "--like", TABLE),
    ("gamma", TABLE, "--cut-off", "3"),
    ("gamma", SERIES, "--compare", "years"),
    ("gamma", *TABLES[:2], "--compare", "sites"),
    ("report", TABLE, "--parts", "workbook", "--out", "report"),
    ("describe", FULL),
    ("describe", BY_WIND),
    ("describe", PEAKS),
    ("climate", FULL, "--scatter-tables"),
    ("compare", TABLE, "--hs-location", "5"),
    ("criteria", FULL, "--criteria-by", "month,season,sector", "--depth", "30"),
    ("criteria", BY_DIRECTION),
    ("criteria", ACCEPTED, "--years", "100"),
    ("criteria", ANNUAL),
    ("extremes", PEAKS),
    ("nearshore", FULL, "--to-depth", "8", "--bed-slope", "0.02", "--shore-normal", "250"),
    ("wind", FULL),
    ("combine", BY_DIRECTION, BY_DIRECTION),
    ("combine", BY_WIND, BY_WIND),
)
RETIRED_NOTES = ()
MEMBERS = {
    "table": "hs.edges period.edges cells total period_kind warnings notes",
    "model": "parameters warnings notes pdf cell_probabilities sample return_value period_given "
    "hs.pdf hs.cdf hs.sf hs.ppf hs.isf hs.mean hs.std",
    "contour": "paths max_hs period_at_max_hs warnings notes",
    "criteria": "basis return_values parts warnings notes",
    "return_value": "years hs interval period period_range tp tz gamma max_wave max_wave_period "
    "crest breaking_limit",
    "note": "code level text accepted",
}


def flags():
    keys = {name: {each.key for each in flags_of(command)} for name, command in COMMANDS.items()}
    yield from (f"flag * --{key}" for key in set.intersection(*keys.values()))
    for name, own in keys.items():
        yield from (f"flag {name} --{key}" for key in own - {each.key for each in IMPORT_OPTIONS})
    options = {each for command in COMMANDS.values() for each in flags_of(command)}
    for option in (*options, *ANALYSIS_OPTIONS):
        if isinstance(option, Choice | SeveralChoices):
            yield from (f"value --{option.key} {item}" for item in option.items)


def key_paths(value, path=""):
    if isinstance(value, list):
        for item in value:
            yield from key_paths(item, f"{path}[]")
    # Each model has parameters of its own, which are listed apart.
    elif isinstance(value, dict) and not ("hs_" in "".join(value) and path.endswith("parameters")):
        for key, item in value.items():
            yield f"{path}.{key}"
            yield from key_paths(item, f"{path}.{key}")


def json_keys():
    for words in RUNS:
        with contextlib.redirect_stdout(io.StringIO()) as out:
            assert run([*words, "--json"]) == 0, words
        for path in key_paths(json.loads(out.getvalue())):
            # Whether a run has any note depends on its data.
            yield f"json {'*' if path.startswith('.notes[]') else words[0]} {path}"


def note_codes():
    """From the source, since no run raises them all. Codes that are put together are left out."""
    made, spelt = set(), set(RETIRED_NOTES)
    for path in (ROOT / "engine").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            match node:
                case ast.Constant(str(text)):
                    spelt.add(text)
                case ast.Call(ast.Attribute(ast.Name("Note")), [ast.Constant(str(code)), *_]):
                    made.add(code)
                case ast.Call(ast.Attribute(ast.Name("Note")), [ast.Name(name), *_]):
                    module = import_module(".".join(path.relative_to(ROOT).with_suffix("").parts))
                    made.add(getattr(module, name, None))
    # A released code may move into a helper's arguments.
    moved = {f"note {text}" for text in spelt} & released()
    return moved | {f"note {code}" for code in made if code}


def signature(name, value):
    yield f"python {name}"
    if inspect.isroutine(value):
        for place, each in enumerate(inspect.signature(value).parameters.values()):
            by_place = each.kind is each.POSITIONAL_OR_KEYWORD
            yield f"python {name}({each.name}" + f" at {place}" * by_place + ")"


def python_names():
    for name in engine.__all__:
        yield from signature(f"engine.{name}", getattr(engine, name))
    table = engine.read_table(TABLE)
    model = engine.fit(table)
    criteria = engine.criteria(TABLE)
    objects = {
        "table": table,
        "model": model,
        "contour": engine.contour(model, years=1),
        "criteria": criteria,
        "return_value": criteria.return_values[0],
        "note": criteria.notes[0],
    }
    for owner, members in MEMBERS.items():
        for member in members.split():
            with contextlib.suppress(AttributeError):
                yield from signature(f"{owner}.{member}", attrgetter(member)(objects[owner]))
    # The default model has as many parameters as the table supports.
    for model_id in set(MODELS) - {DEFAULT_MODEL}:
        yield from (f"parameter {model_id} {key}" for key in engine.fit(table, model_id).parameters)


def present(folder):
    smoke_data.write_files(folder)
    interface_inputs.write_files(folder)
    views = (f"view {each}" for each in ANALYSES)  # Projects pin them by these ids.
    with contextlib.chdir(folder):
        return {*flags(), *json_keys(), *python_names(), *note_codes(), *views}


def released():
    return set(RECORD.read_text(encoding="utf-8").splitlines()) if RECORD.exists() else set()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        names = sorted(released() | present(Path(scratch)))
    RECORD.write_text("".join(f"{name}\n" for name in names), encoding="utf-8", newline="\n")
