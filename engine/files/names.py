"""File and sheet names made from a user's text, safe on every system."""

import re
from collections.abc import Collection

_WINDOWS_DEVICES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)


def safe_file_name(text: str, taken: Collection[str] = ()) -> str:
    # 60 characters stay under the usual limit of 255 bytes in any script.
    name = re.sub(r'[<>:"/\\|?*\x00-\x1f]', "_", text)[:60].strip(" .") or "site"
    return _unused(f"_{name}" if _WINDOWS_DEVICES.fullmatch(name) else name, taken, 70)


def safe_sheet_name(text: str, taken: Collection[str] = ()) -> str:
    name = re.sub(r"[\[\]:*?/\\\x00-\x1f]", "_", text)[:31].strip(" '") or "Sheet"
    return _unused(name, [*taken, "History"], 31)  # Excel keeps "History" for itself.


def _unused(name: str, taken: Collection[str], longest: int) -> str:
    folded = {other.casefold() for other in taken}
    candidate, number = name, 1
    while candidate.casefold() in folded:
        number += 1
        suffix = f" ({number})"
        candidate = name[: longest - len(suffix)] + suffix
    return candidate
