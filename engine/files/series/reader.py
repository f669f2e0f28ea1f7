"""Reading a series from files, sheets or pasted text."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from engine.data.series.against_wind import runs_against_wind
from engine.data.series.data_check import check_facts
from engine.data.series.options import BINNING_KEYS, DROP_SPIKES, KEEP_FLAGS
from engine.data.series.partitions import partition_called, partition_series
from engine.data.series.screening import flag_groups, spikes
from engine.data.series.series import MAX_RECORDS, Series
from engine.data.series_site import screened_records, site_from_series
from engine.data.site import Site
from engine.errors import FileError, InputError
from engine.files.detection.decisions import Decisions
from engine.files.detection.options import (
    DIRECTION_ANGLES,
    DIRECTION_CONVENTION,
    HEIGHT_UNIT,
    PERIOD_KIND,
    SERIES_FILES,
    SHEET,
    STATE_HOURS,
)
from engine.files.detection.reading import Excerpt, Reading, name_of_files, site_name_of
from engine.files.formats.grid import Sheet
from engine.files.formats.sheets import no_such_sheet, read_sheets, sheets_called, split_sheet
from engine.files.formats.streams import FileFormat, file_format
from engine.files.formats.text import read_head, split_lines
from engine.files.formats.text_blocks import checked_extent, file_blocks, too_many_records
from engine.files.series.assembly import assemble, joined
from engine.files.series.columns.layout import SEARCHED_ROWS, Layout
from engine.files.series.known_layouts import records_layout
from engine.files.series.likely_columns import offer_likely_columns
from engine.files.series.options import MISSING_VALUES, PARTITION, SERIES_OPTIONS
from engine.files.series.recognition import (
    holds_waves,
    is_series,
    likely_separators,
)
from engine.files.series.sources.batches import Batch, Splitter, sheet_batches
from engine.files.series.sources.netcdf import read_netcdf
from engine.files.series.sources.spectra import Spectra, read_spectra
from engine.files.series.sources.tabular import read_tabular
from engine.files.series.values.outages import without_outages
from engine.files.series.values.records import Records
from engine.notes import Note
from engine.numbers import format_number
from engine.options import Choices
from engine.progress import Progress, ignore_progress, step_of

ALL_SHEETS = "all"
_CONTROLS = (
    *(SHEET, *SERIES_OPTIONS, HEIGHT_UNIT, PERIOD_KIND),
    *(DIRECTION_ANGLES, DIRECTION_CONVENTION, STATE_HOURS),
)


def read_series(
    paths: Sequence[Path], choices: Choices, progress: Progress = ignore_progress
) -> Reading:
    """Join the files into one record. A file that cannot be opened raises `FileError`."""

    def read(decisions: Decisions) -> list[Records]:
        parts: list[Records] = []
        excerpts = []
        for index, path in enumerate(paths):
            try:
                parts += _read_file(path, decisions, step_of(progress, index, len(paths)))
            except InputError as error:
                raise InputError(f"“{path.name}”: {error}" if paths[1:] else str(error)) from None
            finally:
                if paths[1:]:
                    decisions.excerpt = replace(decisions.excerpt, file_name=path.name)
            excerpts.append(decisions.excerpt)
            if sum(len(part.hs) for part in parts) > MAX_RECORDS:
                raise too_many_records(" + ".join(each.name for each in paths[: index + 1]))
        decisions.excerpt = excerpts[0]  # The controls show the first file's columns too.
        if paths[1:] and not decisions.chosen(SERIES_FILES):
            text = (
                f"The {len(paths)} files are joined into one record. If they are from different "
                "places, import them as separate sites."
            )
            decisions.guess(SERIES_FILES, "joined", text)
        return parts

    return _reading(read, site_name_of(paths[0].name), name_of_files(paths), choices)


def read_series_sheets(
    sheets: Sequence[Sheet], name: str, choices: Choices, progress: Progress = ignore_progress
) -> Reading:
    """From sheets that are already in memory, such as pasted text."""
    return _reading(lambda decisions: _read_sheets(sheets, decisions, progress), name, "", choices)


def _read_file(path: Path, decisions: Decisions, progress: Progress) -> list[Records]:
    kind = file_format(path)
    if kind is FileFormat.NETCDF:
        return [read_netcdf(path, decisions, progress)]
    if kind is not FileFormat.TEXT:
        return _read_sheets(read_sheets(path, progress), decisions, progress)
    head = read_head(path)
    sheet, layout = _text_layout(split_lines(head.text)[:SEARCHED_ROWS], decisions)
    extent = checked_extent(path, progress)
    blocks = file_blocks(path, extent, head.encoding, layout.first_row, progress)

    def batches(splitter: Splitter) -> Iterator[Batch]:
        return map(splitter.split_text, blocks)

    return [_read_rows(sheet, layout, batches, extent.lines, decisions)]


def _read_rows(
    sheet: Sheet,
    layout: Layout,
    batches: Callable[[Splitter], Iterator[Batch]],
    expected_rows: int,
    decisions: Decisions,
) -> Records:
    decisions.notes += layout.notes
    try:
        if isinstance(layout, Spectra):
            return read_spectra(sheet, layout, batches, expected_rows, decisions)
        return read_tabular(sheet, layout, batches, expected_rows, decisions)
    finally:
        offer_likely_columns(layout, decisions)


def _text_layout(lines: Sequence[str], decisions: Decisions) -> tuple[Sheet, Layout]:
    found = []
    for separator in likely_separators(lines):
        sheet = split_sheet(lines, separator)
        if layout := records_layout(sheet):
            if is_series(layout):
                return sheet, layout
            found.append((sheet, layout))
    if not found:
        decisions.excerpt = Excerpt(tuple((line,) for line in lines[:200]))
        raise _no_records()
    return found[0]


def _no_records() -> InputError:
    return InputError("No rows of sea states were found. A series has one record a row.")


def _read_sheets(
    sheets: Sequence[Sheet], decisions: Decisions, progress: Progress
) -> list[Records]:
    layouts = {sheet: layout for sheet in sheets if (layout := records_layout(sheet))}
    likely = [sheet for sheet, layout in layouts.items() if is_series(layout)] or [
        *layouts,
        *sheets,
    ][:1]
    likely = [sheet for sheet in likely if holds_waves(layouts.get(sheet))] or likely
    chosen = decisions.chosen(SHEET) if len(sheets) > 1 else ""
    named = sheets_called(sheets, chosen)
    if len(sheets) > 1:
        items = {sheet.name: sheet.name for sheet in sheets}
        decisions.items[SHEET.key] = items | ({ALL_SHEETS: "All, joined"} if likely[1:] else {})
        decisions.use(SHEET, named[0].name if named else chosen or (likely or sheets)[0].name)
    if chosen and named:
        likely = named[:1]
    elif chosen and chosen.casefold() != ALL_SHEETS:
        raise no_such_sheet(sheets, chosen)
    elif not chosen and len(likely) > 1:
        question = f"{len(likely)} sheets hold records. Which is to be read, or are all one record?"
        decisions.ask(SHEET, likely[0].name, question)
        likely = likely[:1]
    if not likely or (likely[0] not in layouts and not likely[0].lines):
        raise _no_records()
    parts = []
    for sheet in likely:
        if sheet.lines:  # Pasted text, whose separator is judged as a file's is.
            head, layout = _text_layout(sheet.lines[:SEARCHED_ROWS], decisions)
            sheet = replace(split_sheet(sheet.lines, head.separator), complete=sheet.complete)
            layouts[sheet] = layout
        if not sheet.complete:
            raise FileError("Only the start of these records was read. Open the file itself.")
        layout = layouts[sheet]
        batches = partial(sheet_batches, sheet.rows, layout.first_row, progress=progress)
        parts.append(_read_rows(sheet, layout, batches, len(sheet.rows), decisions))
    return parts


def _reading(
    read: Callable[[Decisions], list[Records]], name: str, source: str, choices: Choices
) -> Reading:
    decisions = Decisions(choices)
    sites: tuple[Site, ...] = ()
    facts: tuple[tuple[str, str], ...] = ()
    refusal = ""
    try:
        series = assemble(joined(read(decisions), decisions), decisions)
        series = _with_convention_of_wind(series, decisions)
        _offer_screening(series, decisions)
        sites = (_site(series, name, source, decisions),)
        facts = tuple(check_facts(screened_records(sites[0])))
    except InputError as error:
        # The likeliest answer to an open question may be what failed, so ask first.
        refusal = "" if decisions.questions else str(error)
    reading = decisions.reading(_CONTROLS, (*decisions.items, MISSING_VALUES.key, HEIGHT_UNIT.key))
    return replace(reading, sites=sites, refusal=refusal, facts=facts)


def _with_convention_of_wind(series: Series, decisions: Decisions) -> Series:
    """Where the file does not say which way its waves' directions point, its wind may."""
    key = DIRECTION_CONVENTION.key
    guessed = key in decisions.guessed and key not in decisions.questions
    if not (guessed and series.coming_from and runs_against_wind(series)):
        return series
    decisions.used[key] = "to"
    text = (
        "The directions are taken as those that the waves go to. The file does not say, but its "
        "high seas would otherwise run straight against the wind that raises them."
    )

    def mended(notes: Iterable[Note]) -> list[Note]:
        return [replace(each, text=text) if each.cure == key else each for each in notes]

    decisions.notes[:] = mended(decisions.notes)
    return replace(series, coming_from=False, notes=tuple(mended(series.notes)))


