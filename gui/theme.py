"""Light and dark."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication, QWidget

from engine.display.palette import FOREGROUND, GREY
from engine.notes import Level

THEMES = {"system": "As the &system", "light": "&Light", "dark": "&Dark"}
HIGHLIGHT = "#2f7fc1"
_DARK_GROUND = 32
"""The lightness behind a chart in the dark theme."""
_Role = QPalette.ColorRole


def apply_theme(name: str) -> None:
    # For the title bar and native dialogs. Not every system obeys, hence our own palette.
    schemes = {"light": Qt.ColorScheme.Light, "dark": Qt.ColorScheme.Dark}
    QApplication.styleHints().setColorScheme(schemes.get(name, Qt.ColorScheme.Unknown))
    if name == "system":
        QApplication.setPalette(QPalette())
    else:
        QApplication.setPalette(_own_palette(dark=name == "dark"))
    ticks = with_visible_ticks(QApplication.palette())
    QApplication.setPalette(ticks, "QCheckBox")  # type: ignore[arg-type]


def with_visible_ticks(palette: QPalette) -> QPalette:
    """The edge of a tick box is the window's colour darkened, which does not show on a dark one."""
    changed = QPalette(palette)
    if _is_dark(palette):
        changed.setColor(_Role.Window, palette.color(_Role.Text))
    return changed


def _own_palette(dark: bool) -> QPalette:
    palette = QPalette(
        QColor("#3a3d41" if dark else "#efefef"), QColor("#2f3235" if dark else "#efefef")
    )
    for role, light_colour, dark_colour in (
        (_Role.Base, "#ffffff", "#1e2022"),
        (_Role.AlternateBase, "#f5f5f5", "#26282b"),
        (_Role.Highlight, HIGHLIGHT, HIGHLIGHT),
        (_Role.HighlightedText, "#ffffff", "#ffffff"),
        (_Role.PlaceholderText, "#767676", "#9a9a9a"),
        (_Role.Link, "#0060a8", "#7cc4f2"),
    ):
        palette.setColor(role, QColor(dark_colour if dark else light_colour))
    for role in (_Role.Text, _Role.WindowText, _Role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, role, QColor("#8c8c8c"))
    return palette


def is_dark(widget: QWidget) -> bool:
    return _is_dark(widget.palette())


def _is_dark(palette: QPalette) -> bool:
    return palette.color(_Role.Base).lightness() < 128


def ink_colour(widget: QWidget, colour: str) -> QColor:
    if colour == FOREGROUND:
        return widget.palette().color(_Role.Text)
    ink = QColor(colour)
    if not is_dark(widget):
        return ink
    if not ink.saturation() and ink.lightness() > QColor(GREY).lightness():
        return QColor.fromHsl(0, 0, 255 + _DARK_GROUND - ink.lightness())  # A rule stays faint.
    return ink.lighter(140 if colour == GREY else 120)


def warning_colour(widget: QWidget) -> QColor:
    return QColor("#f0b95a" if is_dark(widget) else "#8a5200")


def error_colour(widget: QWidget) -> QColor:
    return QColor("#ff8f85" if is_dark(widget) else "#b3261e")


LEVEL_COLOURS: dict[Level, Callable[[QWidget], QColor]] = {
    Level.DECIDE: error_colour,
    Level.CHECK: warning_colour,
    Level.METHOD: lambda widget: ink_colour(widget, FOREGROUND),
}
