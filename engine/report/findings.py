"""Every analysis of one site, worked out once for all the exports."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from engine.data.site import Site
from engine.errors import WaveClimateError
from engine.progress import Progress
from engine.report.analyses.registry import analyses_for
from engine.report.analysis import Analysis, Group, Result
from engine.report.charts import Chart
from engine.report.study import Study
from engine.report.tables import Column, ResultTable

DATA = "Data"
"""The origin of what was assumed before any analysis."""
_HEADLINES = ("design-criteria", "table-criteria", "return-values", "sector-return-values")


@dataclass(frozen=True)
class Caution:
    """A warning with the analyses that gave it, since not all are about the chosen model."""

    origins: tuple[str, ...]
    text: str

    @property
    def origin(self) -> str:
        return named_briefly(self.origins)


def named_briefly(titles: Sequence[str], most: int = 3) -> str:
    others = len(titles) - most
    return "; ".join(titles[:most]) + (f" and {others} more" if others > 0 else "")


@dataclass(frozen=True, eq=False)
class Findings:
    site: Site
    results: tuple[tuple[Analysis, Result], ...]
    refusals: tuple[tuple[Analysis, str], ...]
    """Each analysis that gave nothing, and why."""

    @property
    def charts(self) -> list[Chart]:
        return [chart for _, result in self.results for chart in result.charts]

    @property
    def omissions(self) -> tuple[str, ...]:
        return tuple(f"“{each.title}” is left out. {reason}" for each, reason in self.refusals)

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(f"{each.origin}: {each.text}" for each in self.cautions())

    def result(self, analysis_id: str) -> Result | None:
        return next((result for each, result in self.results if each.id == analysis_id), None)

    def cautions(self, analyses: Iterable[Analysis] | None = None) -> list[Caution]:
        """Those of the data, then those of these analyses or of all, each text once."""
        texts = {analysis: result.warnings for analysis, result in self.results}
        texts |= {analysis: (f"Left out. {reason}",) for analysis, reason in self.refusals}
        if analyses is None:
            # That a site has no others to be compared with is no fault in its results.
            lone = {analysis for analysis, _ in self.refusals if analysis.group is Group.COMPARE}
            analyses = (analysis for analysis in texts if analysis not in lone)
        of_data = dict.fromkeys(self.site.table.assumptions())
        origins: dict[str, dict[str, None]] = {}
        for analysis in analyses:
            for text in texts[analysis]:
                if text not in of_data:
                    origins.setdefault(text, {})[analysis.title] = None
        for text in list(origins):
            # Such as "Joint model: …", where one analysis passes on what another has said.
            method, _, repeated = text.partition(": ")
            if repeated in origins:
                origins[repeated] |= {f"{each} ({method})": None for each in origins.pop(text)}
        return [
            *(Caution((DATA,), text) for text in of_data),
            *(Caution(tuple(titles), text) for text, titles in origins.items()),
        ]

    def headline(self) -> tuple[Analysis, ResultTable] | None:
        """The one table to design on, for a summary: of the whole year, where it has parts."""
        for wanted in _HEADLINES:
            for analysis, result in self.results:
                if analysis.id == wanted and result.tables:
                    table = result.tables[0]
                    if wanted.endswith("criteria"):
                        whole = [row for row in table.rows if row[0] == table.rows[0][0]]
                        table = replace(table, rows=whole)
                    return analysis, table.without_empty_columns()
        return None


def cautions_table(cautions: Iterable[Caution]) -> ResultTable:
    columns = (Column("Concerns"), Column("Assumption or warning"))
    return ResultTable(
        "Assumptions and warnings", columns, [[each.origin, each.text] for each in cautions]
    )


def part_of(progress: Progress, start: float, end: float) -> Progress:
    """The progress of one stage, which runs from `start` to `end` of the whole."""
    return lambda fraction: progress(start + fraction * (end - start))


def gather_findings(study: Study) -> Findings:
    analyses = analyses_for(study.site)
    results, refusals = [], []
    for done, analysis in enumerate(analyses):
        stage = part_of(study.progress, done / len(analyses), (done + 1) / len(analyses))
        stage(0.0)
        try:
            results.append((analysis, analysis.run(replace(study, progress=stage))))
        except WaveClimateError as error:
            refusals.append((analysis, str(error)))
    return Findings(study.site, tuple(results), tuple(refusals))
