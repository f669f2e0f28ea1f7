"""Normal, severe and fatigue sea states in each class of hub-height wind."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from engine.arrays import Array, floats, kept
from engine.data.periods import wind_sea_tz
from engine.data.series.auto_classes import nearest_class_indices
from engine.data.series.columns import Measure
from engine.data.site import Site
from engine.data.tables.wind import WindTable
from engine.design.basis.basis import DesignBasis, design_basis
from engine.design.basis.review import sea_state_notes
from engine.design.waves.heights import hs_factor
from engine.errors import FitError, InputError
from engine.notes import Note, Notes, ranked
from engine.uses.fatigue.lumping import SLOPE, lump_groups
from engine.uses.wind.contour import WindContour, wind_contour
from engine.uses.wind.misalignment import Misalignment, by_wind
from engine.uses.wind.options import HUB_HEIGHT, SEVERE_FROM, SHEAR, WIND_HEIGHT
from engine.uses.wind.seas import WindSeas, has_wind, site_wind_seas

SEVERE_YEARS = 50.0
FEWEST_RECORDS = 10
_WIDTH = 2.0
"""m/s. The classes are centred on even speeds, as a turbine's load cases are."""
_STRONGEST = 200.0


@dataclass(frozen=True)
class WindClass:
    """In metres and seconds. None stands for no value."""

    lower: float
    upper: float
    speed: float
    share: float
    records: int | None
    mean_hs: float | None
    mean_tp: float | None
    max_hs: float | None
    severe_hs: float | None
    severe_tp: float | None
    fatigue_hs: float | None
    fatigue_tp: float | None
    fatigue_tz: float | None
    damage_share: float

    @property
    def is_thin(self) -> bool:
        """Whether its means rest on too few records to be used."""
        return self.records is not None and self.records < FEWEST_RECORDS


@dataclass(frozen=True, eq=False)
class WindClimate:
    seas: WindSeas
    wind_height: float
    hub_height: float
    to_hub: float
    """What the data's wind is multiplied by."""
    classes: tuple[WindClass, ...]
    design_hs: float | None
    contour: WindContour | None
    """At the hub."""
    misalignment: Misalignment | None
    notes: Notes


def wind_is_known(site: Site) -> bool:
    """Whether the site has wind, and its height is stated or given."""
    stated = site.table.wind_height if isinstance(site.table, WindTable) else None
    columns = site.series.holding(Measure.WIND_SPEED) if site.series else []
    given = site.choices.get(WIND_HEIGHT.key, "").strip()
    return has_wind(site) and bool(given or stated or any(each.height for each in columns))


def site_wind(site: Site) -> WindClimate:
    given, hub = WIND_HEIGHT.value(site.choices), HUB_HEIGHT.value(site.choices)
    seas = site_wind_seas(site, given or hub)
    height = given or seas.height
    if height is None:
        raise InputError(
            "How high above the sea is this wind? The data do not say, and every class depends on "
            f"it. Give it under “{WIND_HEIGHT.label}” (--{WIND_HEIGHT.key}): a hindcast's is "
            "mostly 10 m, and a buoy's 3 to 5 m."
        )
    shear = SHEAR.value(site.choices)
    to_hub = (hub / height) ** shear
    if (strongest := to_hub * float(seas.speed.max())) > _STRONGEST:
        raise InputError(
            f"The wind would reach {strongest:.0f} m/s at the hub. Check its unit, its height and "
            "the shear exponent."
        )
    basis, design_hs, contour, severe_notes = _design(site, seas)
    if contour:
        contour = replace(contour, speeds=to_hub * contour.speeds, light=to_hub * contour.light)
        strongest = max(strongest, min(contour.top[0], _STRONGEST))
    groups, count = _class_of(to_hub * seas.speed), int(_class_of(floats(strongest))) + 1
    upper = _WIDTH * (np.arange(count) + 0.5)
    lower = np.maximum(upper - _WIDTH, 0.0)
    speed = (lower + upper) / 2
    columns = {"lower": lower, "upper": upper, "speed": speed}
    columns |= _normal(seas, groups, count)
    columns |= _fatigue(seas, groups, columns["share"], SLOPE.value(site.choices))
    severe = np.full(count, design_hs or np.nan)
    if contour:
        # A class too small to have been fitted may have a mean above the contour.
        own = np.maximum.accumulate(np.fmax(contour.severe(speed), columns["mean_hs"]))
        severe = np.where(upper > contour.top[0], severe, np.minimum(own, severe))
    columns |= {"severe_hs": severe, "severe_tp": _design_periods(basis, severe)}
    listed = {
        key: [None if np.isnan(each) else each for each in values.tolist()]
        for key, values in columns.items()
    }
    rows = (dict(zip(listed, row, strict=True)) for row in zip(*listed.values(), strict=True))
    turned = seas.misalignment
    notes = (*_height_notes(seas, height, hub, shear), *severe_notes, *seas.notes)
    return WindClimate(
        *(seas, height, hub, to_hub, tuple(WindClass(**row) for row in rows), design_hs, contour),
        None if turned is None else by_wind(turned, seas.shares, groups, count),
        ranked((*notes, *_passed(seas, severe[groups]))),
    )


def _class_of(speed: Array) -> NDArray[np.intp]:
    # The nudge sends a speed on a limit upwards, in spite of single precision.
    return np.asarray(speed * ((1 + 2e-7) / _WIDTH) + 0.5, np.intp)


def _means(values: Array, shares: Array, groups: NDArray[np.intp], count: int) -> Array:
    """NaN counts as no value."""
    if not (known := np.isfinite(values)).all():
        values, shares = np.where(known, values, 0.0), shares * known
    time, sums = (np.bincount(groups, each, count) for each in (shares, shares * values))
    return floats(sums / np.where(time > 0, time, np.nan))


