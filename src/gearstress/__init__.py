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
        GearboxCase,
        GearboxResult,
        GearPairCase,
        GearPairResult,
        Optimisation,
        PlanetaryCase,
        PlanetaryResult,
        Result,
        ShaftCase,
        ShaftNotchCase,
        ShaftNotchResult,
        ShaftResult,
        Sizing,
        field,
        load_case,
        load_result,
        optimise,
        run,
        run_batch,
        size,
    )

__all__ = [
    "BatchResult",
    "Case",
    "GearPairCase",
    "GearPairResult",
    "GearboxCase",
    "GearboxResult",
    "GearstressError",
    "InputError",
    "Optimisation",
    "OutputError",
    "PlanetaryCase",
    "PlanetaryResult",
    "Result",
    "ShaftCase",
    "ShaftNotchCase",
    "ShaftNotchResult",
    "ShaftResult",
    "Sizing",
    "SolveError",
    "__version__",
    "field",
    "load_case",
    "load_result",
    "optimise",
    "run",
    "run_batch",
    "size",
]


def __getattr__(name: str) -> object:
    """Load the interface on first use, which keeps `gearstress --help` quick."""
    if name not in __all__:
        raise AttributeError(f"module 'gearstress' has no attribute {name!r}")
    return getattr(import_module("gearstress.api"), name)


def __dir__() -> list[str]:
    return __all__
