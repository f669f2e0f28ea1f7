"""Opening a project with the choices of every analysis checked."""

from pathlib import Path

from engine.data.site import Project
from engine.files.project_file import load_project
from engine.report.analyses.registry import ANALYSIS_OPTIONS
from engine.report.study import OVERLAYS


def open_project(path: Path) -> Project:
    return load_project(path, (OVERLAYS, *ANALYSIS_OPTIONS))