def _normal(seas: WindSeas, groups: NDArray[np.intp], count: int) -> dict[str, Array]:
    none, highest = np.full(count, np.nan), np.full(count, -1.0)
    np.maximum.at(highest, groups, seas.hs)
    return {
        "share": floats(np.bincount(groups, seas.shares, count)),
        "records": np.bincount(groups, minlength=count) if seas.are_records else none,  # type: ignore[dict-item]
        "mean_hs": _means(seas.hs, seas.shares, groups, count),
        "mean_tp": none if seas.tp is None else _means(seas.tp, seas.shares, groups, count),
        "max_hs": np.where(highest < 0, np.nan, highest),
    }


def _fatigue(
    seas: WindSeas, groups: NDArray[np.intp], time: Array, slope: float
) -> dict[str, Array]:
    """A class's time includes its calms, so its Hs is lowered to keep the damage."""
    tz = wind_sea_tz(seas.hs) if seas.tz is None else seas.tz
    count, used = len(time), kept(tz > 0)
    hs, shares, own = seas.hs[used], seas.shares[used], groups[used]
    states = lump_groups(shares, hs, tz[used], slope, own, count)
    heights, periods = (
        floats([getattr(each, name) if each else np.nan for each in states])
        for name in ("hs", "tz")
    )
    with_waves = np.bincount(groups, seas.shares * (seas.hs > 0), count)
    damage = np.nan_to_num(with_waves * heights**slope / periods)
    none = np.full(count, np.nan)
    return {
        "fatigue_hs": heights * (with_waves / np.where(time > 0, time, np.nan)) ** (1 / slope),
        "fatigue_tz": none if seas.tz is None else periods,
        "fatigue_tp": none
        if seas.tp is None
        else 1 / _means(1 / seas.tp[used], shares, own, count),
        "damage_share": damage / (damage.sum() or 1.0),
    }


def _design(
    site: Site, seas: WindSeas
) -> tuple[DesignBasis | None, float | None, WindContour | None, Notes]:
    try:
        basis = design_basis(site)
        curve, to_hs = basis.own.curve, hs_factor(site.table.height_name)[0]
        design_hs = to_hs * float(basis.own.heights([SEVERE_YEARS])[0])
        if curve is None or not design_hs > 0:
            raise FitError(f"The design basis has no {SEVERE_YEARS:g}-year Hs.")
    except FitError as error:
        text = f"There are no severe sea states. {error}"
        return None, None, None, (Note.check("no-severe-states", text),)
    notes = sea_state_notes(basis, [SEVERE_YEARS])
    if (source := SEVERE_FROM.value(site.choices)) == "basis":
        text = "The severe Hs is the design Hs in every wind, as chosen."
        return basis, design_hs, None, (Note.method("severe-as-design", text), *notes)
    if basis.cyclones:
        text = (
            "A cyclone's waves outrun its wind, and on real records pass the contour of wind and "
            "Hs too often. "
        )
        if source == "auto":
            text += "So the severe Hs is the design Hs in every wind, which is cautious."
        else:
            text += "It is used as chosen, so the severe Hs may be too low in moderate winds."
        notes += (Note.check("severe-with-cyclones", text, SEVERE_FROM.key),)
        if source == "auto":
            return basis, design_hs, None, notes
    try:
        contour = wind_contour(
            seas.counts,
            floats(seas.hs_classes.edges),
            floats(seas.wind_classes.edges),
            SEVERE_YEARS * site.table.states_per_year,
            lambda times: to_hs * curve.heights(times / SEVERE_YEARS),
        )
    except FitError as error:
        text = f"The severe Hs is the design Hs in every wind, which is cautious. {error}"
        return basis, design_hs, None, (Note.decide("severe-without-contour", text), *notes)
    return basis, design_hs, contour, notes


def _design_periods(basis: DesignBasis | None, hs: Array) -> Array:
    if basis is None or basis.waves is None or not basis.waves.to_hs:
        return np.full(len(hs), np.nan)
    periods, heights = basis.waves.periods, hs / basis.waves.to_hs
    medians = periods.quantiles(heights, basis.own.period_factor)[:, 1]
    return periods.spectra(heights, medians, basis.waves.to_hs).tp


def _height_notes(seas: WindSeas, height: float, hub: float, shear: float) -> list[Note]:
    text = "The wind keeps the averaging time of the data."
    notes = [Note.method("wind-averaging", text)]
    if height != hub:
        text = (
            f"The wind at {hub:g} m is taken as {(hub / height) ** shear:.3f} times that at "
            f"{height:g} m (a power law, α = {shear:g})."
        )
        notes.append(Note.check("wind-carried-to-hub", text, SHEAR.key))
    if seas.height not in (None, height):
        text = f"The wind is stated to be at {seas.height:g} m, but is taken as at {height:g} m."
        notes.append(Note.check("wind-height-overridden", text, WIND_HEIGHT.key))
    return notes


def _passed(seas: WindSeas, severe: Array) -> Notes:
    hs, classes = seas.hs, seas.hs_classes
    if not seas.are_records:  # A cell is known only to pass its lower limit.
        hs = floats(classes.edges)[nearest_class_indices(hs, classes)]
    above = np.flatnonzero(hs > severe)
    if not len(above):
        return ()
    worst = above[np.argmax(hs[above] / severe[above])]
    what = f"{len(above)} of the records" if seas.are_records else "some cells"
    text = (
        f"The severe Hs of their class is passed by {what}: at most, {severe[worst]:.2f} m by "
        f"{hs[worst]:.2f} m. A few storms in {SEVERE_YEARS:g} years do that. A failed "
        "anemometer does too."
    )
    return (Note.check("severe-passed", text),)
