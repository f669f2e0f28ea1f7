"""The figures and formulas from which a checker can work out the design Hs by hand."""

import numpy as np

from engine.analyses.analysis import Analysis, Step
from engine.analyses.design.basis.tables import YEARS_COLUMN
from engine.analyses.design.extremes.parts import highest_events
from engine.analyses.result import Result
from engine.analyses.study import Study
from engine.arrays import Array, floats
from engine.design.basis import cyclones
from engine.design.basis.basis import DesignBasis, design_basis
from engine.design.basis.curve import Curve
from engine.design.basis.fit import Sample
from engine.design.extremes.fit import ExtremeFit
from engine.design.return_values import YEARS, years_text
from engine.display.rounding import height_words
from engine.display.tables import Column, ResultTable, Value
from engine.numbers import format_exact

_HIGHEST_STORMS = 8
_IN_A_ROW = 14
_FIGURES = (Column("Quantity"), Column("Symbol"), Column("Value", "", ".5g"))
_FORMULAS = {
    "exponential": "u + σ ln(λT)",
    "pareto": "u + σ ((λT)^ξ − 1)/ξ",
    "weibull": "u + σ (ln(λT))^(1/k)",
    "gumbel": "μ − σ ln(−ln(1 − 1/T))",
    "gev": "μ + σ ((−ln(1 − 1/T))^(−ξ) − 1)/ξ",
}
_LIKELIHOODS = {
    "peaks": "The likelihood is the product of −S′(y) over the peaks.",
    "maxima": f"The likelihood is the product of −S′(y) exp(−{cyclones.STORMS_A_YEAR} S(y)) over "
    "the maxima.",
    "classes": "The likelihood is the product over the classes of (S(lower) − S(upper)) to the "
    "power of n times the class's share.",
}


def _of_events(fit: ExtremeFit) -> ResultTable:
    law, family, events = fit.law, fit.family, fit.events
    annual = "λ" not in _FORMULAS[family.id]
    rows: list[list[Value]] = [
        ["Location (m)", "μ" if annual else "u", float(law.location)],
        ["Scale (m)", "σ", float(law.scale)],
    ]
    if family.has_shape:
        rows.append(["Shape", "k" if family.id == "weibull" else "ξ", float(law.shape)])
    note = f"The T-year Hs is {_FORMULAS[family.id]}. The fit is by maximum likelihood."
    if not annual:
        rows.append([f"Storms a year: {len(events)} in {events.years:.4g} years", "λ", events.rate])
        if events.rate <= 1:
            note += " Where λT ≤ 1, it is passed for 1/(λT) times as long in the record as u is."
    return ResultTable(f"{family.name} fit to the {events.noun}", _FIGURES, rows, note)


def _of_states(basis: DesignBasis, longest: float) -> ResultTable:
    curve = basis.ordinary.curve
    shares = 10.0 ** -np.arange(1, max(np.ceil(np.log10(curve.most * longest)), 2) + 1)
    noun = "storms" if basis.ordinary.counts_storms else "sea states"
    name = basis.site.table.height_name
    return ResultTable(
        f"Quantiles of {name}",
        (Column("Passed by one sea state in"), *(Column(_power(1 / each)) for each in shares)),
        [[f"{name} (m)", *curve.heights(shares * curve.most).tolist()]],
        f"With N = {curve.most:.5g} {noun} a year, the T-year {name} is passed by one sea state in "
        "NT. Interpolate it against ln(NT).",
    )


