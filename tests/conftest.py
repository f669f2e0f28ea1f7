import json
import os
from pathlib import Path
from types import SimpleNamespace

import pytest
from hypothesis import settings

import resources
from engine.files.examples import INDIA
from main import main

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

SHARED = Path(__file__).resolve().parents[2] / "shared"


@pytest.fixture(scope="session")
def shared():
    """The folder of other people's files that lies beside the project."""
    if not SHARED.is_dir():
        pytest.skip("needs the third-party data in ../shared, which is not part of the project")
    return SHARED


@pytest.fixture(scope="session")
def india():
    return INDIA.site().table


@pytest.fixture(scope="session")
def india_csv():
    return resources.FOLDER / "examples" / "india.csv"


@pytest.fixture
def waveclimate(capsys):
    """Runs a command. With --json its `data` is the parsed object, in which NaN is refused."""

    def refuse(constant):
        raise AssertionError(f"{constant} is not strict JSON")

    def run(*words):
        status = main([str(word) for word in words])
        out, err = capsys.readouterr()
        data = json.loads(out, parse_constant=refuse) if "--json" in words and out else None
        return SimpleNamespace(status=status, out=out, err=err, data=data)

    return run
