"""The application's names, icons and version, in the form that each system wants."""

import re
from pathlib import Path

import resources
from engine.version import VERSION

NAME = "WaveClimate"
COMMAND = "waveclimate"
WINDOWED = "waveclimate-window"
"""Not NAME, which Windows would take for the same file as COMMAND."""
ICON = resources.FOLDER / "icons" / "waveclimate.svg"


def version_numbers() -> tuple[int, ...]:
    """Windows wants exactly four."""
    return (*map(int, re.findall(r"\d+", VERSION)), 0, 0, 0)[:4]


def draw_icons(folder: Path) -> None:
    from PIL import Image
    from PySide6.QtGui import QImage, QPainter
    from PySide6.QtSvg import QSvgRenderer

    image = QImage(1024, 1024, QImage.Format.Format_RGBA8888)
    image.fill(0)
    with QPainter(image) as painter:
        QSvgRenderer(str(ICON)).render(painter)
    picture = Image.frombytes("RGBA", (1024, 1024), bytes(image.constBits()))
    for suffix in ("ico", "icns"):
        picture.save(folder / f"waveclimate.{suffix}")


def windows_version(program: str) -> object:
    from PyInstaller.utils.win32 import versioninfo as info

    words = {
        "FileDescription": NAME,
        "ProductName": NAME,
        "FileVersion": VERSION,
        "ProductVersion": VERSION,
        "OriginalFilename": f"{program}.exe",
    }
    english_in_unicode = (0x0409, 0x04B0)
    table = info.StringTable("040904B0", [info.StringStruct(*pair) for pair in words.items()])
    return info.VSVersionInfo(
        info.FixedFileInfo(version_numbers(), version_numbers()),
        [
            info.StringFileInfo([table]),
            info.VarFileInfo([info.VarStruct("Translation", list(english_in_unicode))]),
        ],
    )
