"""The unit of a wind speed."""

import re

_UNITS = (
    (r"\b(kts?|kn|knots?|noeuds?|nudos?)\b", 1852 / 3600),
    (r"\b(km ?(h|hr)|kph)\b", 1 / 3.6),
    (r"\b(mph|miles per hour)\b", 0.44704),
    (r"\b(ft ?(s|sec)|fps|feet per second)\b", 0.3048),
    (r"\bcm ?s\b", 0.01),
    (r"\b(m (s|sec)|ms|mps|met(er|re)s? (per )?second)\b", 1.0),
)


def speed_unit(words: str) -> float | None:
    """In m/s, from words in lower case without punctuation. None unless they name just one."""
    sizes = [size for unit, size in _UNITS if re.search(unit, words)]
    return sizes[0] if len(sizes) == 1 else None
