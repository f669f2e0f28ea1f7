"""A site's contours and domains, each set against its observations."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from engine.arrays import Array
from engine.design.contours.bands import ContourBand
from engine.design.contours.contour import Contour
from engine.design.contours.design_states import DesignState, design_states, steep_parts
from engine.design.contours.geometry import highest_point, probability_outside
from engine.design.contours.limits import contour_limits, site_limits
from engine.design.contours.observed import Observations, Share
from engine.joint.model import JointModel


@dataclass(frozen=True, eq=False)
class Assessed:
    """Shares are of the sea states that are not calm."""

    paths: tuple[Array, ...]
    max_hs: float
    period_at_max_hs: float
    observed_outside: Share
    expected_outside: float
    observed_above: Share
    """Above `max_hs`."""
    expected_above: float

    @classmethod
    def of(cls, paths: Sequence[Array], model: JointModel, observed: Observations) -> "Assessed":
        hs, period = highest_point(paths)
        outside = observed.outside(paths), probability_outside(model, paths)
        return cls(tuple(paths), hs, period, *outside, observed.above(hs), float(model.hs.sf(hs)))


@dataclass(frozen=True, eq=False)
class AssessedContour:
    """Each part is worked out when it is wanted, since a chart needs few of them."""

    contour: Contour
    model: JointModel
    observed: Observations
    band: ContourBand | None = None

    @cached_property
    def check(self) -> Assessed:
        return Assessed.of(self.contour.paths, self.model, self.observed)

    @cached_property
    def states(self) -> tuple[DesignState, ...]:
        return design_states(self.contour.paths, self.model)

    @cached_property
    def steep_parts(self) -> list[Array]:
        limits = site_limits(self.model)
        cut_there = contour_limits(self.model) == limits
        return [] if cut_there else steep_parts(self.contour.paths, limits)
