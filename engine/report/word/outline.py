"""Which tables and charts go in which section of the report. Nothing here loads python-docx."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import NamedTuple

from engine.report.analysis import Analysis, Group
from engine.report.charts import Chart
from engine.report.export_options import SECTIONS
from engine.report.findings import Findings
from engine.report.tables import ResultTable

_ALL, _NONE, _FIRST, _TWO, _LAST = slice(None), slice(0), slice(1), slice(2), slice(-1, None)


class _Pick(NamedTuple):
    id: str
    tables: slice = _ALL
    charts: slice = _ALL
    title: str = ""
    """Where the title of the view would not do as a heading."""


# What a client expects to see. Whatever is not named here, or in `_BY_GROUP`, is in the appendix.
_PICKS = {
    "data": (_Pick("statistics"), _Pick("data-check"), _Pick("coverage"), _Pick("time-plot")),
    "parameters": (_Pick("parameters"),),
    "fit": (
        *(_Pick("goodness"), _Pick("ranking"), _Pick("density")),
        *(_Pick("hs-paper", _NONE, _FIRST), _Pick("conditional-moments", _NONE, _FIRST)),
    ),
    "criteria": (
        _Pick("design-criteria", title="Design values"),
        _Pick("table-criteria", title="Design values"),
        _Pick("criteria-charts"),
        _Pick("return-band", _NONE, title="Return values of the joint model"),
        _Pick("environmental-contours", _TWO),
        _Pick("environmental-contours", _LAST),
        _Pick("individual-waves", _FIRST, _NONE),
        _Pick("sector-return-values", _FIRST, _FIRST),
    ),
    "storms": (_Pick("storm-peaks", _TWO, _TWO), _Pick("annual-maxima", _TWO, _TWO)),
    "directions": (_Pick("wave-rose", _NONE, _FIRST), _Pick("direction-statistics", _ALL, _NONE)),
    "operations": (_Pick("storm-durations"), _Pick("weather-windows"), _Pick("wave-counts")),
}
_WITHOUT_A_MODEL = {
    "parameters": (
        _Pick("sector-return-values", slice(2, None), _NONE),
        _Pick("hs-paper", _ALL, _NONE),
    ),
    "fit": (_Pick("hs-paper", _NONE), _Pick("sector-return-values", _NONE, slice(1, None))),
    "criteria": (_Pick("probable-extreme"),),
}
"""With no periods there is no joint model, and the distributions of height stand in for it."""
_BY_GROUP = {"comparison": Group.COMPARE}


@dataclass(frozen=True, eq=False)
class Topic:
    analysis: Analysis
    title: str
    tables: tuple[ResultTable, ...] = ()
    charts: tuple[Chart, ...] = ()
    refusal: str = ""
    """Why an analysis that belongs here gave nothing."""


@dataclass(frozen=True, eq=False)
class Section:
    key: str
    topics: tuple[Topic, ...]

    @property
    def title(self) -> str:
        return SECTIONS.items[self.key]

    @property
    def charts(self) -> list[Chart]:
        return [chart for topic in self.topics for chart in topic.charts]


def outline(findings: Findings, wanted: Collection[str]) -> list[Section]:
    """The wanted sections that have anything to say, in the report's order."""
    by_id = {analysis.id: (analysis, result) for analysis, result in findings.results}
    refused = {analysis.id: (analysis, reason) for analysis, reason in findings.refusals}
    placed: set[ResultTable | Chart] = set()
    sections = []
    for key in SECTIONS.items:
        topics: dict[Analysis, Topic] = {}
        for pick in _picks(key, findings):
            if pick.id in by_id:
                analysis, result = by_id[pick.id]
                tables = [each for each in result.tables[pick.tables] if each not in placed]
                charts = [each for each in result.charts[pick.charts] if each not in placed]
                if key in wanted and (tables or charts):
                    placed.update(tables, charts)
                    old = topics.get(analysis, Topic(analysis, pick.title or analysis.title))
                    topics[analysis] = replace(
                        old, tables=(*old.tables, *tables), charts=(*old.charts, *charts)
                    )
            elif pick.id in refused:
                analysis, reason = refused[pick.id]
                topics[analysis] = Topic(analysis, pick.title or analysis.title, refusal=reason)
        if key in wanted and (topics or key in ("summary", "data", "methods", "warnings")):
            sections.append(Section(key, tuple(topics.values())))
    return sections


def _picks(key: str, findings: Findings) -> list[_Pick]:
    if key == "appendix" or key in _BY_GROUP:
        return [
            _Pick(analysis.id)
            for analysis, _ in findings.results
            if analysis.group is _BY_GROUP.get(key, analysis.group)
        ]
    stand_ins = () if findings.result("parameters") else _WITHOUT_A_MODEL.get(key, ())
    return [*_PICKS.get(key, ()), *stand_ins]
