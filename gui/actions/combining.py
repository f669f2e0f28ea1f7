from typing import TYPE_CHECKING

from gui.actions.menus import Menus

if TYPE_CHECKING:
    from gui.window import MainWindow


def add_combining_actions(window: "MainWindow", menus: Menus) -> None:
    pass
