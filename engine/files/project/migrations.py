"""Bringing the manifest of an earlier format up to date, so that only the latest is read."""

from collections.abc import Callable
from typing import Any

from engine.data.periods import PeriodKind
from engine.data.series.options import PERIOD_COLUMN
from engine.files.plain_warnings import PlainWarnings
from engine.files.project.notes import note_records

Record = dict[str, Any]


def _from_format_1(manifest: Record) -> None:
    """It had bare warnings, whose words were the only record of a period's stated kind."""
    series = manifest.get("series", ())
    for record in series:
        stated = _add_notes(record).stated_kinds
        for column in record["periods"]:
            column["stated_kind"] = stated.get(column["name"], column["kind"])
    for site in manifest["sites"]:
        columns = series[site["series"]]["periods"] if "series" in site else []
        column = _column_in_use(columns, str(site["choices"].get(PERIOD_COLUMN.key, "")))
        for table in filter(None, (site["table"], site.get("binned"))):
            stated = _add_notes(table).stated_kinds
            if table["kind"] == "scatter":
                usual = (
                    (column["name"], column["stated_kind"])
                    if column
                    else ("", table["period_kind"])
                )
                table["period_column"], table["stated_kind"] = next(iter(stated.items()), usual)
        if column:
            _name_steepness_axis(site["choices"], site["table"].get("period_kind", column["kind"]))


def _name_steepness_axis(choices: Record, kind: str) -> None:
    """It showed the table's period, where the records' own Tz may stand. Edits must not follow."""
    axis, period = "chart.limiting-steepness.x", PeriodKind(kind)
    if any(choices.get(f"{axis}-{edit}") for edit in ("label", "from", "to")):
        choices[f"{axis}-for"] = f"{period.description}, {period.symbol} (s)"


def _add_notes(record: Record) -> PlainWarnings:
    plain = PlainWarnings.read(map(str, record.get("warnings", ())))
    record["notes"] = note_records(plain.notes)
    return plain


def _column_in_use(columns: list[Record], chosen: str) -> Record | None:
    wanted = chosen.strip().casefold()
    called = (
        column
        for key in ("name", "alias", "kind")
        for column in columns
        if wanted and column[key].casefold() == wanted
    )
    return next(called, columns[0] if columns else None)


_STEPS: tuple[Callable[[Record], None], ...] = (_from_format_1,)
"""Each changes a manifest, in place, from its format to the next."""
FORMAT_VERSION = len(_STEPS) + 1


def migrate(manifest: Record) -> None:
    for step in _STEPS[max(manifest["format_version"] - 1, 0) :]:
        step(manifest)
