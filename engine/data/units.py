"""Constants and the units in which tables are read and shown."""

from enum import StrEnum

GRAVITY = 9.81
HOURS_PER_YEAR = 8766.0
STATE_HOURS_KEY = "state-hours"
DEFAULT_STATE_HOURS = 3.0
HIGHEST_HS, LONGEST_PERIOD = 30.0, 40.0
"""No sea has more, so a record that does holds a code or another unit."""


class HeightUnit(StrEnum):
    METRES = "m"
    FEET = "ft"

    @property
    def metres(self) -> float:
        return 0.3048 if self is HeightUnit.FEET else 1.0

    @property
    def label(self) -> str:
        return self.name.lower()


class CellUnit(StrEnum):
    COUNTS = "counts"
    PERCENT = "percent"
    PER_MILLE = "per-mille"
    FRACTION = "fraction"
    HOURS = "hours"
    WEIGHTS = "weights"
    """Relative frequencies on no stated scale."""

    @property
    def whole(self) -> float | None:
        """What a complete table adds up to, where the unit is a share."""
        return {CellUnit.PERCENT: 100.0, CellUnit.PER_MILLE: 1000.0, CellUnit.FRACTION: 1.0}.get(
            self
        )

    @property
    def label(self) -> str:
        return self.value.replace("-", " ")


SHARE_UNITS = {unit.whole: unit for unit in CellUnit if unit.whole}
"""By what a complete table adds up to."""
