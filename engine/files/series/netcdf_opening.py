"""Opening a NetCDF file, whatever its path, and refusing one that is cut short."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from engine.files.streams import check_unpacked_size, damaged, open_bytes

MAX_GZIPPED_BYTES = 512 * 2**20
"""A gzipped NetCDF file has to be unpacked whole."""


@contextmanager
def open_netcdf(path: Path) -> Iterator[Any]:
    import netCDF4

    with open_bytes(path) as stream:
        classic = stream.read(3) == b"CDF"
        stream.seek(0)
        packed = type(stream).__module__ == "gzip"
        # The library opens only paths that the system's code page can spell.
        spellable = str(path.resolve()).isascii()
        in_memory = packed or (not spellable and path.stat().st_size < MAX_GZIPPED_BYTES)
        data = stream.read(MAX_GZIPPED_BYTES + 1) if in_memory else None
    check_unpacked_size(path, len(data or b""), MAX_GZIPPED_BYTES)
    try:
        # An absolute path cannot be mistaken for a web address.
        name = "unpacked.nc" if data else str(path.resolve())
        with netCDF4.Dataset(name, memory=data) as dataset:
            if classic:
                _check_whole(path, dataset, len(data) if data else path.stat().st_size)
            yield dataset
    except (OSError, RuntimeError) as error:
        raise damaged(path) from error


def _check_whole(path: Path, dataset: Any, size: int) -> None:
    """The classic format has no check of its own: what is cut off reads as zeros, or calms."""

    def text_size(text: str) -> int:
        return 4 + math.ceil(len(text.encode()) / 4) * 4

    def attributes_size(owner: Any) -> int:
        values = {name: owner.getncattr(name) for name in owner.ncattrs()}
        return 8 + sum(
            text_size(name) + 4 + (text_size(v) if isinstance(v, str) else 4 + np.asarray(v).nbytes)
            for name, v in values.items()
        )

    least = 24 + attributes_size(dataset) + sum(text_size(name) + 4 for name in dataset.dimensions)
    for name, variable in dataset.variables.items():
        least += text_size(name) + 16 + 4 * variable.ndim + attributes_size(variable)
        least += math.prod(variable.shape) * variable.dtype.itemsize
    if size < least:
        raise damaged(path)
