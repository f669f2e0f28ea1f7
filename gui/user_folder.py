"""Where the application keeps its own files for this user."""

import os
from pathlib import Path

from PySide6.QtCore import QStandardPaths


def user_folder() -> Path:
    if chosen := os.environ.get("WAVECLIMATE_DATA"):
        return Path(chosen)
    location = QStandardPaths.StandardLocation.GenericDataLocation
    return Path(QStandardPaths.writableLocation(location)) / "WaveClimate"
