"""A plain rim that bends as a toothed one does. Lengths are in modules."""

import math
from functools import lru_cache

import numpy as np

from gearstress.fem.elasticity import TunedSystem
from gearstress.fem.elements import TOP_ORDER
from gearstress.fem.kinematics import PLANE_STRESS
from gearstress.fem.lapack import one_thread
from gearstress.fem.mesh import build_mesh
from gearstress.fem.sizing import Resolution, Sizing
from gearstress.fem.space import Problem, Space
from gearstress.geometry.curves import Array, Curve, Loop, line
from gearstress.geometry.gear_outline import gear_outline
from gearstress.geometry.profile import Profile


@lru_cache(maxsize=16)
def stiffening(tooth: Profile, rim: float) -> float:
    """How much thicker than `rim` the equivalent plain rim is.

    The sections through the middles of a tooth and of a gap stay plane when a rim is bent. So the
    piece between them is held on one, and the other is turned.
    """
    length = math.pi * tooth.root_radius / tooth.teeth
    mesh = build_mesh((_half_pitch(tooth, rim, length),), Sizing(lambda _: Resolution()))
    space = Space(mesh, TOP_ORDER, revolved=False)
    held, turned = space.nodes_on("in tooth"), np.unique(space.nodes_on("in gap"))
    loads = np.zeros((space.dofs.N, 2, len(turned)))
    loads[turned, 0] = np.eye(len(turned))
    with one_thread():
        system = TunedSystem(Problem(space, PLANE_STRESS, 0.0, [(held, (0,)), (held[:1, 0], (1,))]))
        compliance = system.solve(loads).displacement[turned, 0]
    stretch_and_turn = np.vander(mesh.nodes[1, turned], 2, increasing=True)
    stiffness = stretch_and_turn.T @ np.linalg.solve(compliance, stretch_and_turn)
    bending_stiffness = length / np.linalg.inv(stiffness)[1, 1]
    return float(np.cbrt(12 * bending_stiffness)) - rim


def _half_pitch(tooth: Profile, rim: float, length: float) -> Loop:
    """Half a pitch of the rim, straightened, with the root circle as the x axis."""
    root = tooth.root_radius

    def straightened(curve: Curve) -> Curve:
        def at(t: Array) -> Array:
            x, y = curve.at(t)
            return np.array([root * np.arctan2(x, y), np.hypot(x, y) - root])

        return Curve(curve.name, at)

    fillet, flank, tip, *_ = map(straightened, gear_outline(tooth, 0))
    foot, gap = fillet.point(0.0), (length, 0.0)
    land = [line("land", gap, foot)] if length - foot[0] > 1e-3 else []
    return (
        *land,
        fillet,
        flank,
        tip.part(0, 0.5),
        line("in tooth", tip.point(0.5), (0, -rim)),
        line("inside", (0, -rim), (length, -rim)),
        line("in gap", (length, -rim), gap if land else foot),
    )
