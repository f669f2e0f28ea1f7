"""The calls that a script makes. Keyword options are the command line's flags, with `_` for `-`."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

from numpy.typing import ArrayLike

from engine.data.series.options import BINNING_OPTIONS
from engine.data.series_site import site_from_series
from engine.data.tables.table import Table
from engine.data.tables.time_part import TABLE_MONTHS
from engine.design.basis.basis import design_basis
from engine.design.basis.methods import BASIS_OPTIONS
from engine.design.basis.options import CRITERIA_BY, WAVE_HEIGHTS
from engine.design.basis.review import basis_notes, part_notes
from engine.design.basis.values import DesignValue
from engine.design.contours.contour import CONTOUR_METHOD, Contour, environmental_contour
from engine.design.return_values import YEARS
from engine.design.uncertainty.options import BAND, SEED
from engine.errors import InputError
from engine.files.arrays import ARRAY_OPTIONS, series_of_arrays
from engine.files.opening import SITE, only_site, open_sites
from engine.files.options import IMPORT_OPTIONS
from engine.joint.fitting import MODEL, MODEL_OPTIONS, fit_model, require_scatter
from engine.joint.model import JointModel
from engine.notes import Notes, ranked, texts_of
from engine.options import Option


def read_table(path: str | PathLike[str], **options: object) -> Table:
    """The table in a file. `table.warnings` says what had to be guessed."""
    choices = _choices(options, (*IMPORT_OPTIONS, SITE))
    return only_site(open_sites([Path(path)], choices), SITE.value(choices)).table


def fit(table: Table, model: str = MODEL.default, **options: object) -> JointModel:
    """Fit a joint model of Hs and period. Its `notes` say what was assumed."""
    return fit_model(require_scatter(table), model, _choices(options, MODEL_OPTIONS))


def contour(
    model: JointModel,
    method: str = CONTOUR_METHOD.default,
    *,
    years: float,
    state_hours: float | None = None,
) -> Contour:
    """An environmental contour. Sea states last as long as the table's, unless given."""
    return environmental_contour(model, method, years, state_hours)


@dataclass(frozen=True)
class Criteria:
    """A site's design basis, in metres and seconds."""

    basis: str
    """What gave Hs, in words."""
    return_values: tuple[DesignValue, ...]
    """Each has `years`, `hs`, `interval`, `period`, `period_range`, `tp`, `tz`, `gamma`,
    `max_wave`, `max_wave_period`, `crest` and `breaking_limit`."""
    parts: Mapping[str, tuple[DesignValue, ...]]
    """By name, the months, seasons or sectors that `criteria_by` asked for."""
    notes: Notes

    @property
    def warnings(self) -> tuple[str, ...]:
        return texts_of(self.notes)


def criteria(
    path: str | PathLike[str] | None = None,
    *,
    hs: ArrayLike | None = None,
    time: ArrayLike | None = None,
    period: ArrayLike | None = None,
    direction: ArrayLike | None = None,
    **options: object,
) -> Criteria:
    """The design basis of a file, or of arrays: Hs in metres, UTC, seconds, and degrees from."""
    known = (YEARS, CRITERIA_BY, BAND, SEED, WAVE_HEIGHTS, *BASIS_OPTIONS, MODEL, *MODEL_OPTIONS)
    if path is not None and all(each is None for each in (hs, time, period, direction)):
        choices = _choices(options, (*known, *IMPORT_OPTIONS, SITE, TABLE_MONTHS))
        site = only_site(open_sites([Path(path)], choices), SITE.value(choices))
    elif path is None and hs is not None:
        choices = _choices(options, (*known, *BINNING_OPTIONS, *ARRAY_OPTIONS))
        site = site_from_series("", series_of_arrays(hs, time, period, direction, choices), choices)
    else:
        raise InputError("Give either a file, or hs= with any of time=, period= and direction=.")
    basis, years = design_basis(site), YEARS.value(site.choices)
    parts = [part for kind in CRITERIA_BY.value(site.choices) for part in basis.parts(kind)]
    return Criteria(
        basis.fit.description,
        basis.values(years),
        {part.name: basis.values(years, part) for part in parts},
        ranked((*basis_notes(basis, years), *part_notes(basis, parts), *site.table.assumptions())),
    )


def _choices(keywords: Mapping[str, object], known: Iterable[Option[Any]]) -> dict[str, str]:
    options = {option.key.replace("-", "_"): option for option in known}
    choices = {}
    for name, value in keywords.items():
        if name not in options:
            raise InputError(f"There is no option “{name}”. Choose from {', '.join(options)}.")
        if value is not None:
            choices[options[name].key] = _as_typed(value)
            options[name].value(choices)
    return choices


def _as_typed(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, Iterable) and not isinstance(value, str):
        return ", ".join(map(str, value))
    return str(value)
