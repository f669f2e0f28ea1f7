"""A record of sea states, one after another."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from engine.arrays import Array, floats
from engine.data.periods import PeriodKind, with_kind_notes
from engine.data.sectors import Sectors
from engine.data.series.by_height import ByHeight
from engine.data.series.calibration import Calibration
from engine.data.series.calms import calm_notes
from engine.data.series.columns import (
    FurtherColumn,
    Measure,
    Place,
    Values,
    frozen,
)
from engine.data.series.columns import PeriodColumn as PeriodColumn
from engine.data.series.columns import QualityFlags as QualityFlags
from engine.data.series.coverage import Coverage
from engine.data.series.sampling import Sampling, Times, format_duration, rises, step_shares
from engine.data.series.stepped_directions import DirectionSteps
from engine.data.units import DEFAULT_STATE_HOURS, HOURS_PER_YEAR, STATE_HOURS_KEY
from engine.errors import InputError
from engine.notes import Note, Notes, ranked
from engine.numbers import format_percent

MAX_RECORDS = 10_000_000
HS_ORIGIN = "Hs column"

Mask = NDArray[np.bool_]


@dataclass(frozen=True, eq=False, kw_only=True)
class Series:
    """Every record has an Hs. Make one with `Series.of`, which works out `hours`."""

    hs: Array
    """Metres. Zero is a calm."""
    hours: Array
    """The time that each record stands for: its weight in every statistic."""
    even_steps: Array | None = None
    """Where the sampling is uneven but repeats: the step, in hours, that it amounts to."""
    time: Times | None = None
    """UTC, in seconds, strictly rising."""
    periods: tuple[PeriodColumn, ...] = ()
    """The first is the one in use."""
    direction: Array | None = None
    """Degrees clockwise from north; NaN where a record has none."""
    coming_from: bool = True
    flags: QualityFlags | None = None
    further: tuple[FurtherColumn, ...] = ()
    """Wind, Hmax and the partitions of the sea."""
    place: Place = field(default_factory=Place)
    calibration: Calibration | None = None
    """If these records are a hindcast that has been corrected."""
    dropped: Mapping[str, int] = field(default_factory=dict)
    """How many of the source's rows were left out, by reason."""
    origin: Mapping[str, str] = field(default_factory=dict)
    """Facts about the source for the data check, such as the column that gave Hs."""
    notes: Notes = ()
    """What was assumed in reading. `assumptions` adds what follows from the records."""
    assessed: bool = False
    """Whether `notes` already covers the sampling, as judged before a selection was made."""

    def __post_init__(self) -> None:
        for name in ("hs", "hours", "even_steps", "direction"):
            if (values := getattr(self, name)) is not None:
                object.__setattr__(self, name, frozen(floats(values)))
        if self.time is not None:
            object.__setattr__(self, "time", frozen(np.asarray(self.time, "datetime64[s]")))
        columns: list[NDArray[Any] | None] = [self.hs, self.hours, self.time, self.direction]
        columns += [period.values for period in self.periods]
        columns += [column.values for column in self.further]
        columns += [self.even_steps, self.flags.codes if self.flags else None]
        if any(column is not None and column.shape != (self.hs.size,) for column in columns):
            raise InputError("The columns of a series differ in length. Give one value a record.")
        if not np.all((self.hs >= 0) & (self.hs < np.inf)):
            raise InputError("Hs must be zero or more in every record. Leave the others out.")
        if not np.all((self.hours > 0) & (self.hours < np.inf)):
            raise InputError("Each record must last a positive time. Sort them, without repeats.")
        _require_rising(self.time)
        if any(np.any((p.values <= 0) | np.isinf(p.values)) for p in self.periods):
            raise InputError("A period must be positive. Give NaN where a record has none.")

    @classmethod
    def of(
        cls,
        hs: ArrayLike,
        time: ArrayLike | None = None,
        period: ArrayLike | None = None,
        period_kind: PeriodKind = PeriodKind.UNKNOWN,
        direction: ArrayLike | None = None,
        state_hours: float = DEFAULT_STATE_HOURS,
    ) -> "Series":
        """From clean columns. `state_hours` serves only where the times give no step."""
        heights = floats(hs)
        times = None if time is None else np.asarray(time, "datetime64[s]")
        _require_rising(times)
        sampling = sampling_of(times, heights.size, state_hours)
        return cls(
            hs=heights,
            hours=sampling.hours,
            even_steps=sampling.even_steps,
            time=times,
            periods=()
            if period is None
            else (PeriodColumn(period_kind.symbol, period_kind, floats(period), "", period_kind),),
            direction=None if direction is None else floats(direction) % 360,
        )

    def __len__(self) -> int:
        return len(self.hs)

    @property
    def period(self) -> PeriodColumn | None:
        return self.periods[0] if self.periods else None

    def holding(self, measure: Measure, partition: str = "") -> list[FurtherColumn]:
        return [c for c in self.further if (c.measure, c.partition) == (measure, partition)]

    def wind_speed(self, height: float = 10.0) -> FurtherColumn | None:
        """The column nearest this height, as it was given: see its own `height` and `notes`."""
        return _nearest(self.holding(Measure.WIND_SPEED), height)

    def wind_direction(self, height: float = 10.0) -> FurtherColumn | None:
        return _nearest(self.holding(Measure.WIND_DIRECTION), height)

    @property
    def hmax(self) -> FurtherColumn | None:
        return next(iter(self.holding(Measure.HMAX)), None)

    @property
    def partitions(self) -> tuple[str, ...]:
        """The names of those that have an Hs."""
        return tuple(dict.fromkeys(c.partition for c in self.further if c.measure is Measure.HS))

    @cached_property
    def steps(self) -> Mapping[float, float]:
        """Each sampling step in hours with its share of the time, the commonest first."""
        if not len(self):
            return {DEFAULT_STATE_HOURS: 1.0}
        return step_shares(Sampling(self.hours, self.even_steps))

    @property
    def step_hours(self) -> float:
        return next(iter(self.steps))

    @cached_property
    def valid_years(self) -> float:
        """The time that the records stand for, without the gaps."""
        return float(self.hours.sum()) / HOURS_PER_YEAR

    @cached_property
    def by_height(self) -> ByHeight:
        return ByHeight.of(self.hs, self.hours, self.even_steps is not None)

    def times(self, purpose: str = "This") -> Times:
        if self.time is None:
            raise InputError(f"{purpose} needs dates, and these records have none.")
        return self.time

    def seconds(self, purpose: str = "This") -> NDArray[np.int64]:
        """The times as whole numbers, on which arithmetic is several times as quick."""
        return np.asarray(self.times(purpose).view(np.int64), np.int64)

    def directions(self, purpose: str = "This") -> Array:
        if self.direction is None:
            raise InputError(f"{purpose} needs wave directions, and these records have none.")
        return self.direction

    @cached_property
    def _month_runs(self) -> tuple[NDArray[np.int32], NDArray[np.intp]]:
        """Each month of the span, counted from 1970, and how many records it has."""
        time = self.times("Grouping by month or year")
        if not len(time):
            return np.zeros(0, np.int32), np.zeros(0, np.intp)
        # Finding where each month starts is far quicker than converting every time.
        months = np.arange(time[0].astype("datetime64[M]"), time[-1].astype("datetime64[M]") + 1)
        starts = np.searchsorted(time, months.astype(time.dtype))
        return months.astype(np.int32), np.diff(starts, append=len(time))

    @property
    def months(self) -> NDArray[np.int32]:
        """Each record's month, 1 to 12."""
        months, counts = self._month_runs
        return np.repeat(months % 12 + 1, counts)

    @property
    def years(self) -> NDArray[np.int32]:
        months, counts = self._month_runs
        return np.repeat(months // 12 + 1970, counts)

    @cached_property
    def coverage(self) -> Coverage:
        return self.coverage_by(self.hours)

    def coverage_by(self, hours: Array) -> Coverage:
        """If the records stood for these hours."""
        return Coverage.of(*self._month_runs, hours)

    def where(self, mask: Mask) -> "Series":
        """The records for which `mask` is true. Each keeps its hours. There may be none."""
        return self if mask.all() else self.at(np.flatnonzero(mask))

    def at(self, rows: NDArray[np.intp]) -> "Series":
        """The records in these places, which rise."""

        def pick(values: Values) -> Values:
            picked: Values = values[rows]  # type: ignore[assignment]
            picked.flags.writeable = False
            return picked

        return replace(
            self,
            hs=pick(self.hs),
            hours=pick(self.hours),
            even_steps=None if self.even_steps is None else pick(self.even_steps),
            time=None if self.time is None else pick(self.time),
            periods=tuple(replace(period, values=pick(period.values)) for period in self.periods),
            direction=None if self.direction is None else pick(self.direction),
            flags=replace(self.flags, codes=pick(self.flags.codes)) if self.flags else None,
            further=tuple(replace(column, values=pick(column.values)) for column in self.further),
        )

    def without(self, mask: Mask, reason: str) -> "Series":
        """Leave records out as faulty, and keep a note of it."""
        count = int(np.count_nonzero(mask))
        if not count:
            return self
        dropped = {**self.dropped, reason: self.dropped.get(reason, 0) + count}
        return replace(self.where(~mask), dropped=dropped)

    def in_months(self, months: Collection[int]) -> "Series":
        """For a season, pass one of `SEASONS`."""
        return self.where(np.isin(self.months, list(months)))

    def in_years(self, years: Collection[int]) -> "Series":
        return self.where(np.isin(self.years, list(years)))

    @cached_property
    def direction_steps(self) -> DirectionSteps | None:
        """None unless the directions were rounded to 5° or more."""
        return DirectionSteps.of(self.directions("Grouping by sector"))

    @cached_property
    def _unrounded_directions(self) -> Array:
        steps = self.direction_steps
        return steps.scattered() if steps else self.directions()

    def sector_indices(self, sectors: Sectors) -> NDArray[np.intp]:
        """Each record's sector; -1 for a calm, or where it has no direction."""
        if (found := self._latest_sectors.get(sectors)) is None:
            direction = self._unrounded_directions
            known = np.isfinite(direction) & (self.hs > 0)
            # The nudge sends a direction on a boundary clockwise, in spite of rounding.
            found = np.where(known, sectors.index_of(np.where(known, direction, 0) + 1e-7), -1)
            found.flags.writeable = False
            self._latest_sectors.clear()
            self._latest_sectors[sectors] = found
        return found

    @cached_property
    def _latest_sectors(self) -> dict[Sectors, NDArray[np.intp]]:
        """Kept, since each sector in turn asks for the same indices."""
        return {}

    def in_sector(self, sectors: Sectors, index: int) -> "Series":
        return self.where(self.sector_indices(sectors) == index)

    def with_period(self, name: str) -> "Series":
        """Put the period column with this name, or else of this kind, in use."""
        column = self.period_called(name)
        if column is self.period:
            return self
        return replace(self, periods=(column, *(p for p in self.periods if p is not column)))

    def with_period_kind(self, name: str, kind: PeriodKind) -> "Series":
        """Correct the kind of the period column with this name, or of the one in use."""
        column = self.period_called(name) if name else self.periods[0]
        if column.kind is kind:
            return self
        corrected = replace(column, kind=kind, alias=name)
        periods = tuple(corrected if p is column else p for p in self.periods)
        return replace(self, periods=periods)

    def period_called(self, name: str) -> PeriodColumn:
        wanted = name.strip().casefold()
        found = [period for period in self.periods if period.name.casefold() == wanted]
        found += [period for period in self.periods if period.alias.casefold() == wanted]
        found += [period for period in self.periods if period.kind.casefold() == wanted]
        if not found:
            names = ", ".join(f"“{period.name}”" for period in self.periods)
            cure = f"Choose from {names}." if names else "These records have no periods."
            raise InputError(f"There is no period column “{name}”. {cure}")
        return found[0]

    def with_notes(self, *notes: Note) -> "Series":
        return replace(self, notes=(*self.notes, *notes)) if notes else self

    def with_assumptions(self, assumptions: Notes) -> "Series":
        return replace(self, notes=assumptions, assessed=True)

    @property
    def source_notes(self) -> Notes:
        """`notes`, in the light of the kind that the period in use is taken for."""
        if (period := self.period) is None:
            return self.notes
        return with_kind_notes(self.notes, period.name, period.stated_kind, period.kind)

    def assumptions(self, months: Collection[int] = ()) -> Notes:
        """The notes on its source and those on sampling and calms, given the months asked for."""
        if self.assessed:
            return ranked(self.notes)
        found = list(self.source_notes)
        if self.time is None:
            found.append(
                Note.check(
                    "records-undated",
                    "The records have no dates. Each is taken to last the sea-state duration, "
                    f"here {format_duration(self.step_hours)}.",
                    STATE_HOURS_KEY,
                )
            )
        elif len(self):
            if len(self.steps) > 1:
                steps = ", ".join(
                    f"{format_duration(step)} for {format_percent(share)}"
                    for step, share in list(self.steps.items())[:4]
                )
                found.append(
                    Note.method(
                        "step-changes",
                        f"The sampling step changes ({steps} of the time). "
                        "Each record is weighted by the time that it stands for.",
                    )
                )
            if self.even_steps is not None and np.mean(self.even_steps != self.hours) > 0.01:
                found.append(
                    Note.method(
                        "sampling-uneven",
                        "Where records are unevenly spaced in a pattern that repeats, each stands "
                        "for the time until the next. The usual step amounts to "
                        f"{format_duration(self.step_hours)}.",
                    )
                )
            found += self.coverage.seasonal_bias(months)
        return ranked((*found, *calm_notes(self.hs, self.hours)))


def sampling_of(time: Times | None, count: int, hours: float = DEFAULT_STATE_HOURS) -> Sampling:
    """`hours` serves only where the times give no step."""
    return Sampling(np.full(count, hours)) if time is None or count < 2 else Sampling.of(time)


def _require_rising(time: Times | None) -> None:
    if time is not None and not rises(time):
        raise InputError("The times of a series must rise. Sort them, without repeats.")


def _nearest(columns: list[FurtherColumn], height: float) -> FurtherColumn | None:
    """One of unknown height is most likely from near the sea, so it ranks just after 10 m."""
    return min(columns, key=lambda c: abs(np.log((c.height or 9.9) / height)), default=None)
