"""Every table on a sheet, read, with any reason to think that it is not a wave climate."""

import re
from dataclasses import dataclass, replace

from engine.data.tables.table import Table
from engine.errors import InputError
from engine.files.detection.decisions import Decisions
from engine.files.formats.grid import Block, Sheet
from engine.files.tables.building import OnlyZeros, build_table
from engine.files.tables.cells.cumulative import near_whole
from engine.files.tables.finding.found import FoundTable
from engine.files.tables.finding.long_form import find_long_forms, find_sums_in_rows
from engine.files.tables.finding.matrix import find_matrices
from engine.files.tables.finding.repairs import cropped, repaired
from engine.files.tables.finding.values import looks_numeric
from engine.files.tables.labels import words
from engine.files.tables.labels.words import Quantity
from engine.files.tables.meaning.axis_names import axis_words, direction_axis, quantities_named
from engine.files.tables.meaning.captions import Captions, captions_of
from engine.files.tables.meaning.physics import top_share
from engine.files.tables.meaning.wind import wind_axis
from engine.files.tables.options import AGAINST, FREQUENCY_COLUMN, ORIENTATION
from engine.notes import ranked
from engine.options import Choices
from engine.progress import Progress, ignore_progress

_GLANCED_ROWS = 120
_TINY = 3
ONLY_ZEROS = "it holds only zeros"


@dataclass(frozen=True)
class Candidate:
    found: FoundTable
    captions: Captions
    decisions: Decisions
    table: Table | None
    error: InputError | None
    doubt: str
    """Why it seems to be something else, such as a power matrix."""

    @property
    def title(self) -> str:
        return self.captions.titles[0][:60] if self.captions.titles else self.found.sheet.name


def find_tables(
    whole: Sheet, area: Block | None, choices: Choices, progress: Progress
) -> list[FoundTable]:
    sheet = cropped(whole, area) if area else whole
    listed = find_long_forms(sheet, FREQUENCY_COLUMN.value(choices))
    joint = [table for table in listed if table.across]
    matrices = [] if _fills(joint, sheet) else find_matrices(sheet, whole, progress)
    matrices = [
        table
        for table in matrices
        if not _overlaps(table, joint) and (_has_substance(table) or _tiny_and_alone(table))
    ]
    # A table's own totals also make a table of heights alone.
    full = [table for table in matrices if min(table.shape) > 2 or _named(table)]
    alone = [table for table in listed if not table.across and not _overlaps(table, full)]
    matrices = [table for table in matrices if not _overlaps(table, alone)]
    found = [*joint, *matrices, *alone] or find_sums_in_rows(sheet)
    return sorted(found, key=lambda table: (table.block.top, table.block.left))


def shows_a_table(sheet: Sheet, named: bool = True) -> bool:
    """A quick look at the first rows. With `named` axes it could not be mistaken for a series."""
    head = replace(sheet, rows=sheet.rows[:_GLANCED_ROWS], lines=sheet.lines[:_GLANCED_ROWS])
    found = find_tables(repaired(head), None, {}, ignore_progress)
    return any(
        (_named(each.found) or not named) and not each.found.notes and not each.doubt
        for each in read_candidates(found, {})
    )


def _fills(tables: list[FoundTable], sheet: Sheet) -> bool:
    return sum(len(table.entries) for table in tables) > len(sheet.rows) - 3


def _overlaps(table: FoundTable, others: list[FoundTable]) -> bool:
    return any(table.block.overlaps(other.block) for other in others)


def _named(table: FoundTable) -> bool:
    named = quantities_named(table)
    return Quantity.HEIGHT in named and (
        Quantity.PERIOD in named
        or direction_axis(table) is not None
        or wind_axis(table) is not None
    )


def _has_substance(table: FoundTable) -> bool:
    """Any few numbers can line up by chance, so a table needs names, ranges or even steps."""
    return table.firm_axes + _named(table) * 2 + (Quantity.HEIGHT in quantities_named(table)) >= 2


