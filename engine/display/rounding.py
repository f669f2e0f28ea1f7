"""How heights and periods are rounded, so that a sentence agrees with the table beside it."""

from engine.data.tables.table import Table
from engine.display.tables import Column

SEA_HEIGHT = Column.number_format
"""Of Hs, as a column has it by default."""
WAVE_HEIGHT = PERIOD = ".1f"
"""Of a single wave or crest, and of a period."""


def height_words(table: Table, metres: float, form: str = SEA_HEIGHT) -> str:
    """In the table's own unit."""
    return f"{metres / table.height_unit.metres:{form}} {table.height_unit}"


def period_words(seconds: float) -> str:
    return f"{seconds:{PERIOD}} s"


def period_column(title: str) -> Column:
    return Column(title, "s", PERIOD)
