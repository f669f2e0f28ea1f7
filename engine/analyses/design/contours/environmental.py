"""Environmental contours over the observations."""

from dataclasses import replace

import numpy as np

from engine.analyses.analysis import Analysis, Step
from engine.analyses.design.contours.contour_set import ContourSet, reviewed, traced, with_bands
from engine.analyses.design.contours.contour_tables import contour_tables
from engine.analyses.result import Result
from engine.analyses.study import Study
from engine.arrays import Array, floats
from engine.design.contours.bands import ContourBand
from engine.design.contours.contour import CONTOUR_METHOD
from engine.design.contours.limits import site_limits
from engine.design.contours.methods import METHODS
from engine.design.contours.observed import Records
from engine.design.return_values import YEARS, years_text
from engine.design.uncertainty.options import BAND
from engine.display.chart_parts import hs_axis, joint_limits, path_line, period_axis, table_cells
from engine.display.charts import Area, Chart, Label, Layer, Line, Points
from engine.display.palette import GUIDE_INK, Ink, series_ink
from engine.display.rounding import height_words, period_words
from engine.numbers import counted, format_number, format_percent

_STEEP_INK = Ink("#F0E442", (), 5.0)
_MOST_POINTS = 3000


def contour_result(study: Study, found: ContourSet, chart: Chart | None = None) -> Result:
    tables, summary = contour_tables(study, found), _summary(study, found)
    return Result((chart or _chart(study, found),), tables, found.notes, summary=summary)


def _summary(study: Study, found: ContourSet) -> str:
    top = max((each.contour for each in found.contours), key=lambda each: each.years)
    return (
        f"The contour for {years_text(top.years)} reaches "
        f"{height_words(study.table, top.max_hs)}, at a "
        f"{study.scatter.period_kind.symbol} of {period_words(top.period_at_max_hs)}."
    )


def _chart(study: Study, found: ContourSet) -> Chart:
    table = study.scatter
    lines, labels = _contour_lines(study, found)
    areas = _band_areas(study, found, lines)
    edges = [Line(area.x, area.y, area.ink) for area in areas]
    period_limits, hs_limits = joint_limits(table, [*lines, *edges])
    periods = np.linspace(*period_limits, 100)
    limit = Line(
        periods, site_limits(study.model).highest_hs(periods), GUIDE_INK, "Steepness limit"
    )
    steep = [part for each in found.contours for part in each.steep_parts]
    flagged = [path_line(steep, _STEEP_INK, "Too steep")] if steep else []
    layers: list[Layer] = [table_cells(table), *areas, *flagged, limit, *lines]
    method = METHODS[study.value(CONTOUR_METHOD)].name
    of_model = "" if found.overlays else f", {found.source.label}"
    return Chart(
        "environmental-contours",
        f"{method} contours{of_model}, {study.model.state_hours:.3g} h sea states",
        period_axis(table, period_limits),
        hs_axis(table, hs_limits),
        (*layers, *_records_outside(found), *_design_points(found, lines), *labels),
    )


def _contour_lines(study: Study, found: ContourSet) -> tuple[list[Line], list[Label]]:
    """The chosen model's come first. Inks tell the return periods apart, or else the models."""
    lines, labels = [], []
    chosen = "Design basis" if found.source.basis else found.source.label
    for index, each in enumerate(found.contours):
        contour, name = each.contour, years_text(each.contour.years)
        if found.overlays:
            ink = series_ink(0)
            lines.append(path_line(contour.paths, ink, "" if index else chosen))
            labels.append(Label(contour.period_at_max_hs, contour.max_hs, name, ink))
        else:
            lines.append(path_line(contour.paths, series_ink(index), name))
    for overlay in found.overlays:
        paths = (path for contour in overlay.contours for path in contour.paths)
        lines.append(
            path_line(paths, series_ink(overlay.ink_index), f"{overlay.model.name} model alone")
        )
    return lines, labels[::-1]


