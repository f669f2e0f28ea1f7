from PySide6.QtWidgets import QWidget

from gui.document import Document


class SeriesPanel(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.hide()
