import pytest

from engine.files.importing import Pasted


@pytest.fixture
def reading():
    """Read text, or rows of cells, as if pasted. Keywords are options."""

    def read(rows, **options):
        lines = rows if isinstance(rows, str) else "\n".join("\t".join(map(str, r)) for r in rows)
        return Pasted(lines).read({key.replace("_", "-"): text for key, text in options.items()})

    return read


@pytest.fixture
def table(reading):
    """The one table that is read with no question."""

    def read(rows, **options):
        (site,) = reading(rows, **options).accepted_sites()
        return site.table

    return read
