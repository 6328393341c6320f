"""A load on a shaft's axis, in N and N mm. x is along the axis, and x, y, z are right-handed."""

from typing import NamedTuple


class PointLoad(NamedTuple):
    """What acts across the axis is complex: y + iz."""

    position: float
    force: complex = 0j
    couple: complex = 0j
    """It does work on the slope: the moment about z, less i times that about y."""
    thrust: float = 0.0
    torque: float = 0.0

    def scaled(self, factor: float) -> "PointLoad":
        return PointLoad(self.position, *(value * factor for value in self[1:]))  # type: ignore[arg-type]