def _power(number: float) -> str:
    raised = str(round(np.log10(number))).translate(str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"))
    return f"10{raised}"


def _of_cyclones(sample: Sample, curve: Curve) -> ResultTable:
    rows: list[list[Value]] = [
        ["Threshold (m)", "u", curve.threshold],
        ["Mean excess (m)", "e", sample.mean_excess],
        ["Storms a year above it", "λ", curve.most],
    ]
    if sample.shares is not None:
        rows.append(["Storms that the classes stand for", "n", sample.storms])
    a, b, share = (" to ".join(map(format_exact, each)) for each in cyclones.PRIOR_RANGES)
    note = (
        "A storm passes y = (Hs − u)/e with the chance S(y) = (1 − π) exp(−y/a) + π exp(−y/b). "
        f"The prior is even in ln a for a from {a}, in ln b for b from {b}, and in π from {share}, "
        f"with b ≥ a and the weight exp(−½ ln²(b/{cyclones.LIKELIEST_RATIO:g}a)). It is taken at "
        f"the centres of {' × '.join(map(str, cyclones.PRIOR_STEPS))} equal cells. "
        f"{_LIKELIHOODS[sample.kind]} At the T-year Hs the mean of S(y), weighted by prior times "
        "likelihood, is 1/(λT). The design Hs is the higher of this and the ordinary fit's."
    )
    return ResultTable("Two populations of storms", _FIGURES, rows, note)


def _sample(sample: Sample) -> ResultTable:
    heights = sample.heights.tolist()
    if sample.shares is not None:
        uppers = ("open" if each == np.inf else each for each in heights[1:])
        classes = zip(heights, uppers, sample.shares.tolist(), strict=False)
        columns = (
            *(Column(each, "m", ".3f") for each in ("Lower", "Upper")),
            Column("Share", "", ".4f"),
        )
        return ResultTable("Classes above the threshold", columns, [c for c in classes if c[2]])
    ranked: list[Value] = [*sorted(heights, reverse=True)]
    across = min(_IN_A_ROW, len(ranked))
    rows = [
        [str(start), *ranked[start : start + across], *[""] * across][: across + 1]
        for start in range(0, len(ranked), across)
    ]
    columns = (Column("Rank"), *(Column(f"+{step + 1}") for step in range(across)))
    return ResultTable(f"The {len(ranked)} {sample.kind} above the threshold (m)", columns, rows)


def return_periods(curve: Curve, heights: Array) -> Array:
    rates = curve.rates(2000)
    passed = np.maximum.accumulate(np.nan_to_num(curve.heights(rates)))
    return floats(np.exp(-np.interp(heights, passed, np.log(rates))))


def _shares(basis: DesignBasis, years: tuple[float, ...]) -> ResultTable:
    heights = basis.own.heights(years)
    of_whole = return_periods(basis.fit.curve, heights)
    rows = [
        [each, whole / each]
        for each, whole, hs in zip(years, of_whole.tolist(), heights, strict=True)
        if hs > basis.fit.curve.threshold
    ]
    return ResultTable(
        f"Share of the storms that falls in {basis.own.name}",
        (YEARS_COLUMN, Column("Share s", "", ".4f")),
        rows,
        "Of those that pass the design Hs. The fit is to all storms, so use it with sT for T.",
    )


def _summary(study: Study, basis: DesignBasis) -> str:
    text = "What follows is all that a checker needs to work out the design Hs."
    if basis.record.highest is None or basis.own.curve is None:
        return text
    (years,) = return_periods(basis.own.curve, floats([basis.record.highest]))
    highest = height_words(study.table, basis.record.highest)
    lead = f"The highest seas in the table pass {highest}."
    if study.site.series is not None or basis.ordinary.extremes:
        length = years_text(float(f"{basis.record.years:.3g}"))
        lead = f"The highest storm in {length} of records reached {highest}."
    often = f"about once in {years_text(float(f'{years:.2g}'))}" if years >= 1 else "every year"
    return f"{lead} By the design basis that height is passed {often}, on average. {text}"


def _compute(study: Study) -> Result:
    basis, years = design_basis(study.site), study.value(YEARS)
    fit, tables = basis.ordinary.extremes, []
    if fit and study.site.series is not None and basis.own.within is None:
        tables.append(highest_events(fit.events, _HIGHEST_STORMS))
    tables.append(_of_events(fit) if fit else _of_states(basis, max(years)))
    if basis.cyclones and (sample := basis.cyclonic.sample):
        tables += [_of_cyclones(sample, basis.cyclonic.curve), _sample(sample)]
    if basis.own.within is not None:
        tables.append(_shares(basis, years))
    return Result(
        tables=tuple(each for each in tables if each.rows), summary=_summary(study, basis)
    )


WORKING = Analysis(
    "design-working",
    "Working of the design Hs",
    Step.DESIGN.more,
    _compute,
    "",
    suits=lambda site: True,
)
