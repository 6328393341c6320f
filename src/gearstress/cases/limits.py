"""Refuse a model that this machine cannot hold."""

from gearstress.errors import TooLargeError
from gearstress.machine import available_memory


def check_memory(needed: float, density: float) -> None:
    if needed > (free := available_memory()):
        remedy = f"Lower it from {density:g}." if density > 0.5 else "Free some memory."
        raise TooLargeError(
            f"the 3D model needs about {needed / 1e9:.1f} GB of memory, and {free / 1e9:.1f} GB is "
            f"free. {remedy}",
            "mesh_density",
        )
