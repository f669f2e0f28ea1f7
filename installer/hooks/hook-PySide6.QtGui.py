"""Qt's plug-ins for a desktop only. The others would bring GTK, QML and network libraries."""

from pathlib import Path

from PyInstaller.utils.hooks.qt import add_qt6_dependencies

_WANTED = (
    *("qwindows", "qcocoa", "qxcb", "qwayland", "qoffscreen", "xdg-shell", "bradient"),
    *("qsvgicon", "qsvg", "qjpeg", "qico"),
    *("composeplatforminputcontextplugin", "ibusplatforminputcontextplugin", "qxdgdesktopportal"),
)

hiddenimports, _found, datas = add_qt6_dependencies(__file__)
binaries = [
    (source, folder)
    for source, folder in _found
    if "plugins" not in Path(folder).parts or Path(source).stem.removeprefix("lib") in _WANTED
]
