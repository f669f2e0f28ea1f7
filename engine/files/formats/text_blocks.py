"""A long text file as blocks of whole lines, so that it is never held whole."""

import codecs
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from engine.data.series.series import MAX_RECORDS
from engine.errors import FileError
from engine.files.formats.streams import check_unpacked_size, open_bytes
from engine.progress import Progress

_BLOCK_BYTES = 2**20
_COUNTED_BYTES = 2**18
_KEPT_BYTES = 2**23
"""Once glibc has freed so much at once, it keeps a block's memory for the next block."""
_LONGEST_LINE = 2**24
_SPARE_LINES = 2000


def too_many_records(name: str) -> FileError:
    return FileError(
        f"“{name}” has more than the limit of {MAX_RECORDS:,} rows. "
        "Split it, or keep one record an hour."
    )


@dataclass(frozen=True)
class Extent:
    unpacked_bytes: int
    lines: int
    """Too few if some end in a line feed and others in a return alone."""


def checked_extent(path: Path, progress: Progress) -> Extent:
    """A quick first pass, so that a file beyond the limits is refused before it fills memory."""
    feeds = returns = size = 0
    with open_bytes(path) as stream:
        while data := stream.read(_COUNTED_BYTES):
            progress(0.0)
            size += len(data)
            feeds += int(np.count_nonzero(np.frombuffer(data, np.uint8) == ord("\n")))
            returns += 0 if feeds else data.count(b"\r")
            check_unpacked_size(path, size)
            if (feeds or returns) > MAX_RECORDS + _SPARE_LINES:
                raise too_many_records(path.name)
    return Extent(size, (feeds or returns) + 1)


def file_blocks(
    path: Path, extent: Extent, encoding: str, first_row: int, progress: Progress
) -> Iterator[str]:
    """Whole lines from `first_row` on, each ending in a line feed."""
    total, done, rest = max(extent.unpacked_bytes, 1), 0, ""
    np.empty(_KEPT_BYTES, np.uint8)
    decoder = codecs.getincrementaldecoder(encoding)(errors="replace")
    with open_bytes(path) as stream:
        while True:
            data = stream.read(_BLOCK_BYTES)
            text = rest + decoder.decode(data, final=not data)
            if data:
                # A return at the very end may be the first half of a line's ending.
                end = (text.rfind("\n") + 1) or (text.rstrip("\r").rfind("\r") + 1)
                text, rest = text[:end], text[end:]
            elif text := text.rstrip("\x00\x1a"):
                text += "\n"
            if len(rest) > _LONGEST_LINE:
                raise FileError(f"“{path.name}” has a line with no end. Save it again as csv.")
            if "\r" in text:
                text = text.replace("\r\n", "\n")
            if "\r" in text:
                text = re.sub(r"\r+\n", "\n", text).replace("\r", "\n")
            *skipped, text = text.lstrip("\ufeff").split("\n", first_row)
            first_row -= len(skipped)
            if text:
                yield text
            if not data:
                return
            done += len(data)
            progress(min(done / total, 1.0))
