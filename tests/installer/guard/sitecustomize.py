"""Python runs this in every process that has this folder on its path, export workers included.

Any use of a socket is refused, and written down too, so that no `except` can hide it.
"""

import os
import socket
import sys
from pathlib import Path

_LOG = Path(os.environ["GUARD_FOLDER"], f"{os.getpid()}.log")


def _write(line):
    with _LOG.open("a", encoding="utf-8") as stream:
        print(line, file=stream)


def _audit(event, arguments):
    if event == "import":
        if arguments[0].startswith(("scipy.", "PySide6.")):
            _write(f"import {arguments[0]}")
    elif event.startswith(("socket.", "urllib.", "http.", "webbrowser.")):
        # The pipe to a worker is a pair of local sockets, which never connect or bind.
        if event == "socket.__new__" and arguments[1] == getattr(socket, "AF_UNIX", None):
            return
        _write(f"network {event}")
        raise RuntimeError(f"the guard refused {event}")


_write(f"process {os.getpid()}")
sys.addaudithook(_audit)
