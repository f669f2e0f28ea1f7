"""An analysis: options in; charts, tables and notes out."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from enum import Enum
from typing import Any

from engine.analyses.result import Result
from engine.analyses.study import Study, has_periods
from engine.analyses.subject import subject_of
from engine.data.acceptance import with_acceptances
from engine.data.site import Site
from engine.data.tables.extremes import ExtremesTable
from engine.display.charts import Chart, Subject
from engine.display.editing.applying import edited
from engine.display.editing.edits import read_edits
from engine.notes import Level, Note, aside, at_level, ranked, without_codes
from engine.options import Option


class Step(Enum):
    """The steps of a job, in order. An analysis takes its place from one: `Step.FIT.more`."""

    DATA = "Data"
    FIT = "Fit"
    DESIGN = "Design"
    USES = "Uses"
    REPORT = "Report"

    def main(self, label: str, leads: bool = False) -> "Place":
        """A view with its own button, labelled in a word or two. One that `leads` comes first."""
        return Place(self, label, leads)

    @property
    def more(self) -> "Place":
        """A specialist's view."""
        return Place(self)

    @property
    def check(self) -> "Place":
        """Return values by a method other than the design basis. All belong to `DESIGN`."""
        return Place(self, is_check=True)

    @property
    def comparison(self) -> "Place":
        """A view that sets the site beside other sites, or beside what is made from them."""
        return Place(self, is_comparison=True)


@dataclass(frozen=True)
class Place:
    step: Step
    label: str = ""
    leads: bool = False
    is_check: bool = False
    is_comparison: bool = False

    @property
    def is_main(self) -> bool:
        return bool(self.label)

    @property
    def is_on_checklist(self) -> bool:
        """No design value rests on a check or a comparison, so their notes stay beside them."""
        return not (self.is_check or self.is_comparison)


@dataclass(frozen=True, eq=False)
class Analysis:
    id: str
    title: str
    """At most 31 characters, since it also names a sheet."""
    place: Place
    compute: Callable[[Study], Result]
    """Raises a `WaveClimateError` that says what it needs when it can show nothing."""
    method: str
    """What is computed, with its formula and source, for the tooltip and the report."""
    options: tuple[Option[Any], ...] = ()
    suits: Callable[[Site], bool] = has_periods
    follows_cursor: bool = False
    """Whether it reads `Study.selected_row`."""
    applies: Callable[[Site, Option[Any]], bool] = lambda site, option: True
    """Whether one of its options has any effect on this site."""
    asked: Callable[[Site], bool] = lambda site: True
    """False while it waits for what only the user can give. The exports then pass it over."""

    def options_for(self, site: Site) -> tuple[Option[Any], ...]:
        return tuple(each for each in self.options if self.applies(site, each))

    @property
    def printed_method(self) -> str:
        """Without the sentences that tell the window's user what to do with the mouse."""
        return re.sub(r"(?<=\.) (Drag|Select|Click|Tick) [^.]*\.", "", self.method)

    def run(self, study: Study) -> Result:
        if not self.suits(study.site):
            study.site.require_sea_states()
        names = tuple({site.name for site in (study.site, *study.project.sites)} - {""})

        def subject() -> Subject:
            return subject_of(watched, self.title, self.options_for(study.site))

        def dressed(charts: tuple[Chart, ...], subject: Subject) -> tuple[Chart, ...]:
            named = (replace(chart, verbatim=names, subject=subject) for chart in charts)
            return tuple(edited(each, read_edits(each.id, study.site.choices)) for each in named)

        def finished(result: Result) -> Result:
            unit, own = study.table.height_unit, subject()
            tables = (replace(table, origin=own.origin) for table in result.tables)
            return replace(
                result,
                charts=dressed(result.charts, own),
                tables=tuple(table.with_heights_in(unit) for table in tables),
                notes=with_acceptances(study.site, ranked(result.notes)),
            )

        watched = replace(
            study,
            preview=lambda early: study.preview(finished(early)),
            draw=lambda charts: study.draw(dressed(charts, subject())),
            read=set(),
        )
        return finished(self.compute(watched))


def as_check(result: Result, said: Collection[Note] = ()) -> Result:
    """For a place beside the design basis, whose notes have been `said`."""
    tables = (
        each if each.title.startswith("Check") else replace(each, title=f"Check: {each.title}")
        for each in result.tables
    )
    own = without_codes(result.notes, *(each.code for each in said))
    notes = aside("check", at_level(own, Level.DECIDE, Level.CHECK)) + at_level(own, Level.METHOD)
    return replace(result, tables=tuple(tables), notes=notes)


def suits_any(site: Site) -> bool:
    """Any sea states, which a list of extremes is not."""
    return not isinstance(site.table, ExtremesTable)
