"""Faults that a user can mend. Each message names the cause, the place and the cure."""


class WaveClimateError(Exception):
    """Shown to the user as it stands, with no traceback."""


class InputError(WaveClimateError):
    """A value, an option or a table's contents cannot be used."""


class FitError(WaveClimateError):
    """A distribution or model cannot represent these data."""


class FileError(WaveClimateError):
    """A file cannot be read or written."""


def system_reason(error: OSError) -> str:
    """The system's own words, to stand inside a message."""
    return (error.strerror or str(error)).lower()
