"""What an export can be asked for."""

from pathlib import Path

from engine.errors import FileError, InputError, system_reason
from engine.options import Choice, Choices, SeveralChoices, Text

_LARGEST_TEMPLATE = 100 * 2**20

PARTS = SeveralChoices(
    "parts",
    "Write",
    "Which files to write.",
    ("word", "workbook", "charts"),
    {
        "word": "Word report",
        "workbook": "Workbook",
        "charts": "Every chart as PNG, SVG and PDF",
        "csv": "Table as CSV",
        "sites-workbook": "One workbook of every site's table",
    },
)
SECTION_TITLES = {
    "summary": "Design basis",
    "data": "Data",
    "climate": "Wave climate",
    "directions": "Directions",
    "extremes": "Extremes",
    "contours": "Contours",
    "seasons": "Parts of the year",
    "sectors": "Design values by direction",
    "nearshore": "Nearshore",
    "fatigue": "Fatigue",
    "operability": "Operability",
    "power": "Wave power",
    "response": "Response",
    "wind": "Wind and waves",
    "comparison": "Comparisons",
    "pinned": "Selected views",
    "methods": "Method",
    "parameters": "Parameters",
    "fit": "Fit",
    "warnings": "Assumptions",
    "storms": "Checks by other methods",
    "appendix": "Further results",
}
_GROUPS = {
    "criteria": "extremes,contours,seasons,sectors",
    "operations": "operability,fatigue",
}
"""Released names that stand for several sections."""
APPENDICES = ("storms", "appendix")


class _Sections(SeveralChoices):
    def parse(self, text: str) -> tuple[str, ...]:
        parts = (_GROUPS.get(each.strip().casefold(), each) for each in text.split(","))
        return tuple(sorted(super().parse(",".join(parts)), key=APPENDICES.__contains__))


SECTIONS = _Sections(
    "sections",
    "Sections",
    "The sections of the Word report, in their order, and so the sheets of the workbook. One that "
    "cannot be made for a site is left out. Appendices come last.",
    (
        *("summary", "data", "climate", "directions", "extremes", "contours", "seasons"),
        *("sectors", "nearshore", "pinned", "methods", "warnings", "storms"),
    ),
    {**SECTION_TITLES, **_GROUPS},
)
SHEETS = Choice(
    "workbook-sheets",
    "Workbook",
    "Whether the workbook has a sheet for each section of the report, or also one for every "
    "other analysis.",
    "report",
    {"report": "The report's sections", "all": "Every analysis"},
)
TITLE = Text("title", "Title", "The report's title.", "Wave climate and design criteria")
COVER = (
    Text("client", "Client", "Whom the report is for.", ""),
    Text("job", "Job", "The job's name or number.", ""),
    Text("revision", "Revision", "The report's revision, such as B.", ""),
    Text("prepared-by", "Prepared by", "Who prepared the report. Blank leaves room to sign.", ""),
    Text("checked-by", "Checked by", "Who checked the report. Blank leaves room to sign.", ""),
)
REPORT_OPTIONS = (TITLE, *COVER, SECTIONS, SHEETS)
"""A project keeps these, for all its sites."""
TEMPLATE = Text(
    "template",
    "Company template",
    "A Word document or template (docx or dotx) whose page, styles, header and footer the "
    "report takes.",
    "",
)
COMPARE_WITH = Choice(
    "compare-with",
    "Compare with",
    "Which other sites may appear in a site's comparisons, where those are written. Only the "
    "ones picked for its comparisons do.",
    "exported",
    {
        "none": "No other site",
        "exported": "Only sites that are being exported",
        "project": "Any site of the project",
    },
)
EXPORT_OPTIONS = (PARTS, *REPORT_OPTIONS, TEMPLATE, COMPARE_WITH)


def shown_sections(choices: Choices) -> tuple[str, ...]:
    """For the window, where a damaged choice must give way so that it can be made again."""
    try:
        return SECTIONS.value(choices)
    except InputError:
        return SECTIONS.default


def check_choices(choices: Choices) -> None:
    parts = PARTS.value(choices)
    if not parts:
        raise InputError("There is nothing to write. Choose at least one kind of file.")
    if "word" in parts and not SECTIONS.value(choices):
        raise InputError("The Word report would be empty. Choose at least one section.")
    if (path := template_path(choices)) and not path.is_file():
        raise FileError(f"The template “{path}” does not exist. Choose another, or none.")


def template_path(choices: Choices) -> Path | None:
    name = TEMPLATE.value(choices).strip()
    return Path(name) if name and "word" in PARTS.value(choices) else None


def read_template(path: Path) -> bytes:
    try:
        with path.open("rb") as stream:
            return stream.read(_LARGEST_TEMPLATE)
    except OSError as error:
        cause = system_reason(error)
        raise FileError(f"The template “{path}” could not be read: {cause}.") from error
