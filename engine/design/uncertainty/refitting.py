"""A site's model fitted again to resampled data, and the interval of any statistic of it."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr, stdtrit

from engine.arrays import Array, floats
from engine.data.series_site import scatter_table
from engine.data.site import Site
from engine.data.tables.table import ScatterTable
from engine.design.uncertainty.options import RESAMPLES, seed_of
from engine.design.uncertainty.schemes import choose_scheme
from engine.errors import FitError, WaveClimateError
from engine.joint.checks import require_fittable
from engine.joint.definition import settled_choices
from engine.joint.fitting import MODEL, fit_model
from engine.joint.model import JointModel
from engine.joint.registry import MODELS
from engine.notes import Note, Notes
from engine.options import Choices
from engine.progress import Progress, ignore_progress

_LEAST_FITTED_SHARE = 0.5
_LEAST_FREEDOM = 3.0
_FAR_TAIL = 1e-14
_DESIGN_TAIL = 1e-5  # About 30 years of 3-hour sea states.
_NOTABLE_SHORTFALL = 0.08

_Refit = Callable[[JointModel, ScatterTable, Choices], JointModel]


@dataclass(frozen=True, eq=False)
class Resampled:
    models: tuple[JointModel, ...]
    """One for each resample that could be fitted."""
    failed: int
    degrees_of_freedom: float
    notes: Notes
    """How the data were resampled, and what went wrong. Show them with every interval."""

    def tail(self, level: float) -> float:
        """The share of resamples left out on each side; less, by Student's t, for few storms."""
        share = float(ndtr(stdtrit(self.degrees_of_freedom, (1 - level) / 2)))
        return max(share, 0.5 / len(self.models))

    def interval(self, statistic: Callable[[JointModel], ArrayLike], level: float) -> Array:
        """The lower and upper limits of a statistic, on a last axis added to its own shape."""
        return self.limits([floats(statistic(model)) for model in self.models], level)

    def limits(self, values: ArrayLike, level: float) -> Array:
        """The same, from the statistic's value for each model."""
        tail = self.tail(level)
        # Ranks of p(n + 1), with which a small number of resamples does not narrow the band.
        limits = np.quantile(floats(values), [tail, 1 - tail], axis=0, method="weibull")
        return np.moveaxis(limits, 0, -1)


def resample_models(site: Site, progress: Progress = ignore_progress) -> Resampled:
    """The site's chosen model, refitted as its choices say; a `FitError` if there can be no band.

    The fits are kept, so asking again costs little, and work that was cancelled is resumed.
    """
    return _resample(site, progress, _refit)


def resample_heights(site: Site, progress: Progress = ignore_progress) -> Resampled:
    """The same resamples, for statistics of Hs alone: a model's period may not be refitted."""
    has_own_fit = MODELS[MODEL.value(site.choices)].fit_heights is not None
    return _resample(site, progress, _refit_heights if has_own_fit else _refit)


def _resample(site: Site, progress: Progress, refit: _Refit) -> Resampled:
    table, choices = scatter_table(site), site.choices
    model = fit_model(table, MODEL.value(choices), choices)
    scheme, basis = choose_scheme(site, table)
    seed, count = seed_of(choices), int(RESAMPLES.value(choices))
    settings = tuple(option.value(choices) for option in MODELS[model.id].options)
    data = (site.table, site.series, table.hs, table.period, table.cells.tobytes())
    fits = _fits_so_far((data, scheme.key, model.id, settings, seed, refit))
    choices = settled_choices(table, choices)
    for index in range(count):
        if index not in fits:
            progress(index / count)
            resample = scheme.draw(table, np.random.default_rng([seed, index]))
            fits[index] = _attempt(refit, model, resample, choices)
    outcomes = [fits[index] for index in range(count)]
    models = tuple(each for each in outcomes if isinstance(each, JointModel))
    reasons = [each for each in outcomes if isinstance(each, str)]
    notes = [
        Note.method(
            "band-basis",
            f"{basis} The band is from {count} resamples with seed {seed}. It shows sampling error "
            "only, not that of choosing this model.",
        )
    ]
    if reasons:
        failures = f"{len(reasons)} of the {count} resamples could not be fitted"
        if len(models) < _LEAST_FITTED_SHARE * count:
            raise FitError(f"{failures}. Choose a simpler model. The first: {reasons[0]}")
        notes.append(
            Note.check(
                "resamples-failed",
                f"{failures} and are left out, so the band may be too narrow. The first: "
                f"{reasons[0]}",
            )
        )
    shortfall = 1 - np.median([each.hs.isf(_DESIGN_TAIL) for each in models]) / model.hs.isf(
        _DESIGN_TAIL
    )
    if shortfall > _NOTABLE_SHORTFALL:
        notes.append(
            Note.check(
                "band-too-low",
                f"In the far tail the typical resample is {shortfall:.0%} below the fit, because "
                "it misses the few storms that the fit rests on. The band's upper limit is too "
                "low.",
            )
        )
    freedom = max(scheme.tail_pieces - 1, _LEAST_FREEDOM)
    return Resampled(models, len(reasons), freedom, tuple(notes))


@lru_cache(maxsize=32)
def _fits_so_far(key: Hashable) -> dict[int, JointModel | str]:
    """Each resample has its own random numbers, so any thread may fill in any of them."""
    return {}


def _refit(model: JointModel, resample: ScatterTable, choices: Choices) -> JointModel:
    # Not through `fit_model`, whose cache these would flush.
    fitted = MODELS[model.id].fit(resample, choices)
    return replace(model, hs=fitted.hs, period=fitted.period, notes=(), method=fitted.method)


def _refit_heights(model: JointModel, resample: ScatterTable, choices: Choices) -> JointModel:
    fit = MODELS[model.id].fit_heights
    assert fit is not None
    return replace(model, hs=fit(resample, choices), notes=())


def _attempt(
    refit: _Refit, model: JointModel, resample: ScatterTable, choices: Choices
) -> JointModel | str:
    """The model of the resample, or why there is none."""
    try:
        require_fittable(resample)
        fitted = refit(model, resample, choices)
    except WaveClimateError as error:
        return str(error)
    with np.errstate(over="ignore"):
        if not np.isfinite(fitted.hs.isf(_FAR_TAIL)):
            return "Its return values are infinite."
    return fitted
