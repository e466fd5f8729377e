"""What a command leaves in the terminal when things go wrong around it."""

import os
import signal
import subprocess
import sys

import pytest

from bathtub.cli import main, start


@pytest.mark.parametrize("arguments", [["problems", "6"], ["--help"]])
def test_a_closed_pipe_draws_no_complaint(arguments):
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-m", "bathtub", *arguments]
    result = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert result.stderr == b""


@pytest.mark.parametrize("status", [0, 1])
def test_the_servers_log_is_shown_only_when_it_fails(status, tmp_path, monkeypatch, capfd):
    server = [sys.executable, "-c", f"print('chatter\\n' * 200 + 'the cause'); exit({status})"]
    monkeypatch.delenv("JUPYTERHUB_SERVICE_PREFIX", raising=False)
    monkeypatch.setenv("JUPYTER_RUNTIME_DIR", str(tmp_path))
    monkeypatch.setattr(start, "lab_command", lambda _: server)
    monkeypatch.setattr(signal, "signal", lambda *_: None)
    assert main(["start", str(tmp_path)]) == status
    shown = "".join(capfd.readouterr())
    assert ("the cause" in shown) == bool(status)
    assert len(shown.splitlines()) < 15
