"""Writing a site's workbook and charts to a folder."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from engine.files.atomic import atomic_write, make_folder
from engine.report.charts import Chart
from engine.report.findings import Findings, gather_findings, part_of
from engine.report.printing.style import CHART_FORMATS, PrintStyle
from engine.report.study import Study

# The writers load on first use: together they would add a second to every start.


def workbook_file(findings: Findings) -> bytes:
    from engine.report.workbook.book import workbook_bytes

    return workbook_bytes(findings)


def chart_files(chart: Chart, site_name: str, formats: tuple[str, ...]) -> dict[str, bytes]:
    from engine.report.printing.render import render_chart

    return render_chart(chart, site_name, formats, PrintStyle())


def site_files(study: Study, stem: str) -> tuple[dict[str, bytes], Findings]:
    """Each file's name and contents. Nothing is written, so the caller can ask before it is."""
    findings = gather_findings(replace(study, progress=part_of(study.progress, 0.0, 0.2)))
    files = {f"{stem}.xlsx": workbook_file(findings)}
    charts = findings.charts
    for done, chart in enumerate(charts):
        study.progress(0.2 + 0.8 * done / len(charts))
        rendered = chart_files(chart, study.site.name, CHART_FORMATS)
        files |= {f"{stem}-{chart.id}.{suffix}": data for suffix, data in rendered.items()}
    return files, findings


def write_files(folder: Path, files: Mapping[str, bytes]) -> list[Path]:
    make_folder(folder)
    for name, data in files.items():
        with atomic_write(folder / name) as stream:
            stream.write(data)
    return [folder / name for name in files]
