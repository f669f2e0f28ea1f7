"""Processor time to import a usual table and the largest one, as a matrix and in long form."""

import sys
import tempfile
import time
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

from engine.files.importing import read_sites


def layouts(size):
    heights, periods = ((np.arange(size) + 0.5) * top / size for top in (10, 20))
    cells = np.exp(-heights[:, None] / 2 - (periods - 9) ** 2 / 8)
    rows = list(zip(heights, cells, strict=True))
    yield (
        "matrix",
        [
            "Hs (m) / Tz (s)," + ",".join(f"{period:g}" for period in periods),
            *(",".join(f"{value:g}" for value in (height, *row)) for height, row in rows),
        ],
    )
    yield (
        "long form",
        [
            "Hs (m),Tz (s),Frequency",
            *(f"{h:g},{t:g},{n:g}" for h, row in rows for t, n in zip(periods, row, strict=True)),
        ],
    )


def main():
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "table.csv"
        for size in (20, 500):
            for name, lines in layouts(size):
                path.write_text("\n".join(lines))
                seconds = []
                for _ in range(3):
                    start = time.process_time()
                    (site,) = read_sites([path], {})
                    seconds.append(time.process_time() - start)
                assert site.table.cells.shape == (size, size)
                print(f"{size} x {size}, {name}: {min(seconds):.3f} s")


if __name__ == "__main__":
    main()
