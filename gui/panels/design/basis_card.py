"""The design basis at a glance, and the one place where return periods are set."""

from dataclasses import dataclass
from html import escape
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QSizePolicy, QVBoxLayout, QWidget

from engine.analyses.design.basis.tables import design_explanation
from engine.analyses.registry import ANALYSIS_OPTIONS
from engine.analyses.return_periods import follows_years
from engine.data.site import Site
from engine.data.units import HeightUnit
from engine.design.basis.basis import design_basis
from engine.design.return_values import YEARS
from engine.numbers import format_percent
from engine.options import Option
from gui.document import Document
from gui.widgets.heading import heading
from gui.widgets.option_form import OptionForm


@dataclass(frozen=True)
class Headline:
    value: str = ""
    details: str = ""
    """Or why there is no value."""
    explanation: str = ""


def headline_of(site: Site) -> Headline:
    """A `WaveClimateError` if the site has no design basis."""
    basis, years, unit = (
        design_basis(site),
        sorted(YEARS.value(site.choices)),
        site.table.height_unit,
    )
    *shorter, longest = basis.values(years)

    def height(metres: float | None, decimals: int = 2) -> str:
        return f"{metres / unit.metres:.{decimals}f}\xa0{unit}" if metres else basis.own.absent

    lines = ["Of the waves in one sea state; not Hs"] * (site.table.height_name != "Hs")
    if longest.hs and unit is not HeightUnit.METRES:  # As the checklist quotes it.
        lines.append(f"That is {longest.hs:.2f} m")
    if longest.interval:
        low, high = map(height, longest.interval)
        lines.append(f"{format_percent(basis.level)} interval {low} to {high}")
    if longest.period and basis.model:
        wave = f", Hmax {height(longest.max_wave, 1)}" if longest.max_wave else ""
        wave += " (past breaking)" if longest.breaks else ""
        lines.append(f"{basis.model.period_kind.symbol} {longest.period:.1f} s{wave}")
    part = f", for {basis.own.name}" * (basis.own.kind != "all")
    lines.append(f"From: {basis.method_name.lower()}{part}")
    others = [f"{each.years:.4g}\xa0yr\xa0{height(each.hs)}" for each in shorter[-3:]]
    return Headline(
        f"{longest.years:.6g}-year {site.table.height_name} {height(longest.hs)}",
        "\n".join(filter(None, [*lines, ", ".join(others)])),
        design_explanation(basis),
    )


class BasisCard(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.value, self.details = heading(""), QLabel()
        font = self.value.font()
        font.setPointSizeF(1.65 * self.fontInfo().pointSizeF())
        self.value.setFont(font)
        self.options = OptionForm()
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(2)
        column.addWidget(heading("Design basis"))
        for label in (self.value, self.details):
            label.setTextFormat(Qt.TextFormat.PlainText)
            label.setWordWrap(True)
            label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
            label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
            column.addWidget(label)
        column.addWidget(self.options)
        self.options.chosen.connect(self._choose_years)

    def show_site(self, site: Site) -> None:
        self.options.show_options((YEARS,), site.choices)

    def show_headline(self, headline: Headline) -> None:
        self.value.setVisible(bool(headline.value))
        for label, text in ((self.value, headline.value), (self.details, headline.details)):
            label.setText(text)
            label.setToolTip(headline.explanation and f"<p>{escape(headline.explanation)}</p>")
        self.set_stale(False)

    def set_stale(self, stale: bool) -> None:
        self.value.setEnabled(not stale)
        self.details.setEnabled(not stale)

    def _choose_years(self, option: Option[Any], text: str) -> None:
        """A saved project may have given some views return periods of their own."""
        own = (each.key for each in ANALYSIS_OPTIONS if follows_years(each))
        site = self._document.current_site
        changed = site.without_choices(*own).with_choices({option.key: text})
        if changed.choices != site.choices:
            self._document.change_site("change the return periods", changed)
