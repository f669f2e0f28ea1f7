"""The project file: a zip archive of JSON and arrays. It holds data only, never code."""

import json
import zipfile
import zlib
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict, fields, replace
from pathlib import Path
from typing import Any

from engine.data.periods import PeriodKind
from engine.data.sectors import Sectors
from engine.data.series.selection import selected
from engine.data.series.series import Series
from engine.data.site import Project, Site
from engine.data.tables.classes import Classes
from engine.data.tables.extremes import ExtremesTable
from engine.data.tables.table import DirectionTable, HeightTable, ScatterTable, Table
from engine.data.tables.time_part import TimePart
from engine.data.tables.transcript import Transcript
from engine.data.tables.wind import WindTable
from engine.data.units import CellUnit, HeightUnit
from engine.errors import FileError, InputError, system_reason
from engine.files.extremes_record import extremes_record, read_extremes_record
from engine.files.project.former_basis import with_former_method
from engine.files.project.migrations import FORMAT_VERSION, migrate
from engine.files.project.notes import note_records, read_notes
from engine.files.project.saved_choices import with_valid_choices
from engine.files.project.series import read_series, write_series
from engine.files.project.transcript import read_transcript, transcript_record
from engine.files.writing.atomic import atomic_write
from engine.options import Option
from engine.version import VERSION

PROJECT_SUFFIX = ".wclim"
_FORMAT_NAME = "waveclimate-project"
_MANIFEST = "project.json"
_LARGEST_MANIFEST = 2**30
_TABLE_KINDS: Mapping[str, type[Table]] = {
    "scatter": ScatterTable,
    "directional": DirectionTable,
    "wind": WindTable,
    "extremes": ExtremesTable,
    "heights": HeightTable,
}


def is_project(path: Path) -> bool:
    return path.suffix.lower() == PROJECT_SUFFIX


def table_kind(table: Table) -> str:
    return next(name for name, kind in _TABLE_KINDS.items() if isinstance(table, kind))


def save_project(project: Project, path: Path) -> None:
    manifest: dict[str, Any] = {
        "format": _FORMAT_NAME,
        "format_version": FORMAT_VERSION,
        "written_by": VERSION,
        "choices": dict(project.choices),
    }
    with (
        atomic_write(path) as stream,
        zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive,
    ):
        written: dict[Series, dict[str, Any]] = {}
        for series in (site.series for site in project.sites):
            # Copies of a site share their series, and so do their records in the file.
            if series is not None and series not in written:
                written[series] = write_series(archive, f"series-{len(written) + 1}", series)
        manifest["sites"] = [_site_record(site, list(written)) for site in project.sites]
        manifest["series"] = list(written.values())
        archive.writestr(_MANIFEST, json.dumps(manifest, allow_nan=False))


def load_project(path: Path, options: Iterable[Option[Any]] = ()) -> Project:
    """Choices of binning and of the model are checked, and so are those of `options`."""
    try:
        with zipfile.ZipFile(path) as archive:
            if archive.getinfo(_MANIFEST).file_size > _LARGEST_MANIFEST:
                raise ValueError("it unpacks to more than 1 GB")
            manifest = json.loads(archive.read(_MANIFEST))
            if manifest["format"] != _FORMAT_NAME:
                raise ValueError("it belongs to another program")
            if manifest["format_version"] > FORMAT_VERSION:
                raise FileError(
                    f"“{path.name}” was saved by a newer WaveClimate, in format version "
                    f"{manifest['format_version']}; this one reads up to {FORMAT_VERSION}. "
                    "Update WaveClimate to open it."
                )
            migrate(manifest)
            series = [read_series(archive, record) for record in manifest.get("series", ())]
            sites = tuple(_site(record, series) for record in manifest["sites"])
            project = with_valid_choices(Project(sites, _texts(manifest["choices"])), options)
            if manifest["format_version"] < 2:
                return replace(project, sites=tuple(map(with_former_method, project.sites)))
            return project
    except OSError as error:
        raise FileError(
            f"“{path}” could not be read: {system_reason(error)}. "
            "Check its name, and that you may open it."
        ) from error
    except (
        zipfile.BadZipFile,
        zlib.error,
        EOFError,
        RuntimeError,
        InputError,
        LookupError,
        ValueError,
        TypeError,
        AttributeError,
    ) as error:
        reason = f"{error} is missing" if isinstance(error, KeyError) else str(error)
        raise FileError(
            f"“{path.name}” is damaged or is not a WaveClimate project ({reason}). "
            "Open a backup copy, or import the data again."
        ) from error


def _site_record(site: Site, series: Sequence[Series]) -> dict[str, Any]:
    record: dict[str, Any] = {
        "name": site.name,
        "source": site.source,
        "choices": dict(site.shown_choices),
        "transposed": site.transposed,
        "table": _table_record(site.table),
    }
    if site.series is not None:
        record["series"] = series.index(site.series)
        record["binned"] = site.binned and _table_record(site.binned)
    return record


def _site(record: Mapping[str, Any], series: Sequence[Series]) -> Site:
    site = Site(
        str(record["name"]),
        _table(record["table"]),
        str(record["source"]),
        _texts(record["choices"]),
        bool(record["transposed"]),
        series[record["series"]] if "series" in record else None,
        _table(record["binned"]) if record.get("binned") else None,
    )
    with suppress(InputError):  # Months that are not valid stay a choice, to be reset with a note.
        site = site.with_choices({})
    return site if "part" in record["table"] else _with_selected_part(site)


def _with_selected_part(site: Site) -> Site:
    """A table that does not say which part it covers has that of its series' selection."""
    if site.series is not None:
        with suppress(InputError):
            part = selected(site.series, site.choices)[1]
            binned = site.binned and replace(site.binned, part=part)
            return replace(site, table=replace(site.table, part=part), binned=binned)
    return site


def _texts(record: Mapping[str, Any]) -> dict[str, str]:
    return {key: str(value) for key, value in record.items()}


def _table_record(table: Table) -> dict[str, Any]:
    record: dict[str, Any] = {"kind": table_kind(table)}
    for field in fields(table):
        value = getattr(table, field.name)
        record[field.name] = asdict(value) if isinstance(value, Classes | Sectors) else value
    if isinstance(table, ExtremesTable):
        record["extremes"] = extremes_record(table.extremes)
    return record | {
        "cells": table.cells.tolist(),
        "part": {"name": table.part.name, "share": table.part.share},
        "notes": note_records(table.notes),
        "warnings": replace(table, transcript=Transcript()).warnings,
        "transcript": transcript_record(table.transcript),
    }


def _table(record: Mapping[str, Any]) -> Table:
    readers: Mapping[str, Any] = {
        "hs": lambda value: Classes(**value),
        "period": lambda value: Classes(**value),
        "wind": lambda value: Classes(**value),
        "sectors": lambda value: Sectors(**value),
        "part": lambda value: TimePart(str(value["name"]), float(value["share"])),
        "cell_unit": CellUnit,
        "height_unit": HeightUnit,
        "period_kind": PeriodKind,
        "height_name": str,
        "stated_kind": PeriodKind,
        "period_column": str,
        "notes": read_notes,
        "extremes": read_extremes_record,
    }
    values = {
        key: readers[key](value) if key in readers else value for key, value in record.items()
    }
    values.pop("warnings", None)  # The notes' texts, for programs written for format 1.
    typed = values.pop("transcript", None)
    table = _TABLE_KINDS[values.pop("kind")](**values)
    return replace(table, transcript=read_transcript(typed, table.cells.shape)) if typed else table
