"""What the lines above the records say of a column."""

from collections.abc import Callable, Sequence

from engine.files.series import names
from engine.files.series.layout import Column


def said_of(
    column: Column, notes: Sequence[str], read: Callable[[str], str], topics: Sequence[str]
) -> str:
    """What the notes above the records say of this column, or failing that of its topic."""
    own = names.words_of(column.name).split()[:1]
    lines = [(line, names.words_of(line)) for line in notes]
    for about in (
        [line for line, words in lines if own and own[0] in words.split()],
        [
            line
            for line, words in lines
            if any(topic in words for topic in topics)
            and not any(other in words for other in ("wind", "depth", "sensor", "anemo", "tide"))
        ],
    ):
        if len(answers := {read(line) for line in about} - {""}) == 1:
            return answers.pop()
    return ""
