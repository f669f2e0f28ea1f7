"""How long work reports its progress and learns that it is no longer wanted."""

from collections.abc import Callable

Progress = Callable[[float], None]
"""Called with the fraction done. It raises `Cancelled` to stop the work."""


class Cancelled(Exception):
    """The user stopped the work, or its input has since changed."""


def ignore_progress(fraction: float) -> None:
    """The `Progress` of work that nobody watches."""


def step_of(progress: Progress, index: int, count: int, length: int = 1) -> Progress:
    """For the `length` steps from `index` on, of `count` equal ones."""
    return lambda fraction: progress((index + fraction * length) / count)
