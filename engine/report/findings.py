"""Every analysis of one site, worked out once for all the exports."""

from dataclasses import dataclass, replace

from engine.data.site import Site
from engine.errors import WaveClimateError
from engine.progress import Progress
from engine.report.analyses.registry import analyses_for
from engine.report.analysis import Analysis, Result
from engine.report.charts import Chart
from engine.report.study import Study


@dataclass(frozen=True, eq=False)
class Findings:
    site: Site
    results: tuple[tuple[Analysis, Result], ...]
    omissions: tuple[str, ...]
    """Why each analysis that gave nothing is left out."""

    @property
    def charts(self) -> list[Chart]:
        return [chart for _, result in self.results for chart in result.charts]

    @property
    def warnings(self) -> tuple[str, ...]:
        found = (warning for _, result in self.results for warning in result.warnings)
        return tuple(dict.fromkeys((*self.site.table.assumptions(), *found, *self.omissions)))


def part_of(progress: Progress, start: float, end: float) -> Progress:
    """The progress of one stage, which runs from `start` to `end` of the whole."""
    return lambda fraction: progress(start + fraction * (end - start))


def gather_findings(study: Study) -> Findings:
    analyses = analyses_for(study.site)
    results, omissions = [], []
    for done, analysis in enumerate(analyses):
        stage = part_of(study.progress, done / len(analyses), (done + 1) / len(analyses))
        stage(0.0)
        try:
            results.append((analysis, analysis.run(replace(study, progress=stage))))
        except WaveClimateError as error:
            omissions.append(f"“{analysis.title}” is left out. {error}")
    return Findings(study.site, tuple(results), tuple(omissions))
