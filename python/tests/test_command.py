"""The package brings the command."""

import json
import os
import signal
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

import predom

SCRIPT = Path(sysconfig.get_path("scripts")) / "predom"
on_unix = pytest.mark.skipif(os.name != "posix", reason="needs signals and named pipes")


def run(*arguments, start=(SCRIPT,), **options):
    return subprocess.run([*start, *arguments], capture_output=True, encoding="utf-8", **options)


@pytest.mark.parametrize("start", [[SCRIPT], [sys.executable, "-m", "predom"]])
def test_it_gives_what_the_package_gives(start, testdata):
    done = run("find", testdata / "lesmis.csv", "--json", start=start)
    assert done.returncode == 0
    assert json.loads(done.stdout)["modularity"] == predom.find(testdata / "lesmis.csv").modularity
    assert run("--version", start=start).stdout == f"predom {predom.__version__}\n"


def test_exit_codes(tmp_path):
    missing = run("info", tmp_path / "missing.csv")
    assert (
        missing.returncode == 1 and missing.stderr.startswith("error: ") and "missing.csv" in missing.stderr
    )
    misuse = run("info", "--no-such-flag")
    assert misuse.returncode == 2 and "Usage: predom info" in misuse.stderr


def test_it_starts_without_numpy():
    done = run("info", "-", input="a b\n", env={**os.environ, "PYTHONPROFILEIMPORTTIME": "1"})
    assert done.returncode == 0 and "_predom_command" in done.stderr and "numpy" not in done.stderr


@on_unix
def test_ctrl_c_ends_it_at_once(tmp_path):
    os.mkfifo(pipe := tmp_path / "edges.txt")
    with subprocess.Popen(
        [SCRIPT, "info", pipe],
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        # This opens once the command reads.
        with pipe.open("w"):
            process.send_signal(signal.SIGINT)
            assert process.wait(60) == -signal.SIGINT
        assert process.stderr.read() == b""
