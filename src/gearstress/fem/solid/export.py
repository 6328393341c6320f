"""A swept gear on quadratic wedges: as a field to draw, and as a deck for another solver."""

from collections.abc import Sequence

import numpy as np

from gearstress.fem.deck import Deck
from gearstress.fem.field import Field, quadratic_cells, rotated_stress, wedges
from gearstress.fem.solid.contact import Contact
from gearstress.fem.solid.influence import TEETH
from gearstress.fem.solid.pair import SolidPair
from gearstress.fem.solid.patches import Patches
from gearstress.fem.solid.swept import Sweep, SweptSpace
from gearstress.fem.space import Space
from gearstress.geometry.curves import Array, Indices


def _geometry(sweep: Sweep) -> tuple[Array, Array, Indices, Indices]:
    """Each node's turn about z (node, 3, 3), the points, the cells, and each cell's element."""
    mesh, (triangles, elements) = sweep.mesh, quadratic_cells(sweep.mesh)
    count, layers = mesh.nodes.shape[1], sweep.present.shape[1]
    z = np.repeat(sweep.refined(2).breaks, count)
    cos, sin, zero = np.cos(sweep.twist * z), np.sin(sweep.twist * z), 0 * z
    turns = np.array([[cos, sin, zero], [-sin, cos, zero], [zero, zero, zero + 1]]).T
    points = np.einsum("nij,jn->in", turns, np.vstack([np.tile(mesh.nodes, 2 * layers + 1), z]))
    cells = wedges(triangles, count * np.arange(2 * layers + 1))

    kept = sweep.present[elements].T.ravel()
    return turns, points, cells[kept], np.tile(elements, layers)[kept]


def swept_field(space: SweptSpace, displacement: Array, poisson_ratio: float) -> Field:
    sweep = space.sweep.refined(2)
    turns, points, cells, elements = _geometry(sweep)
    slices = [space.at_height(displacement, z, poisson_ratio) for z in sweep.refined(2).breaks]
    moved, stress = (np.hstack(parts) for parts in zip(*slices, strict=True))
    moved = np.einsum("nij,jn->in", turns, moved)
    return Field(points, "wedge18", cells, elements, moved, rotated_stress(stress, turns))


def swept_deck(
    pair: SolidPair,
    index: int,
    sweep: Sweep,
    positions: Sequence[tuple[Contact, int]],
    module: float,
    parts: int = 2,
) -> Deck:
    """A step for each contact, with the tooth of that pair's number as tooth 0.

    The fillet's nodes are those at which root stress is read.
    """
    gear, sweep = pair.gears[index], sweep.refined(parts)
    turns, points, cells, _ = _geometry(sweep)
    used, renumbered = np.unique(cells[:, :15], return_inverse=True)
    plane, line, patches = Space(sweep.mesh, 4, False), SweptSpace(sweep, 2), Patches(gear)
    is_corner = np.isin(np.arange(plane.dofs.N), quadratic_cells(sweep.mesh)[0][:, :3])
    strips = {k: patches.nodal(plane, k) for k in TEETH}

    def forces(contact: Contact, number: int) -> Array:
        nodal = np.zeros((line.shape[1], plane.dofs.N, 3))
        for k in TEETH:
            on = contact.points.pair == number + k * (-1) ** index
            shares = patches.shares(contact.points.rolls[index, on]) * contact.force[on, None]
            at_z_nodes = line.along_z(contact.points.z[on])[0].T @ shares
            nodal += np.tensordot(at_z_nodes, strips[k], axes=1)
        # A fifteen-node wedge has no node in the middle of a face.
        orphans = nodal[1::2] * ~is_corner[:, None] / 2
        nodal[:-1:2] += orphans
        nodal[2::2] += orphans
        return np.asarray(np.einsum("nij,nj->ni", turns, nodal.reshape(-1, 3))[used] * module**2)

    def on_curve(name: str) -> Indices:
        return np.flatnonzero(np.isin(used % plane.dofs.N, plane.nodes_on(name)))

    fillet = on_curve("right_fillet 0")
    top = gear.tooth.fillet().point(gear.fillet_places[-1])
    radii = np.hypot(*sweep.mesh.nodes[:, used[fillet] % plane.dofs.N])
    fillet = fillet[np.sign(gear.tooth.teeth) * (radii - np.hypot(*top)) <= 0]
    return Deck(
        points.T[used] * module,
        "C3D15",
        renumbered.reshape(-1, 15),
        None,
        pair.moduli[index],
        gear.poisson_ratio,
        on_curve("bore"),
        fillet,
        tuple(forces(*position) for position in positions),
    )
