import json
import shlex
import subprocess
import sys
import zipfile

import pytest
from helpers import CASES, COMMAND, ROOT, gearstress, gearstress_process, needs
from typer.testing import CliRunner

from gearstress.cli.app import app
from gearstress.selfcheck import suites
from gearstress.selfcheck.checks import Check, Suite

pytestmark = pytest.mark.slow

PAIR, SHOULDER = CASES / "spur_pair.toml", CASES / "shoulder.toml"
KT = ["kt", "--large", 30, "--small", 20, "--radius"]


def test_the_main_job(tmp_path):
    done = gearstress_process("run", PAIR, SHOULDER, "--out", tmp_path)
    assert (done.returncode, done.stderr) == (0, "")
    assert all(word in done.stdout for word in ("Lewis", "AGMA", "ISO", "Peterson", "±"))
    assert len(list(tmp_path.glob("*/*.png"))) == len(list(tmp_path.glob("*/*.vtu"))) == 6


def test_json_is_one_line_per_case_and_nothing_else(tmp_path):
    done = gearstress_process("run", PAIR, SHOULDER, "--out", tmp_path, "--json", "--no-pictures")
    first, second = map(json.loads, done.stdout.splitlines())
    assert first == json.loads((tmp_path / "spur_pair" / "result.json").read_text())
    assert second["kind"] == "shaft_notch"


def test_bad_input_exits_with_2_and_touches_nothing(tmp_path):
    (tmp_path / "bad.toml").write_text(SHOULDER.read_text().replace("radius", "raduis"))
    done = gearstress("run", PAIR, tmp_path / "bad.toml", "--out", tmp_path / "out")
    assert done.returncode == 2
    assert "bad.toml: raduis" in done.stderr and "Traceback" not in done.stderr
    assert not (tmp_path / "out").exists()


def test_two_cases_never_share_a_folder(tmp_path):
    (tmp_path / "shoulder.toml").write_text(SHOULDER.read_text())
    done = gearstress("run", SHOULDER, tmp_path / "shoulder.toml", cwd=tmp_path)
    assert done.returncode == 2 and "overwrite" in done.stderr


def test_without_opengl_the_numbers_are_saved_and_the_cure_is_named(tmp_path):
    (tmp_path / "pyvista.py").write_text("import os; os.abort()")  # as VTK does
    done = gearstress_process("run", PAIR, cwd=tmp_path, first_on_path=tmp_path)
    assert done.returncode == 0 and "OpenGL is not available" in done.stderr
    assert (tmp_path / "results" / "spur_pair" / "report.html").exists()


def test_kt_needs_no_file_and_writes_none(tmp_path):
    done = gearstress_process(*KT, "0.2 cm", "--json", cwd=tmp_path)
    assert json.loads(done.stdout)["inputs"]["radius"] == 2
    assert not list(tmp_path.iterdir())
    assert "--radius" in gearstress(*KT, 0).stderr


def test_help_loads_nothing_heavy():
    done = gearstress_process("--help", PYTHONPROFILEIMPORTTIME="1")
    assert done.returncode == 0
    assert not any(name in done.stderr for name in ("numpy", "pydantic", "gmsh"))


def test_examples_keeps_the_users_changes(tmp_path):
    (tmp_path / "shoulder.toml").write_text("mine")
    assert gearstress("examples", tmp_path).returncode == 0
    assert (tmp_path / "shoulder.toml").read_text() == "mine"
    assert (tmp_path / "spur_pair.toml").read_bytes() == PAIR.read_bytes()


@pytest.mark.parametrize(("value", "status"), [(1.0, 0), (1.1, 1), (float("nan"), 1)])
def test_validate_fails_on_a_miss(monkeypatch, tmp_path, value, status):
    suite = Suite("One", "Exact.", lambda: [Check("one", value, 1.0, 0.01)])
    monkeypatch.setattr(suites, "SUITES", (suite,))
    assert CliRunner().invoke(app, ["validate", "--out", str(tmp_path)]).exit_code == status
    assert ("MISS" in (tmp_path / "validation.md").read_text()) == bool(status)


@needs("xvfb-run")
@needs("xdotool")
def test_view_opens_a_window_and_closes_on_q(tmp_path):
    gearstress(*KT, 2, "--out", tmp_path, "--no-pictures")
    view = shlex.join(["timeout", "90", *COMMAND, "view", str(tmp_path), "--field", "bending"])
    script = f"""{view} & viewer=$!
        while kill -0 $viewer 2>/dev/null; do
            xdotool search --name 'gearstress: bending' && xdotool mousemove 200 200 key q
            sleep 0.5
        done
        wait $viewer"""
    command = ["xvfb-run", "-a", "-s", "-screen 0 1900x1000x24 -noreset", "sh", "-c", script]
    done = subprocess.run(command, capture_output=True, text=True, timeout=120, check=False)
    assert done.returncode == 0 and done.stdout.strip(), done.stderr


def test_the_wheel_runs_outside_the_checkout(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(site := tmp_path / "site")
    installed = {"cwd": tmp_path, "first_on_path": site}
    (site / "gearstress" / "shipped_cases" / "marker.toml").touch()
    assert "marker.toml" in gearstress_process("examples", "mine", **installed).stdout
    done = gearstress_process("run", "mine/spur_pair.toml", "--no-pictures", **installed)
    assert done.returncode == 0


@pytest.mark.parametrize(("power", "status"), [(55, 0), (150, 3)])
def test_check_sets_the_exit_status_and_us_units_show(tmp_path, power, status):
    text = (CASES / "helical_pair.toml").read_text().replace("power = 55", f"power = {power}")
    (tmp_path / "a.toml").write_text(text)
    done = gearstress("run", "a.toml", "--check", "--no-pictures", "--units", "us", cwd=tmp_path)
    assert done.returncode == status and "psi" in done.stdout and "MPa" not in done.stdout


def test_size_writes_cases_that_pass_and_keeps_edited_ones(tmp_path):
    duty = [
        "size",
        "--power",
        "2 hp",
        "--speed",
        60,
        "--ratio",
        0.05,
        "--material",
        "EN24",
        "--json",
    ]
    (tmp_path / "candidate_1.toml").write_text("mine")
    best = json.loads(gearstress(*duty, "--out", tmp_path).stdout)["candidates"][0]
    assert (tmp_path / "candidate_1.toml").read_text() == "mine"
    done = gearstress("run", best["file"], "--check", "--json", "--no-pictures", cwd=tmp_path)
    assert done.returncode == 0 and "Part 1 of 2" in done.stderr
    assert json.loads(done.stdout)["speeds"][0]["ratio"] == pytest.approx(0.05, rel=0.02)
    assert "--stages" in gearstress(*duty, "--stages", 1).stderr
