"""Cases, strategies and commands that the tests share."""

import csv
import io
import os
import shutil
import subprocess
import sys
from contextlib import chdir, redirect_stderr, redirect_stdout
from pathlib import Path
from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import reject
from hypothesis import strategies as st

from gearstress import InputError
from gearstress.cases.parsing import parse_case, resolve
from gearstress.cli.app import main
from gearstress.selfcheck.checks import misses

ROOT = Path(__file__).parents[1]
CASES = ROOT / "cases"
COMMAND = [sys.executable, "-m", "gearstress"]


def changed(table, changes):
    """A copy with some keys replaced. `a__b` is the key b in table a; None removes a key."""
    table = dict(table)
    for key, value in changes.items():
        first, _, rest = key.partition("__")
        table[first] = changed(table.get(first, {}), {rest: value}) if rest else value
    return {key: value for key, value in table.items() if value is not None}


def pair(**changes):
    table = {
        "kind": "gear_pair",
        "module": 3,
        "face_width": 30,
        "pinion": {"teeth": 20},
        "gear": {"teeth": 40},
        "load": {"torque": 30},
    }
    return changed(table, changes)


def notch(**changes):
    table = {"kind": "shaft_notch", "large_diameter": 30, "small_diameter": 20, "radius": 2}
    return changed(table, changes)


SMALL, LARGE = {"length": 100, "diameter": 30, "fillet": 1}, {"length": 100, "diameter": 40}


def shaft(**changes):
    table = {
        "kind": "shaft",
        "material": "AISI 1050",
        "speed": 600,
        "sections": [SMALL, LARGE],
        "bearings": [{"position": 10}, {"position": 190}],
        "loads": [
            {"position": 130, "force_y": 6000, "torque": 150},
            {"position": 0, "balances_torque": True},
        ],
    }
    return changed(table, changes)


def gear(name, shaft, teeth, position=100, **more):
    table = {"name": name, "shaft": shaft, "teeth": teeth, "position": position}
    return table | {"module": 3, "face_width": 20, **more}


def box(shafts="ab", body=None, **changes):
    table = {
        "kind": "gearbox",
        "material": "EN24",
        "input": {"shaft": shafts[0], "torque": 40, "speed": 900},
        "output": {"shaft": shafts[-1]},
        "shafts": [{"name": name, **(body or {})} for name in shafts],
        "gears": [gear("p", "a", 20), gear("w", "b", 50)],
        "meshes": [{"gears": ["p", "w"]}],
    }
    return changed(table, changes)


def rated(**changes):
    return changed(pair(material="AISI 4340", load__speed=1000, load__torque=100), changes)


def failures(result):
    return {(c.part, c.criterion) for c in result.checks if not c.passed and not c.advisory}


def failed_criteria(result):
    return {criterion for _, criterion in failures(result)}


def design_of(table):
    return resolve(parse_case(table))


def model_of(table):
    return design_of(table).model


def valid(table):
    try:
        design_of(table)
    except InputError:
        reject()
    return table


def log_uniform(least, greatest):
    return st.floats(np.log(least), np.log(greatest)).map(lambda power: float(np.exp(power)))


teeth = log_uniform(6, 1000).map(round)
any_pair = st.builds(
    pair,
    pressure_angle=st.sampled_from([14.5, 17.5, 20, 25, 28]),
    addendum=st.sampled_from([0.8, 1.0]),
    tool_tip_radius=st.sampled_from([None, 0.0, 0.1, 0.2]),
    pinion__teeth=teeth,
    pinion__shift=st.floats(-0.4, 0.7),
    pinion__thinning=st.sampled_from([0, 0.1]),
    gear__teeth=teeth,
    gear__shift=st.floats(-0.4, 0.7),
).map(valid)
any_notch = st.builds(
    notch,
    feature=st.sampled_from(["shoulder", "groove"]),
    large_diameter=log_uniform(20.1, 120),
    radius=log_uniform(0.02, 40),
    bore=st.sampled_from([0, 0, 4, 12, 18]),
)


