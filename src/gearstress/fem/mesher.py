"""The one door to Gmsh, which runs in a process of its own.

Gmsh has one global session, resets signal handlers, and swallows Ctrl-C in its callbacks. Kept
apart, it neither disturbs the caller's process nor depends on the caller's own Gmsh options.
"""

import atexit
import os
import threading
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any, TypeVar, cast

from gearstress.child import Child, serve
from gearstress.errors import SolveError
from gearstress.system import install_advice

_OPTIONS = {
    "General.Terminal": 0,
    "General.NumThreads": 1,
    "Mesh.Algorithm": 6,
    "Mesh.MeshSizeExtendFromBoundary": 0,
    "Mesh.MeshSizeFromPoints": 0,
    "Geometry.AutoCoherence": 0,
}
_Mesh = TypeVar("_Mesh")


class _Door:
    def __init__(self) -> None:
        self.child = Child(__name__, "meshing process")
        self.lock = threading.Lock()
        self.is_in_process = False


_doors = {os.getpid(): _Door()}
"""One door for each process, since a fork must not share its parent's."""


def _door() -> _Door:
    return _doors.get(os.getpid()) or _doors.setdefault(os.getpid(), _Door())


atexit.register(lambda: _door().child.close())


def mesh_in_this_process() -> None:
    """Run Gmsh here from now on. This is only for a process that is ours alone."""
    _door().is_in_process = True


def warm_up() -> None:
    """Let Gmsh load while the caller loads the rest."""
    if not _door().is_in_process:
        with suppress(OSError):  # the first mesh will say why
            _door().child.start()


def with_gmsh(task: Callable[..., _Mesh], options: Mapping[str, float], *arguments: Any) -> _Mesh:
    """`task(gmsh, *arguments)` in an empty model. The task is a module's function."""
    door, request = _door(), (task, options, arguments)
    with door.lock:
        try:
            reply = _answer(*request) if door.is_in_process else door.child.ask(request)
        except OSError as error:
            raise SolveError(f"Gmsh gave no mesh. {error}") from None
    if isinstance(reply, SolveError):
        raise reply
    return cast(_Mesh, reply)


def _answer(
    task: Callable[..., object], options: Mapping[str, float], arguments: tuple[Any, ...]
) -> object:
    try:
        gmsh = _session()
    except (ImportError, OSError) as error:
        return SolveError(f"Gmsh cannot load ({error}). {install_advice()}")
    # A 3D mesh leaves its order behind as an option.
    for name, value in {"Mesh.ElementOrder": 1, **options}.items():
        gmsh.option.setNumber(name, value)
    gmsh.model.add("gearstress")
    try:
        return task(gmsh, *arguments)
    except Exception as error:  # Gmsh raises nothing more specific
        return SolveError(f"Gmsh could not mesh the shape: {error}")
    finally:
        gmsh.model.remove()


def _session() -> Any:
    import gmsh

    if not gmsh.isInitialized():
        gmsh.initialize(readConfigFiles=False, interruptible=False)
        for name, value in _OPTIONS.items():
            gmsh.option.setNumber(name, value)
    return gmsh


def _load() -> Callable[..., object]:
    with suppress(ImportError, OSError):  # each request will say why
        _session()
    return _answer


if __name__ == "__main__":
    serve(_load)
