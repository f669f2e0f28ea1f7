"""What an export can be asked for."""

from engine.options import SeveralChoices, Text

PARTS = SeveralChoices(
    "parts",
    "Write",
    "Which files to write.",
    ("workbook", "charts", "word"),
    {
        "word": "Word report",
        "workbook": "Workbook",
        "charts": "Charts as PNG, SVG and PDF",
        "csv": "Table as CSV",
        "all-sites": "One workbook of every site's table",
    },
)
SECTIONS = SeveralChoices(
    "sections",
    "Sections",
    "The sections of the Word report. One that does not apply to a site is left out.",
    (
        *("summary", "data", "methods", "parameters", "fit", "criteria"),
        *("storms", "directions", "warnings"),
    ),
    {
        "summary": "Summary",
        "data": "Data and checks",
        "methods": "Methods",
        "parameters": "Parameters",
        "fit": "Fit",
        "criteria": "Design criteria",
        "storms": "Storm peaks and annual maxima",
        "directions": "Directions",
        "operations": "Operations and fatigue",
        "comparison": "Comparisons",
        "warnings": "Assumptions and warnings",
        "appendix": "Appendix of further results",
    },
)
TEMPLATE = Text(
    "template",
    "Company template",
    "A Word document or template (docx or dotx) whose page, styles, header and footer the "
    "report takes.",
    "",
)
EXPORT_OPTIONS = (PARTS, SECTIONS, TEMPLATE)
