"""A year's single waves, in classes that suit the site."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from engine.arrays import Array
from engine.data.periods import DEFAULT_PEAK_ENHANCEMENT
from engine.data.tables.classes import MAX_CLASSES, Classes
from engine.design.waves.heights import IndividualWaves
from engine.display.scales import round_step
from engine.errors import InputError
from engine.notes import Note
from engine.options import POSITIVE, OptionalNumber
from engine.uses.fatigue.single_waves import single_waves, spectral_width
from engine.uses.sea_states import SeaStates

WAVE_CLASS_WIDTH = OptionalNumber(
    "wave-class-width",
    "Wave classes",
    "The width, in metres, of the classes in which single waves are counted.",
    None,
    "m",
    POSITIVE,
)
_TOP_YEARS = 100.0


@dataclass(frozen=True, eq=False)
class WaveTable:
    heights: Classes
    periods: Classes
    counts: Array
    """In a calendar year, with a row for each height. Both last classes are open."""

    @property
    def note(self) -> Note:
        text = (
            "Single waves have Rayleigh heights and Longuet-Higgins's periods, for a JONSWAP "
            f"spectrum of γ = {DEFAULT_PEAK_ENHANCEMENT:g} (ν = {spectral_width():.3f}). That law "
            "gives too many low waves of long period, and does not suit a sea with two peaks."
        )
        return Note.method("single-wave-periods", text)


def _open_classes(top: float, width: float) -> Classes:
    """To `top`, and then an open one so that no wave is lost."""
    if top / width > MAX_CLASSES - 1:
        raise InputError(
            f"Classes of {width:g} m up to {top:.3g} m are more than {MAX_CLASSES}. "
            "Give a wider class."
        )
    return replace(Classes.regular(0, (math.ceil(top / width) + 1) * width, width), open_top=True)


def wave_classes(waves: IndividualWaves, unit: float, width: float | None) -> Classes:
    """Up to the 100-year wave, by default in at most 40 round steps of the site's unit."""
    top = float(waves.return_heights(_TOP_YEARS))
    return _open_classes(top, width or unit * round_step(top / unit / 40))


@lru_cache(maxsize=2)
def wave_table(states: SeaStates, width: float | None) -> WaveTable:
    per_second = states.shares / states.period
    rayleigh = IndividualWaves.of_states(states.hs, states.period, states.shares, states.table)
    heights = wave_classes(rayleigh, states.table.height_unit.metres, width)
    # From the storms' Tz, since the periods of the high waves matter most.
    longest = 2.2 * float(np.average(states.period, weights=per_second * states.hs**4))
    periods = _open_classes(longest, round_step(longest / 20))
    waves = per_second * (states.hours_per_year * 3600)
    counts = single_waves(waves, states.hs, states.period, heights.limits, periods.limits)
    return WaveTable(heights, periods, counts)
