"""Names in messages, which must stay short however many there are."""

from collections.abc import Sequence

_MOST_NAMED = 12


def listed(names: Sequence[str], most: int = _MOST_NAMED) -> str:
    more = f" and {len(names) - most} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more