def gearstress(*arguments, cwd="."):
    """The command in this process, which spares it the loading of the libraries."""
    words, out, errors = ["gearstress", *map(str, arguments)], io.StringIO(), io.StringIO()
    with (
        chdir(cwd),
        patch("sys.argv", words),
        redirect_stdout(out),
        redirect_stderr(errors),
        pytest.raises(SystemExit) as ended,
    ):
        main()
    return subprocess.CompletedProcess(words, ended.value.code, out.getvalue(), errors.getvalue())


def gearstress_process(*arguments, cwd=None, first_on_path=None, **environment):
    """For what only a new process shows: its imports, its environment and its whole output."""
    if first_on_path:
        path = filter(None, [str(first_on_path), os.environ.get("PYTHONPATH")])
        environment["PYTHONPATH"] = os.pathsep.join(path)
    return subprocess.run(
        [*COMMAND, *map(str, arguments)],
        cwd=cwd,
        env=os.environ | environment,
        capture_output=True,
        text=True,
        timeout=300,
        check=False,
    )


def results_in(folder):
    with (folder / "results.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def in_browser(page, *options):
    """Open a file in headless Chromium, with no network."""
    command = ["chromium", "--headless", "--disable-gpu", "--no-first-run", "--disable-quic"]
    command += ["--disable-background-networking", "--disable-component-update"]
    command += ["--host-resolver-rules=MAP * ~NOTFOUND", f"--user-data-dir={page.parent}/profile"]
    command += ["--no-sandbox"] if os.geteuid() == 0 else []
    command += [*options, page.as_uri()]
    return subprocess.run(command, capture_output=True, text=True, timeout=120, check=True).stdout


def calculix_root_stress(deck):
    """The greatest principal stress in the deck's node set FILLET, over all its steps."""
    subprocess.run(
        ["ccx", deck.stem], cwd=deck.parent, check=True, capture_output=True, timeout=900
    )
    listed = deck.read_text().partition("NSET=FILLET")[2].partition("*")[0]
    fillet, stresses = set(map(int, listed.replace(",", " ").split())), []
    for block in deck.with_suffix(".frd").read_text().split(" -4  STRESS")[1:]:
        for line in block.partition("\n -3")[0].splitlines():
            if line.startswith(" -1") and int(line[3:13]) in fillet:
                stresses.append([float(line[i : i + 12]) for i in range(13, 85, 12)])
    return np.linalg.eigvalsh(np.array(stresses)[:, [[0, 3, 5], [3, 1, 4], [5, 4, 2]]]).max()


def assert_suite_passes(suite, count):
    """Each suite states its source and the reason for its tolerance in its `basis`."""
    checks = list(suite.run())
    assert [check.cells() for check in misses(checks)] == []
    assert len(checks) == count


def needs(program):
    absent = not shutil.which(program) and not os.environ.get("GEARSTRESS_TEST_EVERYTHING")
    return pytest.mark.skipif(absent, reason=f"{program} is not installed")


def crossings(first, second):
    """How many edges of one closed polygon cross edges of another."""

    def straddles(a, b):
        start, edge = (a[0] + 1j * a[1])[:, None], np.roll(a, -1, axis=1) - a
        side = ((b[0] + 1j * b[1] - start) * (edge[0] - 1j * edge[1])[:, None]).imag
        side[np.abs(side) < 1e-11] = 0
        return side * np.roll(side, -1, axis=1) < 0

    return int(np.sum(straddles(first, second) & straddles(second, first).T))


def turn_and_probe(page, viewer="#viewer"):
    from playwright.sync_api import expect

    panel = page.locator(viewer)
    expect(panel.locator("canvas").first).to_be_visible(timeout=90_000)
    panel.scroll_into_view_if_needed()
    area = panel.bounding_box()
    for step in range(100):
        page.mouse.move(area["x"] + 0.45 * area["width"] + step % 2, area["y"] + area["height"] / 2)
        page.wait_for_timeout(100)
        if panel.locator(".hovertext").count():
            break
    expect(panel.locator(".hovertext")).to_contain_text("MPa")
    eyes = []
    for key in ("Home", "ArrowLeft", "+"):
        panel.press(key)
        eyes.append(panel.evaluate("panel => panel.layout.scene.camera.eye"))
    assert eyes[1]["x"] > eyes[0]["x"] and eyes[2]["x"] == pytest.approx(0.8 * eyes[1]["x"])