def _design_points(found: ContourSet, lines: list[Line]) -> list[Layer]:
    """Those of the longest return period."""
    if found.overlays:
        return []
    longest, line = max(
        zip(found.contours, lines, strict=True), key=lambda pair: pair[0].contour.years
    )
    hs, period = floats([(state.hs, state.period) for state in longest.states]).T
    return [Points(period, hs, line.ink, "Design sea states", size=3.5)]


def _band_areas(study: Study, found: ContourSet, lines: list[Line]) -> list[Area]:
    """From the longest return period down, leaving out a band that would overlap the last."""
    areas, ceiling = [], np.inf
    inked = zip(found.contours, lines, strict=False)
    for each, line in sorted(inked, key=lambda pair: -pair[0].contour.years):
        if each.band and each.band.max_hs_interval[1] < ceiling:
            ceiling = each.band.max_hs_interval[0]
            level = format_percent(study.value(BAND) or 0)
            label = f"{level} band, {years_text(each.contour.years)}"
            areas.append(_band_area(each.band, line.ink, label))
    return areas


def _band_area(band: ContourBand, ink: Ink, label: str) -> Area:
    """An area has no holes, so an inner edge is joined to the outer one by a seam at its foot."""
    rings = sorted(band.outer, key=len, reverse=True)
    for hole in band.inner if rings else ():
        ring, inner = rings[0], _from_lowest(hole[::-1])
        nearest = int(np.argmin(((ring - inner[0]) ** 2).sum(axis=1)))
        rings[0] = np.vstack([ring[: nearest + 1], inner, ring[nearest:]])
    outline = path_line(rings, ink)
    return Area(outline.x, outline.y, replace(ink, dashes=()), label, 0.14)


def _from_lowest(path: Array) -> Array:
    start = int(np.argmin(path[:, 0]))
    return np.vstack([path[start:], path[: start + 1]])


def _records_outside(found: ContourSet) -> list[Points]:
    records = found.observed
    if not isinstance(records, Records):
        return []
    innermost = min(found.contours, key=lambda each: each.contour.years)
    contour, expected = innermost.contour, innermost.check.expected_outside * records.count
    outside = np.flatnonzero(records.beyond(contour.paths))
    about = format_number(expected, 2 if expected < 10 else 0)
    label = f"{counted(len(outside), 'record')} outside {years_text(contour.years)}"
    label += "" if found.source.has_other_tail else f", {about} expected"
    if len(outside) > _MOST_POINTS:
        outside, label = outside[-_MOST_POINTS:], f"{label} (the highest {_MOST_POINTS} drawn)"
    return [Points(records.period[outside], records.hs[outside], label=label, size=2.0)]


def _compute(study: Study) -> Result:
    found = traced(study)
    chart = _chart(study, found)
    study.draw((chart,))
    found = reviewed(study, found)
    plain = contour_result(study, found, chart)
    if study.value(BAND) is None:
        return plain
    study.preview(plain)
    return contour_result(study, with_bands(study, found))


ENVIRONMENTAL_CONTOURS = Analysis(
    "environmental-contours",
    "Environmental contours",
    Step.FIT.main("Design contours", leads=True),
    _compute,
    "The joint model is given the tail of the design basis, so that its return values are the "
    "design Hs. "
    "Sea states as rare as α = d/(8766 × years × s), for states of d hours that take up a share s "
    "of the year. IFORM and ISORM map a "
    "circle of radius Φ⁻¹(1 − α) or √(−2 ln α) from standard normal space. Direct sampling leaves "
    "α beyond each tangent, and highest density leaves α outside. Constant density passes through "
    "the Hs of the return period. The steepness limit runs from 1/10 at Tz = 6 s to 1/15 at 12 s, "
    "or from 1/15 at Tp = 8 s to 1/25 at 15 s, and is raised where the table shows steeper seas. "
    "The automatic model's contours are cut there and at a Tp of 25 s, or the table's longest "
    "period. Other models' are cut only at breaking steepness and at 30 s.",
    (CONTOUR_METHOD, YEARS, BAND),
)
