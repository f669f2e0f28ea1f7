"""Hs for given return periods, with the assumptions that they rest on."""

from collections.abc import Sequence
from dataclasses import dataclass

from engine.arrays import Array
from engine.data.tables.table import Table
from engine.data.units import DEFAULT_STATE_HOURS
from engine.joint.model import JointModel
from engine.notes import Note, Notes
from engine.options import Bounds, Numbers

TOO_OFTEN = 5

_SHORT_RECORD_YEARS = 2.5
_FAR_STRETCH = 10
_LONGEST_STATE_HOURS = 12

YEARS = Numbers(
    "years",
    "Return periods",
    "Return periods in years, separated by commas. A fraction such as 1/12 is allowed.",
    (1.0, 10.0, 50.0, 100.0),
    unit="years",
    bounds=Bounds(0, 1e9, exclusive=True),
)


@dataclass(frozen=True)
class ReturnValue:
    years: float
    hs: float
    mean_period: float
    """The model's mean period at that Hs."""


def return_values(model: JointModel, years: Sequence[float]) -> tuple[ReturnValue, ...]:
    heights = [model.return_value(each) for each in years]
    periods = model.period_given(heights).mean()
    return tuple(map(ReturnValue, years, heights, map(float, periods)))


def years_text(years: float) -> str:
    """A return period in words: `1 month`, `1 year` or `100 years`."""
    months = years * 12
    if years < 1 and abs(months - round(months)) < 1e-3 * months:
        return "1 month" if round(months) == 1 else f"{round(months)} months"
    return "1 year" if years == 1 else f"{years:.6g} years"


def duration_assumptions(table: Table) -> Notes:
    """What every return period computed from this table assumes."""
    found = []
    if table.state_hours is None:
        found.append(
            Note.check(
                "duration-assumed",
                f"The sea-state duration is not stated, so {DEFAULT_STATE_HOURS:g} hours is "
                "assumed.",
                "state-hours",
            )
        )
    elif table.state_hours > _LONGEST_STATE_HOURS:
        found.append(
            Note.decide(
                "duration-too-long",
                f"Sea states of {table.state_hours:g} hours are longer than a storm's peak, and "
                "give low return values. Check that the duration is in hours, not minutes.",
                "state-hours",
            )
        )
    if table.calm_fraction:
        found.append(
            Note.method(
                "calms-allowed-for",
                f"Return periods allow for calms {table.calm_fraction:.3%} of the time.",
            )
        )
    return (*found, *table.part.assumptions)


def record_years(table: Table) -> float | None:
    """The calendar years that the observations cover, if their number is known."""
    if not table.observation_count or table.synthesised:
        return None
    return table.observation_count / table.states_per_year


def passed_too_often(table: Table, weights: Array, years: float, hs: float) -> bool:
    """Whether the table itself, with these weights by Hs class, contradicts a return value."""
    share = weights[table.hs.limits[:-1] >= hs].sum() / table.total
    return bool(share * table.states_per_year * years > TOO_OFTEN)


def below_observed(table: Table, values: Sequence[ReturnValue]) -> Notes:
    """A note if the table itself shows a return value being passed far too often."""
    for value in sorted(values, key=lambda each: -each.years):
        if passed_too_often(table, table.hs_histogram.weights, value.years, value.hs):
            return (
                Note.decide(
                    "model-tail-low",
                    f"The table holds sea states above this model's {value.years:g}-year "
                    f"{table.height_name} ({value.hs:.2f} m) more than five times as often as that "
                    "allows. The model's tail may be too low, and another model may follow it "
                    "better.",
                    "model",
                ),
            )
    return ()


def short_record(table: Table, years: Sequence[float]) -> Notes:
    """A note if a few seasons are made to stand for decades."""
    record, longest = record_years(table), max(years)
    if record is None or record >= _SHORT_RECORD_YEARS or longest <= _FAR_STRETCH * record:
        return ()
    return (
        Note.check(
            "beyond-record",
            f"The observations amount to only {years_text(float(f'{record:.2g}'))} of sea states, "
            f"which is little for a return period of {years_text(longest)}. An uncertainty band "
            "shows how far off its Hs could be.",
            "band",
        ),
    )


def value_notes(table: Table, values: Sequence[ReturnValue]) -> Notes:
    """All that should stand beside a model's return values for this table."""
    years = [each.years for each in values]
    return below_observed(table, values) + short_record(table, years) + duration_assumptions(table)
