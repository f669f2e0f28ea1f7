"""Numbers to and from the clipboard, in the form that the user's spreadsheet expects."""

from PySide6.QtCore import QLocale
from PySide6.QtWidgets import QApplication

from engine.report.tables import ResultTable


def decimal_mark() -> str:
    return "," if QLocale().decimalPoint() == "," else "."


def copy_table(table: ResultTable) -> None:
    QApplication.clipboard().setText(table.as_tab_separated(decimal_mark()))
