"""How charts look on paper."""

from dataclasses import dataclass

CHART_FORMATS = ("png", "svg", "pdf")


@dataclass(frozen=True)
class PrintStyle:
    width_mm: float = 160.0
    """The text width of an A4 page."""
    height_mm: float = 115.0
    font_size: float = 9.0
    dpi: int = 300
