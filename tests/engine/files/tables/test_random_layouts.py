"""Random tables are written in random layouts and must come back as they were."""

import csv
import io
from itertools import pairwise

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.files.importing import Pasted, read_sites

STYLES = ["{}-{}", "{} – {}", "{} to {}", "({}, {}]", "[{};{}[", "centres", "two lines"]


def written(number, comma):
    return f"{number:.10g}".replace(".", "," if comma else ".")


def label_lines(edges, style, comma):
    spans = list(pairwise(edges))
    if style == "centres":
        return [[(low + high) / 2 for low, high in spans]]
    if style == "two lines":
        return [list(edges[:-1]), list(edges[1:])]
    return [[style.format(written(a, comma), written(b, comma)) for a, b in spans]]


@st.composite
def climates(draw):
    hs = draw(st.sampled_from([0.25, 0.5, 1])) * np.arange(draw(st.integers(5, 14)))
    step = draw(st.sampled_from([0.5, 1, 2]))
    period = draw(st.sampled_from([4, 6])) + step * np.arange(draw(st.integers(5, 14)))
    random = np.random.default_rng(draw(st.integers(0, 2**32)))
    heights = hs[-1] * random.weibull(1.6, draw(st.sampled_from([300, 40_000]))) / 3.5
    periods = (2 + 3.6 * np.sqrt(heights)).clip(period[1]) * random.lognormal(0, 0.2, len(heights))
    cells = np.histogram2d(heights, periods, (hs, period))[0]
    if draw(st.booleans()):
        cells = np.round(100 * cells / cells.sum(), 2)
    return hs, period, cells


def matrix_rows(draw, hs, period, cells, comma):
    axes = [("Hs (m)", hs), ("Tp (s)", period)]
    if draw(st.booleans()):
        axes, cells = axes[::-1], cells.T
    lines = []
    for axis, (_, edges) in enumerate(axes):
        labels = label_lines(edges, draw(st.sampled_from(STYLES)), comma)
        order = list(range(len(edges) - 1))
        texts = [each if isinstance(each, str) else written(each, comma) for each in labels[0]]
        as_text = sorted(order, key=texts.__getitem__) if len(labels) == 1 else order
        order = draw(st.sampled_from([order, order[::-1], as_text]))
        lines.append([[line[i] for i in order] for line in labels])
        cells = cells.take(order, axis)
    side, head = lines
    zero, total = draw(st.sampled_from([0, "", "-"])), draw(st.sampled_from([None, "", "Total"]))
    indent = [""] * len(side)
    rows = [[*indent, *line] for line in head]
    for labels, row in zip(zip(*side, strict=True), cells, strict=True):
        rows.append([*labels, *(n or zero for n in row), *([] if total is None else [row.sum()])])
    if total is not None:
        rows[0].append(total)
        rows.append([total, *indent[1:], *cells.sum(axis=0), cells.sum()])
    naming = draw(st.sampled_from(["corner", "beside", "none"]))
    if naming == "corner":
        rows[0][0] = f"{axes[0][0]} \\ {axes[1][0]}"
    elif naming == "beside":
        rows = [["", *row] for row in [[*indent, axes[1][0]], *rows]]
        rows[1 + len(head)][0] = axes[0][0]
    return rows


@st.composite
def sheets(draw, comma=False):
    hs, period, cells = draw(climates())
    if draw(st.integers(0, 4)):
        rows = matrix_rows(draw, hs, period, cells, comma)
    else:
        style = draw(st.sampled_from(STYLES[:-1]))
        (heights,), (periods,) = (label_lines(edges, style, comma) for edges in (hs, period))
        listed = [[heights[i], periods[j], n] for (i, j), n in np.ndenumerate(cells)]
        rows = [["Hs (m)", "Tp (s)", "Frequency"], *listed[:: draw(st.sampled_from([1, -1]))]]
    indent = [""] * draw(st.integers(0, 2))
    above = draw(st.sampled_from([[], [["Point 7, 1990 to 2020"], ["Depth", 42.5], []]]))
    below = draw(st.sampled_from([[], [[], ["Issued by the harbour office, revision 2"]]]))
    return [*above, *([*indent, *row] for row in rows), *below], hs, period, cells


def assert_same(sites, hs, period, cells):
    (site,) = sites
    assert site.table.hs.edges == pytest.approx(hs)
    assert site.table.period.edges == pytest.approx(period)
    assert site.table.cells == pytest.approx(cells)
    assert not [text for text in site.table.warnings if "printed" in text or "left out" in text]


@settings(max_examples=250)
@given(st.data(), st.sampled_from([(",", False), (";", True), ("\t", True), ("\t", False)]))
def test_a_random_table_in_text_reads_back(data, dialect):
    separator, comma = dialect
    rows, *truth = data.draw(sheets(comma))
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(
        [cell if isinstance(cell, str) else written(cell, comma) for cell in row] for row in rows
    )
    assert_same(Pasted(text.getvalue()).read({}).accepted_sites(), *truth)


@settings(max_examples=60)
@given(sheets())
def test_a_random_table_in_a_workbook_reads_back(tmp_path_factory, sheet):
    rows, *truth = sheet
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append([None if cell == "" else cell for cell in row])
    path = tmp_path_factory.getbasetemp() / "random.xlsx"
    book.save(path)
    assert_same(read_sites([path], {}), *truth)


JUNK = ["", "0", "-", "x", "<1", ">2", "1-2", "2-1", "N", "Total", "Calm", "Mean", "1e400", "-1"]
JUNK += ["Hs", "Tp", "5%", "0.5", "360", "1,234", "45323", "01-Feb", "1e-300", "1e200", "<0"]


@settings(max_examples=150)
@given(sheets(), st.lists(st.tuples(*[st.integers(0, 30)] * 2, st.sampled_from(JUNK)), max_size=6))
def test_a_spoiled_table_is_read_asked_about_or_refused_but_never_crashes(sheet, changes):
    rows = [list(row) for row in sheet[0] if row]
    for row, column, text in changes:
        line = rows[row % len(rows)]
        line[column % len(line)] = text
    reading = Pasted("\n".join("\t".join(map(str, row)) for row in rows)).read({})
    assert reading.clean or reading.refusal or reading.questions
