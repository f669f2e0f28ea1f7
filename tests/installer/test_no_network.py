import json
import os
import select
import socket
import subprocess
import sys
import textwrap
from collections import defaultdict
from pathlib import Path

import pytest

from engine.cli.registry import COMMANDS
from installer import contents, smoke_data
from installer.bootstrap import ROOT

GUARD = Path(__file__).with_name("guard")


def guarded(folder, script):
    """Runs the script in `folder`. Returns what the guard saw, by kind, and the output."""
    environment = {
        **os.environ,
        "PYTHONPATH": os.pathsep.join([str(GUARD), str(ROOT)]),
        "PYTHONUTF8": "1",
        "GUARD_FOLDER": str(folder),
        "WAVECLIMATE_DATA": str(folder / "data"),
        "QT_QPA_PLATFORM": "offscreen",
    }
    command = [sys.executable, "-c", textwrap.dedent(script)]
    done = subprocess.run(
        command, cwd=folder, env=environment, capture_output=True, encoding="utf-8", timeout=900
    )
    seen = defaultdict(set)
    for log in folder.glob("*.log"):
        for kind, subject in map(str.split, log.read_text(encoding="utf-8").splitlines()):
            seen[kind].add(subject)
    assert done.returncode == 0, (done.stderr, seen["network"])
    return seen, done


def test_the_guard_catches_a_socket_in_a_worker_even_if_the_error_is_swallowed(tmp_path):
    seen, _ = guarded(
        tmp_path,
        """
        import multiprocessing, socket
        worker = multiprocessing.get_context("spawn").Process(target=socket.socket)
        worker.start()
        worker.join()
        """,
    )
    assert seen["network"] == {"socket.__new__"}


def test_commands_report_and_window_use_no_socket_and_nothing_that_a_build_leaves_out(tmp_path):
    smoke_data.write_files(tmp_path)
    (tmp_path / "modules.txt").touch()
    seen, _ = guarded(
        tmp_path,
        """
        from pathlib import Path
        from installer import smoke_data, window_probe
        from main import main

        for words in (*smoke_data.COMMANDS, ("report", smoke_data.SERIES, "--out", "report")):
            assert main(words) == 0, words
        window_probe.attach(Path.cwd())
        assert main([smoke_data.TABLE]) == 0
        """,
    )
    assert not seen["network"]
    assert len(seen["process"]) > 1
    assert {".docx", ".xlsx", ".png", ".pdf"} <= {p.suffix for p in tmp_path.glob("report/**/*")}
    assert json.loads((tmp_path / "window.json").read_text())["sites"] == ["côte 1"]
    left_out = contents.left_out(contents.loaded_by(contents.third_party_imports()))
    assert "scipy.special" in seen["import"]
    assert {"scipy.stats", "PySide6.QtNetwork"} <= set(left_out)
    assert not {".".join(name.split(".")[:2]) for name in seen["import"]}.intersection(left_out)


def test_the_commands_that_are_tried_are_all_that_there_are():
    assert {"report", *(words[0] for words in smoke_data.COMMANDS)} == set(COMMANDS)


@pytest.mark.skipif(os.name == "nt", reason="no folder can be named like a web address")
def test_a_web_address_never_reaches_the_netcdf_library(tmp_path):
    """Its sockets are in C, unseen by the guard, so it is stood in for. The address is our own."""
    with socket.create_server(("127.0.0.1", 0)) as listener:
        address = f"http://127.0.0.1:{listener.getsockname()[1]}/waves.nc"
        seen, done = guarded(
            tmp_path,
            f"""
            from pathlib import Path
            import netCDF4
            from main import main

            names = []
            def stand_in(name, **options):
                names.append(name)
                raise OSError
            netCDF4.Dataset = stand_in

            for name in ("{address}", "{address}#mode=bytes", "[log]{address}"):
                assert main(["describe", name]) == 2
            assert not names, names

            # A real file that happens to have such a name is passed on as a file.
            path = Path("{address}")
            path.parent.mkdir(parents=True)
            path.write_bytes(b"CDF\\x01" + bytes(28))
            main(["describe", "{address}"])
            assert names and set(names) <= {{str(path.resolve()), "unpacked.nc"}}, names
            """,
        )
        assert not select.select([listener], [], [], 0)[0]
    assert not seen["network"]
    assert done.stderr.count("could not be read") == 3


def test_no_source_file_imports_a_network_library():
    """Qt's and other compiled sockets would pass the guard."""
    networking = ("socket", "ssl", "http", "urllib.request", "ftplib", "smtplib", "requests")
    forbidden = tuple(f"{name}." for name in (*networking, "PySide6.QtNetwork"))
    imported = contents.all_imports()
    assert "netCDF4" in imported
    assert not [name for name in imported if f"{name}.".startswith(forbidden)]
