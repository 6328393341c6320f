"""The set-up script, with every command that it would run only recorded."""

import runpy
import shlex
from types import SimpleNamespace

import pytest
from helpers import ROOT

from gearstress import system

SCRIPT = "apt-get install -y libgl1"
WITH_SUDO = ["sudo", "sh", "-c", SCRIPT]


@pytest.fixture
def start():
    return SimpleNamespace(**runpy.run_path(str(ROOT / "start.py")))


@pytest.fixture
def machine(start, monkeypatch, capsys):
    """An ordinary user's, on a terminal. It lacks a library until any command has been run."""
    state = SimpleNamespace(user=1000, terminal=True, has_sudo=True, answer="", asked=[], ran=[])

    def answer(question):
        state.asked.append(question)
        if state.answer is None:
            raise EOFError
        return state.answer

    def install():
        for stream in ("stdin", "stdout"):
            monkeypatch.setattr(f"sys.{stream}.isatty", lambda: state.terminal)
        start.install_system_libraries()

    state.install = install
    monkeypatch.setattr(system, "install_command", lambda: SCRIPT)
    monkeypatch.setattr(system, "missing_libraries", lambda: [] if state.ran else ["libGL.so.1"])
    monkeypatch.setattr("runpy.run_path", lambda _: vars(system))
    monkeypatch.setattr("sys.platform", "linux")
    monkeypatch.setattr("os.geteuid", lambda: state.user, raising=False)
    monkeypatch.setattr("shutil.which", lambda _: state.has_sudo)
    monkeypatch.setattr("subprocess.call", state.ran.append)
    monkeypatch.setattr("builtins.input", answer)
    return state


@pytest.mark.parametrize("answer", ["y", " Yes "])
def test_sudo_runs_just_the_command_that_was_agreed_to(machine, answer):
    machine.answer = answer
    machine.install()
    (question,) = machine.asked
    assert shlex.join(WITH_SUDO) in question and machine.ran == [WITH_SUDO]


@pytest.mark.parametrize(
    ("changes", "questions"),
    [
        ({"answer": "n"}, 1),
        ({"answer": ""}, 1),
        ({"answer": None}, 1),
        ({"answer": "y", "terminal": False}, 0),
        ({"answer": "y", "has_sudo": False}, 0),
    ],
    ids=["no", "Enter", "Ctrl-D", "no terminal", "no sudo"],
)
def test_without_a_yes_the_command_is_only_printed(machine, capsys, changes, questions):
    vars(machine).update(changes)
    with pytest.raises(SystemExit, match="1"):
        machine.install()
    assert not machine.ran and len(machine.asked) == questions
    assert shlex.join(WITH_SUDO) in capsys.readouterr().err


def test_root_needs_no_sudo_and_is_not_asked(machine):
    machine.user = 0
    machine.install()
    assert machine.ran == [WITH_SUDO[1:]] and not machine.asked


def test_one_install_serves_every_job(start, monkeypatch, tmp_path):
    ran = []
    monkeypatch.setitem(start.install_package.__globals__, "VENV", tmp_path)
    monkeypatch.setattr("shutil.which", lambda *_, **__: "pip")
    monkeypatch.setattr("subprocess.call", lambda command, **_: ran.append(command[-1]))
    for job in ("demo", "install", *start.JOBS):
        start.install_package(start.JOBS[job][0])
    assert ran == [".", ".[test,lint]"]
