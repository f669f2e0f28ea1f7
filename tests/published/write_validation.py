"""Write docs/validation.md: python tests/published/write_validation.py"""

import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path[:0] = [str(ROOT), str(ROOT / "tests")]

from published.figure import modules  # noqa: E402

INTRODUCTION = """# Validation

Each published or independently computed figure beside WaveClimate's. This page is written by
`python tests/published/write_validation.py` from the same list that the tests check. “Recomputed”
figures were worked out from the papers' formulas, apart from this code.
"""


def number(value):
    return "–" if value is None else f"{value:.5g}"


def verdict(figure):
    if figure.tolerance is None:
        return "not reproduced"
    within = abs(figure.ours - figure.reference) <= figure.tolerance
    return f"{'within' if within else '**outside**'} {figure.tolerance:.2g}"


def section(module):
    lines = [f"## {module.TITLE}", "", *([module.__doc__.strip(), ""] if module.__doc__ else [])]
    lines += ["| Figure | Source | Theirs | Ours | Agreement | Note |", "|---|---|--:|--:|---|---|"]
    for figure in module.figures():
        cells = (figure.name, figure.source, number(figure.reference), number(figure.ours))
        lines.append("| " + " | ".join((*cells, verdict(figure), figure.note)) + " |")
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    page = "\n".join([INTRODUCTION, *map(section, modules())])
    (ROOT / "docs" / "validation.md").write_text(page, encoding="utf-8")
