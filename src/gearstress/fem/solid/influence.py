"""How one gear answers any load on its flanks, from one factorisation.

Only tooth 0 is loaded. All teeth are alike, so what tooth 0 does to tooth k is what any tooth does
to its k-th neighbour. A load is a vector over (station, z node).
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from gearstress.fem.elements import edge_shapes
from gearstress.fem.linear import Factors
from gearstress.fem.solid.gear import NEIGHBOURS, SolidGear
from gearstress.fem.solid.patches import Patches
from gearstress.fem.solid.swept import Sweep, SweptSpace, turned
from gearstress.fem.surface import face_stress
from gearstress.geometry.curves import Array

TEETH = range(-NEIGHBOURS, NEIGHBOURS + 1)
_BYTES_AT_ONCE = 3e7


class _FilletSamples(NamedTuple):
    shapes: Array
    """(value or rate, place, fillet node)."""
    tangents: tuple[Array, Array]
    """The tangents up the fillet, and along the helix."""


def _fillet_samples(gear: SolidGear, space: SweptSpace, number: int) -> _FilletSamples:
    name, mesh, places = f"right_fillet {number}", space.sweep.mesh, gear.fillet_places
    (edges, local), on_edges = mesh.boundaries[name].locate(places), space.plane.nodes_on(name)
    corners = mesh.nodes[:, mesh.nodes_on(name, mesh.skfem.dofs)[edges]]
    point, tangent = (np.einsum("dpn,np->dp", corners, s) for s in edge_shapes(4, local))
    is_node = on_edges[edges][..., None] == np.unique(on_edges)
    shapes = np.einsum("aep,pen->apn", np.array(edge_shapes(space.order, local)), is_node)
    up_fillet = np.array([*tangent, 0 * local])
    helix = np.array([-gear.twist * point[1], gear.twist * point[0], 1 + 0 * local])
    return _FilletSamples(shapes, (up_fillet[..., None, None], helix[..., None, None]))


@dataclass(frozen=True)
class Influence:
    gear: SolidGear
    space: SweptSpace
    patches: Patches
    factors: Factors | None
    compliance: dict[int, Array]
    """For each tooth: the work of a load on it, under a load on tooth 0."""
    fillets: dict[int, Array]
    """The displacements of each tooth's fillet: (fillet node, z node, component, load)."""

    def load_shapes(self, rolls: Array, z: Array) -> Array:
        """(point, load): the loads that unit forces at these points make."""
        shapes = self.patches.shares(rolls)[:, :, None] * self.space.along_z(z)[0][:, None]
        return shapes.reshape(len(z), len(self.compliance[0]))

    @cached_property
    def _samples(self) -> dict[int, _FilletSamples]:
        return {number: _fillet_samples(self.gear, self.space, number) for number in TEETH}

    def fillet_stress(self, number: int, loads: Array, along_z: tuple[Array, Array]) -> Array:
        """(3, place, z, case) on tooth `number`, from loads (load, case) on tooth 0."""
        on, (shapes, slopes), twist = self._samples[number], along_z, self.gear.twist
        # Subscripts: p place, n fillet node, z its z node, c component, k case.
        moved = np.tensordot(self.fillets[number], loads.astype(self.gear.precision), 1)
        value, rate = np.einsum("apn,nzck->acpkz", on.shapes, moved, optimize=True)
        along_helix = (value @ slopes.T) + twist * turned(value @ shapes.T)
        stress = face_stress(on.tangents, (rate @ shapes.T, along_helix), self.gear.poisson_ratio)
        return stress.swapaxes(2, 3)

    def displacement(self, loads: dict[int, Array]) -> Array:
        """The displacement of the whole model, under a load on each of some teeth."""
        assert self.factors
        forces = np.zeros(self.space.shape)
        for number in loads.keys() & set(TEETH):
            nodal = self.patches.nodal(self.space.plane, number)
            by_station = loads[number].reshape(len(nodal), -1)
            forces += np.einsum("snc,sz->nzc", nodal, by_station, optimize=True)
        return self.factors.solve(forces.reshape(-1, 1)).reshape(forces.shape)


def influence_of(
    gear: SolidGear, sweep: Sweep, order: int, keep_factors: bool, ends_held: bool = False
) -> Influence:
    space, patches = SweptSpace(sweep, order), Patches(gear)
    plane, (_, z_nodes, _) = space.plane, space.shape
    held = np.zeros(space.shape, dtype=bool)
    held[plane.nodes_on("bore")] = True
    held[:, [0, -1], 2] |= ends_held
    factors = space.factorise(gear.poisson_ratio, held, gear.precision)

    flanks = {k: np.unique(plane.nodes_on(f"right_flank {k}")) for k in TEETH}
    strips: dict[int, Array] = {
        k: patches.nodal(plane, k)[:, flanks[k]].astype(gear.precision) for k in TEETH
    }
    fillet_nodes = {k: np.unique(plane.nodes_on(f"right_fillet {k}")) for k in TEETH}
    seen = np.unique(np.concatenate([*flanks.values(), *fillet_nodes.values()]))
    numbers = np.arange(held.size).reshape(held.shape)
    compliance: dict[int, list[Array]] = {k: [] for k in TEETH}
    fillets: dict[int, list[Array]] = {k: [] for k in TEETH}
    # A unit load on each strip s at each z node w, a few strips at a time.
    needed = strips[0].itemsize * held.size * len(strips[0]) * z_nodes
    batches = min(math.ceil(needed / _BYTES_AT_ONCE), len(strips[0]))
    for stations in np.array_split(strips[0], batches):
        is_loaded = stations.any(axis=(0, 2))
        units = np.einsum("snc,zw->nzcsw", stations[:, is_loaded], np.eye(z_nodes))
        loaded, wanted = numbers[flanks[0][is_loaded]].ravel(), numbers[seen].ravel()
        moved = factors.respond(loaded, units.reshape(-1, len(stations) * z_nodes), wanted)
        moved = moved.reshape(len(seen), z_nodes, 3, -1)
        for k in TEETH:
            on_flank = moved[np.searchsorted(seen, flanks[k])]
            work = np.tensordot(strips[k], on_flank, axes=((1, 2), (0, 2)))
            compliance[k].append(work.reshape(-1, moved.shape[-1]))
            fillets[k].append(moved[np.searchsorted(seen, fillet_nodes[k])])
    works = {k: np.hstack(parts, dtype=float) for k, parts in compliance.items()}
    motions = {k: np.concatenate(parts, axis=-1) for k, parts in fillets.items()}
    return Influence(gear, space, patches, factors if keep_factors else None, works, motions)
