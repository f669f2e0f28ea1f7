"""One step's progress as a part of the whole reading's."""

from engine.progress import Progress


def step_of(progress: Progress, index: int, count: int, length: int = 1) -> Progress:
    """For the `length` steps from `index` on, of `count` equal ones."""
    return lambda fraction: progress((index + fraction * length) / count)
