"""All that the contour view, its tables and the command show, worked out once."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from engine.analyses.study import OVERLAYS, Study
from engine.data.periods import PeriodKind, tz_factor
from engine.data.series_site import site_period_ratio
from engine.data.site import Site
from engine.design.basis.contours import ContourSource
from engine.design.basis.review import sea_state_notes
from engine.design.contours.assessment import AssessedContour
from engine.design.contours.bands import contour_band
from engine.design.contours.contour import CONTOUR_METHOD, Contour, environmental_contour
from engine.design.contours.methods import METHODS
from engine.design.contours.observed import Observations, Records, observations
from engine.design.return_values import YEARS, duration_assumptions, short_record, years_text
from engine.design.uncertainty.options import BAND
from engine.design.uncertainty.refitting import resample_models
from engine.errors import FitError, InputError
from engine.joint.model import JointModel
from engine.notes import Note, Notes
from engine.numbers import format_percent

_REFITTING_SHARE = 0.7
"""Of the progress bar."""
_HIGH_SEAS = 0.8
"""Of the highest record."""
_FAR_MORE = 5.0
_FEWEST_TO_WARN = 3


@dataclass(frozen=True, eq=False)
class Overlay:
    ink_index: int
    model: JointModel
    contours: tuple[Contour, ...]


@dataclass(frozen=True, eq=False)
class ContourSet:
    source: ContourSource
    contours: tuple[AssessedContour, ...]
    """Of the chosen model, in the order asked for."""
    overlays: tuple[Overlay, ...]
    observed: Observations
    notes: Notes


def contour_set(study: Study) -> ContourSet:
    return with_bands(study, reviewed(study, traced(study)))


def traced(study: Study) -> ContourSet:
    """Enough for the chart. Its notes say only what is not drawn."""
    model, table = study.model, study.scatter
    method, years = study.value(CONTOUR_METHOD), study.value(YEARS)
    observed = observations(study.site, table)
    source = ContourSource.of(study.site, model)
    models, reasons = study.drawn_models()
    reached = [each for each in years if source.reaches(each)] or years
    if short := [years_text(each) for each in years if each not in reached]:
        text = f"The design basis has no Hs, and so no contour, for {', '.join(short)}."
        reasons += (Note.method("contour-too-short", text),)
    years = tuple(reached)
    contours = tuple(
        AssessedContour(environmental_contour(tailed, method, each), tailed, observed)
        for each, tailed in zip(years, map(source.model_at, years), strict=True)
    )
    others = models[1:]
    if source.has_other_tail and model.id in study.value(OVERLAYS):
        others.append((len(models), model))
    overlays = []
    for index, other in others:
        try:
            drawn = tuple(environmental_contour(other, method, each) for each in years)
            overlays.append(Overlay(index, other, drawn))
        except (FitError, InputError) as error:
            reasons += (Note.method("model-not-drawn", f"{other.name} is not drawn. {error}"),)
    return ContourSet(source, contours, tuple(overlays), observed, reasons)


def reviewed(study: Study, found: ContourSet) -> ContourSet:
    source, contours, observed, table = found.source, found.contours, found.observed, study.scatter
    years = tuple(each.contour.years for each in contours)
    notes = (
        # A storm that passes a design Hs does so in several sea states.
        *(() if source.has_other_tail else _misfit(contours, observed.count)),
        *_high_seas_outside(source, contours, observed),
        *_too_steep(contours, table.period_kind),
        *(note for each in contours for note in each.contour.notes),
        *found.notes,
        *(sea_state_notes(source.basis, years) if source.basis else short_record(table, years)),
        *duration_assumptions(table),
        *_period_notes(study.site, table.period_kind),
    )
    return replace(found, notes=notes)


def with_bands(study: Study, found: ContourSet) -> ContourSet:
    if (level := study.value(BAND)) is None:
        return found
    try:
        contours, notes = _banded(study, found, level)
    except FitError as error:
        contours, notes = found.contours, (Note.method("no-band", f"There is no band. {error}"),)
    return replace(found, contours=contours, notes=(*notes, *found.notes))


def _banded(
    study: Study, found: ContourSet, level: float
) -> tuple[tuple[AssessedContour, ...], Notes]:
    source, count = found.source, len(found.contours)
    resampled = resample_models(study.site, lambda done: study.progress(_REFITTING_SHARE * done))
    banded: list[AssessedContour] = []
    notes = resampled.notes

    def tracing(done: float) -> None:
        study.progress(_REFITTING_SHARE + (1 - _REFITTING_SHARE) * (len(banded) + done) / count)

    for each in found.contours:
        contour = each.contour
        band = contour_band(contour, source.resampled_at(contour.years, resampled), level, tracing)
        if source.basis and METHODS[contour.method].tops_at_return_value:
            (value,) = source.basis.values([contour.years])
            band = replace(band, max_hs_interval=value.interval or band.max_hs_interval)
        banded.append(replace(each, band=band))
        notes += band.notes
    return tuple(banded), notes


def _misfit(contours: Sequence[AssessedContour], count: float | None) -> Notes:
    """Sea states come in runs, so only a large excess tells against the model."""

    def excess(seen: float, expected: float) -> str:
        if seen <= _FAR_MORE * expected or (count and seen * count < _FEWEST_TO_WARN):
            return ""
        if count is None:
            return f"At least {format_percent(seen)} of the sea states lie"
        return f"{seen * count:.0f} observations or more ({expected * count:.2g} expected) lie"

    longest_first = sorted(contours, key=lambda each: -each.contour.years)
    for each in longest_first:
        if words := excess(each.check.observed_above.least, each.check.expected_above):
            return (
                Note.check(
                    "observed-above-contour",
                    f"{words} above the contour for {years_text(each.contour.years)}. The model's "
                    "tail may be too low: compare the models on probability paper.",
                    "model",
                ),
            )
    for each in longest_first:
        if words := excess(each.check.observed_outside.least, each.check.expected_outside):
            return (
                Note.method(
                    "observed-outside-contour",
                    f"{words} outside the contour for {years_text(each.contour.years)}. See where "
                    "they are, and try another model if those sea states matter.",
                    "model",
                ),
            )
    return ()


def _period_notes(site: Site, kind: PeriodKind) -> Notes:
    """The limit on steepness has its own form for Tp, and takes JONSWAP's ratio for the others."""
    own = site_period_ratio(site, kind, PeriodKind.TZ)
    if not own.is_own:
        return own.notes
    return () if kind is PeriodKind.TP else (*own.notes, *tz_factor(kind)[1])


