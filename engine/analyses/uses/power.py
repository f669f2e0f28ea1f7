"""The power in a site's waves, and a device's energy."""

from dataclasses import replace
from typing import Any

import numpy as np

from engine.analyses.analysis import Analysis, Step
from engine.analyses.result import Result
from engine.analyses.study import Study
from engine.analyses.uses.shares import grid_table, share_axes, share_cells
from engine.arrays import Array, floats
from engine.data.months import MONTH_NAMES
from engine.data.periods import PeriodKind
from engine.data.site import Site
from engine.data.units import HOURS_PER_YEAR
from engine.design.waves.heights import hs_factor
from engine.display.charts import Chart, Line
from engine.display.palette import series_ink
from engine.display.tables import Column, ResultTable, Value
from engine.errors import InputError
from engine.files.devices.power_matrix import MATRIX
from engine.numbers import format_percent
from engine.options import Option
from engine.uses.power.chosen import (
    LOSSES,
    MATRIX_PERIOD,
    POWER_GAMMA,
    RATED_POWER,
    Device,
    SitePower,
    site_power,
)
from engine.uses.sea_states import SEA_STATES, SeaStates


def _by_month(states: SeaStates, values: Array) -> list[float]:
    """The whole first."""
    months = states.by_month(values)
    return [states.mean(values), *(() if months is None else months.tolist())]


def _power_table(found: SitePower, powers: list[float]) -> ResultTable:
    states, device = found.states, found.device
    numbers = {Column("Wave power", "kW/m"): floats(powers)}
    note = f"Wave power is the mean for each metre of crest, in {found.water}."
    if device:
        made = floats(_by_month(device.states, device.power))
        numbers |= {
            Column("Device's mean power", "kW", ".4g"): made,
            Column("Capacity factor", "", ".1%"): device.kept * made / device.rated_power,
            Column("Outside the matrix", "", ".2%"): floats(_by_month(states, device.outside)),
        }
        # A month's energy is its part of the year's, so that the months add up.
        shares = floats([1, *(() if states.month_shares is None else states.month_shares)])
        energy = device.kept * made * shares * states.hours_per_year / 1000
        numbers[Column("Energy a year", "MWh", ".4g")] = energy
        note += (
            f" The capacity factor, of {device.rated_power:g} kW, and the energy are after losses "
            f"of {format_percent(1 - device.kept)}. A year has {HOURS_PER_YEAR:g} hours."
        )
    names = (states.table.part.name or "All year", *MONTH_NAMES)
    rows: list[list[Value]] = [
        [name, *values]
        for name, values in zip(names, floats([*numbers.values()]).T.tolist(), strict=False)
        if np.isfinite(values[0])
    ]
    return ResultTable("Wave power", (Column("Time"), *numbers), rows, note)


def _outline(device: Device) -> Line:
    """In the table's kinds of height and period."""
    states, table = device.states, device.states.table
    own = (
        states.records.periods[0].values if states.records else table.period.centres[states.columns]
    )
    ratio = (
        1.0 if states.kind is table.period_kind else states.mean(states.period) / states.mean(own)
    )
    period = floats(device.matrix.period.edges)[[0, -1, -1, 0, 0]] / ratio
    hs = floats(device.matrix.hs.edges)[[0, 0, -1, -1, 0]] / hs_factor(table.height_name)[0]
    return Line(period, hs, series_ink(0), "Edge of the power matrix")


def _chart(found: SitePower, of_waves: Array) -> Chart:
    table, device = found.states.table, found.device
    subject = "the device's energy" if device else "the wave energy"
    amounts = device.states.by_cell(device.power) if device else of_waves
    cells = share_cells(table, amounts, subject)
    lines = [_outline(device)] if device and device.share_outside else []
    # An edge that no sea passes need not be in view.
    periods, heights = table.period_histogram.occupied_range, table.hs_histogram.occupied_range
    passed = [
        replace(each, x=np.clip(each.x, *periods), y=np.clip(each.y, *heights)) for each in lines
    ]
    axes = share_axes(table, cells, passed)
    return Chart("wave-power", f"Each cell's share of {subject}", *axes, (cells, *lines))


def _summary(found: SitePower, powers: list[float]) -> str:
    part, device = found.states.table.part.name, found.device
    text = (
        f"The mean wave power{f' in {part}' * bool(part)} is {powers[0]:.2f} kW/m, in {found.water}"
    )
    if np.isfinite(months := floats(powers[1:])).sum() > 1:
        low, high = int(np.nanargmin(months)), int(np.nanargmax(months))
        text += (
            f", and ranges from {months[low]:.2f} kW/m in {MONTH_NAMES[low]} to "
            f"{months[high]:.2f} kW/m in {MONTH_NAMES[high]}"
        )
    if device:
        energy = Column("", "", ".4g").text(device.annual_energy)
        text += (
            f". The device makes {energy} MWh a year, a capacity factor of "
            f"{format_percent(device.capacity_factor)}, and the sea is outside its matrix for "
            f"{format_percent(device.share_outside)} of the time"
        )
    return text + "."


def _compute(study: Study) -> Result:
    found = site_power(study.site)
    states, table = found.states, found.states.table
    powers, cells = _by_month(states, found.power), states.by_cell(found.power)
    corner = f"{table.row_title} \\ {table.column_title}"
    labels = table.row_labels(), table.column_labels()
    tables = [
        _power_table(found, powers),
        grid_table(
            "Share of the wave energy (%)", corner, *labels, 100 * cells / cells.sum(), ".2f"
        ),
    ]
    if device := found.device:
        matrix, corner = device.matrix, f"Hs (m) \\ {device.states.kind} (s)"
        labels = matrix.hs.labels(), matrix.period.labels()
        tables.append(grid_table("Power matrix (kW)", corner, *labels, matrix.kilowatts, ".4g"))
    chart = _chart(found, cells)
    return Result((chart,), tuple(tables), found.notes, summary=_summary(found, powers))


def _applies(site: Site, option: Option[Any]) -> bool:
    try:
        matrix = MATRIX.value(site.choices)
    except InputError:
        matrix = None
    if option is MATRIX_PERIOD:
        return matrix is not None and matrix.kind is PeriodKind.UNKNOWN
    return matrix is not None or option not in (RATED_POWER, LOSSES)


POWER = Analysis(
    "wave-power",
    "Wave power",
    Step.USES.main("Power"),
    _compute,
    "A sea state carries J = ρ g ∫ S(f) cg(f) df across each metre of crest, with ρ = 1025 kg/m³ "
    "and cg the group speed at the site's depth. In deep water that is ρ g² Hs² Te/(64π). A "
    "device's mean power is the sum, over its power matrix, of each cell's power times its share "
    "of the time.",
    (SEA_STATES, POWER_GAMMA, MATRIX, MATRIX_PERIOD, RATED_POWER, LOSSES),
    applies=_applies,
)
