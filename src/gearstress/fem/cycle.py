"""Stress in both fillets of one tooth through the mesh cycle, from one factorisation."""

from dataclasses import dataclass

import numpy as np

from gearstress.fem.gear_model import LOADED_SIDE, OPPOSITE_SIDE, ToothModel, nodal_loads
from gearstress.fem.solvers import System
from gearstress.fem.space import Solution, Space
from gearstress.fem.surface import SAMPLES, surface_stress
from gearstress.geometry.curves import Array
from gearstress.geometry.cycle import Path

# From the middle of the root land (-0.5) to its end (0), and on up the fillet. The fillet's top is
# left out: it never governs, and a low contact disturbs it.
_PLACES = np.concatenate([np.linspace(-0.5, 0, 8)[:-1], np.linspace(0, 0.85, 120)])


@dataclass(frozen=True)
class Cycle:
    """Stresses have shape (roll, place); a place is the same point of either side's fillet."""

    rolls: Array
    loaded: Array
    opposite: Array

    @property
    def worst(self) -> tuple[int, int]:
        """The roll and the place of the greatest tension in the loaded fillet."""
        roll, place = divmod(int(self.loaded.argmax()), self.loaded.shape[1])
        return roll, place

    def extremes(self, other_flank: "Cycle | None") -> tuple[Array, Array]:
        """The greatest and least stress at each place on the loaded side.

        `other_flank` is the cycle of a second mesh, which loads the tooth from the other side.
        """
        stresses = [self.loaded, np.zeros_like(self.loaded[:1])]
        if other_flank:
            stresses.append(other_flank.opposite)
        return np.vstack(stresses).max(axis=0), np.vstack(stresses).min(axis=0)


def solve_cycle(system: System, space: Space, model: ToothModel, path: Path) -> Cycle:
    rolls = path.rolls()
    cases = [model.loads_in_cycle(path, roll) for roll in rolls.tolist()]
    flanks, sides = (
        np.unique(np.vstack([space.nodes_on(name) for name in space.mesh.boundaries if test(name)]))
        for test in (lambda name: "right_flank" in name, (LOADED_SIDE + OPPOSITE_SIDE).__contains__)
    )
    solution = system.solve_between(flanks, nodal_loads(space, model.tooth, cases)[flanks], sides)
    land, fillet = LOADED_SIDE
    loaded = _at_places(solution, {land: (-1, 1), fillet: (0, 1)})
    fillet, land = OPPOSITE_SIDE
    return Cycle(rolls, loaded, _at_places(solution, {fillet: (1, -1), land: (0, -1)}))


def _at_places(solution: Solution, curves: dict[str, tuple[int, int]]) -> Array:
    """The stress at `_PLACES`. Each curve maps to its first place, and the change along it."""
    boundaries = solution.mesh.boundaries
    curves = {name: course for name, course in curves.items() if name in boundaries}
    places = np.concatenate(
        [a + b * boundaries[name].parameters(SAMPLES).ravel() for name, (a, b) in curves.items()]
    )
    ranked = places.argsort(kind="stable")
    stress = surface_stress(solution, list(curves)).along[:, ranked]
    return np.array([np.interp(_PLACES, places[ranked], row) for row in stress])