def _high_seas_outside(
    source: ContourSource, contours: Sequence[AssessedContour], observed: Observations
) -> Notes:
    """The few highest records weigh little in the fit of the period, and may govern a design."""
    contour = max((each.contour for each in contours), key=lambda each: each.years)
    if (
        not (source.basis and isinstance(observed, Records))
        or contour.years <= source.basis.record.years
    ):
        return ()
    high = (observed.hs > _HIGH_SEAS * observed.hs[-1]) & (observed.hs <= contour.max_hs)
    rows = (high & observed.beyond(contour.paths)).nonzero()[0]
    if not len(rows):
        return ()
    hs, period = observed.hs[rows[-1]], observed.period[rows[-1]]
    text = (
        f"A measured sea of {hs:.2f} m with a {source.fitted.period_kind.symbol} of {period:.1f} s "
        f"lies outside the {contour.years:g}-year contour, whose periods differ at that height. "
        "If the record is sound, check the structure for that sea too."
    )
    return (Note.check("high-sea-outside-contour", text),)


def _too_steep(contours: Sequence[AssessedContour], kind: PeriodKind) -> Notes:
    steep = [each.contour.years for each in contours if each.steep_parts]
    if not steep:
        return ()
    which = years_text(min(steep)) + (" or more" if len(steep) > 1 else "")
    return (
        Note.method(
            "contour-too-steep",
            f"The contour for {which} passes the steepness limit: the marked part has a "
            f"{kind.symbol} too short for its Hs, and is unlikely to occur.",
        ),
    )