def _tiny_and_alone(table: FoundTable) -> bool:
    """Two or three labels cannot show even steps, but with no other number near they are labels."""
    if min(table.shape) > _TINY or table.across is None:
        return False
    parts = (table.body, table.down.block, table.across.block, *(m.block for m in table.margins))
    return all(margin.heading for margin in table.margins) and not any(
        looks_numeric(cell) and not any(part.holds(row, column) for part in parts)
        for row, cells in enumerate(table.sheet.rows)
        for column, cell in enumerate(cells)
    )


def read_candidates(tables: list[FoundTable], choices: Choices) -> list[Candidate]:
    """For the tables of one sheet."""
    blocks: list[Block] = [table.block for table in tables]
    return [read_candidate(table, captions_of(table, blocks), choices) for table in tables]


def read_candidate(found: FoundTable, captions: Captions, choices: Choices) -> Candidate:
    decisions = Decisions(choices)
    try:
        table = build_table(found, captions, decisions)
    except OnlyZeros as error:
        return Candidate(found, captions, decisions, None, error, ONLY_ZEROS)
    except InputError as error:
        vague = not (
            _named(found) or _said_to_be_frequencies(found, captions) or found.firm_axes == 2
        )
        doubt = _doubt_by_words(found, captions) or ("its labels are not classes" if vague else "")
        return Candidate(found, captions, decisions, None, error, doubt)
    table = replace(table, notes=ranked(decisions.notes))
    by_wind = decisions.chosen(AGAINST) == Quantity.WIND.value
    doubt = "" if by_wind else _doubt_by_words(found, captions)
    doubt = doubt or _doubt_by_numbers(found, captions, table, decisions)
    return Candidate(found, captions, decisions, table, None, doubt)


def _said_to_be_frequencies(found: FoundTable, captions: Captions) -> bool:
    texts = (found.heading, *axis_words(found), *captions.titles)
    return found.long_form or any(words.FREQUENCY.search(words.plain(text)) for text in texts)


def _doubt_by_words(found: FoundTable, captions: Captions) -> str:
    named = quantities_named(found)
    if Quantity.OTHER in named and not _named(found):
        other = words.QUANTITIES[Quantity.OTHER]
        name = next(text for text in axis_words(found) if other.search(words.plain(text)))
        return f"one of its axes is “{name[:60]}”"
    titled = {each for line in captions.titles for each in words.mentioned(words.QUANTITIES, line)}
    if Quantity.HEIGHT not in named | titled:
        if Quantity.PERIOD in named and direction_axis(found) is not None:
            return "it gives periods by direction, without wave heights"
        titles = captions.titles or (found.sheet.name,)
        of_speeds = any(words.SPEEDS.search(words.plain(line)) for line in titles)
        if of_speeds and Quantity.PERIOD not in named:
            return f"it is headed “{titles[0][:60]}”"
    for text in (found.heading, *axis_words(found), *captions.titles[:1]):
        if words.OF_EXTREMES.search(words.plain(text)):
            return f"“{text[:60]}” speaks of extremes, not of all sea states"
    for text in (
        *axis_words(found),
        *captions.titles[:1],
        *([] if captions.titles else [found.sheet.name]),
    ):
        said = words.without_amounts(text)
        if wind_axis(found) is not None:
            said = re.sub(r"(wind ?)?speeds?|velocity", "", said)
        # “Wave energy test site” and “Horns Rev power plant” are places, not contents.
        placed = words.SCATTER.search(said) and not words.ENERGY_UNITS.search(said)
        if words.OTHER_CONTENTS.search(said) and not (placed or words.FREQUENCY.search(said)):
            return f"it is headed “{text[:60]}”"
    return ""


def _doubt_by_numbers(
    found: FoundTable, captions: Captions, table: Table, decisions: Decisions
) -> str:
    if near_whole(table.total) or _said_to_be_frequencies(found, captions):
        return ""
    named = Quantity.HEIGHT in quantities_named(found)
    if top_share(table.cells) > (0.42 if named else 0.25):
        return "its numbers do not fall away towards the highest waves, as frequencies do"
    if not named and ORIENTATION.key in decisions.questions:
        return "its axes are not named and do not look like wave heights and periods"
    return ""
