"""What every part has: an identity, and a way to be solved."""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple, Self

from gearstress.model.modes import PartKind


@dataclass(frozen=True)
class PartId:
    kind: PartKind
    name: str
    form: str = ""
    """Set where the part has no name of its own, and is known by its place."""
    position: float | None = None
    """On its shaft. It tells apart two parts of one name."""
    owner: str = ""
    """In a gearbox, the shaft that it is on."""

    @classmethod
    def placed(cls, kind: PartKind, form: str, position: float, name: str | None = None) -> Self:
        """A part on a shaft, such as the keyseat at 40 mm."""
        by_place = f"{form} at {position:.6g} mm"
        is_named = name and name != by_place
        return cls(kind, name or by_place, "" if is_named else form, position)

    @property
    def label(self) -> str:
        """Its name in a result."""
        return f"{self.owner}: {self.name}" if self.owner else self.name


class Solving(NamedTuple):
    """How its FE models are solved."""

    tolerance: float
    solver: Literal["tuned", "scikit-fem"]
    density: float = 0.0
    """The density of a 3D mesh; 0 for a 2D model."""

    @property
    def refined_to(self) -> float:
        """A coarse 3D mesh at the loosest tolerance is meant to save time, and is not refined."""
        is_quick_look = self.density < 1 and self.tolerance >= LOOSEST
        return math.inf if is_quick_look else self.tolerance


LOOSEST = 0.05
"""The loosest of all tolerances."""
