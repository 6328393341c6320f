"""A model with its supports and loads, in real units, for another solver."""

from dataclasses import dataclass, replace

import numpy as np

from gearstress.fem.field import quadratic_cells
from gearstress.fem.gear_model import LOADED_SIDE, element_thickness, nodal_loads
from gearstress.fem.space import Space
from gearstress.fem.tooth import ToothStress
from gearstress.geometry.curves import Array, Indices


@dataclass(frozen=True)
class Deck:
    """Nodal arrays have shape (node, axis). Cells list their nodes in Abaqus's order."""

    points: Array
    element_type: str
    cells: Indices
    thickness: Array | None
    """The thickness of each cell of a plane model."""
    elastic_modulus: float
    poisson_ratio: float
    held: Indices
    fillet: Indices
    """The nodes at which to read the root stress."""
    loads: tuple[Array, ...]
    """The nodal forces of each load step."""

    def lowered(self, by: float) -> "Deck":
        """A copy that is moved down along y."""
        return replace(self, points=self.points - by * np.eye(self.points.shape[1])[1])


def plane_deck(
    stress: ToothStress, module: float, width: float, unit_stress: float, modulus: float
) -> Deck:
    mesh, model = stress.solution.mesh, stress.model
    space, (cells, elements) = Space(mesh, stress.solution.order, False), quadratic_cells(mesh)
    forces = nodal_loads(space, model.tooth, [model.loads])[..., 0] * unit_stress * width * module
    fillet = [space.nodes_on(name).ravel() for name in LOADED_SIDE if name in mesh.boundaries]
    return Deck(
        mesh.nodes.T * module,
        "CPE6",
        cells,
        element_thickness(mesh, model.body)[elements] * width,
        modulus,
        model.poisson_ratio,
        np.unique(space.nodes_on("bore")),
        np.unique(np.concatenate(fillet)),
        (forces,),
    )
