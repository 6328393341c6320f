"""Refuse a model that this machine cannot hold."""

from gearstress.errors import InputError
from gearstress.machine import available_memory


def check_memory(needed: float, density: float) -> None:
    if needed > (free := available_memory()):
        raise InputError(
            f"the 3D model needs about {needed / 1e9:.1f} GB of memory, and {free / 1e9:.1f} GB is "
            f"free. Lower it from {density:g}.",
            "mesh_density",
        )
