"""The pieces of an export that run in other processes. Each returns plain data."""

import importlib
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace

from engine.analyses.result import Result
from engine.data.site import Project, Site
from engine.display.charts import Cells, Chart, Line
from engine.display.tables import ResultTable
from engine.export.contents.gathering import gather_for_export, missed
from engine.export.findings import EXPORTED, Findings, Pinned
from engine.export.options import PARTS, REPORT_OPTIONS
from engine.export.printing.style import CHART_FORMATS, PrintStyle, print_style
from engine.export.processes import Context
from engine.export.sites import confined_study
from engine.files.site_sheet import site_csv
from engine.options import Choices

_PICTURE_DPI = 220  # What Word itself keeps of a picture.
# With its heading and caption, a picture that moves to the next page leaves no half page empty.
_PICTURE_HEIGHT_MM, _FULL_HEIGHT_MM = 78.0, 102.0
_SUMMARY_HEIGHT_MM = 65.0  # Of the design curve, under the design values.


@dataclass(frozen=True)
class Made:
    files: list[bytes]
    warnings: tuple[str, ...] = ()
    """Whatever could not be drawn as the style asks."""


@dataclass(frozen=True, eq=False)
class Packed:
    """Findings without their site, which is shared, and the functions of their analyses."""

    results: Mapping[str, Result]
    refusals: Mapping[str, str]
    pinned: tuple[Pinned, ...]

    @classmethod
    def of(cls, findings: Findings) -> "Packed":
        def plain(result: Result) -> Result:
            return replace(result, charts=tuple(map(_without_zoom, result.charts)))

        return cls(
            {analysis.id: plain(result) for analysis, result in findings.results},
            {analysis.id: reason for analysis, reason in findings.refusals},
            tuple(replace(each, result=plain(each.result)) for each in findings.pinned),
        )

    def findings(self, site: Site) -> Findings:
        return Findings(
            site,
            tuple((EXPORTED[key], result) for key, result in self.results.items()),
            tuple((EXPORTED[key], reason) for key, reason in self.refusals.items()),
            self.pinned,
        )


@dataclass(frozen=True, eq=False)
class Analysed:
    index: int
    own: Packed
    """As the window shows them."""
    reported: Packed
    """As the Word report does."""
    style: PrintStyle
    choices: Choices
    """Those of `REPORT_OPTIONS`."""

    def findings(self, project: Project) -> Findings:
        return self.own.findings(project.sites[self.index])

    def report_findings(self, project: Project) -> Findings:
        return self.reported.findings(project.sites[self.index])


def analyse(
    index: int,
    selected_row: int | None,
    allowed: Collection[int] | None,
    export: Choices,
    context: Context,
) -> Analysed:
    """`allowed` holds the other sites that its results may show, or is None for any."""
    project: Project = context.shared
    choices = {**project.choices, **project.sites[index].choices, **export}
    study = confined_study(project, index, allowed)
    study = replace(study, selected_row=selected_row, progress=context.progress)
    own, reported = gather_for_export(study, choices)
    kept = {each.key: choices[each.key] for each in REPORT_OPTIONS if each.key in choices}
    return Analysed(index, Packed.of(own), Packed.of(reported), print_style(choices), kept)


def _without_zoom(chart: Chart) -> Chart:
    layers = (
        replace(each, detail=None) if isinstance(each, Line) else each for each in chart.layers
    )
    return replace(chart, layers=tuple(layers), unedited=None)


def load_drawing(context: Context) -> None:
    """For a core that would otherwise be idle while one site is analysed."""
    importlib.import_module("engine.export.printing.render")


def chart_files(chart: Chart, site_name: str, style: PrintStyle, context: Context) -> Made:
    from engine.export.printing.render import print_chart

    printed = print_chart(chart, site_name, CHART_FORMATS, style)
    return Made([printed.files[suffix] for suffix in CHART_FORMATS], printed.warnings)


def picture(chart: Chart, style: PrintStyle, context: Context) -> Made:
    """For the Word report, whose caption and page take the place of title, logo and footer."""
    from engine.export.printing.render import print_chart

    bare = replace(style, titles=False, dpi=_PICTURE_DPI, logo=b"", footer="")
    if style.height_mm == PrintStyle().height_mm:
        bare = replace(bare, height_mm=_picture_height(chart))
    printed = print_chart(chart, "", ("png",), bare)
    return Made([printed.files["png"]], printed.warnings)


def _picture_height(chart: Chart) -> float:
    if chart.round or any(isinstance(each, Cells) for each in chart.layers):
        return _FULL_HEIGHT_MM
    return _SUMMARY_HEIGHT_MM if chart.id == "criteria" else _PICTURE_HEIGHT_MM


def workbook(analysed: Analysed, context: Context) -> Made:
    from engine.export.workbook.book import workbook_bytes

    findings = analysed.findings(context.shared)
    warnings = [text for chart in findings.charts for text in chart.warnings]
    warnings += missed(analysed.report_findings(context.shared))
    return Made([workbook_bytes(findings, analysed.choices)], tuple(warnings))


def whole_workbook(index: int, selected_row: int | None, context: Context) -> bytes:
    analysed = analyse(index, selected_row, (), {PARTS.key: "workbook"}, context)
    return workbook(analysed, context).files[0]


def sites_workbook(headlines: Mapping[int, tuple[ResultTable, ...]], context: Context) -> Made:
    from engine.export.workbook.book import sites_workbook_bytes

    sites = [(context.shared.sites[index], tables) for index, tables in headlines.items()]
    return Made([sites_workbook_bytes(sites)])


def table_csv(index: int, decimal_mark: str, context: Context) -> Made:
    return Made([site_csv(context.shared.sites[index], decimal_mark)])


def check_template(template: bytes, name: str, context: Context) -> None:
    from engine.export.word.template import open_template

    open_template(template, name)


def word_report(
    analysed: Analysed,
    pictures: Mapping[str, bytes],
    template: bytes | None,
    context: Context,
) -> Made:
    from engine.export.word.report import report_bytes

    findings = analysed.report_findings(context.shared)
    data = report_bytes(findings, analysed.choices, pictures, analysed.style, template)
    return Made([data], missed(findings))
