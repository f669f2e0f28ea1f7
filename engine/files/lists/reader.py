"""The list on a file's sheets as a site, or the question that stands in its way."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from engine.data.naming import comma_list
from engine.data.series.options import PERIOD_COLUMN
from engine.data.series.series import HS_ORIGIN
from engine.data.site import Site
from engine.data.tables.extremes import LIST_YEARS, ExtremeKind
from engine.data.tables.table import Table
from engine.errors import InputError
from engine.files.detection import options as shared
from engine.files.detection.decisions import Decisions
from engine.files.detection.options import ANNUAL_MAXIMA, READ_AS, SHEET, STORM_PEAKS, WEIGHTED
from engine.files.detection.reading import Excerpt, Reading, Region, Role, site_name_of
from engine.files.formats.grid import Block, Sheet
from engine.files.lists import columns
from engine.files.lists.extremes import read_extremes
from engine.files.lists.listing import Listing, upright
from engine.files.lists.recognition import RETURN_VALUES, Verdict, recognise
from engine.files.lists.weighted import read_weighted
from engine.files.series import options as series
from engine.files.series.columns.layout import Column
from engine.files.series.known_layouts import records_layout
from engine.files.series.recognition import holds_waves, looks_like_series
from engine.files.site_sheet import is_own_sheet
from engine.files.tables.adjusting import adjusted_table
from engine.files.tables.candidates import shows_a_table
from engine.files.tables.finding.found import CellError
from engine.files.tables.finding.repairs import cropped
from engine.files.tables.options import CELL_UNIT, FREQUENCY_COLUMN, RANGE, TABLE
from engine.notes import Level, Note, ranked
from engine.options import Choices, Option

LIST_OPTIONS: tuple[Option[Any], ...] = (
    *(READ_AS, SHEET, RANGE, LIST_YEARS, series.TIME_COLUMN, series.DATE_ORDER, series.TIME_ZONE),
    *(series.HS_COLUMN, shared.HEIGHT_UNIT, PERIOD_COLUMN, shared.PERIOD_KIND),
    *(FREQUENCY_COLUMN, CELL_UNIT, shared.STATE_HOURS),
)
MOST_ROWS = 100_000
_KINDS = {ANNUAL_MAXIMA: ExtremeKind.ANNUAL, STORM_PEAKS: ExtremeKind.PEAKS}
_AFTER_READING = (READ_AS.key, LIST_YEARS.key, shared.STATE_HOURS.key)

Lists = dict[Sheet, Verdict]


def find_lists(sheets: Sequence[Sheet], name: str, choices: Choices) -> Lists:
    """None beside a table or a series of waves, of which a list would be only a summary."""
    if TABLE.value(choices) or any(is_own_sheet(sheet.rows) for sheet in sheets):
        return {}
    found = {
        sheet: verdict
        for sheet in sheets
        if (verdict := recognise(_within_range(sheet, choices), name, choices))
    }
    if not found or READ_AS.value(choices) in (*_KINDS, WEIGHTED):
        return {sheet: each for sheet, each in found.items() if Listing.find(sheet)} or found
    for sheet in sheets:
        other = sheet not in found
        if other and looks_like_series(sheet) and holds_waves(records_layout(sheet)):
            return {}
        by_request = READ_AS.value(choices) == "series"
        if not by_request and shows_a_table(_within_range(sheet, choices), named=not other):
            return {}
    return {sheet: each for sheet, each in found.items() if each.kind != RETURN_VALUES} or found


def read_if_list(
    chosen: Sequence[Sheet], sheets: Sequence[Sheet], name: str, choices: Choices
) -> Reading | None:
    """`chosen` are those of the file's `sheets` that are to be looked at."""
    lists = find_lists(chosen, name, choices)
    return _read(lists, sheets, name, choices) if lists else None


def read_if_sparse(reading: Reading, name: str, choices: Choices) -> Reading | None:
    """For formats that have no sheets, such as NetCDF, and so were read as a series first."""
    records = reading.sites[0].series if reading.clean else None
    if records is None or records.time is None:
        return None
    asked = READ_AS.value(choices) in (*_KINDS, WEIGHTED)
    if not asked and (len(records) > MOST_ROWS or records.step_hours < 48):
        return None
    names = ["Time", f"{records.origin.get(HS_ORIGIN, '').partition('(')[0]} Hs (m)".strip()]
    values = [records.time[: MOST_ROWS + 1].astype(str), records.hs]
    if records.period:
        names.append(records.period.kind.symbol)
        values.append(records.period.values)
    sheet = Sheet("", [names, *([*map(str, row)] for row in zip(*values, strict=False))])
    own = {key: choices[key] for key in _AFTER_READING if key in choices}
    listed = read_if_list([sheet], [sheet], name, own)
    return listed and replace(
        listed, options=tuple(each for each in listed.options if each.key in _AFTER_READING)
    )


