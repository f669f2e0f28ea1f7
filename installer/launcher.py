"""Where the frozen application starts, and each of its worker processes."""

import multiprocessing
import os
import sys
from pathlib import Path

PROBE_VARIABLE = "WAVECLIMATE_SMOKE_TEST"


def supply_missing_streams() -> None:
    """A windowed program on Windows has none, and libraries write to them without asking."""
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:
            setattr(sys, name, Path(os.devnull).open("w", encoding="utf-8"))  # noqa: SIM115


def restore_library_path() -> None:
    """A file manager or viewer that we start must load the system's libraries, not ours."""
    if sys.platform.startswith("linux"):
        os.environ.pop("LD_LIBRARY_PATH", None)
        if original := os.environ.pop("LD_LIBRARY_PATH_ORIG", ""):
            os.environ["LD_LIBRARY_PATH"] = original
        # Our own workers then find the bundled libraries as a new instance does.
        os.environ["PYINSTALLER_RESET_ENVIRONMENT"] = "1"


def launch() -> int:
    supply_missing_streams()
    restore_library_path()
    multiprocessing.freeze_support()
    if folder := os.environ.get(PROBE_VARIABLE):
        from installer.window_probe import attach

        attach(Path(folder))
    from main import main

    return main()


if __name__ == "__main__":
    sys.exit(launch())
