"""The sites of several files, for commands that set them side by side."""

from engine.cli.command import Invocation
from engine.data.site import Project, Site
from engine.errors import InputError
from engine.files.opening import SITE, open_sites


def every_site(invocation: Invocation) -> tuple[Site, ...]:
    """Each file is read alone, so that the series of different places are not joined."""
    if SITE.value(invocation.choices):
        raise InputError("--site picks one site, and this needs several. Leave it out.")
    project = Project()
    for path in invocation.files:
        for site in open_sites([path], invocation.choices):
            project = project.with_new_site(site)
    if not project.sites:
        raise InputError("The project holds no site. Add some in the window and save it.")
    return project.sites
