"""Run PyVista in a process of its own, because VTK aborts where it finds no OpenGL."""

import json
import os
import subprocess
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path

from gearstress.child import child_environment
from gearstress.errors import OutputError
from gearstress.system import install_advice
from gearstress.units import UnitSystem

_SECONDS_PER_PICTURE = 120
_waiting: list[subprocess.Popen[str]] = []


def turnable_file(folder: Path, field: str) -> Path:
    """The renderer's data for the report's viewer. It lasts as long as `drawing_pictures`."""
    return folder / f".{field}.turnable.json"


@contextmanager
def drawing_pictures(
    folder: Path, fields: Sequence[str], units: UnitSystem, turnable: bool
) -> Iterator[Callable[[], str | None]]:
    """Starts to draw `<field>.png` from the stored result, while the caller does other work.

    Gives what waits for them, and returns what went wrong, if anything did.
    """
    other_windows: tuple[str, ...] = ()
    if sys.platform == "linux" and "VTK_DEFAULT_OPENGL_WINDOW" not in os.environ:
        # VTK settles for the first of X and EGL that loads, even where it cannot draw.
        other_windows = "vtkOSOpenGLRenderWindow", "vtkEGLRenderWindow"
    arguments = [str(folder), units, "embed" if turnable else "save", *fields]
    timeout = _SECONDS_PER_PICTURE * len(fields)

    @cache
    def finish() -> str | None:
        if (failure := _outcome(first, timeout)) is None:
            return None
        for window in other_windows:
            with _renderer(arguments, {"VTK_DEFAULT_OPENGL_WINDOW": window}) as another:
                if _outcome(another, timeout) is None:
                    return None
        return f"The numbers are saved, but no pictures could be drawn: {failure}"

    try:
        with _renderer(arguments, {}) as first:
            yield finish
    finally:
        for field in fields:
            turnable_file(folder, field).unlink(missing_ok=True)


def show(folder: Path, fields: Sequence[str], units: UnitSystem) -> None:
    """Open a window on each field in turn."""
    if sys.platform == "linux" and not os.environ.get("DISPLAY"):
        raise OutputError(
            f"There is no screen to open a window on. Look at the .png files in {folder}, "
            "or open its .vtu files in ParaView on another machine."
        )
    with _renderer([str(folder), units, "show", *fields], {}) as renderer:
        if failure := _outcome(renderer, None):
            raise OutputError(f"No window could be opened: {failure}")


def warm_up() -> None:
    """Let the next renderer load while the caller solves. Unused, it ends with this process."""
    if not _waiting:
        with suppress(OSError):  # the drawing will say why
            _waiting.append(_start({}))


def _start(settings: dict[str, str]) -> subprocess.Popen[str]:
    return subprocess.Popen(
        [sys.executable, "-P", "-m", "gearstress.report.render"],
        env=child_environment() | settings,
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        text=True,
        errors="replace",
    )


@contextmanager
def _renderer(arguments: list[str], settings: dict[str, str]) -> Iterator[subprocess.Popen[str]]:
    with _waiting.pop() if _waiting and not settings else _start(settings) as process:
        try:
            assert process.stdin
            with suppress(OSError):  # it has ended already, and `_outcome` will say why
                print(json.dumps(arguments), file=process.stdin, flush=True)
            yield process
        finally:
            process.kill()


def _outcome(renderer: subprocess.Popen[str], timeout: float | None) -> str | None:
    try:
        _, said = renderer.communicate(timeout=timeout)
    except subprocess.TimeoutExpired:
        renderer.kill()
        return "the renderer did not finish in time."
    if renderer.returncode == 0:
        return None
    last_line = said.strip().rpartition("\n")[2][:300]
    if renderer.returncode == 1 and not last_line.startswith("ImportError"):
        return last_line
    return f"OpenGL is not available. {install_advice()}"
