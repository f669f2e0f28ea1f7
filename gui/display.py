"""Whether a window can open here. Qt itself would abort without a word of help.

The bootstrap script imports this before anything is installed, so it uses only the standard
library.
"""

import ctypes
import os
import shutil
import sys

# Each library's package for apt-get, dnf and pacman.
_FOR_ANY_QT = {
    "libEGL.so.1": ("libegl1", "libglvnd-egl", "libglvnd"),
    "libGL.so.1": ("libgl1", "libglvnd-glx", "libglvnd"),
    "libfontconfig.so.1": ("libfontconfig1", "fontconfig", "fontconfig"),
    "libglib-2.0.so.0": ("libglib2.0-0", "glib2", "glib2"),
    "libdbus-1.so.3": ("libdbus-1-3", "dbus-libs", "dbus"),
    "libxkbcommon.so.0": ("libxkbcommon0", "libxkbcommon", "libxkbcommon"),
}
FOR_A_WINDOW = {
    "libxkbcommon-x11.so.0": ("libxkbcommon-x11-0", "libxkbcommon-x11", "libxkbcommon-x11"),
    "libX11-xcb.so.1": ("libx11-xcb1", "libX11-xcb", "libx11"),
    "libxcb-cursor.so.0": ("libxcb-cursor0", "xcb-util-cursor", "xcb-util-cursor"),
    "libxcb-icccm.so.4": ("libxcb-icccm4", "xcb-util-wm", "xcb-util-wm"),
    "libxcb-image.so.0": ("libxcb-image0", "xcb-util-image", "xcb-util-image"),
    "libxcb-keysyms.so.1": ("libxcb-keysyms1", "xcb-util-keysyms", "xcb-util-keysyms"),
    "libxcb-render-util.so.0": (
        "libxcb-render-util0",
        "xcb-util-renderutil",
        "xcb-util-renderutil",
    ),
    "libxcb-util.so.1": ("libxcb-util1", "xcb-util", "xcb-util"),
    **{
        f"libxcb-{name}.so.{version}": (f"libxcb-{name}{version}", "libxcb", "libxcb")
        for name, version in (
            *(("randr", 0), ("render", 0), ("shape", 0), ("shm", 0)),
            *(("sync", 1), ("xfixes", 0), ("xkb", 1)),
        )
    },
}
_INSTALLERS = (
    ("apt-get", "install", "-y"),
    ("dnf", "install", "-y"),
    ("pacman", "-S", "--needed", "--noconfirm"),
)


def _needs_no_screen() -> bool:
    return os.environ.get("QT_QPA_PLATFORM", "").startswith(("offscreen", "minimal", "vnc"))


def has_display() -> bool:
    if not sys.platform.startswith("linux") or _needs_no_screen():
        return True
    return bool(os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"))


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def missing_libraries() -> list[str]:
    if not sys.platform.startswith("linux"):
        return []
    needed = _FOR_ANY_QT if _needs_no_screen() else _FOR_ANY_QT | FOR_A_WINDOW
    return [library for library in needed if not _loads(library)]


def install_command(libraries: list[str]) -> list[str] | None:
    """The command that installs them, if this system's package manager is one that we know."""
    packages = _FOR_ANY_QT | FOR_A_WINDOW
    for index, installer in enumerate(_INSTALLERS):
        if shutil.which(installer[0]):
            return [*installer, *dict.fromkeys(packages[name][index] for name in libraries)]
    return None


def missing_libraries_message() -> str:
    """Empty if nothing is missing."""
    libraries = missing_libraries()
    if not libraries:
        return ""
    problem = f"The window needs system libraries that are missing: {', '.join(libraries)}."
    if command := install_command(libraries):
        return f"{problem} Install them with:\n\n    sudo {' '.join(command)}\n"
    return f"{problem} Install them with your system's package manager."
