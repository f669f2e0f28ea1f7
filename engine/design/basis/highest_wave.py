"""The wave and the crest that a curve's seas pass once in a return period."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from engine.arrays import Array, floats
from engine.design.basis.curve import Curve
from engine.design.basis.fit import Fit
from engine.design.basis.periods import Spectra
from engine.design.waves.short_term import FORRISTALL_HEIGHTS, RAYLEIGH, WaveLaw
from engine.marginals.distribution import TINY
from engine.marginals.inversion import solve_smooth

STORM_PEAK_HOURS = 3.0
"""A storm's highest wave is that of so long at its peak, whatever the step of the records."""
HEIGHT_LAWS = {"rayleigh": RAYLEIGH, "forristall": FORRISTALL_HEIGHTS}
WAVE_PERIOD_OVER_TP = 0.9
_NODES = np.linspace(0, 1, 161)
_REACH = 1e6
"""Seas so many times commoner or rarer than the return period add nothing to its highest wave."""


@dataclass(frozen=True, eq=False)
class DesignSeas:
    """For each return period, a row of the seas that may bring its highest wave."""

    years: Array
    spectra: Spectra
    events: Array
    """How many a year there are of each."""
    hours: float
    are_storms: bool
    """A storm counts once. In sea states every wave does (Battjes, 1970)."""

    @classmethod
    def of(
        cls, curve: Curve, fit: Fit, years: Array, spectra: Callable[[Array], Spectra]
    ) -> "DesignSeas":
        wanted = 1 / years[:, None]
        commonest = np.minimum(np.maximum(0.999 * curve.most, wanted), _REACH * wanted)
        edges = commonest * (wanted / _REACH / commonest) ** _NODES
        rates = np.sqrt(edges[:, 1:] * edges[:, :-1])
        heights = np.maximum(np.nan_to_num(curve.heights(rates.ravel()).reshape(rates.shape)), 1e-6)
        hours = STORM_PEAK_HOURS if fit.counts_storms else fit.state_hours
        return cls(years, spectra(heights), -np.diff(edges), hours, fit.counts_storms)

    def passed_once(self, laws: Sequence[WaveLaw]) -> Array:
        """A row for each law. They are solved together, which takes little longer than one."""
        hs, waves = self.spectra.hs, 3600 * self.hours / self.spectra.tz
        both = floats([np.broadcast_arrays(each.scale, each.shape, hs)[:2] for each in laws])
        law = WaveLaw(both[:, 0], both[:, 1])

        def log_period(size: Array) -> Array:
            higher = waves * law.exceedance(size[..., None], hs)
            counted = -np.expm1(-higher) if self.are_storms else higher
            return floats(-np.log(np.maximum((self.events * counted).sum(axis=-1), TINY)))

        goals = np.tile(np.log(self.years), (len(laws), 1))
        return solve_smooth(log_period, goals, 0.0, 4 * hs.max(axis=1))
