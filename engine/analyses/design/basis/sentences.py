"""The design basis in a few sentences, made from its numbers."""

from collections.abc import Sequence

from engine.analyses.study import Study
from engine.design.basis.basis import DesignBasis
from engine.design.return_values import years_text
from engine.display.rounding import WAVE_HEIGHT, height_words, period_words
from engine.numbers import format_percent


def of_whole(study: Study, basis: DesignBasis, years: Sequence[float]) -> str:
    value = max(basis.values(years), key=lambda each: each.years)
    if value.hs is None or value.interval is None:
        return ""
    hs, low, high = (height_words(study.table, each) for each in (value.hs, *value.interval))
    text = (
        f"The design {study.table.height_name} for {years_text(value.years)} is "
        f"{hs} ({format_percent(basis.level)} interval {low} to {high})"
    )
    if value.tp and value.max_wave:
        text += f", with a Tp of {period_words(value.tp)}. The highest wave is "
        text += height_words(study.table, value.max_wave, WAVE_HEIGHT)
    if study.table.height_name != "Hs":
        text += f". {study.table.height_name} is of the waves in that one sea state, and is not Hs"
    return text + "."


def of_parts(study: Study, basis: DesignBasis, kind: str, years: float) -> str:
    heights = {part.name: float(part.heights([years])[0]) for part in basis.parts(kind)}
    ranked = sorted((name for name, hs in heights.items() if hs > 0), key=heights.__getitem__)
    if len(ranked) < 2:
        return ""
    low, high = (
        f"{name[0].lower() + name[1:] if kind == 'sector' else name}, at "
        f"{height_words(study.table, heights[name])}"
        for name in (ranked[0], ranked[-1])
    )
    way = "for waves" if kind == "sector" else "in"
    return (
        f"By {kind}, the design {study.table.height_name} for {years_text(years)} is highest {way} "
        f"{high}, and lowest {way} {low}."
    )
