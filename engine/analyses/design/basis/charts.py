"""The design Hs against return period, and by month, season or sector."""

from collections.abc import Sequence

import numpy as np

from engine.analyses.design.extremes.parts import band, drawn_events, height_axis
from engine.analyses.study import Study
from engine.arrays import Array, floats
from engine.design.basis.basis import DesignBasis
from engine.design.basis.methods import fitted_table
from engine.design.return_values import years_text
from engine.display.chart_parts import data_label
from engine.display.charts import Area, Chart, ChartAxis, Layer, Line, Points
from engine.display.palette import DATA_INK, Ink, series_ink
from engine.display.scales import LogScale, NamedScale


def curve_years(years: Sequence[float]) -> Array:
    return np.geomspace(min(*years, 0.3), 1.5 * max(*years, 10.0), 40)


def years_axis(years: Array) -> ChartAxis:
    return ChartAxis("Return period (years)", (years[0], years[-1]), LogScale())


def design_layers(basis: DesignBasis, years: Array) -> list[Layer]:
    assert basis.own.curve is not None
    line = Line(years, basis.own.curve.at(years), series_ink(0, 2), "Design basis")
    return [band(years, *basis.limits(basis.own, tuple(years.tolist())), basis.level), line]


def _observed(basis: DesignBasis) -> tuple[Array, Array, str]:
    """Return periods and heights, counted as the basis counts."""
    if fit := basis.ordinary.extremes:
        heights, exceedance = drawn_events(fit.events)
        return 1 / (exceedance * fit.events.rate), heights, fit.events.noun.capitalize()
    table = fitted_table(basis.site)
    edges, exceedance = table.hs_histogram.exceedance_points()
    return 1 / (exceedance * basis.ordinary.curve.most), edges, data_label(table)


def by_return_period(study: Study, basis: DesignBasis, asked: Sequence[float]) -> Chart:
    years = curve_years(asked)
    layers, heights = design_layers(basis, years), basis.own.heights(years.tolist())
    top, lowest = 1.35 * np.nanmax(heights, initial=0.1), np.nanmin(heights, initial=np.inf)
    # The interval that is quoted is in sight, unless it would squeeze the curve into a strip.
    upper = max(each.y.max(initial=0.0) for each in layers if isinstance(each, Area))
    top = np.clip(upper, top, 1.5 * top)
    if basis.own.within is None:
        periods, observed, label = _observed(basis)
        if (shown := periods >= years[0]).any():
            layers.append(Points(periods[shown], observed[shown], label=label))
            top = max(top, 1.05 * observed.max())
    layers.append(Points(floats(asked), basis.own.heights(asked), series_ink(0), marker="square"))
    name = study.table.height_name
    return Chart(
        "criteria",
        f"Design {name}: {basis.method_name.lower()}",
        years_axis(years),
        height_axis(study, name, (0.6 * min(lowest, top), top)),
        tuple(layers),
    )


def by_part(study: Study, basis: DesignBasis, kind: str, asked: Sequence[float]) -> Chart:
    parts, years = basis.parts(kind), sorted(asked, reverse=True)
    places, ends = floats(range(len(parts))), (-0.5, len(parts) - 0.5)
    layers: list[Layer] = []
    for index, heights in enumerate(floats([part.heights(years) for part in parts]).T):
        if np.isfinite(heights).any():
            ink = series_ink(len(years) - 1 - index)  # As the contours have them.
            layers += [
                Line(places, heights, ink, years_text(years[index])),
                Points(places, heights, ink),
            ]
    whole = "All directions" if kind == "sector" else basis.own.name
    top = basis.own.heights(years[:1]).repeat(2)
    guide = Ink(DATA_INK.colour, (4, 3), 1.0)
    layers.append(Line(floats(ends), top, guide, f"{whole}, {years_text(years[0])}"))
    label, words = kind.title(), [part.name.split() for part in parts]
    names = [each[0][:3] if kind == "month" else each[0] for each in words]
    if kind == "sector":
        label, names = f"Sector, {words[0][0].lower()}", [each[1] for each in words]
    name = study.table.height_name
    return Chart(
        f"criteria-by-{kind}",
        f"Design {name} by {kind}",
        ChartAxis(label, ends, NamedScale(names=tuple(names))),
        height_axis(study, name, (0.0, 1.1 * np.nanmax(top, initial=0.1))),
        tuple(layers),
    )
