"""Sea states that each come with a weight."""

import numpy as np
import pytest

STATES = [
    [7.9, 1.25, 0.5, 9.3],
    [10.8, 2.64, 0.3, 12.6],
    [6.9, 1.95, 0.15, 8.0],
    [12.7, 7.31, 0.05, 14.8],
]
ROWS = [["Te", "Hm0", "weights", "Tp"], *STATES]


def means(table):
    return table.hs_histogram.moments.mean, table.period_histogram.moments.mean


@pytest.mark.parametrize("read_as", ["auto", "series", "weighted"])
def test_the_table_keeps_the_weighted_means_however_it_is_read(table, read_as):
    read = table(ROWS, read_as=read_as)
    assert means(read) == pytest.approx((2.075, 8.86))
    assert (read.total, read.period_kind) == (pytest.approx(1), "Te")
    assert read.notes[0].code == "lumped-cases"


def test_another_period_can_be_chosen_by_its_kind(table):
    assert means(table(ROWS, period_kind="Tp"))[1] == pytest.approx(10.37)


def test_load_cases_by_wind_speed_keep_their_percentages(table):
    rows = [["Wind (m/s)", "Hs (m)", "Tp (s)", "Occurrence"]]
    rows += [[4, 1.1, 8.5, "60%"], [8, 1.3, 8, "30%"], [12, 1.8, 7.4, "10%"]]
    read = table(rows)
    assert means(read) == pytest.approx((1.23, 8.24)) and read.cell_unit == "percent"


@pytest.mark.parametrize(("column", "cell"), [(1, "B3"), (2, "C3"), (0, "A3")])
def test_a_row_that_lacks_a_value_is_refused(reading, column, cell):
    rows = [list(row) for row in ROWS]
    rows[2][column] = "n/a"
    assert f"Cell {cell}" in reading(rows).refusal


def test_weights_beside_dated_records_are_asked_about(reading):
    rows = [[f"2020-01-01 {hour:02}:00", 1 + hour / 20, 3 + hour % 4] for hour in range(24)]
    assert list(reading([["Time", "Hs (m)", "Weight"], *rows]).questions) == ["read-as"]


@pytest.mark.parametrize("shape", [(3, 420), (420, 3)])
def test_a_table_listed_by_cell_keeps_its_classes_however_long_its_first_one_is(table, shape):
    cells = [[0.01 + 0.02 * i, 10.025 + 0.05 * j, 1 + i % 3 + j % 5] for i, j in np.ndindex(shape)]
    in_runs = sorted(cells, key=lambda row: row[shape.index(3)])
    assert table([["Hs (m)", "Tz (s)", "Frequency"], *in_runs]).cells.shape == shape
