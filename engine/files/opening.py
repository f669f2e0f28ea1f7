"""Sites from a saved project or from any file that can be imported."""

from collections.abc import Sequence
from pathlib import Path

from engine.data.site import Site
from engine.errors import InputError
from engine.files.importing import IMPORT_OPTIONS, read_sites
from engine.files.project_file import is_project, load_project
from engine.options import Choices, Text

SITE = Text("site", "Site", "Which site to use, where the file holds several.", "")


def open_sites(paths: Sequence[Path], choices: Choices) -> tuple[Site, ...]:
    """Each site with `choices` laid over its own."""
    if len(paths) == 1 and is_project(paths[0]):
        for option in IMPORT_OPTIONS:
            if option.key in choices:
                raise InputError(
                    f"--{option.key} is for importing, and “{paths[0].name}” is a saved project. "
                    "Change it in the window, or import the original file."
                )
        sites = load_project(paths[0]).sites
    else:
        sites = read_sites(paths, choices)
    return tuple(site.with_choices(choices) for site in sites)


def only_site(sites: Sequence[Site], name: str = "") -> Site:
    named = [site for site in sites if name in ("", site.name)]
    if len(named) == 1:
        return named[0]
    if not sites:
        raise InputError("The project holds no site. Add one in the window and save it.")
    problem = f"has no single site named “{name}”" if name else f"holds {len(sites)} sites"
    names = ", ".join(f"“{site.name}”" for site in sites)
    raise InputError(f"The file {problem}. Choose with --site: {names}.")
