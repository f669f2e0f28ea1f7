import subprocess
import sys
from dataclasses import fields
from pathlib import Path

import numpy as np

from engine.files.examples import INDIA, opening_site

LOADED = """
import sys, gui.loading
gui.loading.hasten_imports()
import gui.app, numpy
gui.app.opening_site()
print(*sys.modules)
numpy.testing.assert_equal(1, 1)
"""


def test_the_opening_site_is_the_example_as_the_readers_read_it():
    quick, read = opening_site(), INDIA.site()
    assert (quick.name, quick.source, quick.choices) == (read.name, read.source, read.choices)
    for field in fields(read.table):
        ours, theirs = (getattr(each.table, field.name) for each in (quick, read))
        assert np.array_equal(ours, theirs) if field.name == "cells" else ours == theirs


def test_the_launch_loads_no_reader_or_writer_and_what_is_put_off_still_works():
    root = Path(__file__).resolve().parents[2]
    loaded = subprocess.check_output([sys.executable, "-c", LOADED], cwd=root, text=True).split()
    assert "gui.window" in loaded
    assert not set(loaded) & {
        *("engine.files.importing", "engine.files.tables.labels.words", "engine.export.run"),
        *("gui.synthesis", "gui.combining"),
        *("openpyxl", "matplotlib", "docx", "scipy.optimize", "numpy.testing._private"),
    }
