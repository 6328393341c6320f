"""Finite-element stress in gear teeth and stepped shafts, beside the handbooks.

The names in `__all__` are the whole public interface; every submodule is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from gearstress._version import __version__
from gearstress.errors import GearstressError, InputError, OutputError, SolveError

if TYPE_CHECKING:
    from gearstress.api import (
        BatchResult,
        Case,
        GearPairCase,
        GearPairResult,
        PlanetaryCase,
        PlanetaryResult,
        Result,
        ShaftCase,
        ShaftNotchCase,
        ShaftNotchResult,
        ShaftResult,
        load_case,
        load_result,
        run,
        run_batch,
    )

__all__ = [
    "BatchResult",
    "Case",
    "GearPairCase",
    "GearPairResult",
    "GearstressError",
    "InputError",
    "OutputError",
    "PlanetaryCase",
    "PlanetaryResult",
    "Result",
    "ShaftCase",
    "ShaftNotchCase",
    "ShaftNotchResult",
    "ShaftResult",
    "SolveError",
    "__version__",
    "load_case",
    "load_result",
    "run",
    "run_batch",
]


def __getattr__(name: str) -> object:
    """Load the interface on first use, which keeps `gearstress --help` quick."""
    if name not in __all__:
        raise AttributeError(f"module 'gearstress' has no attribute {name!r}")
    return getattr(import_module("gearstress.api"), name)


def __dir__() -> list[str]:
    return __all__
