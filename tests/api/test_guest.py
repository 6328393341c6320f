"""A call leaves its process as it was, and depends on nothing in it."""

import os
import signal
import subprocess
import sys
import textwrap

import pint
import pytest
from helpers import notch, pair

from gearstress import InputError, load_case, run

pytestmark = pytest.mark.slow

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
units = pint.UnitRegistry(system="US")


def python(code, **environment):
    command = [
        sys.executable,
        "-c",
        f"import gearstress\nNOTCH = {notch()}\n{textwrap.dedent(code)}",
    ]
    done = subprocess.run(
        command, capture_output=True, text=True, timeout=120, env=os.environ | environment
    )
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout.strip()


def test_pint_quantities_are_converted():
    case = load_case(
        pair(
            helix_angle=15 * units.deg,
            face_width=2 * units.inch,
            tolerance=0.5 * units.percent,
            module=None,
            diametral_pitch=10 / units.inch,
            load={"torque": 2 * units.kN * units.m, "speed": 25 * units.Hz},
            rating={"life": 2 * units.day, "ze": (36.1 * units.GPa) ** 0.5},
            material={"E": 200 * units.GPa, "density": 7.8 * units("g/cm^3")},
        )
    )
    assert (case.helix_angle, case.face_width, case.tolerance) == (15, 50.8, 0.005)
    assert (case.diametral_pitch, case.load.torque, case.load.speed) == (10, 2000, 1500)
    assert (case.rating.life, case.rating.ze, case.material.density) == (48, 190, 7800)
    assert load_case(pair(load__speed=900 * units.rpm)).load.speed == 900


@pytest.mark.parametrize(
    "value", [3 * units.kg, 3 * units.deg, [1, 2] * units.mm, units.Quantity(3)]
)
def test_a_quantity_of_something_else_is_refused(value):
    with pytest.raises(InputError, match=r"^module: "):
        load_case(pair(module=value))


@posix
def test_a_broken_pipe_is_still_an_exception():
    code = """
        import os
        gearstress.run(NOTCH)
        reading, writing = os.pipe()
        os.close(reading)
        try:
            os.write(writing, b"x")
        except BrokenPipeError:
            print("alive")
    """
    assert python(code) == "alive"


def test_the_callers_gmsh_session_and_ours_never_meet():
    code = """
        import gmsh
        gmsh.initialize()
        gmsh.option.setNumber("General.Terminal", 0)
        for name in ("SecondOrderLinear", "RecombineAll", "SubdivisionAlgorithm"):
            gmsh.option.setNumber(f"Mesh.{name}", 1)
        gmsh.model.occ.addRectangle(0, 0, 0, 1, 1)
        gmsh.model.occ.synchronize()
        calls = []
        gmsh.model.mesh.setSizeCallback(lambda *_: calls.append(1) or 0.5)
        box = gmsh.option.getNumber("General.BoundingBoxSize")
        print(gearstress.run(NOTCH).kt.bending.fe)
        gmsh.model.mesh.generate(2)
        assert calls and box == gmsh.option.getNumber("General.BoundingBoxSize")
    """
    assert float(python(code)) == pytest.approx(run(notch()).kt.bending.fe)


@posix
def test_ctrl_c_stops_a_mesh_and_the_next_call_is_sound():
    code = f"""
        import os, signal, threading
        import numpy as np
        from gearstress.fem.triangulate import triangulate
        signal.signal(signal.SIGINT, signal.default_int_handler)
        gearstress.run(NOTCH | {{"radius": 1}})
        threading.Timer(0.5, os.kill, (os.getpid(), {int(signal.SIGINT)})).start()
        turns = np.linspace(0, 6.28, 5000)
        corners = np.array([np.cos(turns), np.sin(turns)])
        edges = np.array([np.arange(5000), np.roll(np.arange(5000), -1)])
        try:
            triangulate(corners, edges, edges[:, :0], 1e-9)  # millions of triangles
        except KeyboardInterrupt:
            print(gearstress.run(NOTCH).kt.bending.fe)
    """
    assert float(python(code)) == pytest.approx(run(notch()).kt.bending.fe)


@posix
def test_a_forked_process_has_its_own_mesher():
    code = """
        import multiprocessing
        def kt(radius):
            return gearstress.run(NOTCH | {"radius": radius}).kt.bending.fe
        kt(3)
        with multiprocessing.get_context("fork").Pool(2) as pool:
            print(pool.map(kt, [1, 2]) == [kt(1), kt(2)])
    """
    assert python(code) == "True"


def test_a_gmsh_that_cannot_load_is_named(tmp_path):
    (tmp_path / "gmsh.py").write_text("raise OSError('libGLU.so.1: no such file')")
    code = """
        try:
            gearstress.run(NOTCH)
        except gearstress.SolveError as error:
            print(error)
    """
    assert "libGLU.so.1" in python(code, PYTHONPATH=str(tmp_path))
