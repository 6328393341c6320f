"""Shoulder fillets that are not one circle, in the axial room of a circle."""

import math
from typing import NamedTuple

import numpy as np

from gearstress.geometry.curves import Curve, Loop, arc, bezier
from gearstress.geometry.roots import root_between

# Both forms start at the origin along +x, and climb to a wall. Lengths are in the circle's radii.


class FreeBlend(NamedTuple):
    """A cubic Bezier curve. If taller than the step, it is cut off and stretched to fit."""

    height: float
    foot: float
    head: float

    def curves(self, step: float) -> Loop:
        whole = bezier("fillet", (0, 0), (1, 0), (1, self.height), self.foot, self.head)
        if self.height > step:
            whole = whole.part(0, root_between(lambda t: whole.point(t)[1] - step, 0.0, 1.0))
        stretch = np.array([[room(step) / whole.point(1.0)[0]], [1.0]])
        return (Curve("fillet", lambda t: whole.at(t) * stretch),)


class TwoRadii(NamedTuple):
    """The large one leaves the shaft, and the small one meets the wall."""

    large: float
    small: float

    def curves(self, step: float) -> Loop:
        def arcs(turn: float) -> Loop:
            apart, down = self.large - self.small, -math.pi / 2
            centre = apart * math.sin(turn), self.large - apart * math.cos(turn)
            end = math.acos(min(max((centre[1] - step) / self.small, 0.0), 1.0))
            return (
                arc("foot fillet", (0, self.large), self.large, down, down + turn),
                arc("fillet", centre, self.small, down + turn, down + end),
            )

        most = math.acos(max(1 - step / self.large, 0.0))
        return arcs(root_between(lambda turn: arcs(turn)[1].point(1.0)[0] - room(step), 0.0, most))


Blend = FreeBlend | TwoRadii


def room(step: float) -> float:
    """The axial room of a circular fillet: under its radius where it runs out on the top."""
    return math.sqrt(1 - max(1 - step, 0.0) ** 2)


def gentlest_radius(blend: Blend, step: float) -> float:
    """The radius near the foot, where a steep fall of stress supports the metal least."""
    return max(blend.curves(step)[0].heading(0.1)[1], 1.0)
