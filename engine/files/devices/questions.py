"""What the cells of an RAO or a power matrix may leave open."""

from engine.options import Choice, Text

MATRIX_TABLE = Text(
    "matrix-table", "Table", "Which table is the power matrix, where its file holds several.", ""
)
RAO_UNITS = {"rad/s": "rad/s", "Hz": "Hz", "s": "periods in seconds"}
RAO_UNIT = Choice(
    "rao-against",
    "RAO against",
    "What the RAO is tabulated against, where its heading does not say.",
    "auto",
    {"auto": "As its heading says", **RAO_UNITS},
)
RAO_COLUMN = Text(
    "rao-column",
    "RAO column",
    "Which amplitudes to use, where there are several: a number counted from 1, or all for "
    "equally likely headings.",
    "",
)
