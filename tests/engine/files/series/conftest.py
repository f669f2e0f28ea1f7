import gzip

import pytest

from engine.files.series.reader import read_series


@pytest.fixture
def write(tmp_path):
    def write_file(text, name="waves.csv", encoding="utf-8"):
        data = text.encode(encoding)
        (tmp_path / name).write_bytes(gzip.compress(data) if name.endswith(".gz") else data)
        return tmp_path / name

    return write_file


@pytest.fixture
def read(write):
    """Reads text or paths. Keywords are options, with `_` for `-`."""

    def reading(*sources, **choices):
        paths = [write(s, f"{i}.csv") if isinstance(s, str) else s for i, s in enumerate(sources)]
        return read_series(paths, {key.replace("_", "-"): v for key, v in choices.items()})

    return reading


@pytest.fixture
def series(read):
    return lambda *sources, **choices: read(*sources, **choices).accepted_sites()[0].series