def _offer_screening(series: Series, decisions: Decisions) -> None:
    if len(groups := flag_groups(series)) > 1:
        decisions.use(KEEP_FLAGS, decisions.chosen(KEEP_FLAGS) or "all")
        decisions.items[KEEP_FLAGS.key] = {"all": "All"} | {
            group.label: f"Only {group.label} {group.meaning}".strip()
            + f": {group.records:,} up to {format_number(group.max_hs, 2)} m"
            for group in groups
        }
    if spikes(series).any():
        decisions.use(DROP_SPIKES, decisions.chosen(DROP_SPIKES) or "no")


def _site(series: Series, name: str, source: str, decisions: Decisions) -> Site:
    choices = decisions.choices
    hours = STATE_HOURS.value(choices)
    if series.time is None:
        decisions.use(STATE_HOURS, STATE_HOURS.format(hours))
        if hours:
            series = replace(series, hours=np.full(len(series), hours))
    binning = {key: text for key, text in choices.items() if key in BINNING_KEYS}
    series = without_outages(series, decisions)
    if series.partitions:
        decisions.items[PARTITION.key] = {"": "The whole sea"} | {p: p for p in series.partitions}
    if chosen := decisions.chosen(PARTITION):
        partition = decisions.use(PARTITION, partition_called(series, chosen))
        name, series = f"{name} ({partition})", partition_series(series, partition)
    site = site_from_series(name, series, binning, source)
    return replace(site, table=replace(site.table, state_hours=hours)) if hours else site
