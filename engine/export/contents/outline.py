"""The sections of a site's report, with their tables, charts and notes."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from math import ceil
from typing import TypeVar

from engine.analyses.analysis import Analysis
from engine.analyses.result import Result
from engine.display.charts import Chart
from engine.display.tables import ResultTable
from engine.export.contents.plan import ALL, LEADS, WORDS_ALONE, Which, picks
from engine.export.findings import EXPORTED, Findings, Pinned
from engine.export.options import APPENDICES, SECTION_TITLES
from engine.notes import Level, Notes, at_level

T = TypeVar("T")

_UNDER_ONE_HEADING = (*WORDS_ALONE, "climate", "directions", "extremes")
_QUOTE_A_CHECK = ("counts-states",)
"""Notes on the design basis that give the Hs of another method."""
_ROOM_BESIDE_A_CHART = 365
"""Points of the page of design basis that its tables and notes may take, if its chart is to fit."""


@dataclass(frozen=True, eq=False)
class Topic:
    analysis: Analysis
    tables: tuple[ResultTable, ...] = ()
    charts: tuple[Chart, ...] = ()
    lead: str = ""
    """A few plain sentences on what they show."""
    notes: Notes = ()
    """How they were made, unless an earlier topic has said so."""

    @property
    def title(self) -> str:
        return self.analysis.title


@dataclass(frozen=True, eq=False)
class Section:
    key: str
    topics: tuple[Topic, ...]

    @property
    def title(self) -> str:
        return SECTION_TITLES[self.key]

    @property
    def has_subheadings(self) -> bool:
        several = len(self.topics) > 1 and self.key not in _UNDER_ONE_HEADING
        return several or self.key == "pinned"

    @property
    def charts(self) -> list[Chart]:
        return [chart for topic in self.topics for chart in topic.charts]


class Placing:
    """Hands out each table, chart and note once."""

    def __init__(self, findings: Findings, held_back: Sequence[str] = ()) -> None:
        """`held_back` are the codes of notes that it is not to hand out."""
        self._findings = findings
        self._placed: set[Hashable] = set()
        self._said = {each.note.code: each.note.text for each in findings.cautions()}
        self._said |= dict.fromkeys(held_back, "")

    def hold_back(self, tables: Sequence[ResultTable], charts: Sequence[Chart] = ()) -> None:
        self._placed.update(map(_content, tables), [each.id for each in charts])

    def notes_on_the_basis(self, among_checks: bool) -> Notes:
        result = self._findings.result("design-criteria") or Result()
        if among_checks:
            return tuple(each for each in result.notes if each.code in _QUOTE_A_CHECK)
        return self._notes(result, (), (Level.METHOD,))

    def topic(self, analysis_id: str, tables: Which = ALL, charts: Which = ALL) -> Topic | None:
        if (result := self._findings.result(analysis_id)) is None:
            return None
        own = tuple(t for t in _picked(result.tables, tables) if _content(t) not in self._placed)
        drawn = tuple(c for c in _picked(result.charts, charts) if c.id not in self._placed)
        if not (own or drawn):
            return None
        self.hold_back(own, drawn)
        analysis = EXPORTED[analysis_id]
        levels = (Level.METHOD,) if analysis.place.is_on_checklist else tuple(Level)
        # The page of design basis has said what the design values are.
        sentences = [
            result.summary * (analysis_id != "design-criteria"),
            LEADS.get(analysis_id, ""),
        ]
        lead = " ".join(filter(None, sentences[:: -1 if analysis.place.is_check else 1]))
        return Topic(analysis, own, drawn, lead, self._notes(result, drawn, levels))

    def pinned(self, pin: Pinned) -> Topic:
        result = pin.result
        origin = next((each.subject.origin for each in result.charts), "")
        origin = origin or next((each.origin for each in result.tables), "")
        settings = origin.partition(f"; {EXPORTED[pin.view].title}")
        part = settings[0].removeprefix(self._findings.site.name).removeprefix(", ")
        words = "; ".join(filter(None, (part, settings[2].removeprefix("; "))))
        lead = f"{result.summary} {words}." if words else result.summary
        notes = self._notes(result, result.charts, tuple(Level))
        return Topic(EXPORTED[pin.view], result.tables, result.charts, lead.strip(), notes)

    def _notes(self, result: Result, charts: Sequence[Chart], levels: Sequence[Level]) -> Notes:
        drawn = {None, *(chart.id for chart in charts)}
        notes = []
        for note in at_level(result.notes, *levels):
            # A check repeats a note under a code of its own, and after its method's name.
            words = (note.text, note.text.partition(": ")[2] or note.text)
            repeats = any(text.endswith(words) for text in self._said.values())
            if not (note.code in self._said or repeats) and result.subjects.get(note.code) in drawn:
                self._said[note.code] = note.text
                notes.append(note)
        return tuple(notes)


def _content(table: ResultTable) -> Hashable:
    """Two analyses may give one table, or two tables of one title."""
    return table.title, *map(tuple, table.texts())


def _picked(items: tuple[T, ...], which: Which) -> tuple[T, ...]:
    if isinstance(which, slice):
        return items[which]
    return tuple(items[index] for index in which if index < len(items))


def headline_tables(findings: Findings) -> tuple[ResultTable, ...]:
    headline = findings.headline()
    return tuple(filter(None, (headline.table, headline.waves))) if headline else ()


def pinned_in(key: str, findings: Findings, wanted: Sequence[str]) -> list[Pinned]:
    """Checks go to their appendix."""
    home = {False: "pinned", True: "storms" if "storms" in wanted else "pinned"}
    return [each for each in findings.pinned if home[each.is_check] == key]


def outline(findings: Findings, wanted: Sequence[str]) -> list[Section]:
    """The wanted sections that have anything to say, in that order."""
    placing, found = Placing(findings, _QUOTE_A_CHECK), {}
    for key in sorted(wanted, key=lambda each: (each != "summary", each in APPENDICES)):
        topics = (
            _summary(placing, findings) if key == "summary" else _topics(key, placing, findings)
        )
        topics += map(placing.pinned, pinned_in(key, findings, wanted))
        if topics or key in WORDS_ALONE:
            found[key] = Section(key, tuple(topics))
    return [found[key] for key in wanted if key in found]


def _summary(placing: Placing, findings: Findings) -> list[Topic]:
    """Notes on method are left to the section on extremes, as is a chart that would not fit."""
    tables = headline_tables(findings)
    decisions = findings.notes(Level.DECIDE)
    points = sum(54 + 14 * len(each.rows) + 9.5 * ceil(len(each.note) / 118) for each in tables)
    points += sum(4 + 13 * ceil(len(each.with_reason) / 90) for each in decisions)
    points += 20 * len({bool(each.accepted) for each in decisions})
    result = findings.result("design-criteria")
    if result is None:
        return []
    charts = result.charts[: points <= _ROOM_BESIDE_A_CHART]
    placing.hold_back(tables, charts)
    return [Topic(EXPORTED["design-criteria"], tables, charts)]


def _topics(key: str, placing: Placing, findings: Findings) -> list[Topic]:
    topics: dict[str, Topic] = {}
    for pick in picks(key, findings.site):
        if key == "extremes" and pick.id == "design-criteria":
            pick = pick._replace(tables=slice(len(headline_tables(findings))))
        if new := placing.topic(*pick):
            old = topics.get(pick.id, replace(new, tables=(), charts=(), notes=()))
            topics[pick.id] = replace(
                old,
                tables=old.tables + new.tables,
                charts=old.charts + new.charts,
                notes=old.notes + new.notes,
            )
    found = list(topics.values())
    if key in ("extremes", "storms") and found:
        left = placing.notes_on_the_basis(among_checks=key == "storms")
        found[-1] = replace(found[-1], notes=found[-1].notes + left)
    return found


def reported_notes(findings: Findings, wanted: Sequence[str]) -> Notes:
    """The site's graver notes, and those that stand beside these sections."""
    topics = (topic for section in outline(findings, wanted) for topic in section.topics)
    beside = (note for topic in topics for note in topic.notes)
    return (*findings.notes(Level.DECIDE, Level.CHECK), *beside)
