"""Run PyVista in a process of its own, because VTK aborts where it finds no OpenGL."""

import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from gearstress.cases.units import UnitSystem
from gearstress.child import child_environment
from gearstress.errors import OutputError
from gearstress.system import install_advice

_SECONDS_PER_PICTURE = 120


def save_pictures(folder: Path, fields: Sequence[str], units: UnitSystem) -> str | None:
    """Draw `<field>.png` from the stored result. Returns what went wrong, if anything did."""
    attempts: list[dict[str, str]] = [{}]
    if sys.platform == "linux" and "VTK_DEFAULT_OPENGL_WINDOW" not in os.environ:
        # VTK settles for the first of X and EGL that loads, even where it cannot draw.
        attempts += [
            {"VTK_DEFAULT_OPENGL_WINDOW": window}
            for window in ("vtkOSOpenGLRenderWindow", "vtkEGLRenderWindow")
        ]
    failures = []
    for settings in attempts:
        timeout = _SECONDS_PER_PICTURE * len(fields)
        if (failure := _render([str(folder), units, "save", *fields], settings, timeout)) is None:
            return None
        failures.append(failure)
    return f"The numbers are saved, but no pictures could be drawn: {failures[0]}"


def show(folder: Path, fields: Sequence[str], units: UnitSystem) -> None:
    """A window on each field in turn."""
    if sys.platform == "linux" and not os.environ.get("DISPLAY"):
        raise OutputError(
            f"There is no screen to open a window on. Look at the .png files in {folder}, "
            "or open its .vtu files in ParaView on another machine."
        )
    if failure := _render([str(folder), units, "show", *fields], {}, None):
        raise OutputError(f"No window could be opened: {failure}")


def _render(arguments: list[str], settings: dict[str, str], timeout: float | None) -> str | None:
    command = [sys.executable, "-P", "-m", "gearstress.report.render", *arguments]
    try:
        finished = subprocess.run(
            command,
            env=child_environment() | settings,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            errors="replace",
            timeout=timeout,
            check=False,
        )
    except subprocess.TimeoutExpired:
        return "the renderer did not finish in time."
    if finished.returncode == 0:
        return None
    last_line = finished.stderr.strip().rpartition("\n")[2][:300]
    if finished.returncode == 1 and not last_line.startswith("ImportError"):
        return last_line
    return f"OpenGL is not available. {install_advice()}"
