"""The supports of the real models must carry exactly the loads."""

import math
from collections.abc import Iterator

from gearstress.fem.gear_model import ToothModel
from gearstress.fem.notch import solve_notch
from gearstress.fem.tooth import solve_tooth
from gearstress.geometry.body import Body
from gearstress.geometry.notch import LOADINGS, Notch, section_modulus
from gearstress.geometry.tooth import Tooth
from gearstress.selfcheck.checks import Check, Suite


def _reactions() -> Iterator[Check]:
    tooth = Tooth(20, math.radians(20), 0.0, 11.0, 1.25, 0.38)
    model = ToothModel(tooth, Body(2.0), load_radius=10.3, poisson_ratio=0.3)
    solution = solve_tooth(model, 0.005).solution
    (x, y), (along_x, along_y) = solution.mesh.nodes, solution.reactions.T
    force = math.hypot(along_x.sum(), along_y.sum())
    yield Check("gear: force", force, 1 / math.cos(tooth.pressure_angle), 1e-6)
    yield Check("gear: torque", (y * along_x - x * along_y).sum(), tooth.reference_radius, 1e-6)

    shaft = solve_notch(Notch("shoulder", 1.5, 1.0, 0.1), 0.3, 0.005)
    for loading in LOADINGS:
        solution = shaft.loadings[loading].solution
        lever = 1.0 if loading == "tension" else solution.mesh.nodes[1]
        around = math.pi if loading == "bending" else 2 * math.pi
        reaction = -around * (solution.reactions[:, 0] * lever).sum()
        yield Check(f"shaft: {loading}", reaction, section_modulus(loading, 1.0, 0.0), 1e-6)


REACTIONS = Suite(
    "Reactions",
    "Statics. Isoparametric elements keep it to rounding, but for the load's place on the flank.",
    _reactions,
)