def _read(lists: Lists, sheets: Sequence[Sheet], name: str, choices: Choices) -> Reading:
    decisions, sites, refusal = Decisions(choices), [], ""
    sheet, verdict = next(iter(lists.items()))
    if sheets[1:]:
        decisions.items[SHEET.key] = {each.name: each.name for each in sheets}
        decisions.use(SHEET, sheet.name)
    if len(lists) > 1:
        decisions.ask(SHEET, sheet.name, f"{len(lists)} sheets hold lists. Which is to be read?")
    roles: dict[Column, Role] = {}
    regions: list[Region] = []
    listing = Listing.find(_within_range(replace(sheet, rows=sheet.rows[:MOST_ROWS]), choices))
    try:
        _decide_kind(verdict, name, decisions)
        if not sheet.complete or len(sheet.rows) > MOST_ROWS:
            raise InputError(f"A list may have {MOST_ROWS:,} rows. Leave out the lowest.")
        if listing is None or not listing.rows:
            raise InputError(f"“{name}” has no rows of numbers. A list has one height a row.")
        if table := _table(listing, verdict.kind, roles, decisions):
            lines = [line[:300] for line in listing.layout.preamble[:12] if line.strip()]
            origin = f"{name}, {sheet.name}" if sheet.name else name
            sites = [Site(site_name_of(name), table, "\n".join([*lines, f"Read from {origin}"]))]
    except InputError as error:
        # The likeliest answer to an open question may be what failed, so ask first.
        refusal = "" if decisions.questions else str(error)
        regions = [Region(Role.FAULT, error.block)] if isinstance(error, CellError) else []
    if listing:
        regions = [*(Region(role, listing.block(c)) for c, role in roles.items()), *regions]
    decisions.excerpt = Excerpt.of(upright(sheet), tuple(regions))
    reading = decisions.reading(LIST_OPTIONS, (READ_AS.key, RANGE.key, shared.STATE_HOURS.key))
    return replace(reading, sites=tuple(sites), refusal=refusal)


def _within_range(sheet: Sheet, choices: Choices) -> Sheet:
    try:
        return upright(cropped(sheet, Block.parse(RANGE.value(choices))))
    except InputError:  # No range, or one that the reader of tables will explain.
        return upright(sheet)


def _decide_kind(verdict: Verdict, name: str, decisions: Decisions) -> None:
    if verdict.kind == RETURN_VALUES:
        raise InputError(
            f"“{name}” holds no scatter diagram, only heights by return period. Those are results, "
            "which cannot be fitted again. Open the maxima, the peaks or the series behind them."
        )
    if verdict.doubt:
        rivals = "weighted sea states" if verdict.kind == WEIGHTED else "annual maxima, storm peaks"
        question = f"{verdict.doubt} Are these {rivals} or a series of ordinary sea states?"
        answers = (WEIGHTED,) if verdict.kind == WEIGHTED else tuple(_KINDS)
        decisions.likely[READ_AS.key] = dict.fromkeys((*answers, "series"), "")
        decisions.ask(READ_AS, verdict.kind, question)
    elif verdict.kind == READ_AS.value(decisions.choices) or verdict.kind == WEIGHTED:
        decisions.use(READ_AS, verdict.kind)
    else:
        text = f"The heights are read as {_KINDS[verdict.kind].noun}, as the file's words suggest."
        decisions.guess(READ_AS, verdict.kind, text, Level.CHECK)


def _table(
    listing: Listing, kind: str, roles: dict[Column, Role], decisions: Decisions
) -> Table | None:
    table: Table | None
    if kind == WEIGHTED:
        table = read_weighted(listing, roles, decisions)
    else:
        table = read_extremes(listing, _KINDS[kind], roles, decisions)
    unused = [
        f"“{column.name}”"
        for column in listing.numeric
        if column.words and column not in roles and not columns.is_index(listing.numbers(column))
    ]
    if unused:
        text = f"These columns of the list are not used: {comma_list(unused[:20])}."
        decisions.note(Note.method("list-columns-unused", text))
    return table and adjusted_table(
        replace(table, notes=ranked(decisions.notes)), decisions.choices
    )
