"""Tables of unlike classes, periods or sectors, mixed in given shares of the time."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any, TypeGuard

import numpy as np

from engine.arrays import Array, floats
from engine.data.combining.shared_classes import (
    cuts_a_class,
    reversed_sectors,
    sector_overlaps,
    shared_classes,
)
from engine.data.naming import MOST_QUOTED, attributed, listed
from engine.data.periods import PeriodKind, period_conversion
from engine.data.site import Site
from engine.data.tables.editing import AnyTable, Axis, rebin
from engine.data.tables.histogram import Histogram
from engine.data.tables.table import DirectionTable, HeightTable, ScatterTable, Table
from engine.data.tables.time_part import PART_OF_TIME, TimePart
from engine.data.tables.transcript import Transcript
from engine.data.tables.wind import WindTable
from engine.data.units import DEFAULT_STATE_HOURS, CellUnit, HeightUnit
from engine.errors import InputError
from engine.notes import Note, ranked, without_codes
from engine.numbers import format_number, format_percent


def _all(tables: Sequence[Table], kind: type[AnyTable]) -> TypeGuard[Sequence[AnyTable]]:
    return all(isinstance(table, kind) for table in tables)


class TableMixture:
    """`table` brings them to shared classes and mixes them, with a note of each assumption."""

    def __init__(self, sites: Sequence[Site], shares: Array) -> None:
        self.names = [site.name for site in sites]
        self.tables = [site.table for site in sites]
        self.shares = shares
        self.notes: list[Note] = []
        if empty := self._named(table.total == 0 for table in self.tables):
            raise InputError(f"There are no sea states in {empty}. Fill in or leave out each.")
        first = self.tables[0].height_name
        if unlike := self._named(table.height_name != first for table in self.tables):
            raise InputError(
                f"“{self.names[0]}” holds {first}, unlike {unlike}. Combine tables of the same "
                "kind of wave height."
            )
        calms = floats([table.calm_fraction for table in self.tables])
        self.calm_fraction = float(shares @ calms)
        self.weights = shares * (1 - calms) / (1 - self.calm_fraction)
        """Each table's share of the time that is not calm, which is what cells describe."""

    def _named(self, which: Iterable[object]) -> str:
        return listed(name for name, is_one in zip(self.names, which, strict=True) if is_one)

    def table(self) -> Table:
        tables = self._with_shared_columns()
        tables = self._rebinned(tables, Axis.HS, [table.hs_histogram for table in tables])
        mixed = sum(w * t.cells / t.total for w, t in zip(self.weights, tables, strict=True))
        fields = {"cells": 100 * mixed, "state_hours": self._state_hours(), **self._sample(tables)}
        if unstated := self.calm_fraction and self._named(not t.calm_fraction for t in tables):
            self.notes.append(
                Note.check(
                    "combined-calms",
                    f"No calms are stated for {unstated}, so none are counted there.",
                )
            )
        units = {table.height_unit for table in tables}
        shown = [format_percent(share) for share in self.shares]
        summary = ", ".join(f"“{n}” {share}" for n, share in zip(self.names, shown, strict=True))
        if len(tables) > MOST_QUOTED:
            summary = f"{len(tables)} tables, listed in its source"
        own = (without_codes(table.assumptions(), PART_OF_TIME) for table in self.tables)
        part = self._part()
        return replace(
            tables[0],
            **fields,
            height_unit=units.pop() if len(units) == 1 else HeightUnit.METRES,
            calm_fraction=self.calm_fraction,
            part=part,
            synthesised=any(table.synthesised for table in tables),
            notes=ranked(
                (
                    *self.notes,
                    Note.method(
                        "combined", f"This table combines {summary}. These are shares of the time."
                    ),
                    *attributed(zip(self.names, own, strict=True)),
                )
            ),
        )

    def _part(self) -> TimePart:
        parts = [table.part for table in self.tables]
        part = TimePart.joined(parts, self.shares.tolist())
        if len({each.name for each in parts}) > 1:
            names = listed(dict.fromkeys(each.name or "all year" for each in parts))
            self.notes.append(
                Note.check(
                    "combined-parts",
                    f"The tables cover {names}. Together they are taken to cover "
                    f"{format_percent(part.share)} of all the time, which raises return values a "
                    "little if they overlap.",
                )
            )
        return part

    def _with_shared_columns(self) -> Sequence[Table]:
        # Slips in typing are told by each table's own notes, and have no place in the mixture.
        tables: Sequence[Table] = [replace(each, transcript=Transcript()) for each in self.tables]
        if _all(tables, ScatterTable):
            alike = self._in_one_period(tables)
            return self._rebinned(alike, Axis.PERIOD, [table.period_histogram for table in alike])
        if _all(tables, DirectionTable):
            return self._in_shared_sectors(tables)
        if others := self._named(type(table) is not type(tables[0]) for table in tables):
            self.notes.append(
                Note.check(
                    "combined-heights-only",
                    f"“{self.names[0]}” does not have the same kind of columns as {others}, so "
                    "only the heights are combined.",
                )
            )
        elif _all(tables, WindTable):
            if len({(table.wind, table.wind_height) for table in tables}) == 1:
                return tables
            text = "The winds differ in classes or height, so only the heights are combined."
            self.notes.append(Note.check("combined-heights-only", text))
        kept = ("hs", "cell_unit", "height_unit", "height_name", "calm_fraction", "synthesised")
        return [
            HeightTable(
                cells=table.cells.sum(axis=1, keepdims=True),
                **{field: getattr(table, field) for field in kept},
            )
            for table in tables
        ]

    def _in_one_period(self, tables: Sequence[ScatterTable]) -> Sequence[ScatterTable]:
        kinds = [table.period_kind for table in tables]
        if set(kinds) == {PeriodKind.UNKNOWN}:
            self.notes.append(
                Note.check(
                    "combined-period-kinds",
                    "No table states its kind of period. They are taken to be the same.",
                )
            )
            return [_in_period(table, PeriodKind.UNKNOWN, 1.0) for table in tables]
        if unknown := self._named(kind is PeriodKind.UNKNOWN for kind in kinds):
            raise InputError(
                f"The kind of period is not known for {unknown}, so it cannot be matched with the "
                "others. Set it in the site's details (--period-kind)."
            )
        wanted = max(
            kinds, key=lambda kind: self.weights[[k is kind for k in kinds]].sum().round(9)
        )
        factors, notes = zip(*(period_conversion(kind, wanted) for kind in kinds), strict=True)
        self.notes += attributed(zip(self.names, notes, strict=True))
        return [
            _in_period(table, wanted, factor) for table, factor in zip(tables, factors, strict=True)
        ]

    def _rebinned(
        self, tables: Sequence[AnyTable], axis: Axis, histograms: Sequence[Histogram]
    ) -> Sequence[AnyTable]:
        classes, name = shared_classes(histograms, self.weights), histograms[0].name
        if classes.open_top:
            limit, unit = classes.edges[-2], histograms[0].unit
            finer = [
                h.weights[floats(h.classes.edges[:-1]) > limit + 1e-9].any() for h in histograms
            ]
            if detailed := self._named(finer):
                ends = (h.classes.open_top and h.weights[-1] for h in histograms)
                self.notes.append(
                    Note.check(
                        "combined-open-class",
                        f"All {name} above {format_number(limit)} {unit} is in one open class, as "
                        f"in {self._named(ends)}. The detail of {detailed} above that is lost, "
                        "and design values depend on it. It is kept if that class is closed "
                        "before combining.",
                    )
                )
        if any(not set(classes.edges[1:-1]) >= _inner_edges(each) for each in histograms):
            self.notes.append(
                Note.method(
                    "combined-classes", f"The {name} classes differ, so the widest are used."
                )
            )
        if cut := self._named(cuts_a_class(each, classes) for each in histograms):
            self.notes.append(
                Note.method(
                    "combined-classes",
                    f"The {name} classes of {cut} are cut to fit, taking each as evenly filled.",
                )
            )
        return [rebin(table, axis, classes) for table in tables]

    def _in_shared_sectors(self, tables: Sequence[DirectionTable]) -> Sequence[DirectionTable]:
        lead = min(tables, key=lambda table: len(table.sectors))
        turned = [table.coming_from != lead.coming_from for table in tables]
        overlaps = [
            sector_overlaps(reversed_sectors(t.sectors) if turn else t.sectors, lead.sectors)
            for t, turn in zip(tables, turned, strict=True)
        ]
        if names := self._named(turned):
            self.notes.append(
                Note.method(
                    "combined-sectors",
                    f"The directions of {names} are turned by 180°, to be those that waves are "
                    f"{lead.column_title.lower()}.",
                )
            )
        if names := self._named(len(table.sectors) != len(lead.sectors) for table in tables):
            self.notes.append(
                Note.method(
                    "combined-sectors",
                    f"The sectors of {names} are merged into {len(lead.sectors)}.",
                )
            )
        if names := self._named(each.max(axis=1).min() < 1 - 1e-9 for each in overlaps):
            self.notes.append(
                Note.method(
                    "combined-sectors",
                    f"The sectors of {names} are cut to fit, taking each as evenly filled.",
                )
            )
        return [
            replace(t, cells=t.cells @ each, sectors=lead.sectors, coming_from=lead.coming_from)
            for t, each in zip(tables, overlaps, strict=True)
        ]

    def _state_hours(self) -> float | None:
        if all(table.state_hours is None for table in self.tables):
            return None
        if unstated := self._named(table.state_hours is None for table in self.tables):
            self.notes.append(
                Note.check(
                    "combined-durations",
                    f"The sea-state duration of {unstated} is not stated, so "
                    f"{DEFAULT_STATE_HOURS:g} hours is assumed.",
                )
            )
        durations = [table.hours_per_state for table in self.tables]
        if min(durations) < max(durations):
            self.notes.append(
                Note.check(
                    "combined-durations",
                    f"Sea states last from {min(durations):.3g} to {max(durations):.3g} h in these "
                    "tables. The shortest is used, which gives the highest return values.",
                )
            )
        return min(durations)

    def _sample(self, rebinned: Sequence[Table]) -> dict[str, Any]:
        """The cells' unit and number of observations, with the cells if they are still counts."""
        counts = floats([table.observation_count or 0 for table in self.tables])
        if not counts.all():
            if counts.any():
                self.notes.append(
                    Note.method(
                        "combined-observations",
                        f"The number of observations is not stated for {self._named(counts == 0)}, "
                        "so it is not known for the combined table.",
                    )
                )
            return {"cell_unit": CellUnit.PERCENT, "observations": None}
        in_proportion = np.allclose(self.weights, counts / counts.sum(), rtol=1e-9, atol=0)
        if in_proportion and all(table.cell_unit is CellUnit.COUNTS for table in self.tables):
            cells = sum(table.cells for table in rebinned)
            return {"cell_unit": CellUnit.COUNTS, "observations": None, "cells": cells}
        # The size of one sample with the same variance.
        effective = max(round(1 / float((self.weights**2 / counts).sum())), 1)
        if effective < round(counts.sum()):
            self.notes.append(
                Note.method(
                    "combined-observations",
                    f"With these weights the {counts.sum():.0f} observations are worth "
                    f"{effective}, which is the number used for χ² and for bands.",
                )
            )
        return {"cell_unit": CellUnit.PERCENT, "observations": float(effective)}


def _in_period(table: ScatterTable, kind: PeriodKind, factor: float) -> ScatterTable:
    period = table.period.scaled(factor)
    return replace(table, period=period, period_kind=kind, stated_kind=kind, period_column="")


def _inner_edges(histogram: Histogram) -> set[float]:
    low, high = histogram.occupied_range
    return {edge for edge in histogram.classes.edges if low < edge < high}
